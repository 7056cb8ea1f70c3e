/** Finds a chip by its name, or reads a user's. A file is compiled when it is first wanted. */
import { SourceError, UserError } from "../../../core/errors.ts";
import { type RawFile, readSource, type Source, sourceFromText, stemOf } from "../../../core/source.ts";
import { inlineText, upperCase } from "../../../core/text.ts";
import type { Part } from "../netlist/board.ts";
import type { Chip } from "./chip.ts";
import { EEPROM } from "./eeprom.ts";
import { FAMILIES } from "./families.ts";
import { CHIP_FILES } from "./files.ts";
import { FLASH } from "./flash.ts";
import { compileChip } from "./language/compiler.ts";
import { titleIn } from "./language/ratings.ts";
import { parsePartNumber } from "./part-numbers.ts";

const MEMORIES = [EEPROM, FLASH];
/** In mA. A package can shed only so much heat, so the fast families' large parts do not scale as their gates do. */
const MOST_SCALED = 90;

/** The 74 series comes first. */
const placeOf = (name: string): number => Number(name.replace(/^4/, "9994").replace("LS", ""));

export const CHIP_NAMES: readonly string[] = [
  ...Object.keys(CHIP_FILES)
    .map((file) => file.slice(0, -".chip".length))
    .map((name) => ({ name, place: placeOf(name) }))
    .sort((one, other) => one.place - other.place)
    .map(({ name }) => name),
  ...MEMORIES.map(({ name }) => name),
];

const byName = new Map(MEMORIES.map((chip) => [chip.name, chip]));
const byPart = new WeakMap<object, Chip>();

/** For one of CHIP_NAMES. It compiles nothing. */
export function chipTitle(name: string): string {
  return byName.get(name)?.title ?? titleIn(CHIP_FILES[`${name}.chip`]);
}

/** By its name in the library, or by a part number as printed, which gives it that family's levels. */
export function findChip(text: string): Chip | undefined {
  const number = parsePartNumber(upperCase(text));
  const chip = number && (byName.get(number.name) ?? fromLibrary(number.name));
  if (chip) byName.set(chip.name, chip);
  return chip;
}

export function chipNamed(name: string): Chip {
  const chip = findChip(name);
  if (!chip) throw new UserError(`there is no chip '${name}'; 'station chips' lists the library`);
  return chip;
}

export function chipOf(part: Pick<Part, "type" | "chipFile">): Chip {
  const { type, chipFile } = part;
  if (chipFile === undefined) return byName.get(type) ?? chipNamed(type);
  const chip = byPart.get(part) ?? compiled(type, sourceFromText(`${type}.chip`, chipFile));
  byPart.set(part, chip);
  return chip;
}

/** A user's chip, named by its file. Throws SourceError. */
export function readChip(file: RawFile): Chip {
  const source = readSource(file);
  return { ...compiled(inlineText(upperCase(stemOf(file.name))), source), file: source.text };
}

/** The file of a library chip, in the family of its part number. The memories have none. */
export function chipText(name: string): string | undefined {
  const number = parsePartNumber(name);
  if (!number) return undefined;
  const { base, family } = number;
  // A few numbers changed their function with the LS series, and the later families followed that.
  const isLater = family !== undefined && family !== "H" && family !== "S";
  const text =
    CHIP_FILES[`${isLater ? base.replace(/^74/, "74LS") : base}.chip`] ?? CHIP_FILES[`${base}.chip`];
  return text !== undefined && family !== undefined ? inFamily(text, family) : text;
}

/** A library file with another family, and its supply currents scaled to that. */
function inFamily(text: string, name: string): string | undefined {
  const [own, family] = [FAMILIES.get(/^family +(\w+)/m.exec(text)?.[1] ?? ""), FAMILIES.get(name)];
  if (!own || !family) return undefined;
  const ratio = family.gateMilliamps / own.gateMilliamps;
  const scaled = (figure: string): string =>
    String(Number(Math.min(Number(figure) * ratio, Math.max(Number(figure), MOST_SCALED)).toPrecision(2)));
  const renamed = text.replace(/^(family +)\w+/m, `$1${name}`);
  // A CMOS part draws next to nothing whatever its size, and has no high-voltage outputs.
  if (family.sinksWhenHigh) return renamed.replace(/^(supply|breakdown).*\n/gm, "");
  return renamed.replace(/^supply.*/m, (line) => line.replace(/[\d.]+/g, scaled));
}

function compiled(name: string, source: Source): Chip {
  const { chip, diagnostics } = compileChip(name, source);
  if (!chip) throw new SourceError(diagnostics);
  return { ...chip, warnings: diagnostics };
}

function fromLibrary(name: string): Chip | undefined {
  const text = chipText(name);
  return text === undefined ? undefined : compiled(name, sourceFromText(`${name}.chip`, text));
}
