import { describe, expect, test } from "vitest";
import { oneSnap, runJob } from "../../support/indac.ts";

/** Runs statements, and returns the value of a variable. */
async function valueAfter(process, name, options = {}) {
  const { driver, output } = await runJob(oneSnap(process, options));
  expect(output).toBe("");
  return driver.read(name);
}

describe("arithmetic", () => {
  test.each([
    ["3 ^ 2 * 4 / 3 + 1", 13],
    ["2 ^ (1 + 2 * 2) - 2 - 10", 20],
    ["2 ^ 3 ^ 2", 64],
    ["-3 ^ 2", -9],
    ["-7 / 2", -3],
    ["5 * -2 - -(-1)", -11],
    ["2047 + 1", -2048],
    ["100 * 100", 1808],
    ["-2048", -2048],
    ["2 ^ -1", 0],
    ["'7777", -1],
    ["'1234 AND '0770", 0o230],
    ["'0001 OR '0006 AND NOT '0002", 5],
    ["('0001 OR '0006) AND NOT ('0002 OR 1)", 4],
    ["-7.9", -7],
    ["0.1 * 100.0", 10],
  ])("LET I = %s gives %d", async (text, value) =>
    expect(await valueAfter(`LET I = ${text}`, "I")).toBe(value),
  );

  test.each([
    ["7 / 2", 3],
    ["1.5 ^ 2 + .25", 2.5],
    ["2.0 ^ (-2)", 0.25],
    ["12E-05 * 1E5", 12],
    ["SQRT(SQRT(81.))", 3],
    ["4.0 * ATAN(1.0)", Math.PI],
    ["SIN(0.5) ^ 2 + COS(0.5) ^ 2", 1],
    ["LOG(EXP(2.0))", 2],
    ["8388608. + 1.0 - 8388608.", 2],
  ])("LET A = %s gives %d", async (text, value) =>
    expect(await valueAfter(`LET A = ${text}`, "A")).toBeCloseTo(value, 5),
  );

  test("a real is an exponent and a two's complement fraction, in field 1", async () => {
    const { driver } = await runJob(oneSnap("LET B = -A", { job: ".STORAGE A/3.0/,B" }));
    const words = ["11023", "11024", "11025", "11026", "11027", "11030"].map((address) =>
      driver.read(address),
    );
    expect(words).toEqual([2, 0o3000, 0, 2, 0o5000, 0]);
  });
});

describe("control", () => {
  test.each([
    ["GR", "001"],
    ["GE", "011"],
    ["EQ", "010"],
    ["NE", "101"],
    ["LE", "110"],
    ["LS", "100"],
  ])("%s", async (relation, truths) => {
    for (const [left, right] of [
      ["I * 2000", "0"],
      ["A", "0.0"],
    ]) {
      const process = `FOR I = -1 TO 1; LET A = I; LET IT = 1; IF ${left} ${relation} ${right} THEN GOTO 1; LET IT = 0; 1 SEND (TTY,#3) IT; NEXT I`;
      expect((await runJob(oneSnap(process, { snap: "#3 .FORMAT (R2.0,$)" }))).output).toBe(truths);
    }
  });

  test.each([
    [-1, 9],
    [0, 9],
    [1, 10],
    [2, 20],
    [3, 9],
  ])("a computed GOTO on %d", async (index, value) => {
    const process = `LET I = ${index}; IF I AND 0 EQ 0 THEN GOTO (1,2),I; LET IV = 9; EXIT; 1 LET IV = 10; EXIT; 2 LET IV = 20`;
    expect(await valueAfter(process, "IV")).toBe(value);
  });

  test.each([
    ["1 TO 12 STEP 3", 4],
    ["5 TO 1", 1],
    ["5 TO 1 STEP -2", 3],
    ["2040 TO 2047", 8],
    ["IL(1) TO IL(2) STEP IL(1)", 5],
  ])("FOR I = %s makes %d passes", async (range, passes) => {
    const options = { job: ".STORAGE IL(1,2)/2,10/" };
    expect(await valueAfter(`FOR I = ${range}; LET IN = IN + 1; NEXT I`, "IN", options)).toBe(passes);
  });

  test("internal subroutines nest", async () => {
    const process = "DO 1; DO 1; EXIT; 1 DO 2; LET I = I * 10; RETURN; 2 LET I = I + 1; RETURN";
    expect(await valueAfter(process, "I")).toBe(110);
  });

  test("an external subroutine gets arrays, elements and constants by reference", async () => {
    const after =
      ".SUBROUTINE FILL (V,IFROM,IHOW); .PROCESS; LET IA = IFROM; FOR I = 1 TO 2; GOTO (1),IHOW; RETURN FILL; 1 LET V(I) = IA + I; NEXT I";
    const { driver } = await runJob(oneSnap("DO FILL (A(2),IB,1)", { job: ".STORAGE A(1,4),IB/7/", after }));
    expect([1, 2, 3, 4].map((index) => driver.read(`A(${index})`))).toEqual([0, 8, 9, 0]);
  });
});

