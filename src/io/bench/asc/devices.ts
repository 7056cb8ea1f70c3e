/** What the Device and Outline fields of PARTS.ASC say of a part. They are free text, and nothing is guessed. */
import type { Tolerance } from "../netlist/board.ts";

export interface Device {
  readonly kind: "R" | "C" | "L";
  readonly value: number;
  readonly tolerance?: Tolerance;
}

/** M is mega in a resistor, and milli in a coil. In a capacitor it may be either milli or micro, so it is not read. */
const POWERS: Readonly<Record<Device["kind"], Readonly<Record<string, number>>>> = {
  R: { "": 0, R: 0, m: -3, K: 3, k: 3, M: 6, MEG: 6, G: 9 },
  C: { P: -12, p: -12, N: -9, n: -9, U: -6, u: -6, µ: -6, μ: -6, m: -3 },
  L: { N: -9, n: -9, U: -6, u: -6, µ: -6, μ: -6, M: -3, m: -3 },
};

const VALUE = /^(\d*\.?\d+) ?(MEG|[RKMGPNUµμ])?(\d*) ?(OHMS?|[ΩΩ]|F|H)?(?:[/ _,](.*))?$/i;
const RESISTOR_OUTLINE = /(^|_)(R\d{4}|\d+R\d+P)/i;

export function deviceIn(device: string, outline: string): Device | undefined {
  // A comma may be a point or part thousands, and a frequency marks a bead or a crystal.
  if (/\d,\d|\d \d{3}|\d[KMG]?HZ/i.test(device.replace(/\dU?H\/[\d.]+[KM]HZ/i, ""))) return undefined;
  const halves = device.split("|").map((half) => half.trim());
  if (/^(\w+_)?L\d{4}/i.test(outline) && !/\d[NUMµμ]H(?!Z)/i.test(device)) return undefined;
  const found = halves.flatMap((half) => valueIn(half, RESISTOR_OUTLINE.test(outline)) ?? []);
  // A second value is the first one's tolerance in 2.7PF/50V|0.1PF, and anything at all elsewhere.
  if (
    found.length === 0 ||
    (found.length > 1 && (found[1].kind !== found[0].kind || found[1].value >= found[0].value))
  )
    return undefined;
  const tolerance = toleranceIn(device, found[0]);
  return { ...found[0], ...(tolerance ? { tolerance } : {}) };
}

function valueIn(text: string, isResistor: boolean): Device | undefined {
  const [, whole, prefix = "", fraction, unit = "", rest = ""] = VALUE.exec(text) ?? [];
  // A bead is rated in ohms at a frequency, and a bare 0603 is a size.
  if (whole === undefined || /HZ/i.test(rest) || /^0\d/.test(whole) || (unit === "" && !isResistor))
    return undefined;
  if (prefix + unit === "" && /^\d+W/i.test(rest)) return undefined;
  if (prefix + unit === "" && /^(1206|1210|1812|2010|2512)$/.test(whole)) return undefined;
  // A bare 103 may be a marking, for 10 kilohms.
  if (prefix + unit === "" && /^[1-9]\d[1-6]$/.test(whole)) return undefined;
  const kind = /^F$/i.test(unit) ? "C" : /^H$/i.test(unit) ? "L" : "R";
  const power = POWERS[kind][prefix.length > 1 ? "MEG" : prefix];
  const value = Number(`${whole}${fraction ? `.${fraction}` : ""}e${power}`);
  return Number.isFinite(value) && value < 1e15 ? { kind, value } : undefined;
}

function toleranceIn(text: string, { value }: Device): Tolerance | undefined {
  const [, above, below] = /\+(\d+)%?[~/]?-(\d+)%/.exec(text) ?? [];
  if (above) return { above: Number(above), below: Number(below) };
  const [, under, over] = /-(\d+)%?[~/]?\+(\d+)%/.exec(text) ?? [];
  if (over) return { above: Number(over), below: Number(under) };
  const picofarads = /(?:\+\/-|±|PF\/\w+\|)(\d*\.?\d+)PF/i.exec(text)?.[1];
  const percent = picofarads ? (Number(picofarads) * 1e-10) / value : Number(/(\d*\.?\d+)%/.exec(text)?.[1]);
  return percent > 0 && Number.isFinite(percent) ? { above: percent, below: percent } : undefined;
}

/** The pins, counted from 0, of each element of a part; none if its outline does not tell. */
export function elementsOf(outline: string, nets: readonly string[]): (readonly [number, number])[] {
  if (nets.length === 2) return [[0, 1]];
  const [, elements, pins] = /(?:^|_)(\d+)[RC](\d+)P/i.exec(outline) ?? [];
  const isArray =
    Number(pins) === nets.length
      ? 2 * Number(elements) === nets.length
      : /_ARRAY_/i.test(outline) && nets.length % 2 === 0;
  if (isArray) return Array.from({ length: nets.length / 2 }, (_, at) => [2 * at, 2 * at + 1]);
  // Eight resistors to a common line, which pins 5 and 10 bring out.
  const isBussed = elements === "8" && nets.length === 10 && nets[4] === nets[9];
  return isBussed ? [0, 1, 2, 3, 5, 6, 7, 8].map((pin) => [pin, 4]) : [];
}
