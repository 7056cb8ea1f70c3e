/** The statements that give a chip's title and electrical figures. */
import { FAMILIES, type Family, TTL } from "../families.ts";
import type { Cursor } from "./cursor.ts";
import { ChipError } from "./lines.ts";

export interface Ratings {
  family: Family;
  isBusDriver: boolean;
  isSchmitt: boolean;
  milliamps?: readonly [number, number];
  breakdown?: number;
}

const VERSION = 1;
const MOST_MILLIAMPS = 1000;
const MOST_VOLTS = 100;
const MILLIAMPS_IN: Readonly<Record<string, number>> = { "": 1, MA: 1, UA: 1e-3, NA: 1e-6 };

export const newRatings = (): Ratings => ({ family: TTL, isBusDriver: false, isSchmitt: false });

/** The title is taken from the text, so that the library can be listed without compiling it. */
export const titleIn = (text: string): string => /^[ \t]*title[ \t]+([^#\n]*)/im.exec(text)?.[1].trim() ?? "";

export const RATING_STATEMENTS: Readonly<Record<string, (cursor: Cursor, ratings: Ratings) => void>> = {
  TITLE: () => undefined,
  VERSION(cursor) {
    const place = cursor.peek();
    if (cursor.wholeNumber("a number") !== VERSION)
      throw new ChipError(place, `this station reads version ${VERSION} of the format: it needs an upgrade`);
  },
  FAMILY(cursor, ratings) {
    const name = cursor.word("a family");
    const family = FAMILIES.get(name.text);
    if (!family)
      throw new ChipError(name, `${name.text} is no family; they are ${[...FAMILIES.keys()].join(", ")}`);
    ratings.family = family;
    ratings.isBusDriver = cursor.take("BUS");
  },
  SUPPLY(cursor, ratings) {
    const milliamps = (): number => quantity(cursor, MILLIAMPS_IN, MOST_MILLIAMPS, "mA");
    const high = milliamps();
    ratings.milliamps = [high, cursor.atEnd ? high : milliamps()];
  },
  SCHMITT(_, ratings) {
    ratings.isSchmitt = true;
  },
  BREAKDOWN(cursor, ratings) {
    ratings.breakdown = quantity(cursor, { "": 1, V: 1 }, MOST_VOLTS, "V");
  },
};

/** A number above 0, with or without a unit. */
function quantity(
  cursor: Cursor,
  units: Readonly<Record<string, number>>,
  most: number,
  unit: string,
): number {
  const token = cursor.word(`a number of ${unit}`);
  const [, digits, attached] = /^([\d.]*)(.*)$/.exec(token.text) ?? [];
  const written = attached || (!cursor.atEnd && cursor.peek().text in units ? cursor.next().text : "");
  const value = Number(digits) * units[written];
  if (value > 0 && value <= most) return value;
  throw new ChipError(token, `'${token.text}' is not a number above 0 and up to ${most} ${unit}`);
}
