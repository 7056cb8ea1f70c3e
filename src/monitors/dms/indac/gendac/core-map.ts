/** The core map <CM> (7.2.4): the core that is open to users' modules, and where the next one goes. */
import { FIELD_WORDS, PAGE_WORDS, USER_CEILING } from "../../../../cpu/indac/job.ts";
import type { Linkage } from "../../../../cpu/indac/linkage.ts";
import type { ModuleHeader } from "./module-header.ts";

/** The pages of field 0 in which Figures 4-1 and 4-2 put nothing. A function's address must not read as 4xxx or 5xxx. */
const FUNCTION_PAGES = [0o2400, 0o2600, 0o3000, 0o3400, 0o6600, 0o7000];
const OTHER_PAGES = [0o4000, 0o4200, 0o4400, 0o4600, 0o5400, 0o5600];
/** Field 1 is filled from the top. Below the ceiling, a module takes its page from the jobs. */
export const LOWEST_IN_FIELD_1 = 0o12000;
const FIELD_1_PAGES: number[] = [];
for (let page = 0o17400; page >= LOWEST_IN_FIELD_1; page -= PAGE_WORDS) FIELD_1_PAGES.push(page);

function freeWords({ modules }: Linkage, pages: readonly number[]): Uint8Array {
  const free = new Uint8Array(2 * FIELD_WORDS);
  for (const page of pages) free.fill(1, page, page + PAGE_WORDS);
  for (const { address, words } of modules) free.fill(0, address, address + words.length);
  return free;
}

/** The first place that has room; 15 bits. */
export function allocate(
  linkage: Linkage,
  { field, entries, residence, origin, size }: ModuleHeader,
): number | undefined {
  const isFunction = entries.some(({ kind }) => kind === "function");
  const pages =
    field === 1 ? FIELD_1_PAGES : isFunction ? FUNCTION_PAGES : [...OTHER_PAGES, ...FUNCTION_PAGES];
  const free = freeWords(linkage, pages);
  const offsets = residence === "page" ? [origin % PAGE_WORDS] : [...new Array(PAGE_WORDS).keys()];
  return pages
    .flatMap((page) => offsets.map((offset) => page + offset))
    .find((address) => !free.subarray(address, address + size).includes(0));
}

/** The free areas of each page (K.4), but for those of the user area. */
export function freeAreas(linkage: Linkage): { address: number; length: number }[] {
  const above = FIELD_1_PAGES.filter((page) => page >= FIELD_WORDS + USER_CEILING);
  const areas: { address: number; length: number }[] = [];
  const free = freeWords(linkage, [...FUNCTION_PAGES, ...OTHER_PAGES, ...above]);
  for (let address = 0; address < free.length; address++) {
    if (!free[address]) continue;
    if (address % PAGE_WORDS === 0 || !free[address - 1]) areas.push({ address, length: 0 });
    areas[areas.length - 1].length++;
  }
  return areas;
}
