/** What the editor needs to know of a host file that it has open, beside its bytes. */
import { type Stats, statSync } from "node:fs";

const INTERVAL_MS = 500;
const ANYONE_MAY_WRITE = 0o222;

function factsOf(path: string): Stats | undefined {
  try {
    return statSync(path, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

/** By its mode, which is its owner's wish even where the user has the power to overrule that. */
export const isMarkedReadOnly = (path: string): boolean =>
  ((factsOf(path)?.mode ?? ANYONE_MAY_WRITE) & ANYONE_MAY_WRITE) === 0;

/**
 * Calls `changed` when a file may have been written, replaced, made or deleted, until the result is called. It polls,
 * since the system's notices miss a file that an editor replaces, one behind a link, and one on another computer.
 */
export function watchHostFile(path: string, changed: () => void): () => void {
  // The first look always counts: the file may have changed since it was read.
  let known = "";
  const timer = setInterval(() => {
    const facts = factsOf(path);
    const before = known;
    known = [facts?.ino, facts?.size, facts?.mtimeMs, facts?.ctimeMs].join();
    if (known !== before) changed();
  }, INTERVAL_MS).unref();
  return () => clearInterval(timer);
}
