import { expect } from "vitest";
import { SECOND } from "../../src/core/clock.ts";
import { sourceFromText } from "../../src/core/source.ts";
import { readLibrary } from "../../src/cpu/indac/library.ts";
import { compile } from "../../src/langs/indac/compiler.ts";
import { boot, runText } from "./station.ts";

/** Statements written on one line, with `;` between them. */
export const lines = (text) => `${text.replace(/ *; */g, "\n")}\n`;

/** A job of one SNAP, #2, which runs once. `job` goes before the PHASE, `snap` before .PROCESS, `after` before .END. */
export function oneSnap(process, { job = "", snap = "", after = "" } = {}) {
  const parts = [
    job,
    "#1 .PHASE; .ACTION; DO SNAP #2 PRIORITY 1; #2 .SNAP",
    snap,
    ".PROCESS",
    process,
    after,
    ".END",
  ];
  return parts.filter(Boolean).join("; ");
}

export const compileJob = (text) => compile(sourceFromText("job.ind", lines(text)), readLibrary(new Map()));

/** `station run`, for at most `seconds`. */
export function runJob(text, { seconds = 100, ...options } = {}) {
  return runText("pdp8", "job.ind", lines(text), { time: seconds * SECOND, ...options });
}

/** A machine with the job loaded, before its first statement. */
export async function loadJob(text, ...commands) {
  const driver = await boot("pdp8");
  await driver.do(...commands);
  driver.load("job.ind", lines(text));
  return driver;
}

/** Puts a source on the disk and compiles it with COMP. Returns what COMP printed after its questions. */
export async function comp(driver, name, text, option = "") {
  driver.put(name, lines(text));
  await driver.type("COMP", `S:${name}`, `S:${name}`);
  await driver.do("set timeout 1h");
  const printed = await driver.type(option);
  await driver.do("set timeout 60s");
  return printed.slice(printed.indexOf("\n") + 1);
}

/** A machine on which SPUT has loaded the job. */
export async function sputJob(text, driver = undefined) {
  const machine = driver ?? (await boot("pdp8"));
  await comp(machine, "MINE", text);
  await machine.type("SPUT", "S:MINE");
  return machine;
}

/** A machine with ESUP's equates on its disk as EQ. */
export async function withEquates() {
  const driver = await boot("pdp8");
  await driver.type("ESUP", "S:EQ", "S:<IF>", "I");
  await driver.do("keys ^C");
  return driver;
}

/** Assembles a library with PALD and reads it with GENDAC, a key to each group. Returns what GENDAC printed for it. */
export async function link(driver, source, answers = "Y") {
  driver.put("LIB", source.includes("$") ? source : `${lines(source)}$\n`);
  const report = await driver.type("PALD", "S:LIB", "S:EQ,S:LIB", "");
  expect(report).not.toMatch(/^[A-Z]{2} \w+(\+\d+)?\n\n/m);
  await driver.type("GENDAC", "N", "B");
  const from = driver.output.length;
  await driver.type("S:LIB");
  for (const key of answers) if (driver.output.endsWith("?-")) await driver.do(`keys ${key}`);
  const printed = driver.output.slice(from);
  if (printed.endsWith("*OPT-")) await driver.type("");
  return printed;
}

/** A library of one group, G. */
export const group = (...modules) => `0; *GROUP; TEXT 'G'; TEXT 'GROUP'; ${modules.join("; ")}; *ENDGRP`;

/** A module that fills a page, or a disk-resident one. `entries` are `X NAME offset`, and any words that follow. */
export function module(type, entries, code, fixups = []) {
  const place = { 0: "", 2: "FIELD 0; *200; 200", 3: "FIELD 1; 40", 7: "20" }[type] ?? "*200; 200";
  const declared = entries.map((entry) => entry.replace(/^(\d) (\S+) /, "*ENTRY $1; TEXT '$2'; "));
  const fixes = fixups.map((text, index) => `*FIXUP ${index}; TEXT '${text}'`);
  const parts = [
    `*NEWMOD ${type}`,
    place,
    entries.length,
    ...declared,
    "*CODE; TEXT 'M'",
    ...fixes,
    "*200",
    code,
  ];
  return parts.filter((part) => part !== "").join("; ");
}
