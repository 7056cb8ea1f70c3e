import { setTimeout as sleep } from "node:timers/promises";
import type { Diagnostic } from "../../core/diagnostics.ts";
import type { Machine, MachineDefinition } from "../../core/machine.ts";
import { formatWord } from "../../core/numbers.ts";
import type { MachineState, TeletypeState } from "../../core/state.ts";
import { stateVersion } from "../../core/stored-state.ts";
import { FOREVER, type LoggedMachine } from "../debugger/logged-machine.ts";
import type { Profile } from "../debugger/profile.ts";
import { previousStop } from "../debugger/reverse.ts";
import type { Snapshot } from "../debugger/snapshot.ts";
import { type SliceStop, Timeline } from "../debugger/timeline.ts";
import type { SavedMachine } from "../storage/saved-machine.ts";
import { ExpectBuffer } from "./expect-buffer.ts";
import type { Goal, RunResult } from "./goal.ts";
import type { Input } from "./inputs.ts";
import { connectNamedBench } from "./named-bench.ts";
import { Pacer } from "./pacer.ts";
import { Tasks } from "./tasks.ts";

export interface RunnerListener {
  /** Output of a console, when it is to be seen. */
  shown(console: number, output: string): void;
  ended(): void;
  warned(diagnostic: Diagnostic): void;
  /** The machine has moved on, and the host has a moment for other work. It waits for the promise, if there is one. */
  progressed(): Promise<void> | undefined;
}

/** The machine is ahead of the wall clock. */
type Early = "early";
export type Activity = "READY" | "RUNNING" | "WAITING" | "PAUSED" | "HALTED";

const PACE_MS = 15;

/** One machine as the user works with it: its timeline, its pace, its consoles, and whether it is paused. */
export class Runner {
  readonly name: string;
  readonly timeline: Timeline;
  readonly pacer: Pacer;
  readonly tasks = new Tasks(() => this.listener.progressed());
  /** Held by the debugger: no statement begins unless a command asks for it. */
  paused = false;
  /** The console that `type` and `expect` use. */
  consoleIndex = 0;
  /** No run goes past this emulated time. */
  horizon = FOREVER;
  isRestored = false;
  lastStop: SliceStop = "busy";
  private readonly listener: RunnerListener;
  private readonly expectBuffers: ExpectBuffer[];

  constructor(name: string, definition: MachineDefinition, snapshot: Snapshot, listener: RunnerListener) {
    this.name = name;
    this.listener = listener;
    this.pacer = new Pacer(definition.console.charactersPerSecond);
    this.timeline = new Timeline(definition, snapshot, {
      printed: (console, output) => this.printed(console, output),
      ended: () => listener.ended(),
    });
    this.expectBuffers = this.state.consoles.map((teletype) => {
      const expectBuffer = new ExpectBuffer();
      expectBuffer.reset(teletype);
      return expectBuffer;
    });
  }

  get logged(): LoggedMachine {
    return this.timeline.logged;
  }

  get definition(): MachineDefinition {
    return this.logged.definition;
  }

  get machine(): Machine {
    return this.logged.machine;
  }

  get state(): MachineState {
    return this.logged.state;
  }

  get teletype(): TeletypeState {
    return this.state.consoles[this.consoleIndex];
  }

  /** The console that live keys go to: a printer has no keyboard, so it passes them to the operator's. */
  get keyboardIndex(): number {
    return this.teletype.hasKeyboard ? this.consoleIndex : 0;
  }

  /** True when that console's keys have all been taken. */
  get keysTaken(): boolean {
    return this.state.consoles[this.keyboardIndex].keys === "";
  }

  get expectBuffer(): ExpectBuffer {
    return this.expectBuffers[this.consoleIndex];
  }

  get place(): string {
    const { program } = this.machine;
    return this.spellPlace(program.line(), program.address());
  }

  /** "line 30", or "address 0200" where there is no source. */
  spellPlace(line: number, address: number): string {
    return line > 0 ? `line ${line}` : `address ${formatWord(address, 15, this.definition.radix)}`;
  }

  /** The program is running, or can go on. */
  get isUnderWay(): boolean {
    return ["running", "halted"].includes(this.machine.program.status());
  }

  get activity(): Activity {
    const status = this.machine.program.status();
    if (status === "halted") return "HALTED";
    if (status !== "running") return "READY";
    if (this.lastStop === "idle") return "WAITING";
    return this.paused ? "PAUSED" : "RUNNING";
  }

  /** Gives the machine an input, and lets it do what needs no statement and no time. Returns any warnings. */
  give(input: Input): readonly Diagnostic[] {
    const warnings = this.timeline.give(input);
    this.settle();
    return warnings;
  }

  settle(): void {
    this.lastStop = this.timeline.settle();
    this.welcomeRun();
  }

  /** Connects what the program's comment names. `hostFile` is where it has just been loaded from. */
  connectBench(hostFile?: string): readonly Diagnostic[] {
    const { timeline } = this;
    timeline.runStarts.takeBeginning();
    return connectNamedBench(this.logged, hostFile, (input) => timeline.give(input));
  }

  /** For a program started at a prompt or from the panel. In the past, the log has what was connected. */
  private welcomeRun(): void {
    if (!this.timeline.runStarts.takeBeginning() || this.logged.hasFuture) return;
    for (const diagnostic of this.connectBench()) this.listener.warned(diagnostic);
  }

  /** Shows at once whatever the print rate is holding back. */
  showHeld(): void {
    const { held } = this.pacer;
    this.pacer.held = "";
    if (held !== "") this.listener.shown(0, held);
  }

