import { describe, expect, test } from "vitest";
import { SECOND } from "../../../src/core/clock.ts";
import { numbers, run, terminalError } from "../../machines/sentry/support.ts";

describe("expressions", () => {
  test.each([
    ["2 + 3*4 - 6/2", 11],
    ["20 - 5 - 3", 12],
    ["NEG 2*3 + -1", -7],
    ["2*(3 - (8 - 2)/3)", 2],
    ["(1 LT 2) + (2 LEQ 2) + (2 LE 1) + (3 GE 4) + (3 GT 2) + (1 NEQ 1) + (1 EQ 1)", 4],
    ["1 + 1 EQ 2", 1],
    ["12 OR 3 EOR 5", 10],
    ["1 OR 6 AND 4", 5],
    ["NOT 5", -6],
    ["NOT 1 EQ 2 AND 7", 7],
    ["5.9 AND 37777777B", 5],
    ["65536 + 1 - 65536", 0],
    ["1/0", 9.223e18],
  ])("%s is %d", async (text, value) => expect(await numbers(`X = ${text}; WRITE X;`)).toEqual([value]));

  test("IF tests the lowest bit, and = is EQ there", async () => {
    const tried = ["2", "3", "NOT 1", "NOT 0", "4 = 4"].map(
      (condition) => `IF ${condition} THEN WRITE 1 ELSE WRITE 0;`,
    );
    expect(await numbers(tried.join(""))).toEqual([0, 1, 0, 1, 1]);
  });

  test("only eight characters of a name count, in either case", async () => {
    expect(await numbers("thresholdLow = 4; WRITE THRESHOLDHIGH;")).toEqual([4]);
  });
});

describe("blocks and declarations", () => {
  test("a block's variables hide outer ones and start at zero each time; undeclared ones outlive it", async () => {
    const text =
      "DCL P/5/; FOR I = 1 THRU 2 DO BLOCK P = P + 1; DCL Q; WRITE P, R; R = 9; DCL R; G = I END; WRITE P, G;";
    expect(await numbers(text)).toEqual([6, 0, 7, 0, 7, 2]);
  });

  test("a DCL after BEGIN belongs to the block around it", async () => {
    expect(await numbers("BLOCK BEGIN DCL K/3/ END; WRITE K END; WRITE K;")).toEqual([3, 0]);
  });

  test("a DCL that runs again keeps its size and assigns its values", async () => {
    const text =
      "N = 2; L: DCL T[N + 0.7]/8/, U[1], S, V/4/; WRITE T[0], T[1], T[2], U[1], S, V; T[1] = 1; T[2] = 1; U[1] = 1; S = 1; V = 1; N = N + 1; IF N LT 4 THEN GOTO L;";
    expect(await numbers(text)).toEqual([2, 8, 0, 0, 0, 4, 2, 8, 0, 1, 1, 4]);
  });

  test("leaving blocks by GOTO gives their arrays back", async () => {
    const text =
      "SUBR S; DCL W[900]; BLOCK DCL Z[900]; GOTO L END END; L: N = N + 1; IF N LT 200 THEN CALL S; WRITE N;";
    expect(await numbers(text)).toEqual([200]);
  });

  test("a label means the nearest block's", async () => {
    expect(await numbers("BLOCK GOTO L; WRITE 1; L: WRITE 2 END; GOTO L; WRITE 3; L: WRITE 4;")).toEqual([
      2, 4,
    ]);
  });

  test("a BLOCK at the start may be block 0, or the first inside it", async () => {
    expect(await numbers("BLOCK DCL A/1/; WRITE A;")).toEqual([1]);
    expect(await numbers("BLOCK DCL A/1/; END; WRITE A;")).toEqual([0]);
  });
});

describe("control", () => {
  test.each([
    ["FOR I = 2 THRU 4 DO WRITE I; WRITE I;", [2, 3, 4, 5]],
    ["FOR I = 1 THRU 0 DO WRITE I;", []],
    ["FOR I = 3 THRU -3 BY -3 DO WRITE I;", [3, 0, -3]],
    ["N = 9; FOR I = 1 THRU N DO BEGIN N = N - 3; WRITE I END;", [1, 2, 3]],
    ["FOR I = 1 THRU 9 BY I DO WRITE I;", [1, 2, 4, 8]],
    ["DCL T[2]; K = 1; FOR T[K] = 1 THRU 2 DO K = 2; WRITE T;", [1, 3]],
    ["I = 2; GOTO IN; FOR I = 1 THRU 3 DO IN: WRITE I;", [2, 3]],
    ["FOR I = 1 THRU 2\n WRITE I;", [1, 2]],
    ["FOR I = 1 THRU 5 DO; WRITE I;", [6]],
    ["IF 0 THEN IF 1 THEN WRITE 1 ELSE WRITE 2; WRITE 3;", [3]],
    ["IF 0 THEN BEGIN WRITE 1; END; ELSE WRITE 2; IF 0 THEN BEGIN END; WRITE 3;", [2, 3]],
    ["IF 1 THEN REM NOTHING ELSE WRITE 1; BEGIN WRITE 2; REM DONE END;", [2]],
  ])("%s", async (text, printed) => expect(await numbers(text)).toEqual(printed));

  test("ELSE IF goes to any depth", async () => {
    const chain = Array.from({ length: 900 }, (_, n) => `IF K EQ ${n} THEN WRITE ${n} ELSE\n`).join("");
    expect(await numbers(`K = 850; ${chain};`)).toEqual([850]);
  });
});

