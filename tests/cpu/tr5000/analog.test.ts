import { expect, test } from "vitest";
import { formatReading, parseQuantity } from "../../../src/cpu/tr5000/quantity.ts";
import { board, printed, run, runError } from "./support.ts";

const VARIABLES = "VAR X:FLOAT; BAD:INTEGER;";
const MODELS = [".model SI D", ".model Z D(BV=5.1 IBV=5m)", ".model N NPN", ".model P PNP"];
const STAR = ["R1 1 2 1k", "R2 1 3 1k", "R3 3 2 1k", "R4 1 4 2k", "R5 4 2 2k"];

test.each([
  [STAR, "MR", "MODE=0", 1 / (1 / 1000 + 1 / 2000 + 1 / 4000)],
  [STAR, "MR", "MODE=1,G3=3", 800],
  [STAR, "MR", "MODE=3,G1=3,G5=4", 1000],
  [["R1 1 2 4"], "MR", "MODE=0,OFFSET=0.5", 3.5],
  [["R1 1 2 10MEG"], "MR", "MODE=0", 1e7],
  [["R1 1 2 10k", "D1 1 2 SI"], "MR", "MODE=0", 1e4],
  [["C1 1 2 1n"], "MR", "MODE=0", 1e9],
  [["C1 1 2 47p", "R1 1 2 1k"], "MC", "MODE=2", 47e-12],
  [["C1 1 2 470u"], "MC", "MODE=3", 470e-6],
  [["C1 1 2 10n", "C2 1 3 10n", "C3 3 2 10n"], "MC", "MODE=0", 15e-9],
  [["C1 1 2 10n", "C2 1 3 10n", "C3 3 2 10n"], "MC", "MODE=0,G1=3", 10e-9],
  [["L1 1 3 22u", "R1 3 2 5"], "ML", "MODE=0", 22e-6],
  [["R1 1 2 0"], "MJ", "MODE=0", 1],
  [["L1 1 2 1m"], "MJ", "MODE=0", 1],
  [["R1 1 2 1k"], "MJ", "MODE=0", 4],
  [["D1 1 2 SI"], "MD", "MODE=0,BOM='0.7V'", 0.025865 * Math.log(0.005 / 1e-14)],
  [["D1 2 1 SI"], "MD", "MODE=0,BOM='0.7V'", 3.2],
  [["D1 2 1 Z"], "MD", "MODE=0,BOM='5.1V'", 5.1],
  [["Q1 3 1 2 N"], "MQ", "MODE=2,BOM='0.7V'", 0.025865 * Math.log(0.001 / 0.51e-16)],
  [["Q1 1 3 2 N"], "MQ", "MODE=3,BOM='1.5V',G1=3", 0.1],
  [["Q1 1 3 2 P"], "MQ", "MODE=4,BOM='1.5V',G1=3", 0.1],
  [["Q1 1 3 2 N"], "MQ", "MODE=3,BOM='1.5V'", 1.5],
])("%j by %s with %s", async (cards, routine, parameters, wanted) => {
  const main = `${routine}(PART='${cards[0].slice(0, 2)}',EXPECT='1',HIN=1,LON=2,MEAS=X,${parameters}); WRITE(X);`;
  const reading = Number(await printed(VARIABLES, main, { dut: board(...cards, ...MODELS) }));
  expect(reading / wanted).toBeCloseTo(1, 2);
});

test.each([
  ["'1K',HLIM=0,LLIM=0", 0],
  ["'800',HLIM=25", 0],
  ["'800',HLIM=24", 1],
  ["'800',LLIM=1", 0],
  ["'1.25K',LLIM=20", 0],
  ["'1.25K',LLIM=19,HLIM=-1", 1],
  ["'1M'", 0],
])("1k against EXPECT=%s gives %d", async (limits, bad) => {
  const statement = `MR(PART='R1',MODE=0,HIN=1,LON=2,EXPECT=${limits});`;
  const dut = board("R1 1 2 1k");
  const [assigned, alone] = [
    await run(VARIABLES, `BAD=${statement} WRITE(BAD);`, { dut }),
    await run("", statement, { dut }),
  ];
  expect([assigned.output, assigned.verdict]).toEqual([String(bad), "passed"]);
  expect(alone.verdict).toBe(bad ? "failed" : "passed");
});

test("DLY comes before each try, and RPT tries again only after a failure", async () => {
  const timeFor = async (value) =>
    (
      await run("", "MR(PART='R1',EXPECT='1K',HLIM=5,MODE=0,HIN=1,LON=2,DLY=99,RPT=2);", {
        dut: board(`R1 1 2 ${value}`),
      })
    ).time;
  expect([await timeFor("1k"), await timeFor("2k")]).toEqual([100_002_000, 300_002_000]);
});

test("MV reads the powered board and the drivers, within its range", async () => {
  const dut = board("V1 1 0 80", "R1 1 2 3k", "R2 2 0 1k", "R3 3 4 1k", "R4 4 0 1k");
  const main = `WRITELN(MV(20,2,'A',0,'G'),' ',MV(-20.0,0,'A',2,'B'),' ',MV(5.0,1,'a',0,'g'),' ',MV(60.0,1,'A',2,'B'));
    UP; X=MV(2.5,O2V,'A',0,'G'); WRITE(X>2.49 && X<2.5, X=MV(2.5,02V,'A',0,'G'));`;
  expect(await printed(`INPUT A=3; OUTPUT O2V=4; ${VARIABLES} BLOCK UP; { DH(A); };`, main, { dut })).toBe(
    "20.0 -20.0 50.0 60.0\n11",
  );
});

test.each([
  ["MR(PART='R1',EXPECT='1K',MODE=0,HIN=1,LON=7);", "3: unknown nail 7: nothing of board.cir is on it"],
  ["MC(PART='R1',EXPECT='1n',MODE=0,HIN=1,LON=2,G4=8);", "3: unknown nail 8: nothing of board.cir is on it"],
  ["MV(1.0,9,'A',1,'B');", "3: unknown nail 9: nothing of board.cir is on it"],
  ["MV(1.0,1,'A',2,'A');", "3: MV's two pins are on the same analog bus, which would short them"],
])("%s is a run-time error", async (main, wanted) => {
  expect(await runError("", main, { dut: board("R1 1 2 1k") })).toBe(wanted);
});

test("quantities are read and written with M for mega", () => {
  const texts = ["33p", "10n", "2.2uF", "5m", " 4.7K ", "4.7k", "1M", "0.7V", "95mV", "-5", "1e3"];
  expect(texts.map(parseQuantity)).toEqual([
    33e-12, 1e-8, 2.2e-6, 0.005, 4700, 4700, 1e6, 0.7, 0.095, -5, 1000,
  ]);
  expect(["", "K", "1KK", "1 2"].map(parseQuantity)).toEqual(Array(4).fill(undefined));
  expect([0, 999.96, 4.7e-9, -0.05, 1e6].map((value) => formatReading(value, "V"))).toEqual([
    "0V",
    "1KV",
    "4.7nV",
    "-50mV",
    "1MV",
  ]);
});
