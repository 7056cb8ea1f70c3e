/** How WRITE lays out a line (9.3). */
import type { Teletype } from "../../io/teletype.ts";
import { formatNumber } from "./float.ts";

export const TELETYPE_COLUMNS = 72;
export const PRINTER_COLUMNS = 80;
const NUMBER_COLUMNS = 12;
/** Past this count the next item starts a new line, which is also why five numbers fill one. */
const LAST_START = 56;
const CHARACTERS_PER_WORD = 4;

/** The line that a WRITE is putting together. */
export interface PrintBuffer {
  pending: string;
}

export class Printer {
  private readonly teletype: Teletype;
  private readonly columns: number;
  private readonly buffer: PrintBuffer;
  private readonly onLine: () => void;

  constructor(teletype: Teletype, columns: number, buffer: PrintBuffer, onLine: () => void) {
    this.teletype = teletype;
    this.columns = columns;
    this.buffer = buffer;
    this.onLine = onLine;
  }

  string(text: string): void {
    this.item(text.padEnd(Math.ceil(text.length / CHARACTERS_PER_WORD) * CHARACTERS_PER_WORD));
  }

  number(value: number): void {
    this.item(formatNumber(value).padEnd(NUMBER_COLUMNS));
  }

  /** Element one stands at the margin. */
  array(values: Float64Array): void {
    if (this.buffer.pending !== "") this.endLine();
    for (const value of values) this.number(value);
  }

  endLine(): void {
    this.line(this.buffer.pending);
    this.buffer.pending = "";
  }

  /** A whole line, whatever a WRITE has pending. */
  line(text: string): void {
    this.teletype.line(text.trimEnd());
    this.onLine();
  }

  private item(text: string): void {
    const { buffer, columns } = this;
    if (buffer.pending.length > LAST_START) this.endLine();
    const whole = buffer.pending + text;
    // Padding alone does not spill over.
    const printed = whole.trimEnd().length;
    let from = 0;
    for (; printed - from > columns; from += columns) this.line(whole.slice(from, from + columns));
    buffer.pending = whole.slice(from);
  }
}
