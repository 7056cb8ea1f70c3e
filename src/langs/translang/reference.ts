/** `help WORD` for TRANSLANG: every key word of appendix B, under the heading of section III that explains it. */
import type { Reference } from "../../core/language.ts";
import { entriesOf } from "../../core/reference-text.ts";
import { KEY_WORDS } from "./key-words.ts";
import { LOGIC_ENTRIES } from "./reference-logic.ts";

const BASIC_ELEMENTS = `
COMENT | COMENT text $
Starts a comment, which runs to the next $ and makes no word.
COMENT A COMMENT MAY TAKE
       SEVERAL LINES $

END | END $
Closes the program and ends its run; it completes no operation, so a last result needs a STEP before it.
1 = A1 $
STEP $
END $`;

const LITERALS = `
LIT | value = LIT $
The 8-bit literal register, which only a literal assignment loads, and which either side of the adder can take.
LIT = A1 $
42 = LIT $    IN TIME FOR THE LINE ABOVE

SLIT | value = SLIT $
Loads LIT with a number from 0 to 31 in the bit layout of a shift amount.
13 = SLIT $   LIT IS 25

SAR | value = SAR $   or   ... = SAR
The 5-bit shift amount for R, L and C, loaded by a literal or from the low bits of a result.
A1 R = A2 $
4 = SAR $     A2 GETS A1 OVER 16

AMPCR | label - 1 = AMPCR $   or   ... = AMPCR
The 12-bit alternate program counter, one less than where JUMP, CALL and EXEC go; also a Y input.
LOOP - 1 = AMPCR $
LOOP. A1 - 1 = A1 $
IF NOT MST THEN JUMP $

COMP | COMP integer = register $
Complements a literal: ones complement for LIT and AMPCR, and 32 less the integer for SAR and SLIT.
A1 L = A2 $
COMP 3 = SAR $   A2 GETS 8 TIMES A1`;

const CONDITIONS = `
IF THEN ELSE | [components,] IF [NOT] condition [THEN components [ELSE successor]] $
Tests one condition, and does what follows THEN only if it holds; with no THEN, the test just resets the condition.
A1 - B = $
IF MST THEN B = A1, STEP ELSE SKIP $

WHEN | [components,] WHEN [NOT] condition THEN components $
Repeats the instruction until the condition holds: the same as IF with ELSE WAIT.
MR1 $
WHEN RDC THEN BEX $

MST | IF [NOT] MST
True if the adder's output for the waiting operation has its most significant bit set, before any shift.
A1 - B = $
IF MST THEN SET LC1 $

LST | IF [NOT] LST
True if the adder's output for the waiting operation has its least significant bit set, before any shift.
A1 = $
IF LST THEN A2 + 1 = A2 $   A1 IS ODD

ABT | IF [NOT] ABT
True if the adder's output for the waiting operation is all ones, which makes it the test for zero or equality.
A1 EQV B = $
IF ABT THEN SET LC1 $   THEY ARE EQUAL

AOV | IF [NOT] AOV
True if the waiting operation carries out of the adder's most significant bit.
A1 + B = A1 $
IF AOV THEN A2 + 1 = A2 $

COV | IF [NOT] COV
Set when INC takes CTR from 255 to 0; reset by a test, or by loading CTR.
LCTR, SAVE $
4 = LIT $
INC $
A1 + B = A1 $
IF NOT COV THEN JUMP $   FIVE PASSES

RMI | WHEN RMI
Set one clock after a memory operation starts, when its address and MIR may change; reset by a test.
MW1 $
WHEN RMI THEN A1 + 1 = A1, MAR1 $

RDC | WHEN RDC
Set two clocks after a read starts, when BEX can take its word; reset by a test.
MR1 $
WHEN RDC THEN BEX $

LC1 LC2 | SET LC1   or   IF [NOT] LC1
The two local condition bits, which a program sets for itself and a test resets.
SET LC1 $
IF LC1 THEN 1 = A1 $

GC1 GC2 | SET GC1,  RESET GC1,  IF [NOT] GC1
The two global condition bits, shared among several D Machines; they translate, and stop the simulator.
IF NOT GC1 THEN SET GC1 $

INT | SET INT   or   IF [NOT] INT
The interrupt that one D Machine gives to all; it translates, and stops the simulator.
IF INT THEN SKIP $

IRQ EXT SRQ URQ | IF [NOT] IRQ
Signals from devices and from outside; they translate, and stop the simulator.
IF IRQ THEN SKIP $`;

