/** The vector interpreter (7.7): a routine for each vector. */
import { octal } from "../../core/numbers.ts";
import { ERROR, ExecutiveError, sysout } from "./errors.ts";
import { resumeConversion } from "./handlers/multiplexers.ts";
import { performRequest } from "./handlers/table.ts";
import { FIELD_WORDS, signed, WORD, wordsOf } from "./job.ts";
import { enterFunction, enterMachineMode } from "./pal/machine-mode.ts";
import type { Processor } from "./processor.ts";
import { indexOfTag } from "./scheduler.ts";
import { NONE } from "./state.ts";
import { CALL, HANDLER, INDEX_MASK, REQUEST, TIMER_START, VECTOR, type VectorName } from "./vectors.ts";

type Routine = (p: Processor) => void;
type Addressing = (p: Processor, words: number) => number;

const INTERNAL_NESTING_LIMIT = 32;

const simple: Addressing = (p) => p.fetchAddress();
const indexed: Addressing = (p, words) => p.elementAt(p.fetchAddress()) * words + p.fetchAddress();
const external: Addressing = (p) => p.fetchArgument();
const externalIndexed: Addressing = (p, words) => p.elementAt(p.fetchAddress()) * words + p.fetchArgument();

function load(address: Addressing, real: boolean): Routine {
  const words = wordsOf(real);
  return (p) => p.copy(address(p, words), p.grow(words), real);
}

function store(address: Addressing, real: boolean): Routine {
  const words = wordsOf(real);
  return (p) => p.copy(p.shrink(words), address(p, words), real);
}

function integer(operation: (left: number, right: number) => number): Routine {
  return (p) => {
    const right = p.pop();
    p.push(operation(p.pop(), right));
  };
}

function floating(operation: (left: number, right: number) => number): Routine {
  return (p) => {
    const right = p.popReal();
    p.pushReal(operation(p.popReal(), right));
  };
}

function realFunction(operation: (value: number) => number): Routine {
  return (p) => p.pushReal(operation(p.popReal()));
}

const divide = (left: number, right: number): number =>
  right === 0 ? sysout("division by zero") : left / right;

function integerPower(base: number, exponent: number): number {
  if (exponent < 0) return divide(1, base ** -exponent);
  let result = 1;
  for (let count = 0; count < exponent; count++) result = (result * base) & WORD;
  return result;
}

/** Three pointers follow an IF: for greater, equal and less (7.7.5). */
function branch(p: Processor, right: number, left: number): void {
  p.task.pc = p.target(p.task.pc + (left > right ? 0 : left === right ? 1 : 2));
}

function computedGoto(p: Processor): void {
  const index = signed(p.core[p.fetchAddress()]);
  const count = p.fetch();
  const { task } = p;
  task.pc = index >= 1 && index <= count ? p.target(task.pc + index - 1) : (task.pc + count) & WORD;
}

/** The test is made before the sum wraps, so a loop may run to 2047. */
function next(p: Processor): void {
  const { core } = p;
  const variable = p.fetchAddress();
  const step = signed(core[p.fetchAddress()]);
  const limit = signed(core[p.fetchAddress()]);
  const body = p.fetchAddress();
  const value = signed(core[variable]) + step;
  core[variable] = value & WORD;
  if (step < 0 ? value >= limit : value <= limit) p.task.pc = body;
}

function callInternal(p: Processor): void {
  const { task } = p;
  if (task.returns.length >= INTERNAL_NESTING_LIMIT) {
    throw new ExecutiveError(
      ERROR.nesting,
      `internal subroutines nest deeper than ${INTERNAL_NESTING_LIMIT}`,
    );
  }
  const entry = p.fetchAddress();
  task.returns.push(task.pc);
  task.pc = entry;
}

function returnInternal({ task }: Processor): void {
  if (task.returns.length <= (task.call?.depth ?? 0))
    throw new ExecutiveError(ERROR.nesting, "RETURN without a DO");
  task.pc = task.returns.pop() as number;
}

function returnExternal(p: Processor): void {
  const { task } = p;
  const { call } = task;
  if (!call) throw new ExecutiveError(ERROR.invalidVector, "RETE outside any subroutine");
  task.pc = (call.pointers + p.fetch()) & WORD;
  task.returns.length = call.depth;
  task.call = null;
  if (call.request === NONE) return;
  const handler = task.routines.at(-1);
  if (handler) enterMachineMode(p, handler.resume);
  else resumeConversion(p, call);
}

function schedule(p: Processor): void {
  const flags = p.fetch();
  const tag = p.fetch();
  const { state } = p;
  const priority = flags & REQUEST.priority;
  const isPhase = (flags & REQUEST.phase) !== 0;
  const { phases } = state.job;
  if (indexOfTag(isPhase ? phases : phases[state.phase].snaps, tag) === NONE) {
    throw new ExecutiveError(ERROR.invalidVector, `there is no #${tag} to schedule`);
  }
  if (priority === 0 && !isPhase) {
    state.interruptSnap = tag;
    p.mustYield ||= p.site.plant.udcFault;
  } else
    p.scheduler.request({ tag, isPhase, priority, status: 0, timer: NONE }, (flags & REQUEST.front) !== 0);
}

