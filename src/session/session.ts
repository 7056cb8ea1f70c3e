import { EventEmitter } from "node:events";
import { SECOND } from "../core/clock.ts";
import { UserError } from "../core/errors.ts";
import type { MachineDefinition } from "../core/machine.ts";
import { plainCharacters } from "../core/source.ts";
import type { Disk } from "../core/state.ts";
import { machineNamed } from "../machines/registry.ts";
import { parseCommand } from "./commands/table.ts";
import { DEFAULT_HISTORY_BYTES } from "./history.ts";
import type { Input } from "./inputs.ts";
import { MediaLinks } from "./media.ts";
import type { Speed } from "./pacer.ts";
import type { Recorder } from "./recorder.ts";
import { Rig } from "./rig.ts";
import type { SavedMachine } from "./saved-machine.ts";
import { reportStop } from "./stops.ts";
import type { Snapshot } from "./timeline.ts";
import { type Bay, Workshop } from "./workshop.ts";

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
  readonly workshop: Workshop;
  readonly settings: Settings = { timeout: 60 * SECOND, speed: "max", historyBytes: DEFAULT_HISTORY_BYTES };
  recorder: Recorder | undefined;
  hasQuit = false;
  private bay: Bay | undefined;
  private live = false;
  /** How many commands are in progress. */
  private commands = 0;

  /** Without a home, disks are new and live in memory. */
  constructor(home?: string) {
    super();
    this.home = home;
    this.workshop = new Workshop(home, (message) => this.emit("notice", message, true));
  }

  /** The machine that has the user's attention, if one has been chosen. */
  get current(): Rig | undefined {
    return this.bay?.rig;
  }

  get currentBay(): Bay {
    if (!this.bay) throw new UserError("no machine has been chosen: begin with 'machine NAME'");
    return this.bay;
  }

  get rig(): Rig {
    return this.currentBay.rig;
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

  /** Carries out one station command. Paths in it start at `folder`. Throws UserError. */
  async execute(line: string, folder = "."): Promise<void> {
    const parsed = parseCommand(line);
    if (!parsed) return;
    const { command, argument } = parsed;
    if (this.commands > 0 && command.runs)
      throw new UserError("another command is still running; 'pause' ends it");
    if (this.commands === 0) this.current?.interrupt();
    this.current?.catchUp();
    const recorded = this.recorder?.begin(command, argument, folder);
    this.commands++;
    try {
      await command.run({ session: this, argument, folder });
      recorded?.();
    } finally {
      this.commands--;
      this.wake();
    }
  }

  /** Keys from a live keyboard, or a paste. Return is `\r`. They go to the selected console. */
  sendKeys(typed: string): void {
    const { rig } = this;
    const console = rig.keyboardIndex;
    const text = plainCharacters(typed);
    // A command typed at the monitor is meant to run, whatever held the program before it.
    if (rig.machine.program.status() !== "running") rig.paused = false;
    rig.catchUp();
    this.recorder?.keys(text);
    rig.give({ kind: "keys", console, text });
    this.wake();
  }

  /** Saves the editor's text on the machine's disk, and makes it the machine's document. Throws UserError. */
  saveDocument(name: string, text: string): void {
    const input: Input = { kind: "save", name, text };
    const recorded = this.recorder?.document(name, text);
    this.rig.give(input);
    recorded?.();
    this.wake();
  }

  /** Switches to a machine, booting it if it is new. */
  async select(machine: string): Promise<void> {
    const { name, load } = machineNamed(machine);
    const { definition } = await load();
    const boot = (disk: Disk): Rig =>
      this.newRig(name, definition, { state: definition.powerOn(disk), entries: [] });
    this.turnTo(this.workshop.bays.get(name) ?? (await this.workshop.add(name, definition, boot)));
  }

  /** Puts a saved machine in the place of the one of its kind. If it cannot be rebuilt, nothing changes. */
  async restore(saved: SavedMachine, path: string): Promise<void> {
    const { name, load } = machineNamed(saved.machine);
    const { definition } = await load();
    let rig: Rig;
    try {
      rig = this.newRig(name, definition, saved.snapshot);
    } catch {
      throw new UserError(`${path} is damaged: it does not hold a whole ${name}`);
    }
    this.workshop.save();
    const bay = this.workshop.bays.get(name) ?? (await this.workshop.add(name, definition, () => rig));
    bay.keeper?.protect(rig.state.disk);
    bay.rig.interrupt();
    rig.timeline.breakpoints.adopt(bay.rig.timeline.breakpoints);
    rig.timeline.watchFromHere();
    bay.rig = rig;
    bay.media = new MediaLinks();
    rig.resume(saved);
    this.turnTo(bay);
  }

  /** Hands the session's settings to the current machine. */
  applySettings(): void {
    const rig = this.current;
    if (!rig) return;
    rig.pacer.speed = this.settings.speed;
    rig.pacer.synchronise(rig.state.clock.now);
    rig.timeline.history.limit = this.settings.historyBytes;
  }

  /** Saves everything and lets go of the home. It may be called again, and from an exit handler. */
  close(): void {
    this.live = false;
    const { recorder } = this;
    this.recorder = undefined;
    try {
      recorder?.finish();
    } finally {
      this.workshop.close();
    }
  }

  private turnTo(bay: Bay): void {
    this.current?.interrupt();
    this.bay = bay;
    this.applySettings();
    bay.rig.settle();
  }

  private newRig(name: string, definition: MachineDefinition, snapshot: Snapshot): Rig {
    return new Rig(name, definition, snapshot, {
      shown: (console, output) => this.emit("output", output, console),
      ended: () => this.emit("ended"),
      progressed: () => this.changed(),
    });
  }

  private changed(): void {
    this.workshop.saveSoon();
    this.emit("change");
  }

  /** Lets a live machine run until it has nothing to do. An idle one is left with no timer at all. */
  private wake(): void {
    this.changed();
    const rig = this.current;
    if (!rig || !this.live || this.commands > 0) return;
    // A failure here is a fault in station itself, and is left to the client's crash handler.
    void this.runFreely(rig);
  }

  private async runFreely(rig: Rig): Promise<void> {
    if (rig.paused && rig.player.hasFuture) return;
    const steps = rig.paused ? rig.state.steps : undefined;
    let result = await this.recorder?.awaitKeysTaken(steps);
    if (result === undefined || result === "done") {
      if (!this.live || this.commands > 0 || rig !== this.current) return;
      result = await rig.run({ steps });
    }
    if (result === "break") {
      this.recorder?.stopped();
      reportStop(this, result);
    }
    if (result !== "interrupted") this.changed();
  }
}
