import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { paperText } from "../../../src/session/running/paper.ts";
import { start } from "../../machines/sentry/support.ts";
import { boot, folderWith } from "../../support/station.ts";

async function withSource(text = "A = 2;\nREM NOTE;\nWRITE A; END") {
  const driver = await boot("sentry");
  driver.put("MINE", text);
  return driver;
}

const saveAndRun = async (driver) => {
  await driver.type("// CREATE DATA 'MYOBJ'", "// TOPSY", "/. LOAD 'MYOBJ'");
  return start(driver);
};

describe("COMPILE", () => {
  test("LIST numbers the statements, and keeps no object", async () => {
    const driver = await withSource();
    expect(await driver.type("// COMPILE 'MINE' LIST")).toBe(
      "// COMPILE 'MINE' LIST\n    1  A = 2;\n       REM NOTE;\n    2  WRITE A; END\n*",
    );
    expect(await driver.type("// CREATE DATA 'MYOBJ'")).toContain("WORKING STORAGE IS EMPTY");
  });

  test("LIST OBJ keeps the object without listing it, and LISTOBJ lists it", async () => {
    const driver = await withSource();
    expect(await driver.type("compile mine list obj")).not.toMatch(/\d{8}/);
    expect(await driver.type("//COMPILE 'MINE' LP LISTOBJ")).toBe("//COMPILE 'MINE' LP LISTOBJ\n*");
    expect(paperText(driver.runner.state.consoles[1])).toMatch(
      /A = 2;\n +00000 {2}40000000 {2}STATEMENT 1\n/,
    );
    expect(await saveAndRun(driver)).toBe("+  2");
  });

  test("errors are typed, and leave no object", async () => {
    const driver = await withSource("A = [1;\nEND");
    expect(await driver.type("// COMPILE 'MINE' LP LISTOBJ")).toMatch(
      /\nA = \[1;\n {4}\^\nEXPRESSION SYNTAX\n1 ERROR\n\*$/,
    );
    expect(await driver.type("// CREATE DATA 'MYOBJ'")).toContain("EMPTY");
  });

  test("the keyboard's records are checked as they come, and only once", async () => {
    const driver = await boot("sentry");
    expect(await driver.type("// COMPILE", "GOTO L;", "A = (1;")).toMatch(
      /GOTO L;\nA = \(1;\nA = \(1;\n {6}\^\nMISSING \)\)\n$/,
    );
    expect(await driver.type("L: END")).toBe("L: END\n1 ERROR\n*");
  });

  test("the keyboard has its corrections, and ends at the last END or at //", async () => {
    const driver = await boot("sentry");
    await driver.type("// COMPILE TTK OBJ", "BLOCK", "NONSENSE\fWRITE 12\x023;", "END;");
    expect(await driver.type("//")).toBe("//\n*");
    expect(await saveAndRun(driver)).toBe("+ 13");
  });

  test("a deck ends at //, and leaves its data in the reader", async () => {
    const driver = await boot("sentry");
    expect(await driver.type("// COMPILE CR OBJ")).toContain("ERROR HALT AT 100B");
    await driver.do(`attach cr ${join(folderWith({ deck: "READ (CR) A; WRITE A; END\n//\n41\n" }), "deck")}`);
    await driver.type("// COMPILE CR OBJ");
    expect(await saveAndRun(driver)).toBe("+ 41");
  });

  test("paper tape has its deleted lines taken out", async () => {
    const driver = await boot("sentry");
    await driver.do(
      `attach ttr ${join(folderWith({ tape: "WRITE 1;\f\r\nWRITE 2; END\r\n//\r\n" }), "tape")}`,
    );
    await driver.type("// COMPILE TTR OBJ");
    expect(await saveAndRun(driver)).toBe("+  2");
  });

  test("Control-C cuts a long listing short", async () => {
    const driver = await withSource(`${"A = 1;\n".repeat(2000)}END`);
    await driver.do("type // COMPILE 'MINE' LIST", "keys ^C");
    await driver.type();
    expect(driver.output.split("\n").length).toBeLessThan(600);
  });
});

describe("files", () => {
  test("CREATE STRING, EDIT, DUMP, DIRECTORY and DELETE", async () => {
    const driver = await boot("sentry");
    await driver.type(
      "// CREATE STRING 'MINE'",
      "WRITE 'Old';",
      "END",
      "//",
      "// EDIT 'MINE'",
      "S 1 /Old/New/",
    );
    expect(driver.runner.machine.documents.document()).toMatchObject({
      name: "MINE",
      text: "WRITE 'New';\nEND\n",
    });
    expect(driver.runner.machine.help().title).toBe("Line editor");
    await expect(driver.do("press START")).rejects.toThrow(/taking text/);
    expect(await driver.type("E", "// DUMP 'MINE'")).toContain("\nWRITE 'New';\nEND\n*");
    await driver.type("// COMPILE 'MINE' OBJ", "// CREATE DATA 'MYOBJ'");
    expect(await driver.type("// DIR")).toMatch(/MINE +STRING +2 RECORDS\nMYOBJ +DATA +5 WORDS/);
    expect(await driver.type("// DUMP 'MYOBJ'")).toMatch(/00000 {2}40000000( \d{8}){4}\n/);
    expect(await driver.type("// DELETE 'MINE'", "// DUMP 'MINE'")).toContain("FILE 'MINE' NOT FOUND");
  });

  test("an object program goes to the host and back", async () => {
    const driver = await withSource();
    driver.folder = folderWith();
    await driver.type("// COMPILE 'MINE' OBJ", "// CREATE DATA 'MYOBJ'");
    await driver.do("get MYOBJ saved", "put saved MYCOPY");
    await driver.type("// TOPSY", "/. LOAD 'MYCOPY'");
    expect(await start(driver)).toBe("+  2");
  });

  test.each([
    ["// CREATE DATA 'MINE'", "ALREADY A STRING FILE"],
    ["// CREATE STRING 'MINE'", "ALREADY A STRING FILE"],
    ["// CREATE 'X'", "WRITE CREATE DATA"],
    ["// COMPILE CR TTK", "ONE INPUT ONLY"],
    ["// COMPILE 'MINE' TTP LP", "ONE OUTPUT ONLY"],
    ["// DELETE '9X'", "NO FILE NAME"],
    ["// EDIT", "WHICH FILE?"],
    ["/. LOAD 'MINE'", "TYPE // TOPSY FIRST"],
    ["// FROB", "ILLEGAL COMMAND"],
    ["// MTAP SKIP BACK 1 RECS", "BEGINNING"],
  ])("%s is refused, and the disc is as it was", async (line, message) => {
    const driver = await withSource();
    await driver.type("// COMPILE 'MINE' OBJ");
    const before = new Map(driver.runner.state.disk);
    expect(await driver.type(line)).toContain(message);
    expect(driver.runner.state.disk).toEqual(before);
  });
});

test("MTAP writes marks and moves over them", async () => {
  const driver = await boot("sentry");
  await driver.type("// MTAP TMARK", "// MTAP TMARK", "// MTAP SKIP BACK 1 RECS");
  expect(driver.runner.state.tape).toMatchObject({ position: 1, records: { length: 2 } });
});

test("the help of both monitors fits the paper", async () => {
  const lines = (await (await boot("sentry")).type("// HELP", "// TOPSY", "/. HELP")).split("\n");
  expect(lines.filter((line) => /^\/[/.] /.test(line)).length).toBeGreaterThan(15);
  expect(lines.filter((line) => line.length > 72)).toEqual([]);
});
