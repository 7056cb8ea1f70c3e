import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { punchBin } from "../../../../src/io/tape/bin-punch.ts";
import { boot, ROOT } from "../../../support/station.ts";

const TOUR = readFileSync(join(ROOT, "programs/pdp8/build.session"), "utf8")
  .split("\n")
  .filter((line) => /^[a-z]/.test(line));

const upTo = (line) => TOUR.slice(0, TOUR.indexOf(line));
const mount = (driver, bytes) =>
  driver.runner.give({ kind: "attach", device: "ptr", medium: { name: "tape", bytes } });

/** The tour as far as a line, without the lines that load one tape. */
async function built(until, tape = "", count = 0) {
  const driver = await boot("pdp8");
  const commands = until ? upTo(until) : [...TOUR];
  if (tape) commands.splice(commands.indexOf(`attach kit ${tape}`), count);
  await driver.do(...commands);
  return driver;
}

describe("chapter 2 on the spare machine", () => {
  test("gives the log of Figure 2-1, and leaves the user's own disk alone", async () => {
    const driver = await built();
    expect(driver.output).toContain("ICLK@ 1 INPU@ 4 IDEV@ 9 ISWI@ 10 ICTR@ 11 IMOD@ 12\nIEXE@ 13\n");
    expect(driver.output.match(/1234567890:-.*\nTHE TIME IS NOW 8: \d:[ \d]\d\n/g)).toHaveLength(6);
    expect(driver.output).toContain("\n4000 2048 -2048 -0.204800E+0004\n");
    expect(driver.runner.state.disk).toEqual((await boot("pdp8")).runner.state.disk);
    const directory = async () => (await driver.type("PIP", "L", "S:")) + (await driver.do("keys ^C"));
    expect(await directory()).toContain("BATH");
    await driver.do("set machine spare");
    expect((await directory()).match(/BATH|TEST\.SYS/g)).toEqual(["TEST.SYS"]);
  });

  test.each([
    ["support", 4, "type SGEN", ["SGEN"], /SGEN\n\?\n\.$/],
    ["comp3", 6, "type SGEN", ["COMP"], /COMP\n\?\n\.$/],
    ["tables", 4, "expect 4K?-", ["N"], /<PZ> MISSING OR INVALID/],
  ])("without the %s tape, its program is missing", async (tape, count, until, typed, paper) =>
    expect(await (await built(until, tape, count)).type(...typed)).toMatch(paper),
  );

  test("without the Executive's tape, HELD halts with AC set, and SPUT refuses", async () => {
    const driver = await built("attach kit executive");
    await driver.do("type HELD", "wait 2s", "assert AC 7777", "press CONT");
    driver.session.saveDocument("JOB", "#1 .PHASE\n.ACTION\nDO SNAP #2 PRIORITY 1\n#2 .SNAP\n.END\n");
    expect(await driver.type("COMP", "S:JOB", "S:JOB", "", "SPUT", "S:JOB")).toContain("HELD HAS NOT LOADED");
  });

  test("there is no monitor to go to before the dump", async () => {
    const driver = await built("type L");
    expect(await driver.do("keys ^C", "wait 1s", "assert RUN 0")).toContain("HAS NO MONITOR");
  });

  test("HINDAC's loaders read any BIN or RIM tape, and AC shows a wrong checksum", async () => {
    const driver = await built("attach kit msup");
    const words = [0o17, 0o7000, 0o10200, 0o30377].map((address) => ({ address, value: address & 0o7707 }));
    const run = (bytes, address) => {
      mount(driver, bytes);
      return driver.do(`start ${address}`, "wait 10s");
    };
    await run(punchBin(words), 7777);
    expect([driver.read("AC"), ...words.map(({ address }) => driver.read(address.toString(8)))]).toEqual([
      0,
      ...words.map(({ value }) => value),
    ]);
    await run(punchBin(words).with(67, 1), 7777);
    expect(driver.read("AC")).not.toBe(0);
    await run(Uint8Array.of(0o200, 0o103, 0o05, 0o12, 0o34, 0o200), 7756);
    expect(driver.read("305")).toBe(0o1234);
  });
});

describe("MSUP", () => {
  const msup = (driver) =>
    driver.do("attach kit msup", "type LOAD", "type R:", "type 200", "keys ^P^P", "expect VERIFY-");

  test("dumps a disk, verifies it, and loads it on the spare, where a damaged block halts it", async () => {
    const driver = await boot("pdp8");
    driver.runner.give({ kind: "attach", device: "ptp", medium: { name: "dump", bytes: new Uint8Array() } });
    await driver.do("set timeout 1h");
    await msup(driver);
    await driver.type("D", "E");
    const dump = Uint8Array.from(Buffer.from(driver.runner.state.punch.frames, "latin1"));
    mount(driver, dump);
    expect(await driver.type("V", "F")).not.toContain("ERROR");
    expect(await driver.type("L", "F")).toContain("YOUR OWN DISK IS KEPT");
    await driver.type("L", "E");
    mount(driver, dump.with(100, dump[100] ^ 1));
    await driver.do("press CONT", "expect CHECKSUM OR VERIFY ERROR", "wait 1s", "assert RUN 0");
    mount(driver, dump);
    await driver.do("press CONT", "expect VERIFY-", "keys ^C");
    expect(driver.runner.state.monitor.spare.files.get("BATH")).toEqual(driver.runner.state.disk.get("BATH"));
    expect(await driver.type("COMP", "S:BATH", "S:BATH", "")).toContain("GOAL@ 1");
  });
});
