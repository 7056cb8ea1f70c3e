/** Saves the editor's text, on the host or on the machine's disk. Nothing that the user did not open is replaced unasked. */
import { resolve } from "node:path";
import { UserError } from "../../core/errors.ts";
import { isBinaryName } from "../../core/source.ts";
import { describeCharacter } from "../../core/text.ts";
import { HostFile, MISSING } from "../../panels/editor/host-file.ts";
import { HostText } from "../../panels/editor/host-text.ts";
import { machineOfPath } from "../../panels/editor/languages.ts";
import { MachineText } from "../../panels/editor/machine-text.ts";
import type { StoredText } from "../../panels/editor/stored-text.ts";
import { keyHints, piece } from "../../panels/lines.ts";
import { parseText } from "../../session/scripts/words.ts";
import type { ScreenState } from "../screen-state.ts";
import { keepingMarks } from "./marks.ts";
import { hostPath, looksLikePath } from "./paths.ts";

type Target = { readonly path: string } | { readonly name: string };

const ANOTHER_NAME = "another name";
/** False when the user has backed out. */
type Outcome = boolean | typeof ANOTHER_NAME;

/** Saves under a name or a path, or under the text's own. False if the user backs out. */
export async function saveText(screen: ScreenState, typed = ""): Promise<boolean> {
  let answer = typed;
  let target = typed === "" ? ownTarget(screen) : undefined;
  for (let refusal = ""; ; target = undefined) {
    if (!target && (answer === "" || refusal !== "")) answer = await askName(screen, answer, refusal);
    if (!target && answer === "") return false;
    try {
      target ??= looksLikePath(answer) ? { path: hostPath(answer) } : { name: parseText(answer) };
      const outcome = await ("path" in target
        ? saveOnHost(screen, target.path)
        : saveOnDisk(screen, target.name));
      if (outcome !== ANOTHER_NAME) return outcome;
      [answer, refusal] = ["", ""];
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      refusal = error.message;
    }
  }
}

function ownTarget({ panes }: ScreenState): Target | undefined {
  const { manuscript } = panes.editor;
  if (manuscript instanceof HostText) return { path: manuscript.file.path };
  return manuscript.name === "" ? undefined : { name: manuscript.name };
}

export function lineCount(text: string): string {
  const count = text.split("\n").length - 1;
  return `${count} line${count === 1 ? "" : "s"}`;
}

/** "" if the user backs out. */
async function askName(screen: ScreenState, text: string, refusal: string): Promise<string> {
  const { naming } = screen.session.runner.definition.files;
  const [extension] = screen.panes.editor.manuscript.language.extensions;
  const notes = [
    ...(refusal === "" ? [] : [piece(refusal, "bad")]),
    piece(`On the machine's disk, a name is ${naming}.`),
    piece(`On the host, it is a path with a / in it, or one that ends in ${extension}.`),
  ];
  const advice = keyHints([
    ["Return", "save"],
    ["Esc", "not now"],
  ]);
  return (await screen.readLine({ label: "Save as:", text, notes, advice: () => advice }))?.trim() ?? "";
}

async function mayOverwrite(screen: ScreenState, risk: string | undefined): Promise<Outcome> {
  const answer = risk === undefined ? "overwrite" : await screen.choose(risk, ["overwrite", ANOTHER_NAME]);
  return answer === ANOTHER_NAME ? answer : answer === "overwrite";
}

async function saveOnDisk(screen: ScreenState, name: string): Promise<Outcome> {
  const { session, drafts, panes } = screen;
  const consent = await mayOverwrite(screen, riskOnDisk(screen, name));
  if (consent !== true) return consent;
  const { editor } = panes;
  const { buffer } = editor.manuscript;
  const { text } = buffer;
  drafts.keep();
  await keepingMarks(screen, () => {
    session.saveDocument(name, text);
    const saved = editor.show(new MachineText(editor.runner, buffer));
    saved.opened = saved.textOnDisk;
    saved.savedText = buffer.text;
    saved.wasEdited = true;
  });
  const isSafe = session.home !== undefined && !session.machines.unsaved().includes(session.runner.name);
  finish(screen, { name: editor.manuscript.name }, isSafe);
  const where = isSafe ? "on the machine's disk" : "on a disk that is only in memory";
  screen.messages.say(
    `saved ${editor.manuscript.name}: ${lineCount(text)}, ${where}`,
    isSafe ? "good" : "warning",
  );
  return true;
}

