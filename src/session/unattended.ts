/** One program from its start to its end with nobody at the panel, as `station run` and `station faults` do it. */

import type { Diagnostic } from "../core/diagnostics.ts";
import type { Outcome } from "../core/machine.ts";
import type { RawFile } from "../core/source.ts";
import { loadProgram } from "./commands/running.ts";
import { hostMs } from "./host-clock.ts";
import { FOREVER } from "./player.ts";
import type { Session } from "./session.ts";
import { placeOf, reportStop } from "./stops.ts";

/** Where the operator's typing comes from. */
export interface Typist {
  readonly isDone: boolean;
  /** Undefined at the end, or when nothing has come after `patienceMs`. */
  nextLine(patienceMs?: number): Promise<string | undefined>;
}

export interface Result extends Outcome {
  /** False when a limit, a breakpoint or the lack of input stopped the program. */
  readonly finished: boolean;
  readonly statements: number;
  readonly time: number;
}

export interface RunLimits {
  readonly time?: number;
  readonly statements?: number;
}

/** A program that looks at the keyboard while it has other work waits this long, once, for a slow pipe. */
const PATIENCE_MS = 300;

export class UnattendedRun {
  /** The compiler's. */
  readonly warnings: readonly Diagnostic[];
  private readonly session: Session;
  private readonly file: string;
  private readonly origin: { steps: number; now: number };
  private readonly onRunning: (running: boolean) => void;
  private result: Result | undefined;
  private loaded = false;

  /** Loads the program. `onRunning` is told when its own output begins and ends. */
  constructor(session: Session, file: RawFile, onRunning: (running: boolean) => void = () => undefined) {
    this.session = session;
    this.file = file.name;
    this.onRunning = onRunning;
    const { rig } = session;
    this.origin = { steps: rig.state.steps, now: rig.state.clock.now };
    session.on("ended", this.ended);
    this.warnings = loadProgram(session, file, true, () => {
      this.loaded = true;
      onRunning(true);
    });
  }

  /** Runs to the end, or to a limit. */
  async finish(typist: Typist, limits: RunLimits): Promise<Result> {
    const { session, origin } = this;
    const until = origin.now + (limits.time ?? FOREVER);
    const steps = origin.steps + (limits.statements ?? FOREVER);
    let patience = PATIENCE_MS;
    let lookAgainMs = 0;
    // `--do` may have run the program to its end and then gone back, or started it again.
    if (session.rig.machine.program.status() === "running") this.resume();
    if (session.hasQuit && !this.result) this.stop();
    while (!this.result) {
      const { rig } = session;
      const wantsKeys = (): boolean => rig.state.consoles[rig.keyboardIndex].wantsInput && rig.keysTaken;
      const done = (): boolean => wantsKeys() && !typist.isDone && hostMs() >= lookAgainMs;
      rig.paused = false;
      const stop = await rig.run({ until, steps, stopAtEnd: true, done });
      if (this.result) break;
      if (stop === "done" || (stop === "idle" && wantsKeys())) {
        const isIdle = rig.lastStop === "idle";
        const text = await typist.nextLine(isIdle ? undefined : patience);
        if (text !== undefined) rig.give({ kind: "keys", console: rig.keyboardIndex, text });
        else if (isIdle) this.stop(this.starved());
        else [patience, lookAgainMs] = [0, hostMs() + 10];
      } else {
        reportStop(session, stop);
        this.stop();
      }
    }
    session.off("ended", this.ended);
    return this.result;
  }

  private resume(): void {
    this.result = undefined;
    this.onRunning(true);
  }

  private readonly ended = (): void => {
    if (this.loaded && !this.result) this.stop(undefined, true);
  };

  private starved(): Diagnostic {
    const explanation = `the program wanted input at ${placeOf(this.session.rig)}, and stdin had ended`;
    const line = this.session.rig.machine.desk.runningRow();
    return { severity: "error", file: this.file, line, column: 1, explanation };
  }

  private stop(fault?: Diagnostic, finished = false): void {
    const { rig } = this.session;
    const { verdict, report, diagnostics } = rig.machine.program.outcome();
    rig.showHeld();
    this.onRunning(false);
    this.result = {
      verdict: fault ? "error" : verdict,
      report,
      diagnostics: fault ? [...diagnostics, fault] : diagnostics,
      finished,
      statements: rig.state.steps - this.origin.steps,
      time: rig.state.clock.now - this.origin.now,
    };
  }
}
