/** Compile time and memory at a usual size and at ten times that. Growth in proportion gives a ratio near 10. */
import { setTimeout as sleep } from "node:timers/promises";
import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { formatDiagnostic, hasErrors } from "../src/core/diagnostics.ts";
import { rawText } from "../src/io/disk.ts";
import { machineNamed } from "../src/machines/registry.ts";
import { languageOf } from "../src/session/running/inputs.ts";
import { type Benchmark, type Measurement, medianOf, seconds } from "./measure.ts";

setFlagsFromString("--expose-gc");
const collectGarbage: () => void = runInNewContext("gc");

const lines = (count: number, line: (n: number) => string): string =>
  Array.from({ length: count }, (_, n) => `${line(n + 1)}\n`).join("");

/** Each usual size is a tenth of what the machine itself can hold, or a thousand lines. */
const SOURCES: [machine: string, file: string, usual: number, text: (count: number) => string][] = [
  ["hp3000", "a.aid", 300, (count) => lines(count, (n) => `${n} IF A+1 THEN ${n}`)],
  [
    "pdp8",
    "a.pal",
    1000,
    (count) => `${lines(count, (n) => `${n % 3000 === 0 ? `FIELD ${n / 3000}\n` : ""}L${n}, TAD .+0`)}$\n`,
  ],
  [
    "pdp8",
    "a.ind",
    25,
    (count) =>
      `#1 .PHASE\n.ACTION\nDO SNAP #2 PRIORITY 1\n#2 .SNAP\n.PROCESS\n${lines(count, () => "LET I=I+1")}EXIT\n.END\n`,
  ],
  ["sentry", "a.fac", 1000, (count) => `${lines(count, (n) => `IF A LT ${n} THEN A = A + 1;`)}END\n`],
  ["dmachine", "a.tl", 100, (count) => `${lines(count, (n) => `L${n}. A1 + B = A2 $`)}END $\n`],
  [
    "tr5000",
    "a.tri",
    1000,
    (count) => `PROGRAM P; VAR A:INTEGER; MAIN\n${lines(count, (n) => `IF A<${n} THEN A=A+1;`)}END.\n`,
  ],
];

/** The small source is compiled ten times as often, so that both sizes give the garbage collector the same work. */
const COPIES = 5;

const benchmark: Benchmark = async () => {
  const all: Measurement[] = [];
  for (const [machine, name, usual, text] of SOURCES) {
    const language = languageOf((await machineNamed(machine).load()).definition, name);
    const costOf = async (count: number, copies: number): Promise<{ time: number; memory: number }> => {
      const file = rawText(name, text(count));
      const compileMany = () => Array.from({ length: copies }, () => language.compile(file, new Map()));
      const time = await medianOf(7, () => seconds(compileMany));
      // Array buffers are freed in the background, after the collection that finds them dead.
      collectGarbage();
      await sleep(50);
      collectGarbage();
      const before = process.memoryUsage();
      const kept = compileMany();
      collectGarbage();
      const after = process.memoryUsage();
      if (hasErrors(kept[0].diagnostics)) throw new Error(formatDiagnostic(kept[0].diagnostics[0]));
      return { time, memory: after.heapUsed + after.arrayBuffers - before.heapUsed - before.arrayBuffers };
    };
    const [large, small] = [await costOf(10 * usual, COPIES), await costOf(usual, 10 * COPIES)];
    const label = `${language.name}, ${usual} to ${10 * usual} lines`;
    all.push({ name: `${label}: time`, value: (10 * large.time) / small.time, unit: "times", atMost: 20 });
    all.push({
      name: `${label}: memory`,
      value: (10 * large.memory) / small.memory,
      unit: "times",
      atMost: 20,
    });
  }
  return all;
};

export default benchmark;
