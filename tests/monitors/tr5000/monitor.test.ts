import { expect, test } from "vitest";
import { board, programOf, run } from "../../cpu/tr5000/support.ts";
import { boot } from "../../support/station.ts";

test("a program is typed in, compiled, run, listed and deleted", async () => {
  const driver = await boot("tr5000");
  await driver.type("edit mine", "program mine; main", "writeln('hi',n);", "end.", ".", "e");
  expect(await driver.type("compile mine")).toMatch(
    /MINE:2:14: error: N is not declared\n.*\n +\^\n1 ERROR\nTR>$/,
  );
  await driver.type("edit mine", "s 2 /,n//", "e");
  expect(await driver.type("compile mine.tri", "run")).toBe(
    "compile mine.tri\nCOMPILED 3 LINES\nTR>run\nhi\nPASS\nTR>",
  );
  expect(await driver.type("type mine")).toContain("writeln('hi');\nend.\n");
  expect(await driver.type("dir")).toMatch(/MINE +TEXT +39\n/);
  expect(await driver.type("delete mine", "run mine")).toMatch(/MINE DELETED\n.*\nTHERE IS NO FILE MINE/);
});

test.each([
  ["FROB", "THERE IS NO COMMAND FROB"],
  ["RUN", "A FILE'S NAME IS NEEDED"],
  ["EDIT A*B", "IS NO FILE NAME HERE"],
  ["RUN RAW", "RAW IS NO TEXT FILE"],
  ["TYPE RAW", "000000 61 01 "],
  ["DUT 9999", "'9999' IS NO BOARD FILE AND NO CHIP"],
  ["DUT RACK", "RACK IS A TEST, NOT A BOARD"],
  ["RUN PANEL", "PANEL IS A BOARD, NOT A TEST"],
  ["DUT 7404", "7404: HEX INVERTER"],
  ["DUT panel", "PANEL: LAMP PANEL"],
  ["CONTINUE", "NO TEST IS STOPPED"],
  ["REPORT", "NO TEST HAS RUN"],
  ["help", "DELETE name"],
])("%s answers and prompts again", async (command, answer) => {
  const driver = await boot("tr5000");
  driver.put("RAW", "a\x01", ".tab");
  driver.put("7404", programOf("", ""));
  const output = await driver.type(command);
  expect(output).toContain(answer);
  expect(output).toMatch(/\nTR>$/);
});

test("Ctrl-C stops a test, in a loop or in a READ, and CONTINUE goes on", async () => {
  const driver = await boot("tr5000");
  driver.put("SPIN", programOf("VAR I:INTEGER;", "\nWHILE I=0 DO MDLY(1);\nREADLN(I); WRITELN(I*2);"));
  await driver.do(
    "type RUN SPIN",
    "wait 10ms",
    "keys ^C",
    "expect STOPPED AT LINE 4",
    "deposit I 1",
    "type CONTINUE",
  );
  await driver.do("wait 10ms", "keys 9", "keys ^C", "expect STOPPED AT LINE 5");
  expect(await driver.type("CONTINUE", "21")).toBe("CONTINUE\n21\n42\nPASS\nTR>");
});

test("a run-time error is shown with its line, and fails the test", async () => {
  const driver = await boot("tr5000");
  driver.put("BAD", programOf("VAR I:INTEGER;", "WRITE('A'); I=1/I;"));
  expect(await driver.type("RUN BAD")).toMatch(
    /^RUN BAD\nA\nBAD:3:21: error: division by zero\n.*\n.*\nFAIL\nTR>$/,
  );
});

test("the report has a row for each measurement, block and FLAGTESTFAIL", async () => {
  const declarations = "INPUT A=1; VAR I:INTEGER; BLOCK GOOD; { DH(A); }; BLOCK WRONG; { SL(A); };";
  const measure = (low) => `MR(PART='R1',EXPECT='1.2K',HLIM=5,LLIM=10,MODE=0,HIN=1,LON=${low});`;
  const main = `${measure(2)} ${measure(3)} FOR I=1 TO 3 DO GOOD; WRONG; FLAGTESTFAIL(7);`;
  const { report } = await run(declarations, main, { dut: board("R1 1 2 1k", "C1 3 0 1n") });
  expect(report.map((row) => row.trim().replace(/ +/g, " "))).toEqual([
    "LINE TEST PART EXPECTED LOW LIM HIGH LIM MEASURED RESULT",
    "3 MR R1 1.2K 1.08K 1.26K 1K LOW",
    "3 MR R1 1.2K 1.08K 1.26K >1G HIGH",
    "R1 IS ON NAILS 1 AND 2",
    "3 BLOCK GOOD 3 STEPS OK",
    "3 BLOCK WRONG LINE 2: A IS HIGH, NOT LOW BAD",
    "3 FLAG 7 FLAGTESTFAIL BAD",
    "FAIL",
  ]);
  expect(Math.max(...report.map((row) => row.length))).toBeLessThanOrEqual(72);
});

test("a long report is cut, but not its failures", async () => {
  const { report } = await run(
    "VAR I:INTEGER; BLOCK A; { ; }; BLOCK B; { ; };",
    "FOR I=1 TO 2100 DO { A; B; }; FLAGTESTFAIL;",
  );
  expect(report.slice(-4, -2)).toEqual([
    expect.stringContaining("FLAGTESTFAIL"),
    "200 MORE STEPS NOT LISTED",
  ]);
});

test("a long name leaves the report's columns where they are", async () => {
  const main = "READSTATUSREGISTER; MR(PART='R12-UNDER-U7-CAN',EXPECT='1K',HLIM=5,MODE=0,HIN=1,LON=2);";
  const { report } = await run("BLOCK READSTATUSREGISTER; { ; };", main, { dut: board("R1 1 2 1k") });
  expect(report.slice(0, 3).map((row) => row.search(/RESULT|OK/))).toEqual([66, 66, 66]);
  expect(report[2].indexOf("1K") + 2).toBe(report[0].indexOf("EXPECTED") + 8);
});
