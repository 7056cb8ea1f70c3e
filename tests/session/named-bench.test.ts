import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { boot, folderWith, ROOT, station } from "../support/station.ts";

const sample = (path) => join(ROOT, "programs", path);
const connected = ({ runner }) => runner.state.bench.board.name;
const board = (ohms) => `A resistor\nR1 1 2 ${ohms}\n`;
const tri = (comment) => `${comment}\nPROGRAM T;\nMAIN\nWRITELN('station: dut 7402');\nEND.\n`;

test("station run needs no --dut, and --dut comes first", () => {
  expect(station(["run", sample("sentry/fn7400.fac")]).status).toBe(0);
  expect(station(["run", sample("sentry/fn7400.fac"), "--dut", "7408"]).status).toBe(1);
  expect(station(["run", sample("sentry/fn7400.fac"), "--do", "fault pin 6 stuck 1"]).status).toBe(1);
  expect(station(["run", sample("tr5000/panelict.tri")]).status).toBe(0);
});

test("at a prompt each program gets its own device, a fault outlasts a second run, and the user's device stays", async () => {
  const driver = await boot("tr5000");
  expect(await driver.type("RUN QUADNAND")).not.toMatch("FAIL");
  await driver.do("fault pin 3 stuck 0");
  expect(await driver.type("RUN QUADNAND")).toMatch("FAIL");
  expect(await driver.type("RUN PANELICT")).not.toMatch("FAIL");
  await driver.type("DUT 7408");
  expect(await driver.type("RUN QUADNAND")).toMatch("FAIL");
  await driver.do("dut none");
  expect(await driver.type("RUN QUADNAND")).not.toMatch("FAIL");
});

test("an object program names its chip under TOPSY, and a saved machine knows who connected it", async () => {
  const driver = await boot("sentry");
  driver.folder = folderWith();
  await driver.type("// COMPILE 'FN7400' OBJ", "// CREATE DATA 'GATES'", "// TOPSY", "/. LOAD 'GATES'");
  await driver.do("press START", "continue", "back 3", "continue");
  expect([connected(driver), driver.runner.machine.program.outcome().verdict]).toEqual(["7400", "passed"]);
  await driver.do("save m", "restore m", `load ${sample("sentry/selfck.fac")}`, "continue");
  expect([connected(driver), driver.runner.machine.program.outcome().verdict]).toEqual(["", "passed"]);
});

test("a job has its plant, loaded or started at the monitor", async () => {
  const driver = await boot("pdp8");
  await driver.type("COMP", "S:BATH", "S:BATH", "", "SPUT", "S:BATH");
  expect(driver.runner.state.indac.plant.bath).not.toBeNull();
  await driver.do("detach plant", `load ${sample("pdp8/bath.ind")}`);
  expect(driver.runner.state.indac.plant.bath).not.toBeNull();
});

test("a board is found beside the program, and read again when it has changed", async () => {
  const driver = await boot("tr5000");
  driver.folder = folderWith({
    "sub/t.tri": tri('/* station: dut "my board.cir"*/'),
    "sub/my board.cir": board("1k"),
  });
  await driver.do("load sub/t.tri", "fault R1 open", "load sub/t.tri", "continue", "start");
  expect(driver.runner.state.bench.faults).toHaveLength(1);
  writeFileSync(join(driver.folder, "sub/my board.cir"), board("2k"));
  await driver.do("load sub/t.tri");
  expect(driver.runner.state.bench.board.parts[0].value).toBe(2000);
});

test("a string asks for nothing, nor does line 11, and nothing else can be asked for", async () => {
  const driver = await boot("tr5000");
  driver.load("t.tri", tri(""));
  driver.load("t.tri", tri(`${"\n".repeat(10)}// station: dut 7400`));
  driver.load("t.tri", tri("// station: get PANEL out.cir"));
  expect([connected(driver), driver.notices]).toEqual([
    "",
    [expect.stringMatching(/t\.tri:1:4.*can ask only for/)],
  ]);
});

test("a device that cannot be found stops the run, at the comment's place", () => {
  const cwd = folderWith({ "t.tri": tri("// station: dut lost.cir") });
  expect(station(["run", "t.tri"], { cwd })).toMatchObject({
    status: 2,
    stdout: "",
    stderr: expect.stringMatching(/t\.tri:1:4.*lost/),
  });
});

test("a missing file is not taken for the disk's board, nor an unknown chip for the last one", async () => {
  const driver = await boot("tr5000");
  expect(() => driver.load("t.tri", tri("// station: dut panel.cir"))).toThrow(
    "no 'panel.cir' beside the program",
  );
  await driver.type("RUN QUADNAND");
  driver.put("OTHER", tri("// station: dut 7499"), ".tri");
  await driver.type("RUN OTHER");
  expect([connected(driver), driver.notices.at(0)]).toEqual(["", expect.stringContaining("7499")]);
});

test("in capitals, a sentence is no request", async () => {
  const driver = await boot("sentry");
  driver.load("t.fac", "REM TEST STATION: DUT BOARD MUST BE CLEAN;\nREM STATION: DUT 7402;\nEND\n");
  expect([connected(driver), driver.notices]).toEqual(["7402", []]);
});
