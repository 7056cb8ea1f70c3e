import { EventEmitter } from "node:events";
import { SECOND } from "../core/clock.ts";
import { formatDiagnostic } from "../core/diagnostics.ts";
import { UserError } from "../core/errors.ts";
import type { MachineDefinition } from "../core/machine.ts";
import { plainCharacters } from "../core/source.ts";
import type { Disk } from "../core/state.ts";
import { machineNamed } from "../machines/registry.ts";
import { DEFAULT_HISTORY_BYTES } from "./debugger/history.ts";
import type { Snapshot } from "./debugger/snapshot.ts";
import type { RunResult } from "./running/goal.ts";
import type { Input } from "./running/inputs.ts";
import type { Speed } from "./running/pacer.ts";
import { Runner } from "./running/runner.ts";
import type { Recorder } from "./scripts/recorder.ts";
import { type OpenMachine, OpenMachines } from "./storage/open-machines.ts";
import type { SavedMachine } from "./storage/saved-machine.ts";

export interface SessionEvents {
  /** A console of the current machine printed. The text is as the machine sent it: pass it through `printableText`. */
  output: [text: string, console: number];
  /** What a command answers, such as `examine`. Safe to show. */
  reply: [text: string];
  /** News that is not an answer: a breakpoint, a warning, a disk that cannot be saved. Safe to show. */
  notice: [text: string, isWarning: boolean];
  /** The program has ended or halted, and the monitor has not printed its prompt yet. */
  ended: [];
  /** Anything that a pane shows may have changed. It comes every few milliseconds while a program runs. */
  change: [];
  quit: [];
  close: [];
}

export interface Settings {
  /** How much emulated time `expect` and `type` wait. */
  timeout: number;
  speed: Speed;
  historyBytes: number;
}

/** The machines in use and the station commands that work on them. Every client is built on one of these. */
export class Session extends EventEmitter<SessionEvents> {
  readonly home: string | undefined;
  readonly machines: OpenMachines;
  readonly settings: Settings = { timeout: 60 * SECOND, speed: "max", historyBytes: DEFAULT_HISTORY_BYTES };
  recorder: Recorder | undefined;
  hasQuit = false;
  /** A client whose reader has fallen behind holds the machine with this. */
  untilRead: () => Promise<void> | undefined = () => undefined;
  private opened: OpenMachine | undefined;
  private live = false;
  /** How many commands are in progress. */
  private commands = 0;

  /** Without a home, disks are new and live in memory. */
  constructor(home?: string) {
    super();
    this.home = home;
    this.machines = new OpenMachines(home, (message) => this.emit("notice", message, true));
  }

  /** The machine that has the user's attention, if one has been chosen. */
  get current(): Runner | undefined {
    return this.opened?.runner;
  }

  get currentMachine(): OpenMachine {
    if (!this.opened) throw new UserError("no machine has been chosen: begin with 'machine NAME'");
    return this.opened;
  }

  get runner(): Runner {
    return this.currentMachine.runner;
  }

  /** True when a person is at the keyboard: the machine then runs between commands, too. */
  get isLive(): boolean {
    return this.live;
  }

  setLive(live: boolean): void {
    this.live = live;
    if (!live && this.commands === 0) this.current?.interrupt();
    this.wake();
  }

  /**
   * Holds the free run while a command works, and lets it go on afterwards. A command that `runs` or replaces the
   * machine cannot start during another.
   */
  async whileCommanding(runs: boolean, work: () => Promise<void>): Promise<void> {
    if (this.commands > 0 && runs) throw new UserError("another command is still running; 'pause' ends it");
    if (this.commands === 0) this.current?.interrupt();
    this.current?.catchUp();
    this.commands++;
    try {
      await work();
    } finally {
      this.commands--;
      this.wake();
    }
  }

  /** Tells the user of a stop at a breakpoint or watch. */
  reportStop(result: RunResult): void {
    const { runner } = this;
    if (result === "break")
      this.emit("notice", `${runner.timeline.reason}: stopped before ${runner.place}`, false);
  }

