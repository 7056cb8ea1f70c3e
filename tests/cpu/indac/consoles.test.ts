import { describe, expect, test } from "vitest";
import { SECOND } from "../../../src/core/clock.ts";
import { loadJob, oneSnap, runJob, sputJob } from "../../support/indac.ts";

const job =
  '.EQUIPMENT; ^*TTY; ^#10 COMMAND; ^#11 CANCEL; .STORAGE IN(1,4),IS; #3 .FORMAT ("WELL? ",?); #4 .FORMAT (4(O,X),O)';

describe("operator mode", () => {
  test("GET takes a line, a character to a word, with RUBOUT and CTRL/U", async () => {
    const text = oneSnap("SEND (TTY,#3); GET (TTY) IN; GET (STATUS) IS; SEND (TTY,#4) IN,IS", { job });
    const { output } = await runJob(text, { input: ["no\x15ax\x7f1"] });
    expect(output).toBe("WELL? NO^U\nAXX1\n0301 0261 0215 0000 0000\n");
  });

  test("a SEND is bypassed with STATUS 1, and a loop on it waits for the operator", async () => {
    const text = oneSnap(
      "SEND (TTY,#3); 1 LET IN(1) = IS; SEND (TTY,#4) IN(1); GET (STATUS) IS; GOTO (1),IS",
      { job },
    );
    expect((await runJob(text, { input: ["GO"] })).output).toBe("WELL? GO\n0001 \n");
  });

  test("only a GET makes an unattended job want input", async () => {
    expect((await runJob(oneSnap("SEND (TTY,#3); SEND (TTY,#4); SEND (TTY,#4)", { job }))).verdict).toBe(
      "passed",
    );
    expect((await runJob(oneSnap("GET (TTY) IN", { job }))).verdict).toBe("error");
  });

  const waiting = (
    priority,
    then,
  ) => `${job}; #1 .PHASE; #20 DO ${then} DELAY 5 SEC PRIORITY 1; .ACTION; TIMER (START,#20)
    DO SNAP #2 PRIORITY ${priority}; #2 .SNAP; .PROCESS; SEND (TTY,#3); GET (TTY) IN; GET (STATUS) IS; SEND (TTY,#4) IS
    #5 .SNAP; .PROCESS; SEND (TTY,#11); #6 .PHASE; .ACTION; DO SNAP #7 PRIORITY 1; #7 .SNAP; .END`;

  test("CANCEL releases a background GET, and a new phase drops it", async () => {
    expect(await runJob(waiting(9, "SNAP #5"))).toMatchObject({ output: "WELL? 0001 \n", verdict: "passed" });
    expect(await runJob(waiting(9, "PHASE #6"))).toMatchObject({ output: "WELL? ", verdict: "passed" });
  });

  test("a foreground GET suspends the whole system", async () => {
    const driver = await loadJob(waiting(2, "SNAP #5"));
    expect(await driver.do("wait 1m")).toBe("WELL? ");
    expect(await driver.type("")).toBe("\n0000 \n");
  });

  test("each console has its own paper, keyboard and mode", async () => {
    const driver = await loadJob(
      oneSnap("SEND (TTY3,#3); SEND (TTY,#4) IS; GET (TTY3) IN; SEND (TTY4,#4) IN(1)", { job }),
    );
    expect(await driver.do("console TTY3", "expect WELL?", "type Z", "console TTY4", "expect 0332")).toBe(
      "0000 \n",
    );
  });

  test("CTRL/A is ignored in system mode, and refused without COMMAND", async () => {
    const locked = await loadJob(oneSnap("EXIT"));
    expect(await locked.do("keys ^A^C", "wait 1s")).toBe("");
    expect(await locked.do("start 7600", "wait 1s")).toBe(".");
    const open = await loadJob(oneSnap("SEND (TTY,#3)", { job }));
    expect(await open.do("keys ^A")).toBe("WELL? ?");
  });

  test("a job that never rests drops commands within a second, so none acts later", async () => {
    const busy = await loadJob(oneSnap("1 GET (KEYS) I; IF I EQ 0 THEN GOTO 1; SEND (TTY,#10,#3)", { job }));
    await busy.do("wait 10ms", "keys ^A^C");
    expect(busy.runner.state.clock.now).toBeLessThan(2 * SECOND);
    expect(await busy.do("deposit SR 1", "wait 1s")).toBe("WELL? ");
  });

  test("a command typed just before the job opens the console is kept", async () => {
    const driver = await sputJob(oneSnap("FOR I = 1 TO 100; NEXT I; SEND (TTY,#10,#3)", { job }));
    expect(await driver.do("keys ^A^DR#1^M^A")).toBe("^A\n*^DR#1\nWELL? ^A\n*");
  });

  test("the help's title tells what the keyboard takes", async () => {
    const driver = await sputJob(oneSnap("SEND (TTY,#3)", { job }));
    const titles = [];
    for (const command of ["wait 1s", "keys ^A", "keys ^DR#1^M", "type"]) {
      await driver.do(command, "wait 1s");
      titles.push(driver.runner.machine.help().title);
    }
    expect(titles).toEqual([
      "INDAC: type Ctrl-A",
      "INDAC commands",
      "INDAC: the job asks",
      "INDAC: keys locked",
    ]);
  });
});

