import { plainCharacters } from "../core/source.ts";
import type { Typist } from "../session/batch/unattended.ts";

/** Cursor and function keys mean nothing to a Teletype. A lone ESC is ALT MODE, and goes through. */
const KEY_SEQUENCE = new RegExp(`${"\x1b"}(\\[[\\d;]*[A-Za-z~]|O[A-Z])`, "g");
const INTERRUPT = "\x03";
const END_OF_FILE = "\x04";

/** What a terminal in raw mode sent, as a Teletype's keys. */
export function teletypeKeys(typed: string, backspace: string): string {
  // A line feed alone is the LINE FEED key; among other characters it is the line end of a paste.
  const lines = typed === "\n" ? typed : typed.replace(/\r?\n/g, "\r");
  return lines.replace(KEY_SEQUENCE, "").replaceAll("\x7f", backspace);
}

/**
 * The terminal as the operator of `station run`. The machine echoes and edits, so the terminal must not. Ctrl-C
 * and Ctrl-D keep the shell's meanings.
 */
export class Keyboard implements Typist {
  private readonly backspace: string;
  private typed = "";
  private ended = false;
  private listening = false;
  private wake: (() => void) | undefined;

  constructor(backspace: string) {
    this.backspace = backspace;
  }

  get isDone(): boolean {
    return this.ended && this.typed === "";
  }

  /** A person is never waited for while the program has other work. */
  async nextLine(patienceMs?: number): Promise<string | undefined> {
    this.listen();
    while (patienceMs === undefined && this.typed === "" && !this.ended) {
      await new Promise<void>((resolve) => {
        this.wake = resolve;
      });
    }
    const [line] = /^[^\r]*\r?/.exec(this.typed) ?? [""];
    this.typed = this.typed.slice(line.length);
    return line || undefined;
  }

  close(): void {
    if (this.listening) process.stdin.setRawMode(false).destroy();
  }

  private listen(): void {
    if (this.listening) return;
    this.listening = true;
    process.stdin.setRawMode(true).setEncoding("utf8");
    process.stdin.on("data", (typed: string) => this.take(typed));
    for (const event of ["end", "error"]) process.stdin.on(event, () => this.take(END_OF_FILE));
  }

  private take(typed: string): void {
    if (typed.includes(INTERRUPT)) process.kill(process.pid, "SIGINT");
    else if (!this.ended) {
      const [keys, ...after] = typed.split(END_OF_FILE);
      this.typed += plainCharacters(teletypeKeys(keys, this.backspace));
      this.ended = after.length > 0;
      this.wake?.();
    }
  }
}
