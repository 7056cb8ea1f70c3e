/** The full screen in a real pseudo-terminal, at 120x40. */
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { fileURLToPath } from "node:url";
import { command, ctrl, KEY, Pty } from "../tests/support/terminal.ts";
import { type Measurement, median, medianOf, seconds } from "./measure.ts";

const ROOT = fileURLToPath(new URL("..", import.meta.url));
const FRAME_END = "\x1b[?2026l";
const STARTS = 7;
const KEYS = 40;
const IDLE_MS = 3000;

/** Loaded before station: on a signal it prints the CPU time used so far, in a form that a terminal ignores. */
const CPU_PROBE = `process.on("SIGUSR2", () => {
  const { user, system } = process.cpuUsage();
  process.stdout.write("\\x1b]777;cpu " + (user + system) + "\\x07");
});`;

export default async function (): Promise<Measurement[]> {
  const home = mkdtempSync(join(tmpdir(), "station-bench-"));
  const probe = join(home, "probe.cjs");
  writeFileSync(probe, CPU_PROBE);
  writeFileSync(join(home, "loop.aid"), "10 LET A:=A+1 MOD 1000\n20 LET B:=A\n30 GOTO 10\n");
  const open = (args: string[], node: string[] = []): Pty =>
    new Pty(ROOT, args, home, { cols: 120, rows: 40, cwd: home, node });
  let terminal: Pty | undefined;
  try {
    const starts = [
      await firstFrame("menu", () => open([])),
      await firstFrame("hp3000", () => open(["hp3000"])),
    ];
    terminal = open(["hp3000"], ["--require", probe]);
    await terminal.shows("TELETYPE");
    return [...starts, ...(await atPrompt(terminal)), ...(await inEndlessLoop(terminal))];
  } finally {
    await terminal?.kill("SIGTERM");
    rmSync(home, { recursive: true, force: true });
  }
}

/** Each start is paired with a bare one, so that a busy host slows both. */
async function firstFrame(what: string, open: () => Pty): Promise<Measurement> {
  const value = await medianOf(STARTS, async () => {
    const bare = await seconds(() => spawnSync(process.execPath, ["-e", "0"]));
    const began = performance.now();
    const terminal = open();
    await terminal.shows("F1 help");
    const took = (performance.now() - began) / 1000;
    await terminal.kill("SIGTERM");
    return took / bare;
  });
  return { name: `first frame, ${what}`, value, unit: "x node -e 0", atMost: 8 };
}

async function cpuMs(terminal: Pty): Promise<number> {
  const from = terminal.raw.length;
  const report = (): string | undefined => /777;cpu (\d+)/.exec(terminal.raw.slice(from))?.[1];
  terminal.child.kill("SIGUSR2");
  await terminal.shows(() => report() !== undefined);
  return Number(report()) / 1000;
}

/** Milliseconds from each key to its showing, in ascending order. */
async function echoTimes(terminal: Pty): Promise<number[]> {
  const times: number[] = [];
  for (let count = 1; count <= KEYS; count++) {
    // Uneven gaps, so that keys come at every point of a frame.
    await sleep(20 + ((count * 37) % 60));
    const began = performance.now();
    terminal.type("Z");
    await terminal.shows("Z".repeat(count));
    times.push(performance.now() - began);
  }
  return times.sort((a, b) => a - b);
}

function bytesPerFrame(output: string): number {
  return Buffer.byteLength(output) / (output.split(FRAME_END).length - 1);
}

async function atPrompt(terminal: Pty): Promise<Measurement[]> {
  await sleep(1000);
  const before = await cpuMs(terminal);
  await sleep(IDLE_MS);
  const idle = (100 * ((await cpuMs(terminal)) - before)) / IDLE_MS;
  const from = terminal.raw.length;
  const times = await echoTimes(terminal);
  return [
    { name: "CPU at a waiting prompt", value: idle, unit: "%", atMost: 2 },
    { name: "echo at a prompt, median", value: median(times), unit: "ms", atMost: 50 },
    { name: "output for each key echoed", value: bytesPerFrame(terminal.raw.slice(from)), unit: "bytes" },
  ];
}

/** A running program does not read the Teletype, so the keys show as typed ahead. */
async function inEndlessLoop(terminal: Pty): Promise<Measurement[]> {
  terminal.type(`${"\x7f".repeat(KEYS)}${command("load loop.aid")}${KEY.f5}`);
  await terminal.shows(({ text }: Pty) => text.includes("RUNNING") && !text.includes("ZZ"));
  const from = terminal.raw.length;
  await sleep(2000);
  const bytes = bytesPerFrame(terminal.raw.slice(from));
  const times = await echoTimes(terminal);
  const broken = await seconds(() => {
    terminal.type(ctrl("Y"));
    return terminal.shows(({ text }: Pty) => !text.includes("RUNNING"));
  });
  return [
    { name: "output for each frame of an endless loop", value: bytes, unit: "bytes" },
    { name: "echo during an endless loop, median", value: median(times), unit: "ms", atMost: 50 },
    {
      name: "echo during an endless loop, 95th percentile",
      value: times[Math.floor(KEYS * 0.95) - 1],
      unit: "ms",
      atMost: 50,
    },
    { name: "Ctrl-Y breaks the loop", value: broken * 1000, unit: "ms" },
  ];
}
