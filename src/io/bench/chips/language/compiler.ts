/** Compiles a chip file. docs/chips.md describes the language. */
import { type Diagnostic, hasErrors } from "../../../../core/diagnostics.ts";
import { diagnosticAt, type Source } from "../../../../core/source.ts";
import { inlineText } from "../../../../core/text.ts";
import type { Chip, Pin, Role } from "../chip.ts";
import { Cursor } from "./cursor.ts";
import { ChipError, isAssigning, type Place, type Statement, statementsOf } from "./lines.ts";
import { Circuit } from "./logic.ts";
import { newRatings, RATING_STATEMENTS, titleIn } from "./ratings.ts";

export interface CompiledChip {
  /** Absent if there are errors. */
  readonly chip?: Chip;
  readonly diagnostics: readonly Diagnostic[];
}

type Reader = (cursor: Cursor, circuit: Circuit, statement: Statement) => void;

const MOST_DIAGNOSTICS = 50;

const giving =
  (role: Role): Reader =>
  (cursor, { pinout }) => {
    for (const name of cursor.names("a pin")) pinout.give(name, role);
  };

/** These are read first, in this order, so that a file may have its statements in any. */
const DECLARATIONS: Readonly<Record<string, Reader>> = {
  PINS: (cursor, { pinout }) => pinout.add(cursor),
  UNUSED: giving("unused"),
  "OPEN-COLLECTOR": giving("open-collector"),
  "OPEN-DRAIN": giving("open-collector"),
  BIDIRECTIONAL: giving("bidirectional"),
  "PULL-UP": (cursor, { pinout }) => pinout.pullUp(cursor),
  REGISTER: (cursor, circuit) => circuit.register(cursor),
  BUS: (cursor, circuit) => circuit.bus(cursor),
};

const BEHAVIOURS: Readonly<Record<string, Reader>> = {
  TABLE: (cursor, circuit, { rows }) => circuit.table(cursor, rows),
  ENABLE: (cursor, circuit) => circuit.enable(cursor),
  SWITCH: (cursor, circuit) => circuit.switch(cursor),
};

export const STATEMENT_WORDS: readonly string[] = [
  ...Object.keys({ ...RATING_STATEMENTS, ...DECLARATIONS, ...BEHAVIOURS }),
  "FOR",
];

export function compileChip(name: string, source: Source): CompiledChip {
  return new Compiler(source).compile(name);
}

/** A pin may be named ENABLE, so an equation is told by its shape. "" for one. */
function keywordOf({ tokens: [first, second] }: Statement): string {
  return STATEMENT_WORDS.includes(first.text) && !(second && isAssigning(second)) ? first.text : "";
}

class Compiler {
  private readonly source: Source;
  private readonly circuit = new Circuit();
  private readonly ratings = newRatings();
  /** By place, so that a slip inside a `for` is reported once. */
  private readonly findings = new Map<string, Diagnostic>();

  constructor(source: Source) {
    this.source = source;
  }

  /** A stage that finds errors is the last: the next would report their consequences. */
  compile(name: string): CompiledChip {
    const { circuit, ratings } = this;
    const statements = statementsOf(this.source.lines, (work) => this.attempt(work));
    const pins: Pin[] = [];
    const stages = [
      () => this.declare(statements),
      () => this.connect(statements),
      () =>
        circuit.pinout.wires.forEach((_, bit) => void this.attempt(() => pins.push(circuit.pinout.pin(bit)))),
    ];
    for (const stage of stages) if (this.findings.size === 0) stage();
    if (this.findings.size === 0) this.warnOfIdleNames(pins);
    this.warnOfLostTerms();
    const diagnostics = [...this.findings.values()].sort((one, other) => one.line - other.line);
    if (hasErrors(diagnostics)) return { diagnostics };
    const { milliamps = [ratings.family.gateMilliamps, ratings.family.gateMilliamps] } = ratings;
    const title = inlineText(titleIn(this.source.text));
    const chip = {
      ...ratings,
      name,
      title,
      milliamps,
      pins,
      switches: circuit.switches,
      logic: circuit.logic(),
    };
    return { chip, diagnostics };
  }

  private declare(statements: readonly Statement[]): void {
    const pins = statements.find((statement) => keywordOf(statement) === "PINS");
    if (!pins) {
      this.report({ line: 1, column: 1 }, "a chip needs a 'pins' line, with their names from pin 1 up");
      return;
    }
    const readers: Record<string, Reader> = { ...DECLARATIONS };
    for (const [word, read] of Object.entries(RATING_STATEMENTS))
      readers[word] = (cursor) => read(cursor, this.ratings);
    for (const [word, read] of Object.entries(readers))
      for (const statement of statements.filter((each) => keywordOf(each) === word))
        this.attempt(() => {
          const cursor = new Cursor([statement.tokens, ...statement.rows].flat());
          cursor.next();
          read(cursor, this.circuit, statement);
          cursor.expectEnd();
        });
    if (this.findings.size === 0) this.attempt(() => this.circuit.pinout.checkPackage(pins.tokens[0]));
  }

  private connect(statements: readonly Statement[]): void {
    const { circuit } = this;
    for (const statement of statements) {
      const { tokens, rows } = statement;
      const word = keywordOf(statement);
      const cursor = new Cursor(word === "TABLE" ? tokens : [tokens, ...rows].flat());
      const sign = tokens.find(isAssigning)?.text;
      this.attempt(() => {
        if (cursor.take(word)) BEHAVIOURS[word]?.(cursor, circuit, statement);
        else if (sign === "=") circuit.equation(cursor);
        else if (sign === ":=") circuit.store(cursor);
        else throw cursor.unexpected(`an equation, or one of ${STATEMENT_WORDS.join(", ").toLowerCase()}`);
      });
    }
    for (const work of circuit.rest) this.attempt(work);
  }

  /** A misspelt output is a new name that nothing reads, beside a pin that nothing drives. */
  private warnOfIdleNames(pins: readonly Pin[]): void {
    for (const { name, leads } of this.circuit.signals.named.values()) {
      if (leads.some(({ wire }) => wire.isRead)) continue;
      const { name: own, pin } = leads[0].wire;
      if (own !== name) continue;
      if (pin === undefined) this.report(name, `${name.text} is no pin, and nothing uses it`, "warning");
      else if (pins[pin].role === "input")
        this.report(
          name,
          `pin ${pin + 1}, ${name.text}, is in no equation; say 'unused' if that is right`,
          "warning",
        );
    }
  }

  /** CUPL writes OR as #, which here would drop the rest of the equation as a comment. */
  private warnOfLostTerms(): void {
    const { named } = this.circuit.signals;
    for (const [at, text] of this.source.lines.entries()) {
      const [, code, name] =
        /^([^#=]*=[^#]*|\s+)#[\s!(/]*([\w']+)[\s)]*(?:[&#].*)?$/.exec(text.toUpperCase()) ?? [];
      if (named.has(name) || named.has(`/${name}`))
        this.report(
          { line: at + 1, column: code.length + 1 },
          "# starts a comment; OR is written |",
          "warning",
        );
    }
  }

  private attempt(work: () => void): void {
    try {
      work();
    } catch (error) {
      if (!(error instanceof ChipError)) throw error;
      this.report(error.place, error.message);
    }
  }

  private report(
    { line, column }: Place,
    explanation: string,
    severity: Diagnostic["severity"] = "error",
  ): void {
    const key = `${line}:${column}`;
    if (this.findings.size < MOST_DIAGNOSTICS && !this.findings.has(key))
      this.findings.set(key, diagnosticAt(this.source, line, column, { severity, explanation }));
  }
}
