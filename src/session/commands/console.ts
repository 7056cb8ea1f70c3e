/** Commands that type, read the paper and let time pass. */

import { MILLISECOND } from "../../core/clock.ts";
import { formatDuration, parseDuration } from "../../core/duration.ts";
import { EXIT, UserError } from "../../core/errors.ts";
import { inlineText, printableText } from "../../core/text.ts";
import { writeOutput } from "../../io/host/files.ts";
import type { RunResult } from "../running/goal.ts";
import { consoleNamed } from "../running/inputs.ts";
import { paperText } from "../running/paper.ts";
import type { Runner } from "../running/runner.ts";
import { parseKeys, parseText } from "../scripts/words.ts";
import type { Session } from "../session.ts";
import { ANYTHING, type Command, pathIn, recordedPath, SOMETHING, splitFirst } from "./command.ts";
import { isListening } from "./listen.ts";

/** A line that has stood still for this long is taken to be whole. A Teletype takes 100 ms a character. */
const LINE_SILENCE = 250 * MILLISECOND;

const consoleNames = (session: Session): string[] => session.runner.state.consoles.map(({ name }) => name);

export const CONSOLE_COMMANDS: readonly Command[] = [
  {
    name: "type",
    usage: "type [TEXT]",
    summary: "type TEXT and Return, and run until the machine has taken them",
    form: ANYTHING,
    runs: true,
    run: ({ session, argument }) => typeKeys(session, `${parseText(argument).replace(/\r?\n/g, "\r")}\r`),
  },
  {
    name: "keys",
    usage: "keys TEXT",
    summary: "the same with no Return; ^A is Ctrl-A, ^? is RUBOUT, ^^ a caret",
    form: SOMETHING,
    runs: true,
    run: ({ session, argument }) => typeKeys(session, parseKeys(parseText(argument))),
  },
  {
    name: "queue",
    usage: "queue TEXT",
    summary: "type ahead: as keys, but nothing runs",
    form: SOMETHING,
    run: ({ session, argument }) => queueKeys(session.runner, parseKeys(parseText(argument))),
  },
  {
    name: "expect",
    usage: "expect TEXT|/REGEX/",
    summary: "run until the output after the last match holds it",
    form: SOMETHING,
    runs: true,
    run: ({ session, argument }) => expect(session, argument.trim()),
  },
  {
    name: "wait",
    usage: "wait DURATION [or N steps]",
    summary: "let emulated time pass: 500ms, 30s, 5m, 24h",
    form: SOMETHING,
    runs: true,
    async run({ session, argument }) {
      const { runner } = session;
      const [, duration, count] = /^(.*?)(?:\sor\s+(\d+)\s+steps?)?$/is.exec(argument.trim()) ?? [];
      const until = runner.state.clock.now + parseDuration(duration.trim());
      const steps = count === undefined ? undefined : runner.state.steps + Number(count);
      runner.paused = false;
      session.reportStop(await runner.run({ until, steps, passTime: true }));
    },
  },
  {
    name: "console",
    usage: "console NAME",
    summary: "turn to another Teletype or a printer, for type, keys and expect",
    form: SOMETHING,
    complete: consoleNames,
    run({ session: { runner }, argument }) {
      const { consoles } = runner.state;
      runner.consoleIndex = consoles.indexOf(consoleNamed(runner.state, argument.trim()));
    },
  },
  {
    name: "paper",
    usage: "paper NAME [FILE]",
    summary: "show what a console or printer has printed, or write it to a host file",
    form: SOMETHING,
    complete: (session, words) => (words.length === 0 ? consoleNames(session) : "files"),
    file: (argument) => ({ text: splitFirst(argument)[1], output: () => ({}) }),
    recorded(argument, relocate) {
      const [name, file] = splitFirst(argument);
      return file === "" ? `paper ${name}` : `paper ${name} ${recordedPath(file, relocate)}`;
    },
    run(call) {
      const [name, file] = splitFirst(call.argument);
      const text = printableText(paperText(consoleNamed(call.session.runner.state, name)));
      if (file === "") call.session.emit("reply", text.trimEnd());
      else writeOutput(pathIn(call, file), text);
    },
  },
];

