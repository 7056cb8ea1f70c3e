import { unwatchFile, watchFile } from "node:fs";

const INTERVAL_MS = 500;

/**
 * Calls `changed` when a file is written, replaced, made or deleted, until the result is called. It polls, since
 * the system's own notices miss a file that an editor replaces, one behind a link, and one on another computer.
 */
export function watchHostFile(path: string, changed: () => void): () => void {
  watchFile(path, { interval: INTERVAL_MS, persistent: false }, changed);
  return () => unwatchFile(path, changed);
}
