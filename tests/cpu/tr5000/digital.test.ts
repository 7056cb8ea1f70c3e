import { describe, expect, test } from "vitest";
import { nailStates } from "../../../src/machines/tr5000/waveforms.ts";
import { boot } from "../../support/station.ts";
import { board, diskText, printed, programOf, run, runError } from "./support.ts";

/** The steps as the manual tabulates them: a row for each, with a letter for each pin in order of declaration. */
function stateTable({ driver }) {
  const { run } = driver.runner.state;
  const columns = run.program.pins.map((_, pin) =>
    nailStates(run, pin, 99).map((state) => "01X?LHLH"[state]),
  );
  return columns[0].map((_, step) => columns.map((column) => column[step]).join(""));
}

const BUS = "BIDIR N3=1111; N2=1112; N1=1113; N0=1114; GROUP BUS=(N3,N2,N1,N0);";
const GATE = "INPUT A=1; B=2; OUTPUT Y=3; GROUP AB=(A,B);";
const NAND = { dut: "7400" };

describe("the manual's tables", () => {
  test("of drive states", async () => {
    const block = "BLOCK T; { DH(*); DL(STROBE);;;; DG(BUS=10); DX(BUS); };";
    const result = await run(`INPUT STROBE=1234; ${BUS} OUTPUT READY=1024; ${block}`, "T;");
    expect(stateTable(result)).toEqual([
      "11111X",
      "01111X",
      "01111X",
      "01111X",
      "01111X",
      "01010X",
      "0XXXXX",
    ]);
  });

  test("of sense states", async () => {
    const block =
      "BLOCK T; { DL(*) DH(N0); DH(K); DL(K) DX(BUS); DH(K) SG(BUS=5); DL(K); DH(K) SH(*) SL(N3,1113); DX(K); };";
    const result = await run(`INPUT K=1024; ${BUS} ${block}`, "T;");
    expect(stateTable(result)).toEqual(["00001", "10001", "0XXXX", "1LHLH", "0XXXX", "1LHLH", "XXXXX"]);
  });

  test("of LOADTABLE, whose pointer stops at either end", async () => {
    const pins = [7, 6, 5, 4, 3, 2, 1, 0].map((bit) => `P${bit}`);
    const declarations = `OUTPUT ${pins.map((pin, at) => `${pin}=${at + 1};`).join(" ")} VAR F:BINARYFILE;
      TABLE D:4 { SH(${pins}); }; BLOCK T; { LOOP 5 { D+; }; D; LOOP 5 { D-; }; };`;
    const result = await run(
      declarations,
      "OPEN(F,'d.bin','w'); WRITE(F,0H79706F43,0); LOADTABLE(D,'d.bin'); USETABLE(D); T;",
    );
    const rows = ["LHLLLLHH", "LHHLHHHH", "LHHHLLLL", "LHHHHLLH"];
    expect(stateTable(result)).toEqual([0, 1, 2, 3, 3, 3, 3, 2, 1, 0, 0].map((step) => rows[step]));
  });
});

describe("flags", () => {
  test.each([
    ["DL(A) SH(Y);", "", "000", "passed"],
    ["DL(A) SL(Y);", "", "100", "failed"],
    ["DL(A) SL(Y) FLAGFAIL(1);", "", "010", "passed"],
    ["DL(A) SL(Y) JF L; SL(Y) FLAGFAIL(1); L: SL(Y) FLAGFAIL(2);", "", "001", "passed"],
    ["DL(A) SL(Y) JP L; SL(Y) FLAGFAIL(1); L:", "", "010", "passed"],
    ["DL(A) SH(Y) JP L; SL(Y); L:", "", "000", "passed"],
    ["DL(A) SL(Y) FLAGFAIL(2) JF L; SL(Y); L:", "", "001", "passed"],
    ["DL(A) SL(Y) SX(Y);", "", "000", "passed"],
    ["DL(A) SL(Y); SL(Y) FLAGFAIL(1); SL(Y) FLAGFAIL(2);", "FAILCLR(0,2,77);", "010", "passed"],
    ["DL(A) SL(Y); SL(Y) FLAGFAIL(1);", "FAILCLR;", "000", "passed"],
    [";", "FLAGTESTFAIL; FAILCLR;", "000", "failed"],
    [";", "FLAGTESTFAIL(UNDECLARED);", "000", "failed"],
  ])("%s %s", async (steps, after, flags, verdict) => {
    const result = await run(
      `${GATE} BLOCK T; { ${steps} };`,
      `T; ${after} WRITE(FAIL(0),FAIL(1),!PASS(2));`,
      NAND,
    );
    expect([result.output, result.verdict]).toEqual([flags, verdict]);
  });
});

