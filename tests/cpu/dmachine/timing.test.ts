import { describe, expect, test } from "vitest";
import { after, clockByClock, loaded } from "./support.ts";

const ALL = 2 ** 32 - 1;
const ends = async (text, presets, wanted) =>
  expect(await after(text, presets, Object.keys(wanted))).toEqual(wanted);

describe("the timings of appendix D's four examples", () => {
  const watched = ["A3", "MIR", "A2"];

  test("1: with no conditions, each result lands in the clock of the next instruction", async () => {
    const text = "A3 + 1 = A3 | B = MIR | A2 - 1 = A2 | A3 R = A3";
    expect(await clockByClock(text, { A3: 7, B: 5, A2: 9, SAR: 1 }, watched)).toEqual([
      [7, 0, 9],
      [8, 0, 9],
      [8, 5, 9],
      [8, 5, 8],
      [8, 5, 8],
    ]);
  });

  const tested = "A3 - B = A3 | IF AOV THEN NOT 0 = MIR | IF ABT THEN 1 = A2 | A3 R = A3";

  test("2: a true test sees the adder of the instruction before, and costs no clock", async () => {
    expect(await clockByClock(tested, { A3: 7, B: 5 }, watched)).toEqual([
      [7, 0, 0],
      [2, 0, 0],
      [2, ALL, 0],
      [2, ALL, 1],
      [2, ALL, 1],
    ]);
  });

  test("3: a false test holds the earlier operation, whose adder the next test then sees", async () => {
    expect(await clockByClock(tested, { A3: 4, B: 5 }, watched)).toEqual([
      [4, 0, 0],
      [4, 0, 0],
      [ALL, 0, 0],
      [ALL, 0, 1],
      [ALL, 0, 1],
    ]);
  });

  test("4: a type II instruction holds the operation, and changes its literal and its shift", async () => {
    const text = "1 = LIT, 1 = SAR | A3 OR LIT C = A3 | 240 = LIT, 8 = SAR | A3 = A2";
    expect(await clockByClock(text, { A3: 0x502 }, ["LIT", "SAR", "A3"])).toEqual([
      [1, 1, 0x502],
      [1, 1, 0x502],
      [240, 8, 0x502],
      [240, 8, 0xf2000005],
      [240, 8, 0xf2000005],
    ]);
  });
});

describe("phase 3", () => {
  test("END completes nothing", () => ends("1 = A1 | 1 = A2", {}, { A1: 1, A2: 0, CLOCK: 3 }));
  test("a literal changes the conditions of a waiting operation", () =>
    ends("LIT = | 3 = LIT | IF LST THEN SET LC1", {}, { LC1: 1 }));
  test("conditions come from before the shift", () =>
    ends("B R = | IF LST THEN SET LC1", { B: 1, SAR: 1 }, { LC1: 1 }));
  test("an instruction with no logic operation starts 0 + 0", () =>
    ends("1 = | STEP | IF LST THEN SET LC1", {}, { LC1: 0 }));
  test("a literal overrides a waiting load of SAR or AMPCR, and not CSAR", async () => {
    await ends("B = SAR, AMPCR, A1 | 5 = SAR | 6 = AMPCR | STEP", { B: 9 }, { SAR: 5, AMPCR: 6, A1: 9 });
    await ends("CSAR | 5 = SAR | STEP", {}, { SAR: 27 });
  });
});