const EXTERNAL_OPERATIONS = `
MR1 MR2 | MR1   or   MR2
Starts a read of S memory, at BR1 or BR2 with MAR as the low byte; BEX takes the word once RDC is true.
A1 = MAR1 $
MR1 $
WHEN RDC THEN BEX $

MW1 MW2 | MW1   or   MW2
Writes MIR to S memory, at BR1 or BR2 with MAR as the low byte.
A1 = MAR1 $
B = MIR $
MW1 $

SET | SET LC1   or   SET LC2
Sets a condition bit, even if the same instruction tests it; the simulator lacks SET GC1, GC2 and INT.
A1 = $
IF MST THEN SET LC2 $

RESET | RESET GC1   or   RESET GC2
Clears a global condition bit, and stops the simulator; LC1 and LC2 are cleared by testing them.
RESET GC1 $

DR1 DR2 DW1 DW2 | DR1   or   DW1
Read from and write to the device that BR1 or BR2 and MAR name; they translate, and stop the simulator.
A1 = MAR1 $
DR1 $

DL1 DL2 DU1 DU2 | DL1   or   DU1
Lock and unlock the device that BR1 or BR2 and MAR name; they translate, and stop the simulator.
DL1 $
DU1 $

ASR ASE | ASR   or   ASE
Device operations that the manual lists and does not explain; they translate, and stop the simulator.
ASR $`;

const SUCCESSORS = `
STEP | STEP
Goes on to the next word, as any instruction does by default; alone, it lets a waiting result arrive.
A1 + B = A2 $
STEP $

SKIP | SKIP
Passes over the next word.
A1 = $
IF NOT MST THEN SKIP $
0 = A1 $

WAIT | WAIT
Does the same word again in the next clock.
MR1 $
IF RDC THEN BEX ELSE WAIT $

SAVE | SAVE
Steps, and puts this word's address in AMPCR, so that a JUMP comes back to the next word.
SAVE $
A1 - 1 = A1 $
IF NOT MST THEN JUMP $

JUMP | JUMP
Goes to the word after the address in AMPCR.
DONE - 1 = AMPCR $
JUMP $
DONE. STEP $

CALL | CALL
Goes to the word after the address in AMPCR, and puts this word's address there, so that a JUMP returns.
BUMP - 1 = AMPCR $
CALL $
SKIP $
BUMP. A1 + 1 = A1, JUMP $

RETN | RETN
Goes to the second word after the address in AMPCR: a return that skips the word after the CALL.
BUMP - 1 = AMPCR $
CALL $
0 = A1 $   PASSED OVER
SKIP $
BUMP. A1 + 1 = A1, RETN $

EXEC | EXEC
Does the word after the address in AMPCR and leaves MPCR here, so a STEP there comes back.
BUMP - 1 = AMPCR $
EXEC $
SKIP $
BUMP. A1 + 1 = A1 $`;

export const REFERENCE: Reference = {
  entries: [
    ...entriesOf("III, Basic Elements", BASIC_ELEMENTS),
    ...entriesOf("III, Literal Assignment", LITERALS),
    ...entriesOf("III, Condition", CONDITIONS),
    ...entriesOf("III, External Operations", EXTERNAL_OPERATIONS),
    ...LOGIC_ENTRIES,
    ...entriesOf("III, Successor", SUCCESSORS),
  ],
  vocabulary: [...KEY_WORDS],
  // The second STEP is for an example that ends with a SKIP.
  program: (example) => (example.endsWith("END $") ? example : `${example}\nSTEP $\nSTEP $\nEND $`),
};
