/** Commands that type, read the paper and let time pass. */
import { MILLISECOND } from "../../core/clock.ts";
import { formatDuration, parseDuration } from "../../core/duration.ts";
import { EXIT, UserError } from "../../core/errors.ts";
import { inlineText, printableText } from "../../core/text.ts";
import { writeHostFile } from "../../io/host/files.ts";
import { named } from "../inputs.ts";
import { paperText } from "../paper.ts";
import type { Rig, RunResult } from "../rig.ts";
import type { Session } from "../session.ts";
import { placeOf, reportStop } from "../stops.ts";
import { parseKeys, parseText } from "../words.ts";
import { ANYTHING, type Command, pathIn, recordedPath, SOMETHING, splitFirst } from "./command.ts";

/** A line that has stood still for this long is taken to be whole. A Teletype takes 100 ms a character. */
const LINE_SILENCE = 250 * MILLISECOND;

const consoleNames = (session: Session): string[] => session.rig.state.consoles.map(({ name }) => name);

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
    run: ({ session, argument }) => queueKeys(session.rig, parseKeys(parseText(argument))),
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
      const { rig } = session;
      const [, duration, count] = /^(.*?)(?:\sor\s+(\d+)\s+steps?)?$/is.exec(argument.trim()) ?? [];
      const until = rig.state.clock.now + parseDuration(duration.trim());
      const steps = count === undefined ? undefined : rig.state.steps + Number(count);
      rig.paused = false;
      reportStop(session, await rig.run({ until, steps, passTime: true }));
    },
  },
  {
    name: "console",
    usage: "console NAME",
    summary: "turn to another Teletype or a printer, for type, keys and expect",
    form: SOMETHING,
    complete: consoleNames,
    run({ session: { rig }, argument }) {
      const { consoles } = rig.state;
      rig.consoleIndex = consoles.indexOf(named(consoles, argument.trim(), "console"));
    },
  },
  {
    name: "paper",
    usage: "paper NAME [FILE]",
    summary: "show what a console or printer has printed, or write it to a host file",
    form: SOMETHING,
    complete: (session, words) => (words.length === 0 ? consoleNames(session) : "files"),
    recorded(argument, relocate) {
      const [name, file] = splitFirst(argument);
      return file === "" ? `paper ${name}` : `paper ${name} ${recordedPath(file, relocate)}`;
    },
    run(call) {
      const [name, file] = splitFirst(call.argument);
      const text = printableText(paperText(named(call.session.rig.state.consoles, name, "console")));
      if (file === "") call.session.emit("reply", text.trimEnd());
      else writeHostFile(pathIn(call, file), text);
    },
  },
];

function queueKeys(rig: Rig, text: string): void {
  rig.give({ kind: "keys", console: rig.keyboardIndex, text });
}

/** Keys that the machine does not take before it is idle, or within the timeout, stay queued for it. */
export async function typeKeys(session: Session, text: string): Promise<void> {
  const { rig } = session;
  queueKeys(rig, text);
  rig.paused = false;
  const until = rig.state.clock.now + session.settings.timeout;
  const result = await rig.run({ until, singly: true, done: () => rig.keysTaken });
  if (result === "done") rig.settle();
  reportStop(session, result);
}

async function expect(session: Session, wanted: string): Promise<void> {
  const { rig } = session;
  const { timeout } = session.settings;
  const pattern = patternOf(wanted);
  const search = rig.transcript.search(pattern);
  const wantsLineEnd = /(?<!\\)\$/.test(pattern.source);
  const until = rig.state.clock.now + timeout;
  for (;;) {
    if (!search.found()) {
      rig.paused = false;
      const result = await rig.run({ until, done: search.found });
      if (!search.found()) {
        const cause = whyNot(rig, result, timeout);
        throw new UserError(`expected ${wanted}, but ${cause}\n${lastOutput(rig)}`, EXIT.failed);
      }
    }
    if (!wantsLineEnd || !search.endsMidLine() || !(await printsOn(session, until))) return search.accept();
  }
}

/** Whether more is printed at once. A machine that prints a character at a time must not pass 420 off as `/42$/`. */
async function printsOn(session: Session, limit: number): Promise<boolean> {
  const { rig } = session;
  if (rig.paused) return false;
  const { printed } = rig.teletype;
  const done = (): boolean => rig.teletype.printed > printed;
  const until = Math.min(limit, rig.state.clock.now + LINE_SILENCE);
  reportStop(session, await rig.run({ until, done }));
  return done();
}

/** The end of the paper, for the message of a failed check. */
export function lastOutput(rig: Rig): string {
  const tail = printableText(paperText(rig.teletype).slice(-600)).trimEnd().split("\n").slice(-6);
  return ["the last output was:", ...tail.map((line) => `  | ${inlineText(line)}`)].join("\n");
}

function whyNot(rig: Rig, result: RunResult, timeout: number): string {
  if (result === "time") return `it had not come after ${formatDuration(timeout)} of emulated time`;
  if (result === "break") return `the debugger stopped before ${placeOf(rig)}`;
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
