/** Programming a whole flash through tables, and the whole work of a motherboard: loading it, generating its test and running that. */

import { readFileSync } from "node:fs";
import { join } from "node:path";
import type { WrittenTest } from "../src/core/socket.ts";
import type { RawFile } from "../src/core/source.ts";
import { rawText } from "../src/io/disk.ts";
import { samplesFolder } from "../src/io/host/samples.ts";
import { UnattendedRun } from "../src/session/batch/unattended.ts";
import { execute } from "../src/session/commands/table.ts";
import { socketOf } from "../src/session/running/inputs.ts";
import { Session } from "../src/session/session.ts";
import { type Benchmark, type Measurement, medianOf, seconds } from "./measure.ts";
import { motherboard } from "./tr5000-motherboard.ts";

const FLASH_BYTES = 512 * 1024;
const PARTS = 2000;
const GRID_WIDTH = 32;

async function testerWith(dut: string | RawFile): Promise<Session> {
  const session = new Session();
  await session.select("tr5000");
  session.runner.give({ kind: "dut", dut });
  return session;
}

/** Seconds to compile and run a test, which must pass. */
function timeTest(session: Session, text: string): Promise<number> {
  return seconds(async () => {
    const run = new UnattendedRun(session, rawText("bench.tri", text));
    const result = await run.finish({ isDone: true, nextLine: async () => undefined }, {});
    if (!result.finished || result.verdict !== "passed") throw new Error(JSON.stringify(result));
  });
}

/** The sample, for the whole chip and with its image from a file. */
async function flashSeconds(): Promise<number> {
  const session = await testerWith("29F040");
  const bytes = Uint8Array.from({ length: FLASH_BYTES }, (_, at) => Math.imul(at + 1, 0x9e3779b1) >>> 24);
  session.runner.give({ kind: "put", name: "IMAGE.BIN", file: { name: "image.bin", bytes } });
  const sample = readFileSync(join(samplesFolder("tr5000"), "flash.tri"), "utf8");
  const text = sample.replace(/^ +PAGES=\d+;/m, `PAGES=${FLASH_BYTES / 256};`).replace(/^ +MAKEIMAGE;/m, "");
  const time = await timeTest(session, text);
  await execute(session, `assert PAGE ${FLASH_BYTES / 256}`);
  return time;
}

/** One connected mesh, so that a measurement has to solve all of it. Most parts are resistors. */
function meshBoard(): RawFile {
  const cards = Array.from({ length: PARTS }, (_, part) => {
    const from = 1 + (part >> 1);
    const ends = `${from} ${from + (part & 1 ? GRID_WIDTH : 1)}`;
    if (part % 50 === 49) return `D${part} ${ends} SIGNAL`;
    return part % 10 === 7 ? `C${part} ${ends} 10n` : `R${part} ${ends} ${1 + (part % 9)}k`;
  });
  return rawText("mesh.cir", ["A mesh", ...cards, ".model SIGNAL D", ""].join("\n"));
}

const MEASUREMENTS: Readonly<Record<string, string>> = {
  MR: "MR(PART='R1000',EXPECT='2K',HLIM=1,LLIM=1,MODE=0,HIN=501,LON=502,G1=503,G2=470,G3=534);",
  MC: "MC(PART='C1007',EXPECT='10n',HLIM=1,LLIM=1,MODE=0,HIN=504,LON=536,G1=535,G2=537,G3=568);",
  MD: "MD(PART='D999',BOM='0.7V',EXPECT='0.7V',HLIM=10,LLIM=10,MODE=0,HIN=500,LON=532);",
};

/** Seconds to load a board, to generate its test and to run that, with the coverage that it reached. */
async function motherboardFigures(parts: number, targets?: readonly number[]): Promise<Measurement[]> {
  const session = await testerWith("none");
  const file = rawText("motherboard.cir", motherboard(parts));
  const loading = await seconds(() => session.runner.give({ kind: "dut", dut: file }));
  let test: WrittenTest | undefined;
  const generating = await seconds(() => {
    const work = socketOf(session.runner.machine).tools?.generate();
    for (let turn = work?.next(); turn && !test; turn = work?.next()) if (turn.done) test = turn.value;
  });
  const running = await timeTest(session, test?.text ?? "");
  const percent = Number(/(\d+)%/.exec(test?.coverage ?? "")?.[1]);
  const name = `a motherboard of ${parts} parts`;
  return [
    { name: `load ${name}`, value: loading, unit: "s", atMost: targets?.[0] },
    { name: `generate the test of ${name}`, value: generating, unit: "s", atMost: targets?.[1] },
    { name: `run the test of ${name}`, value: running, unit: "s", atMost: targets?.[2] },
    { name: `parts tested on ${name}`, value: percent, unit: "%", atLeast: 80 },
  ];
}

const benchmark: Benchmark = async () => {
  const figures = [
    { name: "program and verify 512 KiB of flash", value: await flashSeconds(), unit: "s", atMost: 10 },
  ];
  const session = await testerWith(meshBoard());
  for (const [routine, statement] of Object.entries(MEASUREMENTS)) {
    const value = 1000 * (await medianOf(5, () => timeTest(session, `PROGRAM ONE; MAIN ${statement} END.`)));
    figures.push({ name: `${routine} on a board of ${PARTS} parts`, value, unit: "ms", atMost: 50 });
  }
  return [
    ...figures,
    ...(await motherboardFigures(PARTS, [2, 30, 10])),
    ...(await motherboardFigures(10 * PARTS)),
  ];
};

export default benchmark;
