/** `help WORD` for TRI. The manual has no section numbers, so an entry names its chapter. */
import type { Reference } from "../../core/language.ts";
import { entriesOf } from "../../core/reference-text.ts";
import { PREDEFINED_CONSTANTS, ROUTINES } from "../../cpu/tr5000/routines/index.ts";
import { ELEMENTS } from "../../cpu/tr5000/types.ts";
import { INSTRUMENT_ENTRIES } from "./reference-instruments.ts";
import { TESTING_ENTRIES } from "./reference-testing.ts";
import { UTILITY_ENTRIES } from "./reference-utility.ts";
import { DIGITAL_WORDS, RESERVED } from "./words.ts";

const STRUCTURE = `
PROGRAM | PROGRAM name;
Begins a program, whose declarations follow.
PROGRAM HELLO;
MAIN WRITELN('HELLO'); END.

MAIN END | MAIN statements END.
Encloses the statements that run, after all the declarations.
MAIN
  WRITELN('HELLO');
END.

PART | PART name;   or   MR(PART='name', ...)
Names the part whose package pins are given in quotes; in an analog statement, labels its row of the report.
PART U1;
INPUT ENABLE='4';`;

const TYPES = `
INTEGER DWORD | name:INTEGER;   or   name:DWORD[size];
Whole numbers of 32 bits, with and without a sign; constants are written 12, 0H0C or 0B1100.
VAR COUNT:INTEGER; SUMS:DWORD[4];

CHAR BYTE | name:CHAR;   or   name:BYTE[size];
Whole numbers of 8 bits, with and without a sign; a CHAR prints as a character, and an array of them is a string.
VAR KEY:CHAR; TITLE:CHAR[40]; IMAGE:BYTE[256];

CSTRING | name:CSTRING[size];
A string, the same as a CHAR array: it starts at index 1, and ends at a NUL or with the array.
VAR SERIAL:CSTRING[12];

FLOAT | name:FLOAT;
A real number; an INTEGER converts to it, and it converts to nothing.
VAR GAIN:FLOAT;

TEXTFILE BINARYFILE | name:TEXTFILE;   or   name:BINARYFILE;
A variable for OPEN, through which a file is read or written as lines of text or as raw bytes.
VAR LIMITS:TEXTFILE; DUMP:BINARYFILE;`;

const CONSTANTS = `
CONST | CONST name=value; ...
Gives names to numbers, characters and strings.
CONST NO_REPLY=101; LOGNAME='board.log';`;

const VARIABLES = `
VAR | VAR name,name:type; ...
Declares variables, which start at zero; before a subroutine's parameter, lets it change the caller's variable.
VAR ROW,COLUMN:INTEGER; READINGS:FLOAT[8];`;

/** What the examples take for granted. */
const DECLARATIONS = `INPUT A=1; B=2; OUTPUT Y=3; GROUP AB=(A,B); OUTS=(Y);
VAR I,N,METER:INTEGER; V:FLOAT; S:CHAR[80]; F:TEXTFILE;
TABLE STIMULI : 4; { DH(A,B); };
TABLE ANSWERS : 2; { SH(Y); };
BLOCK WALK; { LOOP 16 { STIMULI+; ANSWERS+; }; };`;

const DECLARATION = /^(PART|INPUT|OUTPUT|BIDIR|GROUP|CONST|VAR|TABLE|TABLEPTR|BLOCK|BLOCKSUB|SUBROUTINE)\b/;

function program(example: string): string {
  const [first] = example.split(/\W/);
  if (first === "PROGRAM") return example;
  const head = `PROGRAM EXAMPLE;\n${DECLARATIONS}\n`;
  if (example.endsWith("END.")) return head + example;
  if (DECLARATION.test(example)) return `${head}${example}\nMAIN END.`;
  if (DIGITAL_WORDS.has(first)) return `${head}BLOCK STEPS; {\n${example}\n};\nMAIN STEPS; END.`;
  return `${head}MAIN\n${example}\nEND.`;
}

const routineNames = [...ROUTINES.keys()].map((form) => form.split(" ")[0]);

export const REFERENCE: Reference = {
  entries: [
    ...entriesOf("Test Program Structure", STRUCTURE),
    ...entriesOf("Data Types", TYPES),
    ...entriesOf("Constants", CONSTANTS),
    ...entriesOf("Variable Declarations", VARIABLES),
    ...TESTING_ENTRIES,
    ...UTILITY_ENTRIES,
    ...INSTRUMENT_ENTRIES,
  ],
  vocabulary: [
    ...new Set([...RESERVED, ...ELEMENTS, "CSTRING", ...routineNames, ...PREDEFINED_CONSTANTS.keys()]),
  ],
  program,
};
