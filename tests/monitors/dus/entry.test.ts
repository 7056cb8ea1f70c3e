import { describe, expect, test } from "vitest";
import { answer, atPrompt, numbered, printed, promptOf, run } from "../../machines/hp3000/aid.ts";
import { compileText } from "../../support/station.ts";

describe("MAXMEMORY", () => {
  test.each([
    ["END", 3],
    ["LET A:=B+1", 8.5],
    ["LET A:=1,B:=2", 10],
    ["PRINT EE(1)", 6.5],
    ["PRINT &EE(1)", 6.5],
    ["PRINT &EE(1,2)", 8.5],
    [".QRSTUVWX", 8],
    ["END .QRSTUVWX", 8],
    ['PRINT "========"', 6],
    ['PRINT " W X Y Z"', 6],
  ])("falls by the size of %s, and comes back when it is deleted", async (statement, words) => {
    const driver = await atPrompt(statement, statement);
    expect(driver.read("MAXMEMORY")).toBe(32767 - 2 * words);
    await driver.type("DELETE 10/20");
    expect(driver.read("MAXMEMORY")).toBe(32767);
  });

  test("counts a program that is loaded, and all of it can be had", async () => {
    expect(await printed("PRINT MAXMEMORY | DB EE,MAXMEMORY | PRINT MAXMEMORY")).toBe("32752\n0");
  });
});

test("LIST B leaves out a deleted buffer, and shows each other as it is now", async () => {
  const program = "DB EE,9 | DB EE,0 | DB FF,9 | BSIO FF | ESIO | DB GG,2 | DB GG,0 | DB GG,3";
  const driver = await atPrompt(numbered(program).trim(), "RUN");
  expect(await answer(driver, "LIST B")).toBe("STATEMENT NAME SIZE\n       30 FF   *SIO*\n       60 GG   3");
});

test("an item of PRINT that begins with a constant is spaces only if that is all", async () => {
  expect(await printed('N:=3 | PRINT 2*N;2;%10+N;!2;"A"+1;"A";100-N')).toBe("6  11  66A97");
});

test.each([
  [["9995 END", "END"]],
  [["9999 END"]],
  [["END", "REN 9999"]],
  [["9999 END", "SAVE Z", "EP", "Y", "LOAD Z", "Y"]],
])("after %j the prompt stays at 9999, and warns", async (lines) => {
  const driver = await atPrompt(...lines);
  expect([driver.output.split("\n").at(-2), promptOf(driver)]).toEqual([
    "WARNING - NEXT STATEMENT ALREADY EXISTS",
    "> 9999 ",
  ]);
});

describe("?", () => {
  const DISC = "CHANNEL:=5 | DB CC,3,!200";

  test.each([
    ["LIST", "there is no error to explain"],
    ["A:=(1)", "no parentheses"],
    ["A:=65536", "the largest constant is 65535"],
    ["FUNCTION ONE VALUEL", "L for the 1"],
    ['PRINT "CPVA2=;B', "lack a quotation mark"],
    ["LOCATE 5.B", "a period for the comma"],
  ])("after %s", async (line, cause) => {
    expect(await answer(await atPrompt(line), "?")).toContain(cause);
  });

  test.each([
    ["A:=1/0", "division by zero"],
    ["DB EE,4 | CB EE(0),EE(0),8", "CB counts words where a read counts bytes"],
    [
      `${DISC} | BSIO PP | WR 8,CC(0),3 | RSIO`,
      "Seek has 6 bytes, and 3 came; a write counts bytes, not words",
    ],
    [`${DISC} | BSIO PP | WR 8,CC(0),3 | DSJ 60 | RSIO`, "there is no error to explain"],
    [`${DISC} | BSIO CC | RR 0,CC(0),2`, "BSIO CC has purged CC"],
    [`${DISC} | BSIO PP | DSJ 50,60 | JUMP 40 | RSIO`, "its DSJ keeps reading 0, which means good"],
    [`${DISC} | BSIO PP | DSJ 50 | WAIT | RSIO`, "none after a DSJ"],
  ])("after a run of %s", async (program, cause) => {
    const driver = await atPrompt("WRONG", numbered(program).trim(), "RUN");
    expect(await answer(driver, "?")).toContain(cause);
  });

  test("a file gets the same explanations", async () => {
    const { diagnostics } = await compileText("hp3000", "a.aid", '10 RS10 PP\n20 PRINT "RS10" 5 .NAMEL\n');
    expect(diagnostics.map(({ explanation }) => explanation.includes("the scan"))).toEqual([true, false]);
    const { report, verdict } = await run(`${DISC} | BSIO PP | WR 8,CC(0),3 | RSIO`);
    expect([verdict, report]).toEqual(["passed", [expect.stringContaining("counts bytes, not words")]]);
  });
});
