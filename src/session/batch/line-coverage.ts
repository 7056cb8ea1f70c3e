/** What `run --coverage` writes: an LCOV tracefile. */

import { resolve } from "node:path";
import { UserError } from "../../core/errors.ts";
import { writeOutput } from "../../io/host/files.ts";
import { Profile } from "../debugger/profile.ts";
import type { Runner } from "../running/runner.ts";

/** Call it once the program is loaded. The result writes the tracefile of all that has run since. */
export function beginLineCoverage(runner: Runner, sourcePath: string, path: string): () => Promise<void> {
  const { history } = runner.timeline;
  const from = runner.state.steps;
  const lines = runner.machine.tracing.codeLines().toSorted((a, b) => a.row - b.row);
  if (lines.length === 0)
    throw new UserError(`--coverage needs a source, and ${sourcePath} has no lines to count`);
  history.keepsStart = true;
  return async () => {
    const profile = new Profile(history, from);
    await runner.count(profile);
    const counts = profile.counts();
    const records = [
      "TN:",
      `SF:${resolve(sourcePath)}`,
      ...lines.map(({ line, row }) => `DA:${row},${counts.get(line) ?? 0}`),
      `LF:${lines.length}`,
      `LH:${lines.filter(({ line }) => counts.has(line)).length}`,
      "end_of_record",
    ];
    writeOutput(path, `${records.join("\n")}\n`);
  };
}