describe("loops", () => {
  // A 7474 that divides by two: Q is high after the first clock, low after the second.
  const dut = board("X1 1 6 3 4 5 6 0 8 9 10 11 12 13 14 7474");
  const loop = (text, sense) => `INPUT CLEAR=1; K=3; SET=4; OUTPUT Q=5;
    BLOCK T; { DH(SET) DL(CLEAR,K); DH(CLEAR); ${text} { DH(K) ${sense}; DL(K); }; };`;

  test.each([
    ["LOOP 5", "SH(Q) FLAGFAIL(1)", 5, "01"],
    ["FL 5", "SH(Q) FLAGFAIL(1)", 2, "01"],
    ["FL 5", "SH(Q) JF L; L: DH(K)", 3, "00"],
    ["FL 5", "SH(K)", 5, "00"],
    ["FLM 5", "SL(Q) FLAGFAIL(1)", 2, "00"],
    ["FLM 5", "SL(Q)", 2, "00"],
    ["FLM 5", "SL(K)", 5, "10"],
    ["FLM 1", "SL(Q) FLAGFAIL(1)", 1, "01"],
  ])("%s with %s", async (text, sense, pairs, flags) => {
    const { output, driver } = await run(loop(text, sense), "T; WRITE(FAIL(0),FAIL(1));", { dut });
    expect([output, driver.read("STEPS")]).toEqual([flags, 2 + 2 * pairs]);
  });

  test("an FLM keeps a flag that was set before it", async () => {
    const declarations = loop("SH(Q) FLAGFAIL(1); FLM 5", "SL(Q) FLAGFAIL(1)");
    expect(await printed(declarations, "T; WRITE(FAIL(1));", { dut })).toBe("1");
  });

  test("the passes that an FLM discards do not end the FL around it", async () => {
    const { verdict, driver } = await run(`${loop("FL 3 { FLM 5", "SL(Q)")} };`, "T;", { dut });
    expect([verdict, driver.read("STEPS")]).toEqual(["passed", 2 + 3 * 4]);
  });

  test("an empty loop ends at once", async () => {
    expect((await run("BLOCK T; { LOOP 2000000000 { L: }; };", "T;")).statements).toBe(2);
  });
});

describe("nails", () => {
  test("drives last across blocks and sub-blocks; senses last one step", async () => {
    const blocks = "BLOCKSUB S; { DH(B); }; BLOCK ONE; { DH(A) DL(B) SH(Y); S; }; BLOCK TWO; { SL(Y); };";
    const result = await run(GATE + blocks, "ONE; TWO;", NAND);
    expect([result.verdict, stateTable(result)]).toEqual(["passed", ["10H", "11X", "11L"]]);
  });

  test("an open relay parts both driver and sensor from the nail", async () => {
    const blocks = "BLOCK T; { DL(A) DH(B) SH(Y) FLAGFAIL(1); SL(Y) FLAGFAIL(2); };";
    const show = "T; WRITE(FAIL(1),FAIL(2),' '); FAILCLR;";
    expect(await printed(GATE + blocks, `KDOFF(A); ${show} KDON(1); ${show} KDOFF(Y); ${show}`, NAND)).toBe(
      "10 01 11",
    );
  });

  test("a pin in quotes is a package pin of the PART", async () => {
    const dut = board(
      "XU1 1 2 3 4 5 6 0 8 9 10 11 12 13 14 7400",
      "XU2 21 22 23 24 25 26 0 28 29 30 31 32 33 14 7408",
    );
    const result = await run(
      "PART U2; INPUT A=' 1 '; B='1B'; OUTPUT Y='3'; BLOCK T; { DH(*) SH(Y,23); };",
      "T;",
      { dut },
    );
    expect(result.verdict).toBe("passed");
  });

  test("a chip put in after the load is the one tested", async () => {
    expect(
      (await run(`${GATE} BLOCK T; { DH(*) SH(Y); };`, "T;", { do: ["step 1", "dut 7408"] })).verdict,
    ).toBe("passed");
  });

  test.each([
    ["INPUT A=99;\nBLOCK T; { DH(A); };", "3: unknown nail 99 (A): nothing of 7400 is on it"],
    ["OUTPUT Y='Z9';\nBLOCK T; { SL(Y); };", "3: unknown nail for Y='Z9': a 7400 has no pin 'Z9'"],
    [
      "INPUT A=1; TABLE D:1; { DH(A); };\nBLOCK T; { D+; };",
      "3: D is referenced before any USETABLE or RESULTTABLE of it",
    ],
  ])("%j is a run-time error", async (declarations, wanted) => {
    expect(await runError(declarations, "T;", NAND)).toBe(wanted);
  });

  test("every step is a statement to the debugger, and the drivers go off at the end", async () => {
    const driver = await boot("tr5000");
    await driver.do("dut 7400");
    driver.load("t.tri", programOf(`${GATE} BLOCK T; {\nDL(A);;\nDH(A,B); };`, "T;\nUDLY(1);"));
    const seen = [];
    for (let step = 0; step < 5; step++) {
      await driver.do("step");
      seen.push([driver.read("LINE"), driver.read("Y") > 2, driver.read("A") > 4]);
    }
    expect(seen).toEqual([
      [3, false, false],
      [3, true, false],
      [4, true, false],
      [6, false, true],
      [0, false, false],
    ]);
  });
});

