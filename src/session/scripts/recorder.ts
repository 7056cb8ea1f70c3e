import { basename, dirname, relative, resolve, sep } from "node:path";
import { formatDuration } from "../../core/duration.ts";
import { extensionOf } from "../../core/source.ts";
import { replaceHostFile, scriptPath } from "../../io/host/files.ts";
import { isGuarded } from "../../io/host/guard.ts";
import { FOREVER } from "../debugger/logged-machine.ts";
import type { RunResult } from "../running/goal.ts";
import { paperText, withoutReturns } from "../running/paper.ts";
import type { Runner } from "../running/runner.ts";
import { isUntouched } from "../running/untouched.ts";
import { Attempts } from "../storage/attempts.ts";
import { encodeMachine } from "../storage/saved-machine.ts";
import { SCRIPT_VERSION } from "./version.ts";
import { quoteText, spellKeys } from "./words.ts";

const EXPECT_LENGTH = 40;
/** Commands that only let the machine run, as a `wait` does. */
const MOVES_ON = ["step", "next", "finish", "wait"];

/** As much of a session as the recorder needs. */
interface RecordedSession {
  readonly current: Runner | undefined;
  readonly runner: Runner;
  readonly isLive: boolean;
  readonly settings: { readonly timeout: number };
  emit(event: "notice", text: string, isWarning: boolean): unknown;
}

interface Moment {
  readonly now: number;
  readonly steps: number;
  /** In the past, the number of the next logged input. Playing one may take no time. */
  readonly next?: number;
}

const momentOf = ({ state, logged }: Runner): Moment => ({
  now: state.clock.now,
  steps: state.steps,
  next: logged.hasFuture ? logged.next : undefined,
});

/**
 * Writes a session as a script. Commands are copied. What the machine did by itself between them becomes a
 * `wait` for exactly that long and an `expect` of the last thing it printed.
 */
export class Recorder {
  readonly path: string;
  private readonly session: RecordedSession;
  private readonly lines = [`version ${SCRIPT_VERSION}`];
  /** The machines that the script has brought in, each with the step count at which a replay's history starts. */
  private readonly known = new Map<string, number>();
  /** Where a replay of `lines` leaves the current machine. */
  private reached: Moment = { now: 0, steps: 0 };
  private printed = 0;
  /** Keys of a line that is not finished yet. */
  private typed = "";
  private typedSince = this.reached;
  /** The last line of keys, until the machine has been seen to take them. */
  private untaken: { line: number; keys: string; since: Moment } | undefined;
  private companions = 0;
  private readonly attempts = new Attempts((message) =>
    this.session.emit("notice", `recording: ${message}`, true),
  );

  constructor(session: RecordedSession, path: string) {
    this.session = session;
    this.path = path;
    const runner = session.current;
    const { timeout } = session.settings;
    this.lines.push(`set timeout ${formatDuration(timeout)}`);
    // A path that will not do is refused here, before anything is written beside it.
    replaceHostFile(path, "");
    if (runner) this.introduce(runner);
    this.write();
  }

  /** Call before a command runs, and call the result when it has succeeded. */
  begin(
    command: string,
    folder: string,
    spell: (relocate: (path: string) => string) => string,
  ): (() => void) | undefined {
    if (command === "record" || command === "version") return undefined;
    this.catchUp();
    // Windows takes forward slashes too, and no other system takes its own.
    const relocate = (path: string): string =>
      (path.includes("${")
        ? path
        : relative(dirname(this.path), resolve(scriptPath(path, folder)))
      ).replaceAll(sep, "/");
    const line = spell(relocate);
    const written = this.lines.length;
    return () => {
      const runner = this.session.current;
      // Another command came in the middle, perhaps `pause`, and what had run by then is written already.
      if (this.lines.length > written && MOVES_ON.includes(command)) {
        if (runner?.paused) this.stopped();
        return this.finish();
      }
      if (command === "reverse" && runner?.state.steps === this.reached.steps) return;
      if (runner && command === "restore") this.known.set(runner.name, runner.timeline.history.earliest);
      if (runner && command === "load" && isAsNew(runner, 1)) this.known.set(runner.name, 0);
      // A replay knows nothing of a machine that is new to it, nor of the time before the recording.
      if (runner && runner.state.steps < (this.known.get(runner.name) ?? FOREVER)) this.introduce(runner);
      else this.lines.push(line);
      if (runner) this.reached = momentOf(runner);
      if (["expect", "machine", "restore", "console", "back", "reverse"].includes(command)) {
        this.printed = runner?.teletype.printed ?? 0;
      }
      this.write();
    };
  }

  /** Call before live keys are given. */
  keys(text: string, console = this.session.runner.keyboardIndex): void {
    if (console !== this.session.runner.keyboardIndex) {
      this.keysElsewhere(text, console);
      return;
    }
    // Keys typed at a waiting machine make one line, however much echoing them took.
    if (this.typed === "" || this.untaken || this.session.runner.lastStop !== "idle") this.catchUp();
    const keys = this.typed + text;
    this.untaken = {
      line: this.lines.length,
      keys,
      since: this.typed === "" ? this.reached : this.typedSince,
    };
    this.typedSince = this.untaken.since;
    const lines = keys.split("\r");
    this.typed = lines.pop() ?? "";
    // Lines that came at once are given at once, or a program would run between them.
    if (lines.length > 1 || (lines.length === 1 && this.typed !== "")) {
      this.typed = [...lines, this.typed].join("\r");
      this.endKeys();
    } else if (lines.length === 1) {
      this.lines.push(
        /\p{Cc}/u.test(lines[0])
          ? keysLine(`${lines[0]}\r`)
          : `type ${lines[0] && quoteText(lines[0])}`.trimEnd(),
      );
    } else if (/[^\P{Cc}\b\t\x7f]$/u.test(this.typed)) this.endKeys();
    if (this.typed === "") this.write();
  }

