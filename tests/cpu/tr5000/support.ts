import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "vitest";
import { rawText } from "../../../src/io/disk.ts";
import { compileText, ROOT, runText } from "../../support/station.ts";

export const sample = (name) => readFileSync(join(ROOT, "programs/tr5000", name), "utf8");
export const board = (...cards) => rawText("board.cir", ["A board", ...cards, ""].join("\n"));

/** A program whose declarations begin on line 2, with MAIN's statements on the line after them. */
export const programOf = (declarations, main) => `PROGRAM T;\n${declarations}\nMAIN ${main}\nEND.\n`;

export const run = (declarations, main, options) =>
  runText("tr5000", "t.tri", programOf(declarations, main), options);

/** What a program prints. It must end without an error. */
export async function printed(declarations, main, options) {
  const result = await run(declarations, main, options);
  expect(result.diagnostics).toEqual([]);
  expect(result.finished).toBe(true);
  return result.output.trimEnd();
}

const brief = ({ line, explanation }) => `${line}: ${explanation}`;

export async function runError(declarations, main, options) {
  const result = await run(declarations, main, options);
  expect(result.verdict).toBe("error");
  return brief(result.diagnostics[0]);
}

export async function diagnosticsOf(text) {
  return (await compileText("tr5000", "t.tri", text)).diagnostics.map(brief);
}

export const diskText = ({ driver }, name) =>
  Buffer.from(driver.runner.state.disk.get(name).bytes).toString("latin1");
