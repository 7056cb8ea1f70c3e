/** COMP (5.3.4): a source becomes a job. After an error it goes on with the next statement. */
import { type Diagnostic, hasErrors } from "../../core/diagnostics.ts";
import type { Source } from "../../core/source.ts";
import type { Job, Subroutine } from "../../cpu/indac/job.ts";
import { type Library, librarySubroutine } from "../../cpu/indac/library.ts";
import { linkageOf } from "../../cpu/indac/linkage.ts";
import { Abort, Context, type Spot } from "./context.ts";
import { Cursor } from "./cursor.ts";
import { equipmentLine } from "./equipment.ts";
import { SegmentFull } from "./segment.ts";
import { positionOf, type Statement, statementsOf } from "./statements.ts";
import { closeJob } from "./units.ts";
import { compileStatement } from "./verbs.ts";

export interface Compiled {
  readonly source: Source;
  readonly diagnostics: readonly Diagnostic[];
  readonly printout: Context["printout"];
  readonly units: Context["units"];
  /** Absent after an error. */
  readonly job?: Job;
}

/** What the four platters of a DF32 have free. */
const DISK_WORDS = 96 * 1024;
const SUBROUTINE_NAME = /^\s*\.SUBROUTINE\s+([A-Z][A-Z0-9]*)/;

export function compile(source: Source, library: Library): Compiled {
  const c = new Context(source, library);
  const statements = statementsOf(source);
  for (const { text } of statements) {
    const name = SUBROUTINE_NAME.exec(text)?.[1];
    if (name) c.subroutineNames.add(name);
  }
  compileAll(c, statements);
  const { diagnostics, printout, units } = c;
  return { source, diagnostics, printout, units, job: hasErrors(diagnostics) ? undefined : jobOf(c) };
}

function compileAll(c: Context, statements: readonly Statement[]): void {
  let spot: Spot = c.system.spot;
  try {
    for (const statement of statements) {
      c.placeCount++;
      spot = c.spot(statement, 0);
      const cursor = new Cursor(statement);
      c.attempt(statement, () =>
        statement.isEquipment ? equipmentLine(c, cursor) : compileStatement(c, cursor),
      );
      for (const { offset, explanation } of cursor.warnings)
        c.warn(positionOf(statement, offset), explanation);
      spot = c.spot(statement, 0);
      if (c.section === "ended") return;
      if (c.totalWords > DISK_WORDS) throw new Abort("the job is larger than the disk");
    }
    closeJob(c);
    c.report(spot, "NO", "the program has no .END");
  } catch (error) {
    if (!(error instanceof SegmentFull || error instanceof Abort)) throw error;
    if (error instanceof SegmentFull) {
      c.record(
        spot,
        c.scope.kind === "SUBROUTINE" ? "86" : "D4",
        "the unit passes the end of the field's 4096 words",
      );
    }
    c.record(spot, "AB", error.message || "the compilation cannot go on");
  }
}

/** A library subroutine is linked in without its source map, since its source is not this job's. */
function linked(c: Context, name: string): Subroutine {
  const own = c.subroutines.get(name);
  if (own) return own;
  const subroutine = librarySubroutine(c.library, name) as Subroutine;
  return {
    ...subroutine,
    statements: subroutine.statements.map(({ offset }) => ({ offset, line: 0, place: name })),
  };
}

function jobOf(c: Context): Job {
  const names = new Set([...c.callIndexes.keys(), ...c.subroutines.keys()]);
  return Object.freeze({
    name: c.source.name,
    source: c.source.text,
    system: c.units[0].unit,
    storageWords: c.storageWords,
    phases: c.phases,
    subroutines: [...names].map((name) => linked(c, name)),
    interrupts: c.interrupts ?? [],
    buffers: [...c.devicesUsed].filter(({ buffered }) => buffered).length,
    linkage: linkageOf(c.library),
  });
}
