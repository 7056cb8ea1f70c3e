/** .HEADER (3.3.1), and the picture (3.3.2) and declarative (3.3.3) .FORMAT statements. */
import type { FixedField } from "../../cpu/indac/fields.ts";
import { type Ending, encodeFormat, type Format, type FormatElement } from "../../cpu/indac/format-driver.ts";
import { FIELD_WORDS } from "../../cpu/indac/job.ts";
import type { Parse, Tagged } from "./context.ts";
import { type Cursor, STRAY } from "./cursor.ts";
import { SegmentFull } from "./segment.ts";

const MAX_DIGITS = 15;
const MAX_REPEATS = 2047;
/** A whole field of core holds no more. */
const MAX_TEXT = 2 * FIELD_WORDS;

function define(parse: Parse, kind: "FORMAT" | "HEADER", read: (cursor: Cursor) => Format): void {
  const { c, cursor, tag } = parse;
  const { segment } = c;
  const tagged: Tagged = { kind, label: { name: `#${tag}` } };
  c.defineTag(parse, tagged);
  const words = encodeFormat(read(cursor));
  tagged.label = segment.pooled(`#${tag}`, () => segment.emitAll(words, `#${tag} ${kind}`));
}

export const headerStatement = (parse: Parse): void => define(parse, "HEADER", header);
export const formatStatement = (parse: Parse): void =>
  define(parse, "FORMAT", (cursor) => (cursor.take("(") ? declarative(cursor) : picture(cursor)));

/** The text from the cursor to an offset, which must be something that a Teletype can be sent. */
function textUpTo(cursor: Cursor, end: number, code: string): FormatElement {
  const text = cursor.text.slice(cursor.at, end);
  if (text.length > MAX_TEXT) throw new SegmentFull();
  if (STRAY.test(text)) cursor.fail(code, "the text cannot be printed");
  cursor.at = end;
  return { kind: "text", text };
}

function header(cursor: Cursor): Format {
  if (!cursor.take("\n") && !cursor.atEnd) cursor.fail("90", "the text of a .HEADER starts on the next line");
  return { elements: [textUpTo(cursor, cursor.text.length, "43")], ending: "newLine" };
}

function quoted(cursor: Cursor, code: string): FormatElement {
  const end = cursor.text.indexOf('"', cursor.at + 1);
  if (end < 0) cursor.fail(code, "this text has no closing quotation mark");
  cursor.at++;
  const element = textUpTo(cursor, end, code);
  cursor.at++;
  return element;
}

function fixedField(cursor: Cursor, field: FixedField, at: number): FormatElement {
  if (field.whole + field.decimals > MAX_DIGITS)
    cursor.fail("88", `a field has at most ${MAX_DIGITS} digits`, at);
  return { kind: "fixed", field };
}

/** Collects elements, with repeat groups one deep. */
class Elements {
  readonly list: FormatElement[] = [];
  private readonly cursor: Cursor;
  private readonly code: string;
  private size = 0;
  private group: { readonly index: number; readonly times: number; readonly at: number } | undefined;

  constructor(cursor: Cursor, code: string) {
    this.cursor = cursor;
    this.code = code;
  }

  get inGroup(): boolean {
    return this.group !== undefined;
  }

  add(element: FormatElement, times = 1): void {
    this.size += element.kind === "text" ? element.text.length : 0;
    if (this.size + this.list.length > MAX_TEXT) throw new SegmentFull();
    if (times > 1 && !this.group) this.list.push({ kind: "repeat", times, length: 1 }, element);
    else for (let count = 0; count < times; count++) this.list.push(element);
  }

  count(digits: string, at: number): number {
    const times = Number(digits || 1);
    return times >= 1 && times <= MAX_REPEATS
      ? times
      : this.cursor.fail(this.code, `a count is from 1 to ${MAX_REPEATS}`, at);
  }

  open(digits: string, at: number): void {
    if (this.group) this.cursor.fail(this.code, "a repeat group cannot hold another", at);
    this.group = { index: this.list.length, times: this.count(digits, at), at };
  }

  close(): void {
    const { index = 0, times = 1 } = this.group ?? {};
    this.list.splice(index, 0, { kind: "repeat", times, length: this.list.length - index });
    this.group = undefined;
  }

  requireClosed(): void {
    if (this.group) this.cursor.fail("97", "this repeat group has no ')'", this.group.at);
  }
}