describe("subprograms", () => {
  test("a parameter is worked out again at each use", async () => {
    const text =
      "DCL T[3]/4,5,6/; FUNCT DOT (K, N, TERM); FOR K = 1 THRU N DO DOT = DOT + TERM; END; WRITE DOT (I, 3, T[I]*I), DOT (I, 2, DOT (J, I, 10));";
    expect(await numbers(text)).toEqual([32, 30]);
  });

  test("variables, elements and whole arrays can be handed on and assigned", async () => {
    const text =
      "SUBR SWAP (P, Q); DCL H; H = P; P = Q; Q = H END; SUBR FLIP (V, W); CALL SWAP (V[1], V[V[0]]); CALL SWAP (W, V[2]); WRITE V, W END; DCL T[3]/1,2,3/; X = 7; CALL FLIP (T, X);";
    expect(await numbers(text)).toEqual([3, 7, 1, 2]);
  });

  test("functions recurse, may be used before they are defined, and are 0 unless assigned", async () => {
    const text =
      "WRITE DEPTH (300), NONE (1); FUNCT DEPTH (N); IF N GT 0 THEN DEPTH = 1 + DEPTH (N - 1) END; FUNCT NONE (N); END;";
    expect(await numbers(text)).toEqual([300, 0]);
  });

  test("an inner subprogram sees the variables of the call that it belongs to", async () => {
    const text =
      "SUBR OUT (N); DCL MINE; SUBR IN; WRITE MINE END; MINE = N; IF N GT 1 THEN CALL OUT (N - 1); CALL IN END; CALL OUT (3);";
    expect(await numbers(text)).toEqual([1, 2, 3]);
  });

  test("a function call may stand alone", async () => {
    expect(await numbers("FUNCT PUT (P); P = 4 END; PUT (A); WRITE A;")).toEqual([4]);
  });

  test("a parameter that takes for ever can be stopped by the clock", async () => {
    const text = "FUNCT F (N); K = K + 1; IF K EQ 60 THEN F = N ELSE F = F (N + N) END; A = F (1);";
    expect(await run(text, { time: SECOND / 2 })).toMatchObject({ finished: false, verdict: "passed" });
  });
});

describe("terminal errors", () => {
  test.each([
    ["T[1] = 2; DCL T[3];", 50],
    ["WRITE U[1];", 50],
    ["DCL T[0.5];", 50],
    ["SUBR S (P); END; CALL S;", 51],
    ["FUNCT F (P); END; A = F (1, 2);", 51],
    ["SUBR S (P); P = 1 END; CALL S (A + 1);", 51],
    ["SUBR S (P); P[1] = 1 END; CALL S (A);", 51],
    ["DCL T[2]; SUBR S (P); A = P END; CALL S (T);", 51],
    ["DCL T[2]; A = T[-0.5];", 52],
    ["DCL T[2]; A = T[3];", 52],
    ["DCL T[2]; T[0] = 1;", 52],
    ["DCL T[2]; SUBR S (P); P = 1 END; CALL S (T[1E9]);", 52],
    ["DCL T[1E15];", 54],
    ["SUBR S; CALL S END; CALL S;", 54],
    ["FUNCT F (N); F = F (N + 1) END; A = F (0);", 54],
    ["DCL T[2]/1,2,3/;", 57],
    ["FOR I = -1 THRU 5 BY -1 DO;", 59],
    ["FOR I = 9 THRU 1 BY 3 DO;", 59],
    ["S = 1; FOR I = 1 THRU 9 BY S DO S = 0;", 59],
  ])("%s is %d", async (text, number) => expect(await terminalError(text)).toBe(number));

  test("endless recursion stops at its call, at the same moment whether it is run or stepped", async () => {
    const text = "A = 1;\nSUBR S;\nCALL S;\nEND;\nCALL S;";
    const [straight, stepped] = [await run(text), await run(text, { do: ["step 5000"] })];
    expect(straight.output).toBe("TERMINAL ERROR 54 AT STATEMENT 2\n");
    expect([stepped.statements, stepped.time]).toEqual([straight.statements, straight.time]);
    expect((await run(`B = 1; ${text}`)).diagnostics).toMatchObject([{ line: 3, code: "54" }]);
  });

  test("one names its statement on the paper, and its place and cause in the diagnostic", async () => {
    const { output, diagnostics } = await run(
      "REM NOT COUNTED;\nDCL T[2]; A = 1;\n  IF A THEN T[A + 2] = 0;",
    );
    expect(output).toBe("TERMINAL ERROR 52 AT STATEMENT 4\n");
    expect(diagnostics).toMatchObject([
      { line: 3, column: 13, code: "52", explanation: "there is no T[3]: the last is T[2]" },
    ]);
  });
});
