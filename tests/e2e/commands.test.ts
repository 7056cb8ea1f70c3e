import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { DOUBLER, ENDLESS, SQUARES, TICKER } from "../support/programs.ts";
import { folderWith, STATION, station } from "../support/station.ts";

const END = "END OF AID USER PROGRAM\n";
const run = (text, args = [], input = "") =>
  station(["run", "p.aid", ...args], { cwd: folderWith({ "p.aid": text }), input });

/** The output of a command that succeeded, and had nothing to complain of. */
function printed(result) {
  expect(result).toMatchObject({ status: 0, stderr: "" });
  return result.stdout;
}

describe("run", () => {
  test("prints the program's console and nothing else", () => {
    expect(run(DOUBLER, [], "4\r\n0")).toEqual({ status: 0, stdout: `? 4\n8\n? 0\n${END}`, stderr: "" });
  });

  test.each([
    ["a failed test", '10 EPRINT * "BAD"\n', 1, /^/],
    ["a source error", "10 PRINT 1\n20 LET A:=%9\n", 2, /^p\.aid:2:\d+: error.*\n {2}20 LET A:=%9\n +\^\n/],
    ["a run-time error", "10 PRINT 1\n20 LET A:=1/B\n", 3, /p\.aid:2:\d+: error/],
    ["input that never comes", DOUBLER, 3, /p\.aid:1:1: error: the program wanted input/],
  ])("%s", (_, text, status, stderr) => {
    expect(run(text)).toMatchObject({ status, stderr: expect.stringMatching(stderr) });
  });

  test("--do and --then", () => {
    expect(printed(run(SQUARES, ["--do", "step 2", "--do", "deposit T 5", "--then", "examine T"]))).toBe(
      `60\n${END}T = 60\n`,
    );
    expect(run(SQUARES, ["--do", "continue"])).toMatchObject({ status: 0, stdout: `55\n${END}` });
    expect(run(SQUARES, ["--then", "assert T 1"])).toMatchObject({
      status: 1,
      stderr: expect.stringMatching("--then 'assert T 1'"),
    });
    expect(run(SQUARES, ["--then", "asert T 1"])).toMatchObject({ status: 2, stdout: "" });
  });

  test("stdin may be UTF-16, or end with Ctrl-Z", () => {
    for (const input of [Buffer.from("\ufeff4\r\n0\r\n", "utf16le"), "4\n0\x1a"])
      expect(printed(run(DOUBLER, [], input))).toBe(`? 4\n8\n? 0\n${END}`);
  });

  test("--json escapes every control code in a name", () => {
    const { status, stdout } = station(["run", "\u009b2J.aid", "--json"]);
    expect(status).toBe(2);
    expect([stdout.includes("\u009b"), JSON.parse(stdout).file]).toEqual([false, "\u009b2J.aid"]);
  });

  test("what a FACTOR program writes to the line printer goes to stderr", () => {
    const cwd = folderWith({ "p.fac": "WRITE (LP) 'LISTED';\nEND;\n" });
    expect(station(["run", "p.fac"], { cwd })).toMatchObject({
      status: 0,
      stdout: expect.not.stringContaining("LISTED"),
      stderr: expect.stringContaining("LISTED"),
    });
    const { status, stdout } = station(["run", "p.fac", "--json"], { cwd });
    expect([status, JSON.parse(stdout).printer]).toEqual([0, expect.stringContaining("LISTED")]);
  });

  test("--for holds a command of --do", () => {
    expect(run(ENDLESS, ["--for", "5ms", "--do", "continue"]).status).toBe(0);
  });

  test("--for is no error", () => {
    expect(run(TICKER, ["--for", "100ms"])).toMatchObject({ status: 0, stdout: "TICK 1\nTICK 2\n" });
  });

  test("--json is one object, whatever happens", () => {
    expect(JSON.parse(printed(run(SQUARES, ["--json"])))).toMatchObject({
      machine: "hp3000",
      verdict: "passed",
      exitCode: 0,
      output: `55\n${END}`,
    });
    const refused = run("10 LET\n", ["--json"]);
    expect([refused.status, JSON.parse(refused.stdout)]).toMatchObject([
      2,
      { verdict: "refused", diagnostics: [{ line: 1 }] },
    ]);
  });

  test("what a program prints is never an escape sequence", () => {
    expect(printed(run('10 DB &AA,3,"x[H"\n20 LET &AA(0):=27\n30 PRINT &AA(0,2)\n'))).toBe(`[H\n${END}`);
    expect(station(["run", "\x1b[2J.aid"])).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("read [2J.aid"),
    });
  });

  test("it ends though stdin stays open", async () => {
    const child = spawn(process.execPath, [STATION, "run", "p.aid"], {
      cwd: folderWith({ "p.aid": DOUBLER }),
    });
    child.stdin.write("0\n");
    expect((await once(child, "exit"))[0]).toBe(0);
  });
});

