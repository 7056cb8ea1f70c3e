import fc from "fast-check";
import { expect, test } from "vitest";
import { program } from "../../cpu/dmachine/support.ts";
import { boot, compileText, runText } from "../../support/station.ts";

const foreseen = async (text) =>
  (await compileText("dmachine", "test.tl", program(text))).diagnostics.map(({ line }) => line);
const printed = (paper) => [...paper.matchAll(/^WARNING AT LINE (\d+)/gm)].map(([, line]) => Number(line));

test.each([
  ["1 = A1", [1], [1]],
  ["1 = A1 | STEP", [], []],
  ["1 = A1 | 5 = LIT", [1], [1]],
  ["1 = A1 | A1 + B =", [], []],
  ["MR1 | WHEN RDC THEN BEX", [2], [2]],
  ["1 = A1 | IF LC1 THEN SET LC2", [], []],
  ["1 = A1 | IF LC1 THEN 1 = A2", [1, 2], [1]],
  ["1 = A1 | WHEN NOT LC1 THEN 0 =", [], []],
  ["1 = A1, SKIP | STEP", [1], [1]],
  ["2 = AMPCR | INC, JUMP | STEP", [], [2]],
])("%s: the translator warns of lines %j, and the simulator of %j", async (text, before, after) => {
  expect(await foreseen(text)).toEqual(before);
  const { verdict, output, diagnostics } = await runText("dmachine", "test.tl", program(text));
  expect([verdict, printed(output)]).toEqual(["passed", after]);
  expect(diagnostics.map(({ line }) => line)).toEqual(after.filter((line) => !before.includes(line)));
});

test("without jumps, the translator foresees whatever the simulator finds", async () => {
  const instruction = fc.constantFrom(
    ...["NOT A1 = A1", "STEP", "SKIP", "9 = LIT", "INC, SAVE", "SET LC1, 1 = B", "IF LST THEN 1 = A2, SKIP"],
    ...["IF LC1 THEN BEX ELSE SKIP", "A1 = MIR, IF MST THEN SKIP", "IF NOT ABT THEN 0 ="],
  );
  const property = fc.asyncProperty(fc.array(instruction, { minLength: 1, maxLength: 6 }), async (lines) => {
    const { output } = await runText("dmachine", "test.tl", program(lines.join("|")));
    expect(await foreseen(lines.join("|"))).toEqual(expect.arrayContaining(printed(output)));
  });
  await fc.assert(property, { numRuns: 100 });
});

test("the dialogues warn after their period output, and a run cut short is not warned of", async () => {
  const driver = await boot("dmachine");
  driver.put("MINE", program("B NIM A1 = | 1 = A2, BEX"));
  const pending = `1 = A2, BEX $
WARNING AT LINE 2 - END LEAVES THIS RESULT PENDING, SO IT NEVER REACHES
A2, B; PUT STEP $ BEFORE END\n`;
  expect(await driver.type("@USE 9,MINE", "@XQT", "N", "N", "Y")).toContain(`   2  4000

B NIM A1 = $
WARNING AT LINE 1 - THIS MEANS A1 NIM B: THE X INPUT COMES FIRST

${pending}`);
  const answers = ["99", "N", "N", "6", "0", "9", "N", "N", "N", "N"];
  expect(await driver.type("@XQT", "99", ...answers)).toContain(`INT=0\n\n${pending}`);
  expect(await driver.type("YES", "2", ...answers)).toMatch(/INT=0\n\nEND OF SIMULATOR RUN/);
});
