/** How a command ends when things go wrong. */
import { EXIT, UserError } from "../core/errors.ts";
import { printableText } from "../core/text.ts";
import { causeOf } from "../io/host/own-files.ts";
import { exitAsBy } from "./signals.ts";

export const EXIT_STATUS_HELP = `Exit status:
  0  ran to its end; everything passed
  1  a test failed: the device, an AID error print, an expect or an assert
  2  bad usage, or an error in a source, script or media file
  3  a run-time error, or the program wanted input after stdin ended`;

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

/** `station ... | head` needs no message, but it is no pass either: the verdict had yet to come. */
export function endQuietlyOnClosedPipe(): void {
  for (const stream of [process.stdout, process.stderr]) {
    stream.on("error", (error: NodeJS.ErrnoException) => {
      if (error.code === "EPIPE" || error.code === "ECONNRESET") exitAsBy("SIGPIPE");
      if (error.code === "EIO" && stream.isTTY) exitAsBy("SIGHUP");
      if (stream === process.stdout) complain(`cannot write the output: ${causeOf(error)}`);
      process.exit(EXIT.badInput);
    });
  }
}
