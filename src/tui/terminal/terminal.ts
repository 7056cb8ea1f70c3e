/** The user's terminal. This is the one file that imports blessed. */
import { StringDecoder } from "node:string_decoder";
import Program from "blessed/lib/program.js";
import type { Size } from "../../panels/pane.ts";

export interface TerminalListener {
  typed(text: string): void;
  resized(): void;
}

const ALTERNATE_SCREEN = "?1049";
const WRAP = "?7";
const CURSOR = "?25";
const BRACKETED_PASTE = "?2004";
/** Buttons and the wheel, reported in the form that has no limit on columns. */
const MOUSE = ["?1000", "?1006"];
const HANG_UP_STATUS = 129;

export class Terminal {
  // With terminfo, blessed prints errors about entries that it cannot parse, tmux's among them.
  private readonly program = new Program({ tput: false });
  private isOpen = true;

  constructor(listener: TerminalListener) {
    const { program } = this;
    // blessed's own key events report a Return twice, and lose a sequence that is split between two reads.
    const decoder = new StringDecoder("utf8");
    program.on("data", (bytes: Buffer) => listener.typed(decoder.write(bytes)));
    program.on("resize", () => listener.resized());
    process.stdin.on("error", this.lost).on("end", this.lost).setRawMode(true).resume();
    for (const mode of [ALTERNATE_SCREEN, BRACKETED_PASTE]) program.setMode(mode);
    program.resetMode(WRAP);
    this.useMouse(true);
  }

  get size(): Size {
    const { cols, rows } = this.program;
    // A serial line has no size to report.
    return cols > 1 && rows > 1 ? { width: cols, height: rows } : { width: 80, height: 24 };
  }

  write(text: string): void {
    if (this.isOpen && text !== "") this.program.write(text);
  }

  bell(): void {
    if (this.isOpen) this.program.bell();
  }

  useMouse(isOn: boolean): void {
    for (const mode of MOUSE) this.program[isOn ? "setMode" : "resetMode"](mode);
  }

  /** Leaves the terminal as it was found. It may be called again, and from an exit handler. */
  restore(): void {
    if (!this.isOpen) return;
    this.isOpen = false;
    const { program } = this;
    program.write("\x1b[0m");
    this.useMouse(false);
    for (const mode of [BRACKETED_PASTE, ALTERNATE_SCREEN]) program.resetMode(mode);
    for (const mode of [WRAP, CURSOR]) program.setMode(mode);
    program.destroy();
  }

  /** A terminal can go away without a signal. */
  private readonly lost = (): void => {
    if (this.isOpen) process.exit(HANG_UP_STATUS);
  };
}
