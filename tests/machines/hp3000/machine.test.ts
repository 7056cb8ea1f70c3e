import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { fileText } from "../../../src/io/disk.ts";
import { boot, folderWith } from "../../support/station.ts";
import { answer, atPrompt, END, numbered, promptOf, run } from "./aid.ts";

describe("the debugger", () => {
  test("stops by statement number in a program typed at the prompt, and follows it into a subroutine", async () => {
    const driver = await atPrompt("GOSUB 300", "END", "300 A:=5", "RETURN");
    const { documents } = driver.runner.machine;
    await driver.do("break 10", "type RUN", "step");
    expect([
      driver.read("LINE"),
      documents.runningRow(),
      documents.lineOfRow(3),
      driver.read("GOSUBS"),
    ]).toEqual([300, 3, 300, 1]);
  });

  test("watches an element of a buffer that has not been declared yet", async () => {
    const driver = await boot("hp3000");
    driver.load("mine.aid", numbered("DB EE,4 | EE(1):=1 | EE(2):=2 | END"));
    await expect(driver.do("deposit EE(2) 1")).rejects.toThrow("until its DB");
    await driver.do("watch EE(2)", "continue");
    expect(driver.read("LINE")).toBe(40);
  });

  test("continue goes on from a PAUSE, and start runs an ended program again", async () => {
    const driver = await boot("hp3000");
    driver.load("mine.aid", numbered("PAUSE | RSW B | PRINT A;B"));
    await driver.do("continue", "deposit A -4", "deposit SWITCH 9");
    expect(driver.runner.activity).toBe("HALTED");
    expect(await driver.do("continue")).toContain(`-49\n${END}`);
    expect(await driver.do("start", "continue", "continue")).toContain("\n09\n");
    await expect(driver.do("start 1")).rejects.toThrow("no statement begins at address 1");
  });

  test("going back takes back what was written to a file", async () => {
    const driver = await atPrompt(
      "CREATE MINE,1",
      'DB &NN,5,"MINE "',
      "FILENAME &NN(0)",
      "WRITEFILE &NN(0),2",
      "RUN",
    );
    const first = () => driver.runner.state.disk.get("MINE").bytes[0];
    expect(first()).toBe(77);
    await driver.do("back");
    expect(first()).toBe(0);
  });

  test("memory names its words", async () => {
    const { driver } = await run('DB &SS,2,"hi" | DB EE,1 | BSIO PP | WR 8,EE(0),2 | ESIO');
    const [data, code] = driver.runner.machine.inspection.spaces;
    expect([600, 1000, 1002, 1007].map(data.describe)).toEqual([
      "A",
      '&SS(0) "hi"',
      "PP(0) length",
      "PP(5) WR 8,EE(0),2",
    ]);
    expect(code.describe(0)).toBe("STATEMENT 10");
  });

  test("the instruments show the instruction, the heads and the traffic", async () => {
    const program =
      "CHANNEL:=5 | DB CC,3 | ASSIGN CC(0),!200,800,0 | BSIO PP | CLEAR | WR 8,CC(0),6 | WAIT | RSIO";
    const { driver } = await run(program, { time: 23e6 });
    const rows = driver.runner.machine.inspection
      .instruments(36, 8)
      .rows.map((row) => row.map((span) => span.text ?? span).join(""));
    expect(rows.join("\n")).toMatch(
      /^5.0 DISC +RUN WAIT\n.*C4\d\d H0 S0 .*SEEKING\n├─+█─+┤\n.*WRITE 8 +02 00 03 20 00 00$/s,
    );
    expect(Math.max(...rows.map((row) => row.length))).toBeLessThanOrEqual(36);
  });
});

describe("the document", () => {
  const save = (driver, text) => driver.runner.give({ kind: "save", name: "mine", text });

  test("the document follows the prompt, and the prompt follows a save", async () => {
    const driver = await atPrompt("a:=1");
    expect(driver.runner.machine.documents.document()).toMatchObject({ name: "", text: "  10 LET A:=1\n" });
    save(driver, '70 pr "saved"\n');
    expect([promptOf(driver), driver.runner.machine.documents.document().text]).toEqual([
      "> 80 ",
      '  70 PRINT "saved"\n',
    ]);
    expect(await answer(driver, "RUN")).toMatch(/^saved\n/);
  });

  test("a text with errors is kept and stays the document, and RUN reports them", async () => {
    const driver = await atPrompt('PRINT "OLD"');
    save(driver, "10 GOTO\n");
    expect([
      fileText(driver.runner.state.disk.get("MINE")),
      driver.runner.machine.documents.document().text,
    ]).toEqual(["10 GOTO\n", "10 GOTO\n"]);
    expect(await answer(driver, "RUN")).toMatch(/^10 GOTO\n +\^\nENTRY MODE ERROR\n.*$/);
  });

  test("a save ends the run", async () => {
    const driver = await atPrompt("PAUSE", "RUN");
    save(driver, "10 END\n");
    expect(driver.output.endsWith(`${END}> 20 `)).toBe(true);
  });

  test("open takes the place of a program that the debugger holds", async () => {
    const driver = await boot("hp3000");
    driver.load("mine.aid", "10 GOTO 10\n");
    driver.runner.give({ kind: "open", name: "pi" });
    expect([driver.runner.machine.documents.document().name, promptOf(driver)]).toEqual(["PI", "> 220 "]);
    expect(() => driver.runner.give({ kind: "open", name: "nowhere" })).toThrow(
      "no AID program named NOWHERE",
    );
  });
});

describe("an unattended run", () => {
  test("takes pause commands from its input", async () => {
    const { output, verdict } = await run('EPRINT "a" | PRINT GOPARAM1', { input: ["GO 4"] });
    expect([output, verdict]).toEqual([`a\n> GO 4\n4\n${END}`, "failed"]);
  });

  test("places an execution error in the file", async () => {
    const { diagnostics } = await run("500 A:=1/A | 20 .FIRST");
    expect(diagnostics).toMatchObject([
      { file: "mine.aid", line: 1, column: 5, explanation: "division by zero" },
    ]);
  });

  test("writes the line printer's output to an attached file", async () => {
    const path = join(folderWith(), "printed.txt");
    (await run('LPON | PRINT "on paper"', { do: [`attach printer ${path}`] })).driver.session.close();
    expect(readFileSync(path, "utf8")).toBe("on paper\n");
  });
});

describe("the samples", () => {
  test.each([
    ["PRIMES 30", /^( +\d+){9} +29\n/],
    ["HANOI 4", /\n15 MOVES\n/],
    ["PI 60", /^3\.14159265358979.*\n {2}5820974944\n/],
    ["IOMAP", /CHANNEL 5 IS AN HP-IB\n {2}DEVICE 0 IDENTIFIES AS !0003\n/],
    ["OVERLAP", /^512 BYTES CAME BACK.*\n.*AFTER 4\d MS\n/],
  ])("%s", async (command, output) => {
    const driver = await boot("hp3000");
    await driver.type();
    expect(await answer(driver, command)).toMatch(output);
  });

  test("GUESS is won by halving", async () => {
    const driver = await boot("hp3000");
    await driver.type("GUESS 7");
    let [low, high, reply] = [1, 100, ""];
    while (low <= high && !reply.startsWith("RIGHT")) {
      const guess = (low + high) >> 1;
      reply = await answer(driver, String(guess));
      [low, high] = reply === "HIGHER" ? [guess + 1, high] : [low, guess - 1];
    }
    expect(reply).toMatch(/^RIGHT, ON TRY [1-7]\n/);
  });
});
