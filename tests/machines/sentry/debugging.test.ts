import { describe, expect, test } from "vitest";
import { rawText } from "../../../src/io/disk.ts";
import { Vcd } from "../../../src/session/batch/vcd.ts";
import { boot } from "../../support/station.ts";
import { loaded, POWER, run } from "./support.ts";

const CALLS = `DCL T[2]/5,6/, A/1/;
SUBR S (P, Q, V);
  DCL A/0.1/;
  P = Q;
END;
CALL S (B, A + T[2], T);
WRITE B;`;

const drawn = (driver, width = 46, height = 18) =>
  driver.runner.machine.inspection
    .instruments(width, height)
    .rows.map((row) => row.map((span) => span.text ?? span).join(""));

describe("the debugger", () => {
  test("steps through a call by source lines, and back", async () => {
    const driver = await boot("sentry");
    driver.load("t.fac", `${CALLS}\nEND`);
    const lines = [];
    for (let count = 0; count < 7; count++) {
      lines.push(driver.read("LINE"));
      await driver.do("step");
    }
    expect(lines).toEqual([1, 6, 3, 4, 5, 7, 8]);
    await driver.do("assert B 7", "back 4", "assert LINE 4", "assert B 0");
  });

  test("shows the names in scope, with parameters as they stand, in a program from the period prompt", async () => {
    const driver = await loaded(CALLS);
    await driver.do("break 4", "press START", "continue");
    expect(["A", "Q", "V(1)", "T(2)"].map((name) => driver.read(name))).toEqual([0.1, 7, 5, 6]);
    expect([
      driver.runner.machine.documents.runningRow(),
      driver.runner.machine.documents.document().name,
    ]).toEqual([4, "MYSRC"]);
    await expect(driver.do("deposit Q 1")).rejects.toThrow(/stands for an expression/);
    expect(await driver.do("deposit V(2) 40", "continue")).toContain("+ 41");
  });

  test("a parameter that is handed on is each call's own", async () => {
    const driver = await loaded(`SUBR INNER (P);
      X = P;
      END; SUBR OUTER (Q); CALL INNER (Q); END;
      A = 1; B = 2; CALL OUTER (A); CALL OUTER (B);`);
    await driver.do("break 2", "press START", "continue", "assert P 1", "continue", "deposit P 9");
    expect([driver.read("A"), driver.read("B")]).toEqual([1, 9]);
  });

  test("inside a function, its name is its value so far", async () => {
    const driver = await loaded("FUNCT F (N); F = N + 1;\nEND;\nWRITE F (2);");
    await driver.do("break 2", "press START", "continue", "assert F 3", "deposit F 8");
    expect(await driver.do("continue")).toContain("+  8");
  });

  test("a watch on an element waits for its DCL", async () => {
    const driver = await boot("sentry");
    driver.load("t.fac", "DCL T[2];\nT[1] = 1;\nT[2] = 3;\nA = 1;\nEND");
    await driver.do("step", "watch T(2)", "back", "continue", "assert LINE 4");
    expect(driver.read("T(2)")).toBe(3);
  });

  test("inserted statements stand at the line of their INSERT", async () => {
    const driver = await boot("sentry");
    driver.put("MYLIB", "\n\n\nA = 1;\nA = 2;");
    driver.load("t.fac", "B = 1;\nINSERT MYLIB;\nEND");
    await driver.do("step 2");
    expect([driver.read("LINE"), driver.read("A")]).toEqual([2, 1]);
  });

  test("a deposit in a register reaches the pins", async () => {
    const text = `${POWER} SET D 110; SET M 001; SET F 110;`;
    expect((await run(text, { dut: "7400", do: ["step 7", "deposit E1 0.5"] })).verdict).toBe("failed");
  });

  test("memory shows the code and the variables", async () => {
    const { driver } = await run("DCL T[1]/2.5/; A = 3; SET D 11;");
    const described = ({ size, describe }) => Array.from({ length: size() }, (_, at) => describe(at));
    const [code, core] = driver.runner.machine.inspection.spaces.map(described);
    expect(code).toEqual(expect.arrayContaining(["STORE GLOBAL A", "  2.5", "D1 110000000000000 EXECUTE"]));
    expect(core).toEqual(expect.arrayContaining(["A = 3", "T[1] = 2.5"]));
  });

  test("a program with errors changes nothing", async () => {
    const driver = await loaded("WRITE 1;");
    expect(() => driver.load("t.fac", "A = ;")).toThrow(/t.fac:1:5/);
    expect(await driver.do("start", "continue")).toContain("+  1");
  });
});

describe("the instruments", () => {
  test("show each pin's drive, expectation and result, the readings and the lamps", async () => {
    const driver = await loaded(
      `${POWER} SET D 110; SET M 001; SET F 101; MEASURE NODE 214B; PAUSE 0;`,
      "7400",
    );
    await driver.do("fault pin 3 stuck 0", "press START", "continue");
    const rows = drawn(driver);
    expect(rows[0]).toMatch(/^FUNC FAIL {2}DC PASS/);
    expect(rows.slice(1, 4)).toEqual(
      [/3\.50 +1A 1 ┤1 +U 14├ +VCC 5\.00/, /0\.20 +1B 0 ┤2/, /1Y HX┤3/].map((row) =>
        expect.stringMatching(row),
      ),
    );
    expect(rows.join("\n")).toMatch(/NODE 214B read 5 V\nVF1 {2}5 V {2}[\d.]+ mA\n.*FAULT pin 3 stuck 0/s);
    for (const row of drawn(driver, 36, 8)) expect(row.length).toBeLessThanOrEqual(36);
  });

  test("show a board by ranks", async () => {
    const { driver } = await run("SET D [17] 1; SET F [17] 1;", { dut: rawText("b.cir", "b\nR1 17 0 1k\n") });
    expect(drawn(driver)[1]).toMatch(/^ 16 \. 1 \. /);
  });
});

test("the probe sees every vector and every clock", async () => {
  const driver = await boot("sentry");
  await driver.do("dut 7400");
  driver.load("t.fac", `${POWER} SET D 01; SET F 01, 00, 01; ENABLE CLOCK 1000; SET CLOCK 3; SET F 11; END`);
  const vcd = new Vcd(driver.runner);
  await driver.do("continue");
  const text = vcd.text();
  const rises = (name) =>
    text.split("\n").filter((line) => line === `1${new RegExp(`(\\w+) ${name} `).exec(text)[1]}`).length;
  expect([rises("pin2_1B"), rises("pin1_1A")]).toEqual([2, 3]);
});
