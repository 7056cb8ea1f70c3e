/** PRINT and its kin (4.2, 4.10, 4.26 to 4.28), with the number formats of 4.35 and 4.39. */
import type { Stop } from "../../../core/machine.ts";
import { Item, stringAt } from "../code.ts";
import type { Processor, Services } from "../processor.ts";
import type { Flags } from "../state.ts";
import { bufferOf, isStringBuffer, NOINPUT, PASSCOUNT, STEP, unsigned } from "../variables.ts";
import { substring } from "./buffers.ts";
import { pausesOnError } from "./control.ts";

export const RADIX_MARKS: Readonly<Record<number, string>> = { 8: "%", 10: "", 16: "!" };
const WIDTHS: Readonly<Record<number, number>> = { 8: 7, 10: 6, 16: 5 };

export function numberText(value: number, radix: number): string {
  return radix === 10 ? String(value) : RADIX_MARKS[radix] + unsigned(value).toString(radix).toUpperCase();
}

function justified(value: number, radix: number, { zeroes, spaces }: Flags): string {
  const text = numberText(value, radix);
  const padding = WIDTHS[radix] - text.length;
  if (zeroes) return text.replace(/^[-%!]?/, (mark) => mark + "0".repeat(padding));
  return spaces ? " ".repeat(padding) + text : text;
}

/** The console ignores the eighth bit. */
const characters = (bytes: ArrayLike<number>): string =>
  Array.from(bytes, (byte) => String.fromCharCode(byte & 0x7f)).join("");

function itemText({ store, execution }: Processor, items: readonly number[], at: number): string {
  const value = items[at + 1];
  switch (items[at]) {
    case Item.STRING:
      return characters(stringAt(execution.object.code, value));
    case Item.SPACES:
      return " ".repeat(value);
    case Item.NEW_LINE:
      return "\n";
    case Item.FROM:
      return "";
    case Item.TO:
      return characters(substring(store, items[at - 1], value));
    case Item.PLACE:
      if (isStringBuffer(bufferOf(value))) return characters([store.read(value)]);
      return justified(store.read(value), 10, execution.flags);
    default:
      return justified(value, items[at], execution.flags);
  }
}

function print(cpu: Processor, items: readonly number[], header = ""): Stop {
  let text = header;
  for (let at = 0; at < items.length; at += 2) text += itemText(cpu, items, at);
  cpu.print(text, cpu.execution.flags.linePrinter);
  return "busy";
}

function printMessage(cpu: Processor, items: readonly number[], header = ""): Stop | undefined {
  return cpu.memory[NOINPUT] === 0 ? print(cpu, items, header) : undefined;
}

function printError(cpu: Processor, items: readonly number[], header = ""): Stop | undefined {
  const { execution } = cpu;
  if (!execution.flags.errorPrint && !execution.flags.enabled) return undefined;
  const stop = print(cpu, items, header);
  execution.errorsPrinted++;
  return stop;
}

/** 7.19 */
const stepHeader = ({ memory }: Processor, lead: string): string =>
  memory[STEP] > 0 ? `${lead}Step ${memory[STEP]}: ` : "";

export const PRINT_SERVICES: Services = {
  PRINT: (cpu, items) => printMessage(cpu, items),
  PRINTEX: (cpu, items) => printError(cpu, items),

  PPRINT(cpu, [starred, ...items]) {
    const stop = printMessage(cpu, items, stepHeader(cpu, ""));
    return !starred && cpu.execution.flags.nonErrorPause ? cpu.pause() : stop;
  },

  /** SEPR takes the pause away with the message (3.23). */
  EPRINT(cpu, [starred, ...items]) {
    const stop = printError(cpu, items, stepHeader(cpu, "Error in "));
    return stop && !starred && pausesOnError(cpu.execution) ? cpu.pause() : stop;
  },

  /** It is no print statement, so LPON leaves it on the console (4.2). */
  BUMP({ memory, console }, [staysOnLine, holds]) {
    if (!holds && memory[PASSCOUNT] < 32767) memory[PASSCOUNT]++;
    if (memory[NOINPUT] !== 0) return undefined;
    console.print(`END OF PASS ${memory[PASSCOUNT]}${staysOnLine ? " " : "\n"}`);
    return "busy";
  },
};