function riskOnDisk({ session: { runner }, panes }: ScreenState, name: string): string | undefined {
  const { manuscript } = panes.editor;
  const find = (file: string): string | undefined => runner.definition.files.find(runner.state.disk, file);
  const existing = find(name);
  const isAnother = existing !== undefined && !(manuscript.isOfDisk && existing === find(manuscript.name));
  const risks = [
    ...(isAnother
      ? [`There is already a file ${existing} on the disk, and it is not the text that you opened.`]
      : []),
    ...(manuscript.hasDiverged
      ? ["The machine's text has changed since you began to edit. Saving puts yours in its place."]
      : []),
  ];
  return risks.join(" ") || undefined;
}

async function saveOnHost(screen: ScreenState, path: string): Promise<Outcome> {
  const { editor } = screen.panes;
  editor.refresh();
  const { manuscript } = editor;
  const own = manuscript instanceof HostText && manuscript.file.is(path) ? manuscript : undefined;
  if (!own) checkKind(screen, path);
  const file = own?.file ?? new HostFile(path);
  if (own?.isInConflict) {
    const question = `${path} has changed on the host, and you have changed it here too.`;
    const answer = await screen.choose(question, ["overwrite it", "reload it, and drop yours", ANOTHER_NAME]);
    if (answer === undefined || answer === ANOTHER_NAME) return answer ?? false;
    if (answer !== "overwrite it") {
      file.read();
      own.takeFile();
      screen.messages.say(`reloaded ${path}; 'undo' brings your text back`, "accent");
      return true;
    }
  } else if (!own && file.digest !== MISSING) {
    const consent = await mayOverwrite(screen, `There is already a file ${path} on the host.`);
    if (consent !== true) return consent;
  }
  const { buffer } = manuscript;
  // A copy of a host file is written as that was.
  const stored = await ableToHold(screen, (manuscript instanceof HostText ? manuscript.file : file).stored);
  if (!stored) return false;
  screen.drafts.keep();
  // A file that is as it should be keeps its date, and may be read-only.
  if (!own || own.isUnsaved || own.isInConflict || file.digest === MISSING) file.write(buffer.text, stored);
  if (own) own.takeFile();
  else await keepingMarks(screen, () => editor.show(new HostText(editor.runner, file, buffer)));
  finish(screen, { path: resolve(path) }, true);
  screen.messages.say(`saved ${path}: ${lineCount(buffer.text)}, on the host`, "good");
  return true;
}

/** A file's extension says what is in it, to every command that reads it. */
function checkKind({ session, panes }: ScreenState, path: string): void {
  const machine = machineOfPath(path);
  const { language } = panes.editor.manuscript;
  const isOwn = language.extensions.some((extension) => path.toLowerCase().endsWith(extension));
  if (isBinaryName(path) || (!isOwn && machine !== undefined && machine !== session.runner.name))
    throw new UserError(
      `${path} would be taken for another kind of file: end it with ${language.extensions[0]}`,
    );
}

/** The file in a form that can hold the editor's text. Undefined if the user backs out. */
async function ableToHold(screen: ScreenState, stored: StoredText): Promise<StoredText | undefined> {
  const { name, lacks } = stored.encoding;
  const { text } = screen.panes.editor.manuscript.buffer;
  const lacking = lacks?.exec(text);
  if (!lacking) return stored;
  const line = text.slice(0, lacking.index).split("\n").length;
  const question = `The file is in ${name}, which cannot hold the ${describeCharacter(lacking[0])} of line ${line}.`;
  return (await screen.choose(question, ["change it to UTF-8"])) ? stored.inUtf8() : undefined;
}

function finish(screen: ScreenState, target: Target, isSafe: boolean): void {
  const { drafts, session } = screen;
  drafts.pin(session.runner.name, !isSafe);
  drafts.keep();
  screen.remembered.preferences.files[session.runner.name] = target;
}
