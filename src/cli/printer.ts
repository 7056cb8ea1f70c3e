import { printableText } from "../core/text.ts";
import type { Session } from "../session/session.ts";
import { complain } from "./exit.ts";

/** Output waits for the next turn of the event loop, or until there is this much. */
const BATCH_LENGTH = 1 << 16;

/** Sends a session's console and replies to stdout, and its notices to stderr. */
export class Printer {
  /** While false, the console is not shown. Replies and notices always are. */
  showsConsole = true;
  private readonly write: (text: string) => void;
  private pending = "";
  private midLine = false;

  constructor(session: Session, write: (text: string) => void = (text) => process.stdout.write(text)) {
    this.write = write;
    session.on("output", (text, console) => {
      if (this.showsConsole && (console === 0 || console === session.current?.consoleIndex))
        this.print(printableText(text));
    });
    session.on("reply", (text) => {
      this.endLine();
      this.print(`${text}\n`);
    });
    session.on("notice", (text) => {
      if (process.stderr.isTTY && process.stdout.isTTY) this.endLine();
      this.flush();
      complain(text);
    });
    // Whatever the reader has not taken would pile up in memory.
    session.untilRead = () => {
      const behind = [process.stdout, process.stderr].find((stream) => stream.writableNeedDrain);
      return behind && new Promise((resolve) => behind.once("drain", resolve));
    };
    process.on("exit", () => this.flush());
  }

  print(text: string): void {
    if (text === "") return;
    if (this.pending === "") setImmediate(() => this.flush());
    this.pending += text;
    this.midLine = !text.endsWith("\n");
    if (this.pending.length > BATCH_LENGTH) this.flush();
  }

  endLine(): void {
    if (this.midLine) this.print("\n");
  }

  /** Keeps the shell's prompt, or a message, off the console's last line. A pipe gets the console exactly. */
  finish(): void {
    if (process.stdout.isTTY) this.endLine();
    this.flush();
  }

  flush(): void {
    if (this.pending !== "") this.write(this.pending);
    this.pending = "";
  }
}
