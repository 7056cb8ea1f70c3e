/** Where things are in memory, and the references by which code names a variable or a buffer element. */

const ordinals = (stem: string, count: number): string[] =>
  Array.from({ length: count }, (_, at) => `${stem}${at + 1}`);

export const LETTERS = [..."ABCDEFGHIJKLMNOPQRSTUVWXYZ"];
export const PARAMETERS_OF_A_TYPE = 6;

/** Section 7. The manual fixes only the first, the fifth and the last (10.3). */
export const RESERVED_NAMES = [
  ...["MAXMEMORY", "CHANNEL", "DEVICE", "SECTION", "STEP", "PASSCOUNT", "INDEX", "OFFSET", "INPUTLEN"],
  ...["NOINPUT", "NORESPONS", "BADINTP", "TIMEOUT", "CONCHAN", "TRUE", "FALSE", "NEWTEST"],
  ...ordinals("SECTIONS", 3),
  ...ordinals("RUNPARAM", 3),
  ...ordinals("GOPARAM", 3),
  ...ordinals("VALUE", PARAMETERS_OF_A_TYPE),
  ...ordinals("NAME", PARAMETERS_OF_A_TYPE),
  ...["FILEINFO", "FILELEN"],
];

/** Below the variables lie the interrupt mask, the DRT and AID's own CPVA. */
export const VARIABLES = 600;
export const RESERVED = VARIABLES + LETTERS.length;
export const BUFFER_AREA = 1000;
export const BUFFER_AREA_WORDS = 0x8000;
export const MEMORY_WORDS = BUFFER_AREA + BUFFER_AREA_WORDS;

/** In the order of their addresses. */
export const VARIABLE_NAMES = [...LETTERS, ...RESERVED_NAMES];
export const ADDRESSES: ReadonlyMap<string, number> = new Map(
  VARIABLE_NAMES.map((name, at) => [name, VARIABLES + at]),
);

const reserved = (name: string): number => RESERVED + RESERVED_NAMES.indexOf(name);
export const BADINTP = reserved("BADINTP");
export const CHANNEL = reserved("CHANNEL");
export const CONCHAN = reserved("CONCHAN");
export const DEVICE = reserved("DEVICE");
export const FILEINFO = reserved("FILEINFO");
export const FILELEN = reserved("FILELEN");
export const GOPARAM1 = reserved("GOPARAM1");
export const INDEX = reserved("INDEX");
export const INPUTLEN = reserved("INPUTLEN");
export const MAXMEMORY = reserved("MAXMEMORY");
export const NAME1 = reserved("NAME1");
export const NEWTEST = reserved("NEWTEST");
export const NOINPUT = reserved("NOINPUT");
export const NORESPONS = reserved("NORESPONS");
export const OFFSET = reserved("OFFSET");
export const PASSCOUNT = reserved("PASSCOUNT");
export const RUNPARAM1 = reserved("RUNPARAM1");
export const SECTION = reserved("SECTION");
export const SECTIONS1 = reserved("SECTIONS1");
export const STEP = reserved("STEP");
export const TIMEOUT = reserved("TIMEOUT");
export const TRUE = reserved("TRUE");
export const VALUE1 = reserved("VALUE1");

export const isNameParameter = (address: number): boolean =>
  address >= NAME1 && address < NAME1 + PARAMETERS_OF_A_TYPE;

/** Buffers are numbered AA to ZZ, then &AA to &ZZ. */
export const BUFFER_NAMES = ["", "&"].flatMap((mark) => LETTERS.map((letter) => mark + letter + letter));
export const FIRST_STRING_BUFFER = LETTERS.length;
export const isStringBuffer = (buffer: number): boolean => buffer >= FIRST_STRING_BUFFER;

/** A variable's address, or a buffer and an element. It stays good when DB packs the buffer area. */
export type Reference = number;

export const reference = (buffer: number, element: number): Reference =>
  ((buffer + 1) << 16) | (element & 0xffff);
/** -1 for a variable. */
export const bufferOf = (place: Reference): number => (place >> 16) - 1;
export const elementOf = (place: Reference): number => place & 0xffff;
export const displaced = (place: Reference, by: number): Reference =>
  reference(bufferOf(place), elementOf(place) + by);

export const signed = (value: number): number => (value << 16) >> 16;
export const unsigned = (value: number): number => value & 0xffff;
