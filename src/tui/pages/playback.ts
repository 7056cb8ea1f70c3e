/** Plays a script on the screen at a pace that a person can follow, with its comments as narration. */

import { join } from "node:path";
import { UserError } from "../../core/errors.ts";
import { extensionOf, type Source, stemOf } from "../../core/source.ts";
import { pathCompletions } from "../../io/host/files.ts";
import { samplesFolder } from "../../io/host/samples.ts";
import { machineNamed } from "../../machines/registry.ts";
import { MachineText } from "../../panels/editor/machine-text.ts";
import { keyHints, type Line } from "../../panels/lines.ts";
import type { Key } from "../../panels/pane.ts";
import { splitFirst } from "../../session/commands/command.ts";
import { execute } from "../../session/commands/table.ts";
import type { Runner } from "../../session/running/runner.ts";
import { isUntouched } from "../../session/running/untouched.ts";
import { readScript, runScript } from "../../session/scripts/script.ts";
import { Session } from "../../session/session.ts";
import type { ScreenState } from "../screen-state.ts";

const READING_MS = 900;
const READING_MS_PER_CHARACTER = 45;
const TYPING_MS = 350;
const TYPING_MS_PER_CHARACTER = 12;
const ACTION_MS = 900;
/** How long an answer, such as that of `examine`, is left to be read. */
const ANSWER_MS = 1500;
/** Commands that show nothing of their own. */
const UNSEEN = new Set(["", "expect", "assert", "version", "set", "machine", "put"]);

export class Playback {
  narration = "";
  /** The line of narration before it, if nothing came between them. */
  earlier = "";
  /** The command about to run, or the last that was worth showing. */
  command = "";
  /** How much of the script has been played, from 0 to 1. */
  progress = 0;
  isStopped = false;
  private readonly screen: ScreenState;
  private isNarrating = false;
  private isHeld = false;
  private isRushing = false;
  private hurry: (() => void) | undefined;

  constructor(screen: ScreenState) {
    this.screen = screen;
  }

  hint(): Line {
    return keyHints([
      ["Space", "next", " "],
      ["P", this.isHeld ? "play" : "hold", "p"],
      ["F", "finish", "f"],
      ["Esc", "stop", "q"],
    ]);
  }

  /** False for a key that is not one of the playback's. */
  key({ name, text }: Key): boolean {
    const letter = name === "text" ? text.at(-1)?.toLowerCase() : "";
    if (["escape", "C-c", "C-]"].includes(name) || letter === "q") this.stop();
    else if (letter === "p") this.isHeld = !this.isHeld;
    else if (letter === "f") this.isRushing = true;
    else if (name !== "return" && name !== "right" && letter !== " ") return false;
    if (letter !== "p" || !this.isHeld) this.hurry?.();
    return true;
  }

  stop(): void {
    this.isStopped = true;
    this.screen.session.current?.interrupt();
    this.hurry?.();
  }

  async play(script: Source): Promise<void> {
    let played = 0;
    const beforeLine = async (line: string): Promise<boolean> => {
      this.progress = ++played / script.lines.length;
      await this.present(line.trim());
      return !this.isStopped;
    };
    try {
      await runScript(this.screen.session, script, { beforeLine });
    } catch (error) {
      // Stopping cuts an `expect` short, which is no failure of the script's.
      if (!(error instanceof UserError && this.isStopped)) throw error;
    }
  }

  /** Shows a last word, and waits for a key. */
  async close(narration: string): Promise<void> {
    [this.earlier, this.narration, this.command] = ["", narration, ""];
    [this.isHeld, this.isRushing] = [true, false];
    await this.pause(0);
  }

