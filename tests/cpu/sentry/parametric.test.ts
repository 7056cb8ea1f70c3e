import { describe, expect, test } from "vitest";
import { MILLISECOND } from "../../../src/core/clock.ts";
import { rawText } from "../../../src/io/disk.ts";
import { numbers, POWER, run, terminalError } from "../../machines/sentry/support.ts";

const READ = "MEASURE VALUE; WRITE VALUE;";
const nand = { dut: "7400" };
const loads = { dut: rawText("loads.cir", "loads\nR1 VF1 0 100\nR2 VF2 0 20\nR3 5 0 4700\n") };

describe("the PMU", () => {
  test.each([
    [2, 3, 100],
    [2, 2, 1e3],
    [2, 1, 1e5],
    [2, 0, 1e7],
    [3, 3, 400],
    [3, 2, 4e3],
    [3, 1, 4e5],
    [3, 0, 4e7],
    [1, 2, 100],
    [1, 3, 10],
  ])("voltage range %d and current range %d choose %d ohms", async (volts, amps, ohms) => {
    const [current, voltage] =
      await numbers(`CPMU PIN 377B; SET PMU SENSE, RNG${amps}; FORCE VOLTAGE 0.8, RNG${volts}; ${READ}
      SET PMU SENSE, RNG${volts}; FORCE CURRENT ${0.8 / ohms}, RNG${amps}; ${READ}`);
    expect([current * ohms, voltage]).toEqual([expect.closeTo(0.8), 0.8]);
  });

  test("a reading has its range's steps, stops at full scale, and is best under AUTO", async () => {
    const ranges = ["RNG3", "RNG2", "RNG1", "AUTO"].map((range) => `SET PMU SENSE, ${range}; ${READ}`);
    expect(await numbers(`CPMU PIN 5; FORCE VOLTAGE -2, RNG2; ${ranges.join("")}`, loads)).toEqual([
      -4e-4, -4.3e-4, -1.023e-4, -4.3e-4,
    ]);
  });

  test("FORCE PMU uses the preset mode, and finds its own range under AUTO", async () => {
    expect(
      await numbers(
        `CPMU PIN 5; SET PMU FORCEI, AUTO; FORCE PMU 55.5E-6; ${READ} SET PMU FORCEV, RNG3; FORCE PMU 4.7; ${READ}`,
        loads,
      ),
    ).toEqual([0.261, 1e-3]);
  });

  test.each([
    ["", [40.92, -40.92]],
    ["SET CLAMP POS 8.2;", [10, -0.7]],
    ["SET CLAMP NEG 21;", [0.7, -23]],
    ["SET CLAMP 4;", [4, -4]],
    ["SET CLAMP SYM 99;", [39, -39]],
  ])("into an open circuit with '%s'", async (clamp, wanted) => {
    const readings = await numbers(
      `${clamp} CPMU PIN 376B; FORCE CURRENT 1E-3; ${READ} FORCE CURRENT -1E-3; ${READ}`,
    );
    expect(readings).toEqual(wanted.map((volts) => expect.closeTo(volts, 1)));
  });

  test("HOLD waits for the next SET F", async () => {
    const text = `CPMU PIN 377B; SET PMU SENSE, RNG2; FORCE VOLTAGE 1, RNG2; FORCE VOLTAGE 2, RNG2 HOLD; ${READ} SET F 0; ${READ} FORCE PMU 3, HOLD; ${READ}`;
    expect(await numbers(text)).toEqual([1e-3, 2e-3, 2e-3]);
  });

  test("the PMU takes a pin from its driver, unless RELAY is enabled", async () => {
    const text = `FORCE E1 3; SET D [200] 1; SET F [200] 1; FORCE CURRENT 0; ENABLE RELAY; CPMU PIN 200; ${READ} DISABLE RELAY; ${READ}`;
    expect(await numbers(text)).toEqual([3, 0]);
  });

  test("a chip has TTL's input currents and output levels", async () => {
    const text = `${POWER} SET D 110; SET F 110; FORCE VOLTAGE 0.4, RNG2; CPMU PIN 1; ${READ} FORCE CURRENT 16E-3; CPMU PIN 3; ${READ} SET F 000; FORCE CURRENT -4E-4; ${READ}`;
    expect(await numbers(text, nand)).toEqual([
      expect.closeTo(-1e-3, 3),
      expect.closeTo(0.25, 0.5),
      expect.closeTo(3.4, 0),
    ]);
  });

  test("on the VCC pin it can power the chip", async () => {
    const [supplied, own] = await numbers(
      `FORCE VF1 5; MEASURE NODE 217B; WRITE VALUE; XCON VF1; CPMU PIN 14; FORCE VOLTAGE 5; ${READ}`,
      nand,
    );
    expect([supplied, own]).toEqual([0.012, 0.012]);
  });

  test("internal nodes have the references, the E ones divided by 8, and the supplies", async () => {
    const nodes = [128, 129, 130, 133, 140, 141, 143, 144].map(
      (node) => `MEASURE NODE ${node}; WRITE VALUE;`,
    );
    const text = `SET S1 2; SET S0 -1; FORCE E1 4; FORCE EA0 -16, RNG3; FORCE VF1 6; ENABLE TRIP2 GT 1; FORCE VF2 8; ${nodes.join("")} READ (0564B) X; WRITE X AND 37777B;`;
    expect(await numbers(text, loads)).toEqual([2, -1, 0.5, -2, 6, 8, 0.06, 0.4, 0o4000]);
  });
});

