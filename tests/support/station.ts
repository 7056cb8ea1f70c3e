import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { afterEach, expect, onTestFinished } from "vitest";
import { printableText } from "../../src/core/text.ts";
import { rawText } from "../../src/io/disk.ts";
import { machineNamed } from "../../src/machines/registry.ts";
import { UnattendedRun } from "../../src/session/batch/unattended.ts";
import { loadProgram } from "../../src/session/commands/running.ts";
import { execute } from "../../src/session/commands/table.ts";
import { placeNamed } from "../../src/session/debugger/places.ts";
import { languageOf } from "../../src/session/running/inputs.ts";
import { Session } from "../../src/session/session.ts";
import { flawIn } from "../../src/session/storage/flaws.ts";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));
export const STATION = join(ROOT, "bin/station.js");

/** A folder that lasts for one test, with these files in it. */
export function folderWith(files = {}) {
  const folder = mkdtempSync(join(tmpdir(), "station-"));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  for (const [name, contents] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), contents);
  }
  return folder;
}

const drivers = [];

/** A state that does not fit its declared type could be saved and never restored, so every test's last is checked. */
afterEach(() => {
  for (const { session } of drivers.splice(0)) {
    const { state, definition } = session.current ?? {};
    if (state) expect(flawIn({ state, entries: [] }, definition)).toBeUndefined();
  }
});

/** A session in this process, as a test drives it. */
export class Driver {
  /** The operator's console since power-on. */
  output = "";
  notices = [];
  replies = [];
  /** Where the paths of commands start. */
  folder = ".";

  constructor(home = undefined) {
    this.session = new Session(home);
    drivers.push(this);
    this.session.on("output", (text, console) => {
      if (console === 0) this.output += printableText(text);
    });
    this.session.on("reply", (text) => this.replies.push(text));
    this.session.on("notice", (text) => this.notices.push(text));
  }

  get runner() {
    return this.session.runner;
  }

  /** Carries out station commands, and returns what the console printed meanwhile. */
  async do(...commands) {
    const from = this.output.length;
    for (const line of commands.flatMap((text) => text.split("\n")))
      await execute(this.session, line, this.folder);
    return this.output.slice(from);
  }

  /** Types lines, runs until the machine waits (or for the timeout), and returns what it printed. */
  async type(...lines) {
    const from = this.output.length;
    await this.do(...lines.map((line) => `type ${JSON.stringify(line)}`));
    await this.runner.run({ until: this.runner.state.clock.now + this.session.settings.timeout });
    return this.output.slice(from);
  }

  /** `load`, for a text. The name's extension picks the language. */
  load(name, text) {
    loadProgram(this.session, rawText(name, text), false);
  }

  /** `put`, for a text. */
  put(name, text, extension = ".txt") {
    this.runner.give({ kind: "put", name, file: rawText(name + extension, text) });
  }

  /** The value of a variable, register or address. */
  read(place) {
    return placeNamed(this.runner.logged, place).read();
  }
}

export async function boot(machine, home = undefined) {
  const driver = new Driver(home);
  await driver.do(`machine ${machine}`);
  return driver;
}

/**
 * `station run` in this process. Options: `input` (lines), `dut` (a chip, or a raw file), `do` (commands), and
 * the limits `time` and `statements`. Returns the result with `output` and the `driver`.
 */
export async function runText(machine, name, text, options = {}) {
  const driver = await boot(machine);
  if (options.dut) driver.runner.give({ kind: "dut", dut: options.dut });
  const marks = [];
  const run = new UnattendedRun(driver.session, rawText(name, text), () => marks.push(driver.output.length));
  await driver.do(...(options.do ?? []));
  const lines = (options.input ?? []).map((line) => `${line}\r`);
  const typist = {
    get isDone() {
      return lines.length === 0;
    },
    nextLine: async () => lines.shift(),
  };
  const result = await run.finish(typist, {
    time: options.time,
    statements: options.statements ?? 20_000_000,
  });
  return { ...result, output: driver.output.slice(marks[0], marks.at(-1)), driver };
}

/** `station compile` in this process. */
export async function compileText(machine, name, text, disk = new Map()) {
  const { definition } = await machineNamed(machine).load();
  return languageOf(definition, name).compile(rawText(name, text), disk);
}

/** Runs the built command. Options: `input`, `cwd`, `env`. It never sees the user's own disks. */
export function station(args, options = {}) {
  const { status, stdout, stderr } = spawnSync(process.execPath, [STATION, ...args], {
    encoding: "utf8",
    input: options.input ?? "",
    cwd: options.cwd,
    env: { ...process.env, STATION_HOME: folderWith(), ...options.env },
    timeout: 100_000,
    maxBuffer: 1 << 28,
  });
  return { status, stdout, stderr };
}
