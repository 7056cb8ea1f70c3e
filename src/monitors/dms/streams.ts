/** Whole files to and from any device that a command string can name. */
import type { Dialogue } from "../../core/dialogue.ts";
import { SourceError } from "../../core/errors.ts";
import { MAX_SOURCE_BYTES } from "../../core/limits.ts";
import type { DiskFile } from "../../core/state.ts";
import { fileText, textFile } from "../../io/disk.ts";
import { BLANK_TAPE, punchText, tapeText } from "../../io/tape/ascii.ts";
import { framesLeft, punchFrames, type ReaderState } from "../../io/tape/transport.ts";
import { FORM_FEED, isPrinting, RETURN, readKey, typeLines, typeText } from "./console.ts";
import { type FileSpec, type FileType, findFile, isFileStructured, storeFile } from "./directory.ts";
import { MonitorError, type System } from "./system.ts";

const CTRL_Z = "\x1a";

/** Error I if the file has gone since the decoder found it. */
export function existingFile(system: System, spec: FileSpec, type: FileType): DiskFile {
  const file = findFile(system, spec, type);
  if (!file) throw new MonitorError("I");
  return file;
}

/** T: is the Teletype's reader while that has tape left. Otherwise a binary comes from the high-speed reader. */
export function readerOf({ state }: System, { device }: FileSpec): ReaderState {
  return device === "T" && framesLeft(state.teletypeReader).length > 0 ? state.teletypeReader : state.reader;
}

/** The rest of the tape in a reader. Error S if there is none, rather than a wait without end. */
export function restOfTape(reader: ReaderState): Uint8Array {
  const frames = framesLeft(reader);
  if (frames.length === 0) throw new MonitorError("S");
  return frames;
}

/** Error S if no file is attached to the punch: the output would be lost. */
export function punch({ state }: System, frames: Uint8Array): void {
  if (state.punch.name === "") throw new MonitorError("S");
  punchFrames(state.punch, frames);
}

/** Does not wait for Ctrl-P. With no tape, T: is what is typed or pasted, up to a form feed or Ctrl-Z. */
export function* readText(system: System, spec: FileSpec): Dialogue<string> {
  if (isFileStructured(spec)) return fileText(existingFile(system, spec, "ASCII"));
  const reader = readerOf(system, spec);
  if (spec.device === "T" && reader === system.state.reader) return yield* readTyped(system);
  const frames = restOfTape(reader);
  reader.position += frames.length;
  try {
    return tapeText("R:", frames);
  } catch (error) {
    throw error instanceof SourceError ? new MonitorError("S") : error;
  }
}

/** The Teletype's reader sends what its keyboard sends. Rubouts and line feeds on a tape mean nothing (5.3.3.5). */
function* readTyped(system: System): Dialogue<string> {
  let text = "";
  for (let key = yield* readKey(system); key !== FORM_FEED && key !== CTRL_Z; key = yield* readKey(system)) {
    if (key !== RETURN && key !== "\t" && !isPrinting(key)) continue;
    if (text.length >= MAX_SOURCE_BYTES - 1) throw new MonitorError("S");
    const character = key === RETURN ? "\n" : key;
    text += character;
    typeText(system, character);
  }
  return text === "" || text.endsWith("\n") ? text : `${text}\n`;
}

export function linesOf(text: string): string[] {
  const lines = text.split("\n");
  return lines.at(-1) === "" ? lines.slice(0, -1) : lines;
}

export function* writeText(system: System, spec: FileSpec, text: string): Dialogue {
  if (isFileStructured(spec)) storeFile(system, spec, "ASCII", textFile(text));
  else if (spec.device === "R") punch(system, punchText(BLANK_TAPE + text + BLANK_TAPE));
  else {
    system.teletype.freshLine();
    yield* typeLines(system, linesOf(text.replaceAll(FORM_FEED, "")));
  }
}