  /** Holds the machine where it is. */
  pause(): void {
    this.paused = true;
    this.settle();
    // In the middle of a statement, or at a prompt, the next statement's breakpoint has yet to have its turn.
    if (this.lastStop === "budget") this.timeline.acknowledge();
  }

  /** The whole machine, as `save` writes it. */
  saved(): SavedMachine {
    const snapshot = this.timeline.snapshot();
    const matched = this.expectBuffers.map((expectBuffer) => expectBuffer.matchedUpTo);
    return {
      machine: this.name,
      stateVersion: stateVersion(this.definition.stored),
      paused: this.paused,
      matched,
      snapshot,
    };
  }

  /** Takes up where the user of a saved machine left off. */
  resume({ paused, matched = [] }: SavedMachine): void {
    for (const [index, expectBuffer] of this.expectBuffers.entries())
      expectBuffer.reset(this.state.consoles[index], matched[index]);
    this.isRestored = true;
    if (paused) this.pause();
  }

  /** Ends the run in progress, if there is one. */
  interrupt(): void {
    this.tasks.interrupt();
  }

  /** Under a wall-clock speed, gives an idle machine the time that has passed. Call it before a live input. */
  catchUp(): void {
    if (this.pacer.speed === "max" || this.lastStop !== "idle" || this.paused || this.logged.hasFuture)
      return;
    const { clock } = this.state;
    clock.now = Math.max(clock.now, this.pacer.allowedTime(clock.now, true));
    this.settle();
  }

  async run(goal: Goal): Promise<RunResult> {
    const isInterrupted = this.tasks.begin();
    this.pacer.synchronise(this.state.clock.now);
    let result: RunResult | undefined;
    while (!result || this.pacer.held !== "") {
      const outcome = this.pacer.held === "" ? this.runUntilBreath(goal) : "early";
      if (outcome === "early") {
        await sleep(PACE_MS);
        this.show();
      } else result = outcome;
      await this.tasks.breathe();
      // "returned" would let `next N` go on.
      if (isInterrupted()) return result && result !== "returned" ? result : "interrupted";
    }
    return result;
  }

  goBack(steps: number): void {
    this.timeline.goBack(steps);
    this.pacer.held = "";
    this.paused = true;
    for (const [index, expectBuffer] of this.expectBuffers.entries())
      expectBuffer.reset(this.state.consoles[index]);
    this.settle();
  }

  /** Goes back to the previous breakpoint or watch. With none, it goes to the start of the history. */
  async reverse(): Promise<"break" | "start" | "interrupted"> {
    const search = this.timeline.breakpoints.any ? previousStop(this.timeline, this.state.steps) : undefined;
    const outcome = search ? await this.tasks.complete("searching back", search) : { value: undefined };
    if (!outcome) return "interrupted";
    this.goBack(outcome.value?.steps ?? 0);
    this.timeline.reason = outcome.value?.reason ?? "";
    return outcome.value ? "break" : "start";
  }

  /** Counts a profile up to a moment, by default the present. False if that was interrupted. */
  async count(profile: Profile, steps = this.state.steps, until = this.state.clock.now): Promise<boolean> {
    function* counting(): Generator<number, void> {
      while (!profile.follow(steps, until)) yield (profile.steps - profile.from) / (steps - profile.from);
    }
    return (await this.tasks.complete("counting", counting())) !== undefined;
  }

  /** Runs slices until the run has a result, or it is time to breathe (undefined). */
  private runUntilBreath(goal: Goal): RunResult | Early | undefined {
    const { timeline, pacer, state } = this;
    const until = Math.min(goal.until ?? FOREVER, this.horizon);
    pacer.markTime(goal.isFree === true && this.machine.marksTime?.() === true, state.clock.now);
    const allowed = Math.min(until, pacer.allowedTime(state.clock.now, false));
    const stops = { enough: goal.singly ? goal.done : undefined, depth: goal.depth };
    do {
      if (goal.done?.()) return "done";
      // A machine already past what the wall clock allows finishes its statement, and begins no other.
      const limit = Math.max(allowed, Math.min(until, state.clock.now - 1));
      const budget = (goal.steps ?? FOREVER) - state.steps;
      this.lastStop = timeline.slice(budget, limit, stops);
      this.welcomeRun();
      const result = this.resultOf(this.lastStop, goal, until, allowed);
      if (result) return result;
    } while (pacer.held === "" && !this.tasks.isBreathDue);
    return undefined;
  }

  /** What a slice's stop means for the run; undefined to go on. `allowed` is how far the pace lets time go now. */
  private resultOf(
    stop: SliceStop,
    goal: Goal,
    until: number,
    allowed: number,
  ): RunResult | Early | undefined {
    const { steps, clock } = this.state;
    switch (stop) {
      case "busy":
        return undefined;
      case "break":
      case "returned":
        this.paused = true;
        return stop;
      case "ended":
        return goal.stopAtEnd ? stop : undefined;
      case "budget":
        return steps >= (goal.steps ?? FOREVER) ? "steps" : undefined;
    }
    if (goal.done?.()) return "done";
    if (stop === "idle") {
      if (!goal.passTime) return stop;
      clock.now = Math.max(clock.now, allowed);
      this.settle();
    }
    return allowed >= until || clock.now > until ? "time" : "early";
  }

  private printed(console: number, output: string): void {
    this.expectBuffers[console].append(output);
    if (console === 0) {
      this.pacer.hold(output);
      this.show();
    } else this.listener.shown(console, output);
  }

  private show(): void {
    const output = this.pacer.release();
    if (output !== "") this.listener.shown(0, output);
  }
}
