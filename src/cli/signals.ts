/** However station is told to end, it ends at once, with its disks saved. */
import { closeSync, fstatSync, openSync } from "node:fs";
import { constants, devNull } from "node:os";
import { waitForPipesBy } from "../io/host/pipes.ts";
import type { Session } from "../session/session.ts";

const ENDING_SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP", "SIGQUIT"] as const;
/** Windows has no number for it. */
const SIGPIPE = 13;

/** With the status that a shell gives to a death by that signal. */
export function exitAsBy(signal: NodeJS.Signals): never {
  waitForPipesBy(() => {
    throw new Error("it is a pipe, and station has been told to end");
  });
  process.exit(128 + (constants.signals[signal] ?? SIGPIPE));
}

/** Makes a signal an ordinary exit, so that `exit` handlers save disks and restore the terminal. */
export function exitOnSignals(): void {
  for (const signal of ENDING_SIGNALS) process.on(signal, () => exitAsBy(signal));
}

/** No handler can run while a pipe keeps station waiting. So it saves first, and lets a signal kill it meanwhile. */
export function stayKillableOnPipes(session?: Session): void {
  // The save may itself come to a pipe, such as one attached to a punch.
  let isSaving = false;
  waitForPipesBy((action, isUnderWay) => {
    // Ctrl-C is no signal on a raw terminal, and being killed would leave it raw.
    if (!isUnderWay && session?.isLive && process.stdin.isTTY)
      throw new Error("it is a pipe, which could hold up the keyboard for ever");
    if (!isSaving) {
      isSaving = true;
      session?.machines.save();
      isSaving = false;
    }
    return withoutHandlers(action);
  });
}

function withoutHandlers<Result>(action: () => Result): Result {
  const handlers = ENDING_SIGNALS.flatMap((signal) =>
    process.listeners(signal).map((handler) => ({ signal, handler })),
  );
  for (const { signal, handler } of handlers) process.off(signal, handler);
  try {
    return action();
  } finally {
    for (const { signal, handler } of handlers) process.on(signal, handler);
  }
}

/** As it ends, Node restores its terminal's settings, and aborts if that has hung up. It leaves any other file alone. */
export function surviveHangUp(): void {
  const isTerminal = (file: number): boolean => require("node:tty").isatty(file);
  const terminals = [0, 1, 2].filter((file) => fstatSync(file).isCharacterDevice() && isTerminal(file));
  process.on("exit", () => {
    for (const file of terminals.filter((each) => !isTerminal(each))) {
      closeSync(file);
      // It takes the number just freed, so that no file written from here on can.
      openSync(devNull, "r+");
    }
  });
}
