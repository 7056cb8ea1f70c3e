/** Saving the editor's text, and the questions that come before any of it, or of a file, could be lost. */
import type { Draft } from "../io/host/drafts.ts";
import { keyHints } from "../panels/lines.ts";
import { markedRows, markOnly } from "./marks.ts";
import type { Workbench } from "./workbench.ts";

const described = (name: string): string => (name === "" ? "unsaved text" : `unsaved changes to ${name}`);

/** Saves under a name, or under the text's own. False if the user backs out. */
export async function saveText(bench: Workbench, typed = ""): Promise<boolean> {
  const { editor } = bench.panes;
  const name = typed || editor.manuscript.name || (await askName(bench));
  if (!name) return false;
  const risk = overwriteRisk(bench, name);
  if (risk) {
    const answer = await bench.choose(risk, ["overwrite", "another name"]);
    const other = answer === "another name" ? await askName(bench) : undefined;
    if (answer !== "overwrite") return other ? saveText(bench, other) : false;
  }
  const { session, drafts } = bench;
  const { manuscript } = editor;
  const { text } = manuscript.buffer;
  const marked = markedRows(bench);
  drafts.keep();
  session.saveDocument(name, text);
  manuscript.saved(session.rig.machine.desk.document());
  if (!editor.numbersItsOwnLines()) await markOnly(bench, marked);
  const isSafe = session.home !== undefined && !session.workshop.unsaved().includes(session.rig.name);
  drafts.pin(session.rig.name, !isSafe);
  drafts.keep();
  const where = isSafe ? "" : ", on a disk that is only in memory";
  bench.messages.say(`saved ${manuscript.name}: ${lineCount(text)}${where}`, isSafe ? "good" : "warning");
  return true;
}

function lineCount(text: string): string {
  const count = text.split("\n").length - 1;
  return `${count} line${count === 1 ? "" : "s"}`;
}

async function askName(bench: Workbench): Promise<string | undefined> {
  const advice = keyHints([
    ["Return", "save on the machine's disk"],
    ["Esc", "not now"],
  ]);
  return (await bench.readLine({ label: "Save as:", advice: () => advice }))?.trim();
}

function overwriteRisk({ session: { rig }, panes }: Workbench, name: string): string | undefined {
  const { manuscript } = panes.editor;
  const find = (file: string): string | undefined => rig.definition.files.find(rig.state.disk, file);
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
export async function settleText(bench: Workbench): Promise<boolean> {
  const { editor } = bench.panes;
  const { isUnsaved, name } = editor.manuscript;
  if (!isUnsaved && !editor.resident) return true;
  const question = isUnsaved
    ? `The editor has ${described(name)}.`
    : "The program typed at the prompt is not on the disk.";
  const answer = await bench.choose(question, ["save", "discard"]);
  return answer === "save" ? saveText(bench) : answer === "discard";
}

/** False if the user backs out, and then nothing has been discarded. */
export async function mayQuit(bench: Workbench): Promise<boolean> {
  const { own, drafts } = bench;
  const discarded: string[] = [];
  for (const [machine, { unsaved }] of drafts.editors) {
    if (!unsaved) continue;
    const question = `The ${machine} editor has ${described(unsaved.name)}.`;
    const answer = await bench.choose(question, ["save", "keep for next time", "discard"]);
    if (answer === "discard") discarded.push(machine);
    else if (answer === "save") {
      if (machine !== own.current?.name) await own.execute(`machine ${machine}`);
      if (!(await saveText(bench))) return false;
    } else if (answer === undefined || !drafts.keep()) return false;
  }
  const behind = own.workshop.unsaved().join(" and ");
  const question = `Changes to the ${behind} disk could not be saved. 'get' copies a file out; 'save' the machine.`;
  if (behind !== "" && !(await bench.choose(question, ["quit anyway"]))) return false;
  for (const machine of discarded) drafts.abandon(machine);
  return true;
}

/** Offers back the text that an earlier station left unsaved. What is not taken or discarded is offered next time. */
export async function offerDrafts(bench: Workbench): Promise<void> {
  const rig = bench.own.current;
  if (!rig || bench.playback || bench.panes.editor.unsaved) return;
  for (const { path, draft } of bench.drafts.leftOver(rig.name)) {
    const question = `An earlier station left ${described(draft.name)} (${lineCount(draft.text)}).`;
    const answer = await bench.choose(question, ["recover", "discard"]);
    if (answer === "recover") {
      takeUp(bench, draft);
      if (bench.drafts.keep()) bench.drafts.remove(path);
      return;
    }
    // This question comes unasked, so one stray letter must not be enough.
    if (answer === "discard" && (await bench.choose("Discard it for good?", ["yes"])))
      bench.drafts.remove(path);
  }
}

/** Puts a draft in the editor, as unsaved text. */
export function takeUp(bench: Workbench, draft: Draft): void {
  const { languages } = bench.session.rig.definition;
  const language = languages.find(({ name }) => name === draft.language) ?? languages[0];
  bench.panes.editor.manuscript.begin(draft.name, language, draft.text);
  bench.focus = "editor";
}
