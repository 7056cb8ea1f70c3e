import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { sourceFromText } from "../../../src/core/source.ts";
import { Tester } from "../../../src/cpu/tr5000/tester.ts";
import { compile } from "../../../src/langs/tri/compiler.ts";
import { definition } from "../../../src/machines/tr5000/index.ts";
import { generateTest } from "../../../src/monitors/tr5000/generator/generate.ts";
import { board, run, sample } from "../../cpu/tr5000/support.ts";
import { loaded } from "../../io/bench/fixture.ts";
import { boot, folderWith, station } from "../../support/station.ts";

function generated(cards) {
  const work = generateTest(loaded(cards).board);
  let turn = work.next();
  while (!turn.done) turn = work.next();
  const { program, diagnostics } = compile(sourceFromText("t.tri", turn.value.text));
  expect(diagnostics).toEqual([]);
  /** The rows that fail when the program meets another board, or this one with a fault. */
  const failures = (other = cards, ...faults) => {
    const state = definition.powerOn(new Map());
    const tester = new Tester(state);
    tester.bench.connect(loaded(other).board);
    tester.bench.setFaults(Object.freeze(faults));
    tester.begin(program);
    while (tester.run(1e6, 1e15) !== "ended");
    expect(state.run.error).toBeNull();
    return state.run.report.results.filter(({ failed }) => failed);
  };
  return { ...turn.value, failures };
}

/** Each part that the notes do not excuse must fail, by name, for each of its faults. Returns how many there are. */
function checkEveryFault(cards) {
  const { notes, failures } = generated(cards);
  expect(failures()).toEqual([]);
  const { parts } = loaded(cards).board;
  const tested = parts.filter(
    ({ name, kind }) => kind !== "V" && !notes.some((note) => note.startsWith(`${name}:`)),
  );
  for (const each of tested) {
    const values = "RCL".includes(each.kind)
      ? [0.7, 1.3].map((factor) => ({ kind: "value", value: each.value * factor }))
      : [];
    for (const fault of [{ kind: "open" }, { kind: "short" }, ...values]) {
      const names = failures(cards, { ...fault, part: parts.indexOf(each) }).flatMap(({ part }) =>
        part.split(/\|\||-/),
      );
      expect(names, JSON.stringify(fault)).toContain(each.name);
    }
  }
  return tested.length;
}

const cardsOf = (name) => sample(name).split("\n").slice(1);

test.each([
  ["panel.cir", cardsOf("panel.cir"), 16],
  ["thermo.cir", cardsOf("thermo.cir"), 14],
  ["a tank and a snubber", ["L1 a b 1m", "C1 a b 10n", "R1 a b 47k", "R2 b c 10", "C2 c a 100n Rser=0.1"], 5],
  ["a bridge rectifier", ["D1 a p D", "D2 b p D", "D3 0 a D", "D4 0 b D", "C1 p 0 470u", "R1 p 0 2k2"], 6],
  [
    "transistors of each kind",
    ["Q1 a b c PNP", "M1 a d c PM", "J1 e f c NJF", "R1 b d 10k", ".model PM VDMOS(pchan VTO=-2 KP=2)"],
    4,
  ],
])("the test of %s passes it, and names each fault", (_, cards, count) => {
  expect(checkEveryFault(cards)).toBe(count);
});

const anyBoard = fc
  .array(fc.tuple(fc.constantFrom(..."RRRCCLD"), fc.nat(6), fc.integer({ min: 1, max: 6 }), fc.nat(4)), {
    minLength: 2,
    maxLength: 10,
  })
  .map((parts) =>
    parts.map(([kind, from, onward, size], at) => {
      const value = kind === "D" ? "D" : { R: 22, C: 1e-10, L: 1e-6 }[kind] * 10 ** size;
      return `${kind}${at} ${from} ${(from + onward) % 7} ${value}`;
    }),
  );

test("on any board, what is counted as tested is", () => {
  fc.assert(
    fc.property(anyBoard, (cards) => void checkEveryFault(cards)),
    { numRuns: 25 },
  );
});

test("a board whose parts are all within their tolerances passes", () => {
  const property = fc.property(anyBoard, fc.infiniteStream(fc.constantFrom(0.96, 1.04)), (cards, factors) => {
    const varied = cards.map((card) =>
      card.replace(/(?<=^[RCL].* )\S+$/, (value) => value * factors.next().value),
    );
    expect(generated(cards).failures(varied)).toEqual([]);
  });
  fc.assert(property, { numRuns: 100 });
});

