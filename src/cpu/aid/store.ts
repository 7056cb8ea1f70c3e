/** Variables and buffers in memory (2.3 to 2.5), and the packing of the buffer area (4.5). */
import { Fault } from "./faults.ts";
import { savedAddresses } from "./sio-buffer.ts";
import type { AidState, BufferTable } from "./state.ts";
import {
  BUFFER_AREA,
  BUFFER_AREA_WORDS,
  BUFFER_NAMES,
  bufferOf,
  elementOf,
  isStringBuffer,
  MAXMEMORY,
  type Reference,
  signed,
} from "./variables.ts";

const wordsFor = (buffer: number, length: number): number =>
  isStringBuffer(buffer) ? (length + 1) >> 1 : length;

export class Store {
  readonly memory: Int16Array;
  readonly buffers: BufferTable;
  private readonly state: AidState;

  constructor(state: AidState) {
    this.state = state;
    this.memory = state.memory;
    this.buffers = state.buffers;
  }

  read(place: Reference): number {
    const word = this.memory[this.addressOf(place)];
    if (!isStringBuffer(bufferOf(place))) return word;
    return (place & 1 ? word : word >> 8) & 0xff;
  }

  write(place: Reference, value: number): void {
    const { memory } = this;
    const address = this.addressOf(place);
    if (!isStringBuffer(bufferOf(place))) memory[address] = value;
    else if (place & 1) memory[address] = (memory[address] & 0xff00) | (value & 0xff);
    else memory[address] = (memory[address] & 0xff) | (value << 8);
  }

  /** Stores a whole word, counting the elements of a string buffer as words too. */
  writeWord(place: Reference, value: number): void {
    this.memory[this.addressOf(isStringBuffer(bufferOf(place)) ? place + (place & 0x7fff) : place)] = value;
  }

  /** The word that holds a variable or an element. Under NOCHECKS a stray element wraps within the buffer area. */
  addressOf(place: Reference): number {
    const buffer = bufferOf(place);
    if (buffer < 0) return place;
    const element = elementOf(place);
    if (element >= this.buffers.lengths[buffer]) this.check(place, 1);
    const offset =
      this.buffers.bases[buffer] - BUFFER_AREA + (isStringBuffer(buffer) ? element >> 1 : element);
    return BUFFER_AREA + (offset & (BUFFER_AREA_WORDS - 1));
  }

  exists(place: Reference): boolean {
    return bufferOf(place) < 0 || elementOf(place) < this.buffers.lengths[bufferOf(place)];
  }

  /** Requires `count` elements from a place on, unless NOCHECKS has run. */
  check(place: Reference, count: number): void {
    if (this.state.execution.flags.checks || bufferOf(place) < 0) this.require(place, count);
  }

  require(place: Reference, count: number): void {
    const buffer = bufferOf(place);
    if (buffer < 0) throw new Fault("notBuffer", "the NAME parameter must be given a buffer element here");
    const name = BUFFER_NAMES[buffer];
    const length = this.buffers.lengths[buffer];
    if (length === 0) throw new Fault("uninitialized", `no DB statement has declared ${name}`);
    const first = elementOf(place);
    if (first + count <= length) return;
    const stray = first < length ? first + count - 1 : signed(first);
    throw new Fault("bounds", `there is no ${name}(${stray}): it runs from 0 to ${length - 1}`);
  }

  baseOf(buffer: number): number {
    return this.buffers.bases[buffer] ?? BUFFER_AREA;
  }

  wordsOf(buffer: number): number {
    return wordsFor(buffer, this.buffers.lengths[buffer] ?? 0);
  }

  /** Declares a buffer, changes its length or (with 0) deletes it. Elements keep their values; new ones are 0. */
  declare(buffer: number, length: number): void {
    const { buffers, memory } = this;
    const old = this.wordsOf(buffer);
    const growth = wordsFor(buffer, length) - old;
    this.claim(growth, `${BUFFER_NAMES[buffer]} needs`);
    const top = BUFFER_AREA + buffers.used;
    const end = old > 0 ? buffers.bases[buffer] + old : top;
    this.moveSavedAddresses(end, growth);
    memory.copyWithin(end + growth, end, top);
    if (growth > 0) memory.fill(0, end, end + growth);
    else memory.fill(0, top + growth, top);
    for (let other = 0; other < BUFFER_NAMES.length; other++) {
      if (buffers.lengths[other] > 0 && buffers.bases[other] >= end) buffers.bases[other] += growth;
    }
    buffers.bases[buffer] = length > 0 ? end - old : BUFFER_AREA;
    buffers.lengths[buffer] = length;
    buffers.used += growth;
    if (length === 0 && !buffers.deleted.includes(buffer)) buffers.deleted.push(buffer);
    buffers.revision++;
    this.account();
  }

  /**
   * Requires room in the buffer area, which buffers share with the blocks of function calls. The statements are not
   * kept there, so a program of any length can have its buffers.
   */
  claim(words: number, who: string): void {
    if (words <= this.free()) return;
    throw new Fault("overflow", `${who} ${words} more words, and MAXMEMORY is ${this.maxMemory()}`);
  }

  /** Brings MAXMEMORY up to date. */
  account(): void {
    this.memory[MAXMEMORY] = this.maxMemory();
  }

  deleteBuffers(): void {
    const { buffers } = this;
    this.memory.fill(0, BUFFER_AREA);
    buffers.bases.fill(BUFFER_AREA);
    buffers.lengths.fill(0);
    buffers.used = 0;
    buffers.deleted = [];
    buffers.revision++;
    this.account();
  }

  /** It counts one word short, so that it is never negative. */
  private maxMemory(): number {
    return Math.max(0, this.free() - 1 - ((this.buffers.programBytes + 1) >> 1));
  }

  private free(): number {
    return BUFFER_AREA_WORDS - this.buffers.used - this.state.execution.blocks.length;
  }

  /** Channel programs hold the addresses of their results (8.2). One whose word is given up becomes 0. */
  private moveSavedAddresses(from: number, by: number): void {
    const { memory } = this;
    for (const { buffer } of this.state.execution.io.programs) {
      for (const at of savedAddresses(this, buffer)) {
        const address = memory[at] & 0xffff;
        if (address >= from) memory[at] = address + by;
        else if (address >= from + by) memory[at] = 0;
      }
    }
  }
}
