import type { TeletypeState } from "../core/state.ts";
import { paperText, withoutReturns } from "./paper.ts";

/** A pattern is tried again only on the new output and this much before it, so that a long wait stays linear. */
const LOOK_BACK = 8192;
const MAX_LENGTH = 1 << 22;

/** One console's output as `expect` sees it, and how far the last match reached. */
export class Transcript {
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

  /** A test for one `expect`: true, once, when the output after the last match holds the pattern. */
  matcher(pattern: RegExp): () => boolean {
    const search = new RegExp(pattern, `${pattern.flags}gm`);
    let window = this.seen;
    let tried = false;
    return () => {
      if (tried && this.unseen === "") return false;
      if (tried && window.length > 2 * LOOK_BACK) window = window.slice(-LOOK_BACK);
      tried = true;
      window += this.unseen;
      this.seen += this.unseen;
      this.unseen = "";
      search.lastIndex = 1;
      if (!search.test(window)) {
        if (this.seen.length > 2 * MAX_LENGTH) this.seen = this.seen.slice(-MAX_LENGTH);
        return false;
      }
      this.seen = window.slice(search.lastIndex - 1);
      this.matchedUpTo = this.length - (this.seen.length - 1);
      return true;
    };
  }
}
