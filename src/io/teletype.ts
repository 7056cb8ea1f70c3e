import type { Dialogue } from "../core/dialogue.ts";
import { MAX_LINE_LENGTH } from "../core/limits.ts";
import type { TeletypeState } from "../core/state.ts";
import { upperCase } from "../core/text.ts";

/** How a machine lets the operator edit a line. */
export interface LineRules {
  /** The keys that take back one character, and what that prints. */
  readonly erase: string;
  readonly eraseEcho: string;
  /** The keys that throw the line away, and what that prints. */
  readonly cancel: string;
  readonly cancelEcho: string;
  /** Whether the keyboard has only capitals. */
  readonly upperCase: boolean;
  /** Control keys that end the line at once, unechoed. The key is the last character of the result. */
  readonly breaks?: string;
}

/** For monitors of our own, and those whose manual is silent. */
export const PLAIN_LINE_RULES: LineRules = {
  erase: "\b\x7f",
  eraseEcho: "\b \b",
  cancel: "\x15\x18",
  cancelEcho: "\\\n",
  upperCase: false,
};

export function newTeletype(name: string, hasKeyboard = true): TeletypeState {
  return {
    name,
    hasKeyboard,
    keys: "",
    keysTaken: 0,
    wantsInput: false,
    typed: "",
    column: 0,
    fresh: "",
    paper: [],
    printed: 0,
  };
}

/** A machine's end of a Teletype or printer. Return arrives as `\r`; `\n` prints a whole new line. */
export class Teletype {
  readonly state: TeletypeState;

  constructor(state: TeletypeState) {
    this.state = state;
  }

  print(text: string): void {
    const { state } = this;
    state.fresh += text;
    for (let at = 0; at < text.length; at++) state.column = columnAfter(state.column, text.charCodeAt(at));
  }

  line(text = ""): void {
    this.print(`${text}\n`);
  }

  /** Starts a new line unless the carriage is at the margin. */
  freshLine(): void {
    if (this.state.column > 0) this.line();
  }

  /** Looks without saying that the machine wants input. */
  hasKey(): boolean {
    return this.state.keysTaken < this.state.keys.length;
  }

  /** The next key, unechoed; or undefined, which tells the session that the machine wants input. */
  takeKey(): string | undefined {
    const { state } = this;
    state.wantsInput = !this.hasKey();
    if (state.wantsInput) return undefined;
    const key = state.keys[state.keysTaken++];
    if (!this.hasKey()) this.setKeys("");
    return key;
  }

  /** Takes an attention key out of the queue, ahead of what was typed before it. */
  takeSignal(key: string): boolean {
    const { keys, keysTaken } = this.state;
    const at = keys.indexOf(key, keysTaken);
    if (at >= 0) this.setKeys(keys.slice(keysTaken, at) + keys.slice(at + 1));
    return at >= 0;
  }

  /** Forgets a half-typed line and the wish for input, when the machine stops waiting for it. */
  abandonLine(): void {
    this.state.typed = "";
    this.state.wantsInput = false;
  }

  /** Takes and echoes keys up to a Return. Undefined until the line is whole; an engine then returns "idle". */
  takeLine(rules: LineRules): string | undefined {
    const { state } = this;
    for (let key = this.takeKey(); key !== undefined; key = this.takeKey()) {
      const ends = key === "\r" || key === "\n";
      if (ends || rules.breaks?.includes(key)) {
        const line = ends ? state.typed : state.typed + key;
        state.typed = "";
        if (ends) this.line();
        return line;
      }
      this.edit(key, rules);
    }
    return undefined;
  }

  /** Prints a prompt and waits for a line. */
  *ask(prompt: string, rules: LineRules): Dialogue<string> {
    this.print(prompt);
    for (;;) {
      const line = this.takeLine(rules);
      if (line !== undefined) return line;
      yield;
    }
  }

  /** Waits for one key, unechoed. */
  *key(): Dialogue<string> {
    for (;;) {
      const key = this.takeKey();
      if (key !== undefined) return key;
      yield;
    }
  }

  private edit(key: string, rules: LineRules): void {
    const { state } = this;
    if (rules.erase.includes(key)) {
      if (state.typed !== "") this.print(rules.eraseEcho);
      state.typed = state.typed.slice(0, -1);
    } else if (rules.cancel.includes(key)) {
      state.typed = "";
      this.print(rules.cancelEcho);
    } else if (state.typed.length >= MAX_LINE_LENGTH) {
      this.print("\x07");
    } else if (key === "\t" || (key >= " " && key !== "\x7f")) {
      const character = rules.upperCase ? upperCase(key) : key;
      state.typed += character;
      this.print(character);
    }
  }

  private setKeys(keys: string): void {
    this.state.keys = keys;
    this.state.keysTaken = 0;
  }
}

function columnAfter(column: number, code: number): number {
  if (code === 0x0a || code === 0x0d || code === 0x0c) return 0;
  if (code === 0x08) return Math.max(0, column - 1);
  if (code === 0x09) return (column | 7) + 1;
  return code >= 0x20 && code !== 0x7f ? column + 1 : column;
}
