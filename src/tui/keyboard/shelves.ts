/** What the picker offers: files, chips and boards, and faults. */
import { UserError } from "../../core/errors.ts";
import type { Choice } from "../../core/socket.ts";
import { isBinaryName, readSource, stemOf } from "../../core/source.ts";
import { upperCase } from "../../core/text.ts";
import { fileText } from "../../io/disk.ts";
import { hostFileExists, isHostFile, pathCompletions } from "../../io/host/files.ts";
import { readOwnFile } from "../../io/host/own-files.ts";
import { DUT_MACHINES, languageOnDisk, machineOfPath } from "../../panels/editor/languages.ts";
import type { Runner } from "../../session/running/runner.ts";
import { missingSamples } from "../editing/opening.ts";
import { hostPath, looksLikePath, quotedPath } from "../editing/paths.ts";
import type { ScreenState } from "../screen-state.ts";
import { matching, type Pick, type Shelf } from "./picker.ts";

export type ShelfName = "FILES" | "CHIPS" | "FAULTS";

/** Enough to hold a first line. */
const OPENING_LENGTH = 400;

/** The first sentence of a text's first line, without the marks that make it a comment. */
function descriptionOf(text: string): string {
  const [line] = text.slice(0, OPENING_LENGTH).trimStart().split("\n");
  const comment = line.replace(
    /^(\d+\s*\.|\.title\b|[/.*$#]+|(REM|COMENT)\b)\s*|\s*(\bstation:.*|[;$])$/gi,
    "",
  );
  return comment.replaceAll("\t", " ").split(/\.(?: |$)|,$/)[0];
}

export function shelvesOf(screen: ScreenState): Shelf[] {
  const { runner } = screen.session;
  const { socket, faults } = runner.machine.controls;
  return [
    fileShelf(runner),
    ...(socket ? [dutShelf(socket.dutChoices())] : []),
    ...(faults ? [faultShelf(faultChoices(runner))] : []),
  ];
}

export function faultChoices({ machine: { controls } }: Runner): readonly Choice[] {
  return controls.socket?.faultChoices() ?? controls.faults?.choices ?? [];
}

const picksOf = (command: string, choices: readonly Choice[]): Pick[] =>
  choices.map(({ words, description }) => ({ label: words, description, command: `${command} ${words}` }));

function fileShelf(runner: Runner): Shelf {
  const pickOf = (name: string, text: string, place: string): Pick => ({
    label: name,
    description: descriptionOf(text),
    tag: languageOnDisk(() => runner, name, text.split("\n", 1)[0])?.name ?? place,
    command: `edit ${name}`,
  });
  const onDisk = [...runner.state.disk].flatMap(([name, file]) =>
    file.kind === "text" ? [pickOf(name, fileText(file), "disk")] : [],
  );
  const samples = missingSamples(runner).map((path) =>
    pickOf(upperCase(stemOf(path)), readSource(readOwnFile(path)).text, "sample"),
  );
  const isSource = (path: string): boolean => machineOfPath(path) !== undefined && !isBinaryName(path);
  const isOwn = (path: string): boolean => isSource(path) && machineOfPath(path) === runner.name;
  const all = [...hostPicks("edit", "", isOwn), ...onDisk, ...samples];
  return {
    title: "FILES",
    label: "Open:",
    nothing: "There are no files here. Type a host path.",
    picks(typed) {
      const paths = typed.trim() === "" ? [] : hostPicks("edit", typed, (path) => !isBinaryName(path));
      if (/[/~]/.test(typed)) return paths;
      const found = matching(all, typed);
      const others = paths.filter(({ label }) => !found.some((pick) => pick.label === label));
      // A host file that is named in full comes first, unless it has no extension to tell it from the disk's.
      const named = others.filter(({ label }) => label === typed && typed.includes("."));
      return [...named, ...found, ...others.filter((pick) => !named.includes(pick))];
    },
  };
}

function dutShelf(choices: readonly Choice[]): Shelf {
  const isDut = (path: string): boolean =>
    [...DUT_MACHINES.keys()].some((end) => path.toLowerCase().endsWith(end));
  const all = [...hostPicks("dut", "", isDut), ...picksOf("dut", choices)];
  return {
    title: "CHIPS",
    label: "Connect:",
    nothing: "There are no chips.",
    picks(typed) {
      if (/[/~]/.test(typed)) return hostPicks("dut", typed, () => true);
      const found = matching(all, typed);
      if (found.length > 0 || typed.trim() === "") return found;
      return picksOf("dut", [{ words: typed.trim(), description: "as typed: a full part number" }]);
    },
  };
}

function faultShelf(choices: readonly Choice[]): Shelf {
  const none = { words: "none", description: "take every fault out" };
  const all = choices.length > 0 ? picksOf("fault", [...choices, none]) : [];
  return {
    title: "FAULTS",
    label: "Fault:",
    nothing: "Nothing is connected. The CHIPS list has what can be.",
    picks(typed) {
      const found = matching(all, typed);
      if (found.length > 0 || typed.trim() === "") return found;
      return picksOf("fault", [
        { words: typed.trim(), description: "as typed; 'help faults' gives the forms" },
      ]);
    },
  };
}

/** The host's files and folders that begin as typed. With nothing typed, the working folder's files alone. */
function hostPicks(command: string, typed: string, suits: (path: string) => boolean): Pick[] {
  const pickOf = (label: string, description: string): Pick => ({
    label,
    description,
    tag: "host",
    command: label.endsWith("/")
      ? undefined
      : `${command} ${quotedPath(/[./]/.test(label) ? label : `./${label}`)}`,
  });
  try {
    const folder = typed.slice(0, typed.lastIndexOf("/") + 1);
    const place = folder === "" ? "" : `${hostPath(JSON.stringify(folder)).replace(/\/$/, "")}/`;
    const found = pathCompletions(place + typed.slice(folder.length))
      .filter((path) => (path.endsWith("/") ? typed !== "" : suits(path)))
      .map((path) => {
        // A link to a folder is a folder.
        const end = path.endsWith("/") || isHostFile(path) || !hostFileExists(path) ? "" : "/";
        return pickOf(folder + path.slice(place.length) + end, "");
      });
    const isNew = command === "edit" && typed !== folder && looksLikePath(JSON.stringify(typed));
    if (!isNew || found.some(({ label }) => label === typed || label === `${typed}/`)) return found;
    // A name that is only begun gives way to the files that it begins.
    const fresh = pickOf(typed, "a new file");
    return machineOfPath(typed) === undefined ? [...found, fresh] : [fresh, ...found];
  } catch (error) {
    if (error instanceof UserError) return [];
    throw error;
  }
}
