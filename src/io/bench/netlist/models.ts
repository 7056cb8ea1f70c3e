/** `.model` cards. */
import { type Findings, listed } from "../findings.ts";
import { THERMAL_VOLTS } from "../solver/junctions.ts";
import type { Parameters } from "./board.ts";
import { type Card, CardFault, NoModel, type Pair, splitPairs, Undefined, type Word } from "./cards.ts";
import { ALWAYS_IDLE, MODEL_TABLES } from "./model-tables.ts";
import type { Scope } from "./scope.ts";
import { parseValue } from "./values.ts";

export interface Model {
  readonly type: string;
  /** At 27 °C. */
  readonly parameters: Parameters;
  /** Why its readings may not be those that its maker meant. */
  readonly doubts: readonly string[];
  readonly at: Word;
}

const TYPE_SPELLINGS: Readonly<Record<string, string>> = { LPNP: "PNP", VDMOSN: "NVDMOS", VDMOSP: "PVDMOS" };
const COMMON_SPELLINGS: Readonly<Record<string, string>> = { TREF: "TNOM", T_MEASURED: "TNOM" };
/** Makers write these with either sign. */
const SIGNLESS = /^(I?BV|VREV)$/;
const MAX_KINSHIP = 16;
const LEAST_NGSPICE_AMPS = 1e-28;
const KELVIN = 273.15;

const READ = new WeakMap<Scope, Map<string, Model>>();

/** The model that a part names. A type's own name is the model with SPICE's defaults. */
export function modelNamed(word: Word, scope: Scope, types: readonly string[], findings: Findings): Model {
  const model = modelOf(word, scope, findings);
  if (!types.includes(model.type))
    throw new (MODEL_TABLES[model.type] ? CardFault : NoModel)(
      word,
      `the model ${word.text} is of type ${model.type}, not ${types.slice(0, 2).join(" or ")}`,
    );
  for (const doubt of model.doubts)
    findings.warn(model.at, `the readings of the model ${word.text} may be off: ${doubt}`);
  return model;
}

export function modelOf(word: Word, user: Scope, findings: Findings): Model {
  const found = user.model(word.text);
  if (!found && !MODEL_TABLES[word.text])
    throw new Undefined(word, `there is no .model card for '${word.text}'`);
  const { card, scope } = found ?? { card: [word, word, word], scope: user };
  const known = READ.get(scope) ?? new Map<string, Model>();
  READ.set(scope, known);
  try {
    if (!known.has(word.text)) known.set(word.text, readModel(card, scope));
  } catch (fault) {
    if (!(fault instanceof CardFault) || fault instanceof NoModel || findings.isMain(fault.word.source))
      throw fault;
    // A slip in a maker's library is not the board's.
    throw new NoModel(word, `${fault.word.source.name}:${fault.word.line}: ${fault.explanation}`);
  }
  return known.get(word.text) as Model;
}

/** Of temperature. They are idle while a model's own temperature is near the room's. */
const COEFFICIENT = /^(TR[SBCE]|TIKF|TCV|T[A-Z]+[12])$/;
const NEAR_DEGREES = 2;

interface Written {
  readonly type: string;
  readonly pairs: readonly Pair[];
  readonly loose: readonly Word[];
}

/** `ako:` makes a model a kind of another, with some parameters changed. */
function written(card: Card, scope: Scope, kinship = 0): Written {
  const { words, pairs, loose } = splitPairs(card);
  const rest = words
    .slice(2)
    .flatMap((word) => word.text.split(/(?<=^AKO:)/).map((text) => ({ ...word, text })));
  if (rest.length === 0) throw new CardFault(card[0], "the form is .model NAME TYPE (NAME=VALUE ...)");
  if (rest[0].text !== "AKO:") return { type: rest[0].text, pairs, loose: [...rest.slice(1), ...loose] };
  const base = scope.model(rest[1]?.text ?? "");
  if (!base) throw new Undefined(rest[0], `there is no .model card for '${rest[1]?.text ?? ""}'`);
  if (kinship > MAX_KINSHIP) throw new CardFault(rest[0], `the model ${card[1].text} is a kind of itself`);
  const inherited = written(base.card, base.scope, kinship + 1);
  return {
    type: inherited.type,
    pairs: [...inherited.pairs, ...pairs],
    loose: [...inherited.loose, ...loose],
  };
}

