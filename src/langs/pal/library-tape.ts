/**
 * A source for GENDAC (INDAC's 7.5) uses origins from 7600 up as codes. Its modules all lie on one page, so each
 * needs literals of its own; and after fixups are declared, FIELD only calls for one and moves no origin (7.5.3.3.2).
 */
import type { Pass } from "./pass.ts";

const GROUP = 0o7600;
const CODE = 0o7650;
const FIXUP = 0o7660;

export function noteText(pass: Pass): void {
  if (pass.location === GROUP) pass.libraryPart = "header";
}

export function noteOrigin(pass: Pass): void {
  if (pass.libraryPart === "none" || pass.location < GROUP) return;
  pass.libraryPart = (pass.location & ~7) === FIXUP ? "fixups" : "header";
  if ((pass.location & ~1) === CODE) pass.punchAllPools();
}
