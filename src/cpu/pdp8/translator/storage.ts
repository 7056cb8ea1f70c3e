/** What translated code keeps in its memory and in its local variables. */
import { MOST_FRAMES } from "../call-stack.ts";
import { MAX_CORE_WORDS } from "../state.ts";
import { array, type Code, local, newMemory, type Value } from "./wasm.ts";

/** Time is counted in this many nanoseconds, so that it fits 32 bits. */
export const TICK = 100;

/** The words through which registers pass. The first are also the numbers of the locals that hold them meanwhile. */
export const SLOT = {
  /** With its field. */
  PC: 0,
  /** With the link above it. */
  AC: 1,
  MQ: 2,
  /** The fields, as their first addresses. */
  DF: 3,
  IB: 4,
  /** -1 from a CIF to its jump. */
  INHIBIT: 5,
  /** What is left of the run, in instructions and in ticks, less a margin. */
  STEPS: 6,
  TIME: 7,
  DEPTH: 8,
  SR: 9,
  SC: 10,
  GT: 11,
  MODE_B: 12,
  USER: 13,
  /** The first address of core that is not fitted. */
  TOP: 14,
  /** A return to this depth or less is left to the plain interpreter. */
  FLOOR: 15,
  /** The run ends when so many more instructions have been found without a translation. */
  MISSES: 16,
} as const;

const HELD_SLOTS = Array.from({ length: SLOT.DEPTH + 1 }, (_, index) => index);
export const LOCALS = HELD_SLOTS.length + 6;
const locals = Array.from({ length: LOCALS }, (_, index) => local(index));
export const [
  PC,
  AC,
  MQ,
  DF,
  IB,
  INHIBIT,
  STEPS,
  TIME,
  DEPTH,
  WORD_IN_HAND,
  POINTER,
  ADDRESS,
  OPERAND,
  RESULT,
  FRAME,
] = locals;

/** Each array has a stretch of this many bytes. */
const ROOM = 4 * MAX_CORE_WORDS;
const PLACES = {
  slots: 0,
  frames: 1,
  core: 2,
  marks: 3,
  entries: 4,
  heat: 5,
  seen: 6,
  changes: 7,
  arrivals: 8,
  callsFrom: 9,
} as const;

export const slot = array(PLACES.slots * ROOM, 4);
export const frames = array(PLACES.frames * ROOM, 4);
/** How many of the innermost frames were called from an address with these low bits. */
export const callsFrom = array(PLACES.callsFrom * ROOM, 2);
export const SITE_MASK = 0o377;
/** The rest are by address. */
export const core = array(PLACES.core * ROOM, 2);
/** As in traps.ts. */
export const marks = array(PLACES.marks * ROOM, 1);
/** The number of the entry into translated code that is there, or 0. */
export const entries = array(PLACES.entries * ROOM, 2);
/** The word that usually runs there untranslated, how often it has, and how often another has instead. */
export const heat = array(PLACES.heat * ROOM, 4);
export const seen = array(PLACES.seen * ROOM, 2);
export const changes = array(PLACES.changes * ROOM, 4);
/** 1 if the interpreter has jumped there. */
export const arrivals = array(PLACES.arrivals * ROOM, 1);

export const TAKE_REGISTERS: Code = HELD_SLOTS.map((index) => locals[index].set(slot(index).value));
export const GIVE_REGISTERS: Code = HELD_SLOTS.map((index) => slot(index).set(locals[index].value));

/** The same arrays, as JavaScript sees them. */
export class Storage {
  readonly memory = newMemory(Object.keys(PLACES).length * ROOM);
  readonly slots = new Int32Array(this.memory.buffer, PLACES.slots * ROOM, Object.keys(SLOT).length);
  readonly frames = new Int32Array(this.memory.buffer, PLACES.frames * ROOM, MOST_FRAMES);
  readonly core = new Uint16Array(this.memory.buffer, PLACES.core * ROOM, MAX_CORE_WORDS);
  readonly marks = new Uint8Array(this.memory.buffer, PLACES.marks * ROOM, MAX_CORE_WORDS);
  readonly entries = new Uint16Array(this.memory.buffer, PLACES.entries * ROOM, MAX_CORE_WORDS);
  readonly callsFrom = new Uint16Array(this.memory.buffer, PLACES.callsFrom * ROOM, SITE_MASK + 1);
  readonly arrivals = new Uint8Array(this.memory.buffer, PLACES.arrivals * ROOM, MAX_CORE_WORDS);
  readonly heat = new Int32Array(this.memory.buffer, PLACES.heat * ROOM, MAX_CORE_WORDS);
  readonly seen = new Uint16Array(this.memory.buffer, PLACES.seen * ROOM, MAX_CORE_WORDS);
  readonly changes = new Int32Array(this.memory.buffer, PLACES.changes * ROOM, MAX_CORE_WORDS);
}

/** An instruction in its place. The word and the address are numbers where they are known. */
export interface Site {
  readonly word: Value;
  readonly address: Value;
  /** Goes on so many words further, in the same field. Nothing after it runs. */
  onward(words: number): Code;
  jump(address: Value): Code;
  /** Goes on without a jump, but not straight into known code. */
  resume(address: Value): Code;
  /** Leaves the instruction to the next slower way. It must not have changed anything yet. */
  readonly decline: Code;
  isWatched(address: number): boolean;
}
