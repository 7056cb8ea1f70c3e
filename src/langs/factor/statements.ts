/** Statements, blocks and subprograms: sections V, VII and VIII, and the INSERT memo. */
import { FAILURES, Op, opOf } from "../../cpu/sentry/code.ts";
import type { Context } from "./context.ts";
import { dcl, noise } from "./declarations.ts";
import { address, call, expression, reference } from "./expressions.ts";
import { read, write } from "./input-output.ts";
import { insertedSource } from "./insert.ts";
import type { Token } from "./lexer.ts";
import { STATEMENT_ABANDONED } from "./messages.ts";
import { TESTER_STATEMENTS } from "./tester-statements.ts";

type Rule = (context: Context) => void;

/** These have a statement number. The rule begins after the first word. */
const NUMBERED: ReadonlyMap<string, Rule> = new Map([
  ["DCL", dcl],
  ["IF", conditional],
  ["FOR", loop],
  ["GOTO", goTo],
  ["ON", on],
  ["CALL", callStatement],
  ["PAUSE", pause],
  ["READ", read],
  ["WRITE", write],
  ...TESTER_STATEMENTS,
]);

/** These only give the program its shape. The rule begins at the first word. */
const UNNUMBERED: ReadonlyMap<string, Rule> = new Map([
  ["BEGIN", compound],
  ["BLOCK", block],
  ["SUBR", subprogram],
  ["FUNCT", subprogram],
  ["INSERT", insert],
  ["NOISE", noise],
]);

/** Statements up to an END or the end of the text. */
export function statements(context: Context): void {
  const { parser } = context;
  while (!parser.is("END") && !parser.atEnd) {
    if (parser.accept("ELSE"))
      parser.report("STATEMENT SYNTAX", "this ELSE has no IF before it; a ';' ends an IF", parser.previous);
    else if (!parser.accept(";")) statement(context);
  }
}

/** Takes the END that closes something, and returns it. */
export function end({ parser }: Context, opener: Token | undefined): Token {
  if (parser.is("END")) return parser.advance();
  const line = opener && parser.records[opener.record].line;
  const owner = opener ? `the ${opener.key} of line ${line}` : "the program";
  return parser.abandon("END OF FILE INPUT", `${owner} has no END`);
}

/** One statement, up to its terminator. After an error it skips to there, and so the compiler goes on (3.2.2). */
function statement(context: Context): void {
  const { parser } = context;
  try {
    parser.nested("statement", () => labelled(context));
    const isEnded = parser.atTerminator || parser.token.afterRemark || parser.previous.key === ";";
    if (!isEnded && parser.token !== context.resumesAt) missingTerminator(context);
  } catch (thrown) {
    if (thrown !== STATEMENT_ABANDONED) throw thrown;
    context.inCondition = false;
    recover(context);
  }
}

function missingTerminator(context: Context): void {
  const { parser } = context;
  if (parser.is(")")) parser.fail("MISSING ))", "this ')' has no '('");
  if (parser.is("]")) parser.fail("MISSING ]]", "this ']' has no '['");
  const { previous, token } = parser;
  if (previous.key === "END" && previous.afterRemark)
    parser.fail("STATEMENT TERMINATOR", "the word END ends a REM, and closes a block there", previous);
  const beginsStatement = NUMBERED.has(token.key) || UNNUMBERED.has(token.key);
  if ((token.record === previous.record && !beginsStatement) || token.kind === "stray")
    parser.unexpected("STATEMENT TERMINATOR", "';'");
  // Most likely a whole statement follows, and it should be checked.
  context.resumesAt = token;
  const column = previous.column + previous.text.length + (previous.kind === "string" ? 2 : 0);
  parser.report("STATEMENT TERMINATOR", "expected ';'", { record: previous.record, column });
}

/**
 * Whatever opens a block on the way is still compiled, so that its END does not close something else. A label
 * after a missing semicolon is still declared, so that its GOTOs are no further errors.
 */
function recover(context: Context): void {
  const { parser } = context;
  const name = parser.token.kind === "name" ? parser.advance() : undefined;
  if (name && parser.is(":")) context.symbols.declare(name, "label");
  while (!parser.atTerminator || parser.is("ELSE")) {
    if (parser.is("SUBR") || parser.is("FUNCT")) break;
    if (parser.is("BEGIN") || parser.is("BLOCK")) parser.nested("statement", () => labelled(context));
    else parser.advance();
  }
  context.resumesAt = parser.token;
}

function labelled(context: Context): void {
  const { parser, code, symbols } = context;
  while (parser.token.kind === "name") {
    const token = parser.advance();
    if (!parser.accept(":")) {
      assignment(context, token);
      return;
    }
    symbols.declare(token, "label").address = code.here;
  }
  if (parser.atTerminator) return;
  const numbered = NUMBERED.get(parser.token.key);
  if (numbered) code.beginStatement(parser.advance());
  (numbered ?? UNNUMBERED.get(parser.token.key) ?? parser.unexpected("STATEMENT SYNTAX", "a statement"))(
    context,
  );
}

/** The statement after THEN, ELSE or DO. A REM is a statement too, and the one after it is not governed. */
function governed(context: Context): void {
  const { parser } = context;
  if (!parser.token.afterRemark) statement(context);
  else if (!parser.atTerminator)
    parser.warn(`the statement of this ${parser.previous.key} is a REM, so it does nothing`, parser.previous);
}

