import { closeSync, openSync, writeFileSync } from "node:fs";
import { KIB } from "../../core/limits.ts";
import { attempt } from "./files.ts";

const BATCH_LENGTH = 256 * KIB;

/** A host file that is written as it grows. It may outgrow memory, and what there is of it survives a Ctrl-C. */
export class HostStream {
  private readonly path: string;
  private readonly file: number;
  private pending = "";

  constructor(path: string) {
    this.path = path;
    this.file = attempt("write", path, () => openSync(path, "w"));
    process.on("exit", this.closeAtExit);
  }

  readonly write = (text: string): void => {
    this.pending += text;
    if (this.pending.length > BATCH_LENGTH) this.flush();
  };

  close(): void {
    process.off("exit", this.closeAtExit);
    this.flush();
    closeSync(this.file);
  }

  private readonly closeAtExit = (): void => this.close();

  private flush(): void {
    const text = this.pending;
    this.pending = "";
    attempt("write", this.path, () => writeFileSync(this.file, text));
  }
}
