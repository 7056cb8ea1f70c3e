/** Values as EXPECT and BOM spell them: '4.7K', '10n', '0.7V'. Here M is mega, unlike in a netlist. */

const POWERS: Readonly<Record<string, number>> = {
  ...{ p: -12, n: -9, u: -6, m: -3, K: 3, M: 6, G: 9 },
  ...{ P: -12, N: -9, U: -6, µ: -6, μ: -6, k: 3, "": 0 },
};

const QUANTITY =
  /^([+-]?(?:\d+(?:\.\d*)?|\.\d+))(?:[eE]([+-]?\d{1,2}))? *([pnumKMGPNUµμk]?)(?:[VvFfHhΩ]|ohms?|OHMS?)?$/;

export function parseQuantity(text: string): number | undefined {
  const [, digits, exponent = "0", prefix] = QUANTITY.exec(text.trim().slice(0, 100)) ?? [];
  return digits === undefined ? undefined : Number(`${digits}e${Number(exponent) + POWERS[prefix]}`);
}

/** With a prefix that leaves from 1 to 999 before it. */
export function formatReading(value: number, unit: string, figures = 4): string {
  const rounded = Number(value.toPrecision(figures));
  if (Math.abs(rounded) < 1e-15) return `0${unit}`;
  const thousands = Math.max(-4, Math.min(3, Math.floor(Math.log10(Math.abs(rounded)) / 3)));
  const scaled = Number((rounded / 1000 ** thousands).toPrecision(figures));
  return `${scaled}${"pnum KMG"[thousands + 4].trim()}${unit}`;
}
