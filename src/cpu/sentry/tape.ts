/** The magnetic tape unit (appendix E). */
import { MICROSECOND } from "../../core/clock.ts";
import type { ClockState } from "../../core/state.ts";
import { fromWord, round, toWord } from "./float.ts";
import { packWords, trasciiName, unpackWords, WORD_BYTES } from "./packing.ts";
import { TerminalError } from "./terminal-errors.ts";

/** Frozen. A tape mark has no bytes. */
export interface TapeRecord {
  readonly bytes: Uint8Array;
  readonly isBad: boolean;
  /** How far along the tape it ends, in frames. */
  readonly end: number;
}

export const TAPE_CONDITIONS = ["ready", "protect", "dirty"] as const;

export interface TapeState {
  records: TapeRecord[];
  /** The index of the record that is next under the head. */
  position: number;
  isLoaded: boolean;
  /** "protect" is the controller's memory protect switch (E.2.4); with "dirty" heads every transfer fails. */
  condition: (typeof TAPE_CONDITIONS)[number];
  /** Data has been written since the last tape mark. */
  needsMark: boolean;
  writes: number;
}

/** Ours: a reel of 600 feet at 800 frames an inch and 25 inches a second, with four frames to a word. */
const REEL_FRAMES = 600 * 12 * 800;
const GAP_FRAMES = 600;
const FRAME_TIME = 50 * MICROSECOND;

const MIN_ELEMENTS = 7;
const HEADER_WORDS = 6;

export function newTape(records: TapeRecord[] = []): TapeState {
  return { records, position: 0, isLoaded: true, condition: "ready", needsMark: false, writes: 0 };
}

export const isMark = (record: TapeRecord): boolean => record.bytes.length === 0;

export function recordAfter(before: TapeRecord | undefined, bytes: Uint8Array, isBad = false): TapeRecord {
  const end = (before?.end ?? 0) + GAP_FRAMES + Math.ceil((4 * bytes.length) / WORD_BYTES);
  return Object.freeze({ bytes, isBad, end });
}

export class TapeUnit {
  private readonly tape: TapeState;
  private readonly clock: ClockState;

  constructor(tape: TapeState, clock: ClockState) {
    this.tape = tape;
    this.clock = clock;
  }

  /** An array data segment (figure E.1-1): a header with the name and the count, then the elements. */
  writeSegment(name: string, values: Float64Array): void {
    const { tape } = this;
    this.check(values);
    if (tape.condition === "dirty") {
      tape.position = tape.records.findLastIndex((record, at) => at < tape.position && isMark(record)) + 1;
      tape.needsMark = false;
      throw new TerminalError(33, "the data could not be written; the tape is back at the start of the file");
    }
    const header = packWords([...trasciiName(name), values.length, 0, 0, 0]);
    const data = packWords(Int32Array.from(values, toWord));
    if (recordAfter(recordAfter(tape.records[tape.position - 1], header), data).end > REEL_FRAMES) {
      Object.assign(tape, { position: 0, isLoaded: false, needsMark: false });
      throw new TerminalError(35, "the reel is full; it has been rewound and unloaded");
    }
    this.write(header);
    this.write(data);
    tape.needsMark = true;
  }

  /** Searches forward for a segment. Elements past its count keep their values. */
  readSegment(name: string, values: Float64Array): void {
    const { tape } = this;
    this.check(values);
    if (tape.condition === "protect") throw new TerminalError(37, "the memory protect switch is on");
    this.find(name);
    const record = tape.records[tape.position];
    this.moveTo(tape.position + 1);
    if (record.isBad || tape.condition === "dirty") {
      this.skip(1, "FILES");
      throw new TerminalError(31, `"${name}" could not be read; the tape is at the start of the next file`);
    }
    const words = unpackWords(record.bytes);
    if (words.length > values.length)
      throw new TerminalError(
        40,
        `"${name}" has ${words.length} elements, and the array only ${values.length}`,
      );
    values.set(words.map((word) => round(fromWord(word))));
  }

  writeMark(): void {
    this.write(new Uint8Array());
    this.tape.needsMark = false;
  }

  /** At a pause or the end of a test (E.1). */
  closeFile(): void {
    if (this.tape.needsMark) this.writeMark();
  }

  /** Moves over records or tape marks, backward for a negative count. False if the tape's end came first. */
  skip(count: number, unit: "RECS" | "FILES"): boolean {
    const { records } = this.tape;
    let [at, left] = [this.tape.position, Math.abs(count)];
    while (left > 0 && (count > 0 ? at < records.length : at > 0)) {
      const record = records[count > 0 ? at++ : --at];
      if (unit === "RECS" || isMark(record)) left--;
    }
    this.moveTo(at);
    return left === 0;
  }

  rewind(): void {
    Object.assign(this.tape, { position: 0, needsMark: false });
  }

  private check(values: Float64Array): void {
    if (!this.tape.isLoaded) throw new TerminalError(42, "no tape is loaded");
    if (values.length < MIN_ELEMENTS)
      throw new TerminalError(
        40,
        `an array on tape has at least ${MIN_ELEMENTS} elements, not ${values.length}`,
      );
  }

  private find(name: string): void {
    const { records, position } = this.tape;
    const wanted = packWords(trasciiName(name));
    for (let at = position; at + 1 < records.length; at++) {
      const { bytes } = records[at];
      if (
        bytes.length === HEADER_WORDS * WORD_BYTES &&
        wanted.every((byte, index) => byte === bytes[index])
      ) {
        this.moveTo(at + 1);
        return;
      }
    }
    this.moveTo(records.length);
    this.rewind();
    throw new TerminalError(36, `there is no "${name}" further on; the tape has been rewound`);
  }

  /** Whatever lay beyond is lost, as on any tape. */
  private write(bytes: Uint8Array): void {
    const { tape } = this;
    tape.records.length = tape.position;
    tape.records.push(recordAfter(tape.records.at(-1), bytes));
    tape.writes++;
    this.moveTo(tape.records.length);
  }

  private moveTo(position: number): void {
    const { tape } = this;
    const frames = (at: number): number => tape.records[at - 1]?.end ?? 0;
    this.clock.now += Math.abs(frames(position) - frames(tape.position)) * FRAME_TIME;
    tape.position = position;
    tape.needsMark = false;
  }
}
