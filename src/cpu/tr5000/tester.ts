/** A test from its beginning to its end: what the monitor and the panel start, stop and ask about. */

import type { Stop } from "../../core/machine.ts";
import { Tripwire } from "../../core/tripwire.ts";
import { Bench } from "../../io/bench/index.ts";
import type { Program } from "./code.ts";
import { Cpu } from "./cpu.ts";
import { execute } from "./engine.ts";
import { Fixture } from "./fixture.ts";
import { newRun, STATEMENT_TIME, type TesterState } from "./state.ts";

export class Tester {
  readonly state: TesterState;
  readonly bench: Bench;
  readonly tripwire = new Tripwire();
  /** Of the test that is running or ran last. */
  cpu: Cpu | undefined;
  private listener: (() => void) | undefined;

  constructor(state: TesterState) {
    this.state = state;
    this.bench = new Bench(state.bench, state.clock);
    this.assemble();
  }

  /** Leaves the program about to begin its first statement. */
  begin(program: Program): void {
    this.state.run = newRun(program);
    this.state.status = "running";
    this.boardChanged();
  }

  run(budget: number, until: number): Stop {
    const stop = execute(this.cpu as Cpu, budget, until, this.tripwire);
    if (stop === "ended") this.end();
    return stop;
  }

  /** The relays take a step's time to open, so the last step lasts as long as the others. */
  private end(): void {
    this.state.status = "ended";
    this.state.clock.now += STATEMENT_TIME;
    this.cpu?.fixture.disengage();
  }

  boardChanged(): void {
    this.assemble();
    this.cpu?.fixture.engage();
  }

  /** The listener is told whenever a nail may have changed. */
  listen(listener: () => void): void {
    this.listener = listener;
    this.assemble();
  }

  private assemble(): void {
    const { state } = this;
    if (!state.run) return;
    this.cpu = new Cpu(state, state.run, new Fixture(this.bench, state.run));
    this.cpu.fixture.listener = this.listener;
  }
}
