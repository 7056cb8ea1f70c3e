import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { rawText } from "../../../src/io/disk.ts";
import { Coverage } from "../../../src/session/batch/fault-coverage.ts";
import { boot, folderWith, ROOT, station } from "../../support/station.ts";
import { answer, atPrompt, numbered, printed, run } from "./aid.ts";

const DISCDIAG = readFileSync(join(ROOT, "programs/hp3000/discdiag.aid"), "utf8");
const STATUS = "WR 8,CC(4),2 | RR 8,SS(0),4 | RSIO | PRINT !SS(0);!SS(1);1;";
const PREAMBLE =
  "1 CHANNEL:=5 | 2 DB CC,6 | 3 ASSIGN CC(0),!200,9,0,!500,!300,!800 | 4 DB SS,2 | 5 DB DD,128";
const READ = `BSIO PP | WR 8,CC(0),6 | WR 8,CC(3),2 | RR 0,DD(0),256 | ${STATUS}`;
const WRITE = `BSIO PP | WR 8,CC(0),6 | WR 8,CC(5),2 | WR 0,DD(0),256 | ${STATUS}`;

describe("the status after a read and after a write", () => {
  test.each([
    ["none", "!0!208 !0!200"],
    ["not ready", "!1300!8283 !1300!8283"],
    ["Drive-Fault", "!1300!8293 !1300!8293"],
    ["write protect", "!0!248 !1300!240"],
    ["mis-seek", "!700!208 !700!200"],
    ["misseek 10", "!0!208 !0!200"],
    ["sector 9 0 0", "!800!208 !0!200"],
  ])("with fault %s", async (fault, words) => {
    expect(await printed(`${PREAMBLE} | ${READ} | ${WRITE}`, { do: [`fault ${fault}`] })).toBe(words);
  });
});

test.each([
  ["", "8008008"],
  ["2", "8080808"],
])("an intermittent sector with the period '%s' fails by count", async (period, codes) => {
  const program = `${PREAMBLE} | FOR I:=1 TO 7 | ${READ.replace(/PRINT.*/, "PRINT SS(0) LSR 8;")} | NEXT 10`;
  expect(await printed(program, { do: [`fault intermittent 9 0 0 ${period}`] })).toBe(codes);
});

test("a drive that is ready again has first status", async () => {
  const driver = await atPrompt(numbered(`${PREAMBLE} | ${READ}`).trim(), "RUN");
  await driver.do("fault not ready", "fault none");
  expect(await answer(driver, "RUN")).toMatch(/^!0!208 /);
});

test.each([
  ["", "fault ..."],
  ["smoke", "the disc's faults are not ready, write-protect, drive fault, mis-seek, sector, intermittent"],
  ["sector 1 2", "write it as: fault sector CYLINDER HEAD SECTOR"],
  ["not ready 1", "write it as: fault not ready"],
  ["mis-seek 823", "no cylinder '823': they run from 0 to 822"],
  ["intermittent 1 1 1 1", "no period '1'"],
])("fault %s is refused", async (words, message) => {
  await expect((await boot("hp3000")).do(`fault ${words}`)).rejects.toThrow(message);
});

describe("the sample diagnostic", () => {
  const diagnose = (...faults) =>
    run(DISCDIAG, { do: ["deposit RUNPARAM1 800", ...faults.map((fault) => `fault ${fault}`)] });

  test("passes a good disc", async () => {
    const { verdict, output, report } = await diagnose();
    expect([verdict, report, output.includes("DISC PASSED")]).toEqual(["passed", [], true]);
  });

  test.each([
    ["not ready", "DRIVE NOT READY"],
    ["drive fault", "DRIVE FAULT"],
    ["write-protect", "DRIVE IS WRITE-PROTECTED"],
    ["mis-seek 810", "MIS-SEEK TO CYLINDER 811 INSTEAD OF 810"],
    ["sector 810 4 47", "DATA ERROR AT CYLINDER 810 HEAD 4 SECTOR 47"],
    ["intermittent 810 4 47", "INTERMITTENT ERROR AT CYLINDER 810 HEAD 4 SECTOR 47"],
  ])("tells %s from the rest", async (fault, message) => {
    const { output } = await diagnose(fault);
    expect(output.match(/(?<=Error in Step \d+: ).*/g)).toEqual([message]);
  });

  test("names every bad sector", async () => {
    const places = ["800 0 0", "817 4 47", "817 2 9", "822 1 1"];
    const { output } = await diagnose(...places.map((place) => `sector ${place}`));
    const named = [...output.matchAll(/DATA ERROR AT CYLINDER (\d+) HEAD (\d+) SECTOR (\d+)/g)];
    expect(new Set(named.map((match) => match.slice(1).join(" ")))).toEqual(new Set(places));
  });

  test("detects every fault that is tried", async () => {
    const coverage = new Coverage((await boot("hp3000")).session, rawText("discdiag.aid", DISCDIAG));
    await coverage.tryGoodDevice({ isDone: true, nextLine: async () => undefined });
    const detected = [];
    for (const fault of coverage.faults) detected.push(await coverage.detects(fault));
    expect(detected).toEqual(Array(15).fill(true));
  });
});

describe("station faults", () => {
  const files = {
    "ready.aid": numbered(`${PREAMBLE} | BSIO PP | ${STATUS} | IF SS(1)>0 THEN 80 | EPRINT "BAD" | END`),
    "fails.aid": '10 PRINTEX "BAD"\n',
    "empty.fac": "END;\n",
  };

  test.each([[[]], [["--dut", "disc"]]])("measures an AID program, given %j", (options) => {
    const { status, stdout } = station(["faults", "ready.aid", ...options], { cwd: folderWith(files) });
    expect([status, ...stdout.split("\n").slice(0, 3)]).toEqual([
      0,
      "DETECTED 2 OF 15",
      "MISSED write-protect",
      "MISSED mis-seek",
    ]);
  });

  test.each([
    [["fails.aid"], 1, "a good disc fails this program"],
    [["ready.aid", "--dut", "7400"], 2, "no tester"],
    [["empty.fac"], 2, "name the device under test with --dut"],
  ])("refuses %j", (words, code, message) => {
    const { status, stderr } = station(["faults", ...words], { cwd: folderWith(files) });
    expect([status, stderr]).toEqual([code, expect.stringContaining(message)]);
  });
});
