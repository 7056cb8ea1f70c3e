/**
 * A DECtape transport: where its tape is. The tape is a row of slots, each the time of one word. A block is its
 * words with a margin at either end, so it is the same in both directions, and its number is read in the first slot.
 */
import { MICROSECOND, MILLISECOND } from "../../../core/clock.ts";
import type { Tu56State } from "../mass-storage.ts";

export const MARGIN = 8;
const SLOT_TIME = 133 * MICROSECOND;
const STARTING_TIME = 150 * MILLISECOND;
/** How far a tape runs on when it is stopped or turned. Programs count on that to get a run at a block. */
const COASTING_BLOCKS = 2;

export const blockSlots = ({ blockWords }: Tu56State): number => blockWords + 2 * MARGIN;
const tapeSlots = (drive: Tu56State): number => drive.blocks * blockSlots(drive);

/** The end zones are as long as a tape coasts. */
function advance(drive: Tu56State, slots: number): void {
  const zone = COASTING_BLOCKS * blockSlots(drive);
  drive.slot = Math.max(-zone, Math.min(tapeSlots(drive) + zone, drive.slot + drive.direction * slots));
}

/** Brings `slot` up to a time. */
export function follow(drive: Tu56State, now: number): void {
  const slots = Math.max(0, Math.floor((now - drive.since) / SLOT_TIME));
  drive.since += slots * SLOT_TIME;
  advance(drive, slots);
}

/** 1 is forward, -1 reverse and 0 stop. */
export function setDirection(drive: Tu56State, direction: number, now: number): void {
  follow(drive, now);
  if (direction === drive.direction) return;
  // One that has yet to come up to speed has not moved.
  if (drive.since <= now) advance(drive, COASTING_BLOCKS * blockSlots(drive));
  drive.direction = direction;
  drive.since = now + STARTING_TIME;
}

/** The slots that have passed since the start of the first block in the tape's direction. */
export function slotsPassed(drive: Tu56State): number {
  return drive.direction < 0 ? tapeSlots(drive) - 1 - drive.slot : drive.slot;
}

export function slotsToEnd(drive: Tu56State): number {
  return tapeSlots(drive) - slotsPassed(drive);
}

export function blockAtHead(drive: Tu56State): number {
  return Math.floor(drive.slot / blockSlots(drive));
}

/** The place in the image of the word at the head. */
export function wordAtHead(drive: Tu56State): number {
  return blockAtHead(drive) * drive.blockWords + (drive.slot % blockSlots(drive)) - MARGIN;
}

export function timeAfter(drive: Tu56State, slots: number): number {
  return drive.since + slots * SLOT_TIME;
}

/** A word as it reads backwards: complemented, with its four lines of three bits in the other order. */
export function obverse(word: number): number {
  return 0o7777 ^ (((word & 0o7) << 9) | ((word & 0o70) << 3) | ((word >> 3) & 0o70) | (word >> 9));
}
