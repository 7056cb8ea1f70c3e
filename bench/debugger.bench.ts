import { rawText } from "../src/io/disk.ts";
import { loadProgram } from "../src/session/commands/running.ts";
import { execute } from "../src/session/commands/table.ts";
import { Session } from "../src/session/session.ts";
import { type Benchmark, type Measurement, median, seconds } from "./measure.ts";

const STEPS = 100_000_000;
const WARM_UP = 10_000_000;
const PAIRS = 11;
const PAIR_SECONDS = 0.2;

/** Endless programs that keep changing their state. */
const PROGRAMS: Record<string, [file: string, text: string]> = {
  hp3000: ["loop.aid", "10 DB AA,1024,0\n20 LET K:=K+1 AND 1023\n30 LET AA(K):=AA(K) XOR K\n40 GOTO 20\n"],
  pdp8: ["loop.pal", "*200\nL, TAD N\n RAL\n DCA N\n ISZ K\n JMP L\n ISZ N\n JMP L\n JMP L\nN, 1\nK, 0\n$\n"],
  sentry: ["loop.fac", "L: A = A + 1;\nIF A GT 999 THEN A = 0;\nGOTO L;\nEND\n"],
  dmachine: ["loop.tl", "TOP - 1 = AMPCR $\nTOP. A1 + 1 = A1 $\nA1 + B = A2, JUMP $\nEND $\n"],
  tr5000: ["loop.tri", "PROGRAM L;\nVAR A:INTEGER;\nMAIN\nWHILE 1=1 DO A=(A+1)&1023;\nEND.\n"],
};

async function started(machine: string): Promise<Session> {
  const session = new Session();
  await session.select(machine);
  loadProgram(session, rawText(...PROGRAMS[machine]), false);
  return session;
}

/** The same steps on the bare engine: no session, no checkpoints. */
function runBare({ runner: { machine, state } }: Session, steps: number): void {
  const end = state.steps + steps;
  while (state.steps < end) machine.run(Math.min(end - state.steps, 1 << 17), Number.POSITIVE_INFINITY);
}

/** The share of speed lost, as the median of pairs of runs that take turns to go first. */
async function costOfHistory(machine: string): Promise<number> {
  const [session, bare] = [await started(machine), await started(machine)];
  await execute(session, `step ${WARM_UP}`);
  runBare(bare, WARM_UP);
  const steps = Math.round((PAIR_SECONDS * WARM_UP) / (await seconds(() => runBare(bare, WARM_UP))));
  const runs = [() => execute(session, `step ${steps}`), () => runBare(bare, steps)];
  const ratios: number[] = [];
  for (let pair = 0; pair < PAIRS; pair++) {
    const times: number[] = [];
    for (const turn of pair % 2 ? [0, 1] : [1, 0]) times[turn] = await seconds(runs[turn]);
    ratios.push(times[1] / times[0]);
  }
  return 1 - median(ratios);
}

async function measure(machine: string): Promise<Measurement[]> {
  const cost = await costOfHistory(machine);
  const session = await started(machine);
  await execute(session, `step ${STEPS}`);
  if (session.runner.state.steps !== STEPS) throw new Error(`the ${machine} program did not keep running`);
  const backs: number[] = [];
  for (const count of [1, 1, 1000, 1_000_000, 30_000_000])
    backs.push(await seconds(() => execute(session, `back ${count}`)));
  return [
    {
      name: `${machine}: slowest back after 100 million`,
      value: 1000 * Math.max(...backs),
      unit: "ms",
      atMost: 100,
    },
    {
      name: `${machine}: cost of keeping history`,
      value: 100 * cost,
      unit: "% of speed",
      atMost: 10,
    },
  ];
}

const benchmark: Benchmark = async () => {
  const all: Measurement[] = [];
  for (const machine of Object.keys(PROGRAMS)) all.push(...(await measure(machine)));
  return all;
};

export default benchmark;
