/** The built command in a real pseudo-terminal. */
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { folderWith, ROOT, station } from "../support/station.ts";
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

test("closing the terminal ends station as a hang-up does, and unsaved text outlasts it", async () => {
  const home = folderWith();
  const terminal = await withUnsavedText(home);
  terminal.child.destroy();
  expect(await terminal.ended).toBe(129);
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

test("station FILE begins a missing file, F5 writes and runs it, and station alone returns to it", async () => {
  const folder = folderWith();
  const first = open(["new.aid"], folder, { cwd: folder });
  await first.shows(/EDITOR new.aid.*new host file/s);
  first.type(`10 print 6*7\r${KEY.f5}`);
  await first.shows(/42.*END OF AID/s);
  first.type(command("q"));
  expect([await first.ended, readFileSync(join(folder, "new.aid"), "utf8")]).toEqual([0, "10 print 6*7\n"]);
  await open([], folder).shows(/EDITOR new.aid.*10 print 6\*7/s);
});

test("station MACHINE FILE takes any extension, and --dut connects a chip", async () => {
  const folder = folderWith({ "test.txt": "REM NOTHING;\nEND;\n" });
  const terminal = open(["sentry", "test.txt", "--dut", "7404"], folder, {
    cwd: folder,
    cols: 120,
    rows: 40,
  });
  await terminal.shows(/EDITOR test.txt.*SOCKET 7404.*host file.*FACTOR/s);
});

test.each([
  [["notes.txt"], "cannot tell the machine for notes.txt"],
  [["tour.session"], "is a script"],
  [["a.aid"], "needs the full screen"],
  [["--dut", "7400"], "--dut needs a machine"],
])("station %j is refused", (args, cause) => {
  expect(station(args)).toMatchObject({ status: 2, stderr: expect.stringContaining(cause) });
});

test("a folder is refused before the terminal is taken", async () => {
  const folder = folderWith({ "odd.aid/file": "" });
  const terminal = open(["odd.aid"], folder, { cwd: folder });
  expect([await terminal.ended, terminal.raw]).toEqual([
    2,
    expect.stringMatching(/^station: odd.aid is a folder/),
  ]);
});

test("suspend gives the shell its terminal, and fg takes it again at its new size", async () => {
  const terminal = await withUnsavedText(folderWith(), { shell: true });
  terminal.type(command("suspend"));
  await terminal.shows("Stopped");
  expect(terminal.isRestored).toBe(true);
  terminal.resize(100, 30);
  terminal.type("stty -a | grep -o '[-]*icanon' | tr a-z A-Z; fg\r");
  await terminal.shows(({ rows }) => rows[29].includes("F1 help"));
  expect(terminal.raw).toMatch(/[^-]ICANON/);
  terminal.type(`!${command("q")}`);
  await terminal.shows(/PRECIOUS!.*unsaved text/s);
  terminal.type("d");
  await terminal.shows(({ isRestored }) => isRestored);
});

test("a suspended station can be killed from the shell, and keeps its text", async () => {
  const terminal = await withUnsavedText(folderWith(), { shell: true });
  terminal.type(command("suspend"));
  await terminal.shows("Stopped");
  terminal.type("kill %1\r");
  await terminal.shows("unsaved text is kept");
  expect(terminal.isRestored).toBe(true);
});

test("SIGTSTP and SIGCONT leave the terminal and retake it", async () => {
  const terminal = await withUnsavedText(folderWith());
  terminal.child.kill("SIGTSTP");
  await terminal.shows(({ isRestored }) => isRestored);
  // It has given the terminal back, but may not have stopped yet.
  const waking = setInterval(() => terminal.child.kill("SIGCONT"), 50);
  await terminal.shows("PRECIOUS").finally(() => clearInterval(waking));
  terminal.type("!");
  await terminal.shows("PRECIOUS!");
});

test("with no shell to return to, suspend does not hang", async () => {
  const terminal = await withUnsavedText(folderWith());
  terminal.type(command("suspend"));
  await terminal.shows(({ raw, text }) => raw.includes("\x1b[?1049l") && text.includes("PRECIOUS"));
  terminal.type("!");
  await terminal.shows("PRECIOUS!");
});

test("a locale without UTF-8 gets ASCII", async () => {
  const terminal = open([], folderWith(), { env: { LC_ALL: "C" } });
  await terminal.shows("+ MACHINES ===");
  expect(terminal.raw).not.toMatch(/\P{ASCII}/u);
});
