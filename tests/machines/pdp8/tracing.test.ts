import { join } from "node:path";
import { expect, test } from "vitest";
import { pdp8 } from "../../monitors/dms/support.ts";
import { ROOT } from "../../support/station.ts";

async function stoppedAt(line) {
  const machine = await pdp8();
  await machine.do(`load ${join(ROOT, "tests/contract/pdp8-calls.pal")}`, `break ${line}`, "continue");
  return Object.assign(machine, {
    calls: () => machine.runner.machine.tracing.calls().map(({ called, line }) => `${called} ${line}`),
  });
}

test("recursion has a frame for each call, going forward and back", async () => {
  const machine = await stoppedAt(43);
  expect(machine.calls()).toEqual(["DOWN 42", "DOWN 42", "DOWN 28"]);
  await machine.do("continue");
  expect(machine.calls()).toEqual(["DOWN 42", "DOWN 28"]);
  await machine.do("reverse");
  expect(machine.calls()).toHaveLength(3);
});

test("next passes a call that returns from an inner routine, past its own return", async () => {
  const machine = await stoppedAt(29);
  await machine.do("next");
  expect([machine.read("LINE"), machine.calls()]).toEqual([31, []]);
});

test("an interrupt is a call, and a routine that never returns does not pile up", async () => {
  const machine = await stoppedAt(6);
  await machine.do("continue");
  const calls = machine.calls();
  expect(calls[0]).toMatch(/^interrupt /);
  expect(calls.filter((call) => call === "LOST 31")).toHaveLength(1);
  await machine.do("finish");
  expect(machine.calls()).toEqual(calls.slice(1));
});

test("data is no line of code, and labels of code are left out of the pane", async () => {
  const { tracing, inspection } = (await stoppedAt(43)).runner.machine;
  const lines = tracing.codeLines().map(({ line }) => line);
  expect([3, 11, 37, 38].map((line) => lines.includes(line))).toEqual([true, false, false, true]);
  const listed = inspection.variables().filter(({ unlisted }) => !unlisted);
  expect(listed.map(({ name }) => name).sort()).toEqual(["LEFT", "SAVE", "TICKS", "TOP"]);
});
