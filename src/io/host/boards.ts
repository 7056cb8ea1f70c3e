/** Finds a board's files on the host: a netlist with its libraries, or a folder of ASC files. */
import { statSync } from "node:fs";
import { dirname, isAbsolute, join, resolve } from "node:path";
import { UserError } from "../../core/errors.ts";
import { MAX_SOURCE_BYTES } from "../../core/limits.ts";
import { type DutFile, type Socket, withCompanions } from "../../core/socket.ts";
import { checkConfinement } from "./confinement.ts";
import { isHostFile, listHostFolder, readProgramFile } from "./files.ts";

const PINS_FILE = "PINS.ASC";
const MAX_STEPS = 32;

export function readDutFile(path: string, namedFiles: Socket["namedFiles"]): DutFile {
  const isFolder = listHostFolder(path) !== undefined;
  const mainPath = isFolder ? fileAt(path, [PINS_FILE]) : path;
  if (!mainPath) throw new UserError(`${path} is a folder with no ${PINS_FILE} in it, so it is no board`);
  return withCompanions(readProgramFile(mainPath), namedFiles, (namedAs, namedBy) => {
    const found = pathNamed(namedAs, namedBy, dirname(mainPath));
    return found === undefined ? undefined : readProgramFile(found);
  });
}

/**
 * An exported netlist names its libraries as they were on its author's computer, often under Windows. So the
 * path is tried as it is written, and then ever less of its end in the netlist's own folders.
 */
function pathNamed(written: string, namedBy: string, home: string): string | undefined {
  if (isAbsolute(written) && isReadable(written)) return written;
  const steps = written.split(/[\\/]+/).filter((step) => step !== "");
  for (let first = Math.max(0, steps.length - MAX_STEPS); first < steps.length; first++)
    for (const folder of [dirname(namedBy), home]) {
      const path = fileAt(folder, steps.slice(first));
      if (path && (first === 0 || resolve(path) !== resolve(namedBy))) return path;
    }
  // Under --confined, one that can only be outside is refused, whether or not it is there.
  checkConfinement(resolve(dirname(namedBy), written));
  return undefined;
}

/** Without regard to case, where the exact name is not there. */
function fileAt(folder: string, steps: readonly string[]): string | undefined {
  const exact = join(folder, ...steps);
  if (isReadable(exact)) return exact;
  const path = steps.reduce((above, step) => join(above, entryLike(above, step)), folder);
  return isReadable(path) ? path : undefined;
}

function entryLike(folder: string, name: string): string {
  try {
    return listHostFolder(folder)?.find((entry) => entry.toUpperCase() === name.toUpperCase()) ?? name;
  } catch {
    return name;
  }
}

/** A pipe or a device might never end. Under --confined, nothing outside is there. */
function isReadable(path: string): boolean {
  try {
    return isHostFile(path) && statSync(path).size <= MAX_SOURCE_BYTES;
  } catch {
    return false;
  }
}
