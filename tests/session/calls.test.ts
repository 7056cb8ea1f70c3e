import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { boot, Driver, folderWith, ROOT, station } from "../support/station.ts";

async function loaded(file) {
  const driver = new Driver();
  driver.folder = join(ROOT, "tests/contract/calls");
  await driver.do(`load ${file}`);
  return driver;
}

async function linesOfWhere(driver) {
  await driver.do("where");
  return [...driver.replies.at(-1).matchAll(/^(?:at|from) line (\d+)/gm)].map(([, line]) => Number(line));
}

// A breakpoint; the lines that `where` gives there; the line after each `finish`; and a call, with the line after it.
describe.each([
  ["hp3000.aid", "130", [130, 60, 50, 50, 100, 220], [70, 60, 60, 110, 240], [220, 240]],
  ["sentry.fac", "8 if N = 2", [8, 9, 9, 12], [10, 10, 13], [12, 13]],
  ["tr5000.tri", "4 if K=0", [4, 6, 6, 10], [11], [10, 11]],
  ["dmachine.tl", "13", [13, 9, 2], [10, 4], [2, 4]],
  ["pdp8.pal", "10", [10, 6, 2], [7, 4], [2, 4]],
])("%s", (file, breakpoint, calls, returns, [call, afterCall]) => {
  test("where lists the calls, and finish leaves them one by one", async () => {
    const driver = await loaded(file);
    await driver.do(`break ${breakpoint}`, "continue", "clear");
    expect(await linesOfWhere(driver)).toEqual(calls);
    for (const line of returns) {
      await driver.do("finish");
      expect(driver.read("LINE")).toBe(line);
    }
    await expect(driver.do("finish")).rejects.toThrow("no call is in progress");
    await driver.do(`break ${breakpoint}`, "reverse");
    expect((await linesOfWhere(driver)).at(-1)).toBe(calls.at(-1));
  });

  test("next runs through a call, unless a breakpoint is in it", async () => {
    const driver = await loaded(file);
    await driver.do(`break ${call}`, "continue", "next");
    expect(driver.read("LINE")).toBe(afterCall);
    await driver.do("continue", `break ${breakpoint}`, "next 3");
    expect(driver.read("LINE")).toBe(calls[0]);
  });
});

test("a FACTOR function that a parameter calls is inside the subroutine that asked for it", async () => {
  const driver = await loaded("sentry.fac");
  await driver.do("break 3", "continue");
  expect(await linesOfWhere(driver)).toEqual([3, 12, 12]);
  await driver.do("clear", "finish");
  expect(driver.read("LINE")).toBe(8);
});

describe("a condition", () => {
  const LOOP = "10 FOR K:=-2 UNTIL 2\n20 LET T:=K\n30 NEXT 10\n";

  test.each([
    ["K = 1", [1]],
    ["k=65535", [-1]],
    ["K <> 0", [-2, -1, 1, 2]],
    ["K < -1", [-2]],
    ["K<=-1", [-2, -1]],
    ["K > 1", [2]],
    ["K >= 1", [1, 2]],
    ["NONE = 0", []],
  ])("%s", async (condition, wanted) => {
    const driver = await boot("hp3000");
    driver.load("loop.aid", LOOP);
    await driver.do(`break 20 IF ${condition}`, "continue");
    const stops = [];
    for (; driver.runner.isUnderWay; await driver.do("continue")) stops.push(driver.read("K"));
    expect(stops).toEqual(wanted);
  });

  test.each([
    ["20 if K", "is no condition"],
    ["20 if K == 1", "is no condition"],
    ["20 if K = ten", "ten"],
    ["20 if $NONE = 1", "no variable, register or address"],
    ["20 when K = 1", "write it as"],
  ])("break %s is refused, and sets nothing", async (argument, cause) => {
    const driver = await boot("hp3000");
    driver.load("loop.aid", LOOP);
    await expect(driver.do(`break ${argument}`)).rejects.toThrow(cause);
    expect(driver.runner.timeline.breakpoints.any).toBe(false);
  });

  test("is listed, recorded and cleared with its breakpoint", async () => {
    const driver = await boot("hp3000");
    driver.folder = folderWith();
    driver.load("loop.aid", LOOP);
    await driver.do("break 20 if K>0", "break", "record r.session", "record off", "clear 20", "break");
    expect(driver.replies).toEqual(["break 20 if K > 0", "no breakpoints or watches"]);
    expect(readFileSync(join(driver.folder, "r.session"), "utf8")).toContain("break 20 if K > 0\n");
  });
});

describe("counts", () => {
  const PROGRAM = "10 FOR K:=1 UNTIL 4\n\n20 DELAY 10\n30 NEXT 10\n40 END\n50 PRINT K\n";

  test("profile gives the latest run's, up to the present", async () => {
    const driver = await boot("hp3000");
    driver.load("p.aid", PROGRAM);
    await driver.do("profile", "continue", "start", "continue", "profile 2", "back 4", "profile 1");
    expect(driver.replies[0]).toBe("no statement has run yet");
    expect(driver.replies[1]).toMatch(
      /^ *4 +3\.76ms +96% +line 20 +20 DELAY 10\n *4 +100us +3% +line 30 .*\n10 statements; 4 of 5 lines ran$/m,
    );
    expect(driver.replies[2]).toMatch(/^ *3 .* line 20 .*\n6 statements; 3 of 5 lines ran$/m);
  });

  test("pause ends a long profile or reverse, which shows its progress and leaves the machine where it was", async () => {
    const driver = await boot("hp3000");
    driver.load("p.aid", "10 LET K:=K+1 AND 7\n20 GOTO 10\n");
    await driver.do("step 3000000", "break 20 if K > 7");
    for (const command of ["profile", "reverse"]) {
      const shares = [];
      const onChange = () => {
        if (driver.runner.progress && shares.push(driver.runner.progress.share) === 1)
          void driver.do("pause");
      };
      driver.session.on("change", onChange);
      await driver.do(command);
      driver.session.off("change", onChange);
      expect(shares[0]).toBeLessThan(1);
      expect([driver.replies, driver.runner.state.steps, driver.runner.progress]).toEqual([
        [],
        3_000_000,
        undefined,
      ]);
    }
  });

  test("run --coverage writes them by the file's rows, however short the history is", () => {
    const cwd = folderWith({
      "p.aid": PROGRAM,
      "long.aid": "10 FOR A:=1 UNTIL 300\n20 FOR B:=1 UNTIL 30000\n30 NEXT 20\n40 NEXT 10\n",
    });
    expect(station(["run", "p.aid", "--coverage", "p.info"], { cwd }).status).toBe(0);
    expect(readFileSync(join(cwd, "p.info"), "utf8")).toMatch(
      /^TN:\nSF:.*p\.aid\nDA:1,1\nDA:3,4\nDA:4,4\nDA:5,1\nDA:6,0\nLF:5\nLH:4\nend_of_record\n$/,
    );
    expect(
      station(["run", "long.aid", "--coverage", "p.info", "--do", "set history 0M"], { cwd }).status,
    ).toBe(0);
    expect(readFileSync(join(cwd, "p.info"), "utf8")).toContain("DA:3,9000000\n");
    expect(station(["run", "p.aid", "--coverage", "p.aid"], { cwd }).status).toBe(2);
    expect(readFileSync(join(cwd, "p.aid"), "utf8")).toBe(PROGRAM);
  });
});