function timer(p: Processor): void {
  const word = p.fetch();
  const index = word & ~TIMER_START;
  if (index >= p.state.due.length)
    throw new ExecutiveError(ERROR.invalidVector, "the phase has no such timer");
  if (word & TIMER_START) p.scheduler.startTimer(index);
  else p.scheduler.stopTimer(index);
}

const ROUTINES: Readonly<Record<VectorName, Routine>> = {
  IL: (p) => p.push(p.core[p.fetchAddress()]),
  ILI: load(indexed, false),
  ILE: load(external, false),
  ILEI: load(externalIndexed, false),
  FL: load(simple, true),
  FLI: load(indexed, true),
  FLE: load(external, true),
  FLEI: load(externalIndexed, true),
  IS: (p) => p.write(p.fetchAddress(), false, p.pop()),
  ISI: store(indexed, false),
  ISE: store(external, false),
  ISEI: store(externalIndexed, false),
  FS: store(simple, true),
  FSI: store(indexed, true),
  FSE: store(external, true),
  FSEI: store(externalIndexed, true),
  ADD: integer((left, right) => left + right),
  SUB: integer((left, right) => left - right),
  MPY: integer((left, right) => left * right),
  DIV: integer(divide),
  EXP: integer(integerPower),
  OR: integer((left, right) => left | right),
  LAND: integer((left, right) => left & right),
  FADD: floating((left, right) => left + right),
  FSUB: floating((left, right) => left - right),
  FMPY: floating((left, right) => left * right),
  FDIV: floating(divide),
  FEXP: (p) => {
    const exponent = p.pop();
    p.pushReal(p.popReal() ** exponent);
  },
  NOT: (p) => p.push(~p.pop()),
  NEG: (p) => p.push(-p.pop()),
  FNEG: realFunction((value) => -value),
  FLT: (p) => p.pushReal(p.pop()),
  FIX: (p) => p.push(p.popReal()),
  FSIN: realFunction(Math.sin),
  FCOS: realFunction(Math.cos),
  FATN: realFunction(Math.atan),
  FEXPE: realFunction(Math.exp),
  FLOG: realFunction((value) =>
    value > 0 ? Math.log(value) : sysout("LOG of a number that is not positive"),
  ),
  FSQT: realFunction((value) => (value >= 0 ? Math.sqrt(value) : sysout("SQRT of a negative number"))),
  GOTO: (p) => {
    p.task.pc = p.fetchAddress();
  },
  CGO: computedGoto,
  IF: (p) => branch(p, p.pop(), p.pop()),
  FIF: (p) => branch(p, p.popReal(), p.popReal()),
  NEXT: next,
  GOSB: callInternal,
  RET: returnInternal,
  RETE: returnExternal,
  THLD: schedule,
  TMER: timer,
  EXIT: (p) => p.exit(),
  GBIN: (p) => enterMachineMode(p, FIELD_WORDS + p.task.pc),
  XTRP: (p) => enterMachineMode(p, p.fetch()),
};

const BY_VALUE = new Array<Routine | undefined>(FIELD_WORDS).fill(undefined);
for (const [name, value] of Object.entries(VECTOR)) BY_VALUE[value] = ROUTINES[name as VectorName];

/** Notes the line of the statement that the task has come to, if it has come to one. */
function isAtStart({ task, overlays }: Processor): boolean {
  const line = overlays.starts[task.pc];
  if (line > 0) task.line = line;
  return line !== 0;
}

/** For a statement that PAL or a full buffer has broken off. */
export function finishStatement(p: Processor): void {
  if (!isAtStart(p)) runStatement(p);
}

/** Runs vectors up to the start of the next statement. */
export function runStatement(p: Processor): void {
  const { task } = p;
  p.released = false;
  // A statement runs straight ahead, so only code that has been written over can use up this count.
  for (let count = 0; count < FIELD_WORDS; count++) {
    const word = p.fetch();
    const routine = BY_VALUE[word];
    if (routine) routine(p);
    else if ((word & ~INDEX_MASK) === CALL) p.callSubroutine(word & INDEX_MASK, task.pc);
    else if ((word & ~INDEX_MASK) === HANDLER) performRequest(p, (task.pc - 1) & WORD);
    else if (!enterFunction(p, word))
      throw new ExecutiveError(
        ERROR.invalidVector,
        `${octal(word, 4)} is no vector: the code was written over, or a PAL routine has gone astray`,
      );
    if (p.released || isAtStart(p)) return;
  }
  throw new ExecutiveError(ERROR.invalidVector, "the statement has no end: the code was written over");
}