  /** Keys from a live keyboard, or a paste. Return is `\r`. By default they go to the selected console. */
  sendKeys(typed: string, console = this.runner.keyboardIndex): void {
    const { runner } = this;
    const text = plainCharacters(typed);
    // A command typed at the monitor is meant to run, whatever held the program before it.
    if (runner.machine.program.status() !== "running") runner.paused = false;
    runner.catchUp();
    this.recorder?.keys(text, console);
    runner.give({ kind: "keys", console, text });
    this.wake();
  }

  /** Saves the editor's text on the machine's disk, and makes it the machine's document. Throws UserError. */
  saveDocument(name: string, text: string): void {
    const input: Input = { kind: "save", name, text };
    const recorded = this.recorder?.document(name, text);
    this.runner.give(input);
    recorded?.();
    this.wake();
  }

  /** Switches to a machine, booting it if it is new. */
  async select(machine: string): Promise<void> {
    const { name, load } = machineNamed(machine);
    const { definition } = await load();
    const boot = (disk: Disk): Runner =>
      this.newRunner(name, definition, { state: definition.powerOn(disk), entries: [] });
    this.turnTo(this.machines.byName.get(name) ?? (await this.machines.add(name, definition, boot)));
  }

  /** Puts a saved machine in the place of the one of its kind. If it cannot be rebuilt, nothing changes. */
  async restore(saved: SavedMachine, path: string): Promise<void> {
    const { name, load } = machineNamed(saved.machine);
    const { definition } = await load();
    let runner: Runner;
    try {
      runner = this.newRunner(name, definition, saved.snapshot);
    } catch {
      throw new UserError(`${path} is damaged: it does not hold a whole ${name}`);
    }
    this.machines.save();
    const opened =
      this.machines.byName.get(name) ?? (await this.machines.add(name, definition, () => runner));
    opened.diskSaver?.protect(runner.state.disk);
    opened.runner.interrupt();
    runner.timeline.breakpoints.adopt(opened.runner.timeline.breakpoints);
    runner.timeline.watchFromHere();
    opened.runner = runner;
    for (const notice of opened.media.unlinkAll()) this.emit("notice", notice, true);
    runner.resume(saved);
    this.turnTo(opened);
  }

  /** Hands the session's settings to the current machine. */
  applySettings(): void {
    const runner = this.current;
    if (!runner) return;
    runner.pacer.speed = this.settings.speed;
    runner.pacer.synchronise(runner.state.clock.now);
    runner.timeline.history.limit = this.settings.historyBytes;
  }

  /** Saves everything and lets go of the home. It may be called again, and from an exit handler. */
  close(): void {
    this.live = false;
    this.emit("close");
    const { recorder } = this;
    this.recorder = undefined;
    try {
      recorder?.finish();
    } finally {
      this.machines.close();
    }
  }

  private turnTo(opened: OpenMachine): void {
    this.current?.interrupt();
    this.opened = opened;
    this.applySettings();
    opened.runner.settle();
  }

  private newRunner(name: string, definition: MachineDefinition, snapshot: Snapshot): Runner {
    return new Runner(name, definition, snapshot, {
      shown: (console, output) => this.emit("output", output, console),
      warned: (diagnostic) => this.emit("notice", formatDiagnostic(diagnostic), true),
      ended: () => {
        const warning = this.current?.machine.program.warning?.();
        if (warning) this.emit("notice", warning, true);
        this.emit("ended");
      },
      progressed: () => {
        this.changed();
        return this.untilRead();
      },
    });
  }

  private changed(): void {
    this.machines.saveSoon();
    this.emit("change");
  }

  /** Lets a live machine run until it has nothing to do. An idle one is left with no timer at all. */
  private wake(): void {
    this.changed();
    const runner = this.current;
    if (!runner || !this.live || this.commands > 0) return;
    // A failure here is a fault in station itself, and is left to the client's crash handler.
    void this.runFreely(runner);
  }

  private async runFreely(runner: Runner): Promise<void> {
    if (runner.paused && runner.logged.hasFuture) return;
    const steps = runner.paused ? runner.state.steps : undefined;
    let result = await this.recorder?.awaitKeysTaken(steps);
    if (result === undefined || result === "done") {
      if (!this.live || this.commands > 0 || runner !== this.current) return;
      result = await runner.run({ steps, isFree: true });
    }
    if (result === "break") {
      this.recorder?.stopped();
      this.reportStop(result);
    }
    if (result !== "interrupted") this.changed();
  }
}
