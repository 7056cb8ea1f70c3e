/** A library tape (7.5) as GENDAC meets it: words, origins and field settings, one after another. */
import { octal } from "../../../../core/numbers.ts";
import { FIELD_SETTING, LEADER, ORIGIN, type TapeItem } from "../../../../io/tape/bin-punch.ts";
import { CannotContinue, NOTES } from "./errors.ts";

/** The origins that are codes (7.4.1). All but the first and the last take a digit. */
export const CONTROL = {
  GROUP: 0o7600,
  OLDMOD: 0o7610,
  NEWMOD: 0o7620,
  CALMOD: 0o7630,
  ENTRY: 0o7640,
  CODE: 0o7650,
  FIXUP: 0o7660,
  ENDGRP: 0o7777,
} as const;

/** Ours: the next word names a routine of the standard library, whose code is in the Executive already. */
export const STANDARD_ROUTINE = 0o7670;

const RUBOUT = 0o377;
const LONGEST_TEXT = 256;
/** A library could fill core and the disk with far less. */
const MOST_ITEMS = 1 << 20;

export interface Item extends Omit<TapeItem, "kind"> {
  /** "blank" is the end of the frames, and "garbage" a frame that cannot stand there. */
  readonly kind: TapeItem["kind"] | "trailer" | "blank" | "garbage";
  readonly frame: number;
  /** Of a word: how many came before it. */
  readonly index?: number;
}

export const isBlank = (frame: number): boolean => frame === 0 || frame === LEADER;

function itemsOf(frames: Uint8Array): Item[] {
  const items: Item[] = [];
  for (let frame = 0, index = 0; items.length < MOST_ITEMS; ) {
    const [first, second] = [frames[frame], frames[frame + 1]];
    const closing = first === RUBOUT ? frames.indexOf(RUBOUT, frame + 1) : -1;
    if (closing >= 0) frame = closing + 1;
    else if (items.length === 0 && isBlank(first)) frame++;
    else if (first === LEADER) return [...items, { kind: "trailer", value: 0, frame }];
    else if (second === undefined) return [...items, { kind: "blank", value: 0, frame: frames.length }];
    else if ((first & 0o307) === FIELD_SETTING)
      items.push({ kind: "field", value: (first >> 3) & 7, frame: frame++ });
    else if (first > LEADER || second >= ORIGIN) return [...items, { kind: "garbage", value: first, frame }];
    else {
      const value = ((first & 0o77) << 6) | second;
      items.push(
        first & ORIGIN ? { kind: "origin", value, frame } : { kind: "word", value, frame, index: index++ },
      );
      frame += 2;
    }
  }
  return [...items, { kind: "garbage", value: 0, frame: items[MOST_ITEMS - 1].frame }];
}

/**
 * palbart ends an origin at a blank, and punches `*NEWMOD 4` as `*7620` and a word 4. What follows the word tells it
 * from a count or an empty text.
 */
function isStrayDigit([code, digit, next, then]: readonly (Item | undefined)[]): boolean {
  if (code?.kind !== "origin" || digit?.kind !== "word" || digit.value > 7 || code.value & 7) return false;
  if (code.value >= CONTROL.ENTRY) return code.value <= CONTROL.FIXUP && next?.kind === "word";
  if (code.value < CONTROL.OLDMOD) return false;
  if (digit.value === 0 || digit.value === 7)
    return next?.kind === "word" && then?.kind === (digit.value ? "word" : "origin");
  return digit.value < 4 ? next?.kind === "field" : next?.kind === "origin" && next.value < CONTROL.GROUP;
}

function withDigitsJoined(items: readonly Item[]): Item[] {
  const joined: Item[] = [];
  for (let at = 0; at < items.length; at++) {
    const item = items[at];
    const hasDigit = item.kind === "origin" && isStrayDigit(items.slice(at, at + 4));
    joined.push(hasDigit ? { ...item, value: item.value | items[++at].value } : item);
  }
  return joined;
}

