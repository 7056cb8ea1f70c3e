/** What breakpoints and watches cost, as ratios of the process's CPU time. */
import { rawText } from "../src/io/disk.ts";
import { loadProgram } from "../src/session/commands/running.ts";
import { execute } from "../src/session/commands/table.ts";
import { Session } from "../src/session/session.ts";
import { type Benchmark, type Measurement, median } from "./measure.ts";

const ROUNDS = 7;
const RUN_SECONDS = 0.3;

/** An endless loop with a call in it. The line `once` runs at the start, `unreached` never, and `still` never changes. */
interface Workload {
  readonly machine: string;
  readonly file: string;
  readonly text: string;
  readonly once: number;
  readonly unreached: number;
  readonly still: string;
}

const WORKLOADS: Record<string, Workload> = {
  AID: {
    machine: "hp3000",
    file: "loop.aid",
    text: "10 LET Z:=5\n20 LET K:=K+1 AND 1023\n30 GOSUB 50\n40 GOTO 20\n50 LET A:=A XOR K\n60 RETURN\n70 END\n",
    once: 10,
    unreached: 70,
    still: "Z",
  },
  PAL: {
    machine: "pdp8",
    file: "loop.pal",
    text: "*200\n CLA\nL, JMS S\n ISZ K\n JMP L\n JMP L\n HLT\nS, 0\n TAD N\n RAL\n DCA N\n JMP I S\nN, 1\nK, 0\nSTILL, 5\n$\n",
    once: 2,
    unreached: 7,
    still: "STILL",
  },
  INDAC: {
    machine: "pdp8",
    file: "loop.ind",
    text: "#1 .PHASE\n.ACTION\nDO SNAP #2 PRIORITY 1\n#2 .SNAP\n.PROCESS\nLET IZ = 5\n1 LET IA = IA + 1\nDO 2\nGOTO 1\n2 LET IB = IB + IA\nRETURN\nEXIT\n.END\n",
    once: 6,
    unreached: 12,
    still: "IZ",
  },
  FACTOR: {
    machine: "sentry",
    file: "loop.fac",
    text: "Z = 5; SUBR S;\nIF A GT 999 THEN A = 0;\nEND;\nL: A = A + 1;\nCALL S;\nGOTO L;\nA = 1;\nEND\n",
    once: 1,
    unreached: 7,
    still: "Z",
  },
  TRANSLANG: {
    machine: "dmachine",
    file: "loop.tl",
    text: "STEP $\nTOP. S - 1 = AMPCR $\nA1 + 1 = A1, CALL $\nTOP - 1 = AMPCR $\nJUMP $\nS. A1 + B = A2 $\nJUMP $\nSTEP $\nEND $\n",
    once: 1,
    unreached: 8,
    still: "A3",
  },
  TRI: {
    machine: "tr5000",
    file: "loop.tri",
    text: "PROGRAM L;\nVAR A,Z:INTEGER;\nSUBROUTINE S; { A=A&1023; };\nMAIN\nZ=5;\nWHILE 1=1 DO { A=A+1; S; };\nA=1;\nEND.\n",
    once: 5,
    unreached: 7,
    still: "Z",
  },
};

async function cpuSeconds(session: Session, line: string): Promise<number> {
  const before = process.cpuUsage();
  await execute(session, line);
  const { user, system } = process.cpuUsage(before);
  return (user + system) / 1e6;
}

async function started({ machine, file, text }: Workload, ...commands: string[]): Promise<Session> {
  const session = new Session();
  await session.select(machine);
  loadProgram(session, rawText(file, text), false);
  for (const line of ["step 100", ...commands]) await execute(session, line);
  return session;
}

async function run(session: Session, steps: number): Promise<number> {
  const end = session.runner.state.steps + steps;
  const time = await cpuSeconds(session, `step ${steps}`);
  if (session.runner.state.steps !== end) throw new Error(`the run stopped at ${session.runner.place}`);
  return time;
}

async function measure(language: string, workload: Workload): Promise<Measurement[]> {
  const free = await started(workload);
  await run(free, 5_000_000);
  const steps = Math.round((RUN_SECONDS * 5_000_000) / (await run(free, 5_000_000)));
  const stopped = await started(workload, `break ${workload.unreached}`);
  const watched = await started(workload, `watch ${workload.still}`);
  const ratios: Record<"break" | "watch" | "reverse", number[]> = { break: [], watch: [], reverse: [] };
  for (let round = 0; round < ROUNDS; round++) {
    const time = await run(free, steps);
    ratios.break.push((await run(stopped, steps)) / time);
    ratios.watch.push((await run(watched, steps)) / time);
    const crossed = await started(workload);
    const forward = await run(crossed, 2 * steps);
    await execute(crossed, `break ${workload.once}`);
    ratios.reverse.push((await cpuSeconds(crossed, "reverse")) / forward);
    if (crossed.runner.timeline.reason !== "breakpoint") throw new Error("reverse missed the breakpoint");
  }
  const ratio = (what: string, figures: number[], atMost: number): Measurement => ({
    name: `${language}: ${what}`,
    value: median(figures),
    unit: "times",
    atMost,
  });
  return [
    ratio("an unreached breakpoint, to a free run", ratios.break, 1.3),
    ratio("reverse, to the run that it crosses", ratios.reverse, 1.5),
    ratio("an unchanging watch, to a free run", ratios.watch, 2),
  ];
}

const benchmark: Benchmark = async () => {
  const all: Measurement[] = [];
  for (const [language, workload] of Object.entries(WORKLOADS))
    all.push(...(await measure(language, workload)));
  return all;
};

export default benchmark;
