/** Messages and logs (3.3): a data list and a format driver become the frames that a device is sent. */
import { octal } from "../../../core/numbers.ts";
import { ERROR, ExecutiveError, sysout } from "../errors.ts";
import { exponential, fixed } from "../fields.ts";
import { decodeFormat, type Ending, type FormatElement } from "../format-driver.ts";
import type { Processor } from "../processor.ts";
import { NONE } from "../state.ts";
import { type Element, elementsOf, type IoRequest } from "./request.ts";

export interface Output {
  /** Eight bits each: ASCII with the top bit set, or the low bits of a W field's word. */
  readonly frames: readonly number[];
  readonly ending: Ending;
}

const UNFORMATTED_PER_LINE = 16;
const MAX_FRAMES = 1 << 17;

class Printer {
  readonly frames: number[] = [];
  /** How much of the data list has been used. */
  taken = 0;
  readonly data: readonly Element[];
  private readonly p: Processor;
  private work = 0;

  constructor(p: Processor, request: IoRequest) {
    this.p = p;
    this.data = elementsOf(request.items);
  }

  text(text: string): void {
    this.work += text.length + 1;
    if (this.work > MAX_FRAMES) sysout("the message is too long for one SEND");
    for (const character of text) {
      if (character === "\n") this.frames.push(0o215);
      this.frames.push(character.charCodeAt(0) | 0o200);
    }
  }

  unformatted(): void {
    for (const [index, { address, real }] of this.data.entries()) {
      if (index > 0) this.text(index % UNFORMATTED_PER_LINE === 0 ? "\n" : " ");
      this.text(exponential(this.p.read(address, real)));
    }
  }

  /** Once through a format, stopping at the first field that has no data. */
  pass(elements: readonly FormatElement[]): void {
    for (let at = 0; at < elements.length; at++) {
      const element = elements[at];
      const group = element.kind === "repeat" ? elements.slice(at + 1, at + 1 + element.length) : [element];
      const times = element.kind === "repeat" ? element.times : 1;
      for (let count = 0; count < times; count++) if (!group.every((each) => this.element(each))) return;
      if (element.kind === "repeat") at += element.length;
    }
  }

  private element(element: FormatElement): boolean {
    if (element.kind === "text" || element.kind === "repeat") {
      this.text(element.kind === "text" ? element.text : "");
      return true;
    }
    if (this.taken === this.data.length) return false;
    const { address, real } = this.data[this.taken++];
    const value = this.p.read(address, real);
    if (element.kind === "fixed") this.text(fixed(value, element.field));
    else if (element.kind === "exponential") this.text(exponential(value));
    else if (real)
      throw new ExecutiveError(ERROR.realInOctal, "an O or W field takes an integer, not a real");
    else if (element.kind === "octal") this.text(octal(this.p.core[address], 4));
    else this.frames.push(value & 0o377);
    return true;
  }
}

/** A list longer than its format goes through the format again, on a new line. */
export function formatOutput(p: Processor, request: IoRequest): Output {
  const printer = new Printer(p, request);
  let ending: Ending = "newLine";
  if (request.format === NONE) printer.unformatted();
  else {
    const format = decodeFormat(p.core, request.format);
    if (!format) throw new ExecutiveError(ERROR.invalidVector, "the format was written over");
    ending = format.ending;
    printer.pass(format.elements);
    while (printer.taken > 0 && printer.taken < printer.data.length) {
      if (ending === "newLine") printer.text("\n");
      printer.pass(format.elements);
    }
  }
  if (ending === "newLine") printer.text("\n");
  return { frames: printer.frames, ending };
}

/** Frames as a Teletype's paper takes them. */
export function printedText(frames: readonly number[]): string {
  let text = "";
  for (const frame of frames) text += String.fromCharCode(frame & 0o177);
  return text.replaceAll("\r\n", "\n").replaceAll("\0", "");
}
