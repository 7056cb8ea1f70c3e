import { describe, expect, test } from "vitest";
import { loadJob, runJob } from "../../support/indac.ts";

const MESSAGES =
  '#90 .FORMAT (R3.0,$); #91 .FORMAT (R3.0," AT ",3(R3.0)," ",2(R3.0)); .STORAGE IN,IT(1,3),IS,IP';
/** Prints a number. */
const say = (number) => `LET IN = ${number}; SEND (TTY,#90) IN`;
/** A SNAP that prints its tag and does more. */
const saying = (tag, more = "EXIT") => `#${tag} .SNAP; .PROCESS; ${say(tag)}; ${more}`;
/** A SNAP that prints its tag, the time, STATUS and PRIORITY. */
const logging = (tag, more = "EXIT") =>
  `#${tag} .SNAP; .PROCESS; GET (STATUS) IS; GET (PRIORITY) IP; GET (CLOCK) IT; LET IN = ${tag}; SEND (TTY,#91) IN,IT,IS,IP; ${more}`;
const job = (activities, actions, ...snaps) =>
  `${MESSAGES}; #1 .PHASE; ${activities}; .ACTION; ${actions}; ${snaps.join("; ")}; .END`;
const output = async (text, seconds = 100) =>
  (await runJob(text, { seconds })).output.replace(/ +/g, " ").replace(/^ /gm, "");

describe("the process queue", () => {
  test("serves by priority, and first come first within one", async () => {
    const actions =
      "DO SNAP #2 PRIORITY 9; DO SNAP #3 PRIORITY 5; DO SNAP #4 PRIORITY 1; DO SNAP #5 PRIORITY 5";
    expect(await output(job("", actions, saying(2), saying(3), saying(4), saying(5)))).toBe("4 3 5 2");
  });

  test("a foreground SNAP runs to its end, and EXIT THEN DO goes to the front of its level", async () => {
    const first = saying(2, `DO SNAP #3 PRIORITY 1; ${say(22)}; EXIT THEN DO SNAP #4 PRIORITY 5`);
    const actions = "DO SNAP #2 PRIORITY 4; DO SNAP #5 PRIORITY 5";
    expect(await output(job("", actions, first, saying(3), saying(4), saying(5)))).toBe("222 3 4 5");
  });

  test("a background SNAP yields to the foreground with its variables kept, and never to the background", async () => {
    const background = saying(
      2,
      "LET IOWN = 7; DO SNAP #4 PRIORITY 8; DO SNAP #3 PRIORITY 7; SEND (TTY,#90) IOWN",
    );
    const text = job(
      "",
      "DO SNAP #2 PRIORITY 11",
      background,
      saying(3, "LET IOWN = 1; LET X = 9E9"),
      saying(4),
    );
    expect(await output(text)).toBe("2 3 7 4");
  });

  test("a timer suspends a background loop, even inside a subroutine that both use", async () => {
    const spin =
      ".SUBROUTINE SPIN (IGO,IOUT); .PROCESS; LET IOWN = IOUT; 1 IF IGO EQ 0 THEN GOTO 1; LET IOUT = IOWN + 1";
    const background = "#2 .SNAP; .PROCESS; LET I = 40; DO SPIN (IS,I); SEND (TTY,#90) I";
    const foreground = "#3 .SNAP; .PROCESS; LET IS = 1; LET I = 5; DO SPIN (IS,I); SEND (TTY,#90) I";
    const actions = "DO SNAP #2 PRIORITY 8; TIMER (START,#10)";
    expect(
      await output(job("#10 DO SNAP #3 DELAY 1 SEC PRIORITY 3", actions, background, foreground, spin)),
    ).toBe("641");
  });
});

