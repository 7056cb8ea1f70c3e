import { expect } from "vitest";
import { sourceFromText } from "../../../src/core/source.ts";
import { textFile } from "../../../src/io/disk.ts";
import { compileWithDisk } from "../../../src/langs/factor/index.ts";
import { boot, runText } from "../../support/station.ts";

export const POWER = "FORCE VF1 5, RNG2; FORCE E1 3.5; FORCE E0 0.2; SET S1 2.4; SET S0 0.5;";

/** Runs statements, to which it adds the END. */
export const run = (text, options = {}) => runText("sentry", "t.fac", `${text}\nEND`, options);

/** The numbers that a sound program prints. */
export async function numbers(text, options = {}) {
  const { output, diagnostics } = await run(text, options);
  expect(diagnostics).toEqual([]);
  return (output.match(/[+-] *[\d.]+(E[+-]\d\d)?/g) ?? []).map(
    (word) => Number(word.replaceAll(" ", "")) + 0,
  );
}

export async function terminalError(text, options = {}) {
  const { output, verdict } = await run(text, options);
  expect(verdict).toBe("error");
  return Number(/^TERMINAL ERROR (\d+) AT STATEMENT \d+\n$/m.exec(output)[1]);
}

/** `files` are on the disc, for INSERT. */
export function compile(text, files = {}) {
  const disk = new Map(
    Object.entries(files).map(([name, file]) => [name, typeof file === "string" ? textFile(file) : file]),
  );
  return compileWithDisk(sourceFromText("t.fac", text), disk);
}

export const messages = (text, files = {}) =>
  compile(text, files).diagnostics.map(({ period }) => period ?? "warning");

/** A machine at TOPSY's prompt with a program loaded by the period commands. */
export async function loaded(text, dut = undefined) {
  const driver = await boot("sentry");
  driver.put("MYSRC", `${text}\nEND`);
  if (dut) await driver.do(`dut ${dut}`);
  const typed = ["// COMPILE 'MYSRC' OBJ", "// CREATE DATA 'MYOBJ'", "// TOPSY", "/. LOAD 'MYOBJ'"];
  expect(await driver.type(...typed)).toBe(`${typed[0]}\n*${typed[1]}\n*${typed[2]}\n:${typed[3]}\n:`);
  return driver;
}

/** Presses START, and returns the lines printed before the next prompt. */
export async function start(driver) {
  const output = (await driver.do("press START")) + (await driver.type());
  return output.replace(/^\n/, "").replace(/\n?[:*]$/, "");
}