test("a short between any two nets is found, rails with many links among them", () => {
  const links = ["a", "b"].flatMap((rail) =>
    Array.from({ length: 7 }, (_, at) => `R${rail}${at} ${rail} ${rail}${at} 10`),
  );
  const cards = [...links, "R1 a b 1k", "L1 c 0 1m", "C1 c d 1n"];
  const { failures } = generated(cards);
  for (const pair of ["a b", "a 0", "a1 b", "a1 a2", "d 0", "c b3"])
    expect(
      failures([...cards, `RSOLDER ${pair} 0.1`]).map(({ part }) => part),
      pair,
    ).toContain("SHORTS");
  expect(failures([...cards, "RSOLDER d b3 0.1"])[0].advice).toMatch(
    /^NAIL \d+ \(B3\) IS SHORTED TO NAIL \d+ \(D\)$/,
  );
});

test("EXPECT is the nominal value and the limits are the tolerance, whatever lies around the part", () => {
  const { text } = generated(["R1 a b 4k99 tol=1", "R2 b c 100", "R3 c a 100", "C1 a 0 4.7u tol=20"]);
  expect(text).toContain("MR(PART='R1',EXPECT='4.99K',HLIM=1,LLIM=1,MODE=0,HIN=1,LON=2,G1=3);");
  expect(text).toContain("MC(PART='C1',EXPECT='4.7u',HLIM=20,LLIM=20,");
});

test("what cannot be seen is listed with its reason, and is not counted", () => {
  const cards = [
    "C1 1 0 10u",
    "C2 1 0 100n",
    "R1 1 2 0",
    "R2 1 2 1k",
    "R3 2 mid 1k",
    "R4 mid 3 1k",
    "U1 __U1",
  ];
  const { text, notes, coverage } = generated(cards);
  expect(text).toContain("// C1 and C2 are in parallel, and are tested as one.");
  expect(text).toContain("PART='C1||C2',EXPECT='10.1u'");
  expect(text).toContain("PART='R3+R4',EXPECT='2K'");
  expect(notes).toEqual([
    "C2: it is in parallel with C1, so an open and a wrong value would pass",
    expect.stringMatching(/^R2: it cannot be isolated/),
    expect.stringMatching(/^R3: MID has no nail/),
    expect.stringMatching(/^R4: MID has no nail/),
    "U1: the schematic gives it no model",
    expect.stringContaining(".nail *"),
  ]);
  expect(coverage).toBe("Coverage: 2 of 7 parts tested (28%)");
  expect(text.trimEnd().endsWith(coverage)).toBe(true);
});

test("a MOSFET whose threshold is wrong fails", () => {
  const cards = (volts) => ["M1 d g s FET", `.model FET VDMOS(VTO=${volts} KP=2)`];
  const { failures } = generated(cards(2));
  expect([1.2, 2.8].map((volts) => failures(cards(volts)).map(({ part }) => part))).toEqual([
    expect.arrayContaining(["M1-OFF"]),
    ["M1-ON"],
  ]);
});

test("a capacitor too small for EXPECT to spell is listed, and fails no good board", () => {
  const { notes, failures } = generated(["C1 a b 0.5f"]);
  expect([notes, failures()]).toEqual([["C1: its value is outside the meter's range"], []]);
});

test("names that would end a string or a comment do not", () => {
  expect(generated(["R'1\\ a*/ b//' 1k", "Rµ a*/ 0 1k"]).failures()).toEqual([]);
});

const TRIANGLE = ["R1 1 2 10k", "R2 2 3 1k", "R3 3 1 1k", "D1 3 4 D", "R4 4 5 1k", "R5 4 5 1k"];
const LIMITS = "HLIM=5,LLIM=5,MODE=0";

test.each([
  [
    `MR(PART='R1',EXPECT='10K',${LIMITS},HIN=1,LON=2);`,
    [],
    ["R1 IS GOOD, BUT THE PATH THROUGH R3 AND R2 LIES IN PARALLEL.", "G1=3 CURES IT"],
  ],
  [`MR(PART='R1',EXPECT='10K',${LIMITS},HIN=1,LON=2);`, ["fault R1 value 13k"], []],
  [`MR(PART='R1',EXPECT='22K',${LIMITS},HIN=1,LON=2,G1=3);`, [], []],
  [
    `MR(PART='R4',EXPECT='1K',${LIMITS},HIN=4,LON=5);`,
    [],
    ["R4 IS GOOD, BUT THE PATH THROUGH R5 LIES IN PARALLEL.", "NO GUARD CURES IT"],
  ],
  [
    `MD(PART='D1',BOM='0.7V',EXPECT='0.7V',${LIMITS},HIN=4,LON=3);`,
    [],
    ["D1 PASSES WITH HIN AND LON EXCHANGED"],
  ],
  [`MR(PART='R2',EXPECT='1K',${LIMITS},HIN=2,LON=5);`, [], ["R2 IS ON NAILS 2 AND 3"]],
])("the advice on %s with %j", async (step, commands, advice) => {
  const { report } = await run("", step, { dut: board(...TRIANGLE), do: commands });
  expect(report.slice(2).map((row) => row.trim())).toEqual([...advice, "FAIL"]);
});