function queueKeys(runner: Runner, text: string): void {
  runner.give({ kind: "keys", console: runner.keyboardIndex, text });
}

/** Keys that the machine does not take before it is idle, or within the timeout, stay queued for it. */
export async function typeKeys(session: Session, text: string): Promise<void> {
  const { runner } = session;
  queueKeys(runner, text);
  runner.paused = false;
  const until = runner.state.clock.now + session.settings.timeout;
  const result = await runner.run({ until, singly: true, done: () => runner.keysTaken });
  if (result === "done") runner.settle();
  session.reportStop(result);
}

async function expect(session: Session, wanted: string): Promise<void> {
  const { runner } = session;
  const { timeout } = session.settings;
  const pattern = patternOf(wanted);
  const search = runner.expectBuffer.search(pattern);
  const wantsLineEnd = /(?<!\\)\$/.test(pattern.source);
  const until = runner.state.clock.now + timeout;
  for (;;) {
    if (!search.found()) {
      runner.paused = false;
      const done = (): boolean => search.found();
      let result = await runner.run({ until, done });
      const wasHasty = result === "idle" || (result === "time" && session.settings.speed === "max");
      if (wasHasty && isListening(session)) result = await awaitClient(session, done);
      if (!search.found()) {
        const cause = whyNot(runner, result, timeout);
        throw new UserError(`expected ${wanted}, but ${cause}\n${lastOutput(runner)}`, EXIT.failed);
      }
    }
    if (!wantsLineEnd || !search.endsMidLine() || !(await printsOn(session, until))) return search.accept();
  }
}

/** A telnet client may yet type what is missing, and is given the timeout by the wall clock. */
async function awaitClient(session: Session, done: () => boolean): Promise<RunResult> {
  const { runner, settings } = session;
  if (settings.speed === "max") runner.pacer.speed = "real";
  try {
    return await runner.run({ until: runner.state.clock.now + settings.timeout, passTime: true, done });
  } finally {
    runner.pacer.speed = settings.speed;
  }
}

/** Whether more is printed at once. A machine that prints a character at a time must not pass 420 off as `/42$/`. */
async function printsOn(session: Session, limit: number): Promise<boolean> {
  const { runner } = session;
  if (runner.paused) return false;
  const { printed } = runner.teletype;
  const done = (): boolean => runner.teletype.printed > printed;
  const until = Math.min(limit, runner.state.clock.now + LINE_SILENCE);
  session.reportStop(await runner.run({ until, done }));
  return done();
}

/** The end of the paper, for the message of a failed check. */
export function lastOutput(runner: Runner): string {
  const tail = printableText(paperText(runner.teletype).slice(-600)).trimEnd().split("\n").slice(-6);
  return ["the last output was:", ...tail.map((line) => `  | ${inlineText(line)}`)].join("\n");
}

function whyNot(runner: Runner, result: RunResult, timeout: number): string {
  if (result === "time") return `it had not come after ${formatDuration(timeout)} of emulated time`;
  if (result === "break") return `the debugger stopped before ${runner.place}`;
  return result === "idle" ? "nothing more can happen" : "the run was interrupted";
}

function patternOf(wanted: string): RegExp {
  const [, source, flags] = /^\/(.+)\/(i?)$/s.exec(wanted) ?? [];
  if (source === undefined) return new RegExp(parseText(wanted).replace(/[\\^$.*+?()[\]{}|]/g, "\\$&"));
  try {
    return new RegExp(source, flags);
  } catch (error) {
    throw new UserError(`${(error as Error).message}; put plain text in double quotes`);
  }
}
