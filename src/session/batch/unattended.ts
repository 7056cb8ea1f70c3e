/** One program from its start to its end with nobody at the panel, as `station run` and `station faults` do it. */

import type { Diagnostic } from "../../core/diagnostics.ts";
import type { Outcome } from "../../core/machine.ts";
import type { RawFile } from "../../core/source.ts";
import { loadProgram } from "../commands/running.ts";
import { FOREVER } from "../debugger/logged-machine.ts";
import { hostMs } from "../running/host-clock.ts";
import type { Session } from "../session.ts";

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
    const { runner } = session;
    this.origin = { steps: runner.state.steps, now: runner.state.clock.now };
    session.on("ended", this.ended);
    this.warnings = loadProgram(session, file, true, {
      onLoaded: () => {
        this.loaded = true;
        onRunning(true);
      },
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
    if (session.runner.machine.program.status() === "running") this.resume();
    if (session.hasQuit && !this.result) this.stop();
    while (!this.result) {
      const { runner } = session;
      const wantsKeys = (): boolean =>
        runner.state.consoles[runner.keyboardIndex].wantsInput && runner.keysTaken;
      const done = (): boolean => wantsKeys() && !typist.isDone && hostMs() >= lookAgainMs;
      runner.paused = false;
      const stop = await runner.run({ until, steps, stopAtEnd: true, done });
      if (this.result) break;
      if (stop === "done" || (stop === "idle" && wantsKeys())) {
        const isIdle = runner.lastStop === "idle";
        const text = await typist.nextLine(isIdle ? undefined : patience);
        if (text !== undefined) runner.give({ kind: "keys", console: runner.keyboardIndex, text });
        else if (isIdle) this.stop(this.starved());
        else [patience, lookAgainMs] = [0, hostMs() + 10];
      } else {
        session.reportStop(stop);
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
    const explanation = `the program wanted input at ${this.session.runner.place}, and stdin had ended`;
    const line = this.session.runner.machine.documents.runningRow();
    return { severity: "error", file: this.file, line, column: 1, explanation };
  }

  private stop(fault?: Diagnostic, finished = false): void {
    const { runner } = this.session;
    const { verdict, report, diagnostics } = runner.machine.program.outcome();
    runner.showHeld();
    this.onRunning(false);
    this.result = {
      verdict: fault ? "error" : verdict,
      report,
      diagnostics: fault ? [...diagnostics, fault] : diagnostics,
      finished,
      statements: runner.state.steps - this.origin.steps,
      time: runner.state.clock.now - this.origin.now,
    };
  }
}
