/** Editor text that has not been saved, kept in the home folder in case station ends without warning. */
import { readdirSync, rmSync } from "node:fs";
import { join } from "node:path";
import * as z from "zod/mini";
import { type StoredFormat, seal, unseal } from "./envelope.ts";
import { attempt, makeFolder, readOwnFile, writeOwnFile } from "./own-files.ts";

const CONTENTS = z.object({
  name: z.string(),
  language: z.string(),
  text: z.string(),
  /** The host file that it is of, and the digest of that file when the text was last the same as it. */
  path: z.optional(z.string()),
  digest: z.optional(z.string()),
});

export type Draft = z.infer<typeof CONTENTS>;

const FORMAT: StoredFormat<Draft> = { name: "station-draft", noun: "draft", version: 1, contents: CONTENTS };

/** `MACHINE.STARTED.PROCESS.draft`. Every station writes its own files, so two on one home cannot collide. */
const FILE_NAME = /^(\w+)\.(\d+)\.(\d+)\.draft$/;

export class DraftStore {
  private readonly folder: string;
  private readonly owner = `${Date.now()}.${process.pid}`;

  constructor(home: string) {
    this.folder = join(home, "drafts");
  }

  /** Where this station keeps its draft for a machine. */
  pathFor(machine: string): string {
    return join(this.folder, `${machine}.${this.owner}.draft`);
  }

  /** Where the last program is kept that was typed at a machine's prompt and never put on its disk. */
  residentPathFor(machine: string): string {
    return join(this.folder, `${machine}.typed.draft`);
  }

  write(path: string, draft: Draft): void {
    attempt("write to", this.folder, () => makeFolder(this.folder));
    writeOwnFile(path, seal(FORMAT, draft));
  }

  /** UserError for one that is damaged or newer. */
  read(path: string): Draft {
    return unseal(FORMAT, readOwnFile(path));
  }

  remove(path: string): void {
    attempt("remove", path, () => rmSync(path, { force: true }));
  }

  /** The paths of a machine's drafts whose stations have ended, newest first. */
  orphans(machine: string): string[] {
    const isOrphan = (name: string): boolean => {
      const [, owner, , pid] = FILE_NAME.exec(name) ?? [];
      return owner === machine && !isAnotherProcess(Number(pid));
    };
    const paths = namesIn(this.folder)
      .filter(isOrphan)
      .map((name) => join(this.folder, name));
    return paths
      .filter((path) => path !== this.pathFor(machine))
      .sort()
      .reverse();
  }
}

function namesIn(folder: string): string[] {
  try {
    return readdirSync(folder);
  } catch {
    return [];
  }
}

/** Our own number may be an earlier station's too, as it often is in a container. */
function isAnotherProcess(pid: number): boolean {
  try {
    return pid !== process.pid && process.kill(pid, 0);
  } catch {
    return false;
  }
}
