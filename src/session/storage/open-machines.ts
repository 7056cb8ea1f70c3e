import type { MachineDefinition } from "../../core/machine.ts";
import type { Disk } from "../../core/state.ts";
import { sampleDisk } from "../../io/host/samples.ts";
import { hostMs } from "../running/host-clock.ts";
import type { Runner } from "../running/runner.ts";
import { DiskSaver } from "./disk-saver.ts";
import { MediaLinks } from "./media.ts";

/** A machine in use, with what ties it to the host's files. */
export interface OpenMachine {
  runner: Runner;
  /** Absent when the disk lives only in memory. */
  readonly diskSaver: DiskSaver | undefined;
  readonly media: MediaLinks;
}

/** A program that writes without pause has its disk saved this often. */
const SAVE_INTERVAL_MS = 250;
/** A large disk is saved less often, so that the machine keeps two thirds of the time. */
const REST_PER_SAVE = 2;

/** The machines of a session, and the upkeep of their disks and media on the host. */
export class OpenMachines {
  readonly byName = new Map<string, OpenMachine>();
  private readonly home: string | undefined;
  private readonly warn: (message: string) => void;
  private timer: NodeJS.Timeout | undefined;
  private nextSaveMs = 0;
  private complaints = "";

  constructor(home: string | undefined, warn: (message: string) => void) {
    this.home = home;
    this.warn = warn;
  }

  /** Opens a machine's disk and adds the machine that `build` makes of it. */
  async add(
    name: string,
    definition: MachineDefinition,
    build: (disk: Disk) => Runner,
  ): Promise<OpenMachine> {
    const newDisk = (): Disk => sampleDisk(name, definition.files);
    let diskSaver: DiskSaver | undefined;
    if (this.home !== undefined) {
      const { DiskStore } = await import("../../io/host/disk-store.ts");
      diskSaver = new DiskSaver(new DiskStore(this.home, name), this.warn);
    }
    const opened = {
      runner: build(diskSaver?.open(newDisk) ?? newDisk()),
      diskSaver,
      media: new MediaLinks(),
    };
    this.byName.set(name, opened);
    return opened;
  }

  /** Saves what has changed: at once, unless a save was made a moment ago. */
  saveSoon(): void {
    const wait = this.nextSaveMs - hostMs();
    if (wait <= 0) this.save();
    else this.timer ??= setTimeout(() => this.save(), wait).unref();
  }

  save(): void {
    clearTimeout(this.timer);
    this.timer = undefined;
    const began = hostMs();
    const problems: string[] = [];
    for (const { runner, diskSaver, media } of this.byName.values()) {
      diskSaver?.keep(runner.state.disk);
      problems.push(...media.flush(runner.machine));
    }
    if (problems.join() !== this.complaints) for (const problem of problems) this.warn(problem);
    this.complaints = problems.join();
    // Finding nothing to write takes next to no time, and must not hold back the save that follows it.
    const took = hostMs() - began;
    if (took > 0.3) this.nextSaveMs = hostMs() + Math.max(SAVE_INTERVAL_MS, REST_PER_SAVE * took);
  }

  /** The machines whose disks have changes that could not be saved. */
  unsaved(): string[] {
    this.save();
    return [...this.byName]
      .filter(([, { runner, diskSaver }]) => diskSaver?.isBehind(runner.state.disk))
      .map(([name]) => name);
  }

  /** The attached files that lack some of what was written, even after a save. */
  unsavedMedia(): string[] {
    this.save();
    return [...this.byName.values()].flatMap(({ runner, media }) => media.behind(runner.machine));
  }

  close(): void {
    this.save();
    for (const { runner, diskSaver } of this.byName.values()) {
      runner.interrupt();
      diskSaver?.close(runner.state.disk);
    }
    this.byName.clear();
  }
}
