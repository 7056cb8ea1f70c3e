/** Reads a board from a SPICE netlist. */
import type { Diagnostic } from "../../../core/diagnostics.ts";
import { SourceError } from "../../../core/errors.ts";
import { diagnosticAt, type RawFile, readSource } from "../../../core/source.ts";
import { type Board, GROUND, type Part, type PartKind } from "./board.ts";
import { type Card, CardFault, cardsOf, type Report, refuseStrays } from "./cards.ts";
import { checkBoard } from "./checks.ts";
import { defaultModel, type Model, readModel } from "./models.ts";
import { PART_READERS } from "./parts.ts";

const MAX_DIAGNOSTICS = 50;

/** Requests to a simulator. They do not change the circuit, so one file can serve both. */
const ANALYSES =
  /^\.(OP|DC|AC|TRAN|TF|NOISE|FOUR|PRINT|PLOT|PROBE|SAVE|MEAS(URE)?|OPTIONS?|WIDTH|TITLE|IC|NODESET)$/;

/** Throws SourceError. */
export function readNetlist(file: RawFile): Board {
  const source = readSource(file);
  const diagnostics: Diagnostic[] = [];
  const report: Report = ({ line, column }, explanation) => {
    diagnostics.push(diagnosticAt(source, line, column, { explanation }));
    if (diagnostics.length >= MAX_DIAGNOSTICS) throw refusal(diagnostics);
  };
  const reader = new Reader(report);
  reader.read([...cardsOf(source, report)]);
  const { parts, nodes, terminals } = reader;
  const board: Board = { kind: "board", name: file.name, title: source.lines[0]?.trim() ?? "", nodes, parts };
  if (diagnostics.length === 0 && parts.length === 0)
    report({ line: 1, column: 1 }, "the board has no parts; the first line of a netlist is its title");
  if (diagnostics.length === 0) checkBoard(board, terminals, report);
  if (diagnostics.length > 0) throw refusal(diagnostics);
  return Object.freeze(board);
}

function refusal(diagnostics: readonly Diagnostic[]): SourceError {
  return new SourceError(diagnostics.toSorted((one, other) => one.line - other.line));
}

class Reader {
  readonly parts: Part[] = [];
  readonly terminals: Card[] = [];
  readonly nodes: string[] = ["0"];
  private readonly nodeNamed = new Map([
    ["0", GROUND],
    ["GND", GROUND],
  ]);
  private readonly models = new Map<string, Model>();
  private readonly lineOfName = new Map<string, number>();
  private readonly report: Report;

  constructor(report: Report) {
    this.report = report;
  }

  /** Models first: a part may come before its model. */
  read(cards: readonly Card[]): void {
    for (const card of cards) if (card[0].text === ".MODEL") this.attempt(card, () => this.addModel(card));
    for (const card of cards) {
      const { text } = card[0];
      if (text !== ".MODEL" && !ANALYSES.test(text)) this.attempt(card, () => this.addPart(card));
    }
  }

  private attempt(card: Card, read: () => void): void {
    try {
      refuseStrays(card);
      read();
    } catch (fault) {
      if (!(fault instanceof CardFault)) throw fault;
      this.report(fault.word, fault.explanation);
    }
  }

  private claim(name: string, card: Card): void {
    const earlier = this.lineOfName.get(name);
    if (earlier !== undefined) throw new CardFault(card[0], `${name} is already defined on line ${earlier}`);
    this.lineOfName.set(name, card[0].line);
  }

  private addModel(card: Card): void {
    const [, name, type] = card.map((word) => word.text);
    if (name !== undefined) this.claim(`the model ${name}`, card);
    // If the card is faulty, the parts that use it are not to blame.
    if (["D", "NPN", "PNP"].includes(type)) this.models.set(name, defaultModel(type));
    this.models.set(name, readModel(card));
  }

  private addPart(card: Card): void {
    const [{ text: name, line }] = card;
    const kind = name[0] as PartKind;
    if (!PART_READERS[kind])
      throw new CardFault(
        card[0],
        `'${name}' is no card of a board, which has R, C, L, D, Q, V, X and .model`,
      );
    this.claim(name, card);
    const { terminals, ...rest } = PART_READERS[kind](card, this.models);
    this.parts.push({ kind, name, line, nodes: terminals.map(({ text }) => this.node(text)), ...rest });
    this.terminals.push(terminals);
  }

  private node(text: string): number {
    const name = /^\d+$/.test(text) ? text.replace(/^0+(?=\d)/, "") : text;
    const node = this.nodeNamed.get(name) ?? this.nodes.push(name) - 1;
    this.nodeNamed.set(name, node);
    return node;
  }
}
