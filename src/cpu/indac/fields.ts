/** Numbers as the Executive prints them (Table 3-4, Figure 2-1). */

/** Any further digits print as zeros (3.3.2). */
const SIGNIFICANT = 6;

function decimalOf(value: number): { digits: string; exponent: number } {
  const [fraction, exponent] = Math.abs(value)
    .toExponential(SIGNIFICANT - 1)
    .split("e");
  return { digits: fraction.replace(".", ""), exponent: value === 0 ? 0 : Number(exponent) + 1 };
}

const signOf = (value: number): string => (value < 0 ? "-" : "+");

/** `+0003` */
export function signedDigits(value: number): string {
  return signOf(value) + String(Math.abs(value)).padStart(4, "0");
}

/** `+0.123456E-0003` */
export function exponential(value: number): string {
  const { digits, exponent } = decimalOf(value);
  return `${signOf(value)}0.${digits}E${signedDigits(exponent)}`;
}

export interface FixedField {
  readonly hasSign: boolean;
  readonly hasPoint: boolean;
  /** Digits before and after the point. */
  readonly whole: number;
  readonly decimals: number;
}

/** The sign comes first, and leading zeros are blanks. A number that does not fit is asterisks. */
export function fixed(value: number, { hasSign, hasPoint, whole, decimals }: FixedField): string {
  const { digits, exponent } = decimalOf(value);
  const scaled = Math.round(Number(`0.${digits}e${exponent + decimals}`));
  const sign = hasSign ? signOf(value) : "";
  const point = hasPoint ? "." : "";
  if (!(scaled < 10 ** (whole + decimals))) return "*".repeat(sign.length + whole + point.length + decimals);
  const text = String(scaled).padStart(decimals + Math.min(whole, 1), "0");
  const split = text.length - decimals;
  return sign + text.slice(0, split).padStart(whole) + point + text.slice(split);
}