describe("tables", () => {
  const TABLES = `${GATE} VAR X:BYTE[2]; TABLE IN:2; { DH(A,B); }; TABLE OUT:1; { SH(Y); }; TABLEPTR LATE=IN;`;

  test("RESULTTABLE captures without failing, and SAVETABLE writes a file or an array", async () => {
    const main = `X[1]=0B00011011; X[2]=0HF0; LOADTABLE(LATE,X); USETABLE(IN); RESULTTABLE(OUT); T;
      SAVETABLE(OUT,' out.bin'); SAVETABLE(OUT,X); WRITE(X[1],' ',X[2],' ',SAVEBYTE(IN,1));`;
    const result = await run(`${TABLES} BLOCK T; { LOOP 8 { IN+; OUT+; }; };`, main, NAND);
    expect([result.verdict, result.output, diskText(result, "OUT.BIN")]).toEqual([
      "passed",
      "227 240 240",
      "\xe3",
    ]);
  });

  test("each pointer has its own place, from an offset", async () => {
    const main = "LOADBYTE(IN,0,0B00011011); LOADBYTE(IN,1,1); USETABLE(IN,1); USETABLE(LATE,99); T;";
    const result = await run(`${TABLES} BLOCK T; { IN+; LATE-; IN+; LATE; };`, main);
    expect(stateTable(result)).toEqual(["01X", "01X", "10X", "00X"]);
  });

  test("a step's bits run on across bytes", async () => {
    const declarations = "INPUT A=1; B=2; C=3; TABLE D:2; { DH(A,B,C); }; BLOCK T; { LOOP 6 { D+; }; };";
    const result = await run(
      declarations,
      "LOADBYTE(D,0,0B00000101); LOADBYTE(D,1,0B00111001); USETABLE(D); T;",
    );
    expect(stateTable(result)).toEqual(["000", "001", "010", "011", "100", "100"]);
  });

  test("the last step of a table of 64 MiB can be reached", async () => {
    const declarations = "INPUT A=1; TABLE D:0H4000000; { DH(A); }; BLOCK T; { D-; D; };";
    const result = await run(declarations, "LOADBYTE(D,0H3FFFFFF,1); USETABLE(D,0H7FFFFFFF); T;");
    expect(stateTable(result)).toEqual(["1", "0"]);
  });

  test("a missing file is a run-time error", async () => {
    expect(await runError(TABLES, "LOADTABLE(IN,'c:\\none.bin');")).toBe(
      "3: there is no file NONE.BIN on the disk",
    );
  });
});

test("a group takes the low bits of a value that is too wide, with a warning", async () => {
  const declarations = "BIDIR P=1; Q=2; GROUP G=(P,Q); BLOCK T; { DG(G=0HFE) SH(P) SL(Q); SG(G=6); };";
  const { verdict, driver } = await run(declarations, "T;");
  expect(verdict).toBe("passed");
  expect(driver.notices.join()).toMatch(/254 is too wide for G.*6 is too wide for G/s);
});

test("every nail that a netlist can have can be driven and measured", async () => {
  const main = "T; MR(PART='R1',EXPECT='1K',HLIM=1,LLIM=1,MODE=0,HIN=65535,LON=10000);";
  const dut = board("R1 10000 65535 1k");
  expect((await run("BLOCK T; { DH(65535) SH(10000); };", main, { dut })).verdict).toBe("passed");
});

test.each([
  ["900ns", "passed"],
  ["1100ns", "failed"],
])("an output that is slow by %s has %s when its step ends", async (delay, verdict) => {
  const declarations = "BLOCK B; { DL(1); DH(1); ; DL(1) SH(2); DH(1) SL(2); };";
  const result = await run(declarations, "B;", { dut: "7404", do: [`fault pin 2 slow ${delay}`] });
  expect(result.verdict).toBe(verdict);
});
