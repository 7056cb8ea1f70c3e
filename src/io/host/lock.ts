/** One writer for a file. The owner's process is noted beside the lock, so a killed station blocks nobody. */
import { existsSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { hostname } from "node:os";
import { resolve } from "node:path";
import lockfile from "proper-lockfile";
import { UserError } from "../../core/errors.ts";

export interface Lock {
  /** False once another station has taken over, as it may after this one was suspended for long. */
  held(): boolean;
  release(): void;
}

const STALE_MS = 60_000;
const SUSPENDED_MS = 2 ** 31 - 1;
const SIGNING_MS = 1000;
const POLL_MS = 20;

/** An owner with our process number that is not among these was an earlier station, as in a container. */
const heldHere = new Set<string>();

export function lockFile(path: string): Lock {
  const ownerPath = `${path}.owner`;
  const us = `${process.pid} ${hostname()}`;
  const owner = ownerOf(path);
  if (owner === undefined || hasDied(owner) || (owner === us && !heldHere.has(resolve(path))))
    for (const left of [ownerPath, `${path}.lock`]) rmSync(left, { recursive: true, force: true });
  const unlock = acquire(path, owner ?? "");
  try {
    writeFileSync(ownerPath, us);
  } catch (error) {
    unlock();
    throw error;
  }
  heldHere.add(resolve(path));
  const held = (): boolean => textOf(ownerPath) === us;
  return {
    held,
    release: () => {
      heldHere.delete(resolve(path));
      if (!held()) return;
      rmSync(ownerPath, { force: true });
      unlock();
    },
  };
}

function acquire(path: string, owner: string): () => void {
  let compromised = false;
  const onCompromised = (): void => {
    compromised = true;
  };
  // A suspended station cannot keep its lock fresh, and still has the disk.
  const stale = isSuspended(owner) ? SUSPENDED_MS : STALE_MS;
  try {
    const unlock = lockfile.lockSync(path, { realpath: false, stale, onCompromised });
    return () => (compromised ? undefined : unlock());
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== "ELOCKED") throw error;
    throw new UserError(
      `${path} is in use by another station${owner && ` (process ${owner.split(" ")[0]})`}`,
    );
  }
}

/** "" when there is no lock. Undefined when its maker was killed before it could sign it. */
function ownerOf(path: string): string | undefined {
  for (let waited = 0; waited < SIGNING_MS; waited += POLL_MS) {
    if (!existsSync(`${path}.lock`)) return "";
    const owner = textOf(`${path}.owner`);
    if (owner !== "") return owner;
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, POLL_MS);
  }
  return undefined;
}

function textOf(path: string): string {
  try {
    return readFileSync(path, "utf8");
  } catch {
    return "";
  }
}

/** Known only where there is a /proc. */
function isSuspended(owner: string): boolean {
  const [pid, host] = owner.split(" ");
  return host === hostname() && /^State:\s+T/im.test(textOf(`/proc/${Number(pid)}/status`));
}

function hasDied(owner: string): boolean {
  const [pid, host] = owner.split(" ");
  if (host !== hostname()) return false;
  try {
    process.kill(Number(pid), 0);
    return false;
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === "ESRCH";
  }
}
