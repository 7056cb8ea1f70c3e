/** What the manual's scan makes of some words, so that whoever copies from it is told. */

/** Small L and capital I for 1, and O for 0. */
const asDigits = (word: string): string => word.replace(/[LI]/g, "1").replaceAll("O", "0");

const MISREAD: ReadonlyMap<string, string> = new Map([
  ["OCT", "DCT"],
  ["TIP", "TTP"],
  ["FORCE", "FORCEI"],
  [":", "';'"],
  ["}", "')'"],
]);

/** The end of an explanation, if what was found is a scan's version of a word that was wanted. */
export function scanHint(found: string, wanted: string): string {
  const words = wanted.split(/,? /);
  const meant = words.find((word) => word === MISREAD.get(found) || asDigits(word) === asDigits(found));
  return meant && meant !== found ? `; the manual's scan has this for ${meant}` : "";
}

/** `l`, `lOOE` and the like in a line of capitals are names, and would be read as variables that hold 0. */
export function scannedNumber(name: string, line: string): string | undefined {
  const count = (letters: RegExp): number => line.match(letters)?.length ?? 0;
  const isSlip = /^l[lO\d]*[Ei]?$/.test(name) && count(/[A-Z]/g) > 2 * count(/[a-km-z]/g);
  return isSlip ? name.replaceAll("l", "1").replaceAll("O", "0").replace("i", "E") : undefined;
}
