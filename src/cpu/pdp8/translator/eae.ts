/** Operate group 3 as WebAssembly. It follows ../eae.ts. */
import { MULTIPLY_TIME, SHIFT_TIME, SWAB, SWBA } from "../eae.ts";
import { CLA, FAST_CYCLE, GROUP_3, SLOW_CYCLE } from "../instructions.ts";
import { WORD } from "../state.ts";
import { declineIfMarked, isAutoIndex, LINK, LINK_AND_AC, spend, spendTicks, within } from "./parts.ts";
import { AC, ADDRESS, core, DF, MQ, OPERAND, RESULT, type Site, SLOT, slot, TICK } from "./storage.ts";
import {
  add,
  and,
  block,
  branch,
  branchIf,
  type Code,
  choose,
  divide,
  either,
  equal,
  left,
  less,
  loop,
  multiply,
  not,
  or,
  right,
  subtract,
  type Value,
  when,
  xor,
} from "./wasm.ts";

const [FAST, SLOW, SHIFT, MULTIPLY] = [FAST_CYCLE, SLOW_CYCLE, SHIFT_TIME, MULTIPLY_TIME].map(
  (time) => time / TICK,
);
/** A shift of 32 places. */
export const LONGEST_TICKS = FAST + SLOW + 32 * SHIFT;

const [SC, GT, MODE_B] = [SLOT.SC, SLOT.GT, SLOT.MODE_B].map(slot);
const ac = and(AC.value, WORD);
const mq = MQ.value;
const double = or(left(ac, 12), mq);
const swapped = or(left(mq, 12), ac);
const withLink = or(left(AC.value, 12), mq);
const DST = 0o7445;
const OPERATION = GROUP_3.SCA | GROUP_3.CODE;

const nextWord = ({ address }: Site): Value => core(within(address, 1)).value;
const operandAddress = (site: Site): Value => or(nextWord(site), DF.value);

/** Sets the link, AC and MQ from the low 25 bits. */
function setSum(value: Value): Code {
  return [
    RESULT.set(value),
    AC.set(and(right(RESULT.value, 12), LINK_AND_AC)),
    MQ.set(and(RESULT.value, WORD)),
  ];
}

function withOperand(site: Site, ...code: Code[]): Code {
  const operand = either(MODE_B.value, core(operandAddress(site)).value, nextWord(site));
  return [OPERAND.set(operand), code, site.onward(2)];
}

const MULTIPLIED = spendTicks(add(multiply(MODE_B.value, FAST), MULTIPLY));

const DIVIDE = when(
  less(ac, OPERAND.value),
  [
    RESULT.set(double),
    MQ.set(divide(RESULT.value, OPERAND.value)),
    AC.set(subtract(RESULT.value, multiply(mq, OPERAND.value))),
    SC.set(13),
    MULTIPLIED,
  ],
  [AC.set(or(AC.value, LINK)), MQ.set(and(or(left(mq, 1), 1), WORD)), SC.set(0), spendTicks(SLOW)],
);

/** The shifts count in this. */
const places = OPERAND;

const NORMALIZE: Code = [
  RESULT.set(withLink),
  places.set(0),
  block(
    "normal",
    loop(
      "shift",
      branchIf(not(and(RESULT.value, 0o17777777)), "normal"),
      branchIf(and(xor(RESULT.value, left(RESULT.value, 1)), 1 << 23), "normal"),
      RESULT.set(left(RESULT.value, 1)),
      places.set(add(places.value, 1)),
      branch("shift"),
    ),
  ),
  setSum(RESULT.value),
  SC.set(places.value),
  when(and(MODE_B.value, equal(double, 1 << 23)), AC.set(and(AC.value, LINK))),
  spendTicks(multiply(add(places.value, 1), SHIFT)),
];

function shift(site: Site, ...code: Code[]): Code {
  return [
    places.set(subtract(add(and(nextWord(site), 0o37), 1), MODE_B.value)),
    SC.set(multiply(MODE_B.value, 0o37)),
    code,
    spendTicks(add(multiply(places.value, SHIFT), SLOW)),
    site.onward(2),
  ];
}

