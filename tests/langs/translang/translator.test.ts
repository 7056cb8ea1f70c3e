import { describe, expect, test } from "vitest";
import { MESSAGES } from "../../../src/langs/translang/messages.ts";
import { program } from "../../cpu/dmachine/support.ts";
import { compileText } from "../../support/station.ts";

const compile = (text) => compileText("dmachine", "test.tl", text);

/** The hexadecimal groups of each word before END. */
async function words(text) {
  const { diagnostics, object } = await compile(program(text));
  expect(diagnostics.filter(({ severity }) => severity === "error")).toEqual([]);
  const lines = new TextDecoder().decode(object()).trim().split("\n");
  return lines.slice(0, -1).map((line) => line.trim().split(/ +/).slice(1).join(" "));
}

describe("words", () => {
  test.each([
    ["6 = SAR", "0A00"],
    ["31 = SAR", "3B00"],
    ["COMP 0 = SAR", "0000"],
    ["COMP 12 = SAR, 14 = SLIT", "A81A"],
    ["COMP 1 = SLIT", "E03B"],
    ["200 = LIT, 4 = SAR", "88C8"],
    ["COMP 2 = LIT", "E0FD"],
    ["0 = AMPCR", "C000"],
    ["COMP 1 = AMPCR", "CFFE"],
    ["HERE. HERE - 1 = AMPCR", "CFFF"],
    ["", "F000 0009 0000 0000 0000"],
    ["SET LC2, MW2, RETN", "F000 007F 0000 0000 1C00"],
    ["IF NOT AOV THEN MW1, CALL ELSE EXEC", "F000 7235 0000 0000 1800"],
    ["MR2, WHEN RMI THEN A2 + 1 L = A1, CSAR", "F000 9C08 C0C1 4000 4C00"],
    ["A1 AAD CTR = BBI, MIR, SAR", "F000 0009 AB14 0F80 8000"],
    ["A3 - AMPCR = AMPCR, BR2, LMAR, INC", "F000 0009 E65E 005A 0000"],
    ["BMAR = CTR", "F000 0009 0F40 0005 0000"],
    ["B10F IC = BAD", "F000 0009 18A0 0800 0000"],
    ["BFFF =", "F000 0009 0C58 0000 0000"],
    ["LIT + 1 =", "F000 0009 0146 0000 0000"],
    ["1 = SAR, A1", "F000 0009 00C0 4000 8000"],
    ["IF LC2", "F000 3809 0000 0000 0000"],
  ])("%s is %s", async (text, groups) => expect(await words(text)).toEqual([groups]));

  test("labels resolve in either direction, and only type I words use nano addresses", async () => {
    const listed = await words("LAST = LIT | MID. STEP | MID = SAR | LAST - 1 = AMPCR | LAST. STEP");
    expect(listed.map((line) => line.slice(0, 4))).toEqual(["E004", "F000", "0100", "C003", "F001"]);
  });

  test("a gating spelled with the letter O may be a label, and is a gating where it is none", async () => {
    expect(await words("BOOT = AMPCR | boot. A1 + BOOT = A2 | BOOT - 1 = LIT | BOTT = AMPCR")).toEqual(
      await words("1 = AMPCR | A1 + B00T = A2 | 0 = LIT | B0TT = AMPCR"),
    );
  });

  test.each([
    ["a2 + bott c = b", "A2 + B0TT C = B"],
    ["A2+B0TTC=B", "A2 + B0TT C = B"],
    ["A1XORB=,IF LC2", "A1 XOR B = , IF LC2"],
    ["\tA1 + B → A2\f", "A1 + B = A2"],
    ["3 -> SAR; 4 -> LIT", "3 = SAR, 4 = LIT"],
    ["MW2; IF COV THEN SKIP", "MW2 IF COV THEN SKIP ELSE STEP"],
    ["A1 = A2 MIR INC MR1 JUMP", "JUMP, MR1, A1 = INC, MIR, A2"],
    ["BEX, A1 = A2", "A1, A2, BEX"],
    ["= B", "0 + 0 = B"],
    ["B + A2 = MAR, BR1", "A2 + B = MAR1"],
    ["A1 OR NOT LIT =", "A1 RIM LIT ="],
    ["A1 AND B110 =", "A1 NIM B001 ="],
    ["WHEN NOT COV THEN INC", "IF NOT COV THEN 0 = INC, STEP ELSE WAIT"],
  ])("%s is the same as %s", async (text, plain) => expect(await words(text)).toEqual(await words(plain)));

  test("comments, blank lines and a bare END make no word of their own", async () => {
    const { diagnostics, listing } = await compile(
      "coment one\n JUMP § \n two $ three\n\nSKIP $ § END\nEND\nCOMENT $",
    );
    expect(diagnostics).toEqual([]);
    expect(listing()).toMatch(/ 0 {2}F000 {2}001B.*\n +1 {2}4000\n$/);
  });
});

