/** The console alone: on a pipe, or on a terminal with Ctrl-] for station commands. */

import { once } from "node:events";
import { createInterface } from "node:readline/promises";
import { UserError } from "../core/errors.ts";
import { pathCompletions } from "../io/host/files.ts";
import { typeKeys } from "../session/commands/console.ts";
import { completions, execute } from "../session/commands/table.ts";
import type { Session } from "../session/session.ts";
import { complain } from "./exit.ts";
import { teletypeKeys } from "./keyboard.ts";
import { Printer } from "./printer.ts";
import { exitAsBy } from "./signals.ts";
import { StdinLines } from "./stdin-lines.ts";

const COMMAND_KEY = "\x1d";

export async function runPlain(session: Session, machine: string): Promise<void> {
  const printer = new Printer(session);
  if (process.stdin.isTTY) complain("Ctrl-] opens the station command line; 'quit' there leaves");
  await session.select(machine);
  await (process.stdin.isTTY ? fromKeyboard(session, printer) : fromPipe(session));
  printer.finish();
}

/** Each line is typed once the one before has been taken, so the same input always gives the same output. */
async function fromPipe(session: Session): Promise<void> {
  const typist = new StdinLines();
  for (;;) {
    let line = await typist.nextLine(20);
    if (line === undefined && !typist.isDone) {
      session.setLive(true);
      line = await typist.nextLine();
      session.setLive(false);
    }
    if (line === undefined) break;
    await typeKeys(session, line);
  }
  await session.runner.run({});
}

async function fromKeyboard(session: Session, printer: Printer): Promise<void> {
  const { stdin } = process;
  stdin.setEncoding("utf8");
  // A terminal can go away without a signal.
  for (const event of ["end", "error"]) stdin.on(event, () => exitAsBy("SIGHUP"));
  session.setLive(true);
  while (!session.hasQuit) {
    stdin.setRawMode(true).resume();
    await forwardKeys(session);
    printer.endLine();
    printer.flush();
    await askCommand(session);
    printer.flush();
  }
  stdin.setRawMode(false).pause();
}

/** Gives keys to the machine until Ctrl-]. */
function forwardKeys(session: Session): Promise<void> {
  return new Promise((resolve) => {
    const onKeys = (typed: string): void => {
      const [keys, ...after] = typed.split(COMMAND_KEY);
      const text = teletypeKeys(keys, session.runner.definition.console.backspace);
      if (text !== "") session.sendKeys(text);
      if (after.length === 0) return;
      process.stdin.off("data", onKeys).pause().unshift(after.join(""));
      resolve();
    };
    process.stdin.on("data", onKeys);
  });
}

/** The machine stands still while the command is typed. Ctrl-C gives the command up. */
async function askCommand(session: Session): Promise<void> {
  session.setLive(false);
  const completer = (line: string): [string[], string] => {
    const choices = completions(session, line);
    const partial = line.split(" ").pop() ?? "";
    return [choices === "files" ? pathCompletions(partial) : [...choices], partial];
  };
  const reader = createInterface({ input: process.stdin, output: process.stdout, completer });
  const line = await Promise.race([
    reader.question("station> ").catch(() => ""),
    once(reader, "close").then(() => ""),
  ]);
  reader.on("SIGINT", () => session.runner.interrupt());
  session.setLive(true);
  try {
    await execute(session, line);
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    complain(error.message);
  }
  reader.close();
}