function readModel(card: Card, scope: Scope): Model {
  const { type: named, pairs, loose } = written(card, scope);
  const isP = [...loose, ...pairs.map(([name]) => name)].some(({ text }) => text === "PCHAN");
  const type = named === "VDMOS" ? `${isP ? "P" : "N"}VDMOS` : (TYPE_SPELLINGS[named] ?? named);
  const table = MODEL_TABLES[type];
  if (!table) return { type, parameters: {}, doubts: [], at: card[1] };
  const parameters = Object.fromEntries(
    Object.entries(table.used).map(([name, [initial]]) => [name, initial]),
  );
  // SPICE lets the = be left out.
  const spaced = loose.flatMap((word, at): Pair[] => {
    const next = loose[at + 1];
    return next && /^[A-Z]/.test(word.text) && parseValue(next.text) !== undefined ? [[word, next]] : [];
  });
  const paired = new Set(spaced.flat());
  const dropped = loose
    .filter((word) => !paired.has(word) && /\d/.test(word.text))
    .map(({ text }) => `'${text}'`);
  for (const [{ text }, word] of [...spaced, ...pairs]) {
    const name = table.spellings[text] ?? COMMON_SPELLINGS[text] ?? text;
    if (table.used[name]) {
      const [, least, most] = table.used[name];
      parameters[name] = SIGNLESS.test(name) ? Math.abs(scope.number(word)) : scope.number(word);
      if (parameters[name] < least || parameters[name] > most)
        throw new CardFault(word, `${name} must be from ${least} to ${most}`);
    } else if (!ALWAYS_IDLE.test(name) && !table.idle.test(name) && scope.isValue(word)) {
      if (parseValue(word.text) !== (name === "LEVEL" ? 1 : 0))
        dropped.push(name === "LEVEL" ? `LEVEL=${word.text}` : name);
    }
  }
  const doubts = dropped.length > 0 ? [`${listed(dropped)} cannot be modelled`] : [];
  if (type === "D" && parameters.ISR > 0 && ![...spaced, ...pairs].some(([{ text }]) => text === "NR"))
    doubts.push("it has ISR but no NR, which is taken as 1, as in ngspice 39; LTspice and PSpice take 2");
  if (type === "D" && parameters.IS < LEAST_NGSPICE_AMPS)
    doubts.push(`ngspice would raise its IS to ${LEAST_NGSPICE_AMPS}`);
  const drifts =
    !["D", "NPN", "PNP"].includes(type) || [...spaced, ...pairs].some(([{ text }]) => COEFFICIENT.test(text));
  if (drifts && Math.abs(parameters.TNOM - 27) > NEAR_DEGREES)
    doubts.push(`TNOM is ${parameters.TNOM}, and only its junctions are brought to 27 °C`);
  return { type, parameters: atRoomTemperature(type, parameters), doubts, at: card[1] };
}

/** A maker's 25 °C is enough to move a junction by most of 1%. */
function atRoomTemperature(type: string, parameters: Parameters): Parameters {
  const { TNOM, EG, XTI, XTB, IS, N, ISR, NR, BF, BR, ISE, NE, ISC, NC } = parameters;
  if (TNOM === 27) return parameters;
  const ratio = (27 + KELVIN) / (TNOM + KELVIN);
  const growth = (emission: number): number =>
    Math.exp((((ratio - 1) * EG) / THERMAL_VOLTS + XTI * Math.log(ratio)) / emission);
  if (type !== "NPN" && type !== "PNP")
    return { ...parameters, IS: IS * growth(N), ISR: ISR > 0 ? ISR * growth(NR) : 0 };
  const gain = ratio ** XTB;
  const leaks = { ISE: (ISE * growth(NE)) / gain, ISC: (ISC * growth(NC)) / gain };
  return { ...parameters, IS: IS * growth(1), BF: BF * gain, BR: BR * gain, ...leaks };
}
