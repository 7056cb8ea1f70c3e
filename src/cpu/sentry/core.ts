/** TOPSY's working core: one stack that holds the open blocks, their arrays, and operands. */
import { Frame, type Program } from "./code.ts";
import { shortestDecimal } from "./float.ts";
import { TerminalError } from "./terminal-errors.ts";

export const CORE_WORDS = 1 << 16;
const FIRST_CORE_WORDS = 512;

export interface Processor {
  pc: number;
  /** The first free word. */
  sp: number;
  /** The frame of the block that is running. */
  fp: number;
  /** It grows as it is used, which keeps checkpoints small. */
  core: Float64Array;
  /** Patterns and parameters worked through in this statement since its last rest. */
  effort: number;
}

export function newProcessor(program: Program | null): Processor {
  const size = program?.blocks[0].size ?? Frame.SIZE;
  const core = new Float64Array(FIRST_CORE_WORDS + (program?.stackDepth ?? 0));
  core[Frame.TOP] = size;
  return { pc: 0, sp: size, fp: 0, core, effort: 0 };
}

/** Makes sure that core reaches to an address. */
export function reserve(processor: Processor, words: number): void {
  if (words <= processor.core.length) return;
  if (words > CORE_WORDS)
    throw new TerminalError(
      54,
      `arrays and calls in progress need more than the ${CORE_WORDS} words of core`,
    );
  const core = new Float64Array(Math.min(CORE_WORDS, Math.max(words, 2 * processor.core.length)));
  core.set(processor.core);
  processor.core = core;
}

export const pop = (processor: Processor): number => processor.core[--processor.sp];

/** The frame that an address lies in. */
export function frameAt({ core, fp }: Processor, address: number): number {
  let frame = fp;
  while (frame > address) frame = core[frame + Frame.CALLER];
  return frame;
}

/** The name of the variable whose own word is at an address. */
export function nameAt(program: Program, processor: Processor, address: number): string | undefined {
  const frame = frameAt(processor, address);
  const { variables } = program.blocks[processor.core[frame + Frame.BLOCK]];
  return variables.find(({ offset }) => frame + offset === address)?.name;
}

/** An array's word holds the address of its size, which its elements follow; or 0 until its DCL has run (6.1). */
export function arrayAt(program: Program, processor: Processor, slot: number): Float64Array {
  const { core } = processor;
  const base = core[slot];
  if (base > 0) return core.subarray(base + 1, base + 1 + core[base]);
  const name = nameAt(program, processor, slot) ?? "an array";
  throw new TerminalError(50, `${name} is used as an array before a DCL has given it a size`);
}

export function subscriptViolation(
  program: Program,
  processor: Processor,
  slot: number,
  index: number,
): never {
  const { length } = arrayAt(program, processor, slot);
  const name = nameAt(program, processor, slot) ?? "the array";
  throw new TerminalError(
    52,
    index >= 0 && index < 1
      ? `${name}[0] is the array's size, and cannot be changed`
      : `there is no ${name}[${shortestDecimal(index)}]: the array has ${length} elements`,
  );
}
