import { UserError } from "../../core/errors.ts";
import type { Machine } from "../../core/machine.ts";
import { replaceHostFile } from "../../io/host/files.ts";
import { deviceNamed } from "../running/inputs.ts";

interface Link {
  readonly path: string;
  /** The medium's revision that the host file holds. */
  revision: number;
}

/** The host files that a machine's devices may write to. Any other attached file is only ever read. */
export class MediaLinks {
  private readonly links = new Map<string, Link>();

  link(device: string, path: string): void {
    this.links.set(device, { path, revision: 0 });
  }

  /** The device that writes to a file, if one does. */
  writerOf(path: string): string | undefined {
    return [...this.links].find(([, link]) => link.path === path)?.[0];
  }

  unlink(device: string): void {
    this.links.delete(device);
  }

  /** Writes out what has changed. Returns what went wrong, if anything; it is tried again next time. */
  flush(machine: Machine): string[] {
    const problems: string[] = [];
    for (const [device, link] of this.links) {
      const { written } = deviceNamed(machine, device);
      if (!written || written.revision() === link.revision) continue;
      try {
        replaceHostFile(link.path, written.contents());
        link.revision = written.revision();
      } catch (error) {
        if (!(error instanceof UserError)) throw error;
        problems.push(error.message);
      }
    }
    return problems;
  }

  /**
   * Call it after going back. It ends the links of devices whose medium may now be another, so that no file gets
   * the wrong contents, and returns the news of that.
   */
  rewound(machine: Machine, changed: ReadonlySet<string>): string[] {
    const ended = [...this.links].filter(([device]) => changed.has(device));
    for (const [device] of ended) this.links.delete(device);
    // A new future may come to the same count of writes with other contents.
    for (const [device, link] of this.links)
      if (deviceNamed(machine, device).written?.revision() !== link.revision) link.revision = -1;
    return ended.map(
      ([device, { path }]) => `${device} no longer writes to ${path}; attach it again if it should`,
    );
  }
}
