import type { TeletypeState } from "../core/state.ts";
import { paperText, withoutReturns } from "./paper.ts";

/** A pattern is tried again only on the new output and this much before it, so that a long wait stays linear. */
const LOOK_BACK = 8192;
const MAX_LENGTH = 1 << 22;

export interface Search {
  /** Looks at what has been printed by now. The other two are about the match that it found. */
  found(): boolean;
  /** The match reaches the last character printed, on a line that may yet go on. */
  endsMidLine(): boolean;
  /** The next search starts after it. */
  accept(): void;
}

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

  /** The search of one `expect`, in the output after the last match. */
  search(pattern: RegExp): Search {
    const search = new RegExp(pattern, `${pattern.flags}gm`);
    let window = this.seen;
    let found: boolean | undefined;
    return {
      found: () => {
        if (found !== undefined && this.unseen === "") return found;
        if (found === false && window.length > 2 * LOOK_BACK) window = window.slice(-LOOK_BACK);
        window += this.unseen;
        this.seen += this.unseen;
        this.unseen = "";
        if (this.seen.length > 2 * MAX_LENGTH) this.seen = this.seen.slice(-MAX_LENGTH);
        search.lastIndex = 1;
        found = search.test(window);
        return found;
      },
      endsMidLine: () => search.lastIndex === window.length && !window.endsWith("\n"),
      accept: () => {
        this.seen = window.slice(search.lastIndex - 1);
        this.matchedUpTo = this.length - this.unseen.length - (this.seen.length - 1);
      },
    };
  }
}
