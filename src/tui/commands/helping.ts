/** F1 and `help`: the pages, the commands, and the words of the languages. */

import type { HelpEntry } from "../../core/machine.ts";
import { colourLine } from "../../panels/editor/syntax.ts";
import { ANYTHING } from "../../session/commands/command.ts";
import { type FoundWord, lookUp, partsOf } from "../../session/commands/reference.ts";
import { COMMANDS, execute } from "../../session/commands/table.ts";
import { HELP_TOPICS, HelpBrowser } from "../pages/help.ts";
import type { ScreenState } from "../screen-state.ts";
import { firstWord, type ScreenCommand } from "./command.ts";

const MAX_TRIED = 20;

/** `commands` gives the screen's whole table, which this command is a row of. */
export const helpCommand = (commands: () => readonly ScreenCommand[]): ScreenCommand => ({
  name: "help",
  usage: "help [PAGE|COMMAND|WORD|here]",
  summary: `open a page (${HELP_TOPICS.join(", ")}); 'here' is the word at the editor's cursor`,
  form: ANYTHING,
  complete: firstWord(() => [...HELP_TOPICS, ...commands().map(({ name }) => name)]),
  async run(screen, argument) {
    const topic = argument.toLowerCase();
    const { messages, session } = screen;
    if (topic === "here" && (await explainWordAtCursor(screen))) return;
    if (["", "here", ...HELP_TOPICS].includes(topic)) {
      screen.page = await HelpBrowser.open(screen, topic, commands());
      return;
    }
    const entries: HelpEntry[] = [...COMMANDS, ...commands()].filter(({ name }) => name === topic);
    const words = await lookUp(session.current?.definition.languages ?? [], argument);
    for (const { usage, summary } of entries) messages.say(`${usage}  ${summary}`);
    explain(screen, words);
    if (entries.length + words.length === 0) await execute(session, `help ${argument}`);
  },
});

/** The word at the cursor, or else the first of its line that the text's language knows. False if there is none. */
async function explainWordAtCursor(screen: ScreenState): Promise<boolean> {
  const { buffer, language } = screen.panes.editor.manuscript;
  const code = colourLine(buffer.line, language.syntax).filter(({ style }) => !style || style === "keyword");
  const others = code.flatMap(({ text }) => text.match(/[A-Za-z]\w*/g) ?? []).slice(0, MAX_TRIED);
  for (const phrase of [...phrasesAt(buffer.line, buffer.cursor.column), ...others]) {
    const words = await lookUp([language], phrase);
    if (words.length === 0) continue;
    explain(screen, words);
    screen.messages.say("F1 again for the keys; any other key closes this", "dim");
    return true;
  }
  return false;
}

/** What the cursor may be on or just after, longest first: a word with its neighbour, with its sign, and alone. */
function phrasesAt(line: string, column: number): string[] {
  const words = [...line.matchAll(/([.#$*&%@]?)([A-Za-z]\w*)|[^\s\w]+/g)];
  const at = words.findLastIndex(
    ({ index, 0: text, 2: word }) => index <= column && column < index + text.length + Number(Boolean(word)),
  );
  if (at < 0) return [];
  const [whole, , word] = words[at];
  if (word === undefined) return [whole, line[column], words[at - 1]?.[2]].filter(Boolean);
  const next = words[at + 1];
  const isNextTo =
    next?.[2] !== undefined && line.slice(words[at].index + whole.length, next.index).trim() === "";
  // A number on the end is often a unit's: VF1, RNG2.
  return [...(isNextTo ? [`${word} ${next[0]}`] : []), whole, word, word.replace(/\d+$/, "")];
}

function explain({ messages }: ScreenState, words: readonly FoundWord[]): void {
  for (const word of words) {
    const { form, summary, example, source } = partsOf(word);
    if (!messages.isEmpty) messages.say("");
    messages.say(form, "accent");
    messages.say(summary);
    messages.say(example, "string");
    messages.say(source, "dim");
  }
}
