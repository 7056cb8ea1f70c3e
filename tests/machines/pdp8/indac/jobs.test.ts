import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { loadJob, oneSnap, runJob, sputJob } from "../../../support/indac.ts";
import { ROOT } from "../../../support/station.ts";

const sample = (name) => readFileSync(join(ROOT, "programs/pdp8", name), "utf8").replaceAll(";", ",");

function drawn(driver, width, height) {
  const { rows } = driver.runner.machine.inspection.instruments(width, height);
  return rows.map((row) => row.map((span) => span.text ?? span).join(""));
}

describe("the samples", () => {
  test("BATH brings the bath to 68 degrees within a half, and holds it through a disturbance", async () => {
    const driver = await loadJob(sample("bath.ind"), "attach plant bath");
    expect(driver.read("BATH")).toBe(60);
    for (const cold of [50, 40, 58]) {
      await driver.do(`deposit BATH.COLD ${cold}`, "wait 1m");
      for (let look = 0; look < 10; look++) {
        await driver.do("wait 29700ms");
        expect(Math.abs(driver.read("BATH") - 68)).toBeLessThanOrEqual(0.5);
        expect(driver.read("UDC.16")).toBe(1);
      }
    }
  });

  test("DOOR logs each door, and raises the alarm for one left open", async () => {
    const driver = await loadJob(sample("door.ind"));
    await driver.do("wait 5s");
    const paper = await driver.do("deposit UDC.8 5", "wait 10s", "deposit UDC.8 4", "wait 1m");
    expect(paper.replace(/ +/g, " ")).toBe(
      " 0: 0: 5 DOOR 1 OPENED\n 0: 0: 5 DOOR 3 OPENED\n 0: 0:15 DOOR 1 SHUT\n 0: 0:45 ALARM: STILL OPEN 0004\n",
    );
    expect(driver.read("UDC.9")).toBe(4);
  });

  test("TRND plots a day from the disk", async () => {
    const { output } = await runJob(sample("trnd.ind"), { seconds: 86_400, do: ["deposit AF04.0 1"] });
    const rows = output.trimEnd().split("\n").slice(1);
    expect([rows.length, rows[4], rows[16]]).toEqual([
      24,
      "  4     53.0   ......*",
      ` 16     71.0   ${".".repeat(42)}*`,
    ]);
  });
});

describe("the bath", () => {
  test("settles where its two flows mix, however often it is looked at", async () => {
    const driver = await loadJob(
      oneSnap("EXIT"),
      "attach plant bath",
      "deposit DAC.1 2000",
      "deposit DAC.2 2000",
    );
    await driver.do("wait 10s");
    expect(driver.read("BATH")).toBeCloseTo(72.3 - 12.3 * Math.exp(-10 / 9.84), 1);
    await driver.do("wait 1h");
    expect(driver.read("BATH")).toBeCloseTo(72.3, 1);
  });

  test("is held by a loop that only nudges the valve a count at a time", async () => {
    const job = ".EQUIPMENT; ^*ADC; ^CHAN (37) IT; ^#9 X200; ^*DAC; ^CHAN (1,2) IV; .STORAGE IV/2('2000)/";
    const process =
      "1 SEND (DAC) IV; GET (ADC,#9) IT; LET IE = (1360 - IT)/11; IF IE EQ 0 THEN GOTO 1; LET IV(1) = IV(1) + 1; IF IE GR 0 THEN GOTO 1; LET IV(1) = IV(1) - 2; GOTO 1";
    const { driver } = await runJob(oneSnap(process, { job }), { seconds: 150, do: ["attach plant bath"] });
    expect(Math.abs(driver.read("BATH") - 68)).toBeLessThan(0.55);
  });

  test("refuses deposits that make no sense", async () => {
    const driver = await loadJob(oneSnap("EXIT"));
    await expect(driver.do("deposit BATH 70")).rejects.toThrow("attach plant bath");
    await driver.do("attach plant bath");
    await expect(driver.do("deposit BATH.HOT 500")).rejects.toThrow("32 to 212");
    await expect(driver.do("deposit ADC.37 5")).rejects.toThrow("sensor");
  });

  test.each([
    [36, 8],
    [46, 18],
  ])("is drawn with the timers and the queue at %dx%d", async (width, height) => {
    const driver = await loadJob(sample("bath.ind"), "attach plant bath");
    await driver.do("wait 1m500ms");
    const rows = drawn(driver, width, height);
    expect(rows.filter((row) => row.length > width)).toEqual([]);
    expect(rows.slice(0, height).join("\n")).toMatch(
      /^●RUN 00:01:00 {2}PHASE #1.*\nBATH 68\.0°F ● BATH OK[\s\S]* 68 ┤.*---\n[\s\S]*HOT[\s\S]*QUEUE.*#40/,
    );
    expect(rows.join("\n")).toMatch(/#10 +EVERY 1 SEC +#20 P2 +00:01\n#11 .*STOPPED/);
  });
});

describe("the debugger", () => {
  const after = ".SUBROUTINE TWICE (IN); .PROCESS; LET IOWN = IN; LET IN = IOWN + IN; RETURN TWICE";
  const JOB = oneSnap("LET I = 3; DO TWICE (I); LET A(2) = 0.1; SEND (TTY) I", {
    job: ".STORAGE A(1,2)",
    after,
  });

  test("steps by statements into subroutines, and back again", async () => {
    const driver = await loadJob(JOB);
    const visited = [];
    for (let count = 0; count < 8; count++) {
      visited.push(driver.read("LINE"));
      await driver.do("step");
    }
    expect(visited).toEqual([4, 7, 8, 13, 14, 15, 9, 10]);
    await driver.do("assert A(2) 0.1", "back 4", "assert LINE 14", "assert IOWN 3", "deposit IN 10");
    expect(await driver.do("continue")).toBe("+0.130000E+0002\n");
  });

  test("works on a job that SPUT loaded, and names its words in core", async () => {
    const driver = await sputJob(JOB);
    await driver.do("watch I", "keys ^A^DR#1^M", "continue", "assert LINE 8");
    const { documents, program, inspection } = driver.runner.machine;
    expect(documents.runningRow()).toBe(8);
    const words = [program.address(), program.address() + 1, 0o11026].map((address) =>
      inspection.spaces[0].describe(address),
    );
    expect(words).toEqual(["DO TWICE", ")I", "A(2)"]);
  });

  test("reaches a SNAP's variables before it is in core, and after the job has been left", async () => {
    const driver = await loadJob(oneSnap("LET I = I + 1", { snap: ".STORAGE I/4/" }));
    await driver.do(
      "assert I 4",
      "deposit I 40",
      "continue",
      "press MONITOR",
      "assert I 41",
      "start",
      "continue",
    );
    expect(driver.read("I")).toBe(5);
  });
});