describe("the Command Decoder", () => {
  const STORED = oneSnap("SEND (TTY,#10,#3)", { job: `${job}; .STORAGE A(1,2)/0.0035,1.0/` });
  async function typed(keys) {
    const driver = await sputJob(STORED);
    await driver.do("keys ^A");
    return driver.do(`keys ${keys}`);
  }

  test.each([
    ["^VD 2^M-5^MO2^M^M", "^VD 2\n+0002\\+0000,-5\n*O2\n+0002\\7773,\n*"],
    ["^VO1^M17^J^J^MD1^M", "^VO1\n+0001\\0000,17\n+0002\\0000,\n+0003\\0000,\n*D1\n+0001\\+0015,"],
    [
      "^VE6^M^J73E-5^ME9^M",
      "^VE6\n+0006\\+0.350000E-0002,\n+0009\\+0.100000E+0001,73E-5\n*E9\n+0009\\+0.730000E-0003,",
    ],
    ["^VC^M08:05:00^MC^M", "^VC\nCLOCK 0: 0: 0,08:05:00\n*C\nCLOCK 8: 5: 0,"],
    ["^VD-1^M400^MD-2^M", "^VD-1\n-0001\\+0368,400\n*D-2\n-0002\\+0568,"],
    ["^VD12^MD0^ME10^ME9^M^J", "^VD12\nBA\n*D0\nBA\n*E10\nBA\n*E9\n+0009\\+0.100000E+0001,\nBA\n*"],
    ["^VO1^M8^MD1^M1.5^MDX^M", "^VO1\n+0001\\0000,8\nES\n*D1\n+0001\\+0000,1.5\nES\n*DX\nES\n*"],
    ["^DR#2^MR2^M", "^DR#2\nEP\n*R2\nES\n*"],
    ["D1^M^VQ^M", "D1\n?\n*^VQ\n?\n*"],
    ["^DXY^?^?^?Z^UR #1,^M", "^DXYYXZ^U\nR #1,\n"],
    ["^P^M^A^C", "^P\n#\n^A\n*\n."],
  ])("%s", async (keys, paper) => expect(await typed(keys)).toBe(paper));

  test("changes the clock and a variable while the job runs, and runs another phase", async () => {
    const driver =
      await sputJob(`${job}; #1 .PHASE; #20 DO SNAP #5 AT 12:00 PRIORITY 1; .ACTION; TIMER (START,#20)
      DO SNAP #2 PRIORITY 1; #2 .SNAP; .PROCESS; SEND (TTY,#10,#3); #5 .SNAP; .PROCESS; LET IS = IS * 2
      #6 .PHASE; .ACTION; DO SNAP #7 PRIORITY 1; #7 .SNAP; .PROCESS; SEND (TTY,#4) IS; .END`);
    await driver.do("keys ^A^DR#1^M", "expect WELL?", "keys ^A^VD5^M3^MC^M11:59:50^M", "wait 9s");
    expect(driver.read("IS")).toBe(3);
    expect(await driver.do("wait 2s", "keys ^DR#6^M", "wait 1s")).toBe("^DR#6\n0006 \n");
  });
});
