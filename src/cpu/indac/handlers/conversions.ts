/** Implicit subroutines (3.5.1.4.3). A conversion block is three argument pointers, then VALUE of Table 7-5. */
import { CONVERSION_BLOCKS, WORD } from "../job.ts";
import type { Processor } from "../processor.ts";
import type { Level } from "../state.ts";
import type { IoRequest } from "./request.ts";

export const valueAddress = (level: Level): number => CONVERSION_BLOCKS[level] + 3;

/** The arguments are the input, the output and the reference. `address` is that of the data list's element. */
export function startConversion(
  p: Processor,
  request: IoRequest,
  address: number,
  reference: number,
  element: number,
): void {
  const block = CONVERSION_BLOCKS[p.task.level];
  const value = valueAddress(p.task.level);
  const targets = request.isGet ? [value, address, reference] : [address, value, reference];
  for (const [index, target] of targets.entries()) p.core[block + index] = (target - block - index) & WORD;
  p.callSubroutine(request.conversion - 1, block, request.address, element);
}
