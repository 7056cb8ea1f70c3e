/** A user's I/O handler (7.6.3): its entry, and the CALL statements of Table 7-4. */
import { octal } from "../../../core/numbers.ts";
import { DEVICES } from "../devices.ts";
import { sysout } from "../errors.ts";
import { startConversion, valueAddress } from "../handlers/conversions.ts";
import { type Element, elementOf, type IoRequest, readRequest } from "../handlers/request.ts";
import { highestAddress, NO_REFERENCE, PAGE_WORDS, userCeiling, WORD } from "../job.ts";
import { type LinkedHandler, linkageOf } from "../linkage.ts";
import type { Processor } from "../processor.ts";
import { type HandlerState, NONE, type Routine } from "../state.ts";
import { AREF } from "../vectors.ts";
import { CALL_ARGUMENTS, PARAMETERS } from "./equates.ts";
import { enterMachineMode, enterVectorMode, setPlace } from "./machine-mode.ts";

interface CallContext {
  readonly p: Processor;
  readonly routine: Routine;
  readonly request: IoRequest;
  /** The address after the argument. */
  readonly next: number;
}

export function linkedHandler(p: Processor, index: number): LinkedHandler | undefined {
  return linkageOf(p.state.job).handlers[index - DEVICES.length];
}

export function enterHandler(p: Processor, { name, entry }: LinkedHandler, request: IoRequest): void {
  const { core } = p.site.state;
  const { task } = p;
  task.routines.push({ name, returnTo: request.end, request: request.address, element: NONE, resume: NONE });
  core[PARAMETERS.VALUE] = valueAddress(task.level);
  core[PARAMETERS.STATUS] = task.status;
  enterMachineMode(p, entry);
}

function stateOf({ p, request }: CallContext): HandlerState {
  const state = p.state.handlers.get(request.device) ?? { reference: NO_REFERENCE, buffer: NONE };
  p.state.handlers.set(request.device, state);
  return state;
}

/** The element that DATA gave last. */
function current({ routine, request }: CallContext): (Element & { channel: number }) | undefined {
  let index = routine.element;
  for (const item of request.items) {
    if (index >= 0 && index < item.count) return { ...elementOf(item, index), channel: item.channel + index };
    index -= item.count;
  }
  return undefined;
}

function answer({ p, next }: CallContext, ac: number, skipped = 0): void {
  const { cpu } = p.site.state;
  setPlace(cpu, (next + skipped) & WORD, 1);
  cpu.ac = ac & WORD;
}

const CALLS: Readonly<Record<keyof typeof CALL_ARGUMENTS, (context: CallContext) => void>> = {
  SETUP(context) {
    const { core, cpu } = context.p.site.state;
    context.routine.element = NONE;
    core[PARAMETERS.IOCTRL] = context.request.control;
    cpu.link = context.request.isGet ? 1 : 0;
    answer(context, 0);
  },
  DATA(context) {
    context.routine.element++;
    const element = current(context);
    if (element) answer(context, element.address, element.real ? 2 : 1);
    else answer(context, 0);
  },
  CHANEL: (context) => answer(context, current(context)?.channel ?? 0),
  IOSUB(context) {
    const { p, request, routine, next } = context;
    const address = p.site.state.core[PARAMETERS.ADDR];
    if (request.conversion === AREF && routine.element === 0) stateOf(context).reference = address;
    if (request.conversion === 0 || request.conversion === AREF) answer(context, 0, 1);
    else {
      routine.resume = next;
      enterVectorMode(p, p.task.pc);
      startConversion(p, request, address, stateOf(context).reference, routine.element);
    }
  },
  /** A handler has one page for the life of the job, however often it asks. */
  ALOCAT(context) {
    const { job, handlers } = context.p.state;
    const own = stateOf(context);
    if (own.buffer === NONE) {
      const taken = [...handlers.values()].filter(({ buffer }) => buffer !== NONE).length;
      const page = userCeiling(job) - (taken + 1) * PAGE_WORDS;
      if (page <= highestAddress(job)) sysout("the job leaves no page of core for the handler's buffer");
      own.buffer = page;
    }
    answer(context, own.buffer);
  },
  DEVRET({ p, routine }) {
    p.task.routines.pop();
    p.task.status = p.site.state.core[PARAMETERS.STATUS];
    enterVectorMode(p, routine.returnTo);
  },
};

const BY_ARGUMENT = new Map<number, (context: CallContext) => void>(
  Object.entries(CALL_ARGUMENTS).map(([name, value]) => [value, CALLS[name as keyof typeof CALLS]]),
);

export function serveCall(p: Processor, back: number): void {
  const routine = p.task.routines.at(-1);
  const argument = p.site.state.core[back];
  if (!routine || routine.request === NONE || p.task.call) sysout("only an I/O handler may CALL");
  const call = BY_ARGUMENT.get(argument) ?? sysout(`${octal(argument, 4)} is no argument of CALL`);
  call({ p, routine, request: readRequest(p, routine.request), next: back + 1 });
}
