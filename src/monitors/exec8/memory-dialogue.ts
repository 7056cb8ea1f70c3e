/** S memory input (section V, questions 14 to 20) and dumps. */
import type { Dialogue } from "../../core/dialogue.ts";
import { UserError } from "../../core/errors.ts";
import type { Source } from "../../core/source.ts";
import { inlineText, upperCase } from "../../core/text.ts";
import { S_MEMORY_WORDS } from "../../cpu/dmachine/registers.ts";
import { unitSource } from "./files.ts";
import { type Answer, integer, type Operator, type Respondent, YES_OR_NO } from "./operator.ts";
import type { Exec8State } from "./state.ts";

export const UNIT_NUMBER = integer(0, 99);
const WORD = integer(0, 2 ** 32 - 1);
const WORDS_PER_LINE = 6;

function* askBlock(respondent: Respondent): Dialogue<[first: number, last: number]> {
  const top = S_MEMORY_WORDS - 1;
  const first = yield* respondent.ask("STARTING S MEMORY ADDRESS =", integer(0, top));
  return [first, yield* respondent.ask("FINAL S MEMORY ADDRESS FOR THIS BLOCK =", integer(first, top))];
}

/** A file that holds what would have been typed. Line ends, commas or blanks part the answers, and `$` starts a comment. */
class InputFile implements Respondent {
  private readonly name: string;
  private readonly operator: Operator;
  private readonly items: readonly { readonly text: string; readonly line: number }[];
  private taken = 0;

  constructor({ name, lines }: Source, operator: Operator) {
    this.name = name;
    this.operator = operator;
    this.items = lines.flatMap((line, at) =>
      (upperCase(line.split("$")[0]).match(/[^\s,]+/g) ?? []).map((text) => ({ text, line: at + 1 })),
    );
  }

  /** The manual can be read either way, so both work: a file of numbers alone answers only question 19. */
  get answersEverything(): boolean {
    return this.items.some(({ text }) => YES_OR_NO.parse(text) !== undefined);
  }

  /** Leftovers most likely mean that the file's addresses were taken for values, for want of its closing NO. */
  reportUnread(): void {
    const item = this.items[this.taken];
    if (!item) return;
    const count = this.items.length - this.taken;
    this.operator.say(`${this.name} LINE ${item.line}: THE LAST ${count} OF ITS ITEMS WERE NOT ASKED FOR`);
  }

  take<Value>(answer: Answer<Value>): Value {
    const item = this.items[this.taken++];
    if (!item) throw new UserError(`${this.name} ENDS WHERE IT SHOULD HAVE ${answer.wanted}`);
    const value = answer.parse(item.text);
    if (value !== undefined) return value;
    throw new UserError(
      `${this.name} LINE ${item.line}: ${inlineText(item.text.slice(0, 20))} IS NOT ${answer.wanted}`,
    );
  }

  // biome-ignore lint/correctness/useYield: a file never keeps the dialogue waiting
  *ask<Value>(question: string, answer: Answer<Value>): Dialogue<Value> {
    const value = this.take(answer);
    this.operator.say(question, this.items[this.taken - 1].text);
    return value;
  }
}

function* readBlocks(memory: Int32Array, operator: Operator, file?: InputFile): Dialogue {
  const respondent = file?.answersEverything ? file : operator;
  do {
    const [first, last] = yield* askBlock(respondent);
    for (let address = first; address <= last; address++)
      memory[address] = file ? file.take(WORD) : yield* operator.ask(`SET S MEMORY ( ${address}) =`, WORD);
  } while (yield* respondent.ask("IS THERE ANY MORE MEMORY INPUT", YES_OR_NO));
  file?.reportUnread();
}

/** False, with the reason printed and memory as it was, if the work is refused. */
function* attempt(state: Exec8State, operator: Operator, work: () => Dialogue): Dialogue<boolean> {
  const before = state.sMemory.slice();
  try {
    yield* work();
    return true;
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    state.sMemory.set(before);
    operator.refuse(error.message);
    return false;
  }
}

export function* askMemoryInput(state: Exec8State, operator: Operator): Dialogue {
  if (!(yield* operator.ask("IS THERE ANY S MEMORY INPUT", YES_OR_NO))) return;
  operator.say(
    "ENTER MEMORY INPUT INFORMATION",
    "MEMORY IS ALL ZERO TO START",
    "ENTER VALUES IN CONSECUTIVE BLOCKS AS REQUESTED BELOW",
    "",
  );
  if (!(yield* operator.ask("WILL ANY MEMORY INPUT BE FROM A FILE", YES_OR_NO)))
    return yield* readBlocks(state.sMemory, operator);
  for (;;) {
    const unit = yield* operator.ask("LOGICAL UNIT NUMBER FOR MEMORY INPUT IS", UNIT_NUMBER);
    const read = (): Dialogue =>
      readBlocks(state.sMemory, operator, new InputFile(unitSource(state, unit), operator));
    if (yield* attempt(state, operator, read)) return;
  }
}

export function* askMemoryDump({ sMemory }: Exec8State, operator: Operator): Dialogue {
  operator.say("", "MEMORY DUMP REQUESTED", "ENTER VALUES AS DONE IN MEMORY INPUT", "");
  do {
    const [first, last] = yield* askBlock(operator);
    operator.say("", `S MEMORY ( ${first}) TO S MEMORY ( ${last}) =`, "");
    for (let address = first; address <= last; address += WORDS_PER_LINE) {
      const words = sMemory.subarray(address, Math.min(address + WORDS_PER_LINE, last + 1));
      operator.say(Array.from(words, (word) => String(word >>> 0).padStart(11)).join(""));
    }
  } while (yield* operator.ask("DO YOU WISH TO DUMP MORE S MEMORY", YES_OR_NO));
}
