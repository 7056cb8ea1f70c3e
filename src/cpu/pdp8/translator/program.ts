/**
 * Lays out the one function that runs the processor: the hot words in the order of their addresses, and then an
 * interpreter for all the rest.
 *
 * Translated code goes straight only to a later word of its own page. Every other way is through the dispatch, which
 * looks at the run's limits and at the table of entries. So a page can be put out of use by clearing its entries.
 */
import { FAST_CYCLE, SLOW_CYCLE } from "../instructions.ts";
import { PAGE_WORDS } from "../state.ts";
import { MARK } from "../traps.ts";
import { LONGEST_TICKS, usesEae } from "./eae.ts";
import type { HotWord } from "./hot-words.ts";
import { instruction } from "./instructions.ts";
import { within } from "./parts.ts";
import {
  arrivals,
  changes,
  core,
  entries,
  GIVE_REGISTERS,
  heat,
  INHIBIT,
  marks,
  PC,
  type Site,
  SLOT,
  STEPS,
  seen,
  slot,
  TAKE_REGISTERS,
  TICK,
  TIME,
  WORD_IN_HAND,
} from "./storage.ts";
import {
  add,
  and,
  block,
  branch,
  branchIf,
  type Code,
  either,
  type Label,
  less,
  loop,
  not,
  or,
  right,
  sections,
  subtract,
  unequal,
  type Value,
  type Variable,
  when,
} from "./wasm.ts";

/** The most that can pass between two looks at the limits. The interpreter runs the last of a run. */
export const MARGIN = {
  STEPS: PAGE_WORDS,
  TICKS: (PAGE_WORDS * (FAST_CYCLE + 2 * SLOW_CYCLE)) / TICK + LONGEST_TICKS,
} as const;

const [DISPATCH, MISS, INTERPRET, EXIT] = ["dispatch", "miss", "interpret", "exit"];
const isClear = less(-1, or(STEPS.value, TIME.value, INHIBIT.value));

const goTo = (address: Value, label: Label): Code => [PC.set(address), branch(label)];
const count = (counter: Variable, by: Value): Code => counter.set(add(counter.value, by));

function translation(
  { address, word }: HotWord,
  translated: ReadonlySet<number>,
  watched: ReadonlySet<number>,
): Code {
  const resume = (target: Value): Code => goTo(target, DISPATCH);
  const jump = (target: Value): Code =>
    typeof target === "number" &&
    target > address &&
    (target ^ address) < PAGE_WORDS &&
    translated.has(target)
      ? branch(target)
      : resume(target);
  const site: Site = {
    word: word ?? WORD_IN_HAND.value,
    address,
    onward: (words) => jump(within(address, words)),
    jump,
    resume,
    decline: goTo(address, INTERPRET),
    isWatched: (target) => watched.has(target),
  };
  if (word === undefined) return [WORD_IN_HAND.set(core(address).value), instruction(site)];
  return [usesEae(word) ? when(less(TIME.value, 0), site.decline) : [], instruction(site)];
}

const arrive = (target: Value): Code => [PC.set(target), arrivals(PC.value).set(1), branch(DISPATCH)];

const UNKNOWN: Site = {
  word: WORD_IN_HAND.value,
  address: PC.value,
  onward: (words) => goTo(within(PC.value, words), DISPATCH),
  jump: (target) => [INHIBIT.set(0), arrive(target)],
  resume: arrive,
  decline: branch(EXIT),
  isWatched: () => true,
};

const NOTE_MISS = when(isClear, [
  branchIf(less(slot(SLOT.MISSES).value, 0), EXIT),
  count(slot(SLOT.MISSES), -1),
  // Another word wears the heat down quickly, but one that a diagnostic plants there once does not undo it.
  when(
    unequal(seen(PC.value).value, core(PC.value).value),
    [
      count(changes(PC.value), 1),
      count(heat(PC.value), right(subtract(0, heat(PC.value).value), 4)),
      when(not(heat(PC.value).value), seen(PC.value).set(core(PC.value).value)),
    ],
    count(heat(PC.value), 1),
  ),
]);

function interpreter(): Code {
  return [
    branchIf(less(or(add(STEPS.value, MARGIN.STEPS), add(TIME.value, MARGIN.TICKS)), 0), EXIT),
    branchIf(and(marks(PC.value).value, MARK.HELD), EXIT),
    WORD_IN_HAND.set(core(PC.value).value),
    instruction(UNKNOWN),
  ];
}

/** The entries are numbered from 1, in order. Stores to the `watched` addresses look at their marks. */
export function program(words: readonly HotWord[], watched: ReadonlySet<number>): Code {
  const translated = new Set(words.map(({ address }) => address));
  const body = sections(
    subtract(either(isClear, entries(PC.value).value, 0), 1),
    [...words.flatMap(({ address, isEntry }) => (isEntry ? [address] : [])), MISS],
    [
      ...words.map((hot) => [hot.address, translation(hot, translated, watched)] as const),
      [MISS, NOTE_MISS],
      [INTERPRET, interpreter()],
    ],
  );
  return [TAKE_REGISTERS, block(EXIT, loop(DISPATCH, body)), GIVE_REGISTERS];
}
