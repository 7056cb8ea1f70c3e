import { describe, expect, test } from "vitest";
import { rawText } from "../../../src/io/disk.ts";
import { Coverage } from "../../../src/session/batch/fault-coverage.ts";
import { Vcd } from "../../../src/session/batch/vcd.ts";
import { diskText, programOf, sample } from "../../cpu/tr5000/support.ts";
import { boot, runText } from "../../support/station.ts";

const PANEL = rawText("panel.cir", sample("panel.cir"));
const runSample = (name, options) => runText("tr5000", name, sample(name), options);

describe("the samples", () => {
  test.each([
    ["panelict.tri", PANEL, ["RJ1 short"]],
    ["quadnand.tri", "7400", []],
  ])("%s passes a good device and catches its faults", async (name, dut, wanted) => {
    const driver = await boot("tr5000");
    driver.runner.give({ kind: "dut", dut });
    const coverage = new Coverage(driver.session, rawText(name, sample(name)));
    expect((await coverage.tryGoodDevice({ isDone: true, nextLine: async () => undefined })).verdict).toBe(
      "passed",
    );
    const missed = [];
    for (const fault of coverage.faults) if (!(await coverage.detects(fault))) missed.push(fault);
    expect(missed).toEqual(wanted);
  });

  test.each([
    [[], "passed"],
    [["fault pin 15 stuck 1"], "failed"],
    [["fault pin 4 stuck 1", "fault pin 5 stuck 0"], "failed"],
  ])("flash.tri with %j has %s", async (faults, verdict) => {
    const result = await runSample("flash.tri", { dut: "29F040", do: faults });
    expect([result.verdict, result.output.includes("VERIFIED")]).toEqual([verdict, verdict === "passed"]);
  });

  test("serialno.tri writes, reads back and logs", async () => {
    const result = await runSample("serialno.tri", { dut: "25640", input: ["SN-0042"] });
    expect(diskText(result, "SERIALS.LOG")).toBe("2004-04-01 08:00:00 SN-0042\n");
    expect(result.driver.read("X1:1")).toBe("N".charCodeAt(0));
  });

  test("rack.tri finds the knee of the reference", async () => {
    expect((await runSample("rack.tri", { dut: PANEL })).output).toMatch(
      /RAIL 2 V, REFERENCE 1\.97.*RAIL 6 V, REFERENCE 3\.3.*PING/s,
    );
  });
});

describe("the debugger", () => {
  const TEXT = programOf(
    "VAR N,K:INTEGER; S:CHAR[4]; F:FLOAT;\nSUBROUTINE BUMP(VAR K:INTEGER);\nVAR L:BYTE; {\nL=7;\nK=K+L;\n};",
    "\nS='ab';\nBUMP(N);\nBUMP(N);\nWRITELN(N,S,F);",
  );

  async function startedAtPrompt(...commands) {
    const driver = await boot("tr5000");
    driver.put("MINE", TEXT);
    await driver.do(...commands, "type RUN MINE", "continue");
    return driver;
  }

  test("sees locals and VAR parameters in a program started at the prompt", async () => {
    const driver = await startedAtPrompt("break 6");
    await driver.do("continue", "assert L 7", "assert K 7", "assert S(2) 98", "assert S ab");
    const { documents } = driver.runner.machine;
    expect([documents.document().name, documents.runningRow()]).toEqual(["MINE", 6]);
    expect(await driver.do("deposit K 100", "deposit S wxyz", "deposit F 0.5", "continue")).toContain(
      "107wxyz0.5",
    );
    await expect(driver.do("deposit S toolong")).rejects.toThrow("holds only 4");
  });

  test("watches, goes back, and runs again", async () => {
    const driver = await startedAtPrompt();
    await driver.do(
      "assert N 14",
      "watch N",
      "reverse",
      "reverse",
      "assert N 7",
      "assert LINE 11",
      "clear",
      "continue",
    );
    expect(await driver.do("press START", "continue")).toContain("14ab0.0");
  });

  test("the editor's arrow leaves when another file is opened", async () => {
    const driver = await startedAtPrompt("break 6");
    driver.runner.give({ kind: "open", name: "rack" });
    expect(driver.runner.machine.documents.runningRow()).toBe(0);
  });

  test("reaches flags, pointers, tables and memory", async () => {
    const driver = await boot("tr5000");
    const declarations =
      "INPUT A=1; VAR V:BYTE[2]; TABLE D:2; { DH(A); }; BLOCK T; { D+; SH(A) FLAGFAIL(9); };";
    driver.load("t.tri", programOf(declarations, "V[2]=5; USETABLE(D,8); T; WRITE(FAIL(9));"));
    await driver.do(
      "deposit D:1 0x80",
      "continue",
      "assert D 9",
      "assert FLAG9 0",
      "examine DATA:1",
      "back",
      "deposit FLAG9 1",
    );
    expect(driver.replies.join()).toContain("V[2]");
    expect(await driver.do("continue")).toMatch(/^1\n/);
  });
});

test("the probe gives each pin's level at each step, the last one too", async () => {
  const driver = await boot("tr5000");
  await driver.do("dut 7400");
  driver.load("t.tri", programOf("INPUT A=1; OUTPUT Y=3; BLOCK T; { DL(A); ; DH(A,2); };", "T;"));
  const vcd = new Vcd(driver.runner);
  await driver.do("continue");
  const text = vcd.text().replaceAll("\n", " ");
  expect(text).toMatch(/1 A A .* 1 B Y .* 1 C NAIL2 /);
  expect(text).toContain("#2000 0A 1B #4000 1A 0B 1C #5000 zA zC");
});

test("the instruments pane fits, and shows failures first", async () => {
  const picture = ({ driver }, width, height) =>
    driver.runner.machine.inspection
      .instruments(width, height)
      .rows.map((row) => row.map((span) => span.text ?? span).join(""));
  const analog = await runSample("panelict.tri", { dut: PANEL, do: ["fault R4 value 390"] });
  const digital = await runSample("quadnand.tri", { dut: "7400", do: ["fault pin 8 stuck 1"] });
  expect(picture(analog, 36, 8)[2]).toMatch(/^R4 +·+├─+┤·*● +390 HIGH$/);
  expect(picture(digital, 36, 8).slice(2, 4)).toEqual(["Y3 HHlH", "A1 _‾‾_"]);
  for (const width of [36, 46, 90])
    for (const row of [...picture(analog, width, 18), ...picture(digital, width, 18)])
      expect(row.length).toBeLessThanOrEqual(width);
});

test("inside a block, a small pane shows the nails before the readings", async () => {
  const { driver } = await runSample("panelict.tri", { dut: PANEL, do: ["break 33"] });
  const { rows } = driver.runner.machine.inspection.instruments(36, 8);
  expect(rows.slice(1).map(([name]) => name.trim())).toEqual([
    "Q1",
    "SET",
    "RESET",
    "ENABLE",
    "Q",
    "QN",
    "DRIVE",
  ]);
});
