/** Commands that open and save the editor's text. */
import { UserError } from "../../core/errors.ts";
import { isHostFile } from "../../io/host/files.ts";
import { TextBuffer } from "../../panels/editor/buffer.ts";
import { HostText } from "../../panels/editor/host-text.ts";
import { describesDut, PART } from "../../panels/editor/languages.ts";
import { LooseText } from "../../panels/editor/loose-text.ts";
import { MachineText } from "../../panels/editor/machine-text.ts";
import { ANYTHING, NOTHING, SOMETHING } from "../../session/commands/command.ts";
import { execute } from "../../session/commands/table.ts";
import { splitWords } from "../../session/scripts/words.ts";
import { loadText } from "../editing/loading.ts";
import { openDiskFile, openHostFile, textFileAt } from "../editing/opening.ts";
import { hostPath, namesHostFile } from "../editing/paths.ts";
import { settleText, takeUp } from "../editing/safeguards.ts";
import { saveText } from "../editing/saving.ts";
import type { ScreenState } from "../screen-state.ts";
import { firstWord, type ScreenCommand } from "./command.ts";
import { pick } from "./picking.ts";
import { show } from "./viewing.ts";

export const FILE_COMMANDS: readonly ScreenCommand[] = [
  {
    name: "edit",
    usage: "edit [NAME|PATH]",
    summary: "open a file of the machine's disk or of the host; alone, choose one from a list",
    form: ANYTHING,
    async run(screen, argument) {
      if (argument === "") return pick(screen, "FILES");
      const path = hostPath(argument);
      const isNameAndFile = splitWords(argument).length > 1 && !isHostFile(path);
      if (isNameAndFile || !namesHostFile(screen, argument)) return openDiskFile(screen, argument);
      const file = textFileAt(path);
      if (!file) throw new UserError(`${path} is no text; 'load' takes a tape`);
      await openHostFile(screen, file);
    },
  },
  {
    name: "load",
    usage: "load [FILE]",
    summary: "open a host file in the editor too, even one with errors",
    form: ANYTHING,
    async run(screen, argument) {
      const path = argument === "" ? undefined : hostPath(argument);
      const file = path !== undefined && isHostFile(path) ? textFileAt(path) : undefined;
      const { focus } = screen;
      if (path !== undefined && !file) return replacing(screen, `load ${argument}`);
      if (file && !(await openHostFile(screen, file))) return;
      if (await loadText(screen)) screen.focus = focus;
    },
  },
  {
    name: "restore",
    usage: "restore FILE",
    summary: "asks first if a program typed at the prompt is on no disk",
    form: SOMETHING,
    async run(screen, argument) {
      if (!(await replacing(screen, `restore ${argument}`))) return;
      // F5 goes on with the restored program, so the editor must not show a later form of it.
      const { editor } = screen.panes;
      const text = editor.manuscript;
      if (text instanceof HostText && !text.isUnsaved && !text.isLoaded && editor.runner().isUnderWay) {
        editor.show(new MachineText(editor.runner));
        screen.messages.say(
          `the editor shows the restored program, and no longer ${text.file.path}`,
          "accent",
        );
      }
    },
  },
  {
    name: "write",
    usage: "write [NAME|PATH]",
    summary: "save the editor's text where it came from, on the machine's disk, or on the host",
    form: ANYTHING,
    complete: firstWord(({ session }) => [...session.runner.state.disk.keys()]),
    run: saveText,
  },
  {
    name: "new",
    usage: "new [LANGUAGE]",
    summary: "begin a new text in the editor",
    form: ANYTHING,
    complete: firstWord(({ session }) => session.runner.definition.languages.map(({ name }) => name)),
    async run(screen, argument) {
      const { editor } = screen.panes;
      const { languages } = screen.session.runner.definition;
      const named = languages.find(({ name }) => name.toLowerCase().startsWith(argument.toLowerCase()));
      if (!named)
        throw new UserError(`this machine's languages are ${languages.map(({ name }) => name).join(", ")}`);
      if (!(await settleText(screen))) return;
      const { language } = editor.manuscript;
      const isSame = argument === "" && language !== PART && !describesDut(language);
      editor.show(new LooseText(editor.runner, "", isSame ? language : named, new TextBuffer("")));
      delete screen.remembered.preferences.files[screen.session.runner.name];
      show(screen, "editor");
    },
  },
  {
    name: "revert",
    usage: "revert",
    summary: "drop unsaved text, and show the host file's or the machine's own",
    form: NOTHING,
    async run(screen) {
      const { editor } = screen.panes;
      const { manuscript } = editor;
      if (manuscript.isUnsaved && !(await screen.choose("Drop the unsaved text?", ["yes"]))) return;
      if (manuscript instanceof MachineText) manuscript.adopt();
      else if (manuscript instanceof HostText) {
        manuscript.file.read();
        manuscript.takeFile();
      } else if (manuscript.isOfDisk) manuscript.buffer.become(manuscript.savedText);
      else editor.show(new MachineText(editor.runner, manuscript.buffer));
    },
  },
  {
    name: "recover",
    usage: "recover",
    summary: "bring back the last program that was typed at the prompt and not saved",
    form: NOTHING,
    async run(screen) {
      const draft = screen.drafts.resident(screen.session.runner.name);
      if (await settleText(screen)) takeUp(screen, draft);
    },
  },
];

/** Carries out a session command that would replace a program typed at the prompt. */
async function replacing(screen: ScreenState, line: string): Promise<boolean> {
  const editor = screen.session.current && screen.panes.editor;
  const isAtRisk = editor?.resident || editor?.manuscript.hasDiverged;
  if (isAtRisk && !(await settleText(screen))) return false;
  await execute(screen.session, line);
  // F5 goes on with what has just come.
  screen.panes.editor.manuscript.wasEdited = false;
  return true;
}
