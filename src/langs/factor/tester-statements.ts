/** The grammar of section XI: a row for each verb and the word that follows it. */
import { Op } from "../../cpu/sentry/code.ts";
import {
  AUTO,
  LIMITS,
  NO_RANGE,
  type Order,
  PMU_SETTINGS,
  POLARITIES,
  packOrder,
  REFERENCES,
  Test,
} from "../../cpu/sentry/tester/words.ts";
import type { Context } from "./context.ts";
import { expression } from "./expressions.ts";
import { alternatives } from "./parser.ts";
import { bits, setPattern } from "./patterns.ts";
import { NAME_LENGTH } from "./words.ts";

/** Reads one piece of a statement, and says what that adds to the order. */
type Part = (context: Context) => Partial<Order>;
type Rule = (context: Context) => void;

const RANGES = ["RNG0", "RNG1", "RNG2", "RNG3"];
const HIGH_RANGES = RANGES.slice(2);
const CLOCK_PINS = 4;

/** Two examples go beyond the grammar: that of 11.5.6 has `6.0 E-6`, and that of 11.7.3 a VOLTS that no NOISE names. */
const value: Part = (context) => {
  context.parser.allowSpacedExponent();
  expression(context);
  context.parser.accept("VOLTS");
  return { hasValue: true };
};

const number: Part = ({ parser, code }) => {
  code.constant(parser.signedNumber());
  return { hasValue: true };
};

const enabled: Part = () => ({ flag: true });
const relation: Part = ({ parser }) => ({ flag: parser.expectOneOf(["LT", "GT"]) === 1 });

/** As after DCT and TRIP, the relation is the one that fails. A limit's name has already said which that is. */
const limitRelation: Part = ({ parser }) => {
  const limit = parser.previous.key;
  const [side, fails] = limit.endsWith("HI") ? ["above", "GT"] : ["below", "LT"];
  const relation = parser.acceptOneOf(["LT", "GT"]);
  if (relation >= 0 && parser.previous.key !== fails)
    parser.warn(
      `${limit} refuses values ${side} its number, which is ${fails}; this ${parser.previous.key} has no effect`,
      parser.previous,
    );
  return { flag: relation === 1 };
};

const polarity: Part = ({ parser }) => ({ unit: Math.max(0, parser.acceptOneOf(POLARITIES)) });
const logic: Part = ({ parser }) => ({ flag: parser.expectOneOf(["POS", "NEG"]) === 1 });

const pmuSetting: Part = ({ parser }) => {
  const unit = parser.expectOneOf(PMU_SETTINGS);
  parser.expect(",", "INVALID TERMINATOR");
  return { unit, range: Math.min(parser.expectOneOf([...RANGES, "AUTO"]), AUTO) };
};

const fourPins: Part = ({ parser }) => {
  const start = parser.token;
  const pattern = bits(parser);
  if (pattern.length !== CLOCK_PINS) parser.fail("NUMBER SYNTAX", "this pattern is for pins 1 to 4", start);
  return { unit: Number.parseInt([...pattern].reverse().join(""), 2) };
};

/** A range, then one more word, each optional and each after a comma. 11.5.2 writes HOLD without its comma. */
const options =
  (ranges: readonly string[], flagWord?: string): Part =>
  ({ parser }) => {
    let comma = parser.accept(",");
    const range = comma && parser.acceptOneOf(ranges) >= 0 ? RANGES.indexOf(parser.previous.key) : NO_RANGE;
    if (flagWord === undefined) {
      if (comma && range === NO_RANGE) parser.unexpected("STATEMENT SYNTAX", alternatives(ranges));
      return { range };
    }
    if (range !== NO_RANGE) comma = parser.accept(",");
    const enclosed = parser.accept("(");
    const flag = parser.accept(flagWord);
    if ((comma || enclosed) && !flag)
      parser.unexpected(
        "STATEMENT SYNTAX",
        alternatives(range === NO_RANGE ? [...ranges, flagWord] : [flagWord]),
      );
    if (enclosed) parser.expect(")", "MISSING ))");
    return { range, flag };
  };

function order(test: Test, parts: readonly Part[] = [], unit = 0): Rule {
  return (context) => {
    const whole: Order = { test, unit, range: NO_RANGE, flag: false, hasValue: false };
    for (const part of parts) Object.assign(whole, part(context));
    context.code.op(Op.TESTER, packOrder(whole));
  };
}

/** A row for each of a family of units. */
function each(
  names: readonly string[],
  test: Test,
  parts: readonly Part[] = [],
  first = 0,
): Record<string, Rule> {
  return Object.fromEntries(names.map((name, unit) => [name, order(test, parts, first + unit)]));
}

const supplies = (stem: string): string[] => [1, 2, 3].map((unit) => stem + unit);
const level = [value, options(HIGH_RANGES)];
const DCTS = ["DCT0", "DCT1"];

