import { expect, test } from "vitest";
import { REFERENCE } from "../../../src/langs/tri/reference.ts";
import { boot, runText } from "../../support/station.ts";

const isAnalog = ({ section }) => section.startsWith("Analog");

test("the analog examples pass on the sample board", async () => {
  const { bytes } = (await boot("tr5000")).runner.state.disk.get("PANEL");
  for (const { words, example } of REFERENCE.entries.filter(isAnalog)) {
    const dut = { name: "panel.cir", bytes };
    const { verdict, report } = await runText("tr5000", "example.tri", REFERENCE.program(example), { dut });
    expect(verdict, `${words}: ${report}`).toBe("passed");
  }
});

test("the others pass on a 7400, and give the results in their comments", async () => {
  const log = "OPEN(F,'board.log','w'); CLOSE(F); ";
  for (const { words, example } of REFERENCE.entries.filter((entry) => !isAnalog(entry))) {
    const text = REFERENCE.program(words === "EOF" ? log + example : example);
    const { verdict, driver } = await runText("tr5000", "example.tri", text, { dut: "7400", input: ["1"] });
    expect(verdict, words).toBe("passed");
    const [, result] = /\/\/ (\d+)$/.exec(example) ?? [];
    if (result) expect(String(driver.read(words === "STRNCPY" ? "S" : "N")), words).toContain(result);
  }
});
