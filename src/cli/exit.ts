/** How a command ends when things go wrong. */
import { constants } from "node:os";
import { EXIT, UserError } from "../core/errors.ts";
import { printableText } from "../core/text.ts";

/** sysexits.h's EX_SOFTWARE: a fault in station itself, outside the codes that describe the user's program. */
const INTERNAL_ERROR = 70;

export function complain(message: string): void {
  const isPlaced = /^[^\n]*: (error|warning)\b/.test(message);
  process.stderr.write(`${isPlaced ? "" : "station: "}${printableText(message)}\n`);
}

export function reportFailure(error: unknown): void {
  process.exitCode = error instanceof UserError ? error.exitCode : INTERNAL_ERROR;
  if (error instanceof UserError) complain(error.message);
  else if (process.env.STATION_DEBUG) console.error(error);
  else complain(`internal error: ${String(error)}\nThis is a fault in station. STATION_DEBUG=1 shows where.`);
}

/** `station ... | head` is no error. */
export function endQuietlyOnClosedPipe(): void {
  for (const stream of [process.stdout, process.stderr]) {
    stream.on("error", (error: NodeJS.ErrnoException) => {
      if (error.code === "EPIPE" || error.code === "EIO") process.exit();
      if (stream === process.stdout) complain(`cannot write the output: ${error.message}`);
      process.exit(EXIT.badInput);
    });
  }
}

/** Makes a signal an ordinary exit, so that `exit` handlers save disks and restore the terminal. */
export function exitOnSignals(): void {
  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP", "SIGQUIT"] as const) {
    process.on(signal, () => process.exit(128 + constants.signals[signal]));
  }
}
