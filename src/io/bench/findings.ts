/** The errors and warnings that reading a board gives. */
import type { Diagnostic } from "../../core/diagnostics.ts";
import { SourceError } from "../../core/errors.ts";
import { diagnosticAt, type Source } from "../../core/source.ts";
import type { Board } from "./netlist/board.ts";
import { CardFault, NoModel } from "./netlist/cards.ts";

export interface LoadedBoard {
  readonly board: Board;
  readonly warnings: readonly Diagnostic[];
}

export interface Spot {
  readonly source: Source;
  readonly line: number;
  readonly column: number;
}

const MAX_ERRORS = 50;
const MAX_SINGLE_WARNINGS = 20;

export class Findings {
  private readonly errors = new Map<string, Diagnostic>();
  private readonly warnings = new Map<string, Diagnostic>();
  private readonly mainName: string;

  constructor(mainName: string) {
    this.mainName = mainName;
  }

  /** Whether this is the board's own file, and no library. */
  isMain({ name }: Source): boolean {
    return name === this.mainName;
  }

  error(at: Spot, explanation: string): void {
    this.errors.set(keyOf(at, explanation), diagnosticAt(at.source, at.line, at.column, { explanation }));
    if (this.errors.size >= MAX_ERRORS) this.refuseIfFaulty();
  }

  /** A real board draws dozens, so each is one line. */
  warn(at: Spot, explanation: string): void {
    const { source, line, column } = at;
    this.warnings.set(keyOf(at, explanation), {
      severity: "warning",
      file: source.name,
      line,
      column,
      explanation,
    });
  }

  /** The warnings of a file that has a reader of its own. */
  adopt(warnings: readonly Diagnostic[]): void {
    for (const warning of warnings) this.warnings.set(JSON.stringify(warning), warning);
  }

  /** A motherboard has hundreds of chips and connectors, so all but the first few share a warning. */
  warnOfOpen(parts: readonly { readonly name: string; readonly reason: string; readonly at: Spot }[]): void {
    const single = parts.length > MAX_SINGLE_WARNINGS ? MAX_SINGLE_WARNINGS / 4 : parts.length;
    for (const { name, reason, at } of parts.slice(0, single))
      this.warn(at, `${name} is left open: ${reason}`);
    const rest = parts.slice(single);
    if (rest.length > 0)
      this.warn(
        rest[0].at,
        `${listed(rest.map(({ name }) => name))} are left open too; 'station board' gives the reasons`,
      );
  }

  /** An error after which reading cannot go on. */
  refusal(at: Spot, explanation: string): SourceError {
    this.error(at, explanation);
    return new SourceError(inOrder(this.errors));
  }

  /** A faulty card is an error, and reading goes on with the next. A part with no model is the caller's affair. */
  attempt(read: () => void): void {
    try {
      read();
    } catch (fault) {
      if (!(fault instanceof CardFault) || fault instanceof NoModel) throw fault;
      this.error(fault.word, fault.explanation);
    }
  }

  refuseIfFaulty(): void {
    if (this.errors.size > 0) throw new SourceError(inOrder(this.errors));
  }

  loaded(board: Board): LoadedBoard {
    this.refuseIfFaulty();
    return { board: Object.freeze(board), warnings: inOrder(this.warnings) };
  }
}

/** A subcircuit that is used many times has its faults told once. */
function keyOf({ source, line }: Spot, explanation: string): string {
  return `${source.name}\n${line}\n${explanation}`;
}

function inOrder(diagnostics: ReadonlyMap<string, Diagnostic>): Diagnostic[] {
  const files = [...new Set(Array.from(diagnostics.values(), ({ file }) => file))];
  return [...diagnostics.values()].sort(
    (one, other) => files.indexOf(one.file) - files.indexOf(other.file) || one.line - other.line,
  );
}

const NAMES_SHOWN = 8;

/** "R1, R2 and R3"; a long list ends "and 5 more". */
export function listed(names: readonly string[], most = NAMES_SHOWN): string {
  const more = names.length - most;
  const shown = more > 1 ? [...names.slice(0, most), `${more} more`] : names;
  return shown.length > 1 ? `${shown.slice(0, -1).join(", ")} and ${shown.at(-1)}` : shown.join("");
}