describe("DC limits", () => {
  const AT_1MA = "CPMU PIN 377B; SET PMU SENSE, RNG2; FORCE VOLTAGE 1, RNG2;";
  test.each([
    ["ENABLE DCT1 GT 1E-3; ENABLE DCT0 LT 1E-3; MEASURE VALUE;", "passed"],
    ["ENABLE DCT1 GT 0.9E-3; MEASURE VALUE;", "failed"],
    ["ENABLE DCT0 LT 1.1E-3; MEASURE PIN;", "failed"],
    ["ENABLE DCT0 GT 0; DISABLE DCT0; MEASURE VALUE;", "passed"],
    ["SET PMU SENSE, RNG3; ENABLE DCT1 GT 2E-3; SET PMU SENSE, RNG2; MEASURE PIN;", "failed"],
  ])("%s has %s", async (text, verdict) => expect((await run(AT_1MA + text)).verdict).toBe(verdict));

  test("ON DCT branches, and MEASURE PIN leaves VALUE alone", async () => {
    expect(
      await numbers(
        `${AT_1MA} VALUE = 7; ON DCT, L; ENABLE DCT1 GT 0; MEASURE PIN; WRITE 1; L: WRITE VALUE;`,
      ),
    ).toEqual([7]);
  });
});

describe("supplies", () => {
  const CAUGHT = "WRITE 1; GOTO DONE; L: XCON VF3; FORCE WAIT; WRITE 2; DONE:";
  test.each([
    ["ENABLE TRIP1 GT 0.04, RNG2; FORCE VF1 5; FORCE WAIT;", [2]],
    ["ENABLE TRIP1 GT 0.06, RNG2; FORCE VF1 5; FORCE WAIT;", [1]],
    ["ENABLE TRIP1 LT -0.04; FORCE VF1 -5; W: GOTO W;", [2]],
    ["ENABLE TRIP1 GT 0.04; FORCE VF1 5; DISABLE TRIPS; FORCE WAIT;", [1]],
    ["ENABLE TRIP1 GT 0.04; FORCE VF1 5; FORCE VF1 1; FORCE WAIT;", [1]],
    ["ENABLE TRIPV1 GT 2.9; FORCE IF1 0.03; FORCE WAIT;", [2]],
    ["ENABLE TRIPV1 GT 3.1; FORCE IF1 0.03; FORCE WAIT;", [1]],
  ])("ON TRIP with %s", async (text, printed) =>
    expect(await numbers(`ON TRIP, L; ${text} ${CAUGHT}`, loads)).toEqual(printed),
  );

  test("a trip at the very end still fails the DC test", async () => {
    expect((await run("ENABLE TRIP1 GT 0.01; FORCE VF1 5;", loads)).report.at(-1)).toBe(
      "FUNCTIONAL PASS  DC FAIL",
    );
  });

  test("a pattern that raises the load trips, ahead of its functional failure", async () => {
    const text = `${POWER} SET D 110110 0 011011; SET M 001; ENABLE TRIP1 GT 8E-3, RNG2; ON FCT, F; ON TRIP, T; SET F 001; WRITE 0; SET F (13:1); F: WRITE 1; T: WRITE 2;`;
    expect(await numbers(text, nand)).toEqual([0, 2]);
  });

  test("the same pattern draws more current from a higher supply", async () => {
    const icc = "MEASURE NODE 217B; WRITE VALUE;";
    const [raised] = await numbers(`FORCE VF1 5.5, RNG2; ${icc}`, nand);
    const [before, after] = await numbers(`FORCE VF1 5, RNG2; ${icc} FORCE VF1 5.5, RNG2; ${icc}`, nand);
    expect([after, after > before]).toEqual([raised, true]);
  });

  test("a pattern that passed before trips when it shifts a 1 to a shorted output", async () => {
    const text = `${POWER} SET D 11 0000 0 11; SET F 11 0000 0 01; FORCE VOLTAGE 0; CPMU PIN 5;
      ENABLE TRIP1 GT 0.05; ON TRIP, T;
      FOR N = 1 THRU 8 DO SET F [8] 1, [8] 0;
      T: WRITE N;`;
    expect(await numbers(text, { dut: "74164" })).toEqual([3]);
  });

  test("a unit disconnects itself above 150 mA in the low range, and FORCE IF alone forces a voltage", async () => {
    const text =
      "FORCE VF2 4; MEASURE NODE 215B; WRITE VALUE; FORCE IF2 0.01, RNG3; MEASURE NODE 215B; WRITE VALUE;";
    expect(await numbers(text, loads)).toEqual([0, 4]);
  });
});

