/** A netlist's cards with its libraries read in, and its subcircuits set apart. */
import { decodeBytes } from "../../../core/encoding.ts";
import { MAX_INSERT_DEPTH, MAX_NESTING } from "../../../core/limits.ts";
import { companionOf, type DutFile } from "../../../core/socket.ts";
import { extensionOf, type RawFile, readSource, type Source, stemOf } from "../../../core/source.ts";
import { upperCase } from "../../../core/text.ts";
import type { Findings } from "../findings.ts";
import { type Card, CardFault, cardsOf, type Word } from "./cards.ts";

/** The whole netlist, or a subcircuit. */
export interface Circuit {
  /** The `.subckt` card; empty for the whole. */
  readonly heading: Card;
  readonly cards: Card[];
  readonly subcircuits: Map<string, Circuit>;
}

const INCLUDING = /^\.(INCLUDE|INC|LIB)$/;

/** Files that include each other twice over would otherwise double the work at each level. */
const MAX_CARDS = 1_000_000;

/** The libraries and chip files that a netlist asks for. */
export function filesNamedIn({ bytes }: RawFile): string[] {
  const text = decodeBytes(bytes);
  const libraries = text.matchAll(/^[ \t]*\.(include|inc|lib)\b[ \t]*([^;\r\n]*)/gim);
  const chips = text.matchAll(/(?<!\S)\S+\.chip(?!\S)/gi);
  return [...Array.from(libraries, ([, , rest]) => readingsOf(rest)).flat(), ...Array.from(chips, String)];
}

/** A path with blanks need not be quoted, and then its last word may be a section's name instead. */
function readingsOf(rest: string): string[] {
  const quoted = /^(["'])(.+?)\1/.exec(rest)?.[2];
  const bare = rest.replace(/\s(\$|\/\/)\s.*/, "").trim();
  return quoted ? [quoted] : [bare, bare.replace(/(?<=\S)\s+\S+$/, "")].filter((path) => path !== "");
}

export class Deck {
  readonly whole: Circuit = { heading: [], cards: [], subcircuits: new Map() };
  readonly source: Source;
  readonly missingLibraries: Word[] = [];
  private readonly chipFiles = new Map<string, RawFile>();
  private readonly file: DutFile;
  private readonly findings: Findings;
  private readonly open: Circuit[] = [this.whole];
  /** Each is a file's name and a section's. */
  private readonly reading: string[] = [];
  private readonly librariesRead = new Set<string>();
  private cardsRead = 0;

  constructor(file: DutFile, findings: Findings) {
    this.file = file;
    this.findings = findings;
    this.source = readSource(file);
    // The first line is the title, but nobody means a card such as `.include` for one.
    const hasTitle = !/^\s*\.(include|inc|lib|param|model|subckt)\s/i.test(this.source.lines[0] ?? "");
    this.read(this.source, hasTitle ? 2 : 1, "", true);
  }

  /** The file of a chip that an X card names, by its path or as an included file's stem. */
  chipFile({ text, typed, source }: Word): RawFile | undefined {
    return extensionOf(typed) === ".chip"
      ? companionOf(this.file, typed, source.name)
      : this.chipFiles.get(text);
  }

  private read(source: Source, firstLine: number, section: string, placesParts: boolean): void {
    this.reading.push(`${source.name}\n${section}`);
    const depth = this.open.length;
    const cards = [...cardsOf(source, firstLine)];
    const hasSections = cards.some(([{ text }]) => text === ".ENDL");
    let inSection = "";
    for (const card of cards) {
      const [{ text }, rest] = card;
      if (++this.cardsRead > MAX_CARDS)
        throw this.findings.refusal(
          card[0],
          "the netlist and its libraries pass the limit of a million cards",
        );
      if (text === ".ENDL") inSection = "";
      else if (hasSections && text === ".LIB" && /^[\w-]+$/.test(rest.text)) inSection = rest.text;
      else if (inSection === section) this.findings.attempt(() => this.sort(card, placesParts, depth));
    }
    const [unclosed] = this.open.splice(depth);
    if (unclosed && source === this.source)
      this.findings.error(unclosed.heading[0], "this .subckt has no .ends");
    this.reading.pop();
  }

  private sort(card: Card, placesParts: boolean, depth: number): void {
    const [{ text }] = card;
    const circuit = this.open[this.open.length - 1];
    if (INCLUDING.test(text)) this.include(card);
    else if (text === ".SUBCKT") {
      const inner: Circuit = { heading: card, cards: [], subcircuits: new Map() };
      if (this.open.push(inner) > MAX_NESTING)
        throw this.findings.refusal(card[0], `subcircuits are nested beyond the limit of ${MAX_NESTING}`);
      if (card.length < 2) throw new CardFault(card[0], "the form is .subckt NAME NODE...");
      if (card[0].source === this.source || !circuit.subcircuits.has(card[1].text))
        circuit.subcircuits.set(card[1].text, inner);
    } else if (text === ".ENDS") {
      // Makers close a lone .model so, and simulators let it pass.
      if (this.open.length > depth) this.open.pop();
    } else if (placesParts || text.startsWith(".") || this.open.length > depth) circuit.cards.push(card);
  }

  private include([command, rest]: Card): void {
    const readings = readingsOf(rest.typed);
    if (readings.length === 0) throw new CardFault(command, `the form is ${command.typed} FILE`);
    const path = readings.find((each) => companionOf(this.file, each, command.source.name));
    const file = path && companionOf(this.file, path, command.source.name);
    if (!file) this.missingLibraries.push({ ...rest, typed: readings[0] });
    else if (extensionOf(path) === ".chip") this.chipFiles.set(upperCase(stemOf(path)), file);
    else {
      const after = rest.text.slice(rest.typed.indexOf(path) + path.length);
      this.readIn(file, command, command.text === ".LIB" ? (/[\w-]+/.exec(after)?.[0] ?? "") : "");
    }
  }

  /** A whole file named by `.lib` gives its definitions, once, and places no parts. */
  private readIn(file: RawFile, command: Word, section: string): void {
    const key = `${file.name}\n${section}`;
    const isLibrary = command.text === ".LIB" && section === "";
    if (isLibrary && (this.librariesRead.has(key) || this.reading.includes(key))) return;
    if (this.reading.includes(key)) throw this.findings.refusal(command, `${file.name} includes itself`);
    if (this.reading.length > MAX_INSERT_DEPTH)
      throw this.findings.refusal(command, `files are included beyond the limit of ${MAX_INSERT_DEPTH} deep`);
    if (this.open.length === 1) this.librariesRead.add(key);
    this.read(readSource(file), 1, section, !isLibrary);
  }
}
