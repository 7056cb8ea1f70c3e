import { setImmediate as nextTurn, setTimeout as sleep } from "node:timers/promises";
import type { Diagnostic } from "../core/diagnostics.ts";
import type { Machine, MachineDefinition, Stop } from "../core/machine.ts";
import type { MachineState, TeletypeState } from "../core/state.ts";
import { hostMs } from "./host-clock.ts";
import type { Input } from "./inputs.ts";
import { Pacer } from "./pacer.ts";
import { FOREVER, type Player } from "./player.ts";
import type { SavedMachine } from "./saved-machine.ts";
import { type Snapshot, Timeline } from "./timeline.ts";
import { Transcript } from "./transcript.ts";

export interface RigListener {
  /** Output of a console, when it is to be seen. */
  shown(console: number, output: string): void;
  ended(): void;
  /** The machine has moved on, and the host has a moment for other work. */
  progressed(): void;
}

/** How far to run. Whatever it says, a run also ends at a breakpoint and when the machine is idle. */
export interface Goal {
  /** A step count to stop at. */
  readonly steps?: number;
  /** An emulated time to stop at. */
  readonly until?: number;
  /** An idle machine waits for `until`, instead of ending the run. */
  readonly passTime?: boolean;
  readonly stopAtEnd?: boolean;
  /** Asked before each slice. */
  readonly done?: () => boolean;
  /** Asks `done` before every statement, too. */
  readonly singly?: boolean;
}

export type RunResult = "done" | "steps" | "time" | "idle" | "ended" | "break" | "interrupted";
export type Activity = "READY" | "RUNNING" | "WAITING" | "PAUSED" | "HALTED";

/** The longest that the machine keeps the host from its keyboard. */
const BREATH_MS = 5;
const PACE_MS = 15;

/** One machine as the user works with it: its timeline, its pace, its consoles, and whether it is paused. */
export class Rig {
  readonly name: string;
  readonly timeline: Timeline;
  readonly pacer: Pacer;
  /** Held by the debugger: no statement begins unless a command asks for it. */
  paused = false;
  /** The console that `type` and `expect` use. */
  consoleIndex = 0;
  /** No run goes past this emulated time. */
  horizon = FOREVER;
  isRestored = false;
  lastStop: Stop | "break" = "busy";
  private readonly listener: RigListener;
  private readonly transcripts: Transcript[];
  private runs = 0;
  private breathedMs = 0;

  constructor(name: string, definition: MachineDefinition, snapshot: Snapshot, listener: RigListener) {
    this.name = name;
    this.listener = listener;
    this.pacer = new Pacer(definition.console.charactersPerSecond);
    this.timeline = new Timeline(definition, snapshot, {
      printed: (console, output) => this.printed(console, output),
      ended: () => listener.ended(),
    });
    this.transcripts = this.state.consoles.map((teletype) => {
      const transcript = new Transcript();
      transcript.reset(teletype);
      return transcript;
    });
  }

  get player(): Player {
    return this.timeline.player;
  }

  get definition(): MachineDefinition {
    return this.player.definition;
  }

  get machine(): Machine {
    return this.player.machine;
  }

  get state(): MachineState {
    return this.player.state;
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

  get transcript(): Transcript {
    return this.transcripts[this.consoleIndex];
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
    const matched = this.transcripts.map((transcript) => transcript.matchedUpTo);
    return { machine: this.name, paused: this.paused, matched, snapshot };
  }

  /** Takes up where the user of a saved machine left off. */
  resume({ paused, matched = [] }: SavedMachine): void {
    for (const [index, transcript] of this.transcripts.entries())
      transcript.reset(this.state.consoles[index], matched[index]);
    this.isRestored = true;
    if (paused) this.pause();
  }

  /** Ends the run in progress, if there is one. */
  interrupt(): void {
    this.runs++;
  }

  /** Under a wall-clock speed, gives an idle machine the time that has passed. Call it before a live input. */
  catchUp(): void {
    if (this.pacer.speed === "max" || this.lastStop !== "idle" || this.paused || this.player.hasFuture)
      return;
    const { clock } = this.state;
    clock.now = Math.max(clock.now, this.pacer.allowedTime(clock.now, true));
  }

  async run(goal: Goal): Promise<RunResult> {
    const run = ++this.runs;
    this.pacer.synchronise(this.state.clock.now);
    let result: RunResult | undefined;
    while (!result || this.pacer.held !== "") {
      const outcome = this.pacer.held === "" ? this.runUntilBreath(goal) : "early";
      if (outcome === "early") {
        await sleep(PACE_MS);
        this.show();
      } else result = outcome;
      await this.breathe();
      if (run !== this.runs) return result ?? "interrupted";
    }
    return result;
  }

  goBack(steps: number): void {
    this.timeline.goBack(steps);
    this.pacer.held = "";
    this.paused = true;
    for (const [index, transcript] of this.transcripts.entries())
      transcript.reset(this.state.consoles[index]);
    this.settle();
  }

  /** Goes back to the previous breakpoint or watch. With none, it goes to the start of the history. */
  async reverse(): Promise<"break" | "start" | "interrupted"> {
    const run = ++this.runs;
    const search = this.timeline.breakpoints.any ? this.timeline.previousStop() : undefined;
    let found = search?.next();
    for (; search && !found?.done; found = search.next()) {
      await this.breathe();
      if (run !== this.runs) return "interrupted";
    }
    this.goBack(found?.value?.steps ?? 0);
    this.timeline.reason = found?.value?.reason ?? "";
    return found?.value ? "break" : "start";
  }

  /** "early" means that the machine is ahead of the wall clock; undefined, that it is time to breathe. */
  private runUntilBreath(goal: Goal): RunResult | "early" | undefined {
    const { steps = FOREVER } = goal;
    const until = Math.min(goal.until ?? FOREVER, this.horizon);
    const { timeline, pacer, state } = this;
    const allowed = Math.min(until, pacer.allowedTime(state.clock.now, false));
    while (pacer.held === "") {
      if (goal.done?.()) return "done";
      const limit = Math.max(allowed, Math.min(until, state.clock.now - 1));
      const stop = timeline.slice(steps - state.steps, limit, goal.singly ? goal.done : undefined);
      this.lastStop = stop;
      if (stop === "break") {
        this.paused = true;
        return stop;
      }
      if (stop === "ended" && goal.stopAtEnd) return stop;
      if (stop === "budget" && state.steps >= steps) return "steps";
      if (stop === "idle" || stop === "time") {
        if (goal.done?.()) return "done";
        if (stop === "idle" && !goal.passTime) return stop;
        if (stop === "idle") state.clock.now = Math.max(state.clock.now, allowed);
        return allowed >= until || state.clock.now > until ? "time" : "early";
      }
      if (hostMs() - this.breathedMs > BREATH_MS) break;
    }
    return undefined;
  }

  private async breathe(): Promise<void> {
    if (hostMs() - this.breathedMs <= BREATH_MS) return;
    this.listener.progressed();
    await nextTurn();
    this.breathedMs = hostMs();
  }

  private printed(console: number, output: string): void {
    this.transcripts[console].append(output);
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
