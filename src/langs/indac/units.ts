/** Program segmentation (3.5.1): .PHASE, .ACTION, .SNAP, .SUBROUTINE, .PROCESS and .END. */
import { CALL_PAGES, PAGE_WORDS, type Timer, type Unit } from "../../cpu/indac/job.ts";
import { hasFunction, librarySubroutine } from "../../cpu/indac/library.ts";
import { VECTOR } from "../../cpu/indac/vectors.ts";
import { type Context, type OpenPhase, type Parse, requiredTag, Scope, type Spot } from "./context.ts";
import { declareImplicitly, isInSystemStorage } from "./operands.ts";
import { positionOf } from "./statements.ts";

const endOf = ({ origin, words }: Unit): number => origin + words.length;
const spotOf = ({ c, cursor, start }: Parse): Spot => c.spot(cursor.statement, start);

/** Notes that a statement's code starts here. */
export function beginStatement(c: Context, { statement, place }: Spot): void {
  const { segment } = c;
  segment.statements.push({ offset: segment.words.length, line: positionOf(statement, 0).line, place });
}

function finish(c: Context, title: string): Unit {
  const { segment, variables, kind } = c.scope;
  const unit = segment.close([...variables.values()].filter(({ dummy }) => !dummy));
  c.units.push({ title, kind, unit });
  c.totalWords += unit.words.length;
  return unit;
}

function checkLabelsAndLoops(c: Context): void {
  const { labels, loops, crossed } = c.scope;
  for (const [number, { address, use }] of labels) {
    if (address === undefined && use)
      c.report(use, "87", `no statement of this unit has the label ${number}`);
  }
  for (const { spot, name } of [...loops, ...crossed]) c.report(spot, "J5", `this loop has no NEXT ${name}`);
}

/** A SNAP may run off its end, as the manual's skeletons do, and so may a subroutine. */
function closeProcess(c: Context, last: "EXIT" | "RETE"): void {
  const { segment, dummies, spot } = c.scope;
  checkLabelsAndLoops(c);
  if (c.section !== "process") segment.entry = segment.words.length;
  if (segment.statements.length === 0) beginStatement(c, spot);
  const operands = last === "RETE" ? [dummies.length] : [];
  const start = segment.statements.at(-1)?.offset ?? 0;
  if (segment.words[start] !== VECTOR[last]) segment.emitAll([VECTOR[last], ...operands], last);
}

const CLOSERS: Readonly<Record<Scope["kind"], (c: Context) => void>> = {
  system(c) {
    // Channel variables that are in no .STORAGE statement are the whole job's too, after the declared storage.
    for (const [name, { elements }] of c.channels) {
      if (!c.system.variables.has(name)) declareImplicitly(c.system, name, elements);
    }
    c.systemUnit = finish(c, "JOB SPECIFICATION");
  },
  PHASE(c) {
    const phase = c.phase as OpenPhase;
    if (phase.actions === 0)
      c.report(c.scope.spot, "94", "a PHASE needs .ACTION and at least one DO SNAP or TIMER after it");
    c.segment.vector("EXIT");
    phase.unit = finish(c, `PHASE #${c.scope.name}`);
  },
  SNAP(c) {
    closeProcess(c, "EXIT");
    c.phase?.snaps.push({ ...finish(c, `SNAP #${c.scope.name}`), tag: Number(c.scope.name) });
  },
  SUBROUTINE(c) {
    const { name, dummies, spot } = c.scope;
    closeProcess(c, "RETE");
    const unit = finish(c, `SUBROUTINE ${name}`);
    const size = unit.words.length;
    if (size > PAGE_WORDS)
      c.report(spot, "86", `${name} takes ${size} words, and a subroutine has ${PAGE_WORDS}`);
    c.subroutines.set(name, { ...unit, name, dummies });
  },
};

/** A variable that is loaded first and stored later is meant to last from one run of its SNAP to the next. */
function warnOfCarried(c: Context, { symbols, words, notes, statements }: Unit): void {
  const follows = (at: number, ...vectors: number[]): boolean => vectors.includes(words[at - 1]);
  for (const { name } of symbols) {
    const first = notes.indexOf(`)${name}`);
    const store = notes.findIndex((note, at) => note === `)${name}` && follows(at, VECTOR.IS, VECTOR.FS));
    if (store < 0 || !follows(first, VECTOR.IL, VECTOR.FL)) continue;
    const line = statements.findLast(({ offset }) => offset <= store)?.line ?? 0;
    c.warn(
      { line, column: c.source.lines[line - 1].search(/\S/) + 1 },
      `${name} is preset again whenever another SNAP has run: to keep it, declare it in the job's own .STORAGE`,
    );
  }
}

function closePhase(c: Context): void {
  const { phase } = c;
  c.phase = undefined;
  if (!phase?.unit) return;
  const { scope, snaps, started } = phase;
  const tags = new Set(snaps.map(({ tag }) => tag));
  for (const { tag, spot } of phase.snapUses)
    if (!tags.has(tag)) c.report(spot, "H9", `this phase has no SNAP #${tag}`);
  const timers = phase.timers.map(({ count, ...timer }, index): Timer => {
    const rank = started.includes(index) ? started.indexOf(index) : started.length + index;
    return { ...timer, count: (count?.label.address ?? 0) + (count?.offset ?? 0), rank };
  });
  c.phases.push({ ...phase.unit, tag: Number(scope.name), timers, snaps });
  const repeated = timers.filter(({ kind }) => kind !== "DELAY").map(({ target }) => target);
  if (snaps.length > 1) for (const snap of snaps) if (repeated.includes(snap.tag)) warnOfCarried(c, snap);
}

