/** Which language a text is in, where the machine cannot say: a host file, or a sample that is no program. */

import type { Diagnostic } from "../../core/diagnostics.ts";
import { SourceError, UserError } from "../../core/errors.ts";
import type { Language } from "../../core/language.ts";
import { extensionOf, type RawFile, readSource, stemOf } from "../../core/source.ts";
import type { Disk } from "../../core/state.ts";
import { upperCase } from "../../core/text.ts";
import { readDutFile } from "../../io/host/boards.ts";
import { hostFileExists } from "../../io/host/files.ts";
import { readOwnFile } from "../../io/host/own-files.ts";
import { samplePaths } from "../../io/host/samples.ts";
import { MACHINES } from "../../machines/registry.ts";
import { languageOf } from "../../session/running/inputs.ts";
import type { Runner } from "../../session/running/runner.ts";

/** Of the files that `dut` takes, each with the machine that it opens on when none is named. */
export const DUT_MACHINES: ReadonlyMap<string, string> = new Map([
  [".chip", "sentry"],
  ...[".cir", ".ckt", ".net", ".sp", ".spice"].map((extension) => [extension, "tr5000"] as const),
]);

/** F5 connects a text in such a language, where it would run another. */
export const describesDut = ({ extensions }: Language): boolean => DUT_MACHINES.has(extensions[0]);

/** The machine that a file's extension names, if it names one. */
export function machineOfPath(path: string): string | undefined {
  const extension = extensionOf(path);
  return (
    MACHINES.find(({ extensions }) => extensions.includes(extension))?.name ?? DUT_MACHINES.get(extension)
  );
}

/** A language that is checked for faults, and never compiled. */
function onlyChecked(
  name: string,
  extension: string,
  check: (file: RawFile, disk: Disk) => readonly Diagnostic[],
): Language {
  const compile: Language["compile"] = (file, disk) => ({
    diagnostics: check(file, disk),
    listing: () => "",
    object: () => file.bytes,
  });
  return { name, extensions: [extension], syntax: [], compile };
}

/** What another program includes or reads. */
export const PART: Language = onlyChecked("no program", ".txt", () => []);

export function languageOfPath(runner: () => Runner, path: string): Language {
  const { definition, machine } = runner();
  const extension = extensionOf(path);
  const language = languageOf(definition, path);
  if (language.extensions.includes(extension) || !DUT_MACHINES.has(extension) || !machine.controls.socket)
    return language;
  // A spare machine finds what `dut` would, and the user's is left alone.
  return onlyChecked(extension === ".chip" ? "chip" : "board", extension, (file, disk) => {
    const { socket } = definition.assemble(definition.powerOn(new Map(disk))).controls;
    try {
      const saved = socket && hostFileExists(file.name) ? readDutFile(file.name, socket.namedFiles) : {};
      return socket?.connect({ ...saved, ...file }) ?? [];
    } catch (error) {
      if (error instanceof SourceError || !(error instanceof UserError)) throw error;
      return [{ severity: "error", file: file.name, line: 1, column: 1, explanation: error.message }];
    }
  });
}

/** By machine, and then by name and first line. */
const otherSamples = new Map<string, ReadonlyMap<string, Language>>();

/** A disk keeps no extensions, so a sample that is no program is known by its name and its first line. */
export function languageOnDisk(runner: () => Runner, name: string, firstLine: string): Language | undefined {
  const machine = runner().name;
  const samples =
    otherSamples.get(machine) ??
    new Map(
      samplePaths(machine).flatMap((path) => {
        const language = languageOfPath(runner, path);
        const isOwn = language.extensions.includes(extensionOf(path));
        if (isOwn && !describesDut(language)) return [];
        const key = `${upperCase(stemOf(path))}\n${readSource(readOwnFile(path)).lines[0]}`;
        return [[key, isOwn ? language : PART] as const];
      }),
    );
  otherSamples.set(machine, samples);
  return samples.get(`${name}\n${firstLine}`);
}