test("GENERATE writes afresh what it wrote, but not what has been edited", async () => {
  const driver = await boot("tr5000");
  expect(await driver.type("GENERATE")).toContain("NOTHING IS ON THE FIXTURE");
  expect(await driver.type("GENERATE PANEL MINE")).toContain("MINE IS WRITTEN");
  expect(await driver.type("GENERATE MINE")).toContain("COVERAGE: 16 OF 17");
  expect(await driver.type("RUN MINE")).toContain("\nPASS\n");
  driver.put("MINE", `${Buffer.from(driver.runner.state.disk.get("MINE").bytes)}// mine\n`);
  expect(await driver.type("GENERATE MINE")).toContain("THERE IS A FILE MINE ALREADY");
});

test("from the shell: a library of another computer's is found beside the netlist, and no work is written over", () => {
  const netlist = "* A lamp\n.lib C:\\Users\\me\\Lib\\LAMPS.LIB\nR1 in k 330\nD1 k 0 RED\n.end\n";
  const cwd = folderWith({ "my lamp.net": netlist, "lib/lamps.lib": ".model RED D(IS=1e-20 N=1.8)\n" });
  const generate = (output) => station(["generate", "my lamp.net", "--output", output], { cwd });
  expect(station(["board", "my lamp.net"], { cwd }).stdout).toMatch(/^2 +K +D1 R1$/m);
  for (const _ of [1, 2])
    expect(generate("t.tri")).toMatchObject({ status: 0, stderr: "Coverage: 2 of 2 parts tested (100%)\n" });
  const faulty = station(["run", "t.tri", "--dut", "my lamp.net", "--do", "fault D1 open"], { cwd });
  expect(faulty).toMatchObject({ status: 1, stderr: expect.stringMatching(/MD +D1 .*HIGH/) });
  writeFileSync(join(cwd, "t.tri"), readFileSync(join(cwd, "t.tri"), "utf8").replace("HLIM=5", "HLIM=2"));
  expect(["t.tri", "my lamp.net", "lib/lamps.lib"].map((output) => generate(output).status)).toEqual([
    2, 2, 2,
  ]);
});

test("a maker's model is one part, to the coverage and to a fault", () => {
  const cwd = folderWith({
    "b.cir": ".title KiCad schematic\n.include p.lib\nXD1 a b SIGNAL\nXC1 b 0 CAP\nR1 b c 1k\n.end\n",
    "p.lib":
      ".subckt SIGNAL 1 2\nR1 1 2 5G\nD1 1 2 DM\n.model DM D(IS=4n N=1.9)\n.ends\n" +
      ".subckt CAP 1 2\nRs 1 3 0.005\nL1 3 4 0.5n\nC1 4 2 10u\n.ends\n",
  });
  expect(station(["generate", "b.cir", "--output", "t.tri"], { cwd }).status).toBe(0);
  expect(readFileSync(join(cwd, "t.tri"), "utf8")).toMatch(/3 of 3 parts/i);
  const run = (fault) => station(["run", "t.tri", "--dut", "b.cir", "--do", `fault ${fault}`], { cwd });
  expect(run("none").status).toBe(0);
  for (const fault of ["D1 open", "XD1 short", "XC1 open", "C1 value 7u"])
    expect(run(fault), fault).toMatchObject({
      status: 1,
      stderr: expect.stringContaining(fault.split(" ")[0]),
    });
});

test("the advice calls no open part good, and marks a good one beside a short", () => {
  const cwd = folderWith({
    "b.cir": "ring\nR1 1 2 1k\nR2 2 3 100\nR3 3 1 100\n",
    "one.tri": "PROGRAM P;\nMAIN\nMR(PART='R1',EXPECT='1K',LLIM=5,MODE=0,HIN=1,LON=2);\nEND.\n",
  });
  const report = (test, fault) =>
    station(["run", test, "--dut", "b.cir", "--do", `fault ${fault}`], { cwd }).stderr;
  expect(report("one.tri", "R1 open")).not.toContain("IS GOOD");
  expect(station(["generate", "b.cir", "--output", "t.tri"], { cwd }).status).toBe(0);
  expect(report("t.tri", "R2 short").match(/R\d(?= IS GOOD)/g)).toEqual(["R1", "R3"]);
});

test("GENERATE takes a board by any of its names, and never another in its place", async () => {
  const driver = await boot("tr5000");
  driver.put("MINE", "mine\nR1 1 2 1k\n", ".net");
  await driver.type("DUT THERMO");
  expect(await driver.type("GENERATE LOST.CIR")).toMatch(/no board LOST.CIR/i);
  expect(await driver.type("GENERATE MINE.NET")).toMatch(/1 OF 1 PARTS/);
});
