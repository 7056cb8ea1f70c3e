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

export function parseValue(text: string): number | undefined {
  const match = NUMBER.exec(upperCase(text));
  if (!match) return undefined;
  const [, digits, exponent = "0", suffix = ""] = match;
  const value = Number(`${digits}e${Number(exponent) + (EXPONENTS[suffix] ?? 0)}`);
  if (!Number.isFinite(value)) return undefined;
  return suffix === "MIL" ? value * METRES_PER_MIL : value;
}

const LARGEST = 1e15;
const LARGEST_VOLTS = 1e6;

/** Why a part of this kind cannot have a value, if it cannot. */
export function valueFault(kind: string, value: number): string | undefined {
  if (kind === "V") return Math.abs(value) > LARGEST_VOLTS ? "is beyond the limit of 1e6 volts" : undefined;
  if (value < 0) return "cannot be negative";
  return value > LARGEST ? "is beyond the limit of 1e15" : undefined;
}
