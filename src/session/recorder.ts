import { basename, dirname, relative, resolve } from "node:path";
import { formatDuration } from "../core/duration.ts";
import { extensionOf } from "../core/source.ts";
import { scriptPath, writeHostFile } from "../io/host/files.ts";
import { sampleDisk } from "../io/host/samples.ts";
import { type Command, SCRIPT_VERSION } from "./commands/command.ts";
import { sameDisk } from "./keeper.ts";
import { paperText, withoutReturns } from "./paper.ts";
import type { Rig, RunResult } from "./rig.ts";
import { encodeMachine } from "./saved-machine.ts";
import type { Session } from "./session.ts";
import { quoteText, spellKeys } from "./words.ts";

const EXPECT_LENGTH = 40;

/**
 * Writes a session as a script. Commands are copied. What the machine did by itself between them becomes a
 * `wait` for exactly that long and an `expect` of the last thing it printed.
 */
export class Recorder {
  readonly path: string;
  private readonly session: Session;
  private readonly lines = [`version ${SCRIPT_VERSION}`];
  private readonly known = new Set<string>();
  /** Where a replay of `lines` leaves the current machine. */
  private now = 0;
  private printed = 0;
  /** Keys of a line that is not finished yet. */
  private typed = "";
  private keysPending = false;
  private companions = 0;

  constructor(session: Session, path: string) {
    this.session = session;
    this.path = path;
    const rig = session.current;
    const { timeout } = session.settings;
    this.lines.push(`set timeout ${formatDuration(timeout)}`);
    if (rig) this.introduce(rig);
    this.write();
  }

  /** Call before a command runs, and call the result when it has succeeded. */
  begin(command: Command, argument: string, folder: string): (() => void) | undefined {
    if (command.name === "record" || command.name === "version") return undefined;
    this.catchUp();
    const relocate = (path: string): string =>
      path.includes("${") ? path : relative(dirname(this.path), resolve(scriptPath(path, folder)));
    const line =
      command.recorded?.(argument, relocate, this.session) ?? `${command.name} ${argument}`.trimEnd();
    return () => {
      const rig = this.session.current;
      if (rig && command.name === "machine" && !this.known.has(rig.name)) this.introduce(rig);
      else this.lines.push(line);
      if (rig) this.known.add(rig.name);
      this.now = rig?.state.clock.now ?? 0;
      if (["expect", "machine", "restore", "console", "back", "reverse"].includes(command.name)) {
        this.printed = rig?.teletype.printed ?? 0;
      }
      this.write();
    };
  }

  /** Call before live keys are given. */
  keys(text: string): void {
    // Keys typed at a waiting machine make one line, however much echoing them took.
    if (this.typed === "" || this.session.rig.lastStop !== "idle") this.catchUp();
    const lines = (this.typed + text).split("\r");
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
    this.keysPending = true;
    if (this.typed === "") this.write();
  }

  /** Runs as a replayed `type` would, to learn the time at which it returns. */
  async awaitKeysTaken(steps: number | undefined): Promise<RunResult | undefined> {
    if (!this.keysPending) return undefined;
    const { rig } = this.session;
    const until = rig.state.clock.now + this.session.settings.timeout;
    const result = await rig.run({ steps, until, singly: true, done: () => rig.teletype.keys === "" });
    this.now = rig.state.clock.now;
    this.keysPending &&= result === "interrupted";
    return result === "time" ? "done" : result;
  }

  /** Call before the editor saves, and call the result when it has. */
  document(name: string, text: string): () => void {
    this.catchUp();
    return () => {
      const extension = this.session.rig.machine.desk.document().language.extensions[0];
      this.lines.push(`edit ${name} ${this.companion(extension, text)}`);
      this.write();
    };
  }

  finish(): void {
    this.catchUp();
    this.write();
  }

  /** Names a machine that is as new. Any other is saved beside the script. */
  private introduce(rig: Rig): void {
    const { log } = rig.timeline.history;
    const untouched = log.dropped + log.entries.length === 0 && rig.state.steps === 0;
    if (untouched && sameDisk(rig.state.disk, sampleDisk(rig.name, rig.definition.files))) {
      this.lines.push(`machine ${rig.name}`);
      this.now = rig.state.clock.now;
      this.printed = 0;
    } else {
      const saved = encodeMachine({
        machine: rig.name,
        paused: rig.paused,
        snapshot: rig.timeline.snapshot(),
      });
      this.lines.push(`restore ${this.companion(".station", saved)}`);
      if (rig.consoleIndex > 0) this.lines.push(`console ${rig.teletype.name}`);
      this.now = rig.state.clock.now;
      this.printed = rig.teletype.printed;
    }
    const { lines, addresses, watches } = rig.timeline.breakpoints;
    for (const line of lines) this.lines.push(`break ${line}`);
    for (const address of addresses) this.lines.push(`break @0d${address}`);
    for (const watch of watches) this.lines.push(`watch ${watch}`);
    this.known.add(rig.name);
  }

  /** Writes a file beside the script and returns its name as a command spells it. */
  private companion(extension: string, contents: string): string {
    const stem = this.path.slice(0, this.path.length - extensionOf(this.path).length);
    const path = `${stem}.${++this.companions}${extension}`;
    writeHostFile(path, contents);
    return JSON.stringify(basename(path));
  }

  private catchUp(): void {
    this.endKeys();
    const rig = this.session.current;
    if (!rig) return;
    rig.settle();
    const { now } = rig.state.clock;
    // A statement may still begin at the last nanosecond of a wait, and the one about to begin has not.
    if (now > this.now)
      this.lines.push(`wait ${formatDuration(now - this.now - (rig.lastStop === "budget" ? 1 : 0))}`);
    this.now = now;
    const count = Math.min(rig.teletype.printed - this.printed, 4 * EXPECT_LENGTH);
    this.printed = rig.teletype.printed;
    const output = count > 0 ? withoutReturns(paperText(rig.teletype).slice(-2 * count)).slice(-count) : "";
    const last = output
      .split("\n")
      .findLast((line) => line.trim() !== "")
      ?.slice(-EXPECT_LENGTH);
    if (last && this.session.isLive)
      this.lines.push(`expect ${last.startsWith("/") ? JSON.stringify(last) : quoteText(last)}`);
  }

  private endKeys(): void {
    if (this.typed !== "") this.lines.push(keysLine(this.typed));
    this.typed = "";
  }

  private write(): void {
    writeHostFile(this.path, `${this.lines.join("\n")}\n`);
  }
}

function keysLine(keys: string): string {
  return `keys ${quoteText(spellKeys(keys))}`;
}
