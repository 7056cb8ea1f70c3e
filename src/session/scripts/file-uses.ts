/** What station commands will do to the host's files, as far as their text tells, so that it is known before they run. */
import { resolve } from "node:path";
import { UserError } from "../../core/errors.ts";
import { checkConfinement } from "../../io/host/confinement.ts";
import { guardOutput } from "../../io/host/guard.ts";
import { pathIn } from "../commands/command.ts";
import { parseCommand } from "../commands/table.ts";

export class FileUses {
  /** Every path that the lines name. */
  readonly named: string[] = [];
  private readonly inputs: string[];
  private readonly made = new Set<string>();
  private readonly folder: string;
  private hasQuit = false;

  /** Paths in the lines start at `folder`. `inputs` are read before the first of them. */
  constructor(folder: string, inputs: readonly string[] = []) {
    this.folder = folder;
    this.inputs = [...inputs];
    this.named.push(...inputs);
  }

  /** Takes the next line. UserError if it is no station command, or names a file that it will be refused. */
  readonly check = (line: string): void => {
    const parsed = parseCommand(line);
    this.hasQuit ||= parsed?.command.name === "quit";
    if (!parsed || this.hasQuit) return;
    parsed.command.check?.(parsed.argument);
    const use = parsed.command.file?.(parsed.argument);
    const path = use && this.pathOf(use.text);
    if (!use || path === undefined) return;
    checkConfinement(path);
    this.named.push(path);
    if (!use.output) this.inputs.push(path);
    else if (!this.made.has(resolve(path))) {
      guardOutput(path, { ...use.output(path), inputs: this.inputs });
      this.made.add(resolve(path));
    }
  };

  /** A path that cannot be made out is left for its command to report. */
  private pathOf(text: string): string | undefined {
    try {
      return pathIn({ folder: this.folder }, text);
    } catch (error) {
      if (error instanceof UserError) return undefined;
      throw error;
    }
  }
}
