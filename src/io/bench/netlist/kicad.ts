/** KiCad copies a symbol's value field into its card as the designer typed it. */
import type { Findings } from "../findings.ts";
import type { Card } from "./cards.ts";

/** What follows a value without changing it: a rating, a dielectric, a tolerance. */
const RATING = /^([\d./]+[KM]?[VWA]|[XY]\d[A-Z]|[NC][P0O][0OG]|NP|[\d.]+%)$/;

/** The card of a resistor, capacitor or coil, with `4,7k` and `10u/16V` put as SPICE has them. */
export function exportedPassive(card: Card, findings: Findings): Card {
  const [name, , , value] = card;
  if (!/^[RCL]/.test(name.text) || !/^\d/.test(value?.text ?? "") || card.some(({ text }) => text === "="))
    return card;
  const field = value.source.lines[value.line - 1].slice(value.column - 1).trim();
  const [first, ...rest] = field
    .replace(/^(\d+),(\d)/, "$1.$2")
    .replace(/^([\d.]+) (?=[kmunpµ]\w?\b)/i, "$1")
    .split(/[\s_,]+|(?<![\s_/]\d)\//);
  const others = rest.map((text) => text.toUpperCase());
  if (!others.every((text) => RATING.test(text))) return card;
  if (name.text[0] === "R" && /^[\d.]+M(?![Ee])/.test(first))
    findings.warn(
      value,
      `${name.text} is ${first}, which SPICE takes for milliohms; a megohm is written 1Meg`,
    );
  const words = [first, ...others.filter((text) => text.endsWith("%"))];
  return [
    ...card.slice(0, 3),
    ...words.map((typed) => ({
      ...value,
      typed,
      text: typed.replace(/[a-z]/g, (letter) => letter.toUpperCase()),
    })),
  ];
}
