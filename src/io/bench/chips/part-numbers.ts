/** Reads a part number as it is printed on a package: a maker's letters, the number, and letters for the package. */

interface PartNumber {
  /** Without the letters at either end: 74LS00. */
  readonly name: string;
  /** The library's part with the same logic: 7400. */
  readonly base: string;
  /** Absent where the number names none. */
  readonly family?: string;
}

const SUFFIX = "(?:[-/A-Z][-/A-Z\\d]*)?$";
const SERIES_74 = new RegExp(`^[A-Z]{0,4}[57]4([A-Z]*)(\\d{2,5})${SUFFIX}`);
/** Motorola and Hitachi put a 1 before the number. */
const SERIES_4000 = new RegExp(`^(?:(?:MC|HD)1|[A-Z]{0,4})(4\\d{3,4})${SUFFIX}`);
const MEMORIES = new RegExp(`^[A-Z]{0,4}(?:(29F040)|25(?:LC|AA|C)?640)${SUFFIX}`);

/** Letters that mean a family of ours under another name. */
const NEAREST: Readonly<Record<string, string>> = {
  C: "4000",
  HCU: "HC",
  AHC: "HC",
  VHC: "HC",
  AHCT: "HCT",
  VHCT: "HCT",
  HCTLS: "HCT",
};

/** These have other pins than the rest of their number. */
const ODD_ONES = /^74(?:[LC](?:85|86|93|95)|H(?:01|53|54|55|78)|L54)$/;

export function parsePartNumber(text: string): PartNumber | undefined {
  const [, letters, digits] = SERIES_74.exec(text) ?? [];
  if (digits) {
    const name = `74${letters}${digits}`;
    // The 74HC4017 is a 4017.
    const base = /^4\d{3}/.test(digits) ? digits : `74${digits}`;
    if (ODD_ONES.test(name)) return undefined;
    return letters ? { name, base, family: NEAREST[letters] ?? letters } : { name: base, base };
  }
  const memory = MEMORIES.exec(text);
  const base = memory ? (memory[1] ?? "25640") : SERIES_4000.exec(text)?.[1];
  return base === undefined ? undefined : { name: base, base };
}
