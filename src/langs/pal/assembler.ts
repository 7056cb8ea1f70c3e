/** The PAL-8 assembler: statements and passes. */
import type { Diagnostic } from "../../core/diagnostics.ts";
import type { Source } from "../../core/source.ts";
import { describeCharacter } from "../../core/text.ts";
import type { TapeItem } from "../../io/tape/bin-punch.ts";
import { expression, seesText, startsExpression } from "./expressions.ts";
import { noteOrigin } from "./library-tape.ts";
import { type PalSymbol, type PalWord, Pass } from "./pass.ts";
import { PSEUDO_OPS } from "./pseudo-ops.ts";

export interface PalProgram {
  /** In the order of the tape. With their lines, they are the source map. */
  readonly words: readonly PalWord[];
  /** The same words, among the origins and field settings. */
  readonly tape: readonly TapeItem[];
  readonly symbols: ReadonlyMap<string, PalSymbol>;
  readonly diagnostics: readonly Diagnostic[];
  readonly listingSwitches: Pass["listingSwitches"];
}

/** Two passes do for most programs. More are needed only where symbols are equated to later ones. */
const MAX_PASSES = 6;
const LABEL = /[A-Z][A-Z\d]*[ \t]*,/iy;
const EQUATE = /[A-Z][A-Z\d]*[ \t]*=/iy;
const STATEMENT_END = /[\n;/>$]|$/y;

export function assemble(source: Source): PalProgram {
  let earlier = runPass(source, new Map());
  for (let count = 2; ; count++) {
    const pass = runPass(source, earlier.symbols);
    const unsettled = [...pass.symbols].find(
      ([name, { value }]) => earlier.symbols.get(name)?.value !== value,
    );
    if (unsettled && count === MAX_PASSES) {
      pass.error(
        "PH",
        { line: 1, column: 1 },
        `the value of ${unsettled[0]} depends on itself, or on too many later symbols`,
      );
    }
    if (!unsettled || count === MAX_PASSES) {
      const { words, symbols, diagnostics, listingSwitches } = pass;
      diagnostics.sort((a, b) => a.line - b.line);
      return { words, tape: pass.tape.items, symbols, listingSwitches, diagnostics };
    }
    earlier = pass;
  }
}

function runPass(source: Source, earlier: ReadonlyMap<string, PalSymbol>): Pass {
  const pass = new Pass(source, earlier);
  const { scanner } = pass;
  for (scanner.skipBlanks(); scanner.peek() !== "" && scanner.peek() !== "$"; scanner.skipBlanks())
    statement(pass);
  pass.punchAllPools();
  if (scanner.peek() === "") {
    for (const { at, mayBeClosed } of pass.open) {
      if (!mayBeClosed) pass.error("PH", at, "this conditional has no closing '>'");
    }
    pass.warn({ line: source.lines.length, column: 1 }, "the program does not end with '$'");
  }
  return pass;
}

function statement(pass: Pass): void {
  const { scanner } = pass;
  const at = scanner.position;
  if (scanner.accept("\n") || scanner.accept(";")) return;
  if (scanner.peek() === "/") skipComment(pass);
  else if (scanner.peek() === ">" && pass.open.pop()) scanner.next();
  else if (scanner.sees(LABEL)) {
    pass.define(scanner.symbol(), pass.here, "label", at);
    scanner.take(/[ \t]*,/y);
  } else if (scanner.sees(EQUATE)) {
    const name = scanner.symbol();
    scanner.take(/[ \t]*=/y);
    pass.define(name, expression(pass), "equate", at);
    endStatement(pass);
  } else if (PSEUDO_OPS.has(scanner.peekSymbol()) && !pass.lookUp(scanner.peekSymbol())) {
    PSEUDO_OPS.get(scanner.symbol())?.(pass, at);
  } else if (scanner.accept("*")) {
    pass.setOrigin(expression(pass) - pass.relocation);
    noteOrigin(pass);
    if (!seesText(pass)) endStatement(pass);
  } else if (startsExpression(pass)) {
    pass.linked = false;
    pass.emit(expression(pass), at);
    endStatement(pass);
  } else reject(pass);
}

/** A `>` in a comment may be prose, or may close a conditional, as it would if the text were being skipped. */
function skipComment({ scanner, open }: Pass): void {
  const brackets = scanner.take(/[^\n]*/y).split(">").length - 1;
  for (const conditional of open.slice(Math.max(0, open.length - brackets))) conditional.mayBeClosed = true;
}

function endStatement(pass: Pass): void {
  if (!pass.scanner.sees(STATEMENT_END)) reject(pass);
}

function reject(pass: Pass): void {
  const { scanner, diagnostics } = pass;
  const at = scanner.position;
  const character = scanner.take(/[^\n]/uy);
  const last = diagnostics.at(-1);
  if (character === "=") pass.error("IE", at, "only a symbol can stand before '='");
  else if (last?.line !== at.line || last.column !== at.column) {
    pass.error("IC", at, `${describeCharacter(character)} cannot stand here`);
  }
  scanner.skipLine();
}
