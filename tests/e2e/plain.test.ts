import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { expect, test } from "vitest";
import { DOUBLER } from "../support/programs.ts";
import { folderWith, ROOT } from "../support/station.ts";
import { ctrl, KEY, Pty } from "../support/terminal.ts";

test("the plain console on a terminal edits lines, breaks a loop and takes station commands", async () => {
  const terminal = new Pty(ROOT, ["hp3000", "--plain"], folderWith());
  const typed = async (keys, shown) => {
    terminal.child.write(keys);
    await terminal.shows(shown);
  };
  await typed("", "Enter Program Name");
  await typed(`aid\rb:=7\rgotx\x7f${KEY.up}o 20\rrun\r`, "> 30 run");
  await typed(ctrl("Y"), "Break in Statement 20");
  await typed(KEY.command, "station>");
  await typed("exa\t", "station> examine");
  await typed(" b\r", "B = 7");
  await typed("exit\r", "END OF AID USER PROGRAM");
  terminal.child.write(`${KEY.command}quit\r`);
  expect(await terminal.ended).toBe(0);
});

test("`run` on a terminal echoes once, edits by the machine's rules, and ends on Ctrl-C", async () => {
  const cwd = folderWith({ "p.aid": DOUBLER });
  const terminal = new Pty(ROOT, ["run", "p.aid"], cwd, { cwd });
  let output = "";
  terminal.child.onData((text) => {
    output += text;
  });
  await terminal.shows("?");
  terminal.child.write("1\r");
  await terminal.shows(/^2 *$/m);
  output = "";
  terminal.child.write("1239\x7f\r");
  await terminal.shows("246");
  expect(output.match(/123/g)).toHaveLength(1);
  terminal.child.write(ctrl("C"));
  expect(await terminal.ended).toBe(130);
});

test("a terminal that hangs up ends station with 129, and no crash", async () => {
  const terminal = new Pty(ROOT, ["hp3000", "--plain"], folderWith());
  await terminal.shows("Enter Program Name");
  const ended = new Promise((resolve) => terminal.child.onExit(resolve));
  terminal.child.destroy();
  expect(await ended).toEqual({ exitCode: 129, signal: 0 });
});

test("a named pipe is refused where it would hold up the keyboard", async () => {
  const cwd = folderWith();
  execFileSync("mkfifo", [join(cwd, "pipe.aid")]);
  const terminal = new Pty(ROOT, ["hp3000", "--plain"], cwd, { cwd });
  await terminal.shows("Enter Program Name");
  terminal.child.write(`${KEY.command}load pipe.aid\r`);
  await terminal.shows("cannot read pipe.aid: it is a pipe");
});

test("a dumb terminal gets the plain console", async () => {
  const terminal = new Pty(ROOT, ["hp3000"], folderWith(), { env: { TERM: "dumb" } });
  await terminal.shows("Enter Program Name");
  expect(terminal.raw).not.toContain("\x1b");
});
