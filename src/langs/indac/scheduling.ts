/** The scheduling statements (3.5.2): activities, DO SNAP, TIMER and EXIT. */
import type { Timer } from "../../cpu/indac/job.ts";
import { REQUEST, TIMER_START } from "../../cpu/indac/vectors.ts";
import type { Parse } from "./context.ts";
import type { Cursor } from "./cursor.ts";
import { constant, constantLabel, isInSystemStorage, operand } from "./operands.ts";
import type { Reference } from "./segment.ts";

const SECONDS_IN: ReadonlyMap<string, number> = new Map([
  ["SEC", 1],
  ["MIN", 60],
  ["HR", 3600],
]);

interface Target {
  readonly tag: number;
  readonly isPhase: boolean;
}

/** SNAP or PHASE is next. Whether its tag exists is known only later. */
function target({ c, cursor }: Parse): Target {
  const isPhase = cursor.word() === "PHASE";
  cursor.requireMore("a tag");
  const spot = c.spot(cursor.statement, cursor.here());
  const tag = cursor.tag();
  (isPhase ? c.phaseUses : c.phase?.snapUses)?.push({ tag, spot });
  return { tag, isPhase };
}

export const isSegmentNext = (cursor: Cursor): boolean => ["SNAP", "PHASE"].includes(cursor.peekWord() ?? "");

function timingNext(cursor: Cursor): Timer["kind"] | undefined {
  return (["EVERY", "DELAY", "AT"] as const).find((kind) => kind === cursor.peekWord());
}

function priorityLevel(cursor: Cursor): number {
  const at = cursor.here();
  // The program of 3.7.3 ends one with a period.
  const level = Number(
    cursor.match(/\d+(?:\.(?!\d)|(?![.\dA-Z]))/y)?.[0] ?? cursor.expected("38", "a priority from 1 to 11"),
  );
  if (level < 1 || level > 11) cursor.fail("38", "a priority is from 1 to 11", at);
  cursor.end();
  return level;
}

function requirePriority(cursor: Cursor): void {
  if (!cursor.takeWord("PRIORITY")) cursor.expected("32", "PRIORITY");
}

function emitRequest({ c: { segment } }: Parse, { tag, isPhase }: Target, flags: number): void {
  const priority = flags & REQUEST.priority;
  segment.vector("THLD");
  segment.emit(flags | (isPhase ? REQUEST.phase : 0), `PRIORITY ${priority || "INTERRUPT"}`);
  segment.emit(tag, `#${tag}`);
}

