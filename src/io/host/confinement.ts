/** `replay --confined`: every path that a user or a script names must lead into one folder. */
import { readlinkSync, realpathSync } from "node:fs";
import { basename, dirname, isAbsolute, join, relative, sep } from "node:path";
import { UserError } from "../../core/errors.ts";

/** As many as Linux follows. */
const MAX_LINKS = 40;

let root: string | undefined;

/** It holds for the rest of the process. */
export function confineTo(folder: string): void {
  root = destinationOf(folder);
}

export function isConfined(): boolean {
  return root !== undefined;
}

export function checkConfinement(path: string): void {
  if (root === undefined) return;
  const way = relative(root, destinationOf(path));
  if (way.split(sep)[0] === ".." || isAbsolute(way))
    throw new UserError(`${path} leads outside the script's folder, which --confined forbids`);
}

/** Where a path leads, through links and `..` as the system takes them, even if nothing is there yet. */
export function destinationOf(path: string, links = { left: MAX_LINKS }): string {
  try {
    return realpathSync.native(path);
  } catch {
    if (dirname(path) === path) return path;
  }
  const folder = destinationOf(dirname(path), links);
  const place = join(folder, basename(path));
  const target = targetOf(place);
  if (target === undefined) return place;
  if (links.left-- === 0) throw new UserError(`cannot follow ${path}: its links go round in a circle`);
  return destinationOf(isAbsolute(target) ? target : folder + sep + target, links);
}

function targetOf(link: string): string | undefined {
  try {
    return readlinkSync(link);
  } catch {
    return undefined;
  }
}
