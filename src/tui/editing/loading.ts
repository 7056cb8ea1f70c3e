/** What F5 and F10 do with the editor's text before it can run. */

import { SourceError, UserError } from "../../core/errors.ts";
import { fileText, rawText } from "../../io/disk.ts";
import { HostText } from "../../panels/editor/host-text.ts";
import { describesDut, PART } from "../../panels/editor/languages.ts";
import { MachineText } from "../../panels/editor/machine-text.ts";
import type { Manuscript } from "../../panels/editor/manuscript.ts";
import { loadProgram } from "../../session/commands/running.ts";
import { execute } from "../../session/commands/table.ts";
import type { ScreenState } from "../screen-state.ts";
import { goToFault } from "./faults.ts";
import { keepingMarks } from "./marks.ts";
import { quotedPath } from "./paths.ts";
import { mayReplaceProgram } from "./safeguards.ts";
import { saveText } from "./saving.ts";

/** Saves the text if it has a name, and loads it. False if the user backs out, or there is nothing to run. */
export async function loadText(screen: ScreenState): Promise<boolean> {
  const { editor } = screen.panes;
  editor.refresh();
  const { buffer, name, isUnsaved, language } = editor.manuscript;
  if (buffer.text.trim() === "")
    throw new UserError("the editor is empty: type a program, or open one with Shift-F4");
  const mustSave = isUnsaved && (name !== "" || describesDut(language));
  if (mustSave && !(await saveText(screen))) return false;
  try {
    return await loadSaved(screen);
  } catch (error) {
    if (error instanceof SourceError) goToFault(screen, true);
    throw error;
  }
}

async function loadSaved(screen: ScreenState): Promise<boolean> {
  const { session, panes, messages } = screen;
  const { editor } = panes;
  const text = editor.manuscript;
  // A program that names this board connects it, and connecting it by hand would overrule every other program.
  const isNamed = describesDut(text.language) && text instanceof MachineText && usersOf(screen, text) !== "";
  if (text.language === PART || isNamed) {
    messages.say(`${text.name} is no program${usersOf(screen, text)}`, "accent");
    return false;
  }
  // A conflict that is left by now is a file that cannot be read, and reading it says why.
  if (text instanceof HostText && text.isInConflict) text.file.read();
  if (describesDut(text.language)) {
    await execute(session, `dut ${text instanceof HostText ? quotedPath(text.file.path) : text.name}`);
    messages.say(`${text.name} is connected, for every program until 'dut none'`, "good");
    return false;
  }
  if (!(await mayReplaceProgram(screen, "run yours"))) return false;
  if (text instanceof MachineText && !text.isUnsaved) await execute(session, "load");
  else await loadCopy(screen);
  editor.manuscript.wasEdited = false;
  return true;
}

async function loadCopy(screen: ScreenState): Promise<void> {
  const { session, panes } = screen;
  await keepingMarks(screen, () => panes.editor.loosen().renumber());
  const loose = panes.editor.loosen();
  const { buffer, language, fileName } = loose;
  await session.whileCommanding(true, async () => {
    // The file may change again, so a recording keeps a copy of its own.
    const { recorder } = session;
    const recorded = recorder?.begin(
      "load",
      ".",
      () => `load ${recorder.companion(language.extensions[0], buffer.text)}`,
    );
    const options = { isOnDisk: !(loose instanceof HostText), onLoaded: () => loose.claimDocument() };
    loadProgram(session, rawText(fileName, buffer.text), false, options);
    loose.wasLoaded();
    recorded?.();
  });
}

/** A sentence to add, if any of the disk's texts names this one. */
function usersOf({ session }: ScreenState, { name }: Manuscript): string {
  const names = (text: string): boolean =>
    text
      .toUpperCase()
      .split(/[^\w$-]+/)
      .includes(name);
  const users = [...session.runner.state.disk].flatMap(([other, file]) =>
    other !== name && file.kind === "text" && names(fileText(file)) ? [other] : [],
  );
  return users.length > 0 ? `. Shift-F4 opens a program that uses it: ${users.slice(0, 6).join(", ")}` : "";
}
