import { join } from "node:path";
import { expect, test } from "vitest";
import { deviceIn } from "../../../src/io/bench/asc/devices.ts";
import { boardListing } from "../../../src/io/bench/index.ts";
import { boot, folderWith } from "../../support/station.ts";

test.each([
  ["8.2KOHM|5%", "R0603", { kind: "R", value: 8200, tolerance: { above: 5, below: 5 } }],
  ["R0603|1MOHM", "R0603", { kind: "R", value: 1e6 }],
  ["10M|1%", "R0402", { kind: "R", value: 1e7, tolerance: { above: 1, below: 1 } }],
  ["4K7|", "R0402", { kind: "R", value: 4700 }],
  ["0OHM|", "", { kind: "R", value: 0 }],
  ["C0402|0.1UF/16V", "C0402", { kind: "C", value: 1e-7 }],
  ["1UF/10V|MLCC/+80%~-20%", "", { kind: "C", value: 1e-6, tolerance: { above: 80, below: 20 } }],
  [
    "2PF/50V|0.5PF",
    "",
    { kind: "C", value: 2e-12, tolerance: { above: expect.closeTo(25), below: expect.closeTo(25) } },
  ],
  ["L1206|1MH", "", { kind: "L", value: 1e-3 }],
  ["L0603|120OHM/100MHZ", "L0603", undefined],
  ["0603|R", "R0603", undefined],
  ["XTAL|14.318MHZ", "", undefined],
  ["SWITCH|1.1A/8V", "", undefined],
  ["10K|5%", "THERMISTOR", undefined],
  ["0.1UF|-20/+80%", "", { kind: "C", value: 1e-7, tolerance: { above: 80, below: 20 } }],
  ["0.1UF|-20%+80%", "", { kind: "C", value: 1e-7, tolerance: { above: 80, below: 20 } }],
  ["1/16W|10K", "R0402", { kind: "R", value: 1e4 }],
  ["4,7KOHM|1%", "R0603", undefined],
  ["RES|1/10W", "R0603", undefined],
  ["103|5%", "R0603", undefined],
  ["120OHM|100MHZ", "", undefined],
  ["MB_L0603|120OHM/2A", "MB_L0603", undefined],
  ["14.318MHZ|20PF", "", undefined],
  ["1MF|20%", "", undefined],
  ["10KOHM|1UF", "", undefined],
])("the device %s", (device, outline, wanted) => {
  expect(deviceIn(device, outline)).toEqual(wanted);
});

const crlf = (lines) => `${lines.join("\r\n")}\r\n`;
const part = (name, ...nets) => [
  `Part ${name}    (T)`,
  "",
  ...nets.map(
    (net, at) => `   ${at + 1}    ${name === "U2" ? "A" : ""}${at + 1}     1.000    -2.000     1    ${net}`,
  ),
];
const listed = (name, device, outline) =>
  `${name}   1.020   2.000   90.0  A2   (T)  '${device}', '${outline}'`;

const FILES = {
  "small/Pins.asc": crlf([
    " SMALL        A board for this test",
    "Part        T/B",
    "Pin   Name      X         Y     Layer  Net               Nail(s)",
    ...part("R1", "SENSE#   11", "+3V   12, 15"),
    ...part("A LONG NAMED PACK", "+3V   12", "GND   13", "VIA_ONLY", "NC__1"),
    ...part("U2", "SENSE#   11", "NC__2"),
  ]),
  "small/PARTS.ASC": crlf([
    listed("R1", "10KOHM|1%", "R0603"),
    listed("A LONG NAM", "1KOHM|5%", "2R4P"),
    listed("U2", "BGA|BRIDGE", "BGA"),
  ]),
  "small/nails.asc": crlf(["$14   1.000   2.000   1  A2   (B)  #40   VIA_ONLY   V VIA ."]),
};

async function tester(files = FILES) {
  const driver = await boot("tr5000");
  driver.folder = folderWith(files);
  return driver;
}

const listingOf = ({ runner }) =>
  boardListing(runner.state.bench.board).map((line) => line.replace(/ +/g, " "));

test("a folder is a board, with its packs, its nails and a warning for what has no value", async () => {
  const driver = await tester();
  await driver.do("dut small");
  expect(driver.notices).toEqual([expect.stringContaining("U2 is left open: 'BGA|BRIDGE' gives no")]);
  expect(listingOf(driver)).toEqual(
    expect.arrayContaining([
      `${join(driver.folder, "small")}: SMALL`,
      "12,15 +3V A LONG NAMED PACK.1 R1",
      "13 GND A LONG NAMED PACK.1",
      "A LONG NAMED PACK.2 1k 5% 14 -",
      "R1 10k 1% 11 12",
    ]),
  );
});

test("from the disk, a test finds a package pin and a second nail, and is warned of a part that is not there", async () => {
  const driver = await tester();
  for (const [path, text] of Object.entries(FILES)) driver.put(path.slice(6, -4), text);
  const measure = (name) => `MR(PART='${name}',EXPECT='10K',HLIM=1,LLIM=1,MODE=0,HIN=11,LON=15);`;
  driver.put(
    "T",
    `PROGRAM T; PART U2; INPUT WE='A1';\nBLOCK B; { DH(WE) SH(11); };\nMAIN B; ${measure("R1")}\n${measure("R11")} END.`,
  );
  await driver.do("dut PINS");
  const output = await driver.type("RUN T");
  expect(output.match(/.*warning.*/g)).toEqual(["T:4:1: warning: PINS has no part 'R11'"]);
  expect(output).toMatch(/\nPASS\n/);
});

test.each([
  [{ "small/parts.asc": "" }, "is a folder with no PINS.ASC"],
  [{ "small/pins.asc": "a title\n" }, "the list has no parts"],
  [
    { "small/pins.asc": crlf([...part("R1", "A 70000"), "rubbish"]) },
    /pins.asc:3:1: error: '70000' is no nail[\s\S]*pins.asc:4:1: error/,
  ],
])("%j is refused", async (files, fault) => {
  await expect((await tester(files)).do("dut small")).rejects.toThrow(fault);
});
