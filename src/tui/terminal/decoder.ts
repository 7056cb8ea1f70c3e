/** Turns what a terminal sends into keys, pastes and clicks, however it is split between reads. */
import type { Key, Point } from "../../panels/pane.ts";

export interface Mouse extends Point {
  readonly action: "click" | "up" | "down";
}

export type TerminalEvent = Key | Mouse;

const ESC = "\x1b";
const PASTE_START = `${ESC}[200~`;
const PASTE_END = `${ESC}[201~`;

/** These three follow an ESC. The first has xterm's and rxvt's forms, then the Linux console's. */
const SEQUENCE = /\[M.{3}|\[\[[A-E]|\[[\d;<?]*[$@-LN-Z^-~]|\[<[\d;]*M|O\d?[A-Za-z]|[bf\b\x7f]/sy;
const UNFINISHED = /^(\[M.{0,2}|\[\[|\[[\d;<?]{0,24}|O\d?)?$/s;
const ALT_LETTER = /^(?![bfO[])[ -~]$/;
const MOUSE_REPORT = /^\[<(\d+);(\d+);(\d+)([Mm])$/;
const PRINTING = /\P{Cc}+/uy;

const TEXT_KEYS: ReadonlySet<string> = new Set(["text", "return", "tab", "C-j"]);
const BURST_KEYS = 16;

const CONTROLS: Readonly<Record<string, string>> = {
  "\r": "return",
  "\t": "tab",
  "\x7f": "backspace",
  [ESC]: "escape",
};

const BY_LETTER: Readonly<Record<string, string>> = {
  A: "up",
  B: "down",
  C: "right",
  D: "left",
  F: "end",
  H: "home",
  P: "f1",
  Q: "f2",
  R: "f3",
  S: "f4",
  Z: "S-tab",
};

const FUNCTION_CODES = [11, 12, 13, 14, 15, 17, 18, 19, 20, 21, 23, 24];
const BY_NUMBER: Readonly<Record<string, string>> = {
  1: "home",
  3: "delete",
  4: "end",
  5: "pageup",
  6: "pagedown",
  7: "home",
  8: "end",
  ...Object.fromEntries(FUNCTION_CODES.map((code, at) => [code, `f${at + 1}`])),
};

export class EventDecoder {
  private pending = "";
  /** The pieces of a bracketed paste that has not ended yet. */
  private paste: string[] | undefined;
  private afterReturn = false;

  /** True when what has come may be the Escape key, or the start of a sequence. Only a pause tells which. */
  get isUndecided(): boolean {
    return this.pending !== "" && !this.paste;
  }

  /** True when that is more than an ESC, and so very likely a sequence that has been held up on its way. */
  get isInSequence(): boolean {
    return this.isUndecided && this.pending !== ESC;
  }

  /** `hasPaused` says that nothing more has come for a while. */
  decode(chunk: string, hasPaused = false): TerminalEvent[] {
    // A word typed just after Esc is no Alt key, whose letter comes in the same read.
    if (this.pending === ESC && !this.paste && /^[bf]/.test(chunk))
      return [...this.decode("", true), ...this.decode(chunk, hasPaused)];
    const text = this.pending + chunk;
    // Nobody types Esc and a letter in one read, and alone in it: that is Alt with the letter.
    if (text === chunk && !this.paste && text[0] === ESC && ALT_LETTER.test(text.slice(1)))
      return [{ name: `M-${text[1]}`, text }];
    const inputs: TerminalEvent[] = [];
    let at = 0;
    while (at < text.length) {
      const length = this.paste
        ? this.takePaste(this.paste, text, at, inputs)
        : this.takeKey(text, at, inputs, hasPaused);
      if (length === 0) break;
      at += length;
    }
    this.pending = text.slice(at);
    return inputs;
  }

  private takePaste(pieces: string[], text: string, at: number, inputs: TerminalEvent[]): number {
    const end = text.indexOf(PASTE_END, at);
    const safe = end >= 0 ? end : Math.max(at, text.length - PASTE_END.length);
    pieces.push(text.slice(at, safe));
    if (end < 0) return safe - at;
    inputs.push({ name: "paste", text: pieces.join("") });
    this.paste = undefined;
    return end + PASTE_END.length - at;
  }

  /** Returns how many characters it took; 0 to wait for more. */
  private takeKey(text: string, at: number, inputs: TerminalEvent[], hasPaused: boolean): number {
    const first = text[at];
    const endsLine = this.afterReturn && first === "\n";
    this.afterReturn = first === "\r";
    if (endsLine) return 1;
    if (text.startsWith(PASTE_START, at)) {
      this.paste = [];
      return PASTE_START.length;
    }
    const sequence = first === ESC ? matchAt(SEQUENCE, text, at + 1) : undefined;
    if (sequence) {
      const input = mouseOf(sequence) ?? keyOf(sequence);
      if (input) inputs.push(input);
      return sequence.length + 1;
    }
    if (first === ESC && !hasPaused && UNFINISHED.test(text.slice(at + 1, at + 32))) return 0;
    const printing = matchAt(PRINTING, text, at);
    const control = CONTROLS[first] ?? `C-${String.fromCharCode(first.charCodeAt(0) ^ 0x40).toLowerCase()}`;
    inputs.push({ name: printing ? "text" : control, text: printing ?? first });
    return printing?.length ?? 1;
  }
}

/**
 * Takes the next input from a queue. A terminal that does not bracket a paste sends it as keys, faster than any
 * typist; with `joins`, such a burst is taken as one text, which costs one change and is undone as one.
 */
export function takeEvent(queue: TerminalEvent[], joins: boolean): TerminalEvent {
  const end = joins ? queue.findIndex((input) => !("name" in input && TEXT_KEYS.has(input.name))) : 0;
  const count = end < 0 ? queue.length : end;
  if (count < BURST_KEYS) return queue.splice(0, 1)[0];
  const texts = queue.splice(0, count).map((input) => ("text" in input ? input.text : ""));
  return { name: "text", text: texts.join("") };
}

function matchAt(pattern: RegExp, text: string, at: number): string | undefined {
  pattern.lastIndex = at;
  return pattern.exec(text)?.[0];
}

function mouseOf(sequence: string): Mouse | undefined {
  const report = MOUSE_REPORT.exec(sequence);
  // A terminal without the newer form sends three characters.
  const old = sequence.startsWith("[M") ? [2, 3, 4].map((at) => sequence.charCodeAt(at) - 32) : undefined;
  const [button, column, row] = (report?.[4] === "M" ? report.slice(1, 4).map(Number) : old) ?? [];
  const action = ({ 0: "click", 64: "up", 65: "down" } as const)[button];
  return action && { action, x: column - 1, y: row - 1 };
}

function keyOf(sequence: string): Key | undefined {
  if (sequence.startsWith("[[")) return { name: `f${sequence.charCodeAt(2) - 64}`, text: "" };
  if (sequence === "\b" || sequence === "\x7f") return { name: "M-backspace", text: ESC + sequence };
  // macOS sends these for Option with a cursor key. A Teletype still gets them as ALT MODE and a letter.
  if (sequence.length === 1) return { name: sequence === "b" ? "C-left" : "C-right", text: ESC + sequence };
  if (sequence === "OM") return { name: "return", text: "\r" };
  const [, first, second, final] = /^[[O](\d*)(?:;(\d+))?(.)$/.exec(sequence) ?? [];
  const isNumbered = /[~$^]/.test(final ?? "");
  const name = isNumbered ? BY_NUMBER[first] : BY_LETTER[final];
  if (name === undefined) return undefined;
  const modifiers = Number(second ?? ((!isNumbered && first) || 1)) - 1;
  // Alt counts as Ctrl: macOS keeps Ctrl with the cursor keys for itself.
  const control = modifiers & 6 || final === "^" ? "C-" : "";
  const shift = modifiers & 1 || final === "$" ? "S-" : "";
  return { name: shift + control + name, text: "" };
}
