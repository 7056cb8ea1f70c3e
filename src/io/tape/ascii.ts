/** Text on paper tape. */
import { decodeBytes } from "../../core/encoding.ts";
import { sourceFromText } from "../../core/source.ts";

const MARK = 0o200;

/** About four inches. */
export const BLANK_TAPE = "\0".repeat(40);

/** As a Teletype punches it: the eighth channel set, CR LF, and a rubout after a tab to give the carriage time. */
export function punchText(text: string): Uint8Array {
  const spelt = text
    .replaceAll("\n", "\r\n")
    .replaceAll("\t", "\t\x7f")
    .replace(/\P{ASCII}/gu, "?");
  return Uint8Array.from(spelt, (character) => (character === "\0" ? 0 : character.charCodeAt(0) | MARK));
}

/** A real tape, or a host file in any form that a source may have. SourceError past the limits of a source. */
export function tapeText(name: string, frames: Uint8Array): string {
  return sourceFromText(name, decodeBytes(frames)).text;
}