describe("usage", () => {
  test.each([
    [["run"], "Not enough"],
    [["run", "a.txt"], "--machine"],
    [["run", "none.aid"], "no such file"],
    [["run", ".", "--machine", "hp3000"], "it is a folder"],
    [["run", "a.aid", "--fast"], "Unknown argument"],
    [["run", "a.aid", "--for"], "for"],
    [["vax"], "no machine is named"],
    [[], "needs a machine"],
    [["disk", "hp3000", "get"], "write it as"],
  ])("%j exits 2", (args, cause) => {
    expect(station(args)).toEqual({ status: 2, stdout: "", stderr: expect.stringContaining(cause) });
  });

  test("--help describes a command's options", () => {
    expect(printed(station(["--help"]))).toMatch(/replay[\s\S]*faults[\s\S]*Exit status/);
    expect(station(["run", "--help"])).toMatchObject({
      status: 0,
      stdout: expect.stringMatching(/--dut[\s\S]*--vcd/),
    });
  });

  test("the completion script completes commands, machines and options", () => {
    const script = printed(station(["completion"], { env: { SHELL: "/bin/bash", ZSH_NAME: "" } }));
    expect(script).toMatch(/^complete .* station$/m);
    expect(script).toContain("station completion >>");
    expect(spawnSync("bash", ["-n"], { input: script }).status).toBe(0);
    const offered = (...words) =>
      printed(
        station(["--get-yargs-completions", "station", ...words], { env: { SHELL: "/bin/bash" } }),
      ).split("\n");
    expect(offered("")).toEqual(expect.arrayContaining(["replay", "pdp8"]));
    expect(offered("run", "--")).toContain("--dut");
    expect(offered("disk", "sentry", "")).toContain("remove");
  });
});

describe("compile", () => {
  test("is silent on a good source, and lists and writes on request", () => {
    const cwd = folderWith({ "my p.AID": SQUARES, "bad.aid": "10 LET\n", out: "old" });
    expect(station(["compile", "my p.AID"], { cwd })).toEqual({ status: 0, stdout: "", stderr: "" });
    expect(station(["compile", "bad.aid", "--output", "out"], { cwd }).status).toBe(2);
    expect(readFileSync(join(cwd, "out"), "utf8")).toBe("old");
    expect(printed(station(["compile", "my p.AID", "--listing", "--output", "out"], { cwd }))).toContain(
      "FOR K:=1 UNTIL 5",
    );
    expect(readFileSync(join(cwd, "out"), "utf8")).not.toBe("old");
  });
});

describe("replay", () => {
  test("a failed check names its line, what it wanted and the last output", () => {
    const cwd = folderWith({ "p.aid": SQUARES, "s.session": "load p.aid\nexpect 56\n" });
    expect(station(["replay", "s.session"], { cwd })).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/^s\.session:2:1: error: expected 56[\s\S]*\| 55\n/),
    });
  });

  test.each(["quit", "EXIT", "q"])("%s ends the script", (word) => {
    const cwd = folderWith({ s: `machine hp3000\n${word}\nexpect NEVER\n` });
    expect(station(["replay", "s"], { cwd })).toMatchObject({ status: 0, stderr: "" });
  });

  test("--cast writes the console as asciicast v2", () => {
    const cwd = folderWith({ "p.aid": TICKER, "s.session": "load p.aid\nexpect TICK 3\n" });
    const stdout = printed(station(["replay", "s.session", "--cast", "s.cast"], { cwd }));
    const [header, ...events] = readFileSync(join(cwd, "s.cast"), "utf8")
      .trim()
      .split("\n")
      .map((line) => JSON.parse(line));
    const times = events.map(([time]) => time);
    expect(header).toMatchObject({ version: 2, width: 80 });
    expect(events.map(([, , text]) => text).join("")).toBe(stdout.replaceAll("\n", "\r\n"));
    expect(times).toEqual(times.toSorted((a, b) => a - b));
    expect(times.at(-1)).toBeGreaterThan(0.18);
  });
});

describe("the plain console", () => {
  test("takes a pipe line by line, and ends when the machine waits", () => {
    const { status, stdout } = station(["hp3000"], {
      input: `aid\n${ENDLESS}run\n\x19exit\n10 print “ok”\nd 20\nrun\n`,
    });
    expect([status, stdout]).toEqual([
      0,
      expect.stringMatching(/Break in Statement[\s\S]*\nok\nEND OF AID USER PROGRAM\n+> \d+ $/),
    ]);
  });
});
