/** TOPSY's working core: one stack that holds the open blocks, their arrays, and operands. */
import { Frame, type Program } from "./code.ts";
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

/** Makes sure that core reaches to an address. An error is returned, so that `interpret` can save its registers. */
export function reserve(processor: Processor, words: number): TerminalError | undefined {
  if (words <= processor.core.length) return undefined;
  if (words > CORE_WORDS)
    return new TerminalError(
      54,
      `arrays and calls in progress need more than the ${CORE_WORDS} words of core`,
    );
  const core = new Float64Array(Math.min(CORE_WORDS, Math.max(words, 2 * processor.core.length)));
  core.set(processor.core);
  processor.core = core;
  return undefined;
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
export function arrayAt({ core }: Processor, slot: number): Float64Array | undefined {
  const base = core[slot];
  return base > 0 ? core.subarray(base + 1, base + 1 + core[base]) : undefined;
}
