/** How WRITE lays out a line (9.3). */
import type { Teletype } from "../../io/teletype.ts";
import { formatNumber } from "./float.ts";

const COLUMNS = { TTP: 72, LP: 80 } as const;
type OutputDevice = keyof typeof COLUMNS;

const NUMBER_COLUMNS = 12;
/** Past this count the next item starts a new line, which is also why five numbers fill one. */
const LAST_START = 56;
const CHARACTERS_PER_WORD = 4;

/** The lines being put together. A function that one WRITE calls may write on the other device. */
export interface PrintBuffer {
  pending: Record<OutputDevice, string>;
}

export class Printer {
  private readonly teletype: Teletype;
  private readonly device: OutputDevice;
  private readonly buffer: PrintBuffer;
  private readonly onLine: () => void;

  constructor(teletype: Teletype, device: OutputDevice, buffer: PrintBuffer, onLine: () => void) {
    this.teletype = teletype;
    this.device = device;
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
    if (this.buffer.pending[this.device] !== "") this.endLine();
    for (const value of values) this.number(value);
  }

  endLine(): void {
    const { pending } = this.buffer;
    this.line(pending[this.device]);
    pending[this.device] = "";
  }

  /** A whole line, whatever a WRITE has pending. */
  line(text: string): void {
    this.teletype.line(text.trimEnd());
    this.onLine();
  }

  private item(text: string): void {
    const { device } = this;
    const { pending } = this.buffer;
    const columns = COLUMNS[device];
    if (pending[device].length > LAST_START) this.endLine();
    const whole = pending[device] + text;
    // Padding alone does not spill over.
    const printed = whole.trimEnd().length;
    let from = 0;
    for (; printed - from > columns; from += columns) this.line(whole.slice(from, from + columns));
    pending[device] = whole.slice(from);
  }
}
