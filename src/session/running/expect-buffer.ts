import type { TeletypeState } from "../../core/state.ts";
import { paperText, withoutReturns } from "./paper.ts";
import { Pattern } from "./pattern.ts";

/** A pattern is tried again only on the new output and this much before it, so that a long wait stays linear. */
const LOOK_BACK = 8192;
const MAX_LENGTH = 1 << 22;

/** One console's output as `expect` sees it, and how far the last match reached. */
export class ExpectBuffer {
  /** In characters since power-on. */
  matchedUpTo = 0;
  /** Output from the last match on, after one character that tells whether the match ended a line. */
  private seen = "\n";
  private unseen = "";
  private length = 0;

  append(output: string): void {
    const text = withoutReturns(output);
    this.unseen += text;
    this.length += text.length;
    if (this.unseen.length > 2 * MAX_LENGTH) {
      this.seen = "\n";
      this.unseen = this.unseen.slice(-MAX_LENGTH);
    }
  }

  /** Starts again from the paper, after going back in time or restoring. */
  reset(teletype: TeletypeState, matchedUpTo = this.matchedUpTo): void {
    const paper = `\n${withoutReturns(paperText(teletype))}`;
    this.length = teletype.printed;
    this.matchedUpTo = Math.min(matchedUpTo, this.length);
    this.seen = paper.slice(Math.max(0, paper.length - (this.length - this.matchedUpTo) - 1));
    this.unseen = "";
  }

  /** Starts the search of one `expect`, in the output after the last match. */
  search(pattern: RegExp): Search {
    return new Search(this, pattern, this.seen);
  }

  /** The output that no search has been given yet. */
  takeUnseen(): string {
    const { unseen } = this;
    this.unseen = "";
    this.seen += unseen;
    if (this.seen.length > 2 * MAX_LENGTH) this.seen = this.seen.slice(-MAX_LENGTH);
    return unseen;
  }

  /** `rest` is the last character of a match, and all that its search had seen after it. */
  moveOnTo(rest: string): void {
    this.seen = rest;
    this.matchedUpTo = this.length - this.unseen.length - (rest.length - 1);
  }
}

class Search {
  private readonly buffer: ExpectBuffer;
  private readonly pattern: Pattern;
  /** What the pattern is tried on. Its first character is only there to say whether a line begins after it. */
  private window: string;
  /** Undefined until the first try. */
  private isFound: boolean | undefined;
  private end = 0;

  constructor(buffer: ExpectBuffer, pattern: RegExp, seen: string) {
    this.buffer = buffer;
    this.pattern = new Pattern(pattern);
    this.window = seen;
  }

  /** Looks at what has been printed by now. The other methods are about the match that it found. */
  found(): boolean {
    const fresh = this.buffer.takeUnseen();
    if (fresh === "" && this.isFound !== undefined) return this.isFound;
    if (this.isFound === false && this.window.length > 2 * LOOK_BACK)
      this.window = this.window.slice(-LOOK_BACK);
    this.window += fresh;
    this.end = this.pattern.endOfMatch(this.window, 1) ?? 0;
    this.isFound = this.end > 0;
    return this.isFound;
  }

  /** The match reaches the last character printed, on a line that may yet go on. */
  endsMidLine(): boolean {
    return this.end === this.window.length && !this.window.endsWith("\n");
  }

  /** The next search starts after the match. */
  accept(): void {
    this.buffer.moveOnTo(this.window.slice(this.end - 1));
  }
}
