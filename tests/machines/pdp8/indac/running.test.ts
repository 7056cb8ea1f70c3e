import { describe, expect, test } from "vitest";
import { SECOND } from "../../../../src/core/clock.ts";
import { diskFile } from "../../../../src/io/disk.ts";
import { compileJob, loadJob, oneSnap, runJob } from "../../../support/indac.ts";
import { boot } from "../../../support/station.ts";

const TICKER = `.STORAGE ITICK,IT(1,3); #1 .PHASE; #5 DO SNAP #2 EVERY 1 SEC PRIORITY 1; .ACTION; TIMER (START,#5);
  #2 .SNAP; .PROCESS; LET ITICK = ITICK + 1; GET (CLOCK) IT; .END`;

describe("the panel", () => {
  test("HALT holds a job and its clock, and CONT goes on", async () => {
    const driver = await loadJob(TICKER);
    await driver.do("wait 2500ms", "assert RUN 1", "press HALT", "wait 1m", "assert RUN 0", "assert ITICK 2");
    await driver.do("press CONT", "wait 1s", "assert RUN 1", "assert ITICK 3", "assert IT(3) 3");
  });

  test("after HALT, 7600 or Ctrl-C reaches the monitor", async () => {
    for (const commands of [
      ["deposit SR 7600", "press ADDR LOAD", "press CLEAR", "press CONT"],
      ["keys ^C"],
    ]) {
      const driver = await loadJob(TICKER);
      expect(await driver.do("wait 2s", "press HALT", ...commands, "wait 1s")).toBe(".");
    }
  });
});

describe("a console's buffer", () => {
  const report = (
    priority,
  ) => `.STORAGE ISCANS; #1 .PHASE; #5 DO SNAP #3 EVERY 1 SEC PRIORITY 2; .ACTION; TIMER (START,#5);
    DO SNAP #2 PRIORITY ${priority}; #2 .SNAP; #8 .FORMAT (47X,"*"); .PROCESS; FOR I = 1 TO 20; SEND (TTY,#8); NEXT I; TIMER (STOP,#5);
    #3 .SNAP; #9 .FORMAT ("SCAN"); .PROCESS; LET ISCANS = ISCANS + 1; IF ISCANS NE 30 THEN GOTO 1; SEND (TTY,#9); 1 EXIT; .END`;

  test.each([
    [1, 0],
    [9, 86],
  ])("at 110 baud, a long report at priority %i lets the scan run %i times", async (priority, scans) => {
    const { driver, time, output } = await runJob(report(priority), { do: ["set baud 110"] });
    expect(driver.read("ISCANS")).toBe(scans);
    expect(time / SECOND).toBeGreaterThan(87);
    expect(output.split("\n").filter((line) => line !== `${" ".repeat(47)}*`)).toEqual(
      scans ? ["SCAN", ""] : [""],
    );
  });

  test("a message that fits holds nobody up", async () => {
    const job = oneSnap("SEND (TTY,#3)", { snap: "#3 .FORMAT (126X)" });
    expect((await runJob(job, { do: ["set baud 110"] })).time).toBeLessThan(SECOND / 100);
  });
});

describe("the UDC", () => {
  const JOB = `.EQUIPMENT; ^*UDCP; ^#7 INITIALIZE; ^#8 IDENTIFY; ^#9 TRANSFER; .STORAGE IB(1,2),IP/4/; .INTERRUPT (UDCP);
    #1 .PHASE; .ACTION; DO SNAP #3 PRIORITY INTERRUPT; DO SNAP #2 PRIORITY 1; #2 .SNAP; .PROCESS; SEND (UDCP,#7) IB,IP;
    #3 .SNAP; #5 .FORMAT ("FAULT ",$); #6 .FORMAT (O,"/",O,X,$); .PROCESS; 1 GET (UDCP,#8) IK; GOTO (2,3),IK; EXIT;
    2 SEND (TTY,#5); GOTO 1; 3 GET (UDCP,#9) IP,IX,IC,IL; SEND (TTY,#6) IC,IL; GOTO 1; .END`;

  test.each([
    ["either", "0001/0001 0003/0002 0002/0000 "],
    ["close", "0001/0001 0002/0002 "],
    ["open 3,4", "0001/0002 0002/0000 "],
    ["close 5", "0001/0001 0003/0002 0002/0000 "],
  ])("contacts wired for %s", async (wiring, paper) => {
    const driver = await loadJob(JOB, `set contacts ${wiring}`);
    expect(await driver.do(...[1, 2, 0].flatMap((word) => [`deposit UDC.4 ${word}`, "wait 1s"]))).toBe(paper);
  });

  test("a fault interrupts once, and IDENTIFY gives 1", async () => {
    const driver = await loadJob(JOB);
    expect(await driver.do("fault udc", "wait 1s", "deposit UDC.4 1", "wait 1s")).toBe("FAULT 0001/0001 ");
    await expect(driver.do("fault pin 3")).rejects.toThrow("'udc'");
    await expect(driver.do("set contacts close 256")).rejects.toThrow("no UDC channel");
  });
});

