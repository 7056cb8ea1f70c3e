/** Commands that load, run, step and rewind a program. */

import { type Diagnostic, formatDiagnostic, hasErrors } from "../../core/diagnostics.ts";
import { SourceError, UserError } from "../../core/errors.ts";
import { extensionOf, type RawFile } from "../../core/source.ts";
import { rawText } from "../../io/disk.ts";
import { readProgramFile } from "../../io/host/files.ts";
import { MACHINES } from "../../machines/registry.ts";
import { parseAddress, parseCount } from "../debugger/values.ts";
import type { Goal, RunResult } from "../running/goal.ts";
import type { Runner } from "../running/runner.ts";
import type { Session } from "../session.ts";
import { ANYTHING, type Command, NOTHING, ONE_WORD_AT_MOST, pathIn, takesFile } from "./command.ts";

const countIn = (argument: string): number => parseCount(argument.trim() || "1", "count");

export const RUNNING_COMMANDS: readonly Command[] = [
  {
    ...takesFile("load"),
    form: ANYTHING,
    usage: "load [FILE]",
    summary: "compile and load a host file, or the editor's, paused before its first statement",
    runs: true,
    async run(call) {
      const { session } = call;
      const file =
        call.argument.trim() === ""
          ? documentOf(session.runner)
          : readProgramFile(pathIn(call, call.argument));
      const owner = MACHINES.find(({ extensions }) => extensions.includes(extensionOf(file.name)));
      if (owner && owner.name !== session.current?.name) await session.select(owner.name);
      loadProgram(session, file, false, { isOnDisk: call.argument.trim() === "" });
    },
  },
  {
    name: "start",
    usage: "start [ADDRESS]",
    summary: "let the program run, and return at once",
    form: ONE_WORD_AT_MOST,
    run({ session: { runner }, argument }) {
      const text = argument.trim();
      if (text !== "") runner.give({ kind: "start", address: parseAddress(text, runner.definition.radix) });
      else if (runner.machine.program.status() !== "running" && !runner.logged.hasFuture)
        runner.give({ kind: "start" });
      runner.paused = false;
    },
  },
  {
    name: "continue",
    usage: "continue",
    summary: "run until a breakpoint, a halt, the end, or a wait for input",
    form: NOTHING,
    runs: true,
    // At a live keyboard it returns at once, and the recorder writes what follows as a wait.
    recorded(_argument, _relocate, { isLive, runner }) {
      if (!isLive) return "continue";
      return runner.machine.program.status() === "halted" ? "start" : "# continue";
    },
    async run({ session }) {
      const { runner } = session;
      resumeHalted(runner);
      runner.paused = false;
      if (!session.isLive) await runTo(session, {});
    },
  },
  {
    name: "pause",
    usage: "pause",
    summary: "hold the program before its next statement, and end any command in progress",
    form: NOTHING,
    run({ session: { runner } }) {
      runner.interrupt();
      runner.pause();
    },
  },
  {
    name: "step",
    usage: "step [N]",
    summary: "run N statements",
    form: ONE_WORD_AT_MOST,
    runs: true,
    async run({ session, argument }) {
      const { runner } = session;
      const count = countIn(argument);
      resumeHalted(runner);
      runner.pause();
      await runTo(session, { steps: runner.state.steps + count });
      runner.pause();
    },
  },
  {
    name: "next",
    usage: "next [N]",
    summary: "run N statements, with any call in them run through",
    form: ONE_WORD_AT_MOST,
    runs: true,
    async run({ session, argument }) {
      for (let left = countIn(argument); left > 0; left--) if (!(await runOut(session, 0))) break;
    },
  },
  {
    name: "finish",
    usage: "finish",
    summary: "run on to the caller's next statement",
    form: NOTHING,
    runs: true,
    async run({ session }) {
      const { runner } = session;
      if (!runner.isUnderWay || !runner.machine.tracing.depth())
        throw new UserError("no call is in progress; 'continue' runs to the end");
      await runOut(session, 1);
    },
  },
  {
    name: "back",
    usage: "back [N]",
    summary: "go back N statements",
    form: ONE_WORD_AT_MOST,
    runs: true,
    async run({ session, argument }) {
      const { runner } = session;
      const steps = runner.state.steps - countIn(argument);
      await rewind(session, async () => {
        runner.goBack(steps);
        if (runner.state.steps > steps) reportStart(session);
      });
    },
  },
  {
    name: "reverse",
    usage: "reverse",
    summary: "run backward to the previous breakpoint or watch",
    form: NOTHING,
    runs: true,
    run: ({ session }) =>
      rewind(session, async () => {
        const result = await session.runner.reverse();
        if (result === "start") reportStart(session);
        else session.reportStop(result);
      }),
  },
];

