/** INPUT and INPUTB (4.17, 4.18). An item that must wait for a line runs again from its start when one comes. */
import type { Stop } from "../../../core/machine.ts";
import { upperCase } from "../../../core/text.ts";
import { OMITTED } from "../code.ts";
import { MESSAGES } from "../faults.ts";
import { LINE_RULES, type Processor, type Services } from "../processor.ts";
import { bufferOf, displaced, INPUTLEN, isStringBuffer, NOINPUT, type Reference } from "../variables.ts";
import { spanOf, writeBytes } from "./buffers.ts";

export const INPUT_SERVICES: Services = {
  /** Begins both statements. SNPR keeps them from running (3.26). */
  INPUT({ execution, memory }) {
    execution.reply = null;
    execution.prompt = "? ";
    if (memory[NOINPUT] !== 0) execution.pc = execution.object.starts[execution.current + 1];
  },

  INPUT_ITEM(cpu, [radix, first, last, codeLength]) {
    const { execution, store } = cpu;
    const { reply } = execution;
    const isText = radix === 10 && isStringBuffer(bufferOf(first));
    const room = last === OMITTED ? 1 : spanOf(store, first, last);
    store.addressOf(first);
    if (reply === null) return ask(cpu, codeLength);
    execution.prompt = "?? ";
    if (!isText && reply.trim() === "") return ask(cpu, codeLength);
    const [field] = reply.split(",", 1);
    if (isText) storeText(cpu, first, field.slice(0, room));
    else {
      const value = valueIn(field, radix);
      if (typeof value === "string") return refuse(cpu, value, codeLength);
      storeValue(cpu, first, value);
    }
    execution.reply = field.length + 1 < reply.length ? reply.slice(field.length + 1) : null;
    return undefined;
  },

  INPUTB(cpu, [radix, first, codeLength]) {
    const { reply } = cpu.execution;
    cpu.store.check(first, 1);
    if (reply === null) return ask(cpu, codeLength);
    const values = reply.split(",").map((field) => valueIn(field, radix));
    for (const value of values) if (typeof value === "string") return refuse(cpu, value, codeLength);
    for (const [at, value] of values.entries())
      if (typeof value !== "string") storeValue(cpu, displaced(first, at), value);
    return undefined;
  },
};

function ask(cpu: Processor, codeLength: number): Stop {
  const { execution } = cpu;
  execution.pc -= codeLength;
  execution.reply = null;
  execution.waiting = "input";
  cpu.hold();
  cpu.console.print(execution.prompt);
  return "busy";
}

function refuse(cpu: Processor, message: string, codeLength: number): Stop {
  cpu.console.line(message);
  cpu.execution.prompt = "? ";
  return ask(cpu, codeLength);
}

/** Goes on with a statement that is waiting for the operator. */
export function takeReply(cpu: Processor): Stop | undefined {
  const line = cpu.console.takeLine(LINE_RULES);
  if (line === undefined) return "idle";
  cpu.execution.reply = upperCase(line).replace(/\P{ASCII}/gu, "?");
  cpu.execution.waiting = "nothing";
  cpu.release();
  return undefined;
}

interface Typed {
  readonly value: number;
  /** 0 for an empty field, which stores nothing. */
  readonly length: number;
}

const DIGITS: Readonly<Record<number, RegExp>> = { 8: /^[0-7]+/, 10: /^\d+/, 16: /^[\dA-F]+/ };

/** A number, which ends where the type of character changes; or one character; or the message that refuses it. */
function valueIn(field: string, usualRadix: number): Typed | string {
  const text = field.trim();
  const [prefix, sign, mark] = /^([-+]?)([%!]?)/.exec(text) ?? ["", "", ""];
  const radix = mark === "" ? usualRadix : mark === "%" ? 8 : 16;
  const digits = DIGITS[radix].exec(text.slice(prefix.length))?.[0];
  if (digits === undefined) {
    return mark === "" ? { value: text.charCodeAt(0), length: Math.min(1, text.length) } : MESSAGES.illegal;
  }
  const value = Number.parseInt(digits, radix);
  if (value > 0xffff) return MESSAGES.arithmetic;
  return { value: sign === "-" ? -value : value, length: prefix.length + digits.length };
}

function storeValue({ store, memory }: Processor, place: Reference, { value, length }: Typed): void {
  if (length === 0) return;
  memory[INPUTLEN] = length;
  store.write(place, value);
}

function storeText({ store, memory }: Processor, first: Reference, text: string): void {
  writeBytes(store, first, new TextEncoder().encode(text), text.length);
  memory[INPUTLEN] = text.length;
}
