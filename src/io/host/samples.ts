/** The sample programs and tours that come with station. */
import { existsSync, readdirSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import type { FileRules } from "../../core/machine.ts";
import { extensionOf, stemOf } from "../../core/source.ts";
import type { Disk } from "../../core/state.ts";
import { readOwnFile } from "./own-files.ts";

/** The code runs from `src/io/host` in tests and from `dist` when built; both lie under the package's folder. */
function packageFolder(): string {
  let folder = dirname(fileURLToPath(import.meta.url));
  while (!existsSync(join(folder, "package.json")) && dirname(folder) !== folder) folder = dirname(folder);
  return folder;
}

export function samplesFolder(machine: string): string {
  return join(packageFolder(), "programs", machine);
}

export function tourPath(machine: string): string {
  return join(samplesFolder(machine), "tour.session");
}

/** The paths of the files that a new disk holds: no scripts, and nothing in a folder. */
export function samplePaths(machine: string): string[] {
  const folder = samplesFolder(machine);
  return (existsSync(folder) ? readdirSync(folder).sort() : [])
    .filter((name) => !["", ".session"].includes(extensionOf(name)) && !name.startsWith("."))
    .map((name) => join(folder, name));
}

/** A new disk: every sample, named by its stem. */
export function sampleDisk(machine: string, rules: FileRules): Disk {
  const disk: Disk = new Map();
  for (const path of samplePaths(machine)) rules.put(disk, stemOf(path), readOwnFile(path));
  return disk;
}
