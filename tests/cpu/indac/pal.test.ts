import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { comp, group, lines, link, module, oneSnap, withEquates } from "../../support/indac.ts";
import { ROOT } from "../../support/station.ts";

const sample = (name) => readFileSync(join(ROOT, "programs/pdp8/library", name), "utf8");

/** A system with these modules linked, and a job loaded. */
async function system(modules, job) {
  const driver = await withEquates();
  expect(await link(driver, group(...modules))).toContain("END OF LIBRARY TAPE");
  driver.load("job.ind", lines(job));
  return driver;
}

async function after(modules, job, ...commands) {
  const driver = await system(modules, job);
  const output = await driver.do(...commands, "wait 1s");
  return { output, driver, values: (...names) => names.map((name) => driver.read(name)) };
}

const handler = (usage, code, controls = "0") => module(4, [`3 DEV 0; ${usage}; 6361; ${controls}`], code);
const EACH_ITEM = (work) =>
  `CALL; SETUP; MORE, CALL; DATA; JMP DONE; SKP; SYSOUT; DCA ADDR; ${work}; JMP MORE; DONE, CALL; DEVRET`;

describe("functions and subroutines", () => {
  test("a core-resident function works on the top of the stack, inside an expression", async () => {
    const twice = module(7, ["4 TWICE 0"], "TAD I STACK; CLL RAL; DCA I STACK; VECTOR");
    const { values } = await after([twice], oneSnap("LET IA = 1 + TWICE(TWICE(5) + 1)*3; LET IB = 7"));
    expect(values("IA", "IB")).toEqual([67, 7]);
  });

  test("a function of a real has the real's third word at STACK, and gives a real", async () => {
    const code = "CLA CLL CMA RAL; TAD STACK; DCA P; ISZ I P; NOP; VECTOR; P, 0";
    const { values } = await after([module(6, ["4 DOUBLE 0"], code)], oneSnap("LET A = DOUBLE(1.25) + 1.0"));
    expect(values("A")).toEqual([3.5]);
  });

  test("a disk-resident function takes its argument from the stack, and returns with RETE 0", async () => {
    const square = module(0, ["5 SQ 2"], "0; 0; IS; X-.; IL; X-.; IL; X-.; MPY; RETE; 0; X, 0");
    expect((await after([square], oneSnap("LET IA = SQ(3) + SQ(4)"))).values("IA")).toEqual([25]);
  });

  test("two entries of a disk-resident module share its page, until another module takes it", async () => {
    const code = "0; 0; ILE; 1; IS; X-.; RETE; 1; IL; X-.; ISE; 1; RETE; 1; X, 5";
    const modules = [module(0, ["6 PUT 2", "6 TAKE 10"], code), module(0, ["6 OTHER 2"], "0; 0; RETE; 0")];
    const { values } = await after(modules, oneSnap("DO PUT (9); DO TAKE (IA); DO OTHER; DO TAKE (IB)"));
    expect(values("IA", "IB")).toEqual([9, 5]);
  });

  test("GOTERP and XTRP join machine code in field 0 to vector code in field 1, through fixups", async () => {
    const modules = [
      module(2, ["0 BACK 0"], "ISZ I STACK; VECTOR"),
      module(3, ["0 SEVEN 0"], "7"),
      module(3, ["0 BODY 0"], "IL; FIELD 0; 0; MPY; XTRP; FIELD 1; 0", ["SEVEN-.", "BACK"]),
      module(6, ["4 F 0"], "GOTERP; FIELD 0; 0", ["BODY"]),
    ];
    expect((await after(modules, oneSnap("LET IA = F(3)*2"))).values("IA")).toEqual([44]);
  });

  test("ABSGO goes on at the address in 0100", async () => {
    const modules = [
      module(2, ["0 SKIP2 0"], "ISZ 100; ISZ 100; ABSGO"),
      module(0, ["6 S 2"], "0; 0; ILE; 1; XTRP; FIELD 0; 0; NEG; NEG; NOT; ISE; 1; RETE; 1", ["SKIP2"]),
    ];
    expect((await after(modules, oneSnap("DO S (IA)"))).values("IA")).toEqual([-1]);
  });

  test.each([
    ["TAD (123; SYSOUT", /ERROR 99 #2\+2 PC 2401 AC 0123\n/],
    ["JMP I (1000", /ERROR 60 #2\+2\n/],
    ["CALL; SETUP", /ERROR 99 #2\+2/],
    ["INTRET", /ERROR 99 #2\+2/],
  ])("%s aborts the SNAP, at the statement that called it", async (code, paper) => {
    const { output, values } = await after(
      [module(6, ["4 F 0"], code)],
      oneSnap("LET IA = F(3); LET IB = 1"),
    );
    expect(output).toMatch(paper);
    expect(values("IB")).toEqual([0]);
  });

  test("HLT halts the job, and CONT goes on", async () => {
    const { driver, values } = await after(
      [module(6, ["4 F 0"], "IAC; HLT; DCA I STACK; VECTOR")],
      oneSnap("LET IA = F(3)"),
    );
    expect(values("RUN", "AC", "IA")).toEqual([0, 1, 0]);
    await driver.do("deposit AC 17", "press CONT", "wait 1s");
    expect(values("RUN", "IA")).toEqual([1, 15]);
  });

  test("a core-resident function and a subroutine may have one name", async () => {
    const modules = [
      module(7, ["4 F 0"], "ISZ I STACK; VECTOR"),
      module(0, ["6 F 2"], "0; 0; ILE; 1; NEG; ISE; 1; RETE; 1"),
    ];
    expect((await after(modules, oneSnap("LET IA = F(4); DO F (IA)"))).values("IA")).toEqual([-5]);
  });

  test("machine code may print, and wait on the line clock", async () => {
    const code = "0; 0; GBIN; CLSK; JMP .-1; TAD (301; TLS; TSF; JMP .-1; CLA; INTERP; RETE; 0";
    expect((await after([module(0, ["6 S 2"], code)], oneSnap("DO S; DO S"))).output).toBe("AA");
  });

  test("COMP tells a function from a subroutine", async () => {
    const driver = await withEquates();
    await link(driver, group(module(0, ["5 F 2", "6 S 2"], "0; 0; RETE; 0")));
    expect(await comp(driver, "JOB", oneSnap("DO F (IA); LET IA = S(1)"))).toMatch(/^J6 #2\+2\nJ6 #2\+3\n/);
  });
});

describe("handlers", () => {
  const EQUIPMENT = ".EQUIPMENT; ^*DEV; ^CHAN (5,7) IV; ^CHAN (9) X";

  test("DATA and CHANEL go down the list, and device 36 reaches the UDC", async () => {
    const output = handler(1400, EACH_ITEM("CALL; CHANEL; 6366; CLA; TAD I ADDR; 6365"));
    const job = oneSnap("LET IV(1) = 11; LET IV(3) = 33; SEND (DEV) IV; SEND (DEV) X", { job: EQUIPMENT });
    const result = await after([output], job);
    expect(result.values("UDC.5", "UDC.6", "UDC.7")).toEqual([11, 0, 33]);
    expect(result.output).toMatch(/ERROR 99 #2\+5 PC 4006/);
  });

  test("SETUP gives the direction and the control word, and STATUS goes back to the job", async () => {
    const code = "CALL; SETUP; RAR; TAD IOCTRL; DCA STATUS; CALL; DEVRET";
    const job = oneSnap("GET (DEV,#9) IA; GET (STATUS) IB; SEND (DEV); GET (STATUS) IC", {
      job: ".EQUIPMENT; ^*DEV; ^#9 GAIN 2, FAST",
    });
    const { values } = await after([handler(3000, code, "2; TEXT 'GAIN 2'; 20; TEXT 'FAST'; 1")], job);
    expect(values("IB", "IC")).toEqual([0o4021 - 4096, 0]);
  });

  test("IOSUB calls the control line's subroutine with VALUE, ADDR and the reference", async () => {
    const input = handler(
      2400,
      EACH_ITEM("CALL; CHANEL; DCA I VALUE; CALL; IOSUB; JMP MORE; TAD I VALUE; DCA I ADDR"),
    );
    const job = oneSnap("GET (DEV,#8) IR; GET (DEV,#9) IV", {
      job: `${EQUIPMENT}; ^CHAN (100) IR; ^#8 DO AREF; ^#9 DO ADDS`,
      after: ".SUBROUTINE ADDS (IA,IB,IC); .PROCESS; LET IB = IA + IC; RETURN ADDS",
    });
    expect((await after([input], job)).values("IR", "IV(1)", "IV(3)")).toEqual([100, 105, 107]);
  });

  test("ALOCAT gives a page above the job, and the same one each time", async () => {
    const { values } = await after(
      [handler(6000, EACH_ITEM("CALL; ALOCAT; DCA I ADDR"))],
      oneSnap("GET (DEV) IA,IB"),
    );
    expect(values("IA", "IB").map((word) => word & 0o7777)).toEqual([0o6600, 0o6600]);
  });

  test("a wait on a flag costs no steps, and the deposit that raises it ends the wait", async () => {
    const { driver, values } = await after(
      [handler(2000, EACH_ITEM("6361; JMP .-1; 6362; DCA I ADDR"))],
      oneSnap("GET (DEV) IA"),
    );
    expect(driver.runner.state.steps).toBeLessThan(20);
    await driver.do("deposit UDC.0 12", "wait 1s");
    expect(values("IA")).toEqual([10]);
  });

  test("a handler may wait for the interrupt of one of the processor's own devices", async () => {
    const code = `0; RSF; JMP I 200; RRB; DCA GOT; INTRET; GOT, 0; ${EACH_ITEM("DCA GOT; RFC; TAD GOT; SNA; JMP .-2; DCA I ADDR")}`;
    const driver = await system(
      [module(4, ["3 DEV 7; 2000; 6011; 0", "2 PTR 1"], code)],
      oneSnap("GET (DEV) IA,IB"),
    );
    driver.runner.give({
      kind: "attach",
      device: "ptr",
      medium: { name: "tape", bytes: Uint8Array.of(5, 6) },
    });
    await driver.do("wait 1s");
    expect(["IA", "IB"].map((name) => driver.read(name))).toEqual([5, 6]);
  });

  test("an interrupt that no module answers is error 21, once", async () => {
    const deaf = module(4, ["3 DEV 2; 2000; 6361; 0", "2 DEAF 1"], "0; JMP I 200; CALL; DEVRET");
    expect((await after([deaf], oneSnap("EXIT"), "deposit UDC.0 1")).output.trim()).toBe("ERROR 21");
  });
});

describe("the sample library", () => {
  async function shop() {
    const driver = await withEquates();
    await link(driver, sample("shop.pal"), "YYY");
    driver.load("dial.ind", sample("dial.ind"));
    return driver;
  }

  test("gives DIAL each turn of the thumbwheels", async () => {
    const driver = await shop();
    const output = await driver.do(
      "wait 1s",
      "deposit UDC.3 0x417",
      "wait 1s",
      "deposit UDC.3 0x999",
      "wait 1s",
    );
    expect(output).toContain("DIAL 417  GRAY 0561  ONES 5\nDIAL 999  GRAY 1024  ONES 3\n");
  });

  test("the debugger steps into PAL and out, forward and backward", async () => {
    const driver = await shop();
    const place = () => [driver.read("LINE"), driver.runner.machine.program.address().toString(8)];
    await driver.do("break 15", "continue", "clear", "step 2");
    expect(place()).toEqual([0, "2401"]);
    expect(driver.runner.machine.tracing.calls()).toMatchObject([{ line: 15, called: "GRAY" }]);
    expect(driver.runner.machine.documents.runningRow()).toBe(15);
    const { rows } = driver.runner.machine.inspection.instruments(46, 18);
    expect(JSON.stringify(rows)).toContain("▶02401 7110 CLL RAR");
    await driver.do("finish");
    expect(place()[0]).toBe(16);
    await driver.do("back");
    expect(place()).toEqual([0, "2412"]);
    await driver.do("back 11");
    expect(place()[0]).toBe(15);
    await driver.do("next 2");
    expect(place()[0]).toBe(17);
  });
});
