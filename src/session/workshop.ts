import type { MachineDefinition } from "../core/machine.ts";
import type { Disk } from "../core/state.ts";
import { sampleDisk } from "../io/host/samples.ts";
import { hostMs } from "./host-clock.ts";
import { DiskKeeper } from "./keeper.ts";
import { MediaLinks } from "./media.ts";
import type { Rig } from "./rig.ts";

/** A machine in use, with what ties it to the host's files. */
export interface Bay {
  rig: Rig;
  /** Absent when the disk lives only in memory. */
  readonly keeper: DiskKeeper | undefined;
  media: MediaLinks;
}

/** A program that writes without pause has its disk saved this often. */
const SAVE_INTERVAL_MS = 250;

/** The machines of a session, and the upkeep of their disks and media on the host. */
export class Workshop {
  readonly bays = new Map<string, Bay>();
  private readonly home: string | undefined;
  private readonly warn: (message: string) => void;
  private timer: NodeJS.Timeout | undefined;
  private nextSaveMs = 0;
  private complaints = "";

  constructor(home: string | undefined, warn: (message: string) => void) {
    this.home = home;
    this.warn = warn;
  }

  /** Opens a machine's disk and puts the machine that `build` makes of it in a bay. */
  async add(name: string, definition: MachineDefinition, build: (disk: Disk) => Rig): Promise<Bay> {
    const newDisk = (): Disk => sampleDisk(name, definition.files);
    let keeper: DiskKeeper | undefined;
    if (this.home !== undefined) {
      const { DiskStore } = await import("../io/host/disk-store.ts");
      keeper = new DiskKeeper(new DiskStore(this.home, name), this.warn);
    }
    const bay = { rig: build(keeper?.open(newDisk) ?? newDisk()), keeper, media: new MediaLinks() };
    this.bays.set(name, bay);
    return bay;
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
    for (const { rig, keeper, media } of this.bays.values()) {
      keeper?.keep(rig.state.disk);
      problems.push(...media.flush(rig.machine));
    }
    if (problems.join() !== this.complaints) for (const problem of problems) this.warn(problem);
    this.complaints = problems.join();
    // Finding nothing to write takes next to no time, and must not hold back the save that follows it.
    const took = hostMs() - began;
    if (took > 0.3) this.nextSaveMs = hostMs() + Math.max(SAVE_INTERVAL_MS, 10 * took);
  }

  /** The machines whose disks have changes that could not be saved. */
  unsaved(): string[] {
    this.save();
    return [...this.bays]
      .filter(([, { rig, keeper }]) => keeper?.isBehind(rig.state.disk))
      .map(([name]) => name);
  }

  close(): void {
    this.save();
    for (const { rig, keeper } of this.bays.values()) {
      rig.interrupt();
      keeper?.close(rig.state.disk);
    }
    this.bays.clear();
  }
}
