import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test, vi } from "vitest";
import { readScript, runScript } from "../../src/session/scripts/script.ts";
import { DOUBLER, SQUARES, TICKER } from "../support/programs.ts";
import { boot, Driver, folderWith } from "../support/station.ts";
import { paper } from "./support.ts";

async function inFolder(files = {}) {
  const driver = await boot("hp3000");
  driver.folder = folderWith(files);
  return driver;
}

async function restored({ folder }) {
  const driver = Object.assign(new Driver(), { folder });
  await driver.do("restore saved");
  return driver;
}

describe("save and restore", () => {
  test("in the middle of a run", async () => {
    const first = await inFolder({ "p.aid": TICKER });
    await first.do("load p.aid", "wait 200ms", "save saved");
    const second = await restored(first);
    expect(await second.do("wait 1s")).toBe(await first.do("wait 1s"));
    expect(paper(second)).toBe(paper(first));
  });

  test("in the middle of a question, and of a line", async () => {
    const first = await inFolder();
    await first.type("AID", "PRINT 1", "EP");
    await first.do("keys Y", "save saved");
    expect(await (await restored(first)).type("")).toMatch("PROGRAM ERASED");
  });

  test.each(["save", "record"])("%s does not write over a program's source", async (command) => {
    const driver = await inFolder({ "p.aid": SQUARES });
    await expect(driver.do(`${command} p.aid`)).rejects.toThrow("is a program");
    expect(readFileSync(join(driver.folder, "p.aid"), "utf8")).toBe(SQUARES);
  });

  test("in the past, with the typing that is still to come", async () => {
    const first = await inFolder({ "p.aid": DOUBLER });
    await first.do("load p.aid", "type 4", "expect 8", "type 50", "expect 100", "back 6", "save saved");
    expect(await (await restored(first)).do("continue")).toMatch("50\n100\n");
  });

  test("expect goes on from where it had read, and breakpoints stay", async () => {
    const driver = await inFolder({ "p.aid": TICKER });
    await driver.do("load p.aid", "expect TICK", "save saved", "break 20", "restore saved", "continue");
    expect([driver.read("LINE"), driver.read("C")]).toEqual([20, 2]);
    expect(await (await restored(driver)).do("expect TICK")).toBe("TICK 2\n");
  });

  test.each([
    ["cut short", (text) => text.slice(0, 200), "damaged"],
    ["changed", (text) => text.replace(/"snapshot": "(.{40})./, '"snapshot": "$1*'), "checksum"],
    ["newer", (text) => text.replace('"version": 2', '"version": 99'), "newer station"],
    ["of another kind", () => SQUARES, "no station saved machine"],
  ])("a file that is %s is refused, and the machine goes on", async (_, spoil, cause) => {
    const driver = await inFolder({ "p.aid": SQUARES });
    await driver.do("save saved", "load p.aid", "step 4");
    const file = join(driver.folder, "saved");
    writeFileSync(file, spoil(readFileSync(file, "utf8")));
    await expect(driver.do("restore saved")).rejects.toThrow(cause);
    expect(await driver.do("continue")).toMatch(/^55\n/);
  });
});

describe("record", () => {
  async function replayed({ session, folder }) {
    session.close();
    const driver = new Driver();
    await runScript(driver.session, readScript(join(folder, "out/r.session")));
    return driver;
  }

  const until = (driver, text) =>
    vi.waitFor(() => expect(driver.output).toMatch(text), { interval: 1, timeout: 20_000 });

  test("copies commands, with paths made relative to the recording", async () => {
    const driver = await inFolder({ "my p.aid": DOUBLER, "out/keep": "" });
    await driver.do("record out/r.session", "load my p.aid", "type 4", "expect 8", "continue");
    expect((await replayed(driver)).output).toBe(driver.output);
    expect(readFileSync(join(driver.folder, "out/r.session"), "utf8")).toContain(
      'load "../my p.aid"\ntype 4\nexpect 8\n',
    );
  });

  test("turns live typing into type, expect and wait, down to where a break fell", async () => {
    const driver = await inFolder({ "out/keep": "" });
    driver.session.setLive(true);
    await driver.do("record out/r.session");
    for (const key of "aid\rC:=C+1 AND 255\rIF C THEN 10\rPRINT C;\rGOTX\bO 10\rRUN\r") {
      driver.session.sendKeys(key);
      await new Promise(setImmediate);
    }
    await until(driver, /00000/);
    driver.session.sendKeys("\x19");
    await until(driver, /Break/);
    driver.session.sendKeys("LIST V,C\r");
    await until(driver, /C = .*\n> /);
    expect((await replayed(driver)).output).toBe(driver.output);
    expect(readFileSync(join(driver.folder, "out/r.session"), "utf8")).toMatch(
      /type aid\nexpect "> 10 "\n[\s\S]*wait \S+/,
    );
  });

  test("keys typed ahead of a held program do not make the replay run on", async () => {
    const driver = await inFolder({ "p.aid": TICKER, "out/keep": "" });
    await driver.do("record out/r.session", "load p.aid");
    driver.session.setLive(true);
    driver.session.sendKeys("EXIT\r");
    await driver.do("step 3");
    const { steps } = driver.runner.state;
    expect((await replayed(driver)).runner.state.steps).toBe(steps);
  });

  test("a recording that punches a tape replays, though the tape is there by then", async () => {
    const driver = await inFolder({
      "p.pal": "*200\nTAD K\nPLS\nPSF\nJMP .-1\nHLT\nK,101\n$\n",
      "out/keep": "",
    });
    await driver.do("record out/r.session", "load p.pal", "attach ptp tape", "continue");
    await replayed(driver);
    expect(readFileSync(join(driver.folder, "tape"), "latin1")).toBe("A");
  });

  test("a script that cannot be written does not stop the work", async () => {
    const driver = await inFolder({ "out/keep": "" });
    await driver.do("record out/r.session");
    rmSync(join(driver.folder, "out"), { recursive: true });
    expect(await driver.type("AID", "PRINT 1")).toMatch("> 20");
    expect(driver.notices).toEqual([expect.stringContaining("recording: cannot write")]);
  });

  test("starts from a saved machine when this one is not new, and keeps the editor's saves", async () => {
    const driver = await inFolder({ "p.aid": TICKER, "out/keep": "" });
    await driver.do("load p.aid", "wait 100ms", "record out/r.session", "keys ^Y", "type EXIT");
    driver.session.saveDocument("SQUARES", SQUARES);
    await driver.do("type RUN", "expect 55", "continue");
    expect(paper(await replayed(driver))).toBe(paper(driver));
  });
});
