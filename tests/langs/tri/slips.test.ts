import { expect, test } from "vitest";
import { compileText } from "../../support/station.ts";

const NAMES = "VAR STRING:CHAR[9]; BYTEVAL:BYTE; INPUT D8=1; D7=2;";
const TABLE = "TABLE ADDRRTAB : 0H100; {DH(D7);};";

async function diagnostics(declarations, main) {
  const text = `PROGRAM P; ${NAMES}\n${declarations}\nMAIN\n${main}\nEND.`;
  return (await compileText("tr5000", "p.tri", text)).diagnostics;
}

test.each([
  ["", ". . . . .", "error", 4, 1, "the manual's dots"],
  ["TABLE ADDR TAB : 1;", "", "error", 2, 12, "split the name"],
  [`${TABLE}\n${TABLE}`, "", "error", 3, 7, "one name"],
  ["", "WRITE((BYTEVAL>>4)+'0');BYTEVAL=(BYTEVAL>>4)+'0';", "warning", 4, 33, "EXTRACT"],
  ["TABLE T : 0H4;\n{\n    SH(D8,D7); };", "", "warning", 4, 8, "without D8"],
  ["", "STRSTR('ATE','8001');", "warning", 4, 14, "'5001'"],
  ["", "STRCAT(STRING,' THIS');", "warning", 4, 15, "a blank after this quote"],
  ["", "STRNCPY (' TR-5001',1,2,STRING);", "warning", 4, 10, "a blank after this quote"],
  ["", "COMWRT(PORT=1,DATA=' ^~',NWRITE=2);", "warning", 4, 20, "a blank after this quote"],
])("a slip of the manual is named: %s %s", async (declarations, main, severity, line, column, advice) => {
  const [first] = await diagnostics(declarations, main);
  expect(first).toMatchObject({ severity, line, column, explanation: expect.stringContaining(advice) });
});

test("what only resembles one is left alone", async () => {
  const main = "WRITE(' THIS IS . . . 8001',' TR-5001 ATE'); STRSTR(STRING,'8001');";
  expect(await diagnostics("TABLE T : 9; { SH(D8,D7); };", main)).toEqual([]);
});
