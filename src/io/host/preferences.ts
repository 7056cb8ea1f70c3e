/** What the screen remembers from one day to the next, in the home folder. */
import { existsSync } from "node:fs";
import { join } from "node:path";
import * as z from "zod/mini";
import { type StoredFormat, seal, unseal } from "./envelope.ts";
import { attempt, makeFolder, readOwnFile, writeOwnFile } from "./own-files.ts";

const CONTENTS = z.object({
  theme: z.optional(z.string()),
  /** Of the command line, oldest first. */
  history: z.array(z.string()),
  /** The machine that was last in use. */
  machine: z.optional(z.string()),
  /** By machine: the file last opened or saved, as a host path or as a name on its disk. */
  files: z.record(z.string(), z.union([z.object({ path: z.string() }), z.object({ name: z.string() })])),
});

export type Preferences = z.infer<typeof CONTENTS>;

const FORMAT: StoredFormat<Preferences> = {
  name: "station-screen",
  noun: "record of the screen",
  version: 1,
  contents: CONTENTS,
};

const pathIn = (home: string): string => join(home, "screen.json");

/** Undefined if there are none yet. UserError for a file that is damaged or newer. */
export function readPreferences(home: string): Preferences | undefined {
  return existsSync(pathIn(home)) ? unseal(FORMAT, readOwnFile(pathIn(home))) : undefined;
}

export function writePreferences(home: string, preferences: Preferences): void {
  attempt("write to", home, () => makeFolder(home));
  // Waiting for the device would be felt at the keyboard, and little is lost with them.
  writeOwnFile(pathIn(home), seal(FORMAT, preferences), { fsync: false });
}
