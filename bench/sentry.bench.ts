import { sourceFromText } from "../src/core/source.ts";
import { rawText } from "../src/io/disk.ts";
import { compileWithDisk } from "../src/langs/factor/index.ts";
import { UnattendedRun } from "../src/session/batch/unattended.ts";
import { execute } from "../src/session/commands/table.ts";
import { Session } from "../src/session/session.ts";
import { type Benchmark, medianOf, seconds } from "./measure.ts";

const TRIALS = 3;
const NOBODY = { isDone: true, nextLine: async (): Promise<undefined> => undefined };

const SIMPLE = `
DCL T[8];
FOR I = 1 THRU 300 DO FOR J = 1 THRU 10000 DO BEGIN
  A = J + 1; B = A * 0.5; IF B GT 100 THEN C = C + 1 ELSE C = 0; T[3] = C;
END;
END`;

const CALLS = `
FUNCT FIB (K); DCL N; N = K; IF N LT 2 THEN FIB = N ELSE FIB = FIB (N - 1) + FIB (N - 2); END;
A = FIB (27);
END`;

const [PASSES, ROUNDS, PATTERNS] = [25, 10_000, 4];

/** Every vector is a statement of its own, changes inputs of all four gates, and is compared. */
const VECTORS = `
FORCE VF1 5, RNG2; FORCE E1 3.5; FORCE E0 0.2; SET S1 2.4; SET S0 0.5;
SET D 110 110 0 011 011; SET M 001 001 0 100 100;
FOR I = 1 THRU ${PASSES} DO FOR J = 1 THRU ${ROUNDS} DO BEGIN
  SET F 110 011 0 100 110; SET F 101 110 0 101 100; SET F 001 101 0 011 101; SET F 011 001 0 110 011;
END;
END`;

/** Every other vector clocks a counter, whose outputs change its supply current. */
const CLOCKED = `
FORCE VF1 5, RNG2; FORCE E1 3.5; FORCE E0 0.2; SET D 1111111011; SET F 1000001011;
FOR I = 1 THRU ${2 * PASSES} DO FOR J = 1 THRU ${ROUNDS} DO BEGIN SET F 11; SET F 10; END;
END`;

/** Millions a second of the statements run, or of a given count. */
function rate(text: string, count?: number, dut = "7400"): Promise<number> {
  return medianOf(TRIALS, async () => {
    const session = new Session();
    await session.select("sentry");
    await execute(session, `dut ${dut}`);
    const run = new UnattendedRun(session, rawText("bench.fac", text));
    let statements = 0;
    const time = await seconds(async () => {
      const result = await run.finish(NOBODY, {});
      if (!result.finished || result.verdict !== "passed")
        throw new Error("the benchmark's program did not pass");
      statements = result.statements;
    });
    session.close();
    return (count ?? statements) / time / 1e6;
  });
}

function compileTime(lines: number): Promise<number> {
  const body = Array.from({ length: lines }, (_, at) =>
    at % 2 ? `SET F ${at.toString(2)};` : `L${at}: A = (A + ${at}) * B;`,
  );
  const source = sourceFromText("bench.fac", `${body.join("\n")}\nEND`);
  return medianOf(TRIALS, () => seconds(() => compileWithDisk(source, new Map())));
}

const benchmark: Benchmark = async () => {
  const [large, usual] = [await compileTime(50_000), await compileTime(5000)];
  return [
    { name: "simple FACTOR statements", value: await rate(SIMPLE), unit: "million/s", atLeast: 10 },
    { name: "statements of a recursive function", value: await rate(CALLS), unit: "million/s" },
    {
      name: "functional vectors on a 7400",
      value: await rate(VECTORS, PASSES * ROUNDS * PATTERNS),
      unit: "million/s",
      atLeast: 1,
    },
    {
      name: "the same with a trip enabled",
      value: await rate(`ENABLE TRIP1 GT 0.1; ${VECTORS}`, PASSES * ROUNDS * PATTERNS),
      unit: "million/s",
      atLeast: 1,
    },
    {
      name: "functional vectors on a 74161",
      value: await rate(CLOCKED, PASSES * ROUNDS * PATTERNS, "74161"),
      unit: "million/s",
      atLeast: 1,
    },
    { name: "compiling 5,000 lines", value: usual * 1000, unit: "ms" },
    { name: "compiling ten times as many", value: large / usual, unit: "times as long", atMost: 20 },
  ];
};

export default benchmark;
