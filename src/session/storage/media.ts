import { UserError } from "../../core/errors.ts";
import type { Machine } from "../../core/machine.ts";
import { destinationOf } from "../../io/host/confinement.ts";
import { freeNameBeside, readHostFile, replaceHostFile, stampOf } from "../../io/host/files.ts";
import { deviceNamed } from "../running/inputs.ts";

interface Link {
  path: string;
  /** The medium's revision that the host file holds. */
  revision: number;
  /** The file as we last read or wrote it. */
  stamp: string | undefined;
  /** The copy of the image from the furthest point that has been gone back from. */
  backup?: { readonly path: string; readonly revision: number };
}

const endOfLink = (device: string, path: string): string =>
  `${device} no longer writes to ${path}: what it writes now stays in memory, until 'detach ${device} NEWFILE' copies it out`;

/** The host files that a machine's devices may write to. Any other attached file is only ever read. */
export class MediaLinks {
  private readonly links = new Map<string, Link>();
  /** What each device wrote to last. Going back may put that medium in it again. */
  private readonly lastPaths = new Map<string, string>();

  link(device: string, path: string): void {
    this.links.set(device, { path, revision: 0, stamp: stampOf(path) });
    this.lastPaths.set(device, path);
  }

  /** The device that writes to a file, under any name, if one does. */
  writerOf(path: string): string | undefined {
    return [...this.links].find(([, link]) => destinationOf(link.path) === destinationOf(path))?.[0];
  }

  unlink(device: string): void {
    this.links.delete(device);
  }

  /** Ends every link, and returns the news of that. */
  unlinkAll(): string[] {
    const news = [...this.links].map(([device, { path }]) => endOfLink(device, path));
    this.links.clear();
    this.lastPaths.clear();
    return news;
  }

  /** The files that lack some of what was written. */
  behind(machine: Machine): string[] {
    return [...this.links]
      .filter(([device, { revision }]) => deviceNamed(machine, device).written?.revision() !== revision)
      .map(([, { path }]) => path);
  }

  /** Writes out what has changed. Returns what went wrong, if anything; it is tried again next time. */
  flush(machine: Machine): string[] {
    const problems: string[] = [];
    for (const [device, link] of this.links) {
      const { written, takes } = deviceNamed(machine, device);
      if (!written || written.revision() === link.revision) continue;
      try {
        const stamp = stampOf(link.path);
        if (takes === "image" && stamp !== undefined && stamp !== link.stamp) {
          const spare = freeNameBeside(link.path, "unsaved");
          problems.push(`another program has changed ${link.path}, so ${device} now writes to ${spare}`);
          link.path = spare;
        }
        replaceHostFile(link.path, written.contents());
        link.revision = written.revision();
        link.stamp = stampOf(link.path);
      } catch (error) {
        if (!(error instanceof UserError)) throw error;
        problems.push(error.message);
      }
    }
    return problems;
  }

  /**
   * Call it after going back. It ends the links of devices whose medium may now be another, so that no file gets
   * the wrong contents, and sets aside images whose writes are undone. Returns the news of both.
   */
  rewound(machine: Machine, changed: ReadonlySet<string>): string[] {
    const news: string[] = [];
    for (const [device, path] of this.lastPaths) {
      if (!changed.has(device)) continue;
      this.links.delete(device);
      news.push(endOfLink(device, path));
    }
    for (const [device, link] of this.links) {
      const { written, takes } = deviceNamed(machine, device);
      if (written?.revision() === link.revision) continue;
      try {
        if (takes === "image") news.push(...backUp(link));
      } catch (error) {
        if (!(error instanceof UserError)) throw error;
        this.links.delete(device);
        news.push(error.message, endOfLink(device, link.path));
      }
      // A new future may come to the same count of writes with other contents.
      link.revision = -1;
    }
    return news;
  }
}

function backUp(link: Link): string[] {
  if (link.revision < (link.backup?.revision ?? 0)) return [];
  const path = link.backup?.path ?? freeNameBeside(link.path, "bak");
  replaceHostFile(path, readHostFile(link.path).bytes);
  link.backup = { path, revision: link.revision };
  return [`that undoes writes to ${link.path}; it is kept as it was in ${path}`];
}
