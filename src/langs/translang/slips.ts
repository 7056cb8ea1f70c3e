/** The errata of docs/dmachine.md that a line alone gives away. Misread letters are `keyWordLike`'s job. */
import type { Slip } from "../../core/slips.ts";

export const SLIPS: readonly Slip[] = [
  [/^\W*(\d+|[BC])\./i, "the numbers and letters of the manual's steps are not typed"],
  [/^\W*Comment:/i, "the manual's comments are not typed"],
  [/^\W*N ?- ?2\b/i, "in the manual's multiply N is 31: write 29 = LIT, 1 = SAR"],
  [/^\W*LOOP\. IF NOT LST B/i, "step 6 of the manual's multiply lacks its THEN"],
  [
    /^[^$]*\bB(?:Y|YPP|YGO|YOO|OOP)\b/i,
    "the scan garbles B's subscripts: see the errata in docs/dmachine.md",
  ],
  [/^[^$]*\bB(?:OITC?|LTT|OL1LL1L)\b/i, "the scan misreads a gating: B has three, each 0, 1, T or F"],
  [/^[^$]*(?:[»~]|R>|-\+)/, "the scan garbles the manual's arrows: write ="],
  [/^[^$]*§/, "the scan has § for $"],
];
