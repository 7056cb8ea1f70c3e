/** The `if X OP VALUE` of a breakpoint. */

import { UserError } from "../../core/errors.ts";
import type { Value } from "../../core/inspection.ts";
import type { Place } from "./places.ts";
import { sameValue } from "./values.ts";

/** Each is given the sign of X less VALUE. */
const COMPARISONS = {
  "<>": (order: number) => order !== 0,
  "<=": (order: number) => order <= 0,
  ">=": (order: number) => order >= 0,
  "=": (order: number) => order === 0,
  "<": (order: number) => order < 0,
  ">": (order: number) => order > 0,
};

export interface Condition {
  readonly name: string;
  readonly comparison: keyof typeof COMPARISONS;
  /** As typed: what it means depends on the place. */
  readonly value: string;
}

const FORM = new RegExp(`^([^\\s<>=!]+)\\s*(${Object.keys(COMPARISONS).join("|")})\\s*([^\\s<>=].*)$`, "s");

export function parseCondition(text: string): Condition {
  const [, name, comparison, value] = FORM.exec(text.trim()) ?? [];
  if (name === undefined)
    throw new UserError(
      `'${text.trim()}' is no condition: write X OP VALUE, where OP is =, <>, <, <=, > or >=`,
    );
  return { name: name.toUpperCase(), comparison: comparison as Condition["comparison"], value };
}

export const spellCondition = ({ name, comparison, value }: Condition): string =>
  `${name} ${comparison} ${value}`;

/** Equality is that of `assert`, and order is exact. UserError if the value does not suit the place. */
export function testOf({ comparison, value }: Condition, place: Place): () => boolean {
  const { bits } = place;
  const wanted = place.parse(value);
  const holds = COMPARISONS[comparison];
  if (comparison === "=" || comparison === "<>")
    return () => holds(sameValue(place.read(), wanted, bits) ? 0 : 1);
  // A word is read as signed where the question makes sense no other way.
  const isSigned =
    bits > 1 && (value.startsWith("-") || (Number(wanted) === 0 && ["<", ">="].includes(comparison)));
  const ordered = (side: Value): Value =>
    isSigned && typeof side !== "string" ? BigInt.asIntN(bits, BigInt(side)) : side;
  const bound = ordered(wanted);
  return () => {
    const actual = ordered(place.read());
    return holds(Number(actual > bound) - Number(actual < bound));
  };
}
