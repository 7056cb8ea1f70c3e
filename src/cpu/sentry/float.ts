/** FACTOR's numbers (4.2): a sign, a 7-bit exponent in excess 64 and a 16-bit fraction, held in doubles. */

export const SMALLEST = 2 ** -65;
export const LARGEST = 2 ** 63 * (1 - 2 ** -16);
export const MAX_INTEGER = 0o37777777;

/** Veltkamp's constant for splitting a double after its 16th bit. */
const SPLITTER = 2 ** 37 + 1;

/** The nearest number of the machine. Appendix F has no error for overflow, so it gives the largest. */
export function round(value: number): number {
  const spread = value * SPLITTER;
  const rounded = spread - (spread - value);
  const size = Math.abs(rounded);
  if (size >= SMALLEST && size <= LARGEST) return rounded;
  if (Math.abs(value) > 1) return value > 0 ? LARGEST : -LARGEST;
  return 0;
}

/** The 24-bit integer that logical operators work on (4.6.4). 37777777B rounds up to 2^23, and must come back. */
export function fix(value: number): number {
  return value === MAX_INTEGER + 1 ? MAX_INTEGER : (value << 8) >> 8;
}

/** What one unit of the fraction is worth, by the word's top eight bits. */
const SCALES = Float64Array.from({ length: 256 }, (_, top) => (top & 128 ? -1 : 1) * 2 ** ((top & 127) - 80));

export function fromWord(word: number): number {
  return (word & 0xffff) * SCALES[word >> 16];
}

export function toWord(value: number): number {
  const size = Math.abs(round(value));
  if (size === 0) return 0;
  const exponent = Math.floor(Math.log2(size) + 1e-9) + 65;
  return (value < 0 ? 1 << 23 : 0) | (exponent << 16) | (size / SCALES[exponent]);
}

/** The value of a number as 4.2 spells it, in upper case; or what is wrong with it. */
export function parseNumber(text: string): number | string {
  const digits = text.replace(/^[+-]/, "");
  const size = digits.endsWith("B") ? parseOctal(digits) : parseDecimal(digits);
  if (typeof size === "string") return size;
  return round(text.startsWith("-") ? -size : size);
}

function parseOctal(text: string): number | string {
  if (!/^[0-7]+B$/.test(text)) return "an octal number is the digits 0 to 7, then B";
  const word = Number.parseInt(text, 8);
  return word > 0o77777777 ? "an octal number has at most 24 bits" : (word << 8) >> 8;
}

function parseDecimal(text: string): number | string {
  if (!/^(\d+|\d*\.\d+)(E[+-]?\d+)?$/.test(text)) return "write a number as 12, 17B, 0.5 or 1.5E-6";
  const size = Number(text);
  if (/^\d+$/.test(text) && size > MAX_INTEGER) return `an integer is at most ${MAX_INTEGER}`;
  // The slack lets in the limits themselves, which are printed to five figures.
  const fits = size <= 2 ** 63 && (size >= SMALLEST * 0.9999 || !/^[^E]*[1-9]/.test(text));
  if (!fits) return "a number lies between 2.7105E-20 and 9.2228E18";
  return size === 0 ? 0 : Math.max(size, SMALLEST);
}

/** A number as WRITE prints it (9.3): `+ 12` or `-1.200E-06`. Zero has a minus, as in that section's example. */
export function formatNumber(value: number): string {
  const sign = value > 0 ? "+" : "-";
  const size = Math.abs(value);
  if (Number.isInteger(size) && size < 1000) return sign + String(size).padStart(3);
  const [mantissa, exponent] = size.toExponential(3).split("e");
  return `${sign}${mantissa}E${exponent[0]}${exponent.slice(1).padStart(2, "0")}`;
}

/** The shortest decimal that means this number of the machine: 0.1, not 0.1000004. */
export function shortestDecimal(value: number): number {
  if (Number.isInteger(value) && Math.abs(value) <= MAX_INTEGER + 1) return value;
  for (let figures = 1; figures < 7; figures++) {
    const decimal = Number(value.toPrecision(figures));
    if (round(decimal) === value) return decimal;
  }
  return value;
}
