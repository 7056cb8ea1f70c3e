/** The terminal errors of arrays, loops and calls, in words. */
import { Passed, type Program } from "./code.ts";
import { arrayAt, nameAt, type Processor } from "./core.ts";
import { shortestDecimal } from "./float.ts";
import { TerminalError } from "./terminal-errors.ts";

export function undeclaredArray(program: Program, processor: Processor, slot: number): TerminalError {
  return new TerminalError(
    50,
    `${nameAt(program, processor, slot)} is used as an array before a DCL has given it a size`,
  );
}

export function subscriptViolation(
  program: Program,
  processor: Processor,
  slot: number,
  index: number,
): TerminalError {
  const elements = arrayAt(processor, slot);
  if (!elements) return undeclaredArray(program, processor, slot);
  const name = nameAt(program, processor, slot);
  if (index >= 0 && index < 1)
    return new TerminalError(52, `${name}[0] is the array's size, and cannot be changed`);
  return new TerminalError(
    52,
    `there is no ${name}[${shortestDecimal(index)}]: the last is ${name}[${elements.length}]`,
  );
}

export function improperLoop(first: number, limit: number, step: number): TerminalError {
  const [from, to, by] = [first, limit, step].map(shortestDecimal);
  return new TerminalError(59, `steps of ${by} never lead from ${from} to ${to}`);
}

export function wrongCount({ blocks }: Program, block: number, count: number): TerminalError {
  const { name, formals } = blocks[block];
  return new TerminalError(51, `the parameters of ${name} number ${formals}, and this call has ${count}`);
}

export function wrongKind(passed: Passed): TerminalError {
  if (passed === Passed.ARRAY)
    return new TerminalError(51, "a whole array was passed where one value is needed");
  return new TerminalError(51, "a parameter receives a result, but the call passed an expression");
}

export function notAnArray(): TerminalError {
  return new TerminalError(51, "a parameter is used as an array, but the call did not pass one");
}
