/** The state of the disks and DECtapes, and of their controls. */
import { type Medium, newMedium } from "./medium.ts";

export interface FixedHeadState extends Medium {
  /** The word address on the disks, and the field of core. */
  address: number;
  field: number;
  done: boolean;
  error: boolean;
}

export interface Rk05State extends Medium {
  cylinder: number;
  /** By the write-protect function, until the pack is changed. */
  isLocked: boolean;
}

export interface Rk8eState {
  command: number;
  status: number;
  /** The current address in core, and the low 12 bits of the block's number. */
  address: number;
  block: number;
  drives: Rk05State[];
}

export interface Rx8eState {
  command: number;
  /** The interface register. */
  data: number;
  /** A function has begun, and has had `count` XDRs. */
  isBusy: boolean;
  count: number;
  track: number;
  sector: number;
  buffer: Uint8Array;
  wantsTransfer: boolean;
  done: boolean;
  error: boolean;
  errorCode: number;
  interrupts: boolean;
  /** A word of these is one byte. */
  drives: Medium[];
}

/** See devices/tu56.ts. */
export interface Tu56State extends Medium {
  blocks: number;
  blockWords: number;
  /** Of a word in the image file. */
  imageBits: 12 | 16 | 18;
  direction: number;
  /** The head was at this slot at that time, or will leave it then. */
  slot: number;
  since: number;
}

export interface Tc08State {
  statusA: number;
  statusB: number;
  /** A read or a write has begun on the block at the head, and the word count has come to zero in it. */
  isInBlock: boolean;
  hasOverflowed: boolean;
  drives: Tu56State[];
}

export interface MassStorage {
  df32: FixedHeadState;
  rf08: FixedHeadState & { enables: number };
  rk8e: Rk8eState;
  rx8e: Rx8eState;
  tc08: Tc08State;
}

const newFixedHead = (): FixedHeadState => ({
  ...newMedium(),
  address: 0,
  field: 0,
  done: false,
  error: false,
});

export function newRk05(): Rk05State {
  return { ...newMedium(), cylinder: 0, isLocked: false };
}

/** A tape is mounted with its head in the end zone before block 0. */
export function newTu56(): Tu56State {
  return { ...newMedium(), blocks: 1474, blockWords: 129, imageBits: 12, direction: 0, slot: -1, since: 0 };
}

export function newMassStorage(): MassStorage {
  return {
    df32: newFixedHead(),
    rf08: { ...newFixedHead(), enables: 0 },
    rk8e: { command: 0, status: 0, address: 0, block: 0, drives: Array.from({ length: 4 }, newRk05) },
    rx8e: {
      command: 0,
      data: 0,
      isBusy: false,
      count: 0,
      track: 1,
      sector: 1,
      buffer: new Uint8Array(128),
      wantsTransfer: false,
      done: true,
      error: false,
      errorCode: 0,
      interrupts: false,
      drives: [newMedium(), newMedium()],
    },
    tc08: {
      statusA: 0,
      statusB: 0,
      isInBlock: false,
      hasOverflowed: false,
      drives: Array.from({ length: 8 }, newTu56),
    },
  };
}
