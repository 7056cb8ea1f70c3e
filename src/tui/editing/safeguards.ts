/** The questions that come before any of the editor's text could be lost. */

import type { Draft } from "../../io/host/drafts.ts";
import { TextBuffer } from "../../panels/editor/buffer.ts";
import { HostFile, MISSING } from "../../panels/editor/host-file.ts";
import { HostText } from "../../panels/editor/host-text.ts";
import { LooseText } from "../../panels/editor/loose-text.ts";
import { isOnNoDisk } from "../../panels/editor/machine-text.ts";
import { execute } from "../../session/commands/table.ts";
import { Attempts } from "../../session/storage/attempts.ts";
import type { ScreenState } from "../screen-state.ts";
import { shortPath } from "./paths.ts";
import { lineCount, saveText } from "./saving.ts";

const described = (name: string): string => (name === "" ? "unsaved text" : `unsaved changes to ${name}`);

/** Before the editor turns to another text. False if the user backs out. */
export async function settleText(screen: ScreenState): Promise<boolean> {
  return (await mayReplaceProgram(screen, "discard it")) && settleShownText(screen);
}

/** For a program typed at the prompt while the editor held on to another text. False if the user backs out. */
export async function mayReplaceProgram(screen: ScreenState, answer: string): Promise<boolean> {
  const { runner } = screen.session;
  const isAtRisk =
    screen.panes.editor.manuscript.hasDiverged &&
    isOnNoDisk(runner, runner.machine.documents.document().text);
  const question =
    "The machine's own program, which the editor is not showing, is on no disk and would be lost.";
  return !isAtRisk || (await screen.choose(question, [answer])) !== undefined;
}

async function settleShownText(screen: ScreenState): Promise<boolean> {
  const { editor } = screen.panes;
  const { isUnsaved, name } = editor.manuscript;
  if (!isUnsaved && !editor.resident) return true;
  const question = isUnsaved
    ? `The editor has ${described(name)}.`
    : "The program typed at the prompt is not on the disk.";
  const answer = await screen.choose(question, ["save", "discard"]);
  return answer === "save" ? keepText(screen) : answer === "discard";
}

/** False too if a conflict ended in a reload, since only this editor's undo can bring the text back. */
async function keepText(screen: ScreenState): Promise<boolean> {
  const { editor } = screen.panes;
  const { manuscript } = editor;
  const { text } = manuscript.buffer;
  if (!(await saveText(screen))) return false;
  return editor.manuscript !== manuscript || manuscript.buffer.text === text;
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
      if (!(await keepText(screen))) return false;
    } else if (answer === undefined || !drafts.keep()) return false;
  }
  const behind = own.machines.unsaved().join(" and ");
  const question = `Changes to the ${behind} disk could not be saved. 'get' copies a file out; 'save' the machine.`;
  if (behind !== "" && !(await screen.choose(question, ["quit anyway"]))) return false;
  const files = own.machines.unsavedMedia().join(" and ");
  const warning = `Changes to ${files} could not be saved. 'save' keeps the whole machine.`;
  if (files !== "" && !(await screen.choose(warning, ["quit anyway"]))) return false;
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
export function takeUp(screen: ScreenState, { name, language, text, path, digest }: Draft): void {
  const { editor } = screen.panes;
  const { languages } = screen.session.runner.definition;
  const asHostFile = (hostPath: string): void => {
    const host = editor.show(new HostText(editor.runner, new HostFile(shortPath(hostPath))));
    // If the file has changed since the draft was begun, saving asks.
    host.digest = digest ?? MISSING;
    host.buffer.become(text);
  };
  const attempts = new Attempts((message) => screen.messages.say(message, "warning"));
  if (path === undefined || !attempts.succeeds(() => asHostFile(path))) {
    const own = languages.find((each) => each.name === language) ?? languages[0];
    editor.show(new LooseText(editor.runner, path === undefined ? name : "", own, new TextBuffer(text)));
  }
  screen.focus = "editor";
}
