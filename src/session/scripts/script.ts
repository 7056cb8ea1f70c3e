/** Session scripts: station commands, one to a line. */

import { dirname } from "node:path";
import { setImmediate as nextTurn } from "node:timers/promises";
import { type Diagnostic, formatDiagnostic } from "../../core/diagnostics.ts";
import { SourceError, UserError } from "../../core/errors.ts";
import { diagnosticAt, readSource, type Source } from "../../core/source.ts";
import { readProgramFile } from "../../io/host/files.ts";
import { execute } from "../commands/table.ts";
import type { Session } from "../session.ts";
import { FileUses } from "./file-uses.ts";

export interface ScriptOptions {
  /** Called before each line, comments too, for a client that shows the script at a person's pace. False ends it. */
  readonly beforeLine?: (line: string) => Promise<boolean>;
}

export function readScript(path: string): Source {
  return readSource(readProgramFile(path));
}

/** Runs a script to its end or its `quit`. A misspelt command is refused before anything runs. */
export async function runScript(
  session: Session,
  script: Source,
  options: ScriptOptions = {},
): Promise<void> {
  checkScript(script);
  for (const [index, line] of script.lines.entries()) {
    if (session.hasQuit || (await options.beforeLine?.(line)) === false) return;
    try {
      await execute(session, line, dirname(script.name));
    } catch (error) {
      throw placed(error, script, index);
    }
    // Commands that run nothing would otherwise never let a signal in.
    if (!session.isLive) await (session.untilRead() ?? nextTurn());
  }
  // A monitor may still be printing its answer to the last line.
  const runner = session.current;
  if (runner && !session.isLive && !session.hasQuit && runner.machine.program.status() !== "running") {
    await runner.run({ steps: runner.state.steps, until: runner.state.clock.now + session.settings.timeout });
  }
}

/** Throws UserError for the first line that is no station command, or may not have its file. Returns the files named. */
export function checkScript(script: Source): readonly string[] {
  const uses = new FileUses(dirname(script.name));
  for (const [index, line] of script.lines.entries()) {
    try {
      uses.check(line);
    } catch (error) {
      throw placed(error, script, index);
    }
  }
  return uses.named;
}

/** The error with the script's `file:line` before it. */
function placed(error: unknown, script: Source, index: number): unknown {
  if (!(error instanceof UserError)) return error;
  const at = (explanation: string): Diagnostic =>
    diagnosticAt(script, index + 1, script.lines[index].search(/\S/) + 1, { explanation });
  if (error instanceof SourceError)
    return new SourceError([...error.diagnostics, at("the file was refused")]);
  const [cause, ...details] = error.message.split("\n");
  return new UserError([formatDiagnostic(at(cause)), ...details].join("\n"), error.exitCode);
}
