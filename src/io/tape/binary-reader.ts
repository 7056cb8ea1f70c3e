/** Reads BIN and RIM tapes. Nothing is stored here, so a refused tape leaves core as it was. */
import { MIB } from "../../core/limits.ts";
import { octal } from "../../core/numbers.ts";
import type { CoreWord } from "./bin-punch.ts";

export interface TapeContents {
  readonly words: readonly CoreWord[];
  /** Why the tape is refused, with the offset. There are then no words. */
  readonly fault?: string;
  /** What was passed over. */
  readonly remarks: readonly string[];
  /** The offset after the last trailer that was read. */
  readonly end: number;
}

const LEADER = 0o200;
const RUBOUT = 0o377;
const ORIGIN = 0o100;
const FIELD_SETTING = 0o300;
const SHORTEST_LEADER = 8;
/** Enough to fill all of core more than a hundred times. */
const LONGEST_TAPE = 8 * MIB;

/** The words between a leader and a trailer: each has its first frame's marks, its field and its offset. */
interface Section {
  readonly pairs: { readonly frames: number; readonly field: number; readonly offset: number }[];
  readonly end: number;
  readonly field: number;
  readonly flaw?: "truncated" | "malformed";
}

const at = (offset: number, cause: string): string => `at byte ${offset}: ${cause}`;
const isOrigin = (frames: number): boolean => frames >> 8 >= ORIGIN;
const wordOf = (frames: number): number => ((frames >> 2) & 0o7700) | (frames & 0o77);

/** Loads into `field` until the tape has a field setting. With `firstOnly`, stops at the first trailer, as DEC's loader does. */
export function readBin(bytes: Uint8Array, field = 0, firstOnly = false): TapeContents {
  return readTape(bytes, field, binWords, firstOnly);
}

export function readRim(bytes: Uint8Array): TapeContents {
  return readTape(withRimTrailer(bytes), 0, rimWords, false);
}

/** The RIM loader never stops, so some tapes just run out into blank tape, and some files have no leader or trailer. */
function withRimTrailer(bytes: Uint8Array): Uint8Array {
  const start = afterLeader(bytes, 0);
  let end = start;
  while (
    bytes[end] >> 6 === 1 &&
    bytes[end + 1] < ORIGIN &&
    bytes[end + 2] < ORIGIN &&
    bytes[end + 3] < ORIGIN
  )
    end += 4;
  const isBare = start === 0 && end === bytes.length;
  const runsOut =
    bytes.subarray(end, end + SHORTEST_LEADER).filter((frame) => frame === 0).length === SHORTEST_LEADER;
  if (end === start || !(isBare || runsOut)) return bytes;
  return Buffer.concat([bytes.subarray(0, end), Uint8Array.of(LEADER), bytes.subarray(end + 1)]);
}

function readTape(
  bytes: Uint8Array,
  firstField: number,
  decode: (section: Section, words: CoreWord[]) => string | undefined,
  firstOnly: boolean,
): TapeContents {
  const refuse = (fault: string): TapeContents => ({ words: [], fault, remarks: [], end: bytes.length });
  if (bytes.length > LONGEST_TAPE)
    return refuse(at(LONGEST_TAPE, "the tape is longer than the limit of 8 MiB"));
  if (isText(bytes)) return refuse(at(0, "this is a text file, not a binary tape"));
  const words: CoreWord[] = [];
  const stored = new Map<number, number>();
  const title = titleLength(bytes);
  const remarks = title > 0 ? [`the ${title} bytes before the leader were left unread`] : [];
  let [end, field] = [title, firstField];
  for (let isFirst = true; isFirst || !firstOnly; isFirst = false) {
    const start = afterLeader(bytes, end);
    if (start === bytes.length && isFirst) return refuse(at(start, "the tape has nothing on it but leader"));
    if (start === bytes.length) break;
    const section = readSection(bytes, start, field);
    const loaded = words.length;
    const begins = section.pairs.length > 0 && isOrigin(section.pairs[0].frames);
    if (!isFirst && (!begins || bytes[start - 1] === 0 || section.flaw === "malformed")) {
      remarks.push(
        `the ${bytes.length - start} bytes from byte ${start}, after the trailer, were left unread`,
      );
      break;
    }
    const fault =
      flawOf(bytes, section) ??
      (begins ? decode(section, words) : at(start, "the tape does not begin with an origin"));
    if (fault) return refuse(fault);
    if (overlays(words, loaded, stored)) {
      remarks.push(
        `the section from byte ${start} overwrites an earlier one, and was left unread; LOAD can read it from R:`,
      );
      words.length = loaded;
      break;
    }
    [end, field] = [section.end, section.field];
  }
  while (bytes[end] === LEADER) end++;
  return { words, remarks, end };
}

/** DEC's loader stopped at each trailer, so tapes such as FOCAL's end with an overlay that the operator could skip. */
function overlays(words: readonly CoreWord[], from: number, earlier: Map<number, number>): boolean {
  const section = words.slice(from);
  if (section.some(({ address, value }) => (earlier.get(address) ?? value) !== value)) return true;
  for (const { address, value } of section) earlier.set(address, value);
  return false;
}

