import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { readScript, runScript } from "../../src/session/scripts/script.ts";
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
  expect(await linesOfWhere(driver)).toEqual([3, 7, 12]);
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

test("order is exact, a word may be signed, and a value that cannot be judged stops the run", async () => {
  const tr = await boot("tr5000");
  tr.load(
    "f.tri",
    "PROGRAM F;\nVAR R:FLOAT;\nSUBROUTINE S(L:INTEGER);\n{ L=1; };\nMAIN\nR=100001.0;\nS(1);\nEND.\n",
  );
  await tr.do("break 7 if R > 100000.5", "break 4 if L > 2.5", "continue");
  expect(tr.read("LINE")).toBe(7);
  await tr.do("continue");
  expect(tr.notices.at(-1)).toMatch(/L > 2.5 cannot be judged.*line 4/);
  const pdp = await boot("pdp8");
  pdp.load("p.pal", "*200\nCLA\nTAD N\nHLT\nN, -3\n$\n");
  await pdp.do("break 3 if AC < -1", "break 4 if AC < 0", "continue");
  expect(pdp.read("LINE")).toBe(4);
});

test("reverse finds a local's change across checkpoints, and no change where a run starts", async () => {
  const driver = await boot("tr5000");
  driver.load(
    "l.tri",
    "PROGRAM L;\nVAR I:INTEGER;\nSUBROUTINE S(N:INTEGER); { I=N; };\nMAIN\nS(1);\nFOR I=1 TO 50 DO ;\nS(2);\nI=7;\nEND.\n",
  );
  const { timeline } = driver.runner;
  await driver.do("watch N", "step");
  while (!timeline.reason) {
    timeline.history.checkpoint(driver.runner.logged);
    await driver.do("step 5");
  }
  const { steps } = driver.runner.state;
  await driver.do("continue", "reverse");
  expect([driver.runner.state.steps, timeline.reason]).toEqual([steps, "N changed from 1 to 2"]);
  await driver.do("clear", "continue", "start", "step 2", "watch I", "step", "reverse", "reverse");
  expect(timeline.reason).toBe("I changed from 51 to 2");
});

test.each(["next 100000000", "step 2000000000", "wait 9h"])(
  "pause ends %s, and a recording ends there too",
  async (command) => {
    const driver = await boot("hp3000");
    driver.folder = folderWith({ "p.aid": "10 LET K:=K+1 AND 7\n20 GOTO 10\n" });
    await driver.do("load p.aid", "record r.session");
    const running = driver.do(command);
    while (driver.runner.state.steps < 10) await new Promise(setImmediate);
    await driver.do("pause");
    const { steps } = driver.runner.state;
    await running;
    await driver.do("record off");
    const replay = new Driver();
    await runScript(replay.session, readScript(join(driver.folder, "r.session")));
    expect([driver.runner.state.steps, replay.runner.state.steps]).toEqual([steps, steps]);
  },
);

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

  test("RUN at a pause begins a new profile, and GO does not", async () => {
    const driver = await boot("hp3000");
    driver.load("p.aid", "10 LET K:=1\n20 PAUSE\n30 PAUSE\n40 END\n");
    await driver.do("continue");
    await driver.type("RUN", "GO");
    await driver.do("profile");
    expect(driver.replies.at(-1)).toMatch(/^3 statements; 3 of 4 lines ran$/m);
  });

  test("pause ends a long profile or reverse, which shows its progress and leaves the machine where it was", async () => {
    const driver = await boot("hp3000");
    driver.load("p.aid", "10 LET K:=K+1 AND 7\n20 GOTO 10\n");
    await driver.do("step 3000000", "break 20 if K > 7");
    for (const command of ["profile", "reverse"]) {
      const shares = [];
      const onChange = () => {
        if (driver.runner.tasks.progress && shares.push(driver.runner.tasks.progress.share) === 1)
          void driver.do("pause");
      };
      driver.session.on("change", onChange);
      await driver.do(command);
      driver.session.off("change", onChange);
      expect(shares[0]).toBeLessThan(1);
      expect([driver.replies, driver.runner.state.steps, driver.runner.tasks.progress]).toEqual([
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