interface LoadOptions {
  onLoaded?(): void;
  /** The text is the machine's own, so its name is no host path. */
  readonly isOnDisk?: boolean;
}

/** Loads a program on the current machine and holds it before its first statement. */
export function loadProgram(
  session: Session,
  file: RawFile,
  unattended: boolean,
  { onLoaded, isOnDisk }: LoadOptions = {},
): readonly Diagnostic[] {
  const { runner } = session;
  const compiled = runner.timeline.give({ kind: "load", file, unattended });
  onLoaded?.();
  const warnings = [...compiled, ...runner.connectBench(isOnDisk ? undefined : file.name)];
  runner.pause();
  // A test that ran without the device that it names might pass.
  if (hasErrors(warnings)) throw new SourceError(warnings);
  for (const warning of warnings) session.emit("notice", formatDiagnostic(warning), true);
  return warnings;
}

function documentOf({ machine }: Runner): RawFile {
  const { name, language, text } = machine.documents.document();
  if (text.trim() === "")
    throw new UserError("there is no program in the editor: write one, or use 'edit NAME' or 'load FILE'");
  return rawText((name || "UNTITLED") + language.extensions[0], text);
}

/** In the past, whatever made the program go on is in the log already. */
function resumeHalted(runner: Runner): void {
  if (runner.machine.program.status() === "halted" && !runner.logged.hasFuture)
    runner.give({ kind: "start" });
}

async function runTo(session: Session, goal: Goal): Promise<RunResult> {
  const { runner } = session;
  const result = await runner.run({ ...goal, stopAtEnd: true });
  if (result === "ended") runner.settle();
  session.reportStop(result);
  return result;
}

/** Runs to the next statement that is `levels` calls further out, or more. False if something else stopped it. */
async function runOut(session: Session, levels: number): Promise<boolean> {
  const { runner } = session;
  // Taken first, since going on from a halt may let an interrupt in.
  const depth = runner.machine.tracing.depth() - levels;
  resumeHalted(runner);
  runner.pause();
  const result = await runTo(session, { depth });
  runner.pause();
  return result === "returned";
}

function reportStart(session: Session): void {
  session.emit("notice", `the history starts here, before ${session.runner.place}`, false);
}

/** Goes back in time without letting that cost the user anything on the host. */
async function rewind(session: Session, go: () => Promise<void>): Promise<void> {
  const { runner, diskSaver, media } = session.currentMachine;
  const { history } = runner.timeline;
  if (runner.state.steps <= history.earliest) {
    session.emit("notice", "the history starts here: there is no statement to go back to", false);
    return;
  }
  session.machines.save();
  const from = runner.logged.next;
  await go();
  diskSaver?.protect(runner.state.disk);
  const undone = history.log.entries.slice(
    runner.logged.next - history.log.dropped,
    from - history.log.dropped,
  );
  const changed = undone.flatMap(({ input }) =>
    input.kind === "attach" || input.kind === "detach" ? [input.device] : [],
  );
  for (const notice of media.rewound(runner.machine, new Set(changed))) session.emit("notice", notice, true);
}