const PICTURE_ELEMENT = /([ \t]+)|(\d+)[ \t]*\(|(S?)([X.]+)|/y;

/** Blanks are part of a picture, so this reads without the cursor's skipping. */
function picture(cursor: Cursor): Format {
  if (!cursor.take("\n")) cursor.expected("43", "'(', or a picture on the next line");
  const elements = new Elements(cursor, "43");
  const { text } = cursor;
  // The first picture of 3.3 ends with a quotation mark that opens nothing.
  const end =
    text.trimEnd().endsWith('"') && text.split('"').length % 2 === 0 ? text.lastIndexOf('"') : text.length;
  while (cursor.at < end) {
    const { at } = cursor;
    PICTURE_ELEMENT.lastIndex = at;
    const [found, blanks, times, sign, digits] = PICTURE_ELEMENT.exec(text) ?? [""];
    cursor.at += found.length;
    if (blanks) elements.add({ kind: "text", text: blanks });
    else if (times) elements.open(times, at);
    else if (digits) elements.add(pictureField(cursor, sign === "S", digits, at));
    else if (text[at] === '"') elements.add(quoted(cursor, "43"));
    else if (elements.inGroup && cursor.take(")")) elements.close();
    else if (text[at] === "_") cursor.fail("43", "type a blank here: 3.3.2 prints _ for one");
    else cursor.expected("43", "S, X, a repeat group, or text in quotation marks");
  }
  elements.requireClosed();
  return { elements: elements.list, ending: "newLine" };
}

function pictureField(cursor: Cursor, hasSign: boolean, digits: string, at: number): FormatElement {
  const [whole, decimals, extra] = digits.split(".");
  if (extra !== undefined || digits === ".") cursor.fail("91", "this decimal point belongs to no number", at);
  return fixedField(
    cursor,
    { hasSign, hasPoint: decimals !== undefined, whole: whole.length, decimals: decimals?.length ?? 0 },
    at,
  );
}

/** The examples of 3.8.3 have a quotation mark before their `?`. */
const ENDING = /(?:"(?=\?\)[ \t]*$))?([$?])/y;
/** The listing in 5.3.3 has a zero for O. */
const SPECIFICATION = /0(?=[ \t]*[,)/$?"])|(\d*)[ \t]*([(EOWX/#]|[FR](?:[ \t]*[\d.])*)/y;

const SPECIFICATIONS: Readonly<Record<string, FormatElement>> = {
  E: { kind: "exponential" },
  O: { kind: "octal" },
  W: { kind: "word" },
  "/": { kind: "text", text: "\n" },
  "#": { kind: "text", text: "\r" },
};

function declarative(cursor: Cursor): Format {
  const elements = new Elements(cursor, "45");
  let ending: Ending = "newLine";
  let hadGroup = false;
  while (cursor.next !== ")" || elements.inGroup) {
    if (cursor.atEnd) {
      elements.requireClosed();
      cursor.expected(hadGroup ? "97" : "45", "the closing ')'");
    }
    const last = cursor.match(ENDING)?.[1];
    if (last) {
      ending = last === "$" ? "stay" : "operator";
      if (cursor.next !== ")" || elements.inGroup)
        cursor.expected("45", `the statement's closing ')' after ${last}`);
    } else if (cursor.take(")")) elements.close();
    else if (cursor.next === '"') elements.add(quoted(cursor, "45"));
    else if (!cursor.take(",")) specification(cursor, elements);
    hadGroup ||= elements.inGroup;
  }
  cursor.take(")");
  cursor.end();
  return { elements: elements.list, ending };
}

function specification(cursor: Cursor, elements: Elements): void {
  const at = cursor.here();
  const [, digits = "", control = "O"] =
    cursor.match(SPECIFICATION) ?? cursor.expected("45", "F, R, E, O, X, W, /, #, $, ? or text");
  if (control === "(") elements.open(digits, at);
  else if (control === "X") elements.add({ kind: "text", text: " ".repeat(elements.count(digits, at)) });
  else
    elements.add(
      SPECIFICATIONS[control] ?? declaredField(cursor, control.replace(/\s/g, ""), at),
      elements.count(digits, at),
    );
}

/** The width counts the period even when there are no decimals to print one for: R3.0 is two columns (3.3). */
function declaredField(cursor: Cursor, text: string, at: number): FormatElement {
  if (text.split(".").length > 2) cursor.fail("91", "a field has one decimal point", at);
  const [width, decimals] =
    /^[FR](\d+)\.(\d+)$/.exec(text)?.slice(1).map(Number) ??
    cursor.fail("45", `write the field as ${text[0]}w.d`, at);
  const hasSign = text[0] === "F";
  const whole = width - decimals - (hasSign ? 2 : 1);
  if (width > MAX_DIGITS + 2 || decimals > MAX_DIGITS)
    cursor.fail("88", `a field has at most ${MAX_DIGITS} digits`, at);
  if (whole < 0 || whole + decimals === 0)
    cursor.fail("45", `${text} is too narrow: the width counts the sign and the period`, at);
  return fixedField(cursor, { hasSign, hasPoint: decimals > 0, whole, decimals }, at);
}
