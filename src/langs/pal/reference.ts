/** `help WORD` for PAL. It has no manual here, so an entry names the heading of our own page. */
import type { Reference, WordEntry } from "../../core/language.ts";
import { octal } from "../../core/numbers.ts";
import { entriesOf } from "../../core/reference-text.ts";
import { FLOATING_REFERENCES, INSTRUCTIONS, MARKS, MEMORY_REFERENCES } from "./permanent.ts";
import { PSEUDO_OPS } from "./pseudo-ops.ts";
import { DEVICE_ROWS, STORAGE_ROWS } from "./reference-devices.ts";
import { FLOATING_ROWS, PROCESSOR_ROWS } from "./reference-processor.ts";

const LANGUAGE = `
I | instruction I address
Marks an indirect address: the word there points at the operand, and one at 10 to 17 is increased first.
TAD I POINTR

Z | instruction Z address
Marks an address on page zero, which the assembler finds out for itself.
TAD Z 20

OCTAL | OCTAL
Reads the numbers that follow in octal, as at the start.
DECIMAL
100
OCTAL

DECIMAL DECIMA | DECIMAL
Reads the numbers that follow in decimal, until OCTAL.
DECIMAL
DOZEN, 12
OCTAL

PAGE | PAGE [number]
Goes on at the start of the next page of 200 words, or of the page with that number.
PAGE
FAR, 0

FIELD | FIELD number
Goes on at 200 of that 4K field, once the literals so far have been punched.
FIELD 1
HLT

RELOC | RELOC [address]
Assembles what follows to run at that address, though it loads here; alone, ends that.
RELOC 7000
MOVED, JMP MOVED
RELOC

ZBLOCK | ZBLOCK count
Assembles that many words of zero.
BUFFER, ZBLOCK 20

TEXT | TEXT /characters/
Packs six-bit characters two to a word, with a zero character after them; any character may be the delimiter.
HELLO, TEXT /HELLO/

DEVICE | DEVICE name
Packs a name of up to four six-bit characters into two words.
DEVICE DTA1

FILENAME FILENA | FILENAME name.extension
Packs a name of up to six six-bit characters, and an extension of two, into four words.
FILENAME PRIMES.PA

DUBL | DUBL integer ...
Assembles the decimal integers that follow as 24 bits each, high word first.
BIG, DUBL 1000000

FLTG | FLTG number ...
Assembles the decimal numbers that follow in floating point: an exponent, and two words of fraction.
PI, FLTG 3.14159

IFDEF | IFDEF symbol <text>
Assembles the text only if the symbol is defined.
IFDEF TRACE <HLT>

IFNDEF | IFNDEF symbol <text>
Assembles the text only if the symbol is not defined.
IFNDEF WIDTH <WIDTH=110>

IFZERO | IFZERO expression <text>
Assembles the text only if the expression is zero.
FAST=0
IFZERO FAST <NOP>

IFNZRO | IFNZRO expression <text>
Assembles the text only if the expression is not zero.
DEBUG=1
IFNZRO DEBUG <HLT>

FIXMRI | FIXMRI name=value
Defines an instruction that takes an address, as TAD does.
FIXMRI INC=2000
INC COUNT

FIXTAB | FIXTAB
Made the symbols so far permanent, which only kept them out of the printed table; here it does nothing.
CLSKIP=6133
FIXTAB

EXPUNGE EXPUNG | EXPUNGE
Forgets every symbol and instruction, but not the pseudo-operators, I or Z.
EXPUNGE
HLT=7402
HLT

NOPUNCH NOPUNC | NOPUNCH
Assembles what follows without putting it in the binary, until ENPUNCH.
NOPUNCH
SPARE, ZBLOCK 10
ENPUNCH

ENPUNCH ENPUNC | ENPUNCH
Puts what follows in the binary again, after NOPUNCH.
NOPUNCH
SPARE, 0
ENPUNCH

XLIST | XLIST [expression]
Turns the listing off, or on again; with an expression, off unless that is zero.
XLIST
ZBLOCK 20
XLIST

EJECT | EJECT [title]
Began a new page of the listing; here it is passed over, with the rest of its line.
EJECT THE TABLES

PAUSE | PAUSE
Waited for the next reel of source tape; here it does nothing.
PAUSE`;

const ADDRESSED = new Map([...MEMORY_REFERENCES, ...FLOATING_REFERENCES]);

/** A row is `WORDS | summary | example`. The form comes from the permanent symbols. */
function instructionEntries(section: string, rows: string): WordEntry[] {
  return rows
    .trim()
    .split(/\n+/)
    .map((row) => {
      const [words, summary, example] = row.split(" | ");
      const [word] = words.split(" ");
      const operand = ADDRESSED.has(word) ? " [I] address" : "";
      const form = `${word}${operand}   (${octal(ADDRESSED.get(word) ?? INSTRUCTIONS.get(word) ?? 0, 4)})`;
      return { words, form, summary, example, section };
    });
}

export const REFERENCE: Reference = {
  entries: [
    ...entriesOf("docs/pdp8.md, PAL", LANGUAGE),
    ...instructionEntries("docs/pdp8.md, PAL", FLOATING_ROWS),
    ...instructionEntries("docs/pdp8.md, The hardware", PROCESSOR_ROWS + DEVICE_ROWS),
    ...instructionEntries("docs/pdp8-systems.md, The devices", STORAGE_ROWS),
  ],
  vocabulary: [ADDRESSED, INSTRUCTIONS, MARKS, PSEUDO_OPS].flatMap((table) => [...table.keys()]),
  program: (example) =>
    `*20\nX, 0\nY, 0\nCOUNT, 0\nPOINTR, 0\nSUB, 0\nERROR, HLT\n*200\nLOOP, NOP\n${example}\n$`,
};
