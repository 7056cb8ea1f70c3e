/** Takes values from a text, for STRSCAN and READ. Each returns undefined when no such value comes next. */

const INTEGER = /\s*([+-]?)(0h[\da-f]+|0b[01]+|\d+)/iy;
const FLOAT = /\s*([+-]?(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?)/iy;
const BLANKS = /[ \t-\r]*/y;
const WORD = /[ \t-\r]*([^ \t-\r]+)/y;

export class Scanner {
  readonly text: string;
  at = 0;

  constructor(text: string) {
    this.text = text;
  }

  get atEnd(): boolean {
    return this.at >= this.text.length;
  }

  skipBlanks(): void {
    this.match(BLANKS);
  }

  /** Its low 32 bits. */
  integer(): number | undefined {
    const [, sign, digits] = this.match(INTEGER) ?? [];
    if (digits === undefined) return undefined;
    // Digits before the last 32 cannot change the low 32 bits, in any of the three bases.
    const [, prefix, rest] = /^(0[hb])?(.*)$/i.exec(digits) ?? [];
    const size = BigInt((prefix ?? "").replace(/h/i, "x") + rest.slice(-32));
    return Number(BigInt.asIntN(32, sign === "-" ? -size : size));
  }

  float(): number | undefined {
    const value = Number(this.match(FLOAT)?.[1]);
    return Number.isFinite(value) ? value : undefined;
  }

  character(): number | undefined {
    return this.atEnd ? undefined : this.text.charCodeAt(this.at++);
  }

  word(): string | undefined {
    return this.match(WORD)?.[1];
  }

  take(count: number): string {
    const taken = this.text.slice(this.at, this.at + count);
    this.at += taken.length;
    return taken;
  }

  private match(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.at;
    const found = pattern.exec(this.text);
    if (found) this.at = pattern.lastIndex;
    return found;
  }
}
