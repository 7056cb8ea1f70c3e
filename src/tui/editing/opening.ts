/** Turns the editor to another text: a host file, a file of the machine's disk, or the one it had last time. */
import { resolve } from "node:path";
import { UserError } from "../../core/errors.ts";
import { extensionOf, isBinaryName, stemOf } from "../../core/source.ts";
import { fileText } from "../../io/disk.ts";
import { isHostFile } from "../../io/host/files.ts";
import { samplePaths } from "../../io/host/samples.ts";
import { TextBuffer } from "../../panels/editor/buffer.ts";
import { HostFile } from "../../panels/editor/host-file.ts";
import { HostText } from "../../panels/editor/host-text.ts";
import {
  describesDut,
  languageOfPath,
  languageOnDisk,
  machineOfPath,
} from "../../panels/editor/languages.ts";
import { LooseText } from "../../panels/editor/loose-text.ts";
import { MachineText } from "../../panels/editor/machine-text.ts";
import type { Manuscript } from "../../panels/editor/manuscript.ts";
import { execute } from "../../session/commands/table.ts";
import type { Runner } from "../../session/running/runner.ts";
import { Attempts } from "../../session/storage/attempts.ts";
import { show } from "../commands/viewing.ts";
import type { ScreenState } from "../screen-state.ts";
import { clearMarks } from "./marks.ts";
import { quotedPath, shortPath } from "./paths.ts";
import { settleText } from "./safeguards.ts";

/** Undefined for a file of bytes, such as a tape. */
export function textFileAt(path: string): HostFile | undefined {
  const file = isBinaryName(path) ? undefined : new HostFile(path);
  return file?.isText ? file : undefined;
}

/** On the machine that its extension names. False if the user backs out. */
export async function openHostFile(
  screen: ScreenState,
  file: HostFile,
  machine = machineFor(screen, file.path),
): Promise<boolean> {
  const { session } = screen;
  if (machine !== session.current?.name) await execute(session, `machine ${machine}`);
  if (!(await settleText(screen))) return false;
  const { editor } = screen.panes;
  const left = editor.manuscript;
  // The question may have saved this very file.
  file.read();
  if (left instanceof HostText && left.file.is(file.path)) {
    left.file.read();
    left.takeFile();
  } else await turnFrom(screen, left, editor.show(new HostText(editor.runner, file)));
  screen.remembered.preferences.files[machine] = { path: resolve(file.path) };
  show(screen, "editor");
  return true;
}

/** A chip or a board suits either tester. */
function machineFor({ session: { current } }: ScreenState, path: string): string {
  const named = machineOfPath(path);
  if (current && (named === undefined || describesDut(languageOfPath(() => current, path))))
    return current.name;
  if (named === undefined) throw new UserError(`cannot tell the machine for ${path}: choose one first`);
  return named;
}

/** `argument` is that of the session's `edit`. */
export async function openDiskFile(screen: ScreenState, argument: string): Promise<void> {
  if (!(await settleText(screen))) return;
  const { session, panes } = screen;
  const { editor } = panes;
  const left = editor.manuscript;
  await putSample(screen, argument);
  await execute(session, `edit ${argument}`);
  const { name } = session.runner.machine.documents.document();
  const text = editor.show(new MachineText(editor.runner, name === left.name ? left.buffer : undefined));
  text.opened = text.textOnDisk;
  text.wasEdited = true;
  await turnFrom(screen, left, text);
  screen.remembered.preferences.files[session.runner.name] = { name };
  show(screen, "editor");
}

/** The breakpoints of one program mean nothing in another. */
async function turnFrom(screen: ScreenState, left: Manuscript, text: Manuscript): Promise<void> {
  if (left.buffer.text !== "" && left.fileName !== text.fileName) await clearMarks(screen);
}

/** The paths of the samples that a disk lacks: those deleted, and those of a later release than made it. */
export function missingSamples({ name, definition, state }: Runner): string[] {
  return samplePaths(name).filter((path) => definition.files.find(state.disk, stemOf(path)) === undefined);
}

/** A missing sample comes with any missing boards and included files. */
async function putSample({ session }: ScreenState, name: string): Promise<void> {
  const { runner } = session;
  const missing = missingSamples(runner);
  const wanted = missing.find((path) => stemOf(path).toLowerCase() === name.toLowerCase());
  if (wanted === undefined) return;
  const isProgram = (path: string): boolean =>
    runner.definition.languages.some(({ extensions }) => extensions.includes(extensionOf(path)));
  for (const path of missing.filter((other) => other === wanted || !isProgram(other)))
    await execute(session, `put ${quotedPath(path)} ${stemOf(path)}`);
}

/** Shows the file that this machine's editor had last time, if it is still there. The machine is given nothing. */
export function reopen(screen: ScreenState): void {
  const { name: machine, state, definition } = screen.session.runner;
  const { editor } = screen.panes;
  const last = screen.remembered.preferences.files[machine];
  if (!last) return;
  if ("path" in last) {
    new Attempts((message) => screen.messages.say(message, "warning")).succeeds(() => {
      const file = isHostFile(last.path) ? textFileAt(shortPath(last.path)) : undefined;
      if (file) editor.show(new HostText(editor.runner, file));
    });
    return;
  }
  const file = state.disk.get(definition.files.find(state.disk, last.name) ?? "");
  if (file?.kind !== "text") return;
  // Only the machine knows which of its languages a file is in, and a spare one can be asked.
  const { documents } = definition.assemble(definition.powerOn(new Map(state.disk)));
  new Attempts(() => undefined).succeeds(() => {
    documents.open(last.name);
    const { text, language: usual } = documents.document();
    const language = languageOnDisk(editor.runner, last.name, text.split("\n", 1)[0]) ?? usual;
    editor.show(new LooseText(editor.runner, last.name, language, new TextBuffer(text), text)).opened =
      fileText(file);
  });
}