describe("overlays", () => {
  const COUNTER =
    "#2 .SNAP; .STORAGE IOWN/10/; #9 .FORMAT (R4.0,$); .PROCESS; LET IOWN = IOWN + 1; SEND (TTY,#9) IOWN";
  const job = (order) =>
    `#1 .PHASE; .ACTION; ${order.map((tag) => `DO SNAP #${tag} PRIORITY 1`).join("; ")}; ${COUNTER}; #3 .SNAP; .END`;

  test.each([
    [[], " 11 12 11"],
    [["set overlays keep"], " 11 12 13"],
    [["deposit IOWN 50"], " 51 52 11"],
  ])("with %j, a SNAP that stays in core and is then overlaid counts%s", async (commands, paper) =>
    expect((await runJob(job([2, 2, 3, 2]), { do: commands })).output).toBe(paper),
  );

  test("an object file of format 1 keeps its storage, as it did when it was compiled", async () => {
    const driver = await boot("pdp8");
    const { linkage: _, ...contents } = compileJob(job([2, 3, 2])).job;
    const bytes = Buffer.from(JSON.stringify({ format: "INDAC job 1", contents }));
    driver.runner.state.disk.set("OLD.SYS", diskFile("indac-job", bytes));
    await driver.type("SPUT", "S:OLD");
    expect(await driver.do("keys ^A^DR#1^M", "wait 1s")).toMatch(/ 11 12$/);
  });

  test("a suspended SNAP comes back as it was", async () => {
    const process = "LET IOWN = 5; DO SNAP #3 PRIORITY 1; LET IOWN = IOWN + 1";
    const text = oneSnap(process, { after: "#3 .SNAP" }).replace("#2 PRIORITY 1", "#2 PRIORITY 9");
    expect((await runJob(text)).driver.read("IOWN")).toBe(6);
  });

  test("the compiler warns of a count that a timer's SNAP cannot keep, and of 2048", () => {
    const warnings = (text) =>
      compileJob(text).diagnostics.map(({ severity, line }) => `${severity} ${line}`);
    const timed = (snaps) =>
      `#1 .PHASE; #5 DO SNAP #2 EVERY 1 SEC PRIORITY 1; .ACTION; TIMER (START,#5); ${snaps}; .END`;
    expect(warnings(timed(`${COUNTER}; #3 .SNAP`))).toEqual(["warning 9"]);
    expect(warnings(timed(COUNTER))).toEqual([]);
    expect(warnings(oneSnap("LET I = -2048; LET I = 2048; LET I = 2049"))).toEqual(["warning 7", "error 8"]);
  });
});

test("where shows the foreground as a call from the background, with subroutines in each", async () => {
  const driver = await loadJob(
    `#1 .PHASE; .ACTION; DO SNAP #2 PRIORITY 9; #2 .SNAP; .PROCESS; DO 1; EXIT;
    1 DO SNAP #3 PRIORITY 1; RETURN; #3 .SNAP; .PROCESS; DO S; EXIT; .SUBROUTINE S; .PROCESS; RETURN S; .END`.replace(
      /\n/g,
      "",
    ),
  );
  await driver.do("break 16", "continue");
  const { tracing } = driver.runner.machine;
  expect(tracing.calls().map(({ line, called }) => [line, called])).toEqual([
    [12, "S"],
    [9, "SNAP #3"],
    [6, undefined],
  ]);
  expect(tracing.depth()).toBe(3);
});
