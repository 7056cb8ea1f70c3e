import { expect, test } from "vitest";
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
