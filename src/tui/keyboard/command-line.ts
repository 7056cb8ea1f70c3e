/** The Ctrl-] command line: its history, its completion, and the advice under it. */
import { UserError } from "../../core/errors.ts";
import { pathCompletions } from "../../io/host/files.ts";
import { keyHints, type Line, piece } from "../../panels/lines.ts";
import { completions } from "../../session/commands/table.ts";
import { splitWords } from "../../session/scripts/words.ts";
import { entriesFor, perform, SCREEN_COMMANDS } from "../commands/table.ts";
import type { ScreenState } from "../screen-state.ts";

const MAX_HISTORY = 500;
const MAX_LISTED = 400;
const MAX_ADVISED = 40;

export async function openCommandLine(screen: ScreenState, text = ""): Promise<void> {
  const { history } = screen.remembered.preferences;
  const line = await screen.readLine({
    label: "station>",
    text,
    history,
    complete: (typed) => complete(screen, typed),
    advice: (typed) => advice(screen, typed),
  });
  if (line === undefined || line.trim() === "") return;
  if (line !== history.at(-1)) history.push(line);
  if (history.length > MAX_HISTORY) history.shift();
  screen.messages.clear();
  await perform(screen, line);
}

/** The word being typed, which may be a quoted path, and what it may become. */
function candidates(screen: ScreenState, line: string): { partial: string; choices: string[] } {
  const quote = line.split('"').length % 2 === 0 ? line.lastIndexOf('"') : -1;
  const partial = quote >= 0 ? line.slice(quote) : (/\S*$/.exec(line)?.[0] ?? "");
  const before = line.slice(0, line.length - partial.length);
  const isPath = /^\s*(edit|write)\s+$/i.test(before) && /^"|\/|^\./.test(partial);
  const theirs = isPath ? "files" : completions(screen.session, before);
  if (theirs === "files") {
    const paths = pathCompletions(partial.replace(/^"/, ""));
    const isQuoted = quote >= 0 || paths.some((path) => path.includes(" "));
    const quoted = (path: string): string => `"${path}${path.endsWith("/") ? "" : '"'}`;
    return { partial, choices: isQuoted ? paths.map(quoted) : paths };
  }
  const all = new Set([...theirs, ...ownCandidates(screen, splitWords(before.toLowerCase()))]);
  return {
    partial,
    choices: [...all].filter((word) => word.toLowerCase().startsWith(partial.toLowerCase())),
  };
}

function ownCandidates(screen: ScreenState, [name, ...words]: readonly string[]): readonly string[] {
  if (name === undefined) return SCREEN_COMMANDS.map((row) => row.name);
  try {
    return SCREEN_COMMANDS.find((row) => row.name === name)?.complete?.(screen, words) ?? [];
  } catch (error) {
    if (error instanceof UserError) return [];
    throw error;
  }
}

/** Adds what all the choices share. When that is nothing, it lists them. */
function complete(screen: ScreenState, line: string): string {
  const { partial, choices } = candidates(screen, line);
  if (choices.length === 0) return line;
  let shared = choices[0];
  for (const choice of choices) while (!choice.startsWith(shared)) shared = shared.slice(0, -1);
  if (choices.length === 1 && !/[/:]$/.test(shared)) shared += " ";
  if (shared.length > partial.length) return line.slice(0, line.length - partial.length) + shared;
  screen.messages.clear();
  screen.messages.say(listOf(partial, choices, MAX_LISTED));
  return line;
}

/** Paths are listed without the folder that has been typed. */
function listOf(partial: string, choices: readonly string[], most: number): string {
  const folder = partial.lastIndexOf("/") + 1;
  const names = choices
    .slice(0, most)
    .map((name) => (folder > 0 ? name.slice(folder).replace(/"$/, "") : name));
  return names.join("  ") + (choices.length > most ? "  …" : "");
}

function advice(screen: ScreenState, line: string): Line {
  if (line.trim() === "") {
    return keyHints([
      ["Tab", "list and complete"],
      ["↑↓", "history"],
      ["Esc", "back"],
      ["help", "lists all"],
      ["quit", "leaves"],
    ]);
  }
  const [entry] = entriesFor(splitWords(line)[0]);
  const { partial, choices } = candidates(screen, line);
  const listed = piece(listOf(partial, choices, MAX_ADVISED), "dim");
  if (!entry) return [listed];
  const hasChoices = /\s/.test(line.trimStart()) && choices.length > 0;
  return [piece(`${entry.usage}  `, "key"), hasChoices ? listed : piece(entry.summary, "dim")];
}
