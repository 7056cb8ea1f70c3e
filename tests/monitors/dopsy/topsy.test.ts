import { describe, expect, test } from "vitest";
import { paperText } from "../../../src/session/running/paper.ts";
import { loaded, start } from "../../machines/sentry/support.ts";

/** Statement 5 passes, 7 fails its limit, 9 fails its pattern, and the supply trips at the end. */
const MIXED = `SET PMU SENSE, RNG2; FORCE VOLTAGE 1, RNG2; CPMU PIN 377B; ENABLE DCT1 GT 2E-3; MEASURE VALUE, LOG;
  FORCE VOLTAGE 3, RNG2; MEASURE VALUE; SET M 1; SET F 1; ENABLE TRIP1 LT 0.5; FORCE VF1 1;`;

describe("START", () => {
  test("lights the lamps, keeps the program's bits, and starts each test afresh", async () => {
    const driver = await loaded("N = N + 1; WRITE N; READ (0440B) M; WRITE M; SET M 1; WRITE (EIR) 5;");
    for (const _ of [1, 2]) expect(await start(driver)).toBe("+  1\n-  0");
    expect(driver.read("EIR")).toBe(0o64005);
    const failing = await loaded(MIXED);
    expect(await start(failing)).toBe("");
    expect(failing.read("EIR")).toBe(0o52000);
  });

  test("goes on from a PAUSE, while TOPSY takes commands in between", async () => {
    const driver = await loaded("A = 1; PAUSE 7; WRITE A;");
    expect(await start(driver)).toBe("+  7");
    expect([driver.runner.activity, driver.read("SND")]).toEqual(["HALTED", 2]);
    expect(await driver.type("/. DATALOG", "/. START")).toBe("/. DATALOG\nDATALOG OFF\n:/. START\n+  1\n:");
  });

  test("during a test, waits for its end", async () => {
    const driver = await loaded("WRITE 'GO'; A = 1;");
    await driver.do("press START", "expect GO");
    expect(await start(driver)).toBe("GO");
  });

  test("after `load`, runs the program once", async () => {
    const driver = await loaded("");
    driver.load("t.fac", "WRITE 'ONCE' END");
    expect(await start(driver)).toBe("ONCE");
  });

  test("after a terminal error, begins at statement 1", async () => {
    const driver = await loaded("WRITE 1; SOCKET ID 3; WRITE 2;");
    expect(await start(driver)).toBe("+  1\nTERMINAL ERROR 25 AT STATEMENT 2");
    await driver.do("set socket 3");
    expect(await start(driver)).toBe("+  1\n+  2");
  });
});

describe("stopping", () => {
  test.each(["keys ^C", "press HALT"])("%s pauses an endless program, and RESET ends it", async (command) => {
    const driver = await loaded("FORCE VF1 5; L: GOTO L;");
    await driver.do("press START", "wait 5ms");
    expect(await driver.do(command)).toBe("PAUSE AT STATEMENT 2\n:");
    await driver.do("press START", "wait 5ms");
    expect([driver.runner.activity, driver.read("VF1")]).toEqual(["RUNNING", 5]);
    expect(await driver.do("press RESET")).toBe(":");
    expect([driver.runner.activity, driver.read("VF1")]).toEqual(["READY", 0]);
  });

  test.each([
    [
      "PAUSE ON FAIL",
      ["PAUSE ON FAIL AT STATEMENT 7", "PAUSE ON FAIL AT STATEMENT 9", "PAUSE ON FAIL AT STATEMENT 12", ""],
    ],
    ["PAUSE", ["PAUSE AT STATEMENT 5", "PAUSE AT STATEMENT 7", "PAUSE AT STATEMENT 9", ""]],
    ["PAUSE 3", ["PAUSE AT STATEMENT 3", ""]],
  ])("/. %s", async (command, stops) => {
    const driver = await loaded(MIXED);
    await driver.type(`/. ${command}`);
    for (const stop of stops) expect(await start(driver)).toBe(stop);
    await driver.type("/. PAUSE OFF");
    expect(await start(driver)).toBe("");
  });

  test("manual mode takes the patterns of one SET F singly", async () => {
    const driver = await loaded("SET F 1, 0 1;");
    await driver.do("press MANUAL");
    for (const pins of [1, 2])
      expect([await start(driver), driver.read("F")]).toEqual(["PAUSE AT STATEMENT 1", pins]);
  });
});

describe("DATALOG", () => {
  const PASS = "STMT    5  TEST    1  NODE 377B +1.000E-03 A  PASS";
  const FAIL = "STMT    7  TEST    2  NODE 377B +3.000E-03 A  FAIL GT +2.000E-03";
  test.each([
    ["MEASURE", [PASS, FAIL]],
    ["LOG", [PASS]],
    ["DCT", [FAIL]],
    ["FCT, TRIP", ["STMT    9  TEST    3  FCT FAIL  PIN 1", "STMT   12  TEST    3  TRIP1 +5.000E-01 A"]],
  ])("%s", async (kinds, lines) => {
    const driver = await loaded(MIXED);
    await driver.type(`/. DATALOG ${kinds}`);
    expect(await start(driver)).toBe(lines.join("\n"));
    await driver.type("/. DATALOG LP");
    expect(await start(driver)).toBe("");
    await driver.type("/. DATALOG OFF");
    await start(driver);
    expect(paperText(driver.runner.state.consoles[1])).toBe(`${lines.join("\n")}\n`);
  });
});

describe("stations", () => {
  test("each has its own program, lamps and power", async () => {
    const driver = await loaded("WRITE (EIR) 3;");
    await start(driver);
    await driver.type("/. STATION 4");
    expect([await start(driver), driver.read("EIR")]).toEqual(["TERMINAL ERROR 1", 0]);
    await driver.do("press POWER");
    expect(await start(driver)).toBe("TERMINAL ERROR 2");
    expect(await driver.type("/. STATION 1", "/. STATION")).toMatch(
      /1 {2}'MYOBJ' {2}SELECTED\n.*4 {2}NO PROGRAM {2}POWER OFF/s,
    );
    expect(driver.read("EIR") & 7).toBe(3);
  });

  test.each([
    ["/. STATION 5", "1 TO 4"],
    ["/. LOAD 'MYSRC'", "NO OBJECT PROGRAM"],
    ["/. DATALOG ALL", "NOT ALL"],
    ["/. PAUSE SOON", "WRITE PAUSE"],
    ["// COMPILE 'MYSRC'", "TYPE /. DOPSY FIRST"],
  ])("%s is refused, and the program stays", async (line, message) => {
    const driver = await loaded("WRITE 1;");
    expect(await driver.type(line)).toContain(message);
    expect(await start(driver)).toBe("+  1");
  });
});
