/** The 16-bit words of the M memory (appendix D, "Microprogram word content"). */

export const MPM_WORDS = 1024;
export const END_WORD = 0x4000;
export const AMPCR_MASK = 0xfff;

/** A type II word loads AMPCR alone, or SAR, LIT or both. */
export interface Literals {
  readonly sar?: number;
  readonly lit?: number;
  readonly ampcr?: number;
}

/** A shift amount has an unused bit above its lowest two: 13 is 011X01. */
export function sarForm(amount: number): number {
  return ((amount & 0x1c) << 1) | (amount & 3);
}

function sarAmount(form: number): number {
  return ((form >> 1) & 0x1c) | (form & 3);
}

export function sarComplement(amount: number): number {
  return -amount & 31;
}

export function literalWord({ sar, lit, ampcr }: Literals): number {
  if (ampcr !== undefined) return 0xc000 | ampcr;
  if (sar === undefined) return 0xe000 | (lit ?? 0);
  return (sarForm(sar) << 8) | (lit === undefined ? 0 : 0x8000 | lit);
}

/** For a type II word. */
export function literalsOf(word: number): Literals {
  if (word >= 0xe000) return { lit: word & 0xff };
  if (word >= 0xc000) return { ampcr: word & AMPCR_MASK };
  const sar = sarAmount(word >> 8);
  return word >= 0x8000 ? { sar, lit: word & 0xff } : { sar };
}

export function typeOneWord(nanoAddress: number): number {
  return 0xf000 | nanoAddress;
}

/** Undefined for a type II word and for END. */
export function nanoAddressOf(word: number): number | undefined {
  return word >= 0xf000 ? word & 0xfff : undefined;
}
