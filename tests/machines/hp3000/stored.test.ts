import { join } from "node:path";
import { expect, test } from "vitest";
import { boot } from "../../support/station.ts";

// Saved at state version 1, in a program that writes three sectors across the end of a track, sets no file mask,
// reads them back in bursts, and compares.
test.each([
  ["writing", "write"],
  ["reading", "read"],
])("a machine that was saved while %s finishes the transfer", async (name, kind) => {
  const driver = await boot("hp3000");
  driver.folder = join(import.meta.dirname, "released");
  await driver.do(`restore ${name}.station`);
  expect(driver.runner.state.bus.discs[0].exchange.kind).toBe(kind);
  expect(await driver.do("wait 1s")).toContain("INDEX -1 DSJ 0");
});
