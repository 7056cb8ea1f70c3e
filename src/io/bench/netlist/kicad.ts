/** KiCad copies a symbol's value field into its card as the designer typed it. */

import type { Source } from "../../../core/source.ts";
import type { Findings } from "../findings.ts";
import { type Card, type CardFault, NoModel } from "./cards.ts";

/** What follows a value without changing it: a rating, a dielectric, a tolerance. */
const RATING = /^([\d./]+[KM]?[VWA]|[XY]\d[A-Z]|[NC][P0O][0OG]|NP|[\d.]+%)$/;

/** As in 10k/0603, 10u/25 and 47u/6V3. */
const SIZE_OR_VOLTS = /^(0[2468]0[1235]|12(06|10)|2512|10|16|25|35|50|63|100|\d+V\d)$/;

/** SPICE would take these for coils, capacitors and resistors by their first letters, and a bead for 600 henries. */
const OTHER_NAMES = /^(LED|LS|CONN?|CN|RLY|RELAY|IC|V[RDT])\d/;
const OHMS = /^[\d.]+K?(R|OHM|Ω)/;

export function isKicadExport({ lines }: Source): boolean {
  return lines.slice(0, 4).some((line) => /KiCad schematic|EESchema Netlist/i.test(line));
}

/** `U1 __U1` */
export function isBareSymbol(card: Card): boolean {
  return card.length < 2 || card[card.length - 1].text.startsWith("__");
}

export function symbolWithNoModel(card: Card): NoModel {
  const value = card[card.length - 1].typed;
  return new NoModel(
    card[0],
    isBareSymbol(card) ? "the schematic gives it no model" : `there is no model for '${value}'`,
  );
}

/** KiCad writes a card for every symbol, so a fault in one is the value field's, unless the card is cut short. */
export function isFreeTextFault(card: Card, { word }: CardFault): boolean {
  const isCut = /^[RCL]\d+$/.test(card[0].text) && card.length < 4 && !card.at(-1)?.text.startsWith("__");
  return !isCut && card.some(({ source, line }) => source === word.source && line === word.line);
}

/** The card of a resistor, capacitor or coil, with `4,7k` and `10u/16V` put as SPICE has them. */
export function exportedPassive(card: Card, findings: Findings): Card {
  const [name, , , value] = card;
  if (OTHER_NAMES.test(name.text) || (name.text[0] === "L" && card.length === 4 && OHMS.test(value.text)))
    throw symbolWithNoModel(card);
  if (!/^[RCL]/.test(name.text) || !/^\d/.test(value?.text ?? "") || card.some(({ text }) => text === "="))
    return card;
  const field = value.source.lines[value.line - 1].slice(value.column - 1).trim();
  const [first, ...rest] = field
    .replace(/^(\d+),(\d)/, "$1.$2")
    .replace(/^([\d.]+) (?=[kmunpµ]\w?\b)/i, "$1")
    .split(/[\s_,]+|(?<![\s_/]\d)\//);
  const others = rest.map((text) => text.toUpperCase());
  if (!others.every((text) => RATING.test(text) || SIZE_OR_VOLTS.test(text))) {
    // A value field is no expression, and 50V/100n no quotient.
    if (/[*/]/.test(value.text)) throw symbolWithNoModel(card);
    return card;
  }
  if (/^[\d./]+[VWA]$|\//i.test(first)) throw symbolWithNoModel(card);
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
