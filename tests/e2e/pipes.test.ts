// Readers that stall or go away, and signals to a station that is held up.
import { execFileSync, spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { existsSync, readFileSync, statSync, utimesSync } from "node:fs";
import { open } from "node:fs/promises";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { SQUARES } from "../support/programs.ts";
import { folderWith, STATION, station } from "../support/station.ts";

const PRINTER = `10 PRINT "${"MORE ".repeat(12)}"\n20 GOTO 10\n`;

function start(args, cwd) {
  const child = spawn(process.execPath, [STATION, ...args], { cwd });
  onTestFinished(() => child.kill("SIGKILL"));
  return Object.assign(child, { ended: once(child, "exit") });
}

function folderWithPipe(files) {
  const cwd = folderWith(files);
  execFileSync("mkfifo", [join(cwd, "pipe.aid")]);
  return cwd;
}

describe("a reader", () => {
  test.each([
    ["run", "p.aid"],
    ["replay", "s"],
  ])("that goes away ends %s quietly, with 141", async (...args) => {
    const child = start(args, folderWith({ "p.aid": PRINTER, s: "load p.aid\ncontinue\n" }));
    const complaints = child.stderr.toArray();
    await once(child.stdout, "data");
    child.stdout.destroy();
    expect([(await child.ended)[0], await complaints]).toEqual([141, []]);
  });

  test("that stalls holds the machine, and loses nothing", async () => {
    const cwd = folderWith({ "p.aid": PRINTER, s: "load p.aid\nstep 200000\npaper console done\n" });
    const child = start(["replay", "s"], cwd);
    await once(child.stdout, "readable");
    // Long enough for the whole run. A slow machine can only make this pass.
    await sleep(2000);
    expect(existsSync(join(cwd, "done"))).toBe(false);
    const output = Buffer.concat(await child.stdout.toArray()).toString();
    expect([(await child.ended)[0], output.match(/^MORE /gm).length]).toEqual([0, 100_000]);
  });
});

describe("a named pipe", () => {
  test("may be a source or an output", async () => {
    const cwd = folderWithPipe({ "p.aid": SQUARES });
    const shell = (line) =>
      spawnSync("sh", ["-c", line, process.execPath, STATION], { cwd, encoding: "utf8" });
    expect(shell('cat p.aid > pipe.aid & "$0" "$1" run pipe.aid')).toMatchObject({
      status: 0,
      stdout: expect.stringMatching(/^55\n/),
    });
    expect(shell('cat pipe.aid >&2 & "$0" "$1" run p.aid --then "paper console pipe.aid"')).toMatchObject({
      status: 0,
      stderr: expect.stringContaining("55\n"),
    });
  });

  test.each([
    ["SIGTERM", ["run", "pipe.aid"]],
    ["SIGHUP", ["run", "pipe.aid"]],
    ["SIGTERM", ["disk", "hp3000", "put", "pipe.aid", "--home", "."]],
    ["SIGINT", ["replay", "s", "--home", "."]],
  ])("that never ends does not hold off %s in %j", async (signal, args) => {
    const cwd = folderWithPipe({
      "p.aid": SQUARES,
      s: "machine hp3000\nput p.aid A\nput p.aid KEPT\nload pipe.aid",
    });
    const child = start(args, cwd);
    // This returns once station has the other end.
    const writer = await open(join(cwd, "pipe.aid"), "w");
    onTestFinished(() => writer.close());
    child.kill(signal);
    expect((await child.ended)[1]).toBe(signal);
    expect(station(["disk", "hp3000", "put", "p.aid", "--home", "."], { cwd }).status).toBe(0);
    expect(readFileSync(join(cwd, "hp3000.disk"), "utf8").includes("KEPT")).toBe(args[0] === "replay");
  });
});

test("a script of commands that run nothing hears a signal", async () => {
  const cwd = folderWith({ s: `machine hp3000\n${"save m\n".repeat(20_000)}save last\n` });
  const child = start(["replay", "s"], cwd);
  await vi.waitFor(() => statSync(join(cwd, "m")), { timeout: 60_000 });
  child.kill("SIGTERM");
  expect([(await child.ended)[0], existsSync(join(cwd, "last"))]).toEqual([143, false]);
});

describe.runIf(existsSync("/proc/self/status"))("with /proc", () => {
  test("a home that can never be made is given up", () => {
    expect(station(["hp3000", "--home", "/proc/none/home"])).toMatchObject({
      status: 0,
      stderr: expect.stringContaining("cannot write to /proc/none/home"),
    });
  });

  test("a suspended station keeps its disk, however long", async () => {
    const cwd = folderWith({ "p.aid": SQUARES });
    const child = start(["hp3000", "--home", "."], cwd);
    await once(child.stdout, "data");
    child.kill("SIGSTOP");
    await vi.waitFor(
      () => expect(readFileSync(`/proc/${child.pid}/status`, "utf8")).toContain("stopped"),
      60_000,
    );
    const anHourAgo = Date.now() / 1000 - 3600;
    utimesSync(join(cwd, "hp3000.disk.lock"), anHourAgo, anHourAgo);
    expect(station(["disk", "hp3000", "put", "p.aid", "--home", "."], { cwd })).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("in use"),
    });
  });
});

describe("a pattern that would backtrack for ever", () => {
  const replay = (pattern) =>
    station(["replay", "s"], {
      cwd: folderWith({
        "p.aid": `10 PRINT "${"A".repeat(60)}"\n20 PRINT "READY"\n`,
        s: `load p.aid\nexpect ${pattern}\n`,
      }),
    });

  test("is matched by other means", () => {
    expect(replay("/(\\S+\\s*)+READY/").status).toBe(0);
    expect(replay("/(\\S+\\s*)+NEVER/")).toMatchObject({
      status: 1,
      stderr: expect.stringContaining("nothing more"),
    });
  });

  test("is refused where there are none", () => {
    expect(replay("/(\\S+\\s*)+NEVER\\1/")).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/^s:2:1: error: the pattern takes too long/),
    });
  });
});
