import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { hasErrors } from "../../../src/core/diagnostics.ts";
import { compileText, ROOT, runText } from "../../support/station.ts";

const compile = (text) => compileText("hp3000", "mine.aid", text);
const saved = (compilation) => new TextDecoder().decode(compilation.object());

describe("the listed form", () => {
  test.each([
    ["b : = c + -1 mod 2", "LET B:=C+-1 MOD 2"],
    ["f k:=1 step 2 to !0a", "FOR K:=1 STEP 2 UNTIL !A"],
    ["g10", "GOSUB 10"],
    ["i a, & bb(1, 2)", "INPUT A,&BB(1,2)"],
    ["n 10", "NEXT 10"],
    ["r", "RETURN"],
    ['pp * "Mixed. case" ; 1', 'PPRINT*"Mixed. case";1'],
    ["pp(1):=rr (2)", "LET PP(1):=RR(2)"],
    ["pr !ee(j) ; %index.why", "PRINT !EE(J);%INDEX .why"],
    ["ifn not a lt 3 then10", "IFN NOT A LT 3 THEN 10"],
    ["section:=sections 2", "LET SECTION:=SECTIONS2"],
    ["random (3) a,time", "RANDOM(3)A,TIMEOUT"],
    ["bump ; h", "BUMP;H"],
    ["wb 1,ee(0),n r e", "WB 1,EE(0),N R E"],
    ["rb 1, ee(0), 4, , dc=2, r, 10", "RB 1,EE(0),4,,DC=2,R,10"],
    ["\t.  as typed", ".  as typed"],
  ])("%s", async (typed, listed) => {
    expect(saved(await compile(`10 ${typed}`))).toBe(`  10 ${listed}\n`);
  });

  test("a statement that LIST makes longer than 80 characters loads again", async () => {
    const listed = saved(await compile(`10 F TIME:=${"1+".repeat(31)}1 TO 2.xxxx`));
    expect([listed.length > 90, hasErrors((await compile(listed)).diagnostics)]).toEqual([true, false]);
  });

  test("the listing shows each statement's code", async () => {
    expect((await compile("10 A:=B+1")).listing()).toMatch(
      /^ {2}10 LET A:=B\+1\n +0 {2}STATEMENT 10\n +2 {2}LOAD B\n/,
    );
  });
});

describe("diagnostics", () => {
  test.each([
    ["10 A:=(B)", 7, "no parentheses"],
    ["10 A:=65536", 7, "does not fit"],
    ["10 A:=!1G", 9, "G is no digit"],
    ["10 A=1", 4, "written A:="],
    ["10 A:=EE(I+1)", 11, "one variable or constant"],
    ["10 A:=B LT 2", 9, "expected the end"],
    ["10 IF 1 LT 2 LT 3 LT 4 THEN 10", 19, "expected THEN"],
    ['10 &EE(1,2):="abc"', 14, "2 bytes are to be stored"],
    ["10 &EE(1,2):=7", 14, "expected a string"],
    ['10 &EE(1):="ab"', 12, "one character"],
    ["10 &EE(1):=&FF(1):=1", 12, "multiple string"],
    ['10 &E:="a"', 5, "a buffer name"],
    ["10 FOR &EE(0):=1 TO 2", 8, "counter"],
    ["10 CB EE(0),&EE(0),1", 13, "data buffer"],
    ["10 ASSIGN EE(0),B", 17, "a constant"],
    ["10 INPUTB &EE(0)", 11, "data buffer"],
    ["10 PRINT 80", 10, "outside 0 to 79"],
    ['10 PRINT "open', 10, "closing quotation"],
    ['10 PRINT "né"', 12, "U+00E9"],
    ["10 A:=1 § 2", 9, "U+00A7"],
    ["10 IN H,4", 9, "outside 0 to 3"],
    ["10 BSIO EE,33", 12, "outside 1 to 32"],
    ["10 A:=NAME1(2)", 12, "no subscript"],
    ["10 FUNCTION ONE VALUE2", 17, "in order"],
    ["10 FUNCTION NINELETTS", 13, "up to 8 letters"],
    ["10 FUNCTION EE", 13, "no keyword"],
    ["> 10 RUN", 6, "a command"],
    ["END", 1, "statement number"],
    [`10 A:=${"-".repeat(5000)}1`, 84, "80 characters"],
  ])("%.40s", async (line, column, cause) => {
    const { diagnostics } = await compile(`\n${line}`);
    expect(diagnostics).toMatchObject([
      { severity: "error", line: 2, column, explanation: expect.stringContaining(cause) },
    ]);
  });

  test("what RUN would abort on, and a repeated number, are warnings", async () => {
    const { diagnostics } = await compile("10 END\n10 GOTO 5\n");
    expect(diagnostics.map(({ severity, line }) => `${severity} ${line}`)).toEqual([
      "warning 2",
      "warning 2",
    ]);
  });

  test("a file may have prompts, be out of order, and call a function that comes later", async () => {
    const text = "> 40 ENDF\r\n\f\r\n> 50 10 HELLO\r\n20 END\r\n30 FUNCTION HELLO\r\n35 PRINT “hi”\r\n> 50";
    expect((await runText("hp3000", "mine.aid", text)).output).toMatch(/^hi\n/);
  });
});

