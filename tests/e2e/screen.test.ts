/** The built command in a real pseudo-terminal. */
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { folderWith, ROOT } from "../support/station.ts";
import { command, ctrl, KEY, Pty, paste } from "../support/terminal.ts";

function open(args, home = folderWith(), options = {}) {
  const terminal = new Pty(ROOT, args, home, options);
  onTestFinished(() => terminal.kill());
  return terminal;
}

async function withUnsavedText(home, options) {
  const terminal = open(["hp3000"], home, options);
  await terminal.shows("TELETYPE");
  terminal.type(`${KEY.f2}10 .PRECIOUS`);
  await terminal.shows("PRECIOUS");
  return terminal;
}

test("a newcomer picks the HP 3000, types a program, breaks its endless loop, and quits", async () => {
  const terminal = open([], folderWith(), { env: { CI: "true", TERM: "tmux-256color" } });
  await terminal.shows("Tour");
  terminal.type("\r");
  await terminal.shows("TELETYPE");
  terminal.type(`aid\r${paste("let a:=a+1 mod 1000\ngoto 10\n")}run\r`);
  await terminal.shows(/EDITOR.*20 +GOTO 10.*RUNNING/s);
  terminal.type(`${KEY.command}examine a`);
  await terminal.shows("station> examine a");
  terminal.type("\r");
  await terminal.shows(/A = -?\d+/);
  terminal.type(`${ctrl("C")}${ctrl("Y")}`);
  await terminal.shows("HALTED");

  terminal.resize(120, 40);
  await terminal.shows(({ rows }) => rows[39].includes("F10 step") && rows[0].length === 120);
  expect(terminal.text).toMatch(/╭ REGISTERS ─.*╭ MEMORY ─/s);
  terminal.type(command("quit"));
  expect(await terminal.ended).toBe(0);
  expect(terminal.isRestored).toBe(true);
  expect(terminal.text.trim()).toBe(
    "station: the program typed at the hp3000's prompt is kept for 'recover'",
  );
  // Clearing is what flickers.
  expect(terminal.raw).not.toMatch(/\[[0-3]?J/);
});

test.each([
  ["SIGHUP", 129],
  ["SIGTERM", 143],
])("%s restores the terminal, and the unsaved text is offered next time", async (signal, status) => {
  const home = folderWith();
  const first = await withUnsavedText(home);
  expect(await first.kill(signal)).toBe(status);
  expect(first.isRestored).toBe(true);
  expect(first.text).toContain("unsaved text is kept");
  const second = open(["hp3000"], home);
  await second.shows("An earlier station left");
  second.type("r");
  await second.shows("10 .PRECIOUS");
});

test("unsaved text outlasts the terminal itself", async () => {
  const home = folderWith();
  const terminal = await withUnsavedText(home);
  terminal.child.destroy();
  await terminal.ended;
  expect(readdirSync(join(home, "drafts"))).toHaveLength(1);
});

test("a crash is reported on the restored terminal, and keeps the text", async () => {
  const home = folderWith({
    "crash.cjs": 'process.on("SIGUSR2", () => { throw new Error("a planted fault"); });',
  });
  const terminal = await withUnsavedText(home, { node: ["--require", join(home, "crash.cjs")] });
  expect(await terminal.kill("SIGUSR2")).toBe(70);
  expect(terminal.isRestored).toBe(true);
  expect(terminal.text).toContain("internal error: Error: a planted fault");
  expect(readdirSync(join(home, "drafts"))).toHaveLength(1);
});

test("replay --tui narrates, shows a failed check, hands over, and exits with the failure", async () => {
  const folder = folderWith({ "demo.session": "# Watch this.\nmachine hp3000\nassert LINE 7\n" });
  const terminal = open(["replay", "--tui", "demo.session"], folder, { cwd: folder, env: { NO_COLOR: "1" } });
  await terminal.shows("Watch this.");
  terminal.type(" ");
  await terminal.shows("demo.session:3:1: error: wanted LINE to be 7");
  terminal.type("HELLO");
  await terminal.shows("HELLO");
  terminal.type(command("quit"));
  expect(await terminal.ended).toBe(1);
  expect(terminal.text).toContain("wanted LINE to be 7");
  expect(terminal.raw).not.toContain("38;5;");
});