  /** Runs as a replayed `type` would, to learn the time at which it returns. */
  async awaitKeysTaken(steps: number | undefined): Promise<RunResult | undefined> {
    const { untaken } = this;
    if (!untaken) return undefined;
    const { runner } = this.session;
    if (runner.keysTaken && runner.state.clock.now === this.reached.now) {
      this.untaken = undefined;
      return undefined;
    }
    const until = runner.state.clock.now + this.session.settings.timeout;
    const result = await runner.run({ steps, until, singly: true, done: () => runner.keysTaken });
    if (this.untaken === untaken && result !== "interrupted" && result !== "steps") {
      this.reached = momentOf(runner);
      this.untaken = undefined;
    }
    return result === "time" ? "done" : result;
  }

  /** Call before the editor saves, and call the result when it has. */
  document(name: string, text: string): () => void {
    this.catchUp();
    return () => {
      const extension = this.session.runner.machine.documents.document().language.extensions[0];
      this.lines.push(`edit ${name} ${this.companion(extension, text)}`);
      this.write();
    };
  }

  /** Call when a machine that ran by itself has stopped at a breakpoint, which may have taken no time. */
  stopped(): void {
    this.catchUp();
    this.lines.push("pause");
  }

  finish(): void {
    this.catchUp();
    this.write();
  }

  /** Keys from a telnet client, at a console other than the selected one. */
  private keysElsewhere(text: string, console: number): void {
    const { state, teletype } = this.session.runner;
    this.catchUp();
    this.lines.push(
      `console ${state.consoles[console].name}`,
      `queue ${quoteText(spellKeys(text))}`,
      `console ${teletype.name}`,
    );
    this.write();
  }

  /** Names a machine that is as new. Any other is saved beside the script. */
  private introduce(runner: Runner): void {
    if (isAsNew(runner, 0)) {
      this.lines.push(`machine ${runner.name}`);
      this.reached = momentOf(runner);
      this.printed = 0;
    } else {
      this.lines.push(`restore ${this.companion(".station", encodeMachine(runner.saved()))}`);
      if (runner.consoleIndex > 0) this.lines.push(`console ${runner.teletype.name}`);
      this.reached = momentOf(runner);
      this.printed = runner.teletype.printed;
    }
    this.lines.push(...runner.timeline.breakpoints.commands((address) => `0d${address}`));
    this.known.set(runner.name, runner.state.steps);
  }

  /** Writes a file beside the script and returns its name as a command spells it. */
  companion(extension: string, contents: string): string {
    const stem = this.path.slice(0, this.path.length - extensionOf(this.path).length);
    let path: string;
    do path = `${stem}.${++this.companions}${extension}`;
    while (isGuarded(path));
    this.store(path, contents);
    return JSON.stringify(basename(path));
  }

  private catchUp(): void {
    this.endKeys();
    const runner = this.session.current;
    if (!runner) return;
    runner.settle();
    this.queueUntaken(runner);
    const { now, steps, next } = momentOf(runner);
    // A statement may still begin at the last nanosecond of a wait, and the one about to begin has not.
    const count = runner.lastStop === "budget" ? ` or ${steps - this.reached.steps} steps` : "";
    if (now > this.reached.now || next !== this.reached.next)
      this.lines.push(`wait ${formatDuration(now - this.reached.now)}${count}`);
    this.reached = { now, steps, next };
    this.expectOutput(runner);
  }

  private expectOutput(runner: Runner): void {
    const count = Math.min(runner.teletype.printed - this.printed, 4 * EXPECT_LENGTH);
    this.printed = runner.teletype.printed;
    const output =
      count > 0 ? withoutReturns(paperText(runner.teletype).slice(-2 * count)).slice(-count) : "";
    const last = output
      .split("\n")
      .findLast((line) => line.trim() !== "")
      ?.slice(-EXPECT_LENGTH);
    if (last && this.session.isLive)
      this.lines.push(`expect ${last.startsWith("/") ? JSON.stringify(last) : quoteText(last)}`);
  }

  /** Something else has come before the machine took the last keys, so a replay must not wait for that. */
  private queueUntaken({ keysTaken, state }: Runner): void {
    const { untaken } = this;
    this.untaken = undefined;
    if (!untaken || (keysTaken && state.clock.now === this.reached.now)) return;
    this.lines[untaken.line] = `queue ${quoteText(spellKeys(untaken.keys))}`;
    this.reached = untaken.since;
  }

  private endKeys(): void {
    if (this.typed !== "") this.lines.push(keysLine(this.typed));
    this.typed = "";
  }

  private write(): void {
    this.store(this.path, `${this.lines.join("\n")}\n`);
  }

  /** A full device must not stop the work that is being recorded. The script is tried again with every line. */
  private store(path: string, contents: string): void {
    // Waiting for the device after every line would be felt at the keyboard.
    this.attempts.succeeds(() => replaceHostFile(path, contents, { fsync: false }));
  }
}

/** Whether a new machine would be the same, once it had been given this many inputs. */
function isAsNew(runner: Runner, inputs: number): boolean {
  return !runner.isRestored && runner.state.steps === 0 && isUntouched(runner, inputs);
}

function keysLine(keys: string): string {
  return `keys ${quoteText(spellKeys(keys))}`;
}
