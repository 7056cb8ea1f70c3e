import {
  closeSync,
  fstatSync,
  openSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { UserError } from "../../core/errors.ts";
import { KIB } from "../../core/limits.ts";
import { guardOutput } from "./guard.ts";
import { attempt, checkPermission } from "./own-files.ts";
import { waitingOn } from "./pipes.ts";

const BATCH_LENGTH = 256 * KIB;

/**
 * An output that is written as it grows. It may outgrow memory, and what there is of it survives a Ctrl-C. A file
 * of that name stays until the end, since the command may yet turn out to read it. The path is from the command
 * line, never from a script, so it is not confined.
 */
export class HostStream {
  private readonly path: string;
  private readonly file: number;
  private readonly replaced: string | undefined;
  private pending = "";

  constructor(path: string) {
    this.path = path;
    checkPermission(path);
    guardOutput(path);
    const facts = statSync(path, { throwIfNoEntry: false });
    // /dev/stdout may lead to a file, which the shell has open.
    const isReplacing = facts?.isFile() && facts.size > 0 && !/^\/(dev|proc)\/(std|fd|self)/.test(path);
    this.replaced = isReplacing ? realpathSync.native(path) : undefined;
    this.file = attempt("write", path, () => waitingOn(facts, () => openSync(this.draft, "w", facts?.mode)));
    process.on("exit", this.closeAtExit);
  }

  readonly write = (text: string): void => {
    this.pending += text;
    if (this.pending.length > BATCH_LENGTH) this.flush();
  };

  close(): void {
    process.off("exit", this.closeAtExit);
    const { path, replaced, draft } = this;
    try {
      this.flush();
      if (replaced === undefined) return;
      guardOutput(path);
      attempt("write", path, () => renameSync(draft, replaced));
    } finally {
      closeSync(this.file);
      if (replaced !== undefined) rmSync(draft, { force: true });
    }
  }

  private get draft(): string {
    return this.replaced === undefined ? this.path : `${this.replaced}.${process.pid}`;
  }

  private readonly closeAtExit = (): void => {
    try {
      this.close();
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
    }
  };

  private flush(): void {
    const text = this.pending;
    this.pending = "";
    attempt("write", this.path, () =>
      waitingOn(fstatSync(this.file), () => writeFileSync(this.file, text), true),
    );
  }
}
