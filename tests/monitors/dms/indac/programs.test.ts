import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { FUNCTION_TAPE, IO_TAPE } from "../../../../src/monitors/dms/indac/gendac/standard-library.ts";
import { comp, lines, oneSnap, sputJob } from "../../../support/indac.ts";
import { boot, folderWith } from "../../../support/station.ts";

const greeting = (word) => oneSnap("SEND (TTY,#3)", { job: ".STORAGE IA", snap: `#3 .FORMAT ("${word}")` });
const runPhase = (driver) => driver.do("keys ^A^DR#1^M", "wait 1s");

describe("COMP and SPUT", () => {
  test("the dialogue of Figure 2-1, from source to running job", async () => {
    const driver = await sputJob(greeting("HELLO"));
    await runPhase(driver);
    const paper =
      ".COMP;*OUT-S:MINE;*;*IN-S:MINE;*;*OPT-;IA  @ 1;0021 0021 1022;.SPUT;*IN-S:MINE;*FILE START 0368;EXEC LOADED;^A;*^DR#1;HELLO";
    expect(driver.output).toBe(lines(paper));
    expect(driver.runner.machine.documents.document()).toMatchObject({
      name: "MINE",
      language: { name: "INDAC" },
    });
  });

  test("an error leaves the earlier object file as it was", async () => {
    const driver = await boot("pdp8");
    await comp(driver, "MINE", greeting("FIRST"));
    expect(await comp(driver, "MINE", oneSnap("LET A = 1 + B; WHAT"))).toMatch(/^16 #2\+2\n4 #2\+3\n/);
    await driver.type("SPUT", "S:MINE");
    expect(await runPhase(driver)).toContain("FIRST");
  });

  test("error 92 comes of deleting a system table", async () => {
    const driver = await boot("pdp8");
    await driver.type("PIP", "D", "S", "Y", "S:<XS>");
    await driver.do("keys ^C");
    expect(await comp(driver, "MINE", greeting("HI"))).toBe("92 STRT+0\nAB STRT+0\n.");
  });

  test("a full disk halts COMP with 0721 in the accumulator, and keeps the earlier object file", async () => {
    const driver = await boot("pdp8");
    await comp(driver, "MINE", greeting("FIRST"));
    const snaps = Array.from({ length: 45 }, (_, index) => `#${index + 3} .SNAP; .STORAGE IA(1,2000)`);
    expect(await comp(driver, "MINE", oneSnap("EXIT", { after: snaps.join("; ") }))).toBe("");
    expect(await driver.do("assert AC 0721", "press CONT", "wait 1s")).toBe(".");
    await driver.type("SPUT", "S:MINE");
    expect(await runPhase(driver)).toContain("FIRST");
  });

  test("FILE keeps its blocks on the disk once a job has written a record", async () => {
    const driver = await sputJob(oneSnap("SEND (FILE,#9) I,A", { job: ".EQUIPMENT; ^*FILE; ^#9 1" }));
    await runPhase(driver);
    await driver.do("press MONITOR");
    expect(await driver.type("PIP", "L", "S:")).toMatch(/MINE.SYS.*\nFILE.SYS \(0\) 0106\n/);
  });

  test("option L lists the vector code", async () => {
    expect(await comp(await boot("pdp8"), "MINE", greeting("HI"), "L")).toMatch(
      /SEND \(TTY,#3\)\n +1030 5000 {2}TTY\n/,
    );
  });

  test("the source may come from the reader", async () => {
    const driver = await boot("pdp8");
    await driver.do(`attach ptr ${join(folderWith({ "job.ind": lines(greeting("TAPE")) }), "job.ind")}`);
    expect(await driver.type("COMP", "S:JOB", "R:", "")).toMatch(/\*OPT-\n\^$/);
    await driver.do("keys ^P", "expect /^\\./");
    await driver.type("SPUT", "S:JOB");
    expect(await runPhase(driver)).toContain("TAPE");
  });

  test.each([
    [["COMP", "S:FILE"], /\*\?\n\.$/],
    [["COMP", "T:"], /\n\?\n\.$/],
    [["COMP", "S:A", "S:NONE"], /\nI\n\.$/],
    [["SPUT", "S:BATH"], /\nI\n\.$/],
    [["SPUT", "S:COMP"], /CANNOT LOAD COMP: COMP DID NOT WRITE IT\n\.$/],
  ])("refuses %j", async (typed, paper) => expect(await (await boot("pdp8")).type(...typed)).toMatch(paper));

  test("SPUT refuses a job that is too large, and a machine that is too small", async () => {
    const driver = await sputJob(oneSnap("EXIT", { job: ".STORAGE A(1,1000)" }));
    expect(driver.output).toMatch(/CANNOT LOAD MINE: SNAP #2 ENDS AT 67\d\d, PAST THE LIMIT OF 6600/);
    await driver.do("set memory 4K");
    await sputJob(greeting("HI"), driver);
    expect(driver.output).toContain("THE EXECUTIVE NEEDS 8K");
    expect(() => driver.load("job.ind", lines(greeting("HI")))).toThrow("8K");
  });
});

describe("GENDAC", () => {
  async function gendac() {
    const driver = await boot("pdp8");
    await driver.type("GENDAC", "N");
    return driver;
  }

  /** Reads a tape, answering Y to the questions given. */
  async function readTape(driver, { groups }, ...chosen) {
    await driver.type("B", "R:");
    return driver.do(
      `keys ^P${groups
        .filter(({ question }) => question)
        .map(({ question }) => (chosen.includes(question) ? "Y" : "N"))
        .join("")}`,
    );
  }

  const firstError = async (driver, process, job = "") =>
    /^(\w+) \S+\+\d/m.exec(await comp(driver, "MINE", oneSnap(process, { job })))?.[1];

  test("explains itself, as in Figure 4-1", async () => {
    const driver = await boot("pdp8");
    await driver.type("LELD");
    await driver.do("keys ?NBR:^M^P?IYQN");
    expect(driver.output.split("\n").filter(Boolean).slice(1)).toEqual([
      ...["GENDAC 427", "TYPE '?' IF CONFUSED.", "4K?-?", "4K INDAC EXECUTIVE?-N", "*OPT-B", "*IN-R:", "^^P"],
      ...["I/O LIBRARY INDAC 8/2 <U2IC>", "SAVED <SD>!1400; FROM SGEN?-?"],
      ...["TYPE 'Y' TO INCLUDE,", "'N' TO OMIT,", "'I' FOR MORE INFORMATION.-I"],
      ...[
        "HAVE YOU SAVED <SD> FOR INITIAL RUN",
        "IF NOT TYPE CTRL/C TO RETURN TO MONITOR?-Y",
        "CHKS... STORED AT 10200",
      ],
      ...["INITIAL RUN?-Q", "?-N", "DISABLE CTRL/C IN COMMAND MODE?-"],
    ]);
  });

  test("an initial run leaves COMP only what was chosen, and a later run adds to it", async () => {
    const driver = await gendac();
    expect(await readTape(driver, IO_TAPE, "INITIAL RUN", "AD01", "PTP")).toContain(
      "PTP?-Y\nPTP  ADDED TO <SD>\n",
    );
    await readTape(driver, FUNCTION_TAPE, "DR SIN, COS");
    expect(await driver.type("")).toBe("\nGENDAC COMPLETED.\n.");
    expect(
      await firstError(
        driver,
        "SEND (PTP) A; GET (CLOCK) I; LET A = COS(SQRT(A))",
        ".EQUIPMENT; ^*ADC; ^#9 X8",
      ),
    ).toBeUndefined();
    expect(await firstError(driver, "SEND (TTY2) A")).toBe("49");
    expect(await firstError(driver, "EXIT", ".EQUIPMENT; ^*ADC; ^#9 X200")).toBe("E5");
    expect(await firstError(driver, "LET A = LOG(A)")).toBe("H2");
    await driver.type("GENDAC", "N");
    await readTape(driver, IO_TAPE, "TTY2");
    await driver.type("");
    expect(await firstError(driver, "SEND (TTY2) A; SEND (PTP) A")).toBeUndefined();
  });

  test("a routine that is already there ends the run, and nothing is changed", async () => {
    const driver = await gendac();
    await driver.type("B", "R:");
    expect(await driver.do(`keys ^PNY${"N".repeat(10)}YY`)).toMatch(
      /ADC ALREADY IN <SD>\nCANNOT CONTINUE\n\.$/,
    );
    expect(await firstError(driver, "SEND (TTY4) A")).toBeUndefined();
  });

  test("echoes the CTRL/C that ends it", async () => {
    expect(await (await gendac()).do("keys ^C", "wait 1s")).toBe("^C\n.");
  });

  test("CTRL/C can be disabled in command mode", async () => {
    const driver = await gendac();
    await readTape(driver, IO_TAPE, "DISABLE CTRL/C IN COMMAND MODE");
    await driver.type("");
    await sputJob(greeting("HI"), driver);
    expect(await driver.do("keys ^A^C", "wait 1s")).toBe("^A\n*");
  });

  test("system mode adds a compiled subroutine under a name, and can replace it", async () => {
    const driver = await boot("pdp8");
    const add = async (factor, ...answers) => {
      await comp(
        driver,
        "SUB",
        `.SUBROUTINE TIMES (IA); .PROCESS; LET IA = IA * ${factor}; RETURN TIMES; .END`,
      );
      return driver.type("GENDAC", "N", "S", "S:SUB", ...answers, "");
    };
    expect(await add(2, "GROW")).toContain("NAME?-GROW\nGROW ADDED TO <XS>\n");
    expect(await add(3, "GROW", "Y")).toContain("GROW ALREADY IN <XS>\nREPLACE?-Y\n");
    expect(await comp(driver, "SUB", ".SUBROUTINE GROW; .END")).toMatch(/^80 STRT\+1/);
    await sputJob(oneSnap("LET I = 5; DO GROW (I); DO GROW (I)"), driver);
    await runPhase(driver);
    expect(driver.read("I")).toBe(45);
  });

  test("system mode refuses what is no lone subroutine", async () => {
    const driver = await boot("pdp8");
    await comp(driver, "MINE", greeting("HI"));
    const paper = await driver.type("GENDAC", "N", "S", "S:NONE", "S", "S:MINE");
    expect(paper).toMatch(/NO SUCH FILE\n[\s\S]*SUBROUTINE FILE INVALID\n/);
  });
});