describe("timers", () => {
  test("EVERY repeats, DELAY fires once, AT fires daily, and STATUS says which", async () => {
    const activities =
      "#10 DO SNAP #2 EVERY 20 HR PRIORITY 2; #11 DO SNAP #2 DELAY 2 MIN PRIORITY 3; #12 DO SNAP #2 AT 01:09 PRIORITY 11";
    const actions = "TIMER (START,#10); TIMER (START,#11); TIMER (START,#12); DO SNAP #2 PRIORITY 6";
    expect((await output(job(activities, actions, logging(2)), 41 * 3600)).split("\n")).toEqual([
      "2 AT 0 0 0 0 6",
      "2 AT 0 2 0 2 3",
      "2 AT 1 9 0 311",
      "2 AT 20 0 0 1 2",
      "2 AT 1 9 0 311",
      "2 AT 16 0 0 1 2",
      "",
    ]);
  });

  test("a tie goes to priority, then to the order of the .ACTION list", async () => {
    const activities = [2, 3, 4]
      .map((tag) => `#1${tag} DO SNAP #${tag} DELAY 1 SEC PRIORITY ${tag === 4 ? 1 : 2}`)
      .join("; ");
    const actions = "TIMER (START,#13); TIMER (START,#12); TIMER (START,#14)";
    expect(await output(job(activities, actions, saying(2), saying(3), saying(4)))).toBe("4 3 2");
  });

  test("STOP withdraws a timer that is already due, and a job with nothing scheduled is idle", async () => {
    const activities = "#10 DO SNAP #2 DELAY 3 SEC PRIORITY 1; #11 DO SNAP #3 EVERY 1 SEC PRIORITY 2";
    const text = job(
      activities,
      "TIMER (START,#10); TIMER (START,#11)",
      saying(2, "TIMER (STOP,#11)"),
      saying(3),
    );
    const { output, verdict, time } = await runJob(text, { seconds: 1e6 });
    expect([output, verdict, Math.floor(time / 1e9)]).toEqual([" 3 3 2", "passed", 3]);
  });

  test("a variable interval is read each time the timer is set", async () => {
    const text = job("#10 DO SNAP #2 EVERY IT(3) SEC PRIORITY 1", "TIMER (START,#10)", logging(2));
    expect((await output(text, 10)).match(/AT 0 0 \d/g)).toEqual(
      [1, 2, 3, 5, 8].map((second) => `AT 0 0 ${second}`),
    );
  });

  test("a timer that falls due again and again behind a long SNAP runs once", async () => {
    const hog = "#2 .SNAP; .PROCESS; 1 GET (CLOCK) IT; IF IT(3) LS 3 THEN GOTO 1";
    const text = job(
      "#10 DO SNAP #3 EVERY 1 SEC PRIORITY 1",
      "TIMER (START,#10); DO SNAP #2 PRIORITY 7",
      hog,
      logging(3),
    );
    expect(await output(text, 4.5)).toBe("3 AT 0 0 3 1 1\n3 AT 0 0 4 1 1\n");
  });

  test("keeps to the second after years", async () => {
    const watch = "#2 .SNAP; .PROCESS; GET (CLOCK) IT; LET IN = IN + 1; LET IS = IS + IT(2) + IT(3)";
    const text = job("#10 DO SNAP #2 EVERY 2047 HR PRIORITY 1", "TIMER (START,#10)", watch);
    const driver = await loadJob(text, "wait 123456789ns");
    await driver.do("step 3001");
    expect([driver.read("IN"), driver.read("IS")]).toEqual([1000, 0]);
  });

  test("a day passes without a statement to spare", async () => {
    const driver = await loadJob(
      job("#10 DO SNAP #2 EVERY 1 HR PRIORITY 1", "TIMER (START,#10)", "#2 .SNAP; .PROCESS; LET IN = IN + 1"),
    );
    await driver.do("wait 24h1s");
    expect([driver.read("IN"), driver.runner.state.steps]).toEqual([24, 25]);
  });
});

describe("phases", () => {
  test("a new phase ends the old one's timers, requests and background SNAP", async () => {
    const activities = "#10 DO SNAP #3 EVERY 1 SEC PRIORITY 2; #11 DO PHASE #5 DELAY 2 SEC PRIORITY 1";
    const actions = "TIMER (START,#10); TIMER (START,#11); DO SNAP #2 PRIORITY 8; DO SNAP #3 PRIORITY 9";
    const second = `#5 .PHASE; .ACTION; DO SNAP #6 PRIORITY 11; ${saying(6)}`;
    expect(await output(job(activities, actions, saying(2, "1 GOTO 1"), saying(3), second))).toBe("2 3 6");
  });

  test("storage that overlays keep is still preset again when the phase is recalled", async () => {
    const counter = "#2 .SNAP; .STORAGE IOWN/10/; .PROCESS; LET IOWN = IOWN + 1; SEND (TTY,#90) IOWN";
    const recall =
      "#3 .SNAP; .PROCESS; LET IS = IS + 1; GOTO (1,2),IS; EXIT; 1 EXIT; 2 EXIT THEN DO PHASE #1 PRIORITY 1";
    const actions = "DO SNAP #2 PRIORITY 2; DO SNAP #3 PRIORITY 2; ".repeat(2);
    const { output: paper } = await runJob(job("", actions, counter, recall), { do: ["set overlays keep"] });
    expect(paper).toBe("11121112");
  });
});