  private async present(line: string): Promise<void> {
    const { messages } = this.screen;
    if (line.startsWith("#")) {
      const text = line.replace(/^#+\s*/, "");
      if (text === "") return;
      [this.earlier, this.narration] = [this.isNarrating ? this.narration : "", text];
      this.isNarrating = true;
      this.turnTo(text);
      return this.pause(READING_MS + READING_MS_PER_CHARACTER * text.length);
    }
    const name = splitFirst(line)[0].toLowerCase();
    if (UNSEEN.has(name)) return;
    this.command = line;
    this.isNarrating = false;
    const isTyping = name === "type" || name === "keys";
    const usual = isTyping ? TYPING_MS + TYPING_MS_PER_CHARACTER * Math.min(line.length, 80) : ACTION_MS;
    await this.pause(messages.isEmpty ? usual : ANSWER_MS);
    messages.clear();
  }

  /** Brings to the front the tab that the narration speaks of. */
  private turnTo(narration: string): void {
    const { screen } = this;
    if (!screen.session.current) return;
    const words = new Set(narration.toUpperCase().match(/[\w/-]+/g));
    const [title] = screen.panes.instruments.title().toUpperCase().split(" ");
    if (words.has(title) || words.has("INSTRUMENTS") || words.has("PANEL")) screen.raise("instruments");
    for (const name of ["memory", "registers"] as const)
      if (narration.includes(name.toUpperCase())) screen.raise(name);
  }

  private pause(milliseconds: number): Promise<void> {
    const { screen } = this;
    screen.display.changed();
    if (this.isStopped || this.isRushing) return Promise.resolve();
    return new Promise((resolve) => {
      let timer: NodeJS.Timeout | undefined;
      const go = (): void => {
        clearTimeout(timer);
        this.hurry = undefined;
        resolve();
      };
      // The script waits for someone who is reading the help.
      const due = (): void => {
        if (screen.page) timer = setTimeout(due, READING_MS);
        else if (!this.isHeld) go();
      };
      timer = setTimeout(due, milliseconds);
      this.hurry = go;
    });
  }
}

/** Plays a script on the session that is on the screen, and then hands that over. Throws the script's failure. */
export async function playScript(screen: ScreenState, script: Source, lastWord?: string): Promise<void> {
  const playback = new Playback(screen);
  screen.playback = playback;
  screen.page = undefined;
  screen.focus = "teletype";
  screen.isZoomed = false;
  // As in a replay, the machine runs only when a line of the script says so.
  screen.own.setLive(false);
  try {
    await playback.play(script);
    if (lastWord !== undefined) await playback.close(lastWord);
  } finally {
    screen.playback = undefined;
    // What a script typed is still in the script.
    const text = screen.session.current && screen.panes.editor.manuscript;
    if (text instanceof MachineText) text.wasTypedIn = false;
    screen.session = screen.own;
    screen.own.setLive(!screen.own.hasQuit);
  }
  screen.messages.clear();
  // A script's last words are usually advice on what to try.
  const lastWords = lastWord === undefined && script.lines.at(-1)?.startsWith("#") && !playback.isStopped;
  if (lastWords) screen.messages.say(`${playback.earlier}\n${playback.narration}`.trim());
  const ending = playback.isStopped ? "Stopped." : "That is the end.";
  screen.messages.say(`${ending} The keyboard is yours: F1 is help, F4 the menu.`, "accent");
}

/** The scripts among a machine's samples. The one that the menu offers is "tour". */
export function tourNames(machine: string): string[] {
  const paths = pathCompletions(`${samplesFolder(machineNamed(machine).name)}/`);
  return paths.filter((path) => extensionOf(path) === ".session").map(stemOf);
}

/** A tour expects a new machine, and may write on its disk. So one that has been used is left alone. */
export async function playTour(screen: ScreenState, machine: string, tour: string): Promise<void> {
  const { name } = machineNamed(machine);
  const tours = tourNames(name);
  if (!tours.includes(tour))
    throw new UserError(`${name} has no tour '${tour}'; it has ${tours.join(", ") || "none"}`);
  const script = readScript(join(samplesFolder(name), `${tour}.session`));
  await execute(screen.own, `machine ${name}`);
  const { manuscript } = screen.panes.editor;
  if (isAsNew(screen.own.runner) && manuscript instanceof MachineText && !manuscript.isUnsaved)
    return playScript(screen, script);
  const spare = new Session();
  await spare.select(name);
  screen.listenTo(spare);
  screen.session = spare;
  try {
    await playScript(screen, script, "That was a spare machine. Space returns to yours, as you left it.");
  } finally {
    spare.close();
  }
}

function isAsNew(runner: Runner): boolean {
  return !runner.timeline.breakpoints.any && isUntouched(runner, 0);
}