function shiftRight(site: Site, value: Value): Code {
  return shift(
    site,
    when(and(MODE_B.value, less(0, places.value)), GT.set(and(right(value, subtract(places.value, 1)), 1))),
    setSum(right(value, either(less(31, places.value), 31, places.value))),
  );
}

function withDouble(site: Site, code: (low: typeof AC, high: typeof AC) => Code): Code {
  const words = code(core(ADDRESS.value), core(within(ADDRESS.value, 1)));
  return [ADDRESS.set(operandAddress(site)), words, spendTicks(FAST + 2 * SLOW), site.onward(2)];
}

/** By bits 8 to 10. */
const PLAIN: readonly ((site: Site) => Code)[] = [
  () => [],
  (site) =>
    when(
      MODE_B.value,
      [SC.set(and(AC.value, 0o37)), AC.set(and(AC.value, LINK))],
      [SC.set(and(xor(nextWord(site), -1), 0o37)), spendTicks(SLOW), site.onward(2)],
    ),
  (site) => withOperand(site, setSum(add(multiply(mq, OPERAND.value), ac)), SC.set(12), MULTIPLIED),
  (site) => withOperand(site, DIVIDE),
  () => NORMALIZE,
  (site) => shift(site, setSum(either(less(25, places.value), 0, left(withLink, places.value)))),
  (site) => shiftRight(site, right(left(double, 8), 8)),
  (site) => shiftRight(site, double),
];

const READ_STEP_COUNTER = AC.set(or(AC.value, SC.value));

/** What those bits mean in mode B when bit 6 is set too. */
const EXTENDED: readonly ((site: Site) => Code)[] = [
  () => READ_STEP_COUNTER,
  (site) => withDouble(site, (low, high) => setSum(add(double, or(left(high.value, 12), low.value)))),
  (site) => withDouble(site, (low, high) => [low.set(mq), high.set(ac)]),
  () => [],
  (site) => when(not(double), site.onward(2)),
  () => [setSum(add(swapped, 1)), spendTicks(2 * SHIFT)],
  () => [setSum(subtract(1 << 24, swapped)), spendTicks(2 * SHIFT)],
  () => [
    GT.set(not(less(left(mq, 20), left(ac, 20)))),
    AC.set(or(either(less(mq, ac), 0, LINK), and(subtract(mq, ac), WORD))),
  ],
];

export function usesEae(word: number): boolean {
  return (word & 0o7401) === 0o7401 && (word & OPERATION) !== 0;
}

export function group3(site: Site): Code {
  const { word, address, decline } = site;
  const operation = (table: typeof PLAIN): Code =>
    choose(
      right(and(word, GROUP_3.CODE), 1),
      table.map((way) => () => way(site)),
    );
  // A word that keeps changing gets the rest of the interpreter, but it is too seldom the EAE's to be worth the room.
  const isChanging = typeof word !== "number" && typeof address === "number";
  return [
    // An operand's address in an auto-index register would be written.
    when(and(word, OPERATION), when(isChanging ? 1 : isAutoIndex(add(address, 1)), decline)),
    when(equal(and(word, OPERATION), DST & OPERATION), [
      ADDRESS.set(operandAddress(site)),
      declineIfMarked(site, ADDRESS.value),
      declineIfMarked(site, within(ADDRESS.value, 1)),
    ]),
    RESULT.set(mq),
    when(and(word, CLA), AC.set(and(AC.value, LINK))),
    when(and(word, GROUP_3.MQL), [MQ.set(ac), AC.set(and(AC.value, LINK))]),
    when(and(word, GROUP_3.MQA), AC.set(or(AC.value, RESULT.value))),
    spend(FAST_CYCLE),
    when(equal(word, SWAB), [MODE_B.set(1), site.onward(1)]),
    when(equal(word, SWBA), [MODE_B.set(0), GT.set(0), site.onward(1)]),
    isChanging
      ? []
      : [
          when(
            and(word, GROUP_3.SCA),
            when(MODE_B.value, [operation(EXTENDED), site.onward(1)], READ_STEP_COUNTER),
          ),
          operation(PLAIN),
        ],
    site.onward(1),
  ];
}