const MISTAKES = [
  ["RESET LC1", "setModifier", 7],
  ["SET COV", "setModifier", 5],
  ["NOT JUMP", "afterNot", 5],
  ["IF NOT A1 THEN SKIP", "afterNot", 8],
  ["HELLO THERE", "format", 1],
  ["SKIP, JUMP", "format", 7],
  ["MR1, MW1", "format", 6],
  ["SKIP, IF LST THEN MR1 ELSE JUMP", "format", 28],
  ["WHEN RDC THEN BEX ELSE SKIP", "format", 19],
  ["SAVE. STEP", "format", 1],
  ["COMP = LIT", "typeTwoFormat", 6],
  ["X. X - 2 = AMPCR", "typeTwoFormat", 6],
  ["IF LST THEN SKIP ELSE MR1", "afterElse", 23],
  ["IF THEN SKIP", "afterIf", 4],
  ["IF MST SKIP", "noThen", 8],
  ["IF MST THEN 5 = LIT", "afterThen", 13],
  ["B = A1, IF MST THEN INC", "afterThen", 21],
  ["SET LC1, IF MST THEN MR1", "afterThen", 22],
  ["MIR = A1", "logicFormat", 1],
  ["A1 = A4", "logicFormat", 6],
  ["A1 = B, BEX", "logicFormat", 9],
  ["A1 R L = B", "logicFormat", 6],
  ["A1 + A2 = A3", "ySelect", 6],
  ["A1 + = A3", "ySelect", 6],
  ["A1 + 2 = A3", "ySelect", 6],
  ["B - A1 = A3", "adderOperation", 3],
  ["B + AMPCR = A3", "adderOperation", 1],
  ["A1 + B - 1 = A3", "adderOperation", 8],
  ["A1 MOD B = A3", "adderOperation", 4],
  ["NOT A1 + B = A3", "notCombination", 1],
  ["A1 OAD NOT B = A3", "notCombination", 8],
  ["A1 AAD B0F0 = A3", "notCombination", 8],
  ["NOT A1 OR NOT B = A3", "notCombination", 11],
  ["A1 + B A2", "adderEqualSign", 8],
  ["A1 + B", "adderEqualSign", 8],
  ["B = MAR2, LCTR", "lctrAndMar", 11],
  ["B = LMAR, CTR", "lmarAndCtr", 11],
  ["B = A1 = A2", "delimiter", 8],
  ["A1 * B = A2", "delimiter", 4],
  ["5 LIT", "typeTwoEqualSign", 3],
  ["5 = SAR, 6 = AMPCR", "afterSar", 14],
  ["5 = LIT, JUMP", "afterLit", 10],
  ["5 = AMPCR, 6 = LIT", "typeTwo", 12],
  ["MR1, 5 = LIT", "typeTwo", 6],
  ["32 = SAR", "sarValue", 1],
  ["256 = LIT", "litValue", 1],
  ["5 = A1", "literalAssignment", 5],
  ["A1 = LIT", "literalAssignment", 6],
  ["4096 = AMPCR", "number", 1],
  ["TOOLONG. STEP", "longLabel", 1],
  ["TOOLONG - 1 = AMPCR", "longLabel", 1],
];

