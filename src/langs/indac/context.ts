/** What the compiler knows as it goes: the program units that are open, their names and tags, and the errors. */
import type { Diagnostic } from "../../core/diagnostics.ts";
import { diagnosticAt, type Source } from "../../core/source.ts";
import type { SystemDevice } from "../../cpu/indac/devices.ts";
import {
  type Phase,
  type Snap,
  type Subroutine,
  type Timer,
  type Unit,
  USER_BASE,
} from "../../cpu/indac/job.ts";
import { type Library, librarySubroutine } from "../../cpu/indac/library.ts";
import { INDEX_MASK } from "../../cpu/indac/vectors.ts";
import { CompileError, type Cursor } from "./cursor.ts";
import { type Label, type Reference, Segment } from "./segment.ts";
import { positionOf, type Statement } from "./statements.ts";

export type Section = "system" | "activity" | "action" | "specification" | "process" | "ended";

export interface Variable {
  readonly name: string;
  readonly label: Label;
  /** 0 when it has no dimension. */
  readonly elements: number;
  /** Its place in the subroutine's list, from 1, if it is a dummy. */
  readonly dummy?: number;
}

/** A multiplexer line. */
export interface Channels {
  readonly device: SystemDevice;
  readonly first: number;
  readonly elements: number;
}

export type Tagged =
  | { readonly kind: "PHASE" | "SNAP" }
  | { readonly kind: "FORMAT" | "HEADER"; label: Label }
  | { readonly kind: "activity"; readonly index: number }
  | { readonly kind: "control"; readonly device?: SystemDevice; word: number; conversion?: string };

/** Where something was written, for an error that shows up later. */
export interface Spot {
  readonly statement: Statement;
  readonly offset: number;
  readonly place: string;
}

export interface Loop {
  readonly variable: Reference & { readonly subscript?: number | Label };
  readonly name: string;
  readonly spot: Spot;
  readonly body: Label;
  limit: Reference;
  step: Reference;
}

/** A program unit that is being compiled. */
export class Scope {
  readonly kind: "system" | "PHASE" | "SNAP" | "SUBROUTINE";
  readonly segment: Segment;
  /** Its tag, or its name. */
  readonly name: string;
  readonly spot: Spot;
  readonly variables = new Map<string, Variable>();
  readonly tags = new Map<number, Tagged>();
  readonly labels = new Map<number, Label & { use?: Spot }>();
  readonly loops: Loop[] = [];
  /** Loops whose range was crossed by the NEXT of an outer one. */
  readonly crossed: Loop[] = [];
  readonly dummies: string[] = [];

  constructor(kind: Scope["kind"], origin: number, name: string, spot: Spot) {
    this.kind = kind;
    this.segment = new Segment(origin);
    this.name = name;
    this.spot = spot;
  }
}

export interface OpenPhase {
  readonly scope: Scope;
  readonly timers: (Omit<Timer, "count" | "rank"> & { readonly count?: Reference })[];
  /** The timers that the .ACTION list starts, in order. */
  readonly started: number[];
  readonly snaps: Snap[];
  readonly snapUses: { readonly tag: number; readonly spot: Spot }[];
  actions: number;
  /** Set when its first SNAP begins. */
  unit?: Unit;
}

/** A statement with its tag or label taken off. */
export interface Parse {
  readonly c: Context;
  readonly cursor: Cursor;
  readonly tag?: number;
  /** The offset of its verb. */
  readonly start: number;
}

export function requiredTag({ cursor, tag, start }: Parse): number {
  return tag ?? cursor.fail("46", "this statement needs a tag, such as #10, to be known by", start);
}

/** The index of a subroutine in the call driver table. */
export function callIndexOf({ c, cursor }: Parse, name: string, at: number): number {
  const index = c.callIndex(name);
  if (index > INDEX_MASK) cursor.fail("D4", `a job can call at most ${INDEX_MASK + 1} subroutines`, at);
  return index;
}

const MAX_ERRORS = 200;

/** Ends the compilation with error AB. */
export class Abort extends Error {}

