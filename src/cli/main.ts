import { endQuietlyOnClosedPipe, reportFailure } from "./exit.ts";
import { plainRun, run } from "./run.ts";
import { stayKillableOnPipes, surviveHangUp } from "./signals.ts";

/** Carries out a command line. The exit status is left in `process.exitCode`. */
export async function main(args: readonly string[]): Promise<void> {
  endQuietlyOnClosedPipe();
  surviveHangUp();
  stayKillableOnPipes();
  // A write past the user's file size limit then fails with a message, where a library's handler would die of it.
  process.on("SIGXFSZ", () => undefined);
  process.on("uncaughtException", (error) => {
    reportFailure(error);
    process.exit();
  });

  try {
    // yargs is a sixth of a short run's time, and a plain one needs nothing of it.
    const plain = plainRun(args);
    await (plain ? run(plain) : (await import("./parser.ts")).parseAndRun(args));
  } catch (error) {
    reportFailure(error);
  }
}
