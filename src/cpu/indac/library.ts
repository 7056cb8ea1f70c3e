/** The system communication tables (7.2): what GENDAC has put into this system. */
import type { Disk } from "../../core/state.ts";
import { DEVICES, type SystemDevice } from "./devices.ts";
import type { Subroutine } from "./job.ts";
import { decodeLibrary, encodeLibrary } from "./object-file.ts";
import { readSystemFile, TABLES_BLOCKS, TABLES_FILE, writeSystemFile } from "./system-files.ts";
import { FUNCTIONS } from "./vectors.ts";

export interface Library {
  /** The names of handlers and functions, and "GENERIC 2" for the contact interrupt module. */
  readonly routines: readonly string[];
  /** The gains of the ADC that was chosen (3.4.2.2); null for all of them. */
  readonly gains: readonly number[] | null;
  readonly allowsCtrlC: boolean;
  /** Added in system mode (7.3.1). */
  readonly subroutines: readonly Subroutine[];
}

const KIND = "indac-tables";

/** What a disk has until GENDAC is run: everything in appendix I. */
const FULL_LIBRARY: Library = {
  routines: [...DEVICES.map(({ name }) => name), "GENERIC 2", ...FUNCTIONS.keys()],
  gains: null,
  allowsCtrlC: true,
  subroutines: [],
};

export function readLibrary(disk: Disk): Library {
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
  return device?.permanent || library.routines.includes(name) ? device : undefined;
}

export function librarySubroutine({ subroutines }: Library, name: string): Subroutine | undefined {
  return subroutines.find((each) => each.name === name);
}

/** SQRT is part of the Executive. */
export function hasFunction(library: Library, name: string): boolean {
  return name === "SQRT" || (FUNCTIONS.has(name) && library.routines.includes(name));
}