describe("successors", () => {
  const path = async (text, presets = {}) => {
    const driver = await loaded(text, presets);
    const addresses = [];
    for (const { program } = driver.runner.machine; program.status() === "running"; await driver.do("step"))
      addresses.push(program.address());
    return addresses;
  };

  test.each([
    ["SKIP | STEP | STEP", [0, 2, 3]],
    ["2 = AMPCR | JUMP | STEP | STEP", [0, 1, 3, 4]],
    ["1 = AMPCR | RETN | STEP | STEP", [0, 1, 3, 4]],
    ["SAVE | IF NOT LC1 THEN SET LC1, JUMP", [0, 1, 1, 2]],
    ["WHEN LC1 THEN STEP, SET LC2", [0, 1], { LC1: 1 }],
    ["SET LC1, WHEN LC1 THEN STEP", [0, 0, 1]],
    ["SUB - 1 = AMPCR | CALL | SKIP | SUB. JUMP", [0, 1, 3, 2, 4]],
    ["SUB - 1 = AMPCR | CALL | STEP | SKIP | SUB. RETN", [0, 1, 4, 3, 5]],
    ["ONE - 1 = AMPCR | EXEC | SKIP | ONE. STEP", [0, 1, 3, 2, 4]],
    ["ONE - 1 = AMPCR | EXEC | ONE. SKIP | STEP", [0, 1, 2, 3, 4]],
    ["TOP. IF LC1 THEN SKIP | TOP - 1 = AMPCR | IF NOT LC2 THEN SET LC2, JUMP", [0, 1, 2, 0, 1, 2, 3]],
  ])("%s", async (text, addresses, presets = {}) => expect(await path(text, presets)).toEqual(addresses));

  test("a jump uses an AMPCR that lands in its own clock", async () =>
    expect(await path("B = AMPCR | JUMP | STEP | STEP", { B: 2 })).toEqual([0, 1, 3, 4]));

  test("SAVE acts in the next clock, and overrides a literal or the barrel switch there", async () => {
    expect(await clockByClock("STEP | SAVE | 77 = AMPCR", {}, ["AMPCR"])).toEqual([[0], [0], [1], [1]]);
    await ends("STEP | B = AMPCR, SAVE | STEP", { B: 77 }, { AMPCR: 1 });
  });
});

describe("conditions", () => {
  test.each(["LC1", "LC2", "COV", "RMI", "RDC"])("a test resets %s, whichever way it reads", async (name) => {
    await ends(`IF ${name} THEN 1 = A1 | IF ${name} THEN 1 = A2 | STEP`, { [name]: 1 }, { A1: 1, A2: 0 });
    await ends(`IF NOT ${name}`, { [name]: 1 }, { [name]: 0 });
  });

  test("SET wins over the test in the same instruction", () =>
    ends("SET LC2, IF LC2", { LC2: 1 }, { LC2: 1 }));

  test("INC sets COV as it wraps, unless that clock tests COV; a load resets it", async () => {
    await ends("INC | STEP", { CTR: 255 }, { CTR: 0, COV: 1 });
    await ends("INC | STEP", { CTR: 254 }, { CTR: 255, COV: 0 });
    await ends("INC | IF COV THEN SET LC1", { CTR: 255 }, { CTR: 0, COV: 0, LC1: 0 });
    await ends("LCTR | STEP", { COV: 1, LIT: 3 }, { CTR: 252, COV: 0 });
  });
});

describe("memory", () => {
  test("RMI is true a clock after a read starts, and RDC a clock later", async () => {
    expect((await clockByClock("MR1 | STEP", {}, ["RMI", "RDC"])).slice(0, 2)).toEqual([
      [1, 0],
      [1, 1],
    ]);
    await ends("MR1 | WHEN RDC THEN BEX | STEP", { 0: 42 }, { B: 42, CLOCK: 5, RDC: 0 });
  });

  test("a write takes the address and MIR that its own clock leaves, and does not set RDC", () =>
    ends("B = MIR, MAR2 | MW2 | STEP", { B: 0x305 }, { 773: 0x305, BMAR: 773, BR1: 0, RMI: 1, RDC: 0 }));

  test("BEX beside the next read still gets the word that RDC announced", () =>
    ends(
      "MR1 | WHEN RDC THEN MR2, BEX | B = A1 | WHEN RDC THEN BEX | STEP",
      { 0: 5, 256: 6, BR2: 1 },
      { A1: 5, B: 6 },
    ));

  test("a false condition starts no conditional operation", () =>
    ends("IF LC1 THEN MW1, SET LC2", { MIR: 9 }, { 0: 0, RMI: 0, LC2: 0 }));
});
