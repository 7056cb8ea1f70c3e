import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { Fixture, netlistFile } from "./fixture.ts";

const page = readFileSync(new URL("../../../docs/netlists.md", import.meta.url), "utf8");

test("the manual's board lights its lamp", () => {
  const board = new Fixture(netlistFile(/```spice\n([^`]*)```/.exec(page)[1]));
  expect([0, 3].map((row) => board.set({ "1 2": row }).levels("3 15"))).toEqual(["HL", "LH"]);
});
