/** SPICE's numbers: `4.7k`, `10uF`, `1MEG`, `2e-3`. M is milli, and letters after a suffix are a unit. */
import { upperCase } from "../../../core/text.ts";

const NUMBER = /^([+-]?(?:\d+(?:\.\d*)?|\.\d+))(?:E([+-]?\d{1,3}))?(MEG|MIL|[TGKMUNPFµμ])?[A-ZΩΩ]*$/;

const EXPONENTS: Readonly<Record<string, number>> = {
  T: 12,
  G: 9,
  MEG: 6,
  K: 3,
  M: -3,
  U: -6,
  µ: -6,
  μ: -6,
  N: -9,
  P: -12,
  F: -15,
};

const METRES_PER_MIL = 25.4e-6;

/** As parts are marked: the letter stands for the point, as in 4k7, 2R2 and 3V3. But 1N914 is a diode. */
const LETTER_AS_POINT = /^(\d+)(MEG|[TGKMUNPFRVµμ])(\d{1,2}|(?<!N)\d{3})(?=[A-ZΩΩ]*$)/;

export function parseValue(text: string): number | undefined {
  const match = NUMBER.exec(upperCase(text).replace(LETTER_AS_POINT, "$1.$3$2"));
  if (!match) return undefined;
  const [, digits, exponent = "0", suffix = ""] = match;
  const value = Number(`${digits}e${Number(exponent) + (EXPONENTS[suffix] ?? 0)}`);
  if (!Number.isFinite(value)) return undefined;
  return suffix === "MIL" ? value * METRES_PER_MIL : value;
}

/** As a netlist would have it. */
export function formatValue(value: number): string {
  const thousands = Math.max(-4, Math.min(4, Math.floor(Math.log10(Math.abs(value) || 1) / 3 + 1e-9)));
  return (
    Number((value / 1000 ** thousands).toPrecision(6)) +
    ["p", "n", "u", "m", "", "k", "Meg", "G", "T"][thousands + 4]
  );
}

const LARGEST = 1e15;
const LARGEST_VOLTS = 1e6;

/** Why a part of this kind cannot have a value, if it cannot. */
export function valueFault(kind: string, value: number): string | undefined {
  if (kind === "V") return Math.abs(value) > LARGEST_VOLTS ? "is beyond the limit of 1e6 volts" : undefined;
  if (value < 0) return "cannot be negative";
  return value > LARGEST ? "is beyond the limit of 1e15" : undefined;
}
