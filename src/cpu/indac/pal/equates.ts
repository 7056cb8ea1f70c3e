/**
 * The names by which PAL reaches the Executive (Tables 7-4, 7-5 and 7-8). The listing in 7.6.3.2 gives CALL, its
 * first five arguments, SYSOUT, VALUE and ADDR, and 7.7.11 the place of the vector PC. The other values are ours.
 */

/** In page 0 of field 0. VALUE and STACK hold addresses in field 1. */
export const PARAMETERS = { STACK: 0o60, VALUE: 0o61, ADDR: 0o117, IOCTRL: 0o120, STATUS: 0o121 } as const;
export const VECTOR_PC = 0o100;

export const CALL_ARGUMENTS = { SETUP: 1, DATA: 2, CHANEL: 3, IOSUB: 4, DEVRET: 5, ALOCAT: 6 } as const;

const JMS_I = 0o4400;
const JMP_I = 0o5400;

/** Instructions for field 0. Each goes through a pointer in page 0. */
export const COMMANDS = {
  CALL: JMS_I | 0o65,
  VECTOR: JMP_I | 0o66,
  GOTERP: JMS_I | 0o67,
  ABSGO: JMP_I | 0o70,
  INTRET: JMP_I | 0o71,
  SYSOUT: JMS_I | 0o110,
} as const;

/** A JMS in field 1, to the top of the foreground's stack page. */
export const INTERP = 0o4176;

export type EntryName = keyof typeof COMMANDS | "INTERP" | "CHAIN END";

/** Where the processor arrives, and the Executive takes over. A JMS has left its return in the word before. */
export const ENTRIES: Readonly<Record<EntryName, number>> = {
  CALL: 0o161,
  VECTOR: 0o163,
  GOTERP: 0o165,
  ABSGO: 0o167,
  INTRET: 0o171,
  SYSOUT: 0o173,
  "CHAIN END": 0o175,
  INTERP: 0o10177,
};

export function placePointers(core: Uint16Array): void {
  for (const [name, word] of Object.entries(COMMANDS))
    core[word & 0o177] = ENTRIES[name as EntryName] - ((word & ~0o177) === JMS_I ? 1 : 0);
}
