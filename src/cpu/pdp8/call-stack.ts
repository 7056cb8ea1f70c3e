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

/** A routine that calls itself must first fetch its return address, to keep it somewhere else. */
function mayRecur(core: Uint16Array, entry: number): boolean {
  const fetch = (TAD << 9) | (entry & 0o177);
  for (let at = entry + 1; at <= (entry | 0o177); at++)
    if (core[at] === (fetch | CURRENT_PAGE) || (core[at] === fetch && (entry & 0o7600) === 0)) return true;
  return false;
}

export function noteCall(stack: CallStack, core: Uint16Array, called: number, site: number): void {
  const { depth, frames } = stack;
  const frame = (called << ENTRY_SHIFT) | site;
  for (let at = depth - 1; at >= 0 && at >= depth - REACH; at--) {
    if (called === INTERRUPT_ENTRY ? frames[at] >> ENTRY_SHIFT !== called : frames[at] !== frame) continue;
    if (!mayRecur(core, called)) stack.depth = at;
    break;
  }
  if (stack.depth >= MOST_FRAMES) {
    stack.depth = MOST_FRAMES / 2;
    frames.copyWithin(0, stack.depth);
  }
  frames[stack.depth++] = frame;
}

function landsAfter(entry: number, from: number, target: number): boolean {
  if (entry === INTERRUPT_ENTRY) return target === from;
  return target > from && target <= from + FURTHEST_RETURN && !(entry > from && entry <= target);
}

/** A jump returns if it goes through a routine's entry word, or else lands just after a call. */
export function noteJump(stack: CallStack, pointer: number, target: number): void {
  const { depth, frames } = stack;
  for (let at = depth - 1; at >= 0 && at >= depth - REACH; at--) {
    const entry = frames[at] >> ENTRY_SHIFT;
    if (entry === pointer) {
      stack.depth = at;
      return;
    }
    if (stack.depth === depth && landsAfter(entry, frames[at] & ADDRESS_MASK, target)) stack.depth = at;
  }
}
