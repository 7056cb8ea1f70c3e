/** The run-time system (3.6): runs a job a statement at a time. */
import { MICROSECOND, waitFor } from "../../core/clock.ts";
import type { Stop } from "../../core/machine.ts";
import { octal } from "../../core/numbers.ts";
import { runPhase } from "./command-decoder.ts";
import { ERROR, ExecutiveError } from "./errors.ts";
import { toOperatorMode } from "./handlers/consoles.ts";
import { FILE_STARTS } from "./handlers/file.ts";
import { serveContacts } from "./handlers/udcp.ts";
import { runStatement } from "./interpreter.ts";
import { type Job, NO_REFERENCE, USER_BASE, WORD } from "./job.ts";
import { ignoreCommands, takeKeys } from "./keyboard.ts";
import { readLibrary } from "./library.ts";
import { Processor } from "./processor.ts";
import {
  BACKGROUND,
  CONSOLE_NAMES,
  type ExecutiveState,
  emptyArea,
  FOREGROUND,
  NONE,
  type Site,
  type Task,
} from "./state.ts";

const STATEMENT_TIME = 250 * MICROSECOND;
const ERRORS_KEPT = 8;
/** The monitor's head and the bootstraps are in the top page of a field. */
const TOP_PAGE = 0o7600;

/** What SPUT does: puts the job specification in core, and leaves the Executive waiting for a run command. */
export function loadExecutive(job: Job, site: Site, attended: boolean): Executive {
  const { core, plant } = site;
  const library = readLibrary(site.state.disk);
  core.fill(0, 0, TOP_PAGE);
  core.set(job.system.words, job.system.origin);
  for (const [index, page] of FILE_STARTS.entries()) core[USER_BASE - 1 - index] = page;
  plant.changes.clear();
  const state: ExecutiveState = {
    job,
    attended,
    allowsCtrlC: library.allowsCtrlC,
    servesContacts: library.routines.includes("GENERIC 2"),
    epoch: site.state.clock.now,
    dayOffset: 0,
    phase: NONE,
    due: [],
    queue: [],
    interruptSnap: NONE,
    tasks: [null, null],
    snapArea: emptyArea(),
    callAreas: [emptyArea(), emptyArea()],
    consoles: CONSOLE_NAMES.map(() => ({
      mode: "system",
      commandPermitted: false,
      message: null,
      operation: "",
      open: null,
    })),
    references: [NO_REFERENCE, NO_REFERENCE],
    contacts: { buffer: 0, points: [], pending: [] },
    errors: [],
  };
  const executive = new Executive(state, site);
  executive.releaseConsoles();
  toOperatorMode(executive.processor, 0, true);
  return executive;
}

export class Executive {
  readonly state: ExecutiveState;
  readonly processor: Processor;

  constructor(state: ExecutiveState, site: Site) {
    this.state = state;
    this.processor = new Processor(state, site);
  }

  /** The task that runs next, or is waiting for its console. */
  get task(): Task | null {
    return this.state.tasks[FOREGROUND] ?? this.state.tasks[BACKGROUND];
  }

  /** As the run command does. */
  startPhase(index: number): void {
    runPhase(this.processor, index);
  }

  releaseConsoles(): void {
    for (const teletype of this.processor.teletypes) teletype.abandonLine();
  }

  /** `Machine.run`. "ended" means that the operator has asked for the Monitor. */
  run(budget: number, until: number): Stop {
    const p = this.processor;
    const { scheduler } = p;
    const machine = p.site.state;
    const { clock } = machine;
    const { tasks } = this.state;
    for (let unit = 0; unit < CONSOLE_NAMES.length; unit++) if (takeKeys(p, unit)) return "ended";
    if (p.site.plant.changes.size > 0) this.serveInterrupts();
    p.mustYield = false;
    // A job that never rests drops commands at the clock's next tick. Until then it may still open the console.
    let dropAt = scheduler.nextTick;
    for (let left = budget; !p.mustYield; ) {
      // A foreground SNAP that waits for its console holds up the timers too (3.8.3).
      if (this.isSuspended(tasks[FOREGROUND])) return this.rest(Number.POSITIVE_INFINITY, until) ?? "idle";
      if (clock.now >= scheduler.nextDue) scheduler.scanTimers();
      const task =
        this.isAnswered(tasks[BACKGROUND]) && !tasks[FOREGROUND] ? tasks[BACKGROUND] : scheduler.dispatch();
      if (!task || this.isSuspended(task)) {
        const stop = this.rest(scheduler.nextDue, until);
        if (stop) return stop;
        continue;
      }
      if (task.waitsFor === NONE) {
        if (left <= 0) return "budget";
        if (clock.now > until) return "time";
        left--;
        machine.steps++;
        clock.now += STATEMENT_TIME;
      } else p.overlays.loadSnap(task.snap);
      this.execute(task);
      if (clock.now >= dropAt) {
        ignoreCommands(p);
        dropAt = scheduler.nextTick;
      }
    }
    return "busy";
  }

  private isSuspended(task: Task | null): boolean {
    return task !== null && task.waitsFor !== NONE && this.state.consoles[task.waitsFor].mode !== "system";
  }

  /** Its GET has a line or was cancelled, and must end before another SNAP can open that console again. */
  private isAnswered(task: Task | null): boolean {
    return task !== null && task.waitsFor !== NONE && !this.isSuspended(task);
  }

  /** Waits for a moment. Undefined once it has come. */
  private rest(at: number, until: number): Stop | undefined {
    ignoreCommands(this.processor);
    if (!this.state.attended) this.reviewWaits();
    if (at === Number.POSITIVE_INFINITY) return "idle";
    return waitFor(this.processor.site.state.clock, at, until) ? undefined : "time";
  }

  private execute(task: Task): void {
    const p = this.processor;
    const start = task.pc;
    p.task = task;
    try {
      runStatement(p);
    } catch (error) {
      if (!(error instanceof ExecutiveError)) throw error;
      const registers = `PC ${octal(task.pc, 4)} AC ${octal(p.core[task.sp & WORD], 4)}`;
      this.report(error, task.line, this.placeAt(start), error.code === ERROR.sysout ? registers : "");
      p.exit();
    }
  }

  /** With nobody at the keyboard, a console stops wanting input once the SNAP that was waiting for it has gone. */
  private reviewWaits(): void {
    const { tasks } = this.state;
    for (const [unit, { state }] of this.processor.teletypes.entries()) {
      if (state.wantsInput) state.wantsInput = tasks.some((task) => task?.waitsFor === unit);
    }
  }

  private serveInterrupts(): void {
    for (;;) {
      try {
        serveContacts(this.processor);
        return;
      } catch (error) {
        if (!(error instanceof ExecutiveError)) throw error;
        this.report(error, 0, "", "");
      }
    }
  }

  private placeAt(address: number): string {
    const resident = this.processor.overlays.residentAt(address);
    return (
      resident?.unit.statements.findLast(({ offset }) => resident.origin + offset <= address)?.place ?? ""
    );
  }

  private report({ code, message }: ExecutiveError, line: number, place: string, detail: string): void {
    const { errors } = this.state;
    const [teletype] = this.processor.teletypes;
    if (errors.length < ERRORS_KEPT && !errors.some((error) => error.line === line && error.code === code)) {
      errors.push({ code, line, place, explanation: message });
    }
    teletype.freshLine();
    teletype.line([`ERROR ${String(code).padStart(2, "0")}`, place, detail].filter(Boolean).join(" "));
    this.processor.mustYield = true;
  }
}
