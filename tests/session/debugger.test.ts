import { describe, expect, test } from "vitest";
import { DOUBLER, ENDLESS, SQUARES, TICKER } from "../support/programs.ts";
import { boot } from "../support/station.ts";
import { loaded, paper } from "./support.ts";

const at = (driver, ...places) => ["LINE", ...places].map((place) => driver.read(place));

describe("forward", () => {
  test("a breakpoint stops before its line each time round", async () => {
    const driver = await loaded(SQUARES);
    await driver.do("break 30", "continue");
    expect(at(driver, "K", "T")).toEqual([30, 1, 0]);
    await driver.do("continue", "continue");
    expect(at(driver, "K", "T")).toEqual([30, 3, 5]);
    expect(await driver.do("clear 30", "continue")).toMatch(/^55\n/);
  });

  test("a watch stops after the change, and a deposit is none", async () => {
    const driver = await loaded(SQUARES);
    await driver.do("watch T", "continue", "deposit T 100", "continue");
    expect(at(driver, "T")).toEqual([40, 104]);
    expect(driver.notices).toEqual([
      "T changed from 0 to 1: stopped before line 40",
      "T changed from 100 to 104: stopped before line 40",
    ]);
  });

  test("a step into a question does not use up the breakpoint after it", async () => {
    const driver = await loaded(DOUBLER);
    await driver.do("break 20", "step", "type 4", "continue");
    expect(at(driver, "N")).toEqual([20, 4]);
  });

  test("a step to the end does not use up the first breakpoint of the next run", async () => {
    const driver = await loaded(SQUARES);
    await driver.do("step 99", "break 10", "type RUN", "continue");
    expect(driver.notices).toEqual(["breakpoint: stopped before line 10"]);
  });

  test("a watch set during a question sees the answer", async () => {
    const driver = await loaded(DOUBLER);
    await driver.do("continue", "watch N", "type 4", "continue");
    expect(driver.notices).toEqual(["N changed from 0 to 4: stopped before line 20"]);
  });

  test("starting a program again is no change to a watch", async () => {
    const driver = await loaded(SQUARES);
    await driver.do("continue", "watch K", "type RUN", "continue");
    expect(at(driver, "K")).toEqual([30, 1]);
  });

  test("a watch on an array sees any element", async () => {
    const driver = await loaded("10 DB AA,200\n20 LET AA(150):=7\n30 PRINT 1\n");
    await driver.do("step", "watch AA", "continue");
    expect(driver.notices).toEqual(["AA(150) changed from 0 to 7: stopped before line 30"]);
  });

  test("it works on a program typed and started at the prompt", async () => {
    const driver = await boot("hp3000");
    await driver.type("AID", ...SQUARES.trim().split("\n"));
    await driver.do("break 10", "break 50", "type RUN", "continue");
    expect(at(driver)).toEqual([10]);
    await driver.do("continue", "back 2");
    expect(at(driver, "T")).toEqual([30, 30]);
  });

  test("a breakpoint on a line that the program lacks gets a warning", async () => {
    const driver = await loaded(SQUARES);
    await driver.do("break 30", "break 3");
    expect(driver.notices).toEqual([expect.stringContaining("line 3 of this program is empty or missing")]);
  });

  test("a breakpoint fails an expect that it comes before", async () => {
    const driver = await loaded(SQUARES);
    await expect(driver.do("break 50", "expect 55")).rejects.toThrow("the debugger stopped before line 50");
  });
});

describe("backward", () => {
  test("from the end of a program, back is its last statement", async () => {
    const driver = await loaded(SQUARES);
    await driver.do("continue", "back");
    expect([...at(driver), paper(driver).includes("55")]).toEqual([50, false]);
    await driver.do("back 1000");
    expect([...at(driver), driver.notices.at(-1)]).toEqual([10, "the history starts here, before line 10"]);
  });

  test("it restores the paper and the clock, and expect sees the output again", async () => {
    const driver = await loaded(TICKER);
    await driver.do("step 4");
    const then = [paper(driver), driver.runner.state.clock.now];
    await driver.do("expect TICK 3", "back 6");
    expect([paper(driver), driver.runner.state.clock.now]).toEqual(then);
    await driver.do("expect TICK 2");
    expect(driver.read("C")).toBe(2);
  });

  test("going forward again types what was typed", async () => {
    const driver = await loaded(DOUBLER);
    await driver.type("4");
    await driver.type("21");
    const whole = paper(driver);
    await driver.do("back 1000", "continue");
    expect(paper(driver)).toBe(whole);
  });

  test("a change in the past starts a new future", async () => {
    const driver = await loaded(DOUBLER);
    await driver.type("4");
    await driver.type("21");
    await driver.do("break 25", "reverse", "reverse", "clear");
    await expect(driver.do("deposit N nonsense")).rejects.toThrow();
    expect(driver.runner.logged.hasFuture).toBe(true);
    expect(await driver.do("deposit N 50", "continue")).toBe("100\n? ");
  });

  test("reverse finds breakpoints and watches across checkpoints", async () => {
    const driver = await loaded("5 LET W:=1\n7 LET W:=2\n10 LET C:=C+1 AND 4095\n20 GOTO 10\n");
    for (let round = 0; round < 4; round++) {
      await driver.do(round === 0 ? "step" : "step 1000");
      driver.runner.timeline.history.checkpoint(driver.runner.logged);
    }
    await driver.do("watch W", "reverse");
    expect([...at(driver, "W"), driver.runner.state.steps]).toEqual([10, 2, 2]);
    await driver.do("reverse");
    expect(at(driver, "W")).toEqual([7, 1]);
    await driver.do("reverse");
    expect(driver.notices.at(-1)).toMatch("the history starts here");
  });

  test("it undoes a file that the program wrote", async () => {
    const driver = await boot("hp3000");
    await driver.type("AID", "CREATE LOG,1");
    driver.load("p.aid", '10 DB &AA,4,"LOG "\n20 DB BB,2,77\n30 FILENAME &AA(0)\n40 WRITEFILE BB(0),2\n');
    const empty = driver.runner.state.disk.get("LOG").bytes;
    await driver.do("continue");
    expect(driver.runner.state.disk.get("LOG").bytes).not.toEqual(empty);
    await driver.do("back");
    expect(driver.runner.state.disk.get("LOG").bytes).toEqual(empty);
  });

  test("the history stays within its memory, by forgetting its oldest part", async () => {
    const driver = await loaded(ENDLESS);
    const { history } = driver.runner.timeline;
    await driver.do("set history 1M");
    for (let round = 0; round < 400; round++) {
      await driver.do("step 10", `deposit D ${round}`);
      history.checkpoint(driver.runner.logged);
    }
    expect(history.checkpoints.reduce((sum, { bytes }) => sum + bytes, 0)).toBeLessThanOrEqual(1 << 20);
    await driver.do("back 4000");
    const { steps } = driver.runner.state;
    expect([steps > 0, driver.read("D")]).toEqual([true, steps / 10 - 1]);
    await driver.do(`step ${4000 - steps}`);
    expect(driver.read("D")).toBe(399);
  });
});
