import { boot } from "../../support/station.ts";

/** Instructions parted by `|` or line ends, with their `$` and END supplied. */
export const program = (text) =>
  `${text
    .trim()
    .split(/\s*[|\n]\s*/)
    .join(" $\n")} $\nEND $\n`;

/** Loads instructions and presets registers or memory words. */
export async function loaded(text, presets = {}, driver = undefined) {
  const machine = driver ?? (await boot("dmachine"));
  machine.load("test.tl", program(text));
  await machine.do(...Object.entries(presets).map(([place, value]) => `deposit ${place} ${value}`));
  return machine;
}

export const values = (driver, places) =>
  Object.fromEntries(places.map((place) => [place, driver.read(place)]));

/** The named places after a run to END. */
export async function after(text, presets, places, driver = undefined) {
  const machine = await loaded(text, presets, driver);
  await machine.do("step 100000");
  return values(machine, places);
}

/** The named places after each clock. */
export async function clockByClock(text, presets, places) {
  const driver = await loaded(text, presets);
  const rows = [];
  while (driver.runner.machine.program.status() === "running") {
    await driver.do("step");
    rows.push(places.map((place) => driver.read(place)));
  }
  return rows;
}
