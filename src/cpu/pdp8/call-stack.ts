/**
 * The calls in progress. The PDP-8 has no stack, so this is kept beside it for the debugger, and is told of every JMS,
 * interrupt and indirect JMP. A routine that leaves in some other way stays here until one that called it returns, or
 * the same call is made again.
 */
import { CURRENT_PAGE, TAD } from "./instructions.ts";

export interface CallStack {
  depth: number;
  /** Outermost first. Each holds the address of a routine's entry word, above the address that it was called from. */
  frames: Int32Array;
}

export const MOST_FRAMES = 1024;
export const ENTRY_SHIFT = 15;
export const ADDRESS_MASK = (1 << ENTRY_SHIFT) - 1;
/** Only so many of the innermost frames are searched. */
export const REACH = 16;
/** A return may pass over the call's arguments and error exits, this far. */
export const FURTHEST_RETURN = 8;
/** An interrupt is a JMS to this word. */
export const INTERRUPT_ENTRY = 0;

export function newCallStack(): CallStack {
  return { depth: 0, frames: new Int32Array(MOST_FRAMES) };
}

/** The innermost frame within reach that passes a test, or -1. */
function search({ depth, frames }: CallStack, passes: (entry: number, from: number) => boolean): number {
  for (let at = depth - 1; at >= 0 && at >= depth - REACH; at--)
    if (passes(frames[at] >> ENTRY_SHIFT, frames[at] & ADDRESS_MASK)) return at;
  return -1;
}

/** A routine that calls itself must first fetch its return address, to keep it somewhere else. */
function mayRecur(core: Uint16Array, entry: number): boolean {
  const fetch = (TAD << 9) | (entry & 0o177);
  for (let at = entry + 1; at <= (entry | 0o177); at++)
    if (core[at] === (fetch | CURRENT_PAGE) || (core[at] === fetch && (entry & 0o7600) === 0)) return true;
  return false;
}

export function noteCall(stack: CallStack, core: Uint16Array, called: number, site: number): void {
  const earlier = search(
    stack,
    (entry, from) => entry === called && (from === site || entry === INTERRUPT_ENTRY),
  );
  if (earlier >= 0 && !mayRecur(core, called)) stack.depth = earlier;
  if (stack.depth >= MOST_FRAMES) {
    stack.depth = MOST_FRAMES / 2;
    stack.frames.copyWithin(0, stack.depth);
  }
  stack.frames[stack.depth++] = (called << ENTRY_SHIFT) | site;
}

/** A jump returns if it goes through a routine's entry word, or else lands just after a call. */
export function noteJump(stack: CallStack, pointer: number, target: number): void {
  const landsAfter = (entry: number, from: number): boolean =>
    entry === INTERRUPT_ENTRY
      ? target === from
      : target > from && target <= from + FURTHEST_RETURN && !(entry > from && entry <= target);
  const named = search(stack, (entry) => entry === pointer);
  const frame = named >= 0 ? named : search(stack, landsAfter);
  if (frame >= 0) stack.depth = frame;
}
