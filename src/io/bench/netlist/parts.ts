/** The cards that place parts: one reader for each first letter. */
import type { Findings } from "../findings.ts";
import type { Part } from "./board.ts";
import { type Card, CardFault, NoModel, type Pair, splitPairs, Undefined, type Word } from "./cards.ts";
import { modelNamed } from "./models.ts";
import { notANumber, type Scope } from "./scope.ts";
import { parseValue, valueFault } from "./values.ts";

/** A part whose nodes are still words. */
export type Draft = Omit<Part, "name" | "line" | "nodes"> & { readonly terminals: Card };

export interface Setting {
  readonly scope: Scope;
  readonly findings: Findings;
}

type Reader = (card: Card, setting: Setting) => Draft;

export const PART_READERS: Readonly<Record<string, Reader>> = {
  ...{ R: readPassive, C: readPassive, L: readPassive, V: readSource, I: readSource },
  D: semiconductor("ANODE CATHODE MODEL [AREA]", [2, 2], ["D"]),
  Q: semiconductor("COLLECTOR BASE EMITTER MODEL [AREA]", [3, 5], ["NPN", "PNP"]),
  M: semiconductor("DRAIN GATE SOURCE [BULK] MODEL", [3, 5], ["NMOS", "PMOS", "NVDMOS", "PVDMOS"]),
  J: semiconductor("DRAIN GATE SOURCE MODEL [AREA]", [3, 3], ["NJF", "PJF"]),
};

/** These say nothing about a part at rest and at room temperature. */
const IDLE_OPTIONS =
  /^(IC|TC[12E]?|D?TEMP|OFF|ON|NOISY|NOISELESS|THERMAL|PWR|V|IRMS|IPK|MFG|PN|TYPE|MTBF|PPPKG|[AP][DS]|NR[DS]|S[ABD]|NF)$/;

/** What a schematic has in place of a value that was never chosen, or on a part that is not fitted. */
const PLACEHOLDER = /^([RCLVI]P?\d?(_\w+)?|DN[FIP]|N[CFMP]|N\/[AC]|TBD|OPEN|[?~]+|\$\{.*\}|__.*)$/;

function incomplete([first]: Card, form: string): CardFault {
  return new CardFault(first, `${first.text} is incomplete: the form is ${first.text} ${form}`);
}

function unexpected([first]: Card, word: Word, form: string): CardFault {
  return new CardFault(word, `'${word.text}' is not expected: the form is ${first.text} ${form}`);
}

/** The values of the options that count. Any other is known to be idle, or is warned of. */
function optionsIn(
  card: Card,
  pairs: readonly Pair[],
  used: readonly string[],
  setting: Setting,
): Record<string, number> {
  const options: Record<string, number> = {};
  for (const [name, word] of pairs) {
    if (used.includes(name.text)) {
      options[name.text] = setting.scope.number({ ...word, text: word.text.replace(/%$/, "") });
      if (options[name.text] < 0) throw new NoModel(word, `its ${name.text} is negative`);
    } else if (!IDLE_OPTIONS.test(name.text))
      setting.findings.warn(
        name,
        `the readings of ${card[0].text} may be off: ${name.text}= cannot be modelled`,
      );
  }
  return options;
}

function checked(card: Card, word: Word, value: number): number {
  const fault = valueFault(card[0].text[0], value);
  if (fault) throw new NoModel(word, `its value ${fault}`);
  return value;
}

const PASSIVE_FORM = "NODE NODE VALUE";

/** The value of an R, C or L card, which a model's name and a tolerance may stand beside. */
function passiveValue(
  card: Card,
  words: Card,
  named: Word | undefined,
  scope: Scope,
): { value: number; at: Word; percent?: number } {
  const isValue = (word: Word): boolean => scope.isValue(word);
  const values = [...words.filter(isValue), ...(named ? [named] : [])];
  const tolerance = words.slice(1).find(({ text }) => /^[\d.]+%$/.test(text));
  const [name, otherName] = words.filter(
    (word) => !isValue(word) && word !== tolerance && !IDLE_OPTIONS.test(word.text),
  );
  const [at, extra = otherName] = values;
  const isModel = name !== undefined && scope.model(name.text) !== undefined;
  if (!at && !name) throw incomplete(card, PASSIVE_FORM);
  if (!at && isModel) throw new NoModel(name, "its value follows from its size and its model");
  if (!at && PLACEHOLDER.test(name.text)) throw new NoModel(name, `'${name.typed}' is no value`);
  if (name && !isModel) {
    const hasSize = card.some(({ text }) => text === "=");
    if (/^[A-Z]/.test(name.text) && (at || hasSize))
      throw new Undefined(name, `there is no .model card for '${name.text}'`);
    throw at ? unexpected(card, name, PASSIVE_FORM) : notANumber(name);
  }
  if (extra) throw unexpected(card, extra, PASSIVE_FORM);
  // After NAME=, an expression needs no braces.
  const value = scope.number(at, true) * (isModel ? modelFactor(name, card[0].text[0], scope) : 1);
  return { value, at, percent: tolerance && Number.parseFloat(tolerance.text) };
}

