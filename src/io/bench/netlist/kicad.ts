/** KiCad copies a symbol's value field into its card as the designer typed it. */
import type { Findings } from "../findings.ts";
import { type Card, NoModel } from "./cards.ts";

/** What follows a value without changing it: a rating, a dielectric, a tolerance. */
const RATING = /^([\d./]+[KM]?[VWA]|[XY]\d[A-Z]|[NC][P0O][0OG]|NP|[\d.]+%)$/;

/** SPICE would take these for coils, capacitors and resistors by their first letters, and a bead for 600 henries. */
const OTHER_NAMES = /^(LED|LS|CONN?|CN|RLY|RELAY)\d/;
const OHMS = /^[\d.]+K?(R|OHM|Ω)/;

/** The card of a resistor, capacitor or coil, with `4,7k` and `10u/16V` put as SPICE has them. */
export function exportedPassive(card: Card, findings: Findings): Card {
  const [name, , , value] = card;
  if (OTHER_NAMES.test(name.text) || (name.text[0] === "L" && card.length === 4 && OHMS.test(value.text)))
    throw new NoModel(name, `there is no model for '${card[card.length - 1].typed}'`);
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