function isText(bytes: Uint8Array): boolean {
  const prints = (byte: number): boolean => byte >= 0o40 || (byte >= 0o11 && byte <= 0o15);
  return (
    bytes.length > 0 && bytes.every(prints) && !Buffer.from(bytes).includes(Buffer.from([LEADER, LEADER]))
  );
}

/** Some tapes begin with a title punched to be read by eye. The operator would put the leader under the lamp. */
function titleLength(bytes: Uint8Array): number {
  const first = bytes.findIndex((byte) => byte !== 0);
  if (first < 0 || bytes[first] === LEADER || bytes[first] === RUBOUT) return 0;
  const leader = Buffer.from(bytes).indexOf(Buffer.alloc(SHORTEST_LEADER, LEADER));
  const { pairs, flaw, end } = readSection(bytes, first, 0);
  const origins = pairs.map(({ frames }) => isOrigin(frames));
  const isProgram = !flaw && origins[0] && origins.includes(false) && end === leader;
  return leader < 0 || isProgram || afterLeader(bytes, leader) === bytes.length ? 0 : leader;
}

/** The loader ignores everything from one rubout to the next: assemblers punched their messages there. */
function afterRubouts(bytes: Uint8Array, from: number): number {
  const closing = bytes.indexOf(RUBOUT, from + 1);
  return closing < 0 ? from : closing + 1;
}

function afterLeader(bytes: Uint8Array, from: number): number {
  let offset = from;
  for (;;) {
    while (bytes[offset] === LEADER || bytes[offset] === 0) offset++;
    const next = bytes[offset] === RUBOUT && bytes[offset - 1] !== 0 ? afterRubouts(bytes, offset) : offset;
    if (next === offset) return offset;
    offset = next;
  }
}

function readSection(bytes: Uint8Array, start: number, firstField: number): Section {
  const pairs: Section["pairs"] = [];
  let field = firstField;
  for (let offset = start; ; ) {
    const frame = bytes[offset];
    if (frame === LEADER) return { pairs, field, end: offset };
    if (offset + 1 >= bytes.length) return { pairs, field, end: bytes.length, flaw: "truncated" };
    if (frame === RUBOUT && afterRubouts(bytes, offset) > offset) offset = afterRubouts(bytes, offset);
    else if ((frame & 0o307) === FIELD_SETTING) {
      field = (frame >> 3) & 7;
      offset++;
    } else if (frame > LEADER || bytes[offset + 1] >= ORIGIN) {
      return { pairs, field, end: frame > LEADER ? offset : offset + 1, flaw: "malformed" };
    } else {
      pairs.push({ frames: (frame << 8) | bytes[offset + 1], field, offset });
      offset += 2;
    }
  }
}

function flawOf(bytes: Uint8Array, { flaw, end }: Section): string | undefined {
  if (flaw === "truncated") return at(end, "the tape is truncated: it ends before its trailer");
  return (
    flaw &&
    at(end, `the frame ${octal(bytes[end], 3)} cannot stand here: the tape is damaged, or no binary tape`)
  );
}

function binWords({ pairs }: Section, words: CoreWord[]): string | undefined {
  const last = pairs[pairs.length - 1];
  let [sum, location] = [0, 0];
  for (const { frames, field } of pairs.slice(0, -1)) {
    sum = (sum + (frames >> 8) + (frames & 0o377)) & 0o7777;
    if (isOrigin(frames)) location = wordOf(frames);
    else words.push({ address: (field << 12) | (location++ & 0o7777), value: wordOf(frames) });
  }
  const punched = wordOf(last.frames);
  // PAL-8 lets the carry out of its sum into the origin's channel, and the loader does not look there.
  if (punched === sum && pairs.length > 1) return undefined;
  if (isOrigin(last.frames)) return at(last.offset, "the tape is truncated: it has no checksum");
  return at(
    last.offset,
    `wrong checksum: the tape says ${octal(punched, 4)}, and its frames add up to ${octal(sum, 4)}`,
  );
}

/** A RIM tape has an address before every word, and no checksum. */
function rimWords({ pairs, end }: Section, words: CoreWord[]): string | undefined {
  const stray = pairs.find(({ frames }, index) => isOrigin(frames) !== (index % 2 === 0));
  // DEC's assemblers punched a checksum after a RIM tape's last word too.
  if (stray && (stray !== pairs.at(-1) || isOrigin(stray.frames)))
    return at(stray.offset, "addresses and words do not alternate, so this is no RIM tape");
  if (!stray && pairs.length % 2 === 1) return at(end, "the tape is truncated: its last address has no word");
  for (let index = 0; index + 1 < pairs.length; index += 2) {
    const { field, frames } = pairs[index];
    words.push({ address: (field << 12) | wordOf(frames), value: wordOf(pairs[index + 1].frames) });
  }
  return undefined;
}
