/** An emulated day of INDAC jobs that run every second, through a session with its history on. */

import { readFileSync } from "node:fs";
import { rawText } from "../src/io/disk.ts";
import { loadProgram } from "../src/session/commands/running.ts";
import { execute } from "../src/session/commands/table.ts";
import { Session } from "../src/session/session.ts";
import { type Benchmark, medianOf, seconds } from "./measure.ts";

/** Three SNAPs take turns in core, and one of them computes. */
const SWAPPING = `
        .STORAGE TOTAL,ICOUNT,ITIME(1,3)
#1      .PHASE
#10     DO SNAP #20 EVERY 1 SEC PRIORITY 2
#11     DO SNAP #30 EVERY 1 SEC PRIORITY 9
        .ACTION
        TIMER (START,#10)
        TIMER (START,#11)
#20     .SNAP
        .PROCESS
        GET (CLOCK) ITIME
        EXIT THEN DO SNAP #40 PRIORITY 3
#30     .SNAP
        .PROCESS
        FOR I = 1 TO 3
        LET X = ITIME(I)
        LET TOTAL = 0.99*TOTAL + SQRT(X)
        NEXT I
        EXIT
#40     .SNAP
        .PROCESS
        LET ICOUNT = ICOUNT + 1
        EXIT
        .END
`;

/** The background prints all day, as fast as a Model 33 takes it, while the foreground counts. */
const PRINTING = `
        .STORAGE ICOUNT
#1      .PHASE
#10     DO SNAP #20 EVERY 1 SEC PRIORITY 2
        .ACTION
        TIMER (START,#10)
        DO SNAP #30 PRIORITY 9
#20     .SNAP
        .PROCESS
        FOR I = 1 TO 5
        LET ICOUNT = ICOUNT + 1
        NEXT I
        EXIT
#30     .SNAP
#31     .FORMAT (F7.0,40X,"*")
        .PROCESS
10      SEND (TTY,#31) ICOUNT
        GOTO 10
        .END
`;

async function day(text: string, ...commands: string[]): Promise<number> {
  const session = new Session();
  await execute(session, "machine pdp8");
  for (const command of commands) await execute(session, command);
  loadProgram(session, rawText("job.ind", text), false);
  const time = await seconds(() => execute(session, "wait 24h"));
  if (session.runner.state.steps < 10 * 86_400) throw new Error("the job did not run all day");
  return time;
}

const benchmark: Benchmark = async () => {
  const bath = readFileSync("programs/pdp8/bath.ind", "utf8");
  const jobs = [
    ["a day of the bath's control loop", () => day(bath, "attach plant bath")],
    ["a day of three SNAPs a second", () => day(SWAPPING)],
    ["a day of printing at 110 baud", () => day(PRINTING, "set baud 110")],
  ] as const;
  const measurements = [];
  for (const [name, trial] of jobs)
    measurements.push({ name, value: await medianOf(3, trial), unit: "s", atMost: 2 });
  return measurements;
};

export default benchmark;
