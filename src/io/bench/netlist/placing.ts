/** Turns cards into parts, with each use of a subcircuit laid out flat. */
import { MAX_NESTING } from "../../../core/limits.ts";
import type { Findings } from "../findings.ts";
import { partName, type Whole } from "./board.ts";
import { type Card, CardFault, NoModel, refuseStrays, splitPairs, type Word } from "./cards.ts";
import { readChipCard } from "./chip-cards.ts";
import type { Circuit, Deck } from "./deck.ts";
import { foreignFault, terminalsOf } from "./foreign-parts.ts";
import { exportedPassive, isBareSymbol, isFreeTextFault, isKicadExport, symbolWithNoModel } from "./kicad.ts";
import { type Draft, PART_READERS } from "./parts.ts";
import { Scope, UndefinedParameter } from "./scope.ts";

/** A part, or the reason that it is open. */
export interface Placed {
  readonly name: string;
  readonly card: Card;
  readonly nets: readonly string[];
  readonly outcome: Draft | NoModel;
}

/** One use of a subcircuit, or the whole board. */
interface Level {
  readonly scope: Scope;
  readonly prefix: string;
  readonly ports: ReadonlyMap<string, string>;
  readonly outer: readonly Circuit[];
}

/** A flat netlist of the largest size has fewer. */
const MAX_PLACED = 400_000;

export class Placer {
  readonly placed: Placed[] = [];
  /** The nets inside subcircuits. One is true if it lies in a block of the board, and not in a library's part. */
  readonly innerNets = new Map<string, boolean>();
  /** The uses of libraries' subcircuits. */
  readonly wholes: Whole[] = [];
  private readonly deck: Deck;
  private readonly findings: Findings;
  private readonly isKicad: boolean;
  private readonly globals: ReadonlySet<string>;
  private readonly swept: ReadonlySet<string>;
  private count = 0;

  constructor(deck: Deck, scope: Scope, findings: Findings) {
    this.deck = deck;
    this.findings = findings;
    this.isKicad = isKicadExport(deck.source);
    const wordsOf = (command: string): Set<string> =>
      new Set(scope.cards.flatMap((card) => (card[0].text === command ? card.map(({ text }) => text) : [])));
    this.globals = wordsOf(".GLOBAL");
    this.swept = wordsOf(".STEP");
    this.placeAll({ scope, prefix: "", ports: new Map(), outer: [] });
  }

  private placeAll(level: Level): void {
    const lineOf = new Map<string, number>();
    for (const card of level.scope.cards) {
      if (card[0].text.startsWith(".")) continue;
      if (++this.count > MAX_PLACED)
        throw this.findings.refusal(card[0], `the board passes the limit of ${MAX_PLACED} parts`);
      this.findings.attempt(() => {
        refuseStrays(card);
        const name = partName(card[0].text);
        const earlier = lineOf.get(name);
        lineOf.set(name, earlier ?? card[0].line);
        this.place(card, level.prefix + name, level, earlier);
      });
    }
  }

  private place(card: Card, name: string, level: Level, earlier: number | undefined): void {
    const start = this.placed.length;
    const netsOf = (words: Card): string[] => words.map((word) => this.netOf(word, level));
    try {
      if (earlier !== undefined)
        throw new (this.isKicad ? NoModel : CardFault)(
          card[0],
          `${name} is already defined on line ${earlier}`,
        );
      const draft = this.draftOf(card, name, level);
      if (draft)
        this.placed.push({
          name,
          card,
          nets: netsOf(draft.terminals),
          outcome: level.prefix === "" ? draft : this.asInnerPart(draft, card, level),
        });
    } catch (thrown) {
      const fault = this.judged(thrown, card, level);
      // A library's part is modelled whole or not at all, but a block of the board keeps the rest of its parts.
      if (!this.isBlock(level)) {
        fault.culprit ??= name;
        throw fault;
      }
      this.placed.length = start;
      this.placed.push({ name, card, nets: netsOf(terminalsOf(card, this.isKicad)), outcome: fault });
    }
  }

  /** A model's source of 0 V is an ammeter, and so a wire. Any other goes off with the power. */
  private asInnerPart(draft: Draft, card: Card, { outer }: Level): Draft {
    if (draft.kind !== "V" && draft.kind !== "I") return draft;
    if (draft.kind === "V" && draft.value === 0 && card.length <= 5) return { ...draft, kind: "R" };
    const title = outer[outer.length - 1].heading[1].text;
    this.findings.warn(
      card[0],
      `the readings of ${title} may be off: its source ${card[0].text} is out of the circuit in an analog test`,
    );
    return draft;
  }

