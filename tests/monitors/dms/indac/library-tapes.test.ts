import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { fileText } from "../../../../src/io/disk.ts";
import { comp, group, lines, link, module, oneSnap, withEquates } from "../../../support/indac.ts";
import { compileText, folderWith, ROOT } from "../../../support/station.ts";

const SHOP = readFileSync(join(ROOT, "programs/pdp8/library/shop.pal"), "utf8");
const SHOP_PAPER =
  `SHOP LIBRARY; GRAY?-Y; GRAY ADDED TO <IF>; GRAY STORED AT 02400; ONES?-Y; ONES ADDED TO <XS>;
  ONES STORED AT 37,7570; BCD  ADDED TO <*>; THUMB?-Y; THUM ADDED TO <SD>; [TH] STORED AT 04000;
  TURN ADDED TO IO CHAIN.; BCD  STORED AT 04100; END OF LIBRARY TAPE .`.replace(/;\s+/g, "\n");
const squeezed = (paper) => paper.replace(/\n+/g, "\n");
const tables = (driver) => driver.runner.state.disk.get("<SD>.SYS");
const equates = (driver) => fileText(driver.runner.state.disk.get("EQ"));
const FUNCTION = module(7, ["4 F 0"], "VECTOR");

async function readFromReader(driver, bytes) {
  driver.runner.give({ kind: "attach", device: "ptr", medium: { name: "tape", bytes } });
  await driver.type("GENDAC", "N", "B", "R:");
  let paper = await driver.do("keys ^P");
  while (paper.endsWith("?-")) paper += await driver.do("keys Y");
  if (paper.endsWith("*OPT-")) await driver.type("");
  return paper;
}

