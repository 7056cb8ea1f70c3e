/** What the cards of the netlist, or of one use of a subcircuit, can name: parameters, models and subcircuits. */
import type { Findings } from "../findings.ts";
import { type Card, CardFault, NoModel, type Pair, Undefined, type Word } from "./cards.ts";
import type { Circuit } from "./deck.ts";
import { evaluate, type Names } from "./expressions.ts";
import { parseValue } from "./values.ts";

interface Formula {
  readonly text: string;
  readonly at: Word;
  /** Where its names are looked up. */
  readonly scope: Scope;
  /** Of a function. */
  readonly formals?: readonly string[];
  value?: number;
}

const CONSTANTS: Readonly<Record<string, number>> = { PI: Math.PI, E: Math.E, TEMP: 27, TEMPER: 27 };

/** `name=` or `name(a,b)=`, but no comparison. */
const ASSIGNMENT = /(?<![^\s,}'])([\p{L}_][\p{L}\w.$#]*)\s*(?:\(([\w\s,]*)\))?\s*=(?!=)/gu;
const WITHOUT_EQUALS = /^([\p{L}_][\p{L}\w.$#]*)\s*(?:\(([\w\s,]*)\))?\s*(\S.*)$/u;

/** In one value. Functions that each call the next twice would never end. */
const MAX_CALLS = 100_000;

export function notANumber(word: Word): CardFault {
  return new CardFault(word, `'${word.text}' is not a number; write it like 4.7k, 100n or 1meg`);
}

export class Scope implements Names {
  readonly circuit: Circuit;
  readonly caller: Scope | undefined;
  /** The cards that are in force and define nothing. */
  readonly cards: Card[] = [];
  readonly models = new Map<string, Card>();
  private readonly formulas = new Map<string, Formula>();
  private readonly functions = new Map<string, Formula>();
  readonly progress: { readonly chain: Formula[]; depth: number; calls: number };

  constructor(
    circuit: Circuit,
    findings: Findings,
    use?: { caller: Scope; defaults: Pair[]; given: Pair[] },
  ) {
    this.circuit = circuit;
    this.caller = use?.caller;
    this.progress = use?.caller.progress ?? { chain: [], depth: 0, calls: 0 };
    for (const [{ text: name }, at] of use?.defaults ?? [])
      this.formulas.set(name, { text: at.text, at, scope: this });
    for (const [{ text: name }, at] of use?.given ?? [])
      this.formulas.set(name, { text: at.text, at, scope: use?.caller ?? this });
    const branches: ("taken" | "waiting" | "done")[] = [];
    for (const card of circuit.cards) {
      const [{ text }, rest] = card;
      const choose = (): "taken" | "waiting" =>
        text === ".ELSE" || this.number(rest, true) ? "taken" : "waiting";
      const isLive = (branches.at(-1) ?? "taken") === "taken";
      if (text === ".IF") branches.push(isLive ? choose() : "done");
      else if (text === ".ELSEIF" || text === ".ELSE")
        branches.push(branches.pop() === "waiting" ? choose() : "done");
      else if (text === ".ENDIF") branches.pop();
      else if (isLive) this.sort(card, findings);
    }
  }

  private sort(card: Card, findings: Findings): void {
    const [{ text }, name] = card;
    if (/^\.(PARAMS?|FUNC)$/.test(text)) findings.attempt(() => this.define(card));
    else if (text !== ".MODEL" || card.length < 3) this.cards.push(card);
    else {
      // The netlist's own model comes before a library's, and otherwise the first counts.
      const earlier = this.models.get(name.text)?.[0];
      const isOwn = findings.isMain(name.source);
      if (!earlier || (isOwn && earlier.source !== name.source)) this.models.set(name.text, card);
      else if (isOwn)
        findings.warn(
          name,
          `the model ${name.text} is already defined on line ${earlier.line}, and that one counts`,
        );
    }
  }

  private define([command, at]: Card): void {
    const starts = [...at.text.matchAll(ASSIGNMENT)];
    const found =
      starts[0]?.index === 0
        ? starts.map((start, next) => [
            start[1],
            start[2],
            at.text.slice(start.index + start[0].length, starts[next + 1]?.index),
          ])
        : [WITHOUT_EQUALS.exec(at.text)?.slice(1)];
    for (const definition of found) {
      if (!definition) throw new CardFault(command, `the form is ${command.typed} NAME=VALUE`);
      const [name, formals, body] = definition;
      const text = body.trim().replace(/,$/, "");
      if (formals !== undefined)
        this.functions.set(name, { text, at, scope: this, formals: formals.match(/\w+/g) ?? [] });
      // A value that the subcircuit's user gave comes before its own.
      else if ((this.formulas.get(name)?.scope ?? this) === this)
        this.formulas.set(name, { text, at, scope: this });
    }
  }

  /** The nearest scope, from this one outward, that has something. */
  private nearest<Found>(look: (scope: Scope) => Found | undefined): Found | undefined {
    return look(this) ?? this.caller?.nearest(look);
  }

  subcircuit(name: string): Circuit | undefined {
    return this.nearest(({ circuit }) => circuit.subcircuits.get(name));
  }

  model(name: string): { card: Card; scope: Scope } | undefined {
    return this.nearest((scope) => {
      const card = scope.models.get(name);
      return card && { card, scope };
    });
  }

  /** Whether a word is a number, a parameter or an expression, rather than some other name. */
  isValue({ text }: Word): boolean {
    if (parseValue(text) !== undefined || /^[{'"]|^[A-Z]\w*\(/.test(text)) return true;
    const first = /^[-+]?(?:[\d.][\w.]*[-+*/])*([\p{L}_][\p{L}\w.$#]*)?/u.exec(text)?.[1];
    return first === undefined
      ? /^[\w.+-]+[*/][\d.]+\w?$/.test(text)
      : this.nearest(({ formulas, functions }) => formulas.get(first) ?? functions.get(first)) !== undefined;
  }

  number(word: Word, isExpression = this.isValue(word)): number {
    const plain = parseValue(word.text);
    if (plain !== undefined) return plain;
    if (!isExpression) throw notANumber(word);
    this.progress.calls = 0;
    const value = evaluate(word.text, word, this);
    if (Number.isFinite(value)) return value;
    throw new NoModel(word, `${word.typed} has no finite value`);
  }

  value(name: string, at: Word): number {
    // In `.subckt DIVIDER a b R={R}`, the second R is the caller's.
    const formula = this.nearest(({ formulas }) => {
      const own = formulas.get(name);
      return own && !this.progress.chain.includes(own) ? own : undefined;
    });
    if (formula) {
      formula.value ??= this.worked(formula, formula.scope);
      return formula.value;
    }
    if (this.nearest(({ formulas }) => formulas.get(name)))
      throw new CardFault(at, `${name} is defined by itself`);
    if (name in CONSTANTS) return CONSTANTS[name];
    throw new UndefinedParameter(at, `there is no .param for ${name}`, name);
  }

  call(name: string, values: readonly number[], at: Word): number | undefined {
    const formula = this.nearest(({ functions }) => functions.get(name));
    if (!formula) return undefined;
    const { formals = [] } = formula;
    if (formals.length !== values.length) throw new CardFault(at, `${name} takes ${formals.length} values`);
    if (++this.progress.calls > MAX_CALLS)
      throw new CardFault(at, `${name} is called beyond the limit of ${MAX_CALLS} times`);
    return this.worked(formula, {
      progress: this.progress,
      value: (inner, word) => values[formals.indexOf(inner)] ?? this.value(inner, word),
      call: (inner, given, word) => this.call(inner, given, word),
    });
  }

  private worked(formula: Formula, names: Names): number {
    const { chain } = this.progress;
    chain.push(formula);
    try {
      return evaluate(formula.text, formula.at, names);
    } finally {
      chain.pop();
    }
  }
}

/** An error, unless `.step` sweeps the parameter or a missing library may have held it. */
export class UndefinedParameter extends Undefined {
  readonly parameter: string;

  constructor(word: Word, explanation: string, parameter: string) {
    super(word, explanation);
    this.parameter = parameter;
  }
}