describe("errors", () => {
  const found = async (text) => (await compile(text)).diagnostics.map(({ period, line }) => [period, line]);

  test.each(MISTAKES)("%s: %s", async (text, message, column) => {
    expect((await compile(program(text))).diagnostics).toMatchObject([
      { period: MESSAGES[message], line: 1, column },
    ]);
  });

  test("a missing $ or END", async () => {
    for (const text of ["STEP\nEND $", "STEP $\n\n", "COMENT OPEN\nEND"])
      expect(await found(text)).toEqual([["NO END DELIMITER", 1]]);
    expect(await found("")).toEqual([["NO END DELIMITER", 0]]);
  });

  test("a label that is missing or defined twice is named; one on a wrong line still counts", async () => {
    expect(await found(program("NONE = AMPCR | X. MR3 | X = LIT | X. STEP"))).toEqual([
      ['UNABLE TO RESOLVE LABEL "NONE"', 1],
      ["UNRECOGNIZABLE FORMAT", 2],
      ['UNABLE TO RESOLVE LABEL "X"', 4],
    ]);
  });

  test("1,024 words fit; the first that does not is refused, and so are labels too large for their register", async () => {
    expect(await found(program(`${"STEP|".repeat(1022)}STEP`))).toEqual([]);
    expect(await found(program(`X = SAR | X = LIT | X = AMPCR | ${"STEP|".repeat(4093)} X. STEP`))).toEqual([
      ["SAR LABEL VALUE GREATER THAN 31", 1],
      ["LIT LABEL VALUE GREATER THAN 255", 2],
      ["AMPCR LABEL VALUE BIGGER THAN 4095", 3],
      ["PROGRAM LONGER THAN 1024 WORDS", 1025],
    ]);
  });

  test.each([
    ["SET IC1", /is it LC1\?/],
    ["SET 1C2", /is it LC2\?/],
    ["COMP O = LIT", /is it 0\?/],
    ["7. A1 = A2", /steps are not typed/],
    ["c. A1 = A2", /steps are not typed/],
    ["Comment: none", /comments are not typed/],
    ["N-2 -> LIT", /write 29 = LIT/],
    ["LOOP. IF NOT LST B = A1", /lacks its THEN/],
    ["Bypp = A1", /garbles B's subscripts/],
    ["BLTT = A1", /misreads a gating/],
    ["A1 R>A2", /arrows: write =/],
    ["A1 § B = A2", /'§' \(U\+00A7\)/],
  ])("%s is explained", async (text, explanation) => {
    expect((await compile(program(text))).diagnostics[0].explanation).toMatch(explanation);
  });

  test("the listing puts each message under its line and drops the object code", async () => {
    expect((await compile(program("STEP | SET B"))).listing()).toBe(
      "SOURCE PROGRAM FOLLOWS\n\nSTEP $\nSET B $\nERROR - ILLEGAL SET OR RESET MODIFIER\nEND $\nTHE TOTAL NUMBER OF ERRORS = 1\n",
    );
  });

  test("what is legal and likely unmeant gets a warning, which the translator does not count", async () => {
    const { diagnostics, listing } = await compile("$ NOTE\nB NIM A1 = $\nEND $\nSTEP $\nSTEP $");
    expect(diagnostics.map(({ severity, line }) => `${severity} ${line}`)).toEqual([
      "warning 1",
      "warning 2",
      "warning 4",
    ]);
    expect(listing()).toContain("ERRORS = 0");
  });

  test("a file that is no microprogram gives a bounded number of messages", async () => {
    expect((await compile("?\n".repeat(50_000))).diagnostics.length).toBeLessThan(2100);
    expect(await found(program(`X = AMPCR | ${"1 = LIT|".repeat(9000)} X. STEP`))).toEqual([
      ["PROGRAM LONGER THAN 1024 WORDS", 1025],
    ]);
  });
});
