import { readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { describe, expect, test, vi } from "vitest";
import { UserError } from "../../src/core/errors.ts";
import { sourceFromText } from "../../src/core/source.ts";
import { COMMANDS, completions, execute } from "../../src/session/commands/table.ts";
import { runScript } from "../../src/session/scripts/script.ts";
import { parseKeys, parseText, quoteText, spellKeys } from "../../src/session/scripts/words.ts";
import { DOUBLER, ENDLESS, SQUARES, TICKER } from "../support/programs.ts";
import { boot, Driver, folderWith } from "../support/station.ts";
import { loaded } from "./support.ts";

describe("typing and expecting", () => {
  test("each expect starts where the last match ended", async () => {
    const driver = await loaded(TICKER);
    await driver.do("expect TICK", "expect TICK", "assert C 2", "expect /^TICK 9$/", "assert C 9");
    await expect(driver.do("set timeout 1s", "expect /^TICK 3$/")).rejects.toThrow("had not come after 1s");
  });

  test("^ matches only at the start of a line", async () => {
    const driver = await loaded('10 PRINT "AB"\n');
    await driver.do("expect A");
    await expect(driver.do("expect /^B/")).rejects.toMatchObject({
      exitCode: 1,
      message: /nothing more can happen/,
    });
    await driver.do('expect "B\\n"');
  });

  test("a pattern is found after a great deal of other output", async () => {
    const driver = await loaded('10 FOR K:=1 UNTIL 9000\n20 PRINT "LINE ";K\n30 NEXT 10\n');
    await driver.do("expect /^LINE 8000\\nLINE 8001$/");
    expect(driver.read("K")).toBe(8001);
  });

  test("keys typed ahead wait for the program", async () => {
    const driver = await loaded(DOUBLER);
    expect(await driver.do("keys 4^M21^M0^M", "continue")).toMatch(/^\? 4\n8\n\? 21\n42\n\? 0\n/);
  });

  test("wait passes emulated time, whether or not the machine has work", async () => {
    const driver = await loaded(TICKER);
    const start = driver.runner.state.clock.now;
    await driver.do("wait 1s");
    expect([driver.read("C"), driver.runner.state.clock.now - start]).toEqual([11, 1e9]);
    const idle = await boot("hp3000");
    await idle.do("wait 24h");
    expect(idle.runner.state.clock.now).toBe(86_400e9);
  });

  test("speed changes when things are seen, and not what happens", async () => {
    const outputs = [];
    for (const speed of ["max", "real", "period"]) {
      const driver = await loaded(TICKER);
      outputs.push([await driver.do(`set speed ${speed}`, "wait 200ms"), driver.runner.state.steps]);
    }
    expect(outputs).toEqual(Array(3).fill(["TICK 1\nTICK 2\nTICK 3\n", 11]));
  });

  test("any text and any keys can be spelled", () => {
    fc.assert(
      fc.property(
        fc.string({ unit: "binary-ascii" }),
        (text) => parseKeys(parseText(quoteText(spellKeys(text)))) === text,
      ),
    );
  });
});

describe("examine, deposit and assert", () => {
  test("reach variables and elements, in any radix", async () => {
    const driver = await loaded("10 DB AA,4,7\n20 PAUSE\n");
    await driver.do("continue", "deposit aa(1) 0x10 0o10 -1", "examine AA", "deposit b 65535", "assert B -1");
    expect(driver.replies).toEqual(["AA(0) = 7\nAA(1) = 16\nAA(2) = 8\nAA(3) = -1"]);
  });

  test("a deposit is whole or nothing", async () => {
    const driver = await loaded("10 DB AA,2,7\n20 PAUSE\n");
    await driver.do("continue");
    await expect(driver.do("deposit AA(0) 1 2 3")).rejects.toThrow("room for 2");
    await expect(driver.do("deposit AA(0) 1 70000")).rejects.toThrow("does not fit in 16 bits");
    await expect(driver.do('deposit AA(0) 1 "TEXT"')).rejects.toThrow(UserError);
    expect(driver.read("AA(0)")).toBe(7);
  });

  test.each([
    ["examine NOSUCH", "no variable, register or address"],
    ["examine 99999999", "there is no address"],
    ["examine A(1)", "is no array"],
    ["deposit LINE 5", "can be read but not changed"],
    ["deposit A 1.5", "not a decimal whole number"],
    ["assert A 1", "wanted A to be 1, but it is 0"],
    ["step 0", "no count"],
    ["wait soon", "no duration"],
    ["keys ^1", "no control key"],
    ["expect /(/", "regular expression"],
    ['type "\\q"', "bad escape"],
    ["set colour red", "no setting"],
    ["press NOTHING", "no panel key"],
    ["dut 7400", "no tester"],
    ["put nowhere.aid X", "no such file"],
    [`load \${STATION_NOT_SET}/a.aid`, "STATION_NOT_SET is not set"],
    ["machine vax", "no machine is named"],
    ["version 2", "newer station"],
    ["examine", "write it as: examine X [COUNT]"],
  ])("%s is refused", async (line, cause) => {
    const driver = await loaded(SQUARES);
    await expect(driver.do(line)).rejects.toThrow(cause);
    expect(await driver.do("continue")).toMatch(/^55\n/);
  });
});

describe("scripts", () => {
  test("paths start at the script, and may hold blanks, variables and capitals", async () => {
    const folder = folderWith({ "my files/A B.AID": SQUARES });
    vi.stubEnv("STATION_PLACE", "my files");
    const lines = [
      "# A comment",
      "",
      `LOAD \${STATION_PLACE}/A B.AID`,
      "Expect 55",
      "put my files/A B.AID copy",
      'get COPY "out file"',
    ];
    await runScript(new Driver().session, sourceFromText(join(folder, "s.session"), lines.join("\n")));
    expect(readFileSync(join(folder, "out file"), "utf8")).toBe(SQUARES);
  });

  test("a misspelt command is refused before anything runs", async () => {
    const driver = new Driver();
    const script = sourceFromText("s.session", "machine hp3000\n  stpe 1");
    await expect(runScript(driver.session, script)).rejects.toThrow(
      "s.session:2:3: error: 'stpe' is no station command; did you mean 'step'?",
    );
    expect(driver.output).toBe("");
  });

  test("quit ends a script", async () => {
    const driver = new Driver();
    await runScript(driver.session, sourceFromText("s", "machine hp3000\nquit\ntype AID"));
    expect(driver.output).not.toContain(">");
  });

  test("any script gives a result or a refusal", async () => {
    const folder = folderWith({ "p.aid": SQUARES });
    const word = fc.constantFrom(
      ...'1 0 -1 30 @2 A AA(1) $ LINE 0x 1e99 p.aid . "" "a / /a/ ^Y ^ AID RUN 1ms speed max hp3000 none é constructor'.split(
        " ",
      ),
    );
    const line = fc.tuple(
      fc.constantFrom(...COMMANDS.map(({ name }) => name)),
      fc.array(word, { maxLength: 3 }),
    );
    const property = fc.asyncProperty(fc.array(line, { maxLength: 12 }), async (lines) => {
      const driver = await loaded(SQUARES);
      for (const [name, words] of lines) {
        // Commands that write get a folder of their own, and a name within it.
        const writes = ["save", "record", "get", "paper", "attach"].includes(name);
        const text = [name, ...words.map((part) => (writes ? part.replaceAll("/", "") : part))].join(" ");
        await execute(driver.session, text, folder).catch((error) => expect(error).toBeInstanceOf(UserError));
        expect(completions(driver.session, text)).toBeDefined();
      }
    });
    await fc.assert(property, { numRuns: 150 });
  });
});

describe("help and completion", () => {
  test("come from the tables", async () => {
    const driver = await loaded(SQUARES);
    await driver.do("help", "help back", "help registers", "set");
    expect(driver.replies).toEqual(
      [/^type \[TEXT\]/, /^back \[N\] +go back/, /^LINE /, /^timeout +1m/].map((text) =>
        expect.stringMatching(text),
      ),
    );
    expect(
      ["re", "machine p", "set speed p", "load "].map((line) => completions(driver.session, line)),
    ).toEqual([["reverse", "restore", "record"], ["pdp8"], ["period"], "files"]);
  });
});

describe("a live session", () => {
  test("runs between commands, takes keys meanwhile, and pauses", async () => {
    const driver = await loaded(ENDLESS);
    driver.session.setLive(true);
    await driver.do("continue");
    await vi.waitFor(() => expect(driver.runner.state.steps).toBeGreaterThan(1000));
    await driver.do("pause");
    expect(driver.runner.activity).toBe("PAUSED");
    await driver.do("continue");
    driver.session.sendKeys("\x19");
    await vi.waitFor(() => expect(driver.output).toContain("Break in Statement"));
    expect(driver.runner.activity).toBe("HALTED");
    driver.session.close();
  });

  test("pause ends a command that would run for ever", async () => {
    const driver = await loaded(ENDLESS);
    const running = driver.do("continue");
    await expect(driver.do("step")).rejects.toThrow("still running");
    await driver.do("examine C", "pause");
    await running;
    expect(driver.runner.activity).toBe("PAUSED");
  });
});

test("`$` waits for the end of a line that comes a character at a time", async () => {
  const typed = [..."420"].map((digit) => `TAD (${digit.charCodeAt(0).toString(8)})\nJMS OUT`);
  const program = `*200\n${typed.join("\n")}\nHLT\nOUT,0\nTLS\nTSF\nJMP .-1\nCLA\nJMP I OUT\n$\n`;
  const driver = await boot("pdp8");
  driver.load("p.pal", program);
  await expect(driver.do("expect /^42$/")).rejects.toThrow("nothing more can happen");
  driver.load("p.pal", program);
  await driver.do("expect /^420$/");
  expect(await driver.do("expect /^420$/")).toMatch(/420$/);
});

test("a word is also shown in its memory's own radix", async () => {
  const driver = await boot("dmachine");
  await driver.do("edit GCD", "load", "deposit MPM:0 0xE009", "examine MPM:0");
  expect(driver.replies[0]).toMatch(/^0 = 57353 {2}0xE009/);
});