describe("time and limits", () => {
  test.each([
    ["FORCE E1 1; FORCE E0 1; SET S1 1;", 0.54],
    ["FORCE VF1 1; FORCE VF2 1;", 1.75],
    ["FORCE VF1 1; SET D 1;", 2.29],
    ["FORCE VOLTAGE 1; FORCE VOLTAGE 2;", 2.29],
    ["SET DELAY 0.07, DC; FORCE VOLTAGE 1;", 70],
    ["SET DELAY 70E-6; FORCE VOLTAGE 1;", 1.75],
    ["SET DELAY 3.5, DC; FORCE DELAY; FORCE WAIT; FORCE DELAY;", 7000],
    ["ENABLE ACCESS;", 52.5],
  ])("%s takes %d ms", async (text, milliseconds) => {
    expect((await run(text)).time / MILLISECOND).toBeCloseTo(milliseconds, 1);
  });

  test.each([
    ["CPMU PIN -1;", 3],
    ["CPMU PIN 256;", 3],
    ["CPMU PIN 0;", 23],
    ["CPMU PIN 241;", 23],
    ["MEASURE NODE 212B;", 23],
    ["FORCE VF1 10.24, RNG2;", 5],
    ["FORCE VF1 41;", 5],
    ["FORCE CURRENT 2E-6, RNG0;", 5],
    ["ENABLE TRIP1 GT 1.1;", 5],
    ["ENABLE IHI GT 1E-3; FORCE CURRENT 2E-3;", 21],
    ["ENABLE VLO LT 0; FORCE E0 -1;", 22],
    ["ENABLE VHI 5; FORCE VF1 5; FORCE VOLTAGE 5.1;", 22],
  ])("%s is error %d", async (text, number) => expect(await terminalError(text)).toBe(number));

  test("DISABLE lifts a limit, and full scale is in range", async () => {
    expect(
      await numbers(
        "ENABLE VHI 5; DISABLE VHI; FORCE VF1 10.23, RNG2; FORCE VF2 -40.92; FORCE E1 30, RNG3; WRITE 1;",
      ),
    ).toEqual([1]);
  });
});
