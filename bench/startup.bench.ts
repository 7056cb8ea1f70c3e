import { spawnSync } from "node:child_process";
import { type Benchmark, type Measurement, median, seconds } from "./measure.ts";

const PAIRS = 15;
/** Node reads that file of certificates at every start, which would flatter each ratio. */
const { NODE_EXTRA_CA_CERTS: _, ...env } = process.env;

const RUNS: Record<string, string[]> = {
  hp3000: ["programs/hp3000/iomap.aid"],
  pdp8: ["programs/pdp8/helo.pal"],
  "pdp8 (INDAC)": ["programs/pdp8/bath.ind", "--for", "1s"],
  sentry: ["programs/sentry/fn7400.fac", "--dut", "7400"],
  dmachine: ["programs/dmachine/late.tl"],
  tr5000: ["programs/tr5000/quadnand.tri", "--dut", "7400"],
};

function node(...args: string[]): Promise<number> {
  return seconds(() => {
    const { status, stderr } = spawnSync(process.execPath, args, { env, input: "" });
    if (status !== 0) throw new Error(`${args.join(" ")} exited ${status}: ${stderr}`);
  });
}

const benchmark: Benchmark = async () => {
  const all: Measurement[] = [];
  const bare: number[] = [];
  for (const [name, args] of Object.entries(RUNS)) {
    const ratios: number[] = [];
    for (let pair = 0; pair < PAIRS; pair++) {
      bare.push(await node("-e", "0"));
      ratios.push((await node("bin/station.js", "run", ...args)) / bare[bare.length - 1]);
    }
    all.push({ name: `a headless run on ${name}`, value: median(ratios), unit: "x node -e 0", atMost: 2.5 });
  }
  return [{ name: "node -e 0", value: 1000 * median(bare), unit: "ms" }, ...all];
};

export default benchmark;
