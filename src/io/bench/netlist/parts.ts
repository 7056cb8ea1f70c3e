/** The cards that place parts: one reader for each first letter. */
import { CHIP_NAMES, findChip } from "../chips/library.ts";
import type { Part, PartKind } from "./board.ts";
import { type Card, CardFault, numberIn, splitPairs, type Word } from "./cards.ts";
import { defaultModel, type Model } from "./models.ts";
import { parseValue, valueFault } from "./values.ts";

/** A part whose nodes are still words. */
export type Draft = Pick<Part, "value" | "type" | "parameters"> & { readonly terminals: Card };

type Models = ReadonlyMap<string, Model>;

export const PART_READERS: Readonly<Record<PartKind, (card: Card, models: Models) => Draft>> = {
  R: readPassive,
  C: readPassive,
  L: readPassive,
  V: readSupply,
  D: readDiode,
  Q: readTransistor,
  X: readChip,
};

/** These say nothing about a part at rest and at room temperature. */
const IDLE_PARAMETERS = ["IC", "TC", "TC1", "TC2"];

function plainWords(card: Card, least: number, most: number, form: string): Card {
  const { words, pairs } = splitPairs(card);
  const name = card[0].text;
  if (words.length < least)
    throw new CardFault(card[0], `${name} is incomplete: the form is ${name} ${form}`);
  const extra = words[most] ?? pairs.find(([{ text }]) => !IDLE_PARAMETERS.includes(text))?.[0];
  if (extra) throw new CardFault(extra, `'${extra.text}' is not expected: the form is ${name} ${form}`);
  return words;
}

function valueIn(card: Card, word: Word): number {
  const value = numberIn(word);
  const fault = valueFault(card[0].text[0], value);
  if (fault) throw new CardFault(word, `the value of ${card[0].text} ${fault}`);
  return value;
}

function readPassive(card: Card): Draft {
  const words = plainWords(card, 4, 4, "NODE NODE VALUE");
  return { terminals: words.slice(1, 3), value: valueIn(card, words[3]), type: "", parameters: {} };
}

function readSupply(card: Card): Draft {
  const form = "NODE NODE [DC] VOLTS";
  const spoken = card.filter((word, at) => at < 3 || (word.text !== "DC" && word.text !== "="));
  // An AC magnitude is for SPICE's own analysis; here the tester is the only source of a signal.
  const signal = spoken.findIndex((word, at) => at >= 3 && word.text === "AC");
  if (signal >= 0) spoken.splice(signal).slice(1).forEach(numberIn);
  if (spoken[3] && /^(SIN|PULSE|PWL|EXP|SFFM)$/.test(spoken[3].text))
    throw new CardFault(spoken[3], `a V card is a steady supply: the form is ${card[0].text} ${form}`);
  const words = plainWords(spoken, signal >= 0 ? 3 : 4, 4, form);
  const value = words[3] ? valueIn(card, words[3]) : 0;
  return { terminals: words.slice(1, 3), value, type: "", parameters: {} };
}

function modelIn(word: Word, models: Models, types: readonly string[]): Model {
  const model = models.get(word.text) ?? (types.includes(word.text) ? defaultModel(word.text) : undefined);
  if (!model) throw new CardFault(word, `there is no .model card for '${word.text}'`);
  if (types.includes(model.type)) return model;
  throw new CardFault(word, `the model ${word.text} is of type ${model.type}, not ${types.join(" or ")}`);
}

function areaIn(word: Word | undefined): number {
  if (!word) return 1;
  const area = numberIn(word);
  if (area < 1e-6 || area > 1e6) throw new CardFault(word, "an area must be from 1e-6 to 1e6");
  return area;
}

function readDiode(card: Card, models: Models): Draft {
  const words = plainWords(card, 4, 5, "ANODE CATHODE MODEL [AREA]");
  return { terminals: words.slice(1, 3), ...modelIn(words[3], models, ["D"]), value: areaIn(words[4]) };
}

function readTransistor(card: Card, models: Models): Draft {
  const words = plainWords(card, 5, 7, "COLLECTOR BASE EMITTER MODEL [AREA]");
  // A fourth node is the substrate, which a discrete part does not have.
  const hasSubstrate =
    words.length === 7 ||
    (words.length === 6 && (models.has(words[5].text) || parseValue(words[5].text) === undefined));
  const [model, area] = words.slice(hasSubstrate ? 5 : 4);
  return { terminals: words.slice(1, 4), ...modelIn(model, models, ["NPN", "PNP"]), value: areaIn(area) };
}

function readChip(card: Card): Draft {
  const { words, pairs } = splitPairs(card);
  const last = words[words.length - 1];
  if (words.length < 2) throw new CardFault(last, `${last.text} needs a node for each pin, then a chip`);
  const chip = findChip(last.text);
  if (!chip) throw new CardFault(last, `there is no chip '${last.text}'; there are ${CHIP_NAMES.join(", ")}`);
  const terminals = words.slice(1, -1);
  if (terminals.length !== chip.pins.length) {
    const counts = `${chip.pins.length} pins, and ${card[0].text} gives ${terminals.length} nodes`;
    throw new CardFault(card[0], `a ${chip.name} has ${counts}`);
  }
  const parameters: Record<string, number> = {};
  for (const [name, word] of pairs) {
    const most = chip.options?.[name.text];
    if (most === undefined) throw new CardFault(name, `a ${chip.name} has no option '${name.text}'`);
    const value = numberIn(word);
    if (!Number.isInteger(value) || value < 0 || value > most)
      throw new CardFault(word, `${name.text} must be a whole number from 0 to ${most}`);
    parameters[name.text] = value;
  }
  return { terminals, value: 0, type: chip.name, parameters };
}
