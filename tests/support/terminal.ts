/** A real terminal for tests and benchmarks: xterm's emulator, with or without the built command behind it. */
import { join } from "node:path";
import xterm from "@xterm/headless";
import { spawn } from "node-pty";

export const KEY = {
  up: "\x1b[A",
  down: "\x1b[B",
  right: "\x1b[C",
  left: "\x1b[D",
  home: "\x1b[H",
  end: "\x1b[F",
  pageUp: "\x1b[5~",
  pageDown: "\x1b[6~",
  delete: "\x1b[3~",
  escape: "\x1b",
  command: "\x1d",
  f1: "\x1bOP",
  f2: "\x1bOQ",
  f3: "\x1bOR",
  f4: "\x1bOS",
  f5: "\x1b[15~",
  f6: "\x1b[17~",
  f7: "\x1b[18~",
  f8: "\x1b[19~",
  f9: "\x1b[20~",
  f10: "\x1b[21~",
  f11: "\x1b[23~",
};

/** A function key with Shift held. */
export const shift = (key) => (key.endsWith("~") ? `${key.slice(0, -1)};2~` : `\x1b[1;2${key.at(-1)}`);

export const ctrl = (letter) => String.fromCharCode(letter.charCodeAt(0) & 0x1f);
export const paste = (text) => `\x1b[200~${text}\x1b[201~`;
export const command = (line) => `${KEY.command}${line}\r`;
export const click = ({ x, y }) => `\x1b[<0;${x + 1};${y + 1}M\x1b[<0;${x + 1};${y + 1}m`;
export const wheelUp = ({ x, y }) => `\x1b[<64;${x + 1};${y + 1}M`;

/** What a person would see, given what was sent to the terminal. */
export class Glass {
  /** Everything sent. */
  raw = "";
  bells = 0;

  constructor(cols, rows) {
    this.emulator = new xterm.Terminal({ cols, rows, allowProposedApi: true });
    this.emulator.onBell(() => this.bells++);
  }

  /** Settles when the emulator has taken it in. */
  show(output) {
    this.raw += output;
    return new Promise((resolve) => this.emulator.write(output, resolve));
  }

  get rows() {
    const { active } = this.emulator.buffer;
    const row = (_, y) => active.getLine(active.baseY + y).translateToString(true);
    return Array.from({ length: this.emulator.rows }, row);
  }

  get text() {
    return this.rows.join("\n");
  }

  get cursor() {
    const { cursorX: x, cursorY: y } = this.emulator.buffer.active;
    return { x, y };
  }

  /** True when the screen, the cursor and every mode are as a shell expects them. */
  get isRestored() {
    const { buffer, modes } = this.emulator;
    return (
      buffer.active.type === "normal" &&
      modes.mouseTrackingMode === "none" &&
      !modes.bracketedPasteMode &&
      modes.wraparoundMode &&
      this.raw.lastIndexOf("\x1b[?25h") >= this.raw.lastIndexOf("\x1b[?25l")
    );
  }

  /** Where a text first shows. */
  find(text) {
    const { rows } = this;
    const y = rows.findIndex((row) => row.includes(text));
    if (y < 0) throw new Error(`the screen does not show ${JSON.stringify(text)}:\n${this.text}`);
    return { x: rows[y].indexOf(text), y };
  }

  cell({ x, y }) {
    const { active } = this.emulator.buffer;
    return active.getLine(active.baseY + y).getCell(x);
  }
}

/** Only ends a hang: no test measures time. */
export const PATIENCE_MS = 60_000;

/** The built command in a pseudo-terminal. Options: `cols`, `rows`, `env`, `cwd`, and `node`, its own arguments. With `shell`, the arguments are typed at an interactive bash. */
export class Pty extends Glass {
  lookers = new Set();

  constructor(root, args, home, { cols = 80, rows = 24, env = {}, cwd, node = [], shell = false } = {}) {
    super(cols, rows);
    const { NO_COLOR: _, STATION_THEME: __, TMUX: ___, ...inherited } = process.env;
    const line = [process.execPath, ...node, join(root, "bin/station.js"), ...args];
    const [program, ...words] = shell ? ["bash", "--norc", "--noediting", "+o", "history", "-i"] : line;
    this.child = spawn(program, words, {
      name: env.TERM ?? "xterm-256color",
      cols,
      rows,
      cwd,
      env: { ...inherited, LC_ALL: "C.UTF-8", STATION_HOME: home, ...env },
    });
    if (shell) this.type(`${line.map((word) => `'${word}'`).join(" ")}\r`);
    this.child.onData(async (output) => {
      await this.show(output);
      for (const look of this.lookers) look();
    });
    this.ended = new Promise((resolve) =>
      this.child.onExit(async ({ exitCode, signal }) => {
        this.hasEnded = true;
        await this.show("");
        resolve(signal ? 128 + signal : exitCode);
      }),
    );
  }

  type(keys) {
    this.child.write(keys);
  }

  resize(cols, rows) {
    this.emulator.resize(cols, rows);
    this.child.resize(cols, rows);
  }

  /** Waits until the screen holds a text or matches a pattern, or until a function of it is true. */
  shows(wanted) {
    const isShown = () => {
      if (typeof wanted === "function") return wanted(this);
      return typeof wanted === "string" ? this.text.includes(wanted) : wanted.test(this.text);
    };
    return new Promise((resolve, reject) => {
      const failure = () => new Error(`the screen never showed ${wanted}:\n${this.text}`);
      const timer = setTimeout(() => reject(failure()), PATIENCE_MS).unref();
      const look = () => {
        if (!isShown()) return;
        clearTimeout(timer);
        this.lookers.delete(look);
        resolve();
      };
      this.lookers.add(look);
      this.ended.then(() => (isShown() ? resolve() : reject(failure())));
      look();
    });
  }

  /** Returns the exit status. */
  kill(signal = "SIGKILL") {
    if (!this.hasEnded) this.child.kill(signal);
    return this.ended;
  }
}
