/** The system communication tables (7.2): what GENDAC has put into this system. */
import type { Disk } from "../../core/state.ts";
import { DEVICES, type SystemDevice } from "./devices.ts";
import type { Subroutine } from "./job.ts";
import { type Linkage, type LinkedHandler, linkageOf } from "./linkage.ts";
import { decodeLibrary, encodeLibrary } from "./object-file.ts";
import { readSystemFile, TABLES_BLOCKS, TABLES_FILE, writeSystemFile } from "./system-files.ts";
import { FUNCTIONS } from "./vectors.ts";

export interface Library {
  /** The names of handlers and functions, and "GENERIC 2" for the contact interrupt module. */
  readonly routines: readonly string[];
  /** The gains of the ADC that was chosen (3.4.2.2); null for all of them. */
  readonly gains: readonly number[] | null;
  readonly allowsCtrlC: boolean;
  /** Disk-resident: compiled ones (7.3.1), and the entries of PAL modules. */
  readonly subroutines: readonly Subroutine[];
  /** Tables of format 1 have none. */
  readonly linkage?: Linkage;
}

const KIND = "indac-tables";

/** What a disk has until GENDAC is run: everything in appendix I. */
const FULL_LIBRARY: Library = {
  routines: [...DEVICES.map(({ name }) => name), "GENERIC 2", ...FUNCTIONS.keys()],
  gains: null,
  allowsCtrlC: true,
  subroutines: [],
};

export const EMPTY_LIBRARY: Library = { routines: [], gains: null, allowsCtrlC: true, subroutines: [] };

/** The first word of the page that SGEN leaves for `SAVE <SD>!1400;` (2.5). */
export const NEW_TABLE_MARK = 0o2304;

export function readLibrary(disk: Disk): Library {
  const page = readSystemFile(disk, TABLES_FILE, "core image");
  if (page && (page[0] | (page[1] << 8)) === NEW_TABLE_MARK) return EMPTY_LIBRARY;
  const bytes = readSystemFile(disk, TABLES_FILE, KIND);
  return (bytes && decodeLibrary(bytes)) ?? FULL_LIBRARY;
}

export function writeLibrary(disk: Disk, library: Library): void {
  writeSystemFile(
    disk,
    TABLES_FILE,
    KIND,
    encodeLibrary(library),
    TABLES_BLOCKS + library.subroutines.length,
  );
}

export function deviceNamed(library: Library, name: string): SystemDevice | undefined {
  const device: SystemDevice | undefined = DEVICES.find((row) => row.name === name);
  if (device?.permanent || library.routines.includes(name)) return device;
  return linkageOf(library).handlers.find((row) => row.name === name);
}

/** The xxx of 5xxx. */
export function deviceIndex(library: Library, device: SystemDevice): number {
  return [...DEVICES, ...linkageOf(library).handlers].indexOf(device as LinkedHandler);
}

export function librarySubroutine({ subroutines }: Library, name: string): Subroutine | undefined {
  return subroutines.find((each) => each.name === name);
}

/** SQRT is part of the Executive. */
export function hasStandardFunction(library: Library, name: string): boolean {
  return name === "SQRT" || (FUNCTIONS.has(name) && library.routines.includes(name));
}

export function hasFunction(library: Library, name: string): boolean {
  return (
    hasStandardFunction(library, name) ||
    linkageOf(library).functions.some((each) => each.name === name) ||
    librarySubroutine(library, name)?.page?.isFunction === true
  );
}
