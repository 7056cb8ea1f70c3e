/** A named pipe may keep its reader or writer waiting for ever, and no signal handler can run meanwhile. */
import type { Stats } from "node:fs";

type Wait = <Result>(action: () => Result, isUnderWay: boolean) => Result;

let wait: Wait = (action) => action();

/** The command says how station is to wait. `isUnderWay` is true for a pipe that is open already. */
export function waitForPipesBy(way: Wait): void {
  wait = way;
}

/** Reads or writes a file that may be a pipe. */
export function waitingOn<Result>(
  facts: Stats | undefined,
  action: () => Result,
  isUnderWay = false,
): Result {
  return facts?.isFIFO() ? wait(action, isUnderWay) : action();
}
