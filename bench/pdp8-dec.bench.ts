/** DEC's own software, from the folder that STATION_MEDIA names: whole processes against SIMH's, and going back in OS/8. */

import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { samplesFolder } from "../src/io/host/samples.ts";
import { execute } from "../src/session/commands/table.ts";
import { placeNamed } from "../src/session/debugger/places.ts";
import { Session } from "../src/session/session.ts";
import { type Measurement, medianOf, seconds } from "./measure.ts";

const MEDIA = process.env.STATION_MEDIA ?? "";
const STATION = join(samplesFolder("pdp8"), "../../bin/station.js");
const INSTRUCTIONS = 300_000_000;
const PAIRS = 3;

interface Workload {
  readonly name: string;
  /** Brings it to its inner loop. */
  readonly commands: readonly string[];
  readonly atLeast: number;
}

function focal(name: string, ...lines: string[]): Workload {
  const typed = [...lines, "GO"].map((line) => `type ${line}`);
  return {
    name,
    commands: [`load ${join(MEDIA, "focal69.bin")}`, "expect *", ...typed, "wait 2s"],
    atLeast: 1.5,
  };
}

const WORKLOADS: readonly Workload[] = [
  focal("FOCAL, functions", "1.1 FOR X=1,999999;SET Y=FCOS(X)/FSQT(X)+Y"),
  focal(
    "FOCAL, statements",
    "1.1 SET K=K+1;DO 2;GOTO 1.1",
    "2.1 SET T(K)=K*K;IF (K-7)2.2;SET K=0",
    "2.2 RETURN",
  ),
  ...["d0db", "d0eb", "d0fc", "d0gc"].map((name) => ({
    name: `MAINDEC-8E-${name.toUpperCase()}`,
    commands: [`load ${join(MEDIA, `${name}.bin`)}`, "step 1000"],
    atLeast: 1,
  })),
];

async function sessionAfter(commands: readonly string[]): Promise<Session> {
  const session = new Session();
  for (const command of ["machine pdp8", ...commands]) await execute(session, command);
  return session;
}

/** SIMH starts from the core and registers that the commands lead to. */
async function simhCommands(commands: readonly string[]): Promise<string[]> {
  const session = await sessionAfter(commands);
  const places = [
    "PC",
    "AC",
    "L",
    "MQ",
    "ION",
    ...Array.from({ length: 0o10000 }, (_, at) => at.toString(8)),
  ];
  const deposits = places.map(
    (name) => `deposit ${name} ${placeNamed(session.runner.logged, name).read().toString(8)}`,
  );
  session.close();
  return ["deposit tto time 100", ...deposits];
}

async function againstSimh({ name, commands, atLeast }: Workload): Promise<Measurement> {
  const folder = mkdtempSync(join(tmpdir(), "station-"));
  const timed = (command: string, args: string[], lines: readonly string[]): Promise<number> => {
    writeFileSync(join(folder, "script"), `${lines.join("\n")}\n`);
    return seconds(() => {
      const { status } = spawnSync(command, [...args, "script"], { cwd: folder, stdio: "ignore" });
      if (status !== 0) throw new Error(`${name} failed under ${command}`);
    });
  };
  const step = `step ${INSTRUCTIONS}`;
  const theirs = [...(await simhCommands(commands)), step, "quit"];
  const ours = ["machine pdp8", ...commands, step, "assert RUN 1"];
  const value = await medianOf(
    PAIRS,
    async () =>
      (await timed("pdp8", [], theirs)) / (await timed(process.execPath, [STATION, "replay"], ours)),
  );
  rmSync(folder, { recursive: true });
  return { name: `${name}, against SIMH`, value, unit: "times", atLeast };
}

/** The slowest of several, while PAL8 assembles a source that fills core. */
async function backInOs8(): Promise<Measurement> {
  const source = Array.from({ length: 3000 }, (_, at) => `type CLA;*200;TAD .+${at % 8}`);
  const session = await sessionAfter([
    "set timeout 60m",
    `attach rk0 ${join(MEDIA, "v3d.rk05")}`,
    "boot rk0",
    ...["type R PIP", "type BIG.PA<TTY:", ...source, "type $", "keys ^Z", "continue", "keys ^C", "continue"],
    ...["type PAL BIG,BIG<BIG", "step 5000000"],
  ]);
  let slowest = 0;
  for (const count of [1, 1000, 100_000, 1_000_000, 3_000_000])
    slowest = Math.max(slowest, await seconds(() => execute(session, `back ${count}`)));
  session.close();
  return { name: "back, while OS/8 assembles", value: 1000 * slowest, unit: "ms", atMost: 100 };
}

export default async function (): Promise<Measurement[]> {
  if (MEDIA === "") return [];
  const measurements = [await backInOs8()];
  if (spawnSync("pdp8", [], { input: "quit\n" }).error) return measurements;
  for (const workload of WORKLOADS) measurements.push(await againstSimh(workload));
  return measurements;
}
