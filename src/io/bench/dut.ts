/** Reads what is to be tested from its files, whatever their format. */
import { decodeBytes } from "../../core/encoding.ts";
import { SourceError } from "../../core/errors.ts";
import type { DutFile } from "../../core/socket.ts";
import { extensionOf, type RawFile } from "../../core/source.ts";
import { ASC_COMPANIONS, readAscBoard } from "./asc/reader.ts";
import { readChip } from "./chips/library.ts";
import type { LoadedBoard } from "./findings.ts";
import { socketed } from "./netlist/board.ts";
import { filesNamedIn } from "./netlist/deck.ts";
import { readNetlist } from "./netlist/reader.ts";

const PINS_LIST = /^[ \t]*Part[ \t]+\S.*\([TB]\)[ \t]*\r?$/im;
const HEAD_BYTES = 4096;

/** Files that are easily taken for a netlist, and what to do instead. */
const NEAR_MISSES: readonly (readonly [RegExp, string])[] = [
  [
    /^\s*\((export|kicad_\w+)\b|^EESchema Schematic/,
    "this is a file in KiCad's own format; in its schematic editor, choose File, Export, Netlist, SPICE",
  ],
  [
    /^Version [\d.]+\s+SHEET /,
    "this is an LTspice schematic; in LTspice, choose View, SPICE Netlist, and save that",
  ],
  [
    /^ *(Parts List|Test Fixture Nails|Board Outline Contour|Net Listing)\b/m,
    "this is one of a set of ASC files; name their folder, or PINS.ASC",
  ],
];

const headOf = ({ bytes }: RawFile): string => decodeBytes(bytes.subarray(0, HEAD_BYTES));
const isPinsList = (file: RawFile): boolean =>
  /(^|[\\/])pins\.asc$/i.test(file.name) || PINS_LIST.test(headOf(file));

export function namedFiles(file: RawFile): readonly string[] {
  return isPinsList(file) ? ASC_COMPANIONS : filesNamedIn(file);
}

/** Throws SourceError. */
export function readDut(file: DutFile): LoadedBoard {
  if (extensionOf(file.name) === ".chip") {
    const chip = readChip(file);
    return { board: socketed(chip), warnings: chip.warnings ?? [] };
  }
  if (isPinsList(file)) return readAscBoard(file);
  const [, explanation] = NEAR_MISSES.find(([sign]) => sign.test(headOf(file))) ?? [];
  if (explanation)
    throw new SourceError([{ severity: "error", file: file.name, line: 1, column: 1, explanation }]);
  return readNetlist(file);
}