describe("storage", () => {
  const job = ".STORAGE IA(1,3)/2(7),'11/,IB(1,3)/-4/,R(1,2)/1.5,-2E1/";
  const sent = async (process) =>
    (await runJob(oneSnap(process, { job, snap: "#3 .FORMAT (9(F4.0))" }))).output;

  test("presets fill from the start, and the rest is zero", async () => {
    expect(await sent("SEND (TTY,#3) IA,IB,R")).toBe("+ 7+ 7+ 9- 4+ 0+ 0+ 2-20\n");
  });

  test("a window and an overrun reach the next array", async () => {
    expect(await sent("LET I = 5; LET IA(I) = 1; LET I = 3; SEND (TTY,#3) IA(I)*3,IA(2)*2")).toBe(
      "+ 9- 4+ 1+ 7+ 9\n",
    );
  });
});

describe("appendix F", () => {
  const job = ".EQUIPMENT; ^*FILE; ^#9 1; ^*DAC; ^CHAN (1) OUT; .STORAGE IV(1,200)";
  const after = ".SUBROUTINE S; .PROCESS; DO T; .SUBROUTINE T; .PROCESS";

  test.each([
    ["41", "SEND (FILE) I,IA"],
    ["42", "SEND (FILE,#9) I"],
    ["43", "GET (FILE,#9) A,IA"],
    ["44", "GET (CLOCK) A"],
    ["44", "GET (PRIORITY) A"],
    ["45", "SEND (TTY,#3) A"],
    ["46", "GET (TTY) A"],
    ["59", "LET I = -1; LET IA = IV(I)"],
    ["59", "LET I = -1; GET (KEYS) IV(I)"],
    ["60", "FOR I = 1 TO 250; LET IV(I) = 7; NEXT I"],
    ["61", "DO S"],
    ["61", "1 DO 1"],
    ["61", "RETURN"],
    ["62", `LET A = ${"B + (".repeat(50)}B${")".repeat(50)}`],
    ["99", "LET I = 1 / I"],
    ["99", "LET A = SQRT(-1.0)"],
    ["99", "LET A = LOG(A)"],
    ["99", "LET A = 1E99 ^ 4"],
    ["99", "SEND (DAC) OUT"],
    ["99", "SEND (FILE,#9) I,IV"],
  ])("error %s: %s", async (code, process) => {
    const { output, verdict, diagnostics } = await runJob(
      oneSnap(process, { job, snap: "#3 .FORMAT (O)", after }),
    );
    expect(output).toMatch(
      new RegExp(`^ERROR ${code} #3\\+\\d+${code === "99" ? " PC \\d{4} AC \\d{4}" : ""}\n$`),
    );
    expect([verdict, diagnostics[0].code]).toEqual(["error", code]);
  });

  test("an error aborts its SNAP, names its line, and the job goes on", async () => {
    const text = `#1 .PHASE; .ACTION; DO SNAP #2 PRIORITY 1; DO SNAP #3 PRIORITY 1
      #2 .SNAP; .PROCESS; GET (KEYS) A; LET I = 1; #3 .SNAP; .PROCESS; SEND (TTY) I; .END`;
    const { output, diagnostics } = await runJob(text);
    expect(output).toBe("ERROR 44 #2+2\n+0.000000E+0000\n");
    expect(diagnostics).toMatchObject([{ line: 7, period: "#2+2" }]);
  });

  test("error 62: a full process queue", async () => {
    const { output } = await runJob(oneSnap("1 DO SNAP #3 PRIORITY 1; GOTO 1", { after: "#3 .SNAP" }));
    expect(output).toBe("ERROR 62 #2+2\n");
  });
});
