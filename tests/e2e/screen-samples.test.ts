/** Every sample, opened from the picker and run with F5, in a real pseudo-terminal. */
import { expect, onTestFinished, test } from "vitest";
import { extensionOf, stemOf } from "../../src/core/source.ts";
import { samplePaths } from "../../src/io/host/samples.ts";
import { MACHINES } from "../../src/machines/registry.ts";
import { folderWith, ROOT } from "../support/station.ts";
import { KEY, Pty, shift } from "../support/terminal.ts";

/** What a sample prints when it works, where that is more than an end with no complaint. */
const SIGNS = {
  "hp3000 DISCDIAG": /DISC PASSED/,
  "hp3000 PI": /3\.14159265358979/,
  "hp3000 PRIMES": /193 +197 +199/,
  "pdp8 BATH": /6\d\.\d\d F/,
  "pdp8 PRIM": /983 +991 +997/,
  "pdp8 TRND": /23 +\d\d\.\d +\.+\*/,
  "sentry ADDER": /PASS.*512/,
  "sentry COUNT": /PASS/,
  "sentry CURVE": /HYSTERESIS +\+6/,
  "sentry DC7400": /GOOD/,
  "sentry FN7400": /PASS/,
  "sentry LEAK": /BIN +\+ +1/,
  "sentry SELFCK": /240 PINS OK/,
  "dmachine DIVIDE": /A1 += +28 +A2 += +4\b/,
  "dmachine TINY": /A1 += +42\b/,
  "dmachine SIEVE": /A3 += +172/,
};

const COMPLAINT = /\berror\b|\bFAIL|is empty|nothing is connected/i;

const samples = MACHINES.flatMap(({ name, extensions }) =>
  samplePaths(name).map((path) => [name, stemOf(path).toUpperCase(), extensions.includes(extensionOf(path))]),
);

/** The Teletype's paper, and whatever station says under it. */
function paperOf(terminal) {
  const rows = terminal.rows.slice(terminal.find(" TELETYPE ").y + 1, -1);
  return rows.map((row) => row.slice(1, 73).trim()).join("\n");
}

test.each(samples)("%s %s", async (machine, name, isProgram) => {
  const home = folderWith();
  const terminal = new Pty(ROOT, [machine], home, { cwd: home, cols: 120, rows: 40 });
  onTestFinished(() => terminal.kill());
  await terminal.shows("TELETYPE");
  terminal.type(`${shift(KEY.f4)}${name}`);
  await terminal.shows(new RegExp(`▶ ${name} +\\w.{10}`));
  terminal.type("\r");
  await terminal.shows(`EDITOR ${name} `);
  terminal.type(KEY.f5);
  if (!isProgram) return terminal.shows(new RegExp(`${name} is (connected|no program\\. .* uses it: \\w)`));

  // F5 gives the Teletype the keyboard. One that runs for ever has had its chance after a minute of its own time.
  await terminal.shows(/┏ TELETYPE.*\n \w+ +(READY|WAITING|HALTED|RUNNING (?!0:00:))[^\n]*$/s);
  await terminal.shows(() => (SIGNS[`${machine} ${name}`] ?? /./).test(paperOf(terminal)));
  expect(paperOf(terminal)).not.toMatch(COMPLAINT);
});