describe("mutated programs", () => {
  const folder = join(ROOT, "programs/hp3000");
  const samples = readdirSync(folder).flatMap((name) =>
    name.endsWith(".aid") ? [readFileSync(join(folder, name), "utf8")] : [],
  );
  const tokensOf = (text) => text.match(/\w+|\s+|./g);
  const words = [...new Set(samples.flatMap(tokensOf)), "-1", "32767", "NOCHECKS", "NAME1", "é"];
  const mutant = fc
    .tuple(
      fc.constantFrom(...samples),
      fc.array(fc.tuple(fc.nat(), fc.constantFrom("", ...words)), { minLength: 1, maxLength: 3 }),
    )
    .map(([sample, changes]) =>
      changes
        .reduce((tokens, [at, word]) => tokens.with(at % tokens.length, word), tokensOf(sample))
        .join(""),
    );

  test("give diagnostics, or a listing that compiles to itself and runs to a verdict", async () => {
    const property = fc.asyncProperty(mutant, async (text) => {
      const compilation = await compile(text);
      if (hasErrors(compilation.diagnostics)) return;
      expect((await compile(saved(compilation))).listing()).toBe(compilation.listing());
      const { verdict } = await runText("hp3000", "mine.aid", text, {
        statements: 3000,
        time: 2e9,
        input: ["5"],
      });
      expect(["passed", "failed", "error"]).toContain(verdict);
    });
    await fc.assert(property, { numRuns: 120 });
  });

  test("a channel program with any words patched into it ends in a verdict", async () => {
    const patches = fc.array(fc.tuple(fc.nat(60), fc.nat(65535)), { minLength: 1, maxLength: 6 });
    const property = fc.asyncProperty(fc.constantFrom(5, 7), patches, async (channel, changes) => {
      const lines = [
        `CHANNEL:=${channel}`,
        "DB EE,300,1",
        "BSIO PP",
        "DSJ 50,50;EE(1)",
        "WR 8,EE(0),6",
        "RB 0,EE(0),600,9",
        "CHP 1,2,3",
        "IDENT A",
        "ESIO",
        "NOCHECKS",
      ];
      const text = [
        ...lines,
        ...changes.map(([at, word]) => `PP(${at}):=${word}`),
        "RSIO PP",
        "DB EE,1",
        "RSIO PP",
      ];
      const result = await runText(
        "hp3000",
        "mine.aid",
        text.map((line, at) => `${10 * at + 10} ${line}`).join("\n"),
        { time: 1e8 },
      );
      expect(["passed", "error"]).toContain(result.verdict);
    });
    await fc.assert(property, { numRuns: 100 });
  });
});
