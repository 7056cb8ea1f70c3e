import { expect, test } from "vitest";
import { benchToVersion2 } from "../../../src/io/bench/migrations.ts";
import { Fixture } from "./fixture.ts";

// This also holds these files to their order of registers, which saved machines depend on.
test.each([
  ["7474", 1 << 4, "9 5", 1, {}],
  ["7474", 1 << 8, "9 5", 2, {}],
  ["74161", 11, "11 12 13 14", 11, {}],
  ["74163", 6, "11 12 13 14", 6, {}],
  ["74164", 0xc5, "13 12 11 10 6 5 4 3", 0xc5, {}],
  ["74175", 13, "15 10 7 2", 13, {}],
  ["74373", 0xc5, "19 16 15 12 9 6 5 2", 0xc5, { "1 11": 0 }],
  ["74374", 0x3a, "19 16 15 12 9 6 5 2", 0x3a, { 1: 0 }],
])("a %s that version 1 saved holding %d still holds it", (name, word, outputs, value, controls) => {
  const { state } = new Fixture(name).set(controls).bench;
  const { flipFlops, lags, ...rest } = state.chips[0];
  state.chips[0] = { ...rest, word, wake: 0, memory: { pages: new Map() } };
  benchToVersion2(state);
  expect(new Fixture(undefined, { state }).set().number(outputs)).toBe(value);
});