function defineSegment(parse: Parse, kind: "PHASE" | "SNAP"): void {
  const { c, cursor } = parse;
  const tag = requiredTag(parse);
  if (c.segmentTags.has(tag) || c.tagged(tag)) cursor.fail("82", `#${tag} is already in use`, 0);
  c.segmentTags.set(tag, kind);
  cursor.end();
}

function openPhase(parse: Parse, tag: number): void {
  const { c } = parse;
  closePhase(c);
  c.scope = new Scope("PHASE", endOf(c.systemUnit as Unit), String(tag), spotOf(parse));
  c.phase = { scope: c.scope, timers: [], started: [], snaps: [], snapUses: [], actions: 0 };
  c.section = "activity";
}

export function phaseStatement(parse: Parse): void {
  const { c, tag = 0 } = parse;
  const { kind } = c.scope;
  if (kind === "PHASE") c.report(spotOf(parse), "67", "the PHASE before this one has no SNAP");
  CLOSERS[kind](c);
  openPhase(parse, tag);
  defineSegment(parse, "PHASE");
}

export function actionStatement({ c, cursor, start }: Parse): void {
  if (c.section === "action") cursor.fail("60", "a PHASE has one .ACTION statement", start);
  if (c.section !== "activity") cursor.fail("50", ".ACTION belongs in a PHASE, before its first SNAP", start);
  c.section = "action";
  cursor.end();
}

export function snapStatement(parse: Parse): void {
  const { c, tag = 0 } = parse;
  CLOSERS[c.scope.kind](c);
  if (!c.phase) c.report(spotOf(parse), "68", "a SNAP must follow its PHASE, or another SNAP");
  c.scope = new Scope("SNAP", endOf(c.phase?.unit ?? (c.systemUnit as Unit)), String(tag), spotOf(parse));
  c.section = "specification";
  defineSegment(parse, "SNAP");
}

export function subroutineStatement(parse: Parse): void {
  const { c, cursor } = parse;
  const { kind } = c.scope;
  if (kind === "PHASE") c.report(spotOf(parse), "71", "the PHASE before this subroutine has no SNAP");
  CLOSERS[kind](c);
  closePhase(c);
  const at = cursor.here();
  const name = cursor.word() ?? "";
  c.scope = new Scope("SUBROUTINE", CALL_PAGES[0], name, spotOf(parse));
  c.section = "specification";
  // The Executive keeps two words at the head of a call page (7.6.2.1).
  c.segment.emitAll([0, 0], "");
  if (name === "") cursor.expected(cursor.atEnd ? "3" : "48", "a name that starts with a letter");
  const isInLibrary = name === "AREF" || hasFunction(c.library, name) || librarySubroutine(c.library, name);
  if (isInLibrary || c.subroutines.has(name)) {
    c.report(
      c.spot(cursor.statement, at),
      "80",
      `${name} is already ${isInLibrary ? "in the library" : "defined"}`,
    );
  }
  if (!cursor.atEnd) dummyList(parse);
}

function dummyList(parse: Parse): void {
  const { c, cursor } = parse;
  const { dummies, variables } = c.scope;
  cursor.list(() => {
    const at = cursor.here();
    const name = cursor.word() ?? cursor.expected("41", "a name that starts with a letter");
    if (variables.has(name) || isInSystemStorage(parse, name)) {
      c.report(c.spot(cursor.statement, at), "E9", `${name} is already a dummy, or in system storage`);
    }
    variables.set(name, { name, label: { name }, elements: 0, dummy: dummies.push(name) });
  });
  cursor.end();
}

export function processStatement({ c, cursor, start }: Parse): void {
  if (c.section === "process") cursor.fail("51", "this unit already has its .PROCESS", start);
  if (c.section !== "specification") cursor.fail("85", ".PROCESS belongs in a SNAP or a subroutine", start);
  c.section = "process";
  c.segment.entry = c.segment.words.length;
  cursor.end();
}

export function endStatement(parse: Parse): void {
  const { c, cursor } = parse;
  if (c.scope.kind === "system" || c.scope.kind === "PHASE") {
    c.report(spotOf(parse), "J8", ".END must follow a SNAP or a subroutine");
  }
  closeJob(c);
  cursor.end();
}

/** Closes what is open, and checks the references that could not be checked where they stood. */
export function closeJob(c: Context): void {
  CLOSERS[c.scope.kind](c);
  closePhase(c);
  c.section = "ended";
  for (const { tag, spot } of c.phaseUses) {
    const kind = c.segmentTags.get(tag);
    if (kind === "SNAP") c.report(spot, "A6", `#${tag} is a SNAP, not a PHASE`);
    else if (!kind) c.report(spot, "J4", `there is no PHASE #${tag}`);
  }
  for (const { name, count, isImplicit, spot } of c.calls) {
    const subroutine = c.subroutines.get(name) ?? librarySubroutine(c.library, name);
    const wanted = subroutine?.page ? count : subroutine?.dummies.length;
    if (wanted === undefined) c.report(spot, "J3", `there is no subroutine ${name}`);
    else if (isImplicit && wanted > count)
      c.report(spot, "G6", `a conversion has three arguments, and ${name} wants ${wanted}`);
    else if (!isImplicit && wanted !== count)
      c.report(spot, count < wanted ? "3" : "J9", `${name} takes ${wanted} arguments, not ${count}`);
  }
}
