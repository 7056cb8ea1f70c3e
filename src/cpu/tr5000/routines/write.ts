/** WRITE and WRITELN, to the monitor, LPT or a file; and SAVEBYTE to a file. */
import { MAX_MEDIA_BYTES } from "../../../core/limits.ts";
import { formatQuantity } from "../../../core/numbers.ts";
import type { Cpu } from "../cpu.ts";
import { extended } from "../disk.ts";
import { encode, MAX_DATA_BYTES } from "../memory.ts";
import { recordPrinting } from "../report.ts";
import { RunError } from "../run-error.ts";
import { BYTES, bytesOf, fromMachineText, textOf } from "../types.ts";
import { FILE, writeStream } from "./files.ts";
import {
  type Argument,
  type Call,
  optional,
  type Routine,
  type Routines,
  repeated,
  required,
} from "./routine.ts";

const ITEMS = repeated(optional("parameter-list", "printable"));

/** Seven figures, and always a point or an exponent, as the manual writes 130.0. */
function formatFloat(value: number): string {
  const text = formatQuantity(value);
  return /^-?\d+$/.test(text) ? `${text}.0` : text;
}

export function formatArgument(call: Call, { type, value }: Argument): string {
  if (typeof value !== "number") return call.stringOf(value);
  if (type.element === "CHAR") return String.fromCharCode(value & 0xff);
  return type.element === "FLOAT" ? formatFloat(value) : String(value);
}

function joined(call: Call, format: (call: Call, item: Argument) => string): string {
  let text = "";
  for (const item of call.all(ITEMS.name)) {
    text += format(call, item);
    if (text.length > MAX_DATA_BYTES) throw new RunError("one WRITE is longer than the limit of 64 MiB");
  }
  return text;
}

function printOnLpt({ state, run, printer }: Cpu, text: string): undefined {
  if (state.spool && state.spool.bytes.length + text.length > MAX_MEDIA_BYTES)
    throw new RunError("the file attached to LPT has reached the limit of 128 MiB");
  printer.print(fromMachineText(text));
  if (state.spool) state.spool = extended(state.spool, bytesOf(text));
  else recordPrinting(run.report, fromMachineText(text));
}

function writing(name: string, ending: string): Record<string, Routine> {
  const lineOf = (call: Call): string => joined(call, formatArgument) + ending;
  return {
    [name]: {
      parameters: [ITEMS],
      run({ teletype }, call): undefined {
        teletype.print(fromMachineText(lineOf(call)));
      },
    },
    [`${name} LPT`]: {
      parameters: [required("LPT", "printer"), ITEMS],
      run: (cpu, call) => printOnLpt(cpu, lineOf(call)),
    },
    [`${name} TEXTFILE`]: {
      parameters: [FILE, ITEMS],
      run: (cpu, call) => writeStream(cpu, call, bytesOf(lineOf(call))),
    },
  };
}

/** A binary stream holds "the data stored in memory" (Data Types). */
function rawBytes(call: Call, { type, value }: Argument): string {
  const bytes =
    typeof value === "number"
      ? encode(type.element, value).subarray(0, BYTES[type.element])
      : call.bytesOf(value);
  return textOf(bytes);
}

export const WRITE_ROUTINES: Routines = {
  ...writing("WRITE", ""),
  ...writing("WRITELN", "\n"),
  "WRITE BINARYFILE": {
    parameters: [FILE, { ...ITEMS, takes: "data" }],
    run: (cpu, call) => writeStream(cpu, call, bytesOf(joined(call, rawBytes))),
  },
  SAVEBYTE: {
    parameters: [FILE, required("value", "integer")],
    run: (cpu, call) => writeStream(cpu, call, Uint8Array.of(call.number("value"))),
  },
};
