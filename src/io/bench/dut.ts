/** Reads what is to be tested from its files, whatever their format. */
import type { Diagnostic } from "../../core/diagnostics.ts";
import { decodeBytes } from "../../core/encoding.ts";
import type { DutFile } from "../../core/socket.ts";
import { extensionOf, type RawFile } from "../../core/source.ts";
import { readChip } from "./chips/library.ts";
import { type Board, socketed } from "./netlist/board.ts";
import { readNetlist } from "./netlist/reader.ts";

export interface LoadedBoard {
  readonly board: Board;
  readonly warnings: readonly Diagnostic[];
}

export function namedFiles({ bytes }: RawFile): string[] {
  const cards = decodeBytes(bytes).matchAll(/^[ \t]*\.(?:include|inc|lib)[ \t]+(?:"([^"\n]+)"|(\S+))/gim);
  return Array.from(cards, ([, quoted, bare]) => quoted ?? bare);
}

/** Throws SourceError. */
export function readDut(file: DutFile): LoadedBoard {
  if (extensionOf(file.name) === ".chip") {
    const chip = readChip(file);
    return { board: socketed(chip), warnings: chip.warnings ?? [] };
  }
  return { board: readNetlist(file), warnings: [] };
}
