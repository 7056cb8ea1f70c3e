/** The Command Decoder (5.3.1): the *OUT-, *IN- and *OPT- questions that all system programs share. */
import type { Dialogue } from "../../core/dialogue.ts";
import { MAX_LINE_LENGTH } from "../../core/limits.ts";
import { acceptKey, isPrinting, RETURN, RUBOUT, readKey } from "./console.ts";
import {
  checkDirectoryRoom,
  type FileSpec,
  type FileType,
  findFile,
  isFileStructured,
  isLegalName,
  NAME_LENGTH,
} from "./directory.ts";
import { MonitorError, type System } from "./system.ts";

/** Prompts on a new line and reads a command string. RUBOUT starts it again. One item too many is error E at once. */
export function* askString(
  system: System,
  prompt: string,
  mostItems = Number.POSITIVE_INFINITY,
): Dialogue<string> {
  const { teletype } = system;
  let [typed, items] = ["", 1];
  teletype.freshLine();
  teletype.print(prompt);
  for (let key = yield* readKey(system); key !== RETURN && key !== "\n"; key = yield* readKey(system)) {
    if (key === RUBOUT) {
      [typed, items] = ["", 1];
      teletype.print(`\n${prompt}`);
    } else if (isPrinting(key) && typed.length < MAX_LINE_LENGTH) {
      typed += key;
      teletype.print(key);
      if (key === "," && ++items > mostItems) throw new MonitorError("E");
    }
  }
  teletype.line();
  return typed.trim();
}

/** Only the first four characters of a name count. Error ? if it is no name. */
export function fileName(typed: string): string {
  const name = typed.trim().slice(0, NAME_LENGTH);
  if (!isLegalName(name) || /[\s!,;:]/.test(typed.trim())) throw new MonitorError("?");
  return name;
}

/** The scan has parentheses for the angle brackets of INDAC's tables, as in `S:(IF)` (K.8.1). */
export const withAngles = (typed: string): string => typed.replace(/\((PZ|CM|IF|SD|XS)\)/, "<$1>");

/** `S:NAME`, `R:` and so on. The name is "" where there is none. 5.3.5 has `R` without its colon. */
export function parseSpec(item: string): FileSpec {
  const [, device, name = ""] = /^\s*([SRT]|D[0-7])\s*(?::(.*))?$/.exec(item) ?? [];
  if (device === undefined) throw new MonitorError("?");
  return { device, name: name.trim() !== "" && isFileStructured({ device, name }) ? fileName(name) : "" };
}

function namedSpec(item: string): FileSpec {
  const spec = parseSpec(item);
  if (isFileStructured(spec) && spec.name === "") throw new MonitorError("?");
  return spec;
}

/** Core images have no form on paper tape (5.3.5). */
function checkMedium(spec: FileSpec, type: FileType): void {
  if ((type === "SYS" || type === "USER") && !isFileStructured(spec)) throw new MonitorError("?");
}

/** Undefined for a bare Return. The carriage is left after the `*` that accepts the answer. */
export function* askOutput(system: System, type: FileType): Dialogue<FileSpec | undefined> {
  const typed = yield* askString(system, "*OUT-", 1);
  const spec = typed === "" ? undefined : namedSpec(typed);
  if (spec) checkMedium(spec, type);
  if (spec && isFileStructured(spec)) checkDirectoryRoom(system, spec, type);
  system.teletype.print("*");
  return spec;
}

/** Each input that exists is accepted with a `*` on a line of its own; the carriage is left after the last. */
export function* askInputs(system: System, type: FileType, most: number): Dialogue<FileSpec[]> {
  const { teletype } = system;
  const typed = yield* askString(system, "*IN-", most);
  if (typed === "") teletype.print("*");
  return (typed === "" ? [] : typed.split(",")).map((item) => {
    teletype.freshLine();
    const spec = namedSpec(type === "SYS" ? withAngles(item) : item);
    checkMedium(spec, type);
    if (isFileStructured(spec) && !findFile(system, spec, type)) throw new MonitorError("I");
    teletype.print("*");
    return spec;
  });
}

function* askCharacter(system: System, prompt: string): Dialogue<string> {
  const { teletype } = system;
  teletype.freshLine();
  teletype.print(prompt);
  let key = yield* readKey(system);
  while (key !== RETURN && !isPrinting(key)) key = yield* readKey(system);
  const character = key === RETURN ? "" : key;
  teletype.line(character);
  return character;
}

/** One character, which needs no Return; "" for Return alone. A Return typed along with it is taken too. */
export function* askOption(system: System): Dialogue<string> {
  const option = yield* askCharacter(system, "*OPT-");
  if (option !== "") acceptKey(system, RETURN);
  return option;
}

/** One character. DEC's PIP takes it at once and the manual types Return after it, so that Return is optional. */
export function* askLetter(system: System, prompt: string): Dialogue<string> {
  const letter = yield* askCharacter(system, prompt);
  system.state.monitor.spareReturn = letter !== "";
  return letter;
}
