/** Pieces of WebAssembly that several instructions use. */
import { MAX_CORE_WORDS, WORD } from "../state.ts";
import { MARK } from "../traps.ts";
import { core, marks, type Site, STEPS, TICK, TIME } from "./storage.ts";
import { add, and, type Code, equal, or, subtract, unequal, type Value, when } from "./wasm.ts";

export const LINK = 0o10000;
export const LINK_AND_AC = LINK | WORD;
export const FIELD = (MAX_CORE_WORDS - 1) & ~WORD;

export const fieldOf = (address: Value): Value => and(address, FIELD);
export const isAutoIndex = (address: Value): Value => equal(and(address, 0o7770), 0o10);

/** So many words on, within the field. */
export const within = (address: Value, words: number): Value =>
  or(and(add(address, words), WORD), fieldOf(address));

export const spendTicks = (ticks: Value): Code => TIME.set(subtract(TIME.value, ticks));

/** Counts an instruction and its time. */
export const spend = (time: number): Code => [STEPS.set(subtract(STEPS.value, 1)), spendTicks(time / TICK)];

/** Only the plain interpreter changes a word that is watched or translated. */
export function declineIfMarked(site: Site, address: Value, word?: Value): Code {
  // A word that is known to be written is never translated as it stands.
  if (typeof address === "number" && !site.isWatched(address)) return [];
  const isChange = word === undefined ? 1 : unequal(core(address).value, word);
  return when(and(marks(address).value, MARK.WATCHED | MARK.TRANSLATED), when(isChange, site.decline));
}
