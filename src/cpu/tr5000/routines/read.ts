/** READ and READLN, and LOADBYTE from a file. The manual only reserves the names; these are Pascal's meanings. */

import { setBytes } from "../../../io/pages.ts";
import { PLAIN_LINE_RULES } from "../../../io/teletype.ts";
import type { Cpu } from "../cpu.ts";
import { load } from "../memory.ts";
import { RunError } from "../run-error.ts";
import type { Stream } from "../state.ts";
import { BYTES, type Reference, sizeOf, textOf, toMachineText } from "../types.ts";
import { FILE, reading } from "./files.ts";
import {
  type Call,
  NEEDS_KEYS,
  optional,
  RETURNS_INTEGER,
  type Routine,
  type Routines,
  repeated,
} from "./routine.ts";
import { Scanner } from "./scanner.ts";

const TARGETS = repeated(optional("variables", "text variable"));
const LINE_FEED = 0x0a;
/** The end-of-file character of a text stream (Data Types). */
const CONTROL_Z = 0x1a;
/** More characters than any number needs. */
const NUMBER_LENGTH = 400;

const targetsOf = (call: Call): Reference[] => call.all(TARGETS.name).map(({ value }) => value as Reference);
const isNumber = ({ element }: Reference): boolean => element !== "CHAR";

/** A string takes the rest of the line, or as much as fits. Undefined when a number is wanted and none is next. */
function valueFrom(scanner: Scanner, target: Reference): number | string | undefined {
  if (!isNumber(target) && target.length === 0) return scanner.character() ?? CONTROL_Z;
  if (!isNumber(target)) {
    const line = /^[^\r\n]*/.exec(scanner.text.slice(scanner.at))?.[0] ?? "";
    return scanner.take(Math.min(line.length, target.length));
  }
  const value = target.element === "FLOAT" ? scanner.float() : scanner.integer();
  if (value !== undefined && scanner.text[scanner.at] === ",") scanner.at++;
  return value;
}

/** Goes on from where it was when the operator had not yet typed enough. */
function readKeyboard({ run, teletype }: Cpu, call: Call, toLineEnd: boolean): typeof NEEDS_KEYS | undefined {
  const { keyboard } = run;
  const targets = targetsOf(call);
  while (keyboard.filled < targets.length || (toLineEnd && targets.length === 0 && keyboard.line === "")) {
    const target = targets.at(keyboard.filled);
    if (keyboard.line === "" || (target && isNumber(target) && keyboard.line.trim() === "")) {
      const line = teletype.takeLine(PLAIN_LINE_RULES);
      if (line === undefined) return NEEDS_KEYS;
      keyboard.line = `${toMachineText(line)}\n`;
    } else if (target) {
      const scanner = new Scanner(keyboard.line);
      const value = valueFrom(scanner, target);
      keyboard.line = value === undefined ? "" : keyboard.line.slice(scanner.at);
      if (value === undefined) teletype.print("NOT A NUMBER. TYPE IT AGAIN: ");
      else {
        call.putIn(target, value);
        keyboard.filled++;
      }
    }
  }
  keyboard.filled = 0;
  if (toLineEnd) keyboard.line = "";
  return undefined;
}

function pastEnd({ name }: Stream): RunError {
  return new RunError(`there is no more to read in ${name}`);
}

function readText(cpu: Cpu, call: Call, toLineEnd: boolean): undefined {
  const { stream, rest } = reading(cpu, call);
  let at = 0;
  for (const target of targetsOf(call)) {
    while (isNumber(target) && rest[at] <= 0x20) at++;
    const ahead = rest.subarray(at, at + Math.max(NUMBER_LENGTH, target.length));
    const scanner = new Scanner(textOf(ahead.subarray(0, ahead.indexOf(LINE_FEED) + 1 || ahead.length)));
    const value = valueFrom(scanner, target);
    if (value === undefined && scanner.text === "") throw pastEnd(stream);
    if (value === undefined)
      throw new RunError(`${stream.name} has '${scanner.word()?.slice(0, 20)}' where a number is wanted`);
    call.putIn(target, value);
    at += scanner.at;
  }
  if (toLineEnd) at = rest.indexOf(LINE_FEED, at) + 1 || rest.length;
  stream.position += at;
}

function takeBytes(cpu: Cpu, call: Call, count: number): Uint8Array {
  const { stream, rest } = reading(cpu, call);
  if (rest.length < count) throw pastEnd(stream);
  stream.position += count;
  return rest.subarray(0, count);
}

function readBinary(cpu: Cpu, call: Call): undefined {
  const { memory } = cpu.run;
  for (const target of targetsOf(call)) {
    setBytes(memory, target.address, takeBytes(cpu, call, sizeOf(target)));
    for (let at = 0; target.element === "FLOAT" && at < sizeOf(target); at += BYTES.FLOAT)
      if (!Number.isFinite(load(memory, target.address + at, "FLOAT")))
        throw new RunError("the bytes read are not those of a FLOAT");
  }
}

function textReading(name: string, toLineEnd: boolean): Record<string, Routine> {
  return {
    [name]: { parameters: [TARGETS], run: (cpu, call) => readKeyboard(cpu, call, toLineEnd) },
    [`${name} TEXTFILE`]: { parameters: [FILE, TARGETS], run: (cpu, call) => readText(cpu, call, toLineEnd) },
  };
}

export const READ_ROUTINES: Routines = {
  ...textReading("READ", false),
  ...textReading("READLN", true),
  "READ BINARYFILE": { parameters: [FILE, { ...TARGETS, takes: "data variable" }], run: readBinary },
  LOADBYTE: {
    parameters: [FILE, optional("variable", "integer variable")],
    returns: RETURNS_INTEGER,
    run(cpu, call) {
      const [byte] = takeBytes(cpu, call, 1);
      call.put("variable", byte);
      return byte;
    },
  },
};
