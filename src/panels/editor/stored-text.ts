/** A text file as it is stored, so that an edited text can go back with nothing else about it changed. */
import { type Encoding, encodingOf, UTF_8 } from "../../core/encoding.ts";
import { align } from "./alignment.ts";

/** What a punch adds, and the source reader drops. */
const FILL = "\0\x7f";
const FILL_CODES = new RegExp(`[${FILL}]`, "g");
const LEADER = new RegExp(`^[\ufeff${FILL}]*`);
/** The line ends of `sourceFromText`, so that the editor's rows are the compiler's lines. */
const LINE_END = new RegExp(`((?:\r[${FILL}]*){0,2}[\n\u0085\u2028\u2029]|\r)`);
const END_MARK = "\x1a";
const NOT_BLANK = new RegExp(`[^\\s${FILL}${END_MARK}]`);

interface StoredLine {
  readonly text: string;
  readonly bytes: Uint8Array;
  /** Empty for a last line that has none. */
  readonly end: Uint8Array;
}

export class StoredText {
  readonly encoding: Encoding;
  /** Every line ends with `\n`. */
  readonly text: string;
  private readonly bytes: Uint8Array;
  private readonly lines: StoredLine[] = [];
  /** A byte-order mark or a tape's leader; a trailer or a Ctrl-Z. */
  private readonly head: Uint8Array;
  private readonly tail: Uint8Array;

  constructor(bytes: Uint8Array, encoding = encodingOf(bytes)) {
    this.bytes = bytes;
    this.encoding = encoding;
    let at = 0;
    const take = (characters: string): Uint8Array => {
      const from = at;
      at += encoding.size(characters);
      return bytes.subarray(from, at);
    };
    const whole = encoding.decode(bytes);
    const leader = LEADER.exec(whole)?.[0] ?? "";
    this.head = take(leader);
    const parts = withoutTrailer(whole.slice(leader.length)).split(LINE_END);
    for (let index = 0; index < parts.length; index += 2) {
      const [line, end = ""] = [parts[index], parts[index + 1]];
      if (line + end !== "")
        this.lines.push({ text: line.replace(FILL_CODES, ""), bytes: take(line), end: take(end) });
    }
    this.tail = bytes.subarray(at);
    this.text = this.lines.map(({ text }) => `${text}\n`).join("");
  }

  /** The same file, line ends and all, in the encoding that holds any character. */
  inUtf8(): StoredText {
    return new StoredText(UTF_8.encode(this.encoding.decode(this.bytes)), UTF_8);
  }

  /** The file's bytes with this text, whose lines all end with `\n`, in the place of its own. */
  rewritten(text: string): Uint8Array {
    const wanted = text.split("\n").slice(0, -1);
    const usualEnd = this.usualEnd();
    const endsOpen = this.lines.at(-1)?.end.length === 0;
    let before: Uint8Array = new Uint8Array();
    const parts = this.originsOf(wanted).flatMap((old, row) => {
      const line = wanted[row];
      const own = old?.end.length ? old.end : usualEnd;
      // In a file of mixed line ends, an empty line could vanish into the CR before it.
      const end = line === "" && this.areOneEnd(before, own) ? before : own;
      before = end;
      const isOpen = endsOpen && row === wanted.length - 1 && line !== "";
      return [old?.text === line ? old.bytes : this.encoding.encode(line), ...(isOpen ? [] : [end])];
    });
    return Buffer.concat([this.head, ...parts, this.tail]);
  }

  /** For each line, the stored one that it is, or that it has taken the place of. */
  private originsOf(wanted: readonly string[]): (StoredLine | undefined)[] {
    const { lines } = this;
    const rows = align(
      wanted,
      lines.map(({ text }) => text),
    );
    const isKept = (row: number): boolean => lines[rows[row]]?.text === wanted[row];
    // A line that was moved, or that has twins, is known by its text.
    const kept = new Set(rows.filter((_, row) => isKept(row)));
    const spare = new Map<string, StoredLine[]>();
    for (let at = lines.length - 1; at >= 0; at--) {
      const twins = spare.get(lines[at].text) ?? [];
      if (!kept.has(at)) twins.push(lines[at]);
      spare.set(lines[at].text, twins);
    }
    return wanted.map((line, row) => (isKept(row) ? undefined : spare.get(line)?.pop()) ?? lines[rows[row]]);
  }

  private areOneEnd(first: Uint8Array, second: Uint8Array): boolean {
    const both = this.encoding.decode(Buffer.concat([first, second]));
    return first.length > 0 && LINE_END.exec(both)?.[0] === both;
  }

  private usualEnd(): Uint8Array {
    const counts = new Map<string, number>();
    let usual = { end: this.encoding.encode("\n"), count: 0 };
    for (const { end } of this.lines) {
      const count = (counts.get(end.join()) ?? 0) + 1;
      counts.set(end.join(), count);
      if (end.length > 0 && count > usual.count) usual = { end, count };
    }
    return usual.end;
  }
}

function withoutTrailer(text: string): string {
  const mark = text.indexOf(END_MARK);
  let length = mark >= 0 && !NOT_BLANK.test(text.slice(mark)) ? mark : text.length;
  while (length > 0 && FILL.includes(text[length - 1])) length--;
  return text.slice(0, length);
}
