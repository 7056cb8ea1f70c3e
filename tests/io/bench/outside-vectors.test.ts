// STATION_VECTORS is the path of database.txt from Akshay Baweja's Smart-IC-Tester. docs/chips.md has the findings.
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { findChip } from "../../../src/io/bench/chips/library.ts";
import { Fixture } from "./fixture.ts";

const FAULTY_ENTRIES = "4018 4019 40192 4029 4031 4529 74165 74390 74589 74597 7465".split(" ");

/** A row has a symbol a pin: 0 and 1 are driven, C is pulsed, and H and L are expected through a pull-up. */
function agrees(name, rows) {
  const chip = new Fixture(name);
  return rows.every((row) => {
    const drive = (clock) =>
      chip.set(
        Object.fromEntries([...row].map((symbol, at) => [at + 1, { 0: 0, 1: 1, C: clock }[symbol] ?? "z"])),
      );
    for (const clock of row.includes("C") ? [0, 1, 0] : [0]) drive(clock);
    return [...row].every(
      (symbol, at) => !"HL".includes(symbol) || chip.levels(`${at + 1}`).replace("Z", "H") === symbol,
    );
  });
}

test.skipIf(!process.env.STATION_VECTORS)(
  "the library agrees with every sound entry of Smart-IC-Tester",
  () => {
    const entries = readFileSync(process.env.STATION_VECTORS, "utf8")
      .split("$")
      .map((entry) => entry.split("\n").map((line) => line.trim()))
      .filter(([name]) => findChip(name));
    const disagreeing = entries.filter(([name, , , ...rows]) => !agrees(name, rows.filter(Boolean)));
    expect([entries.length, disagreeing.map(([name]) => name)]).toEqual([171, FAULTY_ENTRIES]);
  },
);
