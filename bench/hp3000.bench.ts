import { rawText } from "../src/io/disk.ts";
import { loadProgram } from "../src/session/commands/running.ts";
import { execute } from "../src/session/commands/table.ts";
import { Session } from "../src/session/session.ts";
import { type Benchmark, medianOf, seconds } from "./measure.ts";

const SIMPLE = `10 FOR I:=1 UNTIL 1000
20 LET S:=S+I AND !FFF
30 IF S<0 THEN 10
40 NEXT 10
50 GOTO 10`;

const BUFFERS = `10 DB AA,1000,1
20 FOR I:=0 UNTIL 999
30 GOSUB 100
40 NEXT 20
50 GOTO 20
100 LET AA(I):=AA(I) XOR I CSL 3
110 RETURN`;

const FUNCTIONS = `10 GOTO 50
20 FUNCTION ADD NAME1,VALUE1
30 LET NAME1:=NAME1+VALUE1 AND !FFF
40 ENDF
50 ADD S,3
60 GOTO 50`;

async function booted(): Promise<Session> {
  const session = new Session();
  await execute(session, "machine hp3000");
  return session;
}

/** Millions of statements a second. */
function rate(program: string, statements: number): Promise<number> {
  return medianOf(3, async () => {
    const session = await booted();
    loadProgram(session, rawText("bench.aid", program), false);
    const took = await seconds(() => execute(session, `step ${statements}`));
    return session.runner.state.steps / took / 1e6;
  });
}

async function timeToPaste(statements: number): Promise<number> {
  const session = await booted();
  const text = JSON.stringify(`AID\nSET 1\nINC 1\n${"LET A:=A+1 AND !FF .COUNT\n".repeat(statements)}`);
  const took = await seconds(() => execute(session, `type ${text}`));
  if (session.runner.machine.documents.lineOfRow(statements) !== statements)
    throw new Error("statements were lost");
  return took;
}

async function timeToDiagnose(): Promise<number> {
  const session = await booted();
  await execute(session, "set timeout 10m");
  return seconds(async () => {
    await execute(session, "type DISCDIAG");
    await execute(session, "expect DISC PASSED");
  });
}

const benchmark: Benchmark = async () => [
  { name: "simple statements", value: await rate(SIMPLE, 40e6), unit: "million/s", atLeast: 10 },
  { name: "buffer elements and GOSUB", value: await rate(BUFFERS, 20e6), unit: "million/s" },
  { name: "function calls", value: await rate(FUNCTIONS, 4e6), unit: "million/s" },
  { name: "9,999 statements pasted at the prompt", value: await timeToPaste(9999), unit: "s" },
  { name: "the disc diagnostic, over all 197,520 sectors", value: await timeToDiagnose(), unit: "s" },
];

export default benchmark;
