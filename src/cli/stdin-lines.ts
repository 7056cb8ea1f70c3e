import { isUtf8 } from "node:buffer";
import { setTimeout as sleep } from "node:timers/promises";
import { decodeBytes } from "../core/encoding.ts";
import { plainCharacters } from "../core/source.ts";

/** Stdin as the operator's typing, a line at a time. It is not touched until something asks for a line. */
export class StdinLines {
  private chunks: AsyncIterator<Buffer> | undefined;
  private reading: Promise<void> | undefined;
  /** The start of a character that the next chunk will finish. */
  private partial = Buffer.alloc(0);
  private afterReturn = false;
  private midLine = false;
  /** Last first. */
  private lines: string[] = [];
  private ended = false;

  /** True when stdin is at its end and every line has been taken. */
  get isDone(): boolean {
    return this.ended && this.lines.length === 0;
  }

  /** The next line with its Return, or as much of one as has come. Undefined at the end, or after `patienceMs`. */
  async nextLine(patienceMs?: number): Promise<string | undefined> {
    while (this.lines.length === 0 && !this.ended) {
      this.reading ??= this.read();
      if (patienceMs === undefined) await this.reading;
      else if (
        patienceMs === 0 ||
        (await Promise.race([this.reading, sleep(patienceMs, "late", { ref: false })])) === "late"
      )
        break;
    }
    return this.lines.pop();
  }

  /** Lets the process end though stdin is still open. */
  close(): void {
    if (this.chunks) process.stdin.destroy();
  }

  private async read(): Promise<void> {
    this.chunks ??= process.stdin[Symbol.asyncIterator]();
    // A stdin that is closed, or that fails, has ended.
    const chunk = await this.chunks.next().catch(() => ({ done: true, value: undefined }));
    this.reading = undefined;
    this.ended = chunk.done === true;
    const bytes = Buffer.concat([this.partial, chunk.value ?? Buffer.alloc(0)]);
    const whole = this.ended
      ? 0
      : ([0, 1, 2, 3].find((cut) => isUtf8(bytes.subarray(0, bytes.length - cut))) ?? 0);
    this.partial = bytes.subarray(bytes.length - whole);
    let text = plainCharacters(decodeBytes(bytes.subarray(0, bytes.length - whole)));
    if (this.afterReturn) text = text.replace(/^\n/, "");
    this.afterReturn = text.endsWith("\r");
    const lines = text.replace(/\r?\n/g, "\r").match(/[^\r]*\r|[^\r]+/g) ?? [];
    this.lines = lines.reverse();
    const last = text.replaceAll("\x1a", "").at(-1);
    if (last !== undefined) this.midLine = !/\p{Cc}/u.test(last);
    // A file's last line counts even with no line end, or with a closing Ctrl-Z for one.
    if (this.ended && this.midLine) this.lines.unshift("\r");
  }
}
