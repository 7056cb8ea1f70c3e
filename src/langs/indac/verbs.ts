/** The statements of appendix A, and where each may stand. */
import {
  externalCall,
  forStatement,
  GOTO,
  gotoStatement,
  ifStatement,
  internalCall,
  labelNumbered,
  letStatement,
  nextStatement,
  returnStatement,
} from "./algorithm.ts";
import type { Context, Parse } from "./context.ts";
import type { Cursor } from "./cursor.ts";
import { interruptStatement } from "./equipment.ts";
import { formatStatement, headerStatement } from "./formats.ts";
import { ioStatement } from "./input-output.ts";
import { doSegment, exitStatement, isSegmentNext, timerStatement } from "./scheduling.ts";
import { storageStatement } from "./storage.ts";
import {
  actionStatement,
  beginStatement,
  endStatement,
  phaseStatement,
  processStatement,
  snapStatement,
  subroutineStatement,
} from "./units.ts";

type Rule = (parse: Parse) => void;

function specification(rule: Rule, isForSubroutines: boolean): Rule {
  return (parse) => {
    const { c, cursor, start } = parse;
    const complain = (code: string, explanation: string): void =>
      c.report(c.spot(cursor.statement, start), code, explanation);
    // What it declares is kept all the same, so that each use of it is not a second error.
    if (c.scope.kind === "PHASE")
      complain("44", "this statement belongs to the job or to a SNAP, not to a PHASE");
    else if (c.section === "process")
      complain("51", "a dot statement cannot stand among executable statements");
    else if (c.scope.kind === "SUBROUTINE" && !isForSubroutines)
      complain("43", "a subroutine cannot SEND, so it has no messages");
    rule(parse);
  };
}

const DOT_STATEMENTS: ReadonlyMap<string, Rule> = new Map([
  ["EQUIPMENT", equipmentStatement],
  ["INTERRUPT", interruptStatement],
  ["STORAGE", specification(storageStatement, true)],
  ["HEADER", specification(headerStatement, false)],
  ["FORMAT", specification(formatStatement, false)],
  ["PHASE", phaseStatement],
  ["ACTION", actionStatement],
  ["SNAP", snapStatement],
  ["SUBROUTINE", subroutineStatement],
  ["PROCESS", processStatement],
  ["END", endStatement],
]);

/** Skeleton No. 2 is printed once without the periods of these. */
const BARE_DOT_STATEMENT = /(PHASE|ACTION|SNAP|PROCESS)[ \t]*$/y;

function equipmentStatement({ c, cursor, start }: Parse): void {
  if (c.placeTag !== "STRT" || c.placeCount !== 1)
    cursor.fail("AA", ".EQUIPMENT must be the first statement", start);
  cursor.end();
}

/** `inAction` is the error for standing in an .ACTION list, or "" where that is allowed. */
function executable(rule: Rule, inAction = "76"): Rule {
  return (parse) => {
    const { c, cursor, tag, start } = parse;
    if (c.section === "action" && inAction)
      cursor.fail(inAction, "an .ACTION list has only DO SNAP and TIMER", start);
    if (c.section !== "action" && c.section !== "process") {
      cursor.fail(
        inAction === "A5" ? inAction : "76",
        "an executable statement belongs after .PROCESS",
        start,
      );
    }
    if (tag !== undefined) cursor.fail("76", "an executable statement takes a label, not a tag", 0);
    rule(parse);
  };
}

function outsideSubroutines(rule: Rule): Rule {
  return (parse) => {
    if (parse.c.scope.kind === "SUBROUTINE")
      parse.cursor.fail("76", "a subroutine cannot schedule", parse.start);
    rule(parse);
  };
}

function doStatement(parse: Parse): void {
  const { cursor } = parse;
  cursor.requireMore("what to DO");
  if (isSegmentNext(cursor)) outsideSubroutines(doSegment)(parse);
  else if (cursor.peek(/\d+(?![\dA-Z])/y)) executable(internalCall, "A5")(parse);
  else executable(externalCall)(parse);
}

const VERBS: ReadonlyMap<string, Rule> = new Map([
  ["LET", executable(letStatement)],
  ["GOTO", executable(gotoStatement)],
  ["IF", executable(ifStatement)],
  ["FOR", executable(forStatement)],
  ["NEXT", executable(nextStatement)],
  ["DO", doStatement],
  ["RETURN", executable(returnStatement)],
  ["GET", executable((parse) => ioStatement(parse, true))],
  ["SEND", executable((parse) => ioStatement(parse, false))],
  ["TIMER", executable(outsideSubroutines(timerStatement), "")],
  ["EXIT", executable(exitStatement, "C4")],
]);

export const KEYWORDS: readonly string[] = [...DOT_STATEMENTS.keys(), ...VERBS.keys()];
export const OTHER_WORDS: readonly string[] =
  "THEN TO STEP AND OR NOT GR GE EQ NE LE LS EVERY DELAY AT PRIORITY SEC MIN HR START STOP CHAN".split(" ");

/** A bad tag or label is reported and passed over, so that the unit that the statement opens is still opened. */
function prefix(c: Context, cursor: Cursor, read: () => number): number {
  let number = 0;
  const { at } = cursor;
  const isGood = c.attempt(cursor.statement, () => {
    number = read();
  });
  if (isGood) return number;
  cursor.at = at;
  cursor.match(/#?[ \t]*[^\s.]*(\.\d+)?/y);
  return 0;
}

function defineLabel(parse: Parse, number: number): void {
  const { c, cursor } = parse;
  const complain = (code: string, explanation: string): void =>
    c.report(c.spot(cursor.statement, 0), code, explanation);
  const label = labelNumbered(parse, number);
  if (c.section !== "process") complain("24", "a label belongs on a statement after .PROCESS");
  else if (label.address !== undefined) complain("40", `the label ${number} is already in use`);
  c.segment.place(label);
}

export function compileStatement(c: Context, cursor: Cursor): void {
  const tag = cursor.next === "#" ? prefix(c, cursor, () => cursor.tag()) : undefined;
  if (tag) [c.placeTag, c.placeCount] = [`#${tag}`, 0];
  const label = /\d/.test(cursor.next) ? prefix(c, cursor, () => labelPrefix(cursor)) : undefined;
  const parse: Parse = { c, cursor, tag, start: cursor.here() };
  if (cursor.peek(/\.(\s|$)/y)) cursor.fail("E8", "a comment takes no tag or label", 0);
  if (label) defineLabel(parse, label);
  cursor.requireMore("a statement");
  const isDotted = cursor.take(".") || cursor.peek(BARE_DOT_STATEMENT) !== null;
  const verb = !isDotted && cursor.match(GOTO) ? "GOTO" : cursor.word();
  const rule = (isDotted ? DOT_STATEMENTS : VERBS).get(verb ?? "");
  if (!isDotted && (c.section === "action" || c.section === "process")) {
    beginStatement(c, c.spot(cursor.statement, 0));
    if (c.phase && c.section === "action") c.phase.actions++;
  }
  if (rule) rule(parse);
  else {
    cursor.at = parse.start;
    if (cursor.peek(/\.L\b/y))
      cursor.fail("4", "a comment is a period and a blank: the L in 3.5.1.3 is the scan's");
    cursor.expected("4", "a statement, such as LET, IF, SEND or .SNAP");
  }
}

function labelPrefix(cursor: Cursor): number {
  const label = cursor.label("2");
  if (/[A-Z]/.test(cursor.text.charAt(cursor.at)) && !VERBS.has(cursor.peekWord() ?? ""))
    cursor.fail("2", "a label is all digits", 0);
  return label;
}
