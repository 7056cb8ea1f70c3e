/** Digital Test Statements: the body of a BLOCK or BLOCKSUB. */
import { LOOP_KINDS, NO_FLAG, type Operation, type Pattern, SYSTEM_FLAG } from "../../cpu/tr5000/code.ts";
import { integerConstant } from "./expressions.ts";
import { Labels } from "./labels.ts";
import type { Token } from "./lexer.ts";
import { pinOrNail } from "./pins.ts";
import type { Unit } from "./unit.ts";
import { DIGITAL_WORDS, RESERVED } from "./words.ts";

type Side = "drive" | "sense";
type Level = "H" | "L" | "X";

/** One step as it is read. Where it names a pin twice, the later routine wins. */
interface Step {
  readonly drive: Map<number, Level>;
  readonly sense: Map<number, Level>;
  readonly jumps: { readonly label: Token; readonly operation: Operation }[];
  flag?: number;
}

const LARGEST = 2 ** 31 - 1;
/** An asterisk can stand for thousands of pins, so the source's size alone does not bound the patterns. */
const MAX_NAIL_STATES = 10_000_000;

const STEP_PARTS: Readonly<Record<string, (unit: Unit, step: Step) => void>> = {
  DH: (unit, step) => nailStates(unit, step, "drive", "H"),
  DL: (unit, step) => nailStates(unit, step, "drive", "L"),
  DX: (unit, step) => nailStates(unit, step, "drive", "X"),
  DG: (unit, step) => groupStates(unit, step.drive),
  SH: (unit, step) => nailStates(unit, step, "sense", "H"),
  SL: (unit, step) => nailStates(unit, step, "sense", "L"),
  SX: (unit, step) => nailStates(unit, step, "sense", "X"),
  SG: (unit, step) => groupStates(unit, step.sense),
  JP: ({ reader }, step) => step.jumps.push({ label: reader.name("a label"), operation: "JUMP_PASSED" }),
  JF: ({ reader }, step) => step.jumps.push({ label: reader.name("a label"), operation: "JUMP_FAILED" }),
  FLAGFAIL: (unit, step) => {
    if (step.flag !== undefined) unit.reader.fail(unit.reader.previous, "a step takes only one FLAGFAIL");
    step.flag = flagNumber(unit);
  },
};

export function blockBody(unit: Unit): void {
  const labels = new Labels(unit, "JP and JF cannot jump into, out of or between blocks or loops");
  steps(unit, labels);
  labels.resolve();
}

function steps(unit: Unit, labels: Labels): void {
  const { reader } = unit;
  reader.expect("{");
  labels.within(() => {
    while (!reader.is("}") && !reader.atProgramPart)
      reader.recovering(() => labels.takeLabel() || testStatement(unit, labels));
  });
  reader.expect("}");
}

function testStatement(unit: Unit, labels: Labels): void {
  const { reader } = unit;
  const { token } = reader;
  const meaning = unit.meaningOf(token);
  const kind = (LOOP_KINDS as readonly string[]).indexOf(token.text);
  if (kind >= 0) loop(unit, labels, kind);
  else if (meaning?.kind === "table") tableReference(unit, meaning.pointer);
  else if (meaning?.kind === "procedure") subBlockCall(unit, meaning.procedure);
  else if (reader.is(";") || DIGITAL_WORDS.has(token.text)) testStep(unit, labels);
  else if (RESERVED.has(token.text))
    reader.fail(token, `${token.text} cannot be in a ${unit.context}, which holds only test steps`);
  else unit.misplaced("a test step");
}

function loop(unit: Unit, labels: Labels, kind: number): void {
  const { reader, code } = unit;
  const keyword = reader.next();
  const count = integerConstant(unit, "a loop count", 1, LARGEST);
  const top = code.emit(keyword, "LOOP", count) + 1;
  reader.nested(() => steps(unit, labels));
  // Passes that hold no step would take no time, and so could not be interrupted.
  if (code.here === top) code.patch(top - 1, 1);
  code.emit(reader.previous, "REPEAT", top, kind);
  if (reader.token.line === reader.previous.line && ["FLAGFAIL", "JP", "JF"].includes(reader.token.text))
    reader.fail(reader.token, `${reader.token.text} goes on a step inside the loop, not on the loop`);
  reader.take(";");
}

function subBlockCall(unit: Unit, procedure: number): void {
  const { reader, code } = unit;
  const token = reader.next();
  const { name, kind } = unit.headings[procedure];
  if (unit.context === "BLOCKSUB")
    reader.fail(token, `a BLOCKSUB can call nothing, and ${name} is a ${kind}`);
  if (kind !== "BLOCKSUB") reader.fail(token, `${name} is a ${kind}, and a BLOCK can call only a BLOCKSUB`);
  code.emit(token, "STATEMENT");
  code.emit(token, "CALL", procedure);
  reader.semicolon();
}

