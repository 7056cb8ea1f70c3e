/** `.model` cards. The parameters here are those that the solver uses; a maker's others are passed over. */
import type { Parameters } from "./board.ts";
import { type Card, CardFault, numberIn, splitPairs } from "./cards.ts";

export interface Model {
  readonly type: string;
  readonly parameters: Parameters;
}

/** SPICE's default, and the range accepted. For BV, VAF and IKF, 0 stands for infinity. */
type Parameter = readonly [initial: number, least: number, most: number];

const OHMS: Parameter = [0, 0, 1e12];
const FARADS: Parameter = [0, 0, 1];
const EMISSION: Parameter = [1, 0.001, 100];

const DIODE: Readonly<Record<string, Parameter>> = {
  IS: [1e-14, 1e-60, 1],
  N: EMISSION,
  RS: OHMS,
  BV: [0, 0, 1e6],
  IBV: [1e-3, 1e-30, 100],
  CJO: FARADS,
};

const TRANSISTOR: Readonly<Record<string, Parameter>> = {
  IS: [1e-16, 1e-60, 1],
  BF: [100, 1e-6, 1e6],
  BR: [1, 1e-6, 1e6],
  NF: EMISSION,
  NR: EMISSION,
  VAF: [0, 0, 1e12],
  IKF: [0, 0, 1e12],
  ISE: [0, 0, 1],
  NE: [1.5, 0.001, 100],
  ISC: [0, 0, 1],
  NC: [2, 0.001, 100],
  RB: OHMS,
  RC: OHMS,
  RE: OHMS,
  CJE: FARADS,
  CJC: FARADS,
};

const TYPES: Readonly<Record<string, typeof DIODE>> = { D: DIODE, NPN: TRANSISTOR, PNP: TRANSISTOR };
const SPELLINGS: Readonly<Record<string, string>> = { CJ0: "CJO", VA: "VAF", IK: "IKF" };

export function defaultModel(type: string): Model {
  const entries = Object.entries(TYPES[type]).map(([name, [initial]]) => [name, initial]);
  return { type, parameters: Object.fromEntries(entries) };
}

export function readModel(card: Card): Model {
  const { words, pairs } = splitPairs(card);
  if (words.length < 3) throw new CardFault(card[0], "the form is .model NAME D|NPN|PNP (NAME=VALUE ...)");
  if (words.length > 3) throw new CardFault(words[3], "NAME=VALUE is expected here");
  const type = words[2].text;
  if (!TYPES[type]) throw new CardFault(words[2], `the model type '${type}' is not D, NPN or PNP`);
  const parameters = { ...defaultModel(type).parameters };
  for (const [{ text }, word] of pairs) {
    const name = SPELLINGS[text] ?? text;
    if (!TYPES[type][name]) continue;
    const [, least, most] = TYPES[type][name];
    const value = numberIn(word);
    if (value < least || value > most) throw new CardFault(word, `${name} must be from ${least} to ${most}`);
    parameters[name] = value;
  }
  return { type, parameters };
}