describe("a library tape", () => {
  test("is asked about group by group, and its modules are where GENDAC says", async () => {
    const driver = await withEquates();
    expect(squeezed(await link(driver, SHOP, "YYY"))).toContain(SHOP_PAPER);
    driver.load("job.ind", lines(oneSnap("EXIT")));
    expect(["2400", "4001", "4101"].map((address) => driver.read(address).toString(8))).toEqual([
      "1460",
      "6361",
      "3330",
    ]);
  });

  test("loads no call-up module that nothing has named", async () => {
    const paper = await link(await withEquates(), SHOP, "YNN");
    expect(paper).toContain("THUMB?-N\nEND OF LIBRARY TAPE");
  });

  test("may be in the Teletype's reader", async () => {
    const driver = await withEquates();
    const bytes = (await compileText("pdp8", "shop.pal", equates(driver) + SHOP)).object();
    driver.runner.give({ kind: "attach", device: "ttr", medium: { name: "tape", bytes } });
    await driver.type("GENDAC", "N", "B", "T:");
    expect(squeezed(await driver.do("keys ^PYYY"))).toContain(SHOP_PAPER);
  });

  test("I prints every line of a description", async () => {
    const source = `0; *GROUP; TEXT 'A'; TEXT 'ONE'; TEXT 'TWO'; ${FUNCTION}; *ENDGRP`;
    expect(await link(await withEquates(), source, "IN")).toContain("A?-I\nONE\nTWO?-N\n");
  });

  test("an old module gives a new name to code that is there", async () => {
    const driver = await withEquates();
    const alias = "*OLDMOD 1; FIELD 0; *NEG; 1; 1; *ENTRY 4; TEXT 'MINUS'; 0";
    await link(driver, group(alias));
    driver.load("job.ind", lines(oneSnap("LET IA = MINUS(5)")));
    await driver.do("wait 1s", "assert IA -5");
  });

  test("a module that reaches into the user area takes its page from the jobs", async () => {
    const driver = await withEquates();
    expect(
      await link(driver, group("*NEWMOD 1; FIELD 1; *3000; 1; 0; *CODE; TEXT 'LOW'; *3000; 5")),
    ).toContain("***SYSTEM BASE ALTERED!***\nLOW  STORED AT 13000");
    expect(() => driver.load("job.ind", lines(oneSnap("EXIT", { job: ".STORAGE IA(1,900)" })))).toThrow(
      "limit of 2600",
    );
  });

  test("an initial run takes out what tapes have brought", async () => {
    const driver = await withEquates();
    await link(driver, SHOP, "YYY");
    expect(await link(driver, SHOP, "YYY")).toContain("GRAY ALREADY IN <IF>\nCANNOT CONTINUE");
    await driver.type("GENDAC", "N", "B", "R:");
    await driver.do(`keys ^PNY${"N".repeat(24)}`, "type");
    expect(squeezed(await link(driver, SHOP, "YYY"))).toContain(SHOP_PAPER);
  });

  test("a compiled subroutine does not outlive the function that it calls", async () => {
    const driver = await withEquates();
    await link(driver, group(FUNCTION));
    await comp(driver, "SUB", ".SUBROUTINE USE (IA); .PROCESS; LET IA = F(IA); RETURN USE; .END");
    const add = () => driver.type("GENDAC", "N", "S", "S:SUB", "", "");
    expect(await add()).toContain("ADDED TO <XS>");
    await driver.type("GENDAC", "N", "B", "R:");
    await driver.do(`keys ^PNY${"N".repeat(24)}`, "type");
    await link(driver, group(module(7, ["4 G 0"], "VECTOR")));
    expect(await add()).toContain("F HAS MOVED OR GONE");
    expect(() => driver.load("job.ind", lines(oneSnap("DO USE (IA)")))).toThrow("J3");
  });

  test.each([
    ["OUT", group],
    ["IN", group],
    ["IN", (text) => `0; ${text}; *ENDGRP`],
  ])("an interrupt reaches a job that names the module's handler %s (%#)", async (name, wrap) => {
    const driver = await withEquates();
    const entries = ["2 I 1", "3 OUT 6; 1000; 6361; 0", "3 IN 6; 2000; 6361; 0"];
    await link(driver, wrap(module(4, entries, "C, 0; 6361; JMP I C; 6362; CLA; INTRET; CALL; DEVRET")));
    const phase = "#1 .PHASE; .ACTION; DO SNAP #2 PRIORITY INTERRUPT";
    driver.load(
      "job.ind",
      lines(`.INTERRUPT (${name}); .STORAGE IA; ${phase}; #2 .SNAP; .PROCESS; LET IA = 7; EXIT; .END`),
    );
    await driver.do("wait 1s", "deposit UDC.0 5", "wait 1s");
    expect(driver.read("IA")).toBe(7);
  });

  test.each([
    ["FIELD 0; *200; 0", true],
    ["FIELD 0; *200; *201; 0", false],
  ])("after '%s', a warning that labels may be wrong is %s", async (code, warns) => {
    const paper = await link(await withEquates(), group(module(7, ["4 F 0"], `VECTOR; ${code}`, ["F"])));
    expect(paper.includes("LABELS AFTER 0201 MAY BE WRONG")).toBe(warns);
  });

  test("ESUP's core map follows what has been linked", async () => {
    const driver = await withEquates();
    await link(driver, group(FUNCTION));
    expect(await driver.type("ESUP", "T:", "S:<CM>", "C")).toMatch(
      /^02420 0160\n02600 0200\n[\s\S]*FINI\n\*OUT-$/m,
    );
    expect(await driver.type("T:", "S:(IF)", "I")).toContain("IL = 0201\nILI = 0200\n");
  });

  test.skipIf(spawnSync("palbart", ["-v"]).error).each([SHOP, SHOP.replace(/^(\*[A-Z]+)\+/gm, "$1 ")])(
    "may come from palbart",
    async (source) => {
      const driver = await withEquates();
      const folder = folderWith({ "p.pal": equates(driver) + source });
      spawnSync("palbart", ["p.pal"], { cwd: folder });
      expect(squeezed(await readFromReader(driver, readFileSync(join(folder, "p.bin"))))).toContain(
        SHOP_PAPER,
      );
      driver.load("dial.ind", readFileSync(join(ROOT, "programs/pdp8/library/dial.ind"), "utf8"));
      await driver.do("wait 1s", "deposit UDC.3 0x417", "expect DIAL 417");
    },
  );
});