const TABLE_ALONE = "a table reference shares its step only with FLAGFAIL";

function tableReference(unit: Unit, pointer: number): void {
  const { reader, code } = unit;
  const token = reader.next();
  if (unit.context === "BLOCKSUB") reader.fail(token, "a table can be referenced only in a BLOCK");
  const operation = reader.take("+") ? "TABLE_UP" : reader.take("-") ? "TABLE_DOWN" : "TABLE";
  code.emit(token, operation, pointer, reader.take("FLAGFAIL") ? flagNumber(unit) : SYSTEM_FLAG);
  if (DIGITAL_WORDS.has(reader.token.text) || unit.meaningOf(reader.token)?.kind === "table")
    reader.fail(reader.token, TABLE_ALONE);
  reader.semicolon();
}

function testStep(unit: Unit, labels: Labels): void {
  const { reader, code } = unit;
  const { token } = reader;
  const step: Step = { drive: new Map(), sense: new Map(), jumps: [] };
  while (Object.hasOwn(STEP_PARTS, reader.token.text)) STEP_PARTS[reader.next().text](unit, step);
  if (unit.meaningOf(reader.token)?.kind === "table") reader.fail(reader.token, TABLE_ALONE);
  if (step.sense.size === 0 && step.jumps.some(({ operation }) => operation === "JUMP_FAILED"))
    reader.warn(token, "this step senses nothing, so it cannot fail and its JF is never taken");
  code.emit(
    token,
    "STEP",
    patternOf(unit, step),
    step.flag ?? (step.jumps.length > 0 ? NO_FLAG : SYSTEM_FLAG),
  );
  for (const { label, operation } of step.jumps) labels.jump(label, operation);
  reader.semicolon();
}

function flagNumber(unit: Unit): number {
  const flag = unit.reader.parenthesized(() =>
    integerConstant(unit, "a flag (0 is the system's)", 1, LARGEST),
  );
  const place = unit.flags.get(flag) ?? unit.flags.size;
  unit.flags.set(flag, place);
  return place;
}

function nailStates(unit: Unit, step: Step, side: Side, level: Level): void {
  const { reader } = unit;
  const routine = reader.previous.text;
  const item = (): readonly number[] => {
    const { token } = reader;
    const meaning = unit.meaningOf(token);
    if (meaning?.kind !== "group") return [pinOrNail(unit, 1)];
    if (level !== "X")
      reader.fail(token, `${token.text} is a group, which ${routine} cannot take: use ${routine[0]}G`);
    reader.next();
    return meaning.pins;
  };
  const pins = reader.parenthesized(() =>
    reader.take("*") ? unit.everyPin[side] : reader.list(item).flat(),
  );
  for (const pin of pins) {
    if (++unit.nailStates > MAX_NAIL_STATES)
      reader.giveUp("the steps name more nail states than the limit of 10 million");
    step[side].set(pin, level);
  }
}

function groupStates(unit: Unit, states: Map<number, Level>): void {
  const { reader } = unit;
  const item = (): void => {
    const meaning = unit.meaningOf(reader.token);
    if (meaning?.kind !== "group") unit.misplaced("a group");
    const { pins } = meaning;
    const name = reader.next().text;
    reader.expect("=");
    const { token } = reader;
    const value = integerConstant(unit, `the value of ${name}`, 0, 2 ** 32 - 1);
    if (value >= 2 ** pins.length)
      reader.warn(token, `${value} is too wide for ${name}, which takes only its low ${pins.length} bits`);
    for (const [at, pin] of pins.entries())
      states.set(pin, (value >>> (pins.length - 1 - at)) & 1 ? "H" : "L");
  };
  reader.parenthesized(() => reader.list(item));
}

/** Steps that are alike share one pattern. */
function patternOf(unit: Unit, { drive, sense }: Step): number {
  const pinsAt = (states: Map<number, Level>, level: Level): number[] =>
    [...states.keys()].filter((pin) => states.get(pin) === level);
  const pattern: Pattern = {
    driveHigh: pinsAt(drive, "H"),
    driveLow: pinsAt(drive, "L"),
    driveOff: pinsAt(drive, "X"),
    senseHigh: pinsAt(sense, "H"),
    senseLow: pinsAt(sense, "L"),
  };
  const key = Object.values(pattern).join(";");
  const index = unit.patternWithKey.get(key) ?? unit.patterns.push(pattern) - 1;
  unit.patternWithKey.set(key, index);
  return index;
}
