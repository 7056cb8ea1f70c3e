/** EXEC 8's files and logical units, and the object file that goes from the translator to the simulator. */
import { UserError } from "../../core/errors.ts";
import { type Source, sourceFromText, stemOf } from "../../core/source.ts";
import { upperCase } from "../../core/text.ts";
import { fileText, type NameRule, textFile } from "../../io/disk.ts";
import { disassembly } from "../../langs/translang/disassembler.ts";
import { objectText, readObject } from "../../langs/translang/object-file.ts";
import { type Microprogram, translate } from "../../langs/translang/translator.ts";
import { type Exec8State, OBJECT_UNIT } from "./state.ts";

export const FILE_NAMES: NameRule = {
  pattern: /^[A-Z0-9$-]{1,12}$/,
  description: "up to 12 letters, digits, - or $",
};

/** EXEC 8 writes a period after a file's name; here it may be left out. */
export function fileName(typed: string): string {
  const name = upperCase(typed.trim()).replace(/\.$/, "");
  if (FILE_NAMES.pattern.test(name)) return name;
  throw new UserError(`A FILE NAME HAS ${upperCase(FILE_NAMES.description)}`);
}

/** Undefined if there is no such file. */
export function textOf({ disk }: Exec8State, name: string): string | undefined {
  const file = disk.get(name);
  return file && fileText(file);
}

export function existingSource(state: Exec8State, name: string): Source {
  const text = textOf(state, name);
  if (text === undefined) throw new UserError(`FILE ${name} NOT FOUND`);
  return sourceFromText(name, text);
}

export function unitSource(state: Exec8State, unit: number): Source {
  const name = state.units.get(unit);
  if (name === undefined)
    throw new UserError(`UNIT ${unit} HAS NO FILE - GIVE IT ONE WITH @USE ${unit},NAME`);
  return existingSource(state, name);
}

function isObjectCode(text: string): boolean {
  try {
    return readObject(text).words.length > 0;
  } catch (error) {
    if (error instanceof UserError) return false;
    throw error;
  }
}

/** A slip in `@USE 10` must not cost a source. */
export function checkObjectUnit(state: Exec8State): void {
  const name = state.units.get(OBJECT_UNIT);
  const text = name === undefined ? undefined : textOf(state, name);
  if (text?.trim() && !isObjectCode(text))
    throw new UserError(`${name} IS NO OBJECT FILE AND WOULD BE LOST - GIVE UNIT 10 ANOTHER NAME`);
}

export function writeObjectUnit(state: Exec8State, program: Microprogram): void {
  const name = state.units.get(OBJECT_UNIT);
  if (name !== undefined) state.disk.set(name, textFile(objectText(program), { source: program.file }));
  state.scratch = program;
}

/** The words on unit 10. Their source is the file they came from if that still gives them, or else a disassembly. */
export function readObjectUnit(state: Exec8State): Microprogram {
  const name = state.units.get(OBJECT_UNIT);
  if (name === undefined) {
    if (state.scratch) return state.scratch;
    throw new UserError("UNIT 10 HOLDS NO OBJECT PROGRAM - @XQT TRANSLANG MAKES ONE");
  }
  const { text } = existingSource(state, name);
  const origin = String(state.disk.get(name)?.attributes.source);
  const original = state.disk.has(origin) ? translate(existingSource(state, origin)).program : undefined;
  if (original && text !== "" && objectText(original) === text) return original;
  try {
    const store = readObject(text);
    const lines = store.words.map((_, address) => address + 1);
    return Object.freeze({ ...store, file: "", text: disassembly(store), lines });
  } catch (error) {
    throw error instanceof UserError ? new UserError(`${name} IS NO OBJECT FILE - ${error.message}`) : error;
  }
}

/** Has the editor pane show the program in the control store. */
export function showProgram(state: Exec8State): void {
  const { file, text } = state.program;
  const stem = upperCase(stemOf(file));
  const name = FILE_NAMES.pattern.test(stem) ? stem : "";
  state.document = { name, text: textOf(state, name) === text ? null : text };
}