function assignment(context: Context, token: Token): void {
  const { parser, code } = context;
  code.beginStatement(token);
  if (!["=", "[", "("].includes(parser.token.key))
    parser.unexpected("STATEMENT SYNTAX", `'=' or ':' after ${token.key}`);
  const target = reference(context, token);
  // 8.4.1 writes a function call alone, for what it does to its parameters.
  if (target.kind === "value" && !parser.is("=")) {
    code.op(Op.DROP);
    return;
  }
  const global = target.kind === "variable" && target.name.kind === "scalar" && target.name.level === 0;
  if (!global) address(context, target);
  parser.expect("=", "STATEMENT SYNTAX");
  expression(context);
  if (global) code.op(Op.STORE_GLOBAL, target.name.address);
  else code.op(Op.STORE);
}

/** A chain of ELSE IFs is a loop here, because it may go to any depth (7.4.1). */
function conditional(context: Context): void {
  const { parser, code } = context;
  const exits: number[] = [];
  for (;;) {
    context.inCondition = true;
    expression(context);
    context.inCondition = false;
    if (parser.is(")") || parser.is("]")) missingTerminator(context);
    parser.expect("THEN", "STATEMENT SYNTAX");
    const otherwise = code.jump(Op.JUMP_FALSE);
    governed(context);
    // The semicolon is part of the bracket END; (7.5), so an ELSE may follow it.
    if (parser.previous.key === "END") parser.accept(";");
    const hasElse = parser.accept("ELSE");
    if (hasElse) exits.push(code.jump(Op.JUMP));
    code.land(otherwise);
    if (!hasElse || !parser.is("IF") || parser.token.afterRemark) {
      if (hasElse) governed(context);
      break;
    }
    code.beginStatement(parser.advance());
  }
  for (const exit of exits) code.land(exit);
}

/** The index's address, the limit and the step are worked out on every pass (7.6). A flag tells the first pass. */
function loop(context: Context): void {
  const { parser, code } = context;
  const start = parser.previous;
  code.constant(0);
  const toHead = code.jump(Op.JUMP);
  const again = code.here;
  code.constant(1);
  code.land(toHead);
  address(context, reference(context, parser.name()));
  parser.expect("=", "STATEMENT SYNTAX");
  const toLimit = code.jump(Op.FOR_FIRST);
  expression(context);
  code.op(Op.FOR_START);
  code.land(toLimit);
  parser.expect("THRU", "STATEMENT SYNTAX");
  expression(context);
  const hasStep = parser.accept("BY");
  if (hasStep) expression(context);
  // The example of 6.2.2 has a new line in place of DO.
  if (parser.token.record === parser.previous.record || parser.is("DO"))
    parser.expect("DO", "STATEMENT SYNTAX");
  const exit = code.jump(hasStep ? Op.FOR_BY : Op.FOR, code.cyclesSince(again));
  governed(context);
  // An empty loop gets a statement, so that it can be stepped and stopped.
  if (code.here === exit + 1 || opOf(code.words[exit + 1]) === Op.JUMP) code.beginStatement(start);
  code.jump(Op.JUMP, 0, again);
  code.land(exit);
}

function goTo(context: Context): void {
  const { parser, code, symbols, labelUses } = context;
  const token = parser.name();
  const label = symbols.find(token);
  if (label?.kind !== "label") {
    symbols.misused(token, label, "a label");
    return;
  }
  const hops = symbols.block.level - label.level;
  labelUses.push({ at: code.jump(hops === 0 ? Op.JUMP : Op.GOTO, hops), label });
}

function on({ parser, code, symbols, labelUses }: Context): void {
  const failure = parser.expectOneOf(FAILURES);
  parser.expect(",", "INVALID TERMINATOR");
  const token = parser.name();
  const label = symbols.blocks[0].names.get(token.key);
  if (label?.kind === "label") labelUses.push({ at: code.jump(Op.ON, failure), label });
  else symbols.misused(token, symbols.find(token), "a label of the outermost block");
}

function callStatement(context: Context): void {
  call(context, context.parser.name(), "a subprogram");
  context.code.op(Op.DROP);
}

function pause(context: Context): void {
  expression(context);
  context.code.op(Op.PAUSE);
}

/** BEGIN opens no block: its declarations and labels belong to the block around it (7.5). */
function compound(context: Context): void {
  const opener = context.parser.advance();
  statements(context);
  end(context, opener);
}

function block(context: Context): void {
  const opener = context.parser.advance();
  context.code.op(Op.BLOCK, context.symbols.enter("").index);
  blockBody(context, opener, Op.LEAVE);
}

function blockBody(context: Context, opener: Token, exit: Op): void {
  statements(context);
  context.code.beginStatement(end(context, opener));
  context.code.op(exit);
  context.symbols.leave();
}

function subprogram(context: Context): void {
  const { parser, code, symbols } = context;
  const opener = parser.advance();
  const token = parser.token.kind === "name" ? parser.advance() : undefined;
  const isFunction = opener.key === "FUNCT";
  if (token) symbols.declare(token, isFunction ? "function" : "subroutine");
  const skip = code.jump(Op.JUMP);
  symbols.enter(token?.key ?? "", isFunction ? token?.key : undefined).entry = code.here;
  try {
    if (!token) parser.name();
    if (parser.accept("(")) {
      do symbols.declare(parser.name(), "formal");
      while (parser.accept(","));
      parser.expect(")", "MISSING ))");
    }
  } catch (thrown) {
    if (thrown !== STATEMENT_ABANDONED) throw thrown;
    recover(context);
  }
  blockBody(context, opener, Op.RETURN);
  code.land(skip);
}

/** INSERT has no statement number, so the code is the same as if the text stood in its place. */
function insert(context: Context): void {
  const { parser } = context;
  parser.advance();
  parser.within(insertedSource(context), parser.previous, () => {
    statements(context);
    if (!parser.atEnd) parser.abandon("END OF FILE INPUT", "this END closes nothing in the inserted file");
  });
}