const GRAMMAR: Readonly<Record<string, Readonly<Record<string, Rule>>>> = {
  SET: {
    D: (context) => setPattern(context, "D"),
    M: (context) => setPattern(context, "M"),
    S: (context) => setPattern(context, "S"),
    R: (context) => setPattern(context, "R"),
    F: (context) => setPattern(context, "F"),
    ...each(REFERENCES.slice(0, 2), Test.SET_REFERENCE, level),
    DELAY: order(Test.SET_DELAY, [value, options([], "DC")]),
    CLAMP: order(Test.SET_CLAMP, [polarity, number]),
    LOGIC: order(Test.SET_LOGIC, [logic]),
    PMU: order(Test.SET_PMU, [pmuSetting]),
    CLOCK: order(Test.SET_CLOCK, [value]),
  },
  FORCE: {
    ...each(supplies("VF"), Test.FORCE_VF, level),
    ...each(supplies("IF"), Test.FORCE_IF, level),
    ...each(REFERENCES.slice(2), Test.SET_REFERENCE, level, 2),
    VOLTAGE: order(Test.FORCE_VOLTAGE, [value, options(RANGES, "HOLD")]),
    CURRENT: order(Test.FORCE_CURRENT, [value, options(RANGES, "HOLD")]),
    PMU: order(Test.FORCE_PMU, [value, options([], "HOLD")]),
    STROBE: order(Test.FORCE_STROBE),
    CLOCK: order(Test.FORCE_CLOCK),
    RESET: order(Test.FORCE_RESET),
    DELAY: order(Test.FORCE_DELAY),
    WAIT: order(Test.FORCE_WAIT),
  },
  ENABLE: {
    ...each(LIMITS, Test.ENABLE_LIMIT, [limitRelation, number, options(RANGES)]),
    ...each(supplies("TRIP"), Test.ENABLE_TRIP, [relation, ...level]),
    ...each(supplies("TRIPV"), Test.ENABLE_TRIPV, [relation, ...level]),
    ...each(DCTS, Test.ENABLE_DCT, [relation, value]),
    LATCHES: order(Test.LATCHES, [enabled]),
    COMPARATORS: order(Test.COMPARATORS, [enabled]),
    RELAY: order(Test.RELAY, [enabled]),
    STROBE: order(Test.ENABLE_STROBE, [fourPins]),
    CLOCK: order(Test.ENABLE_CLOCK, [fourPins]),
    ACCESS: order(Test.ENABLE_ACCESS),
  },
  DISABLE: {
    ...each(LIMITS, Test.DISABLE_LIMIT),
    ...each(DCTS, Test.DISABLE_DCT),
    TRIPS: order(Test.DISABLE_TRIPS),
    LATCHES: order(Test.LATCHES),
    COMPARATORS: order(Test.COMPARATORS),
    RELAY: order(Test.RELAY),
  },
  MEASURE: {
    VALUE: order(Test.MEASURE_VALUE, [options([], "LOG")]),
    NODE: order(Test.MEASURE_NODE, [number, options([], "LOG")]),
    PIN: order(Test.MEASURE_PIN),
  },
  SOCKET: { ID: order(Test.SOCKET_ID, [number]) },
  XCON: each(supplies("VF"), Test.XCON),
  CPMU: { PIN: order(Test.CPMU, [value]) },
  XPMU: { PIN: order(Test.XPMU) },
};

function verb(name: string, rows: Readonly<Record<string, Rule>>): Rule {
  const rules = new Map(Object.entries(rows).map(([key, rule]) => [key.slice(0, NAME_LENGTH), rule]));
  return (context) => {
    const { parser } = context;
    const rule = rules.get(parser.token.key);
    if (rule) parser.advance();
    // A word in parentheses in a general form may be left out (11.1.2), and so it is in figure 11.2.1-2.
    const assumed = name === "MEASURE" && (parser.atTerminator || parser.is(",")) ? rows.VALUE : undefined;
    (rule ?? assumed ?? parser.unexpected("STATEMENT SYNTAX", alternatives(Object.keys(rows))))(context);
  };
}

export const TESTER_STATEMENTS: readonly (readonly [string, Rule])[] = Object.entries(GRAMMAR).map(
  ([name, rows]) => [name, verb(name, rows)],
);

/** For syntax colour. Single letters are more often variables. */
export const TESTER_WORDS: readonly string[] = [
  ...new Set(Object.values(GRAMMAR).flatMap((rows) => Object.keys(rows).filter((key) => key.length > 1))),
  ...RANGES,
  ...PMU_SETTINGS,
  ...POLARITIES,
  ...["AUTO", "HOLD", "LOG", "DC", "DCT", "FCT", "TRIP"],
];
