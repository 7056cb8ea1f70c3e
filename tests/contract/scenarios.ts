import { readdirSync } from "node:fs";
import { join } from "node:path";
import { readScript, runScript } from "../../src/session/scripts/script.ts";
import { Driver } from "../support/station.ts";

/** A machine's scripts in this folder, as pairs of a name and a path. */
export const scenariosOf = (machine) =>
  readdirSync(import.meta.dirname)
    .filter((file) => file.startsWith(machine) && file.endsWith(".session"))
    .map((file) => [file, join(import.meta.dirname, file)]);

export async function play(path, afterLine = async () => {}) {
  const driver = new Driver();
  const script = readScript(path);
  // The wall clock changes nothing but how long a test takes.
  const lines = script.lines.filter((line) => !/^\s*set\s+speed/i.test(line));
  const beforeLine = async () => {
    if (driver.session.current) await afterLine(driver);
    return true;
  };
  await runScript(driver.session, { ...script, lines }, { beforeLine });
  driver.runner.settle();
  return driver;
}
