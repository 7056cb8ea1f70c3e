/** The user's terminal. This is the one file that imports blessed. */
import { StringDecoder } from "node:string_decoder";
import Program from "blessed/lib/program.js";
import type { Size } from "../../panels/pane.ts";

export interface TerminalListener {
  typed(text: string): void;
  /** It no longer shows what was drawn: it has a new size, or the shell has had it. */
  spoilt(): void;
  /** station is about to be stopped, and may never go on. */
  stopping(): void;
}

const ALTERNATE_SCREEN = "?1049";
const WRAP = "?7";
const CURSOR = "?25";
const BRACKETED_PASTE = "?2004";
/** Buttons and the wheel, reported in the form that has no limit on columns. */
const MOUSE = ["?1000", "?1006"];
const HANG_UP_STATUS = 129;
/** Long enough for the signals that have come to be handled. */
const SIGNALS_MS = 50;
const HAS_JOB_CONTROL = process.platform !== "win32";

/** By the locale. With none set, as in a container or on Windows, a terminal of today is taken to know UTF-8. */
export function knowsUtf8({ LC_ALL, LC_CTYPE, LANG }: NodeJS.ProcessEnv): boolean {
  return /utf-?8/i.test(LC_ALL || LC_CTYPE || LANG || "UTF-8");
}

export class Terminal {
  readonly isAscii = !knowsUtf8(process.env);
  // With terminfo, blessed prints errors about entries that it cannot parse, tmux's among them.
  private readonly program = new Program({ tput: false });
  private readonly listener: TerminalListener;
  private isOpen = true;
  /** False while the shell has the terminal. */
  private retaking: NodeJS.Timeout | undefined;
  private isTaken = false;
  private hasMouse = true;

  constructor(listener: TerminalListener) {
    const { program } = this;
    this.listener = listener;
    // blessed's own key events report a Return twice, and lose a sequence that is split between two reads.
    const decoder = new StringDecoder(this.isAscii ? "latin1" : "utf8");
    program.on("data", (bytes: Buffer) => listener.typed(decoder.write(bytes)));
    program.on("resize", () => listener.spoilt());
    process.stdin.on("error", this.lost).on("end", this.lost).resume();
    if (HAS_JOB_CONTROL) process.on("SIGTSTP", this.stopped).on("SIGCONT", this.continued);
    this.take();
  }

  get size(): Size {
    const { cols, rows } = this.program;
    // A serial line has no size to report.
    return cols > 1 && rows > 1 ? { width: cols, height: rows } : { width: 80, height: 24 };
  }

  write(text: string): void {
    if (this.isTaken && text !== "") this.program.write(text);
  }

  bell(): void {
    if (this.isTaken) this.program.bell();
  }

  useMouse(isOn: boolean): void {
    this.hasMouse = isOn;
    for (const mode of MOUSE) this.program[isOn ? "setMode" : "resetMode"](mode);
  }

  /** Stops the whole job, as Ctrl-Z does in a shell. Where no shell could bring it back, the system declines. */
  suspend(): void {
    if (!HAS_JOB_CONTROL) return;
    process.off("SIGTSTP", this.stopped);
    this.stopBy(() => process.kill(0, "SIGTSTP"));
    process.on("SIGTSTP", this.stopped);
  }

  /** Leaves the terminal as it was found. It may be called again, and from an exit handler. */
  restore(): void {
    if (!this.isOpen) return;
    this.isOpen = false;
    process.off("SIGTSTP", this.stopped).off("SIGCONT", this.continued);
    this.leave();
    this.program.destroy();
  }

  private take(): void {
    const { program } = this;
    // In the background this stops station again, before it has drawn over the shell.
    process.stdin.setRawMode(true);
    // A second time would forget where the shell's cursor was.
    if (!this.isTaken) program.setMode(ALTERNATE_SCREEN);
    this.isTaken = true;
    program.setMode(BRACKETED_PASTE);
    program.resetMode(WRAP);
    this.useMouse(this.hasMouse);
  }

  private leave(): void {
    if (!this.isTaken) return;
    this.isTaken = false;
    const { program } = this;
    program.write("\x1b[0m");
    for (const mode of [...MOUSE, BRACKETED_PASTE, ALTERNATE_SCREEN]) program.resetMode(mode);
    for (const mode of [WRAP, CURSOR]) program.setMode(mode);
  }

  private stopBy(signal: () => void): void {
    this.listener.stopping();
    this.leave();
    process.stdin.setRawMode(false);
    signal();
    // No SIGCONT comes if the system declined to stop it.
    this.continued();
  }

  /** Whoever sent the signal can send the one to go on, shell or no shell. */
  private readonly stopped = (): void => this.stopBy(() => process.kill(process.pid, "SIGSTOP"));

  /**
   * Not at once. What woke station may be `kill %1`, whose SIGTERM can be heard after its SIGCONT, and taking the
   * terminal in the background would stop station again before that.
   */
  private readonly continued = (): void => {
    this.retaking ??= setTimeout(() => {
      this.retaking = undefined;
      // A timer that is late runs before the signals that have come meanwhile.
      setImmediate(() => this.isOpen && this.retake());
    }, SIGNALS_MS);
  };

  /** After a SIGSTOP too, which gave no warning: the shell has reset the modes behind Node's back. */
  private retake(): void {
    process.stdin.setRawMode(false);
    this.take();
    // A stopped job is not told of a new size.
    process.kill(process.pid, "SIGWINCH");
    this.listener.spoilt();
  }

  /** A terminal can go away without a signal. */
  private readonly lost = (): void => {
    if (this.isOpen) process.exit(HANG_UP_STATUS);
  };
}
