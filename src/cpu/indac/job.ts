/** A compiled job, and where its segments go in field 1 (3.6.2). */
import { octal } from "../../core/numbers.ts";
import { type Linkage, linkageOf } from "./linkage.ts";

export const FIELD_WORDS = 0o10000;
export const PAGE_WORDS = 0o200;
export const WORD = 0o7777;
/** The Executive has field 0, and the job field 1. */
export const CORE_NEEDED = 2 * FIELD_WORDS;

/** Foreground and background each have an arithmetic stack, a call page and a block for conversions. */
export const STACKS = [0o0000, 0o0200] as const;
export const CALL_PAGES = [0o0400, 0o0600] as const;
export const CONVERSION_BLOCKS = [0o1000, 0o1006] as const;
/** A real that stands for the reference variable until AREF names one. */
export const NO_REFERENCE = 0o1014;
/** Storage location n of the Command Decoder is this plus n, and the FILE starts are just below it. */
export const USER_BASE = 0o1022;
/** 3.6.3: buffers are taken from below here, a page each. */
export const USER_CEILING = 0o7000;

export interface Job {
  readonly name: string;
  readonly source: string;
  /** The job specification. Its declared storage is locations 1 to `storageWords`. */
  readonly system: Unit;
  readonly storageWords: number;
  readonly phases: readonly Phase[];
  /** In the order of the call driver table. */
  readonly subroutines: readonly Subroutine[];
  /** The devices of the .INTERRUPT statement. */
  readonly interrupts: readonly string[];
  /** Buffers beyond the first Teletype's. */
  readonly buffers: number;
  /** The system's, when it was compiled. A job of format 1 has none. */
  readonly linkage?: Linkage;
}

export interface Unit {
  readonly origin: number;
  readonly entry: number;
  readonly words: readonly number[];
  /** What each word is, for the listing and the memory pane. */
  readonly notes: readonly string[];
  readonly statements: readonly StatementEntry[];
  readonly symbols: readonly SymbolEntry[];
}

export interface StatementEntry {
  readonly offset: number;
  /** 0 in a library subroutine, whose source is not the job's. */
  readonly line: number;
  /** As the compiler prints it: `#200+4`. */
  readonly place: string;
}

export interface SymbolEntry {
  readonly name: string;
  /** From the unit's origin. */
  readonly offset: number;
  /** 0 for a simple variable. */
  readonly elements: number;
}

export interface Snap extends Unit {
  readonly tag: number;
}

export interface Phase extends Unit {
  readonly tag: number;
  readonly timers: readonly Timer[];
  readonly snaps: readonly Snap[];
}

export interface Subroutine extends Unit {
  readonly name: string;
  readonly dummies: readonly string[];
  /** Present for an entry of a disk-resident PAL module, which has no statements and does not declare its arguments. */
  readonly page?: LibraryPage;
}

export interface LibraryPage {
  /** Counted from the top of the disk. The entries of one module have the same. */
  readonly number: number;
  readonly isFunction: boolean;
}

/** An activity statement. */
export interface Timer {
  readonly tag: number;
  readonly kind: "EVERY" | "DELAY" | "AT";
  readonly target: number;
  readonly isPhase: boolean;
  readonly priority: number;
  /** The seconds in its unit; for AT, the second of the day. */
  readonly seconds: number;
  /** The address of its count of units. */
  readonly count: number;
  /** Settles a tie (3.5.2.4): its place in the .ACTION list. */
  readonly rank: number;
}

export const isReal = (name: string): boolean => !name.startsWith("I");
export const wordsOf = (real: boolean): number => (real ? 3 : 1);
export const signed = (word: number): number => (word << 20) >> 20;

/** The highest location that a PHASE or SNAP uses, counted from the start of the user's system. */
export const highestLocation = (unit: Unit): number => unit.origin + unit.words.length - 1 - USER_BASE;

/** Modules in field 1 are put at its top, and may reach down into the user area. */
export function userCeiling(system: Pick<Job, "linkage">): number {
  const addresses = linkageOf(system).modules.map(({ address }) => address - FIELD_WORDS);
  return Math.min(USER_CEILING, ...addresses.filter((address) => address >= 0)) & -PAGE_WORDS;
}

export function highestAddress({ phases }: Job): number {
  return USER_BASE + Math.max(...phases.flatMap(({ snaps }) => snaps.map(highestLocation)));
}

/** Why a job cannot run, if it cannot. */
export function whyUnfit(job: Job): string | undefined {
  if (job.phases.length === 0) return "it has no PHASE to run";
  // 5.3.4.1: the first Teletype has a buffer too.
  const top = userCeiling(job) - (1 + job.buffers) * PAGE_WORDS;
  const snap = job.phases
    .flatMap(({ snaps }) => snaps)
    .find((unit) => USER_BASE + highestLocation(unit) > top);
  if (!snap) return undefined;
  const end = octal(USER_BASE + highestLocation(snap), 4);
  return `SNAP #${snap.tag} ends at ${end}, past the limit of ${octal(top, 4)}: divide it, or declare less storage`;
}
