/** The Teletype, with the files of `@ADD` ahead of its keyboard. */
import { MICROSECOND } from "../../core/clock.ts";
import { type Dialogue, elapse } from "../../core/dialogue.ts";
import { UserError } from "../../core/errors.ts";
import type { Source } from "../../core/source.ts";
import { printableText, upperCase } from "../../core/text.ts";
import { type LineRules, PLAIN_LINE_RULES, Teletype } from "../../io/teletype.ts";
import type { Exec8State } from "./state.ts";

export const INTERRUPT = "\x03";
const LINE_RULES: LineRules = { ...PLAIN_LINE_RULES, breaks: INTERRUPT };

/** Files that add one another can type for long, and work that takes no time cannot be interrupted. */
const LINE_TIME = 10 * MICROSECOND;

/** `$` starts a comment. In a statement it must stand apart, because a file's name may have one. */
function withoutComment(line: string): string {
  const text = line.trim();
  return text.split(text.startsWith("@") ? /\s\$(?:\s|$)/ : "$")[0].trimEnd();
}

export class RunStream extends Teletype {
  private readonly machine: Exec8State;

  constructor(machine: Exec8State) {
    super(machine.consoles[0]);
    this.machine = machine;
  }

  add({ name, lines }: Source): void {
    const { added } = this.machine;
    if (added.some((file) => file.name === name)) throw new UserError(`${name} WOULD ADD ITSELF FOR EVER`);
    added.push({ name, lines: Object.freeze([...lines]), taken: 0 });
  }

  /** After anything has gone wrong, the lines that follow would answer the wrong questions. */
  stopAdding(): void {
    const { name, taken } = this.machine.added.splice(0).at(-1) ?? {};
    if (name !== undefined) this.line(`@ADD ${name} STOPPED AT ITS LINE ${taken}`);
  }

  /** A statement or an answer, in capitals and without its comment; or INTERRUPT. */
  *read(prompt: string): Dialogue<string> {
    const line = yield* this.next(prompt, LINE_RULES, (text) => withoutComment(text) !== "");
    return line.endsWith(INTERRUPT) ? INTERRUPT : upperCase(withoutComment(line));
  }

  /** The line editor takes every line as it stands. */
  override ask(prompt: string, rules: LineRules): Dialogue<string> {
    return this.next(prompt, rules, () => true);
  }

  private *next(prompt: string, rules: LineRules, isWanted: (line: string) => boolean): Dialogue<string> {
    const { added, clock } = this.machine;
    for (let file = added.at(-1); file; file = added.at(-1)) {
      yield* elapse(clock, LINE_TIME);
      if (this.takeSignal(INTERRUPT)) this.stopAdding();
      else if (file.taken === file.lines.length) added.pop();
      else if (isWanted(file.lines[file.taken++])) {
        const line = file.lines[file.taken - 1];
        this.line(prompt + printableText(line));
        return line;
      }
    }
    return yield* super.ask(prompt, rules);
  }
}