  /** Throws what is an error after all. */
  private judged(fault: unknown, card: Card, { prefix }: Level): NoModel {
    if (!(fault instanceof CardFault)) throw fault;
    const { word, explanation } = fault;
    if (fault instanceof UndefinedParameter && !this.isKicad && this.deck.missingLibraries.length === 0) {
      if (this.swept.has(fault.parameter))
        return new NoModel(word, `.step gives ${fault.parameter} no one value`);
      throw new CardFault(word, explanation);
    }
    if (fault instanceof NoModel) return fault;
    if (this.isKicad && prefix === "" && isFreeTextFault(card, fault)) return symbolWithNoModel(card);
    throw fault;
  }

  /** Undefined for a subcircuit, whose parts have then been placed. */
  private draftOf(card: Card, name: string, level: Level): Draft | undefined {
    const { scope } = level;
    const letter = card[0].text[0];
    if (card.length === 2 && isBareSymbol(card)) throw symbolWithNoModel(card);
    const setting = { scope, findings: this.findings };
    if (PART_READERS[letter])
      return PART_READERS[letter](
        this.isKicad && level.prefix === "" ? exportedPassive(card, this.findings) : card,
        setting,
      );
    const { words } = letter === "X" || letter === "U" ? splitPairs(card) : { words: [] };
    const last = words.length > 1 ? words[words.length - 1] : undefined;
    const circuit = last && scope.subcircuit(last.text);
    if (circuit) {
      this.expand(card, name, circuit, level);
      if (this.isBlock(level) && !this.findings.isMain(circuit.heading[0].source))
        this.wholes.push({ name, kind: "model" });
      return undefined;
    }
    if (letter !== "X") throw foreignFault(card);
    if (!last)
      throw new CardFault(card[0], `${card[0].text} needs a node for each pin, then a chip or a subcircuit`);
    return readChipCard(
      card,
      setting,
      this.deck.chipFile(last),
      this.isKicad || this.deck.missingLibraries.length > 0,
    );
  }

  private expand(card: Card, name: string, circuit: Circuit, level: Level): void {
    const [use, heading] = [splitPairs(card), splitPairs(circuit.heading)];
    const title = circuit.heading[1].text;
    if (level.outer.includes(circuit))
      throw this.findings.refusal(card[0], `the subcircuit ${title} contains itself`);
    if (level.outer.length >= MAX_NESTING)
      throw this.findings.refusal(card[0], `subcircuits are nested beyond the limit of ${MAX_NESTING}`);
    const optional = heading.words.findIndex(({ text }) => text === "OPTIONAL:");
    const ports = heading.words.slice(2, optional < 0 ? undefined : optional);
    const nets = use.words.slice(1, -1).map((word) => this.netOf(word, level));
    if (nets.length !== ports.length) {
      const counts = `${title} has ${ports.length} nodes, and ${card[0].text} gives ${nets.length}`;
      throw new (this.isKicad || !this.findings.isMain(circuit.heading[0].source) ? NoModel : CardFault)(
        card[0],
        counts,
      );
    }
    const copies = use.pairs.find(
      ([{ text }]) => text === "M" && !heading.pairs.some(([own]) => own.text === "M"),
    );
    if (copies && level.scope.number(copies[1]) !== 1)
      throw new NoModel(copies[0], "it stands for several subcircuits in parallel");
    const scope = new Scope(circuit, this.findings, {
      caller: level.scope,
      defaults: heading.pairs,
      given: use.pairs,
    });
    const foreign = scope.cards.find(([{ text }]) => /^[ABEFGHNOPSTUWYZ]/.test(text));
    if (foreign)
      throw new NoModel(card[0], `its subcircuit ${title} has ${foreign[0].text}, which cannot be modelled`);
    const inner = { scope, prefix: `${name}.`, outer: [...level.outer, circuit] };
    this.placeAll({ ...inner, ports: new Map(ports.map((port, at) => [netName(port), nets[at]])) });
  }

  private isBlock({ outer }: Level): boolean {
    return outer.every(({ heading }) => this.findings.isMain(heading[0].source));
  }

  private netOf(word: Word, level: Level): string {
    const name = netName(word);
    const port = level.ports.get(name);
    if (port !== undefined) return port;
    if (level.prefix === "" || name === "0" || this.globals.has(name) || name.startsWith("$G_")) return name;
    this.innerNets.set(level.prefix + name, this.isBlock(level));
    return level.prefix + name;
  }
}

export function netName({ text }: Word): string {
  return text === "GND" ? "0" : text.replace(/^0+(?=\d+$)/, "");
}