function readPassive(card: Card, setting: Setting): Draft {
  const kind = card[0].text[0] as "R" | "C" | "L";
  const { words, pairs } = splitPairs(card);
  if (words.length < 3) throw incomplete(card, PASSIVE_FORM);
  if (pairs.some(([{ text }]) => /^(Q|FLUX|HC|BS)$/.test(text)))
    throw new NoModel(card[0], "it is not linear");
  const isOwnValue = ([{ text }]: Pair): boolean => text === kind || text === "VALUE";
  const { value, at, percent } = passiveValue(
    card,
    words.slice(3),
    pairs.find(isOwnValue)?.[1],
    setting.scope,
  );
  const used = ["M", "SCALE", "TOL", "RSER", "LSER", "RPAR", "CPAR"];
  const others = pairs.filter((pair) => !isOwnValue(pair));
  const { M = 1, SCALE = 1, TOL = percent, ...strays } = optionsIn(card, others, used, setting);
  // M of them lie in parallel.
  const parallel = (name: string, each: number): number => (name[0] === "C" ? each * M : each / M);
  return {
    ...{
      kind,
      terminals: words.slice(1, 3),
      type: "",
      value: checked(card, at, parallel(kind, value * SCALE)),
    },
    parameters: Object.fromEntries(
      Object.entries(strays).map(([name, each]) => [name, parallel(name, each)]),
    ),
    ...(TOL ? { tolerance: { below: TOL, above: TOL } } : {}),
  };
}

/** PSpice's `.model NAME RES(R=2)` doubles each resistor that names it. */
function modelFactor(name: Word, kind: string, scope: Scope): number {
  const model = scope.model(name.text);
  const factor = splitPairs(model?.card ?? []).pairs.find(([{ text }]) => text === kind);
  return model && factor && /^(RES|CAP|IND)$/.test(model.card[2].text) ? model.scope.number(factor[1]) : 1;
}

const SIGNAL =
  /^(AC|SINE?|PULSE|PWL\w*|EXP|SFFM|AM|TRNOISE|TRRANDOM|DISTOF[12]|(WAVE)?FILE|PORTNUM|EXTERNAL|TABLE|TBL|STIMULUS|PAT|LOAD|R|RSER|CPAR)$/;

/** The tester is the only source of a signal, so a source stands at its DC value, or where its waveform begins. */
function readSource(card: Card, { scope }: Setting): Draft {
  const form = card[0].text[0] === "V" ? "NODE NODE [DC] VOLTS" : "NODE NODE [DC] AMPS";
  if (card.length < 3) throw incomplete(card, form);
  const words = card.slice(3).filter(({ text }) => text !== "=");
  const after = (name: RegExp, distance = 1): Word | undefined => {
    const at = words.findIndex(({ text }) => name.test(text));
    return at >= 0 && words[at + distance] && scope.isValue(words[at + distance])
      ? words[at + distance]
      : undefined;
  };
  const [first] = words.filter(({ text }) => text !== "DC");
  if (first && !SIGNAL.test(first.text) && !scope.isValue(first) && PLACEHOLDER.test(first.text))
    throw new NoModel(first, `'${first.typed}' is no value`);
  const steady = first && !SIGNAL.test(first.text) ? first : after(/^DC$/);
  const given = steady ?? after(/^(SINE?|PULSE|EXP|SFFM)$/) ?? after(/^PWL$/, 2);
  const value = given ? checked(card, given, scope.number(given)) : 0;
  const kind = card[0].text[0] as "V" | "I";
  return { kind, terminals: card.slice(1, 3), value, type: "", parameters: {} };
}

/** Nodes beyond the least are a substrate or a temperature, which a discrete part lacks, or a MOSFET's bulk. */
function semiconductor(
  form: string,
  [least, most]: readonly [number, number],
  types: readonly string[],
): Reader {
  return (card, setting) => {
    const { scope, findings } = setting;
    const kind = card[0].text[0] as "D" | "Q" | "M" | "J";
    const { words: all, pairs } = splitPairs(card);
    const words = all.filter(({ text }, at) => at <= least + 1 || !/^(OFF|ON|THERMAL)$/.test(text));
    if (words.length < least + 2) throw incomplete(card, form);
    const places = words.map((_, at) => at).slice(least + 1, most + 2);
    const place =
      places.findLast((at) => scope.model(words[at].text) || types.includes(words[at].text)) ??
      places.findLast((at) => parseValue(words[at].text) === undefined && !scope.isValue(words[at])) ??
      places[0];
    const { type, parameters } = modelNamed(words[place], scope, types, findings);
    const [area, extra] = words.slice(place + 1);
    if (extra) throw unexpected(card, extra, form);
    const {
      AREA = area ? scope.number(area) : 1,
      M = 1,
      ...size
    } = optionsIn(card, pairs, kind === "M" ? ["M", "W", "L"] : ["M", "AREA"], setting);
    if (!(AREA * M >= 1e-15 && AREA * M <= 1e6))
      throw new CardFault(area ?? card[0], "an area must be from 1e-15 to 1e6");
    if (size.W === 0 || size.L === 0) throw new NoModel(card[0], "its channel has no size");
    const terminals = words.slice(1, 1 + (/^.MOS$/.test(type) ? Math.min(4, place - 1) : least));
    if (parameters.GAMMA > 0 && terminals.length > 3 && terminals[3].text !== terminals[2].text)
      findings.warn(
        card[0],
        `the bulk of ${card[0].text} is not on its source, and GAMMA cannot be modelled`,
      );
    return {
      kind,
      terminals,
      type,
      value: AREA * M,
      parameters: kind === "M" ? { ...parameters, ...size } : parameters,
    };
  };
}