export class Context {
  readonly source: Source;
  readonly library: Library;
  readonly diagnostics: Diagnostic[] = [];
  private errors = 0;
  /** The storage map and the errors, in the order that COMP prints them. */
  readonly printout: ({ readonly name: string; readonly location: number } | Diagnostic)[] = [];
  readonly system: Scope;
  scope: Scope;
  section: Section = "system";
  phase: OpenPhase | undefined;
  /** The statement in hand, as the last tag and a count from it. */
  placeTag = "STRT";
  placeCount = 0;

  readonly channels = new Map<string, Channels>();
  /** The device that the .EQUIPMENT statement is describing; null after one that does not exist. */
  device: SystemDevice | null | undefined;
  readonly devicesUsed = new Set<SystemDevice>();
  interrupts: string[] | undefined;
  /** The names in the .SUBROUTINE statements, found beforehand. */
  readonly subroutineNames = new Set<string>();
  /** The call driver table, and every call with its number of arguments. */
  readonly callIndexes = new Map<string, number>();
  readonly calls: {
    readonly name: string;
    readonly count: number;
    readonly isImplicit: boolean;
    readonly spot: Spot;
  }[] = [];
  readonly phaseUses: { readonly tag: number; readonly spot: Spot }[] = [];
  readonly segmentTags = new Map<number, "PHASE" | "SNAP">();
  readonly activityTags = new Set<number>();

  systemUnit: Unit | undefined;
  storageWords = 0;
  readonly phases: Phase[] = [];
  readonly subroutines = new Map<string, Subroutine>();
  /** Every unit in the order of the source. */
  readonly units: { readonly title: string; readonly kind: Scope["kind"]; readonly unit: Unit }[] = [];
  totalWords = 0;

  constructor(source: Source, library: Library) {
    this.source = source;
    this.library = library;
    const statement = { text: "", pieces: [{ offset: 0, line: 1, column: 1 }], isEquipment: false };
    this.system = new Scope("system", USER_BASE, "", this.spot(statement, 0));
    this.system.segment.emit(0, "");
    this.scope = this.system;
  }

  get segment(): Segment {
    return this.scope.segment;
  }

  spot(statement: Statement, offset: number): Spot {
    return { statement, offset, place: `${this.placeTag}+${this.placeCount}` };
  }

  report(spot: Spot, code: string, explanation: string): void {
    if (this.errors >= MAX_ERRORS) throw new Abort(`there are more than ${MAX_ERRORS} errors`);
    this.record(spot, code, explanation);
  }

  /** The last errors of a compilation that cannot go on. */
  record({ statement, offset, place }: Spot, code: string, explanation: string): void {
    const { line, column } = positionOf(statement, offset);
    const diagnostic = diagnosticAt(this.source, line, column, { code, period: place, explanation });
    this.diagnostics.push(diagnostic);
    this.printout.push(diagnostic);
    this.errors++;
  }

  /** COMP had no warnings, so its printout leaves them out. */
  warn({ line, column }: { line: number; column: number }, explanation: string): void {
    if (this.diagnostics.length >= MAX_ERRORS) return;
    this.diagnostics.push(diagnosticAt(this.source, line, column, { severity: "warning", explanation }));
  }

  /** Does some work on a statement. False if it met an error, which has been reported. */
  attempt(statement: Statement, work: () => void): boolean {
    try {
      work();
      return true;
    } catch (error) {
      if (!(error instanceof CompileError)) throw error;
      this.report(this.spot(statement, error.offset), error.code, error.message);
      return false;
    }
  }

  /** A tag is known in its own unit and those inside it. */
  tagged(tag: number): Tagged | undefined {
    return this.scope.tags.get(tag) ?? this.phase?.scope.tags.get(tag) ?? this.system.tags.get(tag);
  }

  defineTag(parse: Parse, tagged: Tagged): void {
    const { cursor } = parse;
    const tag = requiredTag(parse);
    if (this.tagged(tag) || this.segmentTags.has(tag)) cursor.fail("40", `#${tag} is already in use`, 0);
    this.scope.tags.set(tag, tagged);
  }

  callIndex(name: string): number {
    const index = this.callIndexes.get(name) ?? this.callIndexes.size;
    this.callIndexes.set(name, index);
    return index;
  }

  isSubroutine(name: string): boolean {
    const inLibrary = librarySubroutine(this.library, name);
    return this.subroutineNames.has(name) || (inLibrary !== undefined && !inLibrary.page?.isFunction);
  }
}
