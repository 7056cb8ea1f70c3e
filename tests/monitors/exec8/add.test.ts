import { join } from "node:path";
import { expect, test } from "vitest";
import { program } from "../../cpu/dmachine/support.ts";
import { boot, folderWith } from "../../support/station.ts";

const TRANSLATE = ["@USE 9,MINE", "@XQT TRANSLANG", "NO", "NO", "NO"];
const ANSWERS = ["99999999", "99999999", "NO", "NO", "6", "0", "9", "NO", "NO", "NO", "NO"];

async function withFiles(files, source = "LIT = A1 | 7 = LIT | STEP") {
  const driver = await boot("dmachine");
  driver.put("MINE", program(source));
  for (const [name, lines] of Object.entries(files)) driver.put(name, lines.join("\n"));
  await driver.type();
  return driver;
}

test("an added file prints the same paper as typing its lines", async () => {
  const lines = [...TRANSLATE, "@XQT SIMULATOR", ...ANSWERS, "NO"];
  const typed = await (await withFiles({})).type(...lines);
  expect(typed).toContain("A1 = 7");
  expect(await (await withFiles({ RUN: lines })).type("@add run.")).toBe(`@add run.\n>${typed}`);
});

test("it may be added at a question, add others, and leave the rest to what was typed ahead", async () => {
  const driver = await withFiles({
    OUTER: ["$ the limits", "", "@ADD A$B $ two answers", "no $ dump"],
    A$B: ["99", "99"],
  });
  const paper = await driver.type(...TRANSLATE, "@XQT", "@ADD OUTER", ...ANSWERS.slice(3));
  expect(paper).toMatch(/A1 = 7.*RESTART SIMULATOR\n$/s);
  expect(paper).not.toMatch(/PLEASE ANSWER|the limits/);
});

test("the editor gets its lines as they stand", async () => {
  const driver = await withFiles({ MAKE: ["@ED NEW", "3 = LIT $ three", "", "END $", ".", "E"] });
  await driver.type("@ADD MAKE");
  expect(await driver.type("@PRT NEW")).toBe("@PRT NEW\n3 = LIT $ three\n\nEND $\n>");
});

test.each([
  [["@NONSENSE"], "UNKNOWN CONTROL STATEMENT", 1],
  [["", "@ADD RUN"], "RUN WOULD ADD ITSELF", 2],
  [["@ADD ABSENT"], "FILE ABSENT NOT FOUND", 1],
  [["@ADD"], "WRITE IT AS @ADD NAME", 1],
  [["@USE 9,MINE", "@XQT", "MAYBE"], "PLEASE ANSWER YES OR NO", 3],
  [["@USE 9,RUN", "@XQT", "N", "N", "N"], "THE TOTAL NUMBER OF ERRORS", 5],
  [[...TRANSLATE, "@XQT", ...ANSWERS.slice(0, -1), "Y", "Y", "12"], "UNIT 12 HAS NO FILE", 19],
])("%j stops at the line at fault", async (lines, reason, line) => {
  const driver = await withFiles({ RUN: [...lines, "@DELETE MINE"] });
  const paper = await driver.type("@ADD RUN");
  expect(paper).toMatch(new RegExp(`${reason}.*\n@ADD RUN STOPPED AT ITS LINE ${line}\n`, "s"));
  expect(driver.runner.state.disk.has("MINE")).toBe(true);
});

test("Ctrl-C and load drop the rest", async () => {
  const files = { RUN: [...TRANSLATE, "@XQT", ...ANSWERS, "NO", "@DELETE MINE"] };
  for (const stop of [(driver) => driver.do("keys ^C"), (driver) => driver.load("x.tl", "END")]) {
    const driver = await withFiles(files, "WAIT");
    await driver.do("type @ADD RUN", "expect SIMULATION BEGINS");
    await stop(driver);
    await driver.type();
    expect(driver.output).toMatch(/@ADD RUN STOPPED AT ITS LINE 17\n.*>$/s);
    expect(driver.runner.state.disk.has("MINE")).toBe(true);
  }
});

test("files that add one another very many times can be interrupted", async () => {
  const often = (name) => Array(1000).fill(`@ADD ${name}`);
  const driver = await withFiles({ A: often("B"), B: often("C"), C: often("D"), D: ["$"] });
  await driver.do("set timeout 10ms");
  await driver.type("@ADD A");
  await driver.do("keys ^C");
  await driver.type();
  expect(driver.output).toMatch(/STOPPED AT ITS LINE \d+\n>$/);
});

test("a machine saved in mid-file, or taken back, goes on with the file", async () => {
  const driver = await withFiles({ RUN: [...TRANSLATE, "@XQT", ...ANSWERS, "NO", "@PRT MINE"] });
  const saved = join(folderWith(), "mid.station");
  await driver.do("type @ADD RUN", "expect SIMULATION BEGINS", "step 2", `save ${saved}`);
  await driver.do("expect 7 = LIT", "back 2", "expect 7 = LIT", `restore ${saved}`);
  expect(await driver.do("expect 7 = LIT")).toContain("RESTART SIMULATOR\nNO\n>@PRT MINE");
});
