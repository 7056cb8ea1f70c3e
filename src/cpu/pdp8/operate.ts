/** The operate microinstructions of groups 1 and 2, in the 8/E's order of events. */
import { CLA, GROUP_1, GROUP_2 } from "./instructions.ts";
import { type Registers, skip, WORD } from "./state.ts";

const LINK = 0o10000;
const LINK_AND_AC = 0o17777;

export function operateGroup1(cpu: Registers, word: number, location: number): void {
  const both = group1Result((cpu.link << 12) | cpu.ac, word, location);
  cpu.link = both >> 12;
  cpu.ac = both & WORD;
}

/** Takes and returns the link and the AC as one 13-bit number. */
export function group1Result(linkAndAc: number, word: number, location: number): number {
  let both = linkAndAc;
  if (word & CLA) both &= LINK;
  if (word & GROUP_1.CLL) both &= WORD;
  if (word & GROUP_1.CMA) both ^= WORD;
  if (word & GROUP_1.CML) both ^= LINK;
  if (word & GROUP_1.IAC) both = (both + 1) & LINK_AND_AC;
  return rotated(both, word, location);
}

export function rotated(both: number, word: number, location: number): number {
  switch (word & GROUP_1.ROTATE) {
    case 0o02:
      return (both & LINK) | ((both & 0o77) << 6) | ((both >> 6) & 0o77);
    case 0o04:
      return ((both << 1) | (both >> 12)) & LINK_AND_AC;
    case 0o06:
      return ((both << 2) | (both >> 11)) & LINK_AND_AC;
    case 0o10:
      return ((both >> 1) | (both << 12)) & LINK_AND_AC;
    case 0o12:
      return ((both >> 2) | (both << 11)) & LINK_AND_AC;
    // Left and right together select other inputs of the 8/E's shifter. Programs use that to tell the models apart.
    case 0o14:
      return both & (LINK | word);
    case 0o16:
      return (both & LINK) | (location & 0o7600) | (word & 0o177);
    default:
      return both;
  }
}

export function group2Skips(linkAndAc: number, word: number): boolean {
  const holds =
    ((word & GROUP_2.SMA) !== 0 && (linkAndAc & 0o4000) !== 0) ||
    ((word & GROUP_2.SZA) !== 0 && (linkAndAc & WORD) === 0) ||
    ((word & GROUP_2.SNL) !== 0 && linkAndAc >= LINK);
  return holds !== ((word & GROUP_2.REVERSE) !== 0);
}

export function operateGroup2(cpu: Registers, word: number): void {
  if (group2Skips((cpu.link << 12) | cpu.ac, word)) skip(cpu);
  if (word & CLA) cpu.ac = 0;
  if ((word & (GROUP_2.OSR | GROUP_2.HLT)) === 0) return;
  if (cpu.uf) {
    cpu.userTrap = true;
    return;
  }
  if (word & GROUP_2.OSR) cpu.ac |= cpu.sr;
  if (word & GROUP_2.HLT) cpu.running = false;
}