describe("appendix G", () => {
  const ENTRY = "1; *ENTRY 4; TEXT 'F'; 0";
  const device = (rest) => group(`*NEWMOD 4; *200; 5; 1; *ENTRY 3; TEXT 'D'; ${rest}; *CODE`);
  const callUp = "*CALMOD 3; FIELD 0; 5; 2; *ENTRY 1; TEXT 'C'; 0; *ENTRY; TEXT 'X'; 1";

  test.each([
    ["TEXT 'T'; 5; 6", "ERROR 11 (1 0005 "],
    [`0; *GROUP; TEXT 'G'; TEXT 'G'; ${FUNCTION}`, "ERROR 11 (0 "],
    [group("*NEWMOD 7; *ENTRY 4"), "ERROR 12"],
    ["FIELD 1; 0", "ERROR 13"],
    ["0; *GROUP; TEXT 'G'; *NEWMOD", "ERROR 14 (2 7620 "],
    [group("*ENTRY"), "ERROR 15 (7640 "],
    [group("*OLDMOD; 1; *ENTRY 6"), "ERROR 16"],
    [group("*NEWMOD 5"), "ERROR 17"],
    [group("*NEWMOD 2; *200"), "ERROR 20"],
    [group("*NEWMOD 2; FIELD 2"), "ERROR 21"],
    [group("*NEWMOD 6; 5"), "ERROR 22"],
    [group("*CALMOD 3; FIELD 0; 201"), "ERROR 23"],
    [group("*NEWMOD 6; *370; 11"), "ERROR 24"],
    [group("*NEWMOD; 0; *CODE"), "ERROR 25"],
    [group("*NEWMOD; 1; TEXT 'F'"), "ERROR 26"],
    [group(`*NEWMOD 7; 5; ${ENTRY}; *200`), "ERROR 27"],
    [device("0; 2000; 6361; 2; TEXT 'A'; 1"), "ERROR 30"],
    [device("0; 2000; 6361; 0; TEXT 'A'; 1"), "ERROR 31"],
    [device("0; 2000; 6361; 1; FIELD 0"), "ERROR 32"],
    [group("*NEWMOD; 1; *ENTRY 7"), "ERROR 33"],
    [group(module(7, ["1 C 0"], "0")), "ERROR 34"],
    [group(module(7, ["6 S 0"], "0")), "ERROR 35"],
    [group(module(3, ["4 F 0"], "0")), "ERROR 36"],
    [device("5; 2000; 6361; 0"), "ERROR 37"],
    [device("0; 2000; 1361; 0"), "ERROR 40"],
    [group("*CODE 1; TEXT 'C'"), "ERROR 41"],
    [group(callUp, "*CODE 1; TEXT 'X'"), "ERROR 42"],
    [group(`*NEWMOD 7; 5; ${ENTRY}; *CODE; TEXT 'M'; 7000`), "ERROR 43"],
    [group(module(7, [], "0", ["A-B"])), "ERROR 44"],
    [group(FUNCTION, module(0, ["6 S 2"], "0", ["F-"])), "ERROR 45"],
    [`${group(FUNCTION)}; 5`, "ERROR 46"],
    [group(module(7, ["4 SQRT 0"], "0")), "SQRT ALREADY IN <IF>"],
    [group(module(4, ["3 ADC 0; 2000; 6361; 0"], "0")), "ADC ALREADY IN <SD>"],
    [group(module(0, ["6 S 2"], "0"), module(7, [], "0", ["S"])), "FIXUP ILLEGAL"],
    [group(module(7, [], "0; FIELD 3; 0", ["0-."])), "FIXUP UNDEFINED 0003 0201"],
    [group(module(7, [], "0", ["NONE"])), "NONE MISSING OR INVALID"],
    [group(callUp, module(7, [], "0", ["X"])), "C MISSING OR INVALID"],
    [group(module(7, [], "TAD (5")), "M EXCEEDS ALLOCATED AREA"],
    [group(...[..."ABCDEFGHJKLM"].map((name) => module(7, [`4 ${name} 0`], "0"))), "<IF> FULL"],
    [group(...new Array(13).fill(module(2, [], "0"))), "CANNOT ALLOCATE CORE"],
  ])("tape %# is refused with its own error", async (source, error) => {
    const driver = await withEquates();
    const paper = await link(driver, source);
    expect(paper).toContain(`\n${error}`);
    expect(paper).toMatch(/CANNOT CONTINUE\n\.$/);
    expect(tables(driver)).toBeUndefined();
  });

  test("a tape that is cut short, or has a frame changed, is refused and changes nothing", async () => {
    const driver = await withEquates();
    const good = (await compileText("pdp8", "shop.pal", equates(driver) + SHOP)).object();
    expect(await readFromReader(driver, good.subarray(0, 300))).toContain("ERROR 10");
    const frame = fc.integer({ min: 64, max: good.length - 66 });
    await fc.assert(
      fc.asyncProperty(frame, fc.integer({ min: 0, max: 7 }), async (at, bit) => {
        // A field setting is no part of the checksum.
        fc.pre(good[at] < 0o300);
        expect(await readFromReader(driver, good.with(at, good[at] ^ (1 << bit)))).toMatch(
          /CANNOT CONTINUE\n\.$/,
        );
        expect(tables(driver)).toBeUndefined();
      }),
      { numRuns: 150 },
    );
    expect(await comp(driver, "JOB", oneSnap("DO ONES (IA,IB)"))).toMatch(/^J3/);
  });
});
