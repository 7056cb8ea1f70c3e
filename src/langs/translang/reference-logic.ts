/** `help WORD` for the parts of a logic operation: `X operator Y shift = destinations`. */
import type { WordEntry } from "../../core/language.ts";
import { entriesOf } from "../../core/reference-text.ts";

const GATES = [..."0O1TF"];
const GATINGS = GATES.flatMap((high) =>
  GATES.flatMap((centre) => GATES.map((low) => `B${high}${centre}${low}`)),
);

const INPUTS = `
A1 A2 A3 | A1 operator Y = ...   or   ... = A1
The three 32-bit working registers, which enter the adder on its X side.
A1 + B = A2, A3 $

B | X operator B = ...   or   ... = B
The 32-bit register on the adder's Y side, through which memory is read; B0TT and the like gate its bits.
A1 + B = B $

B0TT T F ${GATINGS.filter((word) => word !== "B0TT").join(" ")} | B, then 0, 1, T or F three times
Takes B's first bit, middle bits and last bit each as zeros, ones, true or false, and leaves B unchanged.
B0TT = A1 $   B WITHOUT ITS SIGN
B00T = A2 $   ITS LAST BIT

BMAR | X operator BMAR = ...
A Y input: the address of the last memory operation.
BMAR + 1 = MAR1 $

Z ZEXT | Z operator Y = ...   or   X operator Z = ...
ZEXT is the middle bytes from outside, and Z is those between CTR and LIT; they translate, and stop the simulator.
Z = A1 $`;

const OPERATORS = `
AND | X AND Y
Gives 1 in each bit where both inputs have 1.
A1 AND LIT = A2 $
15 = LIT $   THE LOW FOUR BITS

OR | X OR Y
Gives 1 in each bit where either input has 1.
A1 OR B100 = A1 $   SET THE SIGN

XOR | X XOR Y
Gives 1 in each bit where the inputs differ.
A1 XOR B = $
IF MST THEN SET LC1 $   THE SIGNS DIFFER

EQV | X EQV Y
Gives 1 in each bit where the inputs agree.
A1 EQV B = $
IF ABT THEN SET LC1 $   THEY ARE EQUAL

NAN | X NAN Y
Gives 0 in each bit where both inputs have 1, and 1 elsewhere.
A1 NAN B = A2 $

NOR | X NOR Y
Gives 1 in each bit where neither input has 1.
A1 NOR B = A2 $

NIM | X NIM Y
X and not Y, whichever input is written first.
A1 NIM B = A1 $   CLEAR THE BITS THAT B HAS

NRI | X NRI Y
Y and not X, whichever input is written first.
A1 NRI B = B $   CLEAR THE BITS THAT A1 HAS

IMP | X IMP Y
Y or not X, whichever input is written first.
A1 IMP B = $
IF ABT THEN SET LC1 $   B HAS EVERY BIT OF A1

RIM | X RIM Y
X or not Y, whichever input is written first.
A1 RIM B = $
IF ABT THEN SET LC1 $   A1 HAS EVERY BIT OF B

OAD | X OAD Y
Adds X to X OR Y.
A1 OAD 0 = A1 $   TWICE A1

AAD | X AAD Y
Adds X to X AND Y.
A1 AAD 1 = A1 $   ROUND UP TO AN EVEN NUMBER

NOT | NOT X,  X operator NOT Y,  IF NOT condition
Takes the ones complement of one adder input, or the opposite of a condition.
NOT A1 = A2 $
IF NOT ABT THEN SET LC1 $   A1 IS NOT ZERO

R | X operator Y R = ...
Shifts the result right by SAR places, and fills with zeros.
A1 R = A2 $
1 = SAR $   HALF OF A1

L | X operator Y L = ...
Shifts the result left by 32 less SAR places, and fills with zeros; COMP gives SAR the right amount.
A1 L = A2 $
COMP 1 = SAR $   TWICE A1

C | X operator Y C = ...
Rotates the result right by SAR places.
A1 C = A2 $
16 = SAR $   SWAP THE HALVES

IC | X operator Y IC = ...
Keeps carries from passing between bytes; it translates, and stops the simulator.
A1 + B IC = A2 $`;

const DESTINATIONS = `
MIR | ... = MIR
The 32-bit register that MW1 and MW2 write to memory, and that BMI copies to B.
A1 = MIR $
MW1 $

BEX | [... =] BEX
Loads B with the word last read from memory.
MR1 $
WHEN RDC THEN BEX $

BMI | [... =] BMI
Loads B from MIR, as MIR was before this operation.
B = MIR, BMI $   SWAP B AND MIR

BAD | ... = BAD
Loads B with the adder's output, before the shift.
A1 + B R = A2, BAD $

BBA | ... = BBA
Loads B with the shifted result ORed with the unshifted one.
A1 R = BBA $

BBE | ... = BBE
Loads B with the result ORed with the word last read from memory.
MR1 $
WHEN RDC THEN A1 = BBE $

BBI | ... = BBI
Loads B with the result ORed with MIR, as MIR was before this operation.
A1 = BBI $

BC4 BC8 | ... = BC4
Load B from the carries of each 4 or 8 bits of the adder; they translate, and stop the simulator.
A1 + B = BC4 $

MAR | ... = MAR
Loads the low byte of the memory address from the result's low byte.
A1 = MAR $
MR1 $

BR1 BR2 | ... = BR1
The base registers: each is a high byte for the memory address, and is loaded from the result's second byte.
A1 = BR1, BR2 $

MAR1 MAR2 | ... = MAR1
Loads a whole memory address: MAR from the result's low byte, and BR1 or BR2 from the next.
A1 = MAR1 $
MR1 $

LMAR | [... =] LMAR
Loads MAR from LIT; the same instruction cannot have CTR as a destination.
LMAR $
20 = LIT $
MR1 $

CTR | ... = CTR   or   CTR operator Y = ...
The 8-bit counter: it is loaded with the complement of the result's low byte, and enters the adder as the top byte.
A1 = CTR $   COV COMES AFTER A1 + 1 INCS

LCTR | [... =] LCTR
Loads CTR with the complement of LIT, and resets COV; the same instruction cannot have MAR, MAR1 or MAR2.
LCTR $
9 = LIT $   COV COMES AFTER TEN INCS

INC | [... =] INC
Adds 1 to CTR, and sets COV if it overflows; a test of COV in the very next instruction loses that overflow.
INC $
A1 + B = A1 $
IF COV THEN SET LC1 $

CSAR | [... =] CSAR
Replaces SAR by 32 less SAR, which turns an amount for R into the same amount for L.
A1 R = A1, CSAR $
A1 L = A1 $   CLEAR THE LOW SAR BITS`;

export const LOGIC_ENTRIES: readonly WordEntry[] = [
  ...entriesOf("III, Input Selects", INPUTS),
  ...entriesOf("III, Adder and Shift Operators", OPERATORS),
  ...entriesOf("III, Destination Operators", DESTINATIONS),
];
