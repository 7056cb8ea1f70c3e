/** Each workload runs the same instructions here, through a session with history on, and under SIMH's `pdp8`. */

import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { readHostFile } from "../src/io/host/files.ts";
import { samplesFolder } from "../src/io/host/samples.ts";
import { PAL } from "../src/langs/pal/language.ts";
import { execute } from "../src/session/commands/table.ts";
import { placeNamed } from "../src/session/debugger/places.ts";
import { Session } from "../src/session/session.ts";
import { type Measurement, median, seconds } from "./measure.ts";

const WORKLOADS = ["sieve", "sort", "calls", "patch", "eae"];
const FOLDER = join(samplesFolder("pdp8"), "../../bench/pdp8");
const INSTRUCTIONS = 200_000_000;
const PAIRS = 3;

interface Run {
  readonly seconds: number;
  readonly pc: number;
  readonly ac: number;
}

/** The time includes translating, the first time round. */
async function runHere(path: string): Promise<Run> {
  const session = new Session();
  await execute(session, `load ${path}`);
  const took = await seconds(() => execute(session, `step ${INSTRUCTIONS}`));
  const [pc, ac] = ["PC", "AC"].map((name) => Number(placeNamed(session.runner.logged, name).read()));
  session.close();
  return { seconds: took, pc, ac };
}

/** Undefined if SIMH is not installed. The time leaves out its starting and loading. */
async function runSimh(path: string): Promise<Run | undefined> {
  const folder = mkdtempSync(join(tmpdir(), "station-"));
  let output: string | null = null;
  const timed = (count: number): Promise<number> => {
    const commands = ["load tape.bin", "deposit pc 200", `step ${count}`, "examine pc", "examine ac", "quit"];
    writeFileSync(join(folder, "commands"), `${commands.join("\n")}\n`);
    return seconds(() => {
      output = spawnSync("pdp8", ["commands"], { cwd: folder, encoding: "utf8", input: "" }).stdout;
    });
  };
  writeFileSync(join(folder, "tape.bin"), PAL.compile(readHostFile(path), new Map()).object());
  const took = -(await timed(1)) + (await timed(INSTRUCTIONS));
  rmSync(folder, { recursive: true });
  const [, pc, ac] = /^PC:\s*(\d+)\s+AC:\s*(\d+)/m.exec(output ?? "") ?? [];
  return pc === undefined
    ? undefined
    : { seconds: took, pc: Number.parseInt(pc, 8), ac: Number.parseInt(ac, 8) };
}

async function measure(name: string): Promise<Measurement[]> {
  const path = join(FOLDER, `${name}.pal`);
  const [rates, ratios]: number[][] = [[], []];
  for (let pair = 0; pair < PAIRS; pair++) {
    const [ours, theirs] = [await runHere(path), await runSimh(path)];
    rates.push(INSTRUCTIONS / ours.seconds / 1e6);
    if (!theirs) continue;
    if (ours.pc !== theirs.pc || ours.ac !== theirs.ac)
      throw new Error(`${name} ends differently under SIMH`);
    ratios.push(theirs.seconds / ours.seconds);
  }
  const rate = { name, value: median(rates), unit: "M instructions/s" };
  if (ratios.length === 0) return [{ ...rate, name: `${name} (SIMH's pdp8 is not installed)` }];
  return [rate, { name: `${name}, against SIMH`, value: median(ratios), unit: "times", atLeast: 1.5 }];
}

export default async function (): Promise<Measurement[]> {
  const measurements: Measurement[] = [];
  for (const name of WORKLOADS) measurements.push(...(await measure(name)));
  return measurements;
}
