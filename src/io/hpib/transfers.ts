/** The reads and writes of a channel program (9.7 to 9.17): they move bytes between memory and a bus. */
import { MICROSECOND } from "../../core/clock.ts";
import type { Buses } from "./buses.ts";
import { DATA, type Partner } from "./device.ts";
import {
  BURST,
  decodeTransfer,
  END_EACH_BURST,
  isDma,
  isRead,
  NO_ADDRESS_UPDATE,
  NO_UPDATE,
  RIGHT_BYTE,
  TRANSFER_WORDS,
  type Transfer,
} from "./instructions.ts";
import type { ChannelRun, UpdatedTransfer } from "./state.ts";

const BYTE_TIME = MICROSECOND;

export interface ChannelMemory {
  readonly memory: Int16Array;
  baseOf(buffer: number): number;
  /** 0 for a buffer that does not exist. */
  wordsOf(buffer: number): number;
}

/** The address of the next instruction. */
export const addressOf = (store: ChannelMemory, { buffer, start, place }: ChannelRun): number =>
  store.baseOf(buffer) + start + place;

/** Counted from the start of the buffer. */
const firstByte = ({ word, flags }: Transfer): number => 2 * word + (flags & RIGHT_BYTE ? 1 : 0);

export class Transfers {
  private readonly store: ChannelMemory;
  private readonly buses: Buses;

  constructor(store: ChannelMemory, buses: Buses) {
    this.store = store;
    this.buses = buses;
  }

  /** Carries out the instruction at `at`, which the run has just passed. Returns the buffer if it would overrun. */
  carryOut(run: ChannelRun, at: number, partner: Partner): number | undefined {
    const progress = this.progressOf(run, at);
    const transfer = this.decode(run, at);
    const { operation, modifier, flags, buffer } = transfer;
    const count = flags & BURST ? Math.min(transfer.count, transfer.burst) : transfer.count;
    const first = firstByte(transfer);
    const stride = flags & NO_ADDRESS_UPDATE ? 0 : 1;
    if (count > 0 && first + stride * (count - 1) >= 2 * this.store.wordsOf(buffer)) return buffer;
    const origin = 2 * this.store.baseOf(buffer) + first;
    const cells = Array.from({ length: count }, (_, n) => origin + stride * n);
    const moved = count === 0 ? 0 : this.move(run, cells, partner, transfer);
    run.transfer = transfer;
    run.at += moved * BYTE_TIME;
    // Data moves at the pace of the medium, while a command only sets the device to work.
    if (modifier === DATA) run.at = Math.max(run.at, partner.readyAt());
    if (!(flags & NO_UPDATE)) {
      progress.left = transfer.count - moved;
      progress.isOver = moved < count || progress.left === 0;
      this.update(at, progress.left, first + stride * moved);
    }
    if (moved < count) this.endChain(run, transfer);
    else if (isRead(operation) && moved === transfer.count) run.place += transfer.whenDone;
    return undefined;
  }

  /** A transfer that is over begins again when it is reached again, as the scope loop of 7.20 needs. */
  private progressOf({ updated, place }: ChannelRun, at: number): UpdatedTransfer {
    const transfer = decodeTransfer(this.store.memory, at);
    const earlier = updated.get(place - TRANSFER_WORDS);
    if (earlier?.left === transfer.count) {
      if (earlier.isOver) this.update(at, earlier.count, earlier.byte);
      return earlier;
    }
    const progress = {
      count: transfer.count,
      byte: firstByte(transfer),
      left: transfer.count,
      isOver: false,
    };
    updated.set(place - TRANSFER_WORDS, progress);
    return progress;
  }

  /** A DMA instruction has no modifier but the secondary address that CHP may have sent. */
  private decode({ unit }: ChannelRun, at: number): Transfer {
    const transfer = decodeTransfer(this.store.memory, at);
    return isDma(transfer.operation) ? { ...transfer, modifier: this.buses.modifier(unit) } : transfer;
  }

  /** A read that the device ends early takes the rest of its chain with it, and goes on as the last link would. */
  private endChain(run: ChannelRun, first: Transfer): void {
    let link = first;
    while (link.links > 0 && run.place + TRANSFER_WORDS <= run.length) {
      const next = decodeTransfer(this.store.memory, addressOf(this.store, run));
      if (next.operation !== first.operation) break;
      run.place += TRANSFER_WORDS;
      link = next;
    }
    run.place += link.whenDone;
  }

  /** A cell is the address of a byte: twice that of its word, and one more for the right byte. */
  private move(run: ChannelRun, cells: readonly number[], partner: Partner, transfer: Transfer): number {
    const { operation, modifier, links, count, flags } = transfer;
    const endsChain = links === 0 && cells.length === count;
    if (isRead(operation)) {
      const bytes = partner.talk(modifier, cells.length, endsChain, run.at);
      this.deposit(cells, bytes);
      this.buses.trace(run.unit, `READ ${modifier}`, bytes);
      return bytes.length;
    }
    const { memory } = this.store;
    const bytes = Uint8Array.from(cells, (cell) => memory[cell >> 1] >> (cell & 1 ? 0 : 8));
    partner.listen(modifier, bytes, endsChain || (flags & END_EACH_BURST) !== 0, run.at);
    this.buses.trace(run.unit, `WRITE ${modifier}`, bytes);
    return bytes.length;
  }

  private deposit(cells: readonly number[], bytes: ArrayLike<number>): void {
    const { memory } = this.store;
    for (let n = 0; n < bytes.length; n++) {
      const word = cells[n] >> 1;
      memory[word] =
        cells[n] & 1 ? (memory[word] & 0xff00) | bytes[n] : (memory[word] & 0xff) | (bytes[n] << 8);
    }
  }

  /** Words 2, 4 and 5 (8.19). */
  private update(at: number, count: number, byte: number): void {
    const { memory } = this.store;
    memory[at + 1] = count;
    memory[at + 3] = (memory[at + 3] & ~RIGHT_BYTE) | (byte & 1 ? RIGHT_BYTE : 0);
    memory[at + 4] = byte >> 1;
  }
}
