/** Saving the editor's text, and the questions that come before any of it, or of a file, could be lost. */

import type { Draft } from "../../io/host/drafts.ts";
import { keyHints } from "../../panels/lines.ts";
import { execute } from "../../session/commands/table.ts";
import type { ScreenState } from "../screen-state.ts";
import { markedRows, markOnly } from "./marks.ts";

const described = (name: string): string => (name === "" ? "unsaved text" : `unsaved changes to ${name}`);

/** Saves under a name, or under the text's own. False if the user backs out. */
export async function saveText(screen: ScreenState, typed = ""): Promise<boolean> {
  const { editor } = screen.panes;
  const name = typed || editor.manuscript.name || (await askName(screen));
  if (!name) return false;
  const risk = overwriteRisk(screen, name);
  if (risk) {
    const answer = await screen.choose(risk, ["overwrite", "another name"]);
    const other = answer === "another name" ? await askName(screen) : undefined;
    if (answer !== "overwrite") return other ? saveText(screen, other) : false;
  }
  const { session, drafts } = screen;
  const { manuscript } = editor;
  const { text } = manuscript.buffer;
  const marked = markedRows(screen);
  drafts.keep();
  session.saveDocument(name, text);
  manuscript.saved(session.runner.machine.documents.document());
  if (!editor.numbersItsOwnLines()) await markOnly(screen, marked);
  const isSafe = session.home !== undefined && !session.machines.unsaved().includes(session.runner.name);
  drafts.pin(session.runner.name, !isSafe);
  drafts.keep();
  const where = isSafe ? "" : ", on a disk that is only in memory";
  screen.messages.say(`saved ${manuscript.name}: ${lineCount(text)}${where}`, isSafe ? "good" : "warning");
  return true;
}

function lineCount(text: string): string {
  const count = text.split("\n").length - 1;
  return `${count} line${count === 1 ? "" : "s"}`;
}

async function askName(screen: ScreenState): Promise<string | undefined> {
  const advice = keyHints([
    ["Return", "save on the machine's disk"],
    ["Esc", "not now"],
  ]);
  return (await screen.readLine({ label: "Save as:", advice: () => advice }))?.trim();
}

function overwriteRisk({ session: { runner }, panes }: ScreenState, name: string): string | undefined {
  const { manuscript } = panes.editor;
  const find = (file: string): string | undefined => runner.definition.files.find(runner.state.disk, file);
  const existing = find(name);
  if (manuscript.hasDiverged)
    return "The machine's text has changed since you began to edit. Saving puts yours in its place.";
  if (
    existing !== undefined &&
    (manuscript.isNew || manuscript.name === "" || existing !== find(manuscript.name))
  )
    return `There is already a file ${existing} on the disk.`;
  return undefined;
}

/** Before the editor turns to another text. False if the user backs out. */
export async function settleText(screen: ScreenState): Promise<boolean> {
  const { editor } = screen.panes;
  const { isUnsaved, name } = editor.manuscript;
  if (!isUnsaved && !editor.resident) return true;
  const question = isUnsaved
    ? `The editor has ${described(name)}.`
    : "The program typed at the prompt is not on the disk.";
  const answer = await screen.choose(question, ["save", "discard"]);
  return answer === "save" ? saveText(screen) : answer === "discard";
}

/** False if the user backs out, and then nothing has been discarded. */
export async function mayQuit(screen: ScreenState): Promise<boolean> {
  const { own, drafts } = screen;
  const discarded: string[] = [];
  for (const [machine, { unsaved }] of drafts.editors) {
    if (!unsaved) continue;
    const question = `The ${machine} editor has ${described(unsaved.name)}.`;
    const answer = await screen.choose(question, ["save", "keep for next time", "discard"]);
    if (answer === "discard") discarded.push(machine);
    else if (answer === "save") {
      if (machine !== own.current?.name) await execute(own, `machine ${machine}`);
      if (!(await saveText(screen))) return false;
    } else if (answer === undefined || !drafts.keep()) return false;
  }
  const behind = own.machines.unsaved().join(" and ");
  const question = `Changes to the ${behind} disk could not be saved. 'get' copies a file out; 'save' the machine.`;
  if (behind !== "" && !(await screen.choose(question, ["quit anyway"]))) return false;
  for (const machine of discarded) drafts.abandon(machine);
  return true;
}

/** Offers back the text that an earlier station left unsaved. What is not taken or discarded is offered next time. */
export async function offerDrafts(screen: ScreenState): Promise<void> {
  const runner = screen.own.current;
  if (!runner || screen.playback || screen.panes.editor.unsaved) return;
  for (const { path, draft } of screen.drafts.leftOver(runner.name)) {
    const question = `An earlier station left ${described(draft.name)} (${lineCount(draft.text)}).`;
    const answer = await screen.choose(question, ["recover", "discard"]);
    if (answer === "recover") {
      takeUp(screen, draft);
      if (screen.drafts.keep()) screen.drafts.remove(path);
      return;
    }
    // This question comes unasked, so one stray letter must not be enough.
    if (answer === "discard" && (await screen.choose("Discard it for good?", ["yes"])))
      screen.drafts.remove(path);
  }
}

/** Puts a draft in the editor, as unsaved text. */
export function takeUp(screen: ScreenState, draft: Draft): void {
  const { languages } = screen.session.runner.definition;
  const language = languages.find(({ name }) => name === draft.language) ?? languages[0];
  screen.panes.editor.manuscript.begin(draft.name, language, draft.text);
  screen.focus = "editor";
}