/** DO SNAP or DO PHASE, wherever it stands. */
export function doSegment(parse: Parse): void {
  const { c, cursor, tag, start } = parse;
  const from = cursor.here();
  const hasTiming = cursor.peek(/[A-Z]+[ \t]*#[ \t]*\d+[ \t]*(EVERY|DELAY|AT)\b/y) !== null;
  if (c.section === "activity" && (hasTiming || tag !== undefined)) {
    activity(parse);
    return;
  }
  if (hasTiming && tag !== undefined) {
    // Known all the same, so that its TIMER statements raise no second error.
    c.phase?.scope.tags.set(tag, { kind: "activity", index: 0 });
    // The program of 3.5.1.4.3 has two after .ACTION, against 3.5.2.1 and appendix D, so say how to mend it.
    cursor.fail("65", "an activity statement goes straight after .PHASE: move it above .ACTION", start);
  }
  if (cursor.peekWord() === "PHASE")
    cursor.fail("62", "a PHASE is called by an activity statement or EXIT THEN DO", from);
  if (c.section !== "action" && c.section !== "process")
    cursor.fail("63", "DO SNAP belongs after .ACTION or .PROCESS", start);
  if (tag !== undefined) cursor.fail("76", "an executable statement takes no tag", 0);
  const snap = target(parse);
  requirePriority(cursor);
  emitRequest(
    parse,
    snap,
    cursor.peekWord()?.startsWith("INT") ? interruptLevel(parse) : priorityLevel(cursor),
  );
}

function interruptLevel({ c, cursor }: Parse): number {
  const at = cursor.here();
  if (!cursor.takeWord("INTERRUPT")) cursor.expected("59", "INTERRUPT");
  if (c.section !== "action") cursor.fail("61", "PRIORITY INTERRUPT belongs in the .ACTION list", at);
  if (c.phase?.actions !== 1)
    cursor.fail("59", "a phase has one PRIORITY INTERRUPT, straight after .ACTION", at);
  cursor.end();
  return 0;
}

function activity(parse: Parse): void {
  const { c, cursor, tag = 0 } = parse;
  const timers = c.phase?.timers ?? [];
  c.defineTag(parse, { kind: "activity", index: timers.length });
  c.activityTags.add(tag);
  const { tag: targetTag, isPhase } = target(parse);
  if (cursor.atEnd) cursor.expected("66", "EVERY, DELAY or AT");
  const kind = timingNext(cursor) ?? cursor.expected("36", "EVERY, DELAY or AT");
  if (isPhase && kind === "EVERY")
    cursor.fail("C1", "a PHASE replaces its caller, so it cannot be called EVERY so often");
  cursor.word();
  if (cursor.atEnd) cursor.expected("66", "a time");
  const count = kind === "AT" ? undefined : timeCount(parse);
  const seconds = kind === "AT" ? timeOfDay(cursor) : timeUnit(cursor);
  requirePriority(cursor);
  if (cursor.takeWord("INTERRUPT"))
    cursor.fail("61", "PRIORITY INTERRUPT belongs in the .ACTION list", parse.start);
  timers.push({ tag, kind, target: targetTag, isPhase, priority: priorityLevel(cursor), seconds, count });
}

function timeOfDay(cursor: Cursor): number {
  const at = cursor.here();
  const [hours, minutes] =
    cursor
      .match(/(\d+)[ \t]*:[ \t]*(\d+)(?![\d.:])/y)
      ?.slice(1)
      .map(Number) ?? [];
  if (!(hours < 24 && minutes < 60)) cursor.fail("35", "a time of day is HH:MM, from 00:00 to 23:59", at);
  return 3600 * hours + 60 * minutes;
}

function timeCount(parse: Parse): Reference {
  const { c, cursor } = parse;
  const at = cursor.here();
  const digits = cursor.match(/\d+(?=(SEC|MIN|HR)\b)/y)?.[0];
  const fixed = digits === undefined ? constant(cursor, "37") : { real: false, value: Number(digits) };
  if (fixed) {
    if (fixed.real || fixed.value < 0 || fixed.value > 2047)
      cursor.fail("37", "a time is an integer up to 2047", at);
    return { label: constantLabel(c.segment, fixed), offset: 0 };
  }
  const [, name, subscript] =
    cursor.peek(/(I[A-Z0-9]*)[ \t]*(\([^)]*\)?)?/y) ??
    cursor.expected("37", "an integer constant or variable");
  if (!isInSystemStorage(parse, name))
    cursor.fail("C5", `${name} must be declared in the job's own .STORAGE`);
  if (subscript !== undefined && !/^\(\s*\d+\s*\)$/.test(subscript)) {
    cursor.fail(
      /^\(\s*[A-Z\d.]/.test(subscript) ? "C8" : "C7",
      "only an integer constant may be a subscript here",
    );
  }
  return operand(parse, "37");
}

function timeUnit(cursor: Cursor): number {
  const word = cursor.peekWord();
  const isMissing = word === undefined || word === "PRIORITY";
  const seconds = SECONDS_IN.get(word ?? "") ?? cursor.expected(isMissing ? "C6" : "37", "SEC, MIN or HR");
  cursor.word();
  return seconds;
}

function timerTagged({ c, cursor }: Parse, tag: number, at: number): number {
  const tagged = c.tagged(tag);
  if (tagged?.kind === "activity") return tagged.index;
  const isSegment = c.segmentTags.has(tag) || c.phase?.snapUses.some((use) => use.tag === tag);
  if (tagged || isSegment) cursor.fail("56", `#${tag} is not an activity statement`, at);
  if (c.activityTags.has(tag)) cursor.fail("A9", `#${tag} is an activity of another phase`, at);
  return cursor.fail("55", `no activity statement is tagged #${tag}`, at);
}

export function timerStatement(parse: Parse): void {
  const { c, cursor } = parse;
  cursor.require("(", "84");
  const action = cursor.peekWord() ?? cursor.expected("53", "START or STOP");
  if (action !== "START" && action !== "STOP") cursor.expected("52", "START or STOP");
  cursor.word();
  cursor.require(",", "54");
  const at = cursor.here();
  const tag = cursor.tag();
  cursor.require(")", "57");
  cursor.end();
  const index = timerTagged(parse, tag, at);
  if (action === "START" && c.section === "action") c.phase?.started.push(index);
  c.segment.vector("TMER");
  c.segment.emit(index | (action === "START" ? TIMER_START : 0), `${action} #${tag}`);
}

export function exitStatement(parse: Parse): void {
  const { c, cursor } = parse;
  if (!cursor.atEnd) {
    if (!cursor.takeWord("THEN") || !cursor.takeWord("DO")) cursor.expected("34", "THEN DO, or nothing");
    if (/\d/.test(cursor.next)) cursor.fail("J1", "EXIT cannot call an internal subroutine");
    if (!isSegmentNext(cursor)) cursor.expected("34", "SNAP or PHASE");
    if (c.scope.kind === "SUBROUTINE") cursor.fail("76", "a subroutine cannot schedule", parse.start);
    const next = target(parse);
    requirePriority(cursor);
    if (cursor.peekWord() === "INTERRUPT") interruptLevel(parse);
    emitRequest(parse, next, REQUEST.front | priorityLevel(cursor));
  }
  c.segment.vector("EXIT");
}