const sumOf = ({ kind, value }: Item): number =>
  kind === "field" ? 0 : (kind === "origin" ? ORIGIN : 0) + (value >> 6) + (value & 0o77);

export class LibraryTape {
  private readonly items: Item[];
  private readonly isInReader: boolean;
  /** What the checksum is out by. */
  private readonly difference: number = 0;
  private at = 0;

  constructor(frames: Uint8Array, isInReader: boolean) {
    const items = itemsOf(frames);
    if (items.at(-1)?.kind === "trailer") {
      const [checksum] = items.splice(-2, 1);
      this.difference = (items.reduce((sum, item) => sum + sumOf(item), 0) - checksum.value) & 0o7777;
    }
    this.items = withDigitsJoined(items);
    this.isInReader = isInReader;
  }

  /** Damage is reported as it is reached, as a reader would find it. */
  get next(): Item {
    const item = this.items[this.at];
    if (item.kind === "blank") this.fail(this.isInReader ? 10 : 11, "the tape runs out before its trailer");
    if (item.kind === "garbage") this.fail(11, "the frames here are not those of a binary tape");
    if (item.kind === "trailer" && this.difference !== 0)
      throw new CannotContinue(
        `CHECKSUM ERROR ${octal(this.difference, 4)}`,
        "the tape is damaged, or cut short",
      );
    return item;
  }

  take(): Item {
    const { next } = this;
    if (next.kind !== "trailer") this.at++;
    return next;
  }

  /** The digit of the next item, if it is that code. */
  digitOf(control: number): number | undefined {
    const { kind, value } = this.next;
    const digit = value - control;
    const digits = control === CONTROL.GROUP || control === CONTROL.ENDGRP ? 1 : 8;
    return kind === "origin" && digit >= 0 && digit < digits ? digit : undefined;
  }

  sees(control: number): boolean {
    return this.digitOf(control) !== undefined;
  }

  get seesControl(): boolean {
    return this.next.kind === "origin" && this.next.value >= CONTROL.GROUP;
  }

  /** An origin that is an address, if one is next. */
  takeAddress(): number | undefined {
    return this.next.kind === "origin" && !this.seesControl ? this.take().value : undefined;
  }

  /** Most assemblers punch *200 after every FIELD, unasked. */
  takeField(): number {
    const { value } = this.take();
    if (this.next.kind === "origin" && this.next.value === 0o200) this.at++;
    return value;
  }

  word(what: string): number {
    return this.next.kind === "word" ? this.take().value : this.fail(12, `${what} should come here`);
  }

  /** Six-bit characters up to a zero, as TEXT packs them. */
  text(what: string): string {
    for (let text = ""; text.length < LONGEST_TEXT; ) {
      const word = this.word(what);
      for (const code of [word >> 6, word & 0o77]) {
        if (code === 0) return text;
        text += String.fromCharCode(code < 0o40 ? code + 0o100 : code);
      }
    }
    return this.fail(11, `${what} has no end`);
  }

  /** Passes over the rest of a group or a call-up module, as far as its *7777. */
  skip(): void {
    while (!this.sees(CONTROL.ENDGRP)) {
      if (this.take().kind === "trailer") this.fail(11, "the tape ends with no *7777 after its last module");
    }
  }

  /** An error of Table G-1. The "debug" number is the frame's. */
  fail(code: number, cause: string, ac?: number): never {
    const { kind, value, frame } = this.items[this.at];
    const origin = value === CONTROL.ENDGRP ? 4 : 2;
    const found = { word: 1, origin, field: 3, trailer: 0, blank: 0, garbage: 1 }[kind];
    const [accumulator, debug] = [octal(ac ?? value, 4), octal(frame & 0o7777, 4)];
    const data = [
      ...(NOTES.B.includes(code) ? [found] : []),
      ...(NOTES.C.includes(code) ? [debug] : []),
      ...(Object.values(NOTES).flat().includes(code) ? [accumulator] : []),
      debug,
    ];
    throw new CannotContinue(`ERROR ${code} (${data.join(" ")})`, `frame ${frame}: ${cause}`);
  }
}
