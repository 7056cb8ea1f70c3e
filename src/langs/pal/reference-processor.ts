/** `help WORD` for the PDP-8/E's own instructions. A row is `WORDS | summary | example`. */

export const PROCESSOR_ROWS = `
AND | Clears each bit of AC that is clear in the word at the address. | TAD X; AND (77)
TAD | Adds the word at the address to AC; a carry complements the link. | CLA; TAD X; TAD Y
ISZ | Adds 1 to the word at the address, and skips if that makes it 0. | ISZ COUNT; JMP LOOP
DCA | Stores AC at the address, and clears AC. | TAD X; DCA Y
JMS | Calls a subroutine: stores the return address there, and goes on at the next word. | JMS SUB
JMP | Goes on at the address; through a subroutine's first word, it returns. | JMP I SUB

NOP OPR | Does nothing: it is the operate instruction with none of its bits set. | NOP
CLA | Clears AC; it combines with any other operate instruction. | CLA CLL
CLL | Clears the link. | CLL; TAD X
CMA | Complements AC. | TAD X; CMA
CML | Complements the link. | CLL CML
IAC | Adds 1 to AC, after any clearing and complementing and before any rotation. | CLA IAC
CIA | Negates AC: CMA and IAC together. | TAD X; CIA; TAD Y
STA | Sets AC to 7777, which is -1: CLA and CMA together. | STA; TAD X; DCA X
STL | Sets the link: CLL and CML together. | STL RAR
GLK | Puts the link in the last bit of a cleared AC: CLA and RAL together. | GLK; DCA X
RAL | Rotates AC and the link one place left. | TAD X; CLL RAL
RAR | Rotates AC and the link one place right. | TAD X; CLL RAR
RTL | Rotates AC and the link two places left. | TAD X; CLL RTL
RTR | Rotates AC and the link two places right. | TAD X; CLL RTR
BSW | Swaps the two six-bit halves of AC. | TAD X; BSW; AND (77)

SKP | Skips the next instruction. | SKP; HLT
SZA | Skips if AC is 0; with SMA or SNL, if any of them holds. | TAD X; SZA CLA; JMP LOOP
SMA | Skips if AC is negative; with SZA or SNL, if any of them holds. | TAD X; SMA CLA; JMP LOOP
SNL | Skips if the link is 1; with SZA or SMA, if any of them holds. | CLL; TAD X; SNL; JMP LOOP
SNA | Skips if AC is not 0; with SPA or SZL, if all of them hold. | TAD X; SNA; JMP ERROR
SPA | Skips if AC is 0 or positive; with SNA or SZL, if all of them hold. | TAD X; SPA; CIA
SZL | Skips if the link is 0; with SNA or SPA, if all of them hold. | CLL; TAD X; SZL; JMP ERROR
OSR | ORs the switch register into AC. | CLA OSR
LAS | Loads AC from the switch register: CLA and OSR together. | LAS; DCA X
HLT | Halts the processor until CONT is pressed. | TAD X; HLT

MQL | Loads MQ from AC, and clears AC. | TAD X; MQL
MQA | ORs MQ into AC. | TAD X; MQL; TAD Y; MQA
ACL | Loads AC from MQ: CLA and MQA together. | ACL; DCA X
SWP | Swaps AC and MQ. | TAD X; SWP
CAM | Clears AC and MQ. | CAM

SWAB | Puts the EAE in mode B, loads MQ from AC, and clears AC. | TAD X; SWAB
SWBA | Puts the EAE in mode A, as at power-on. | SWBA
MUY | Multiplies MQ by the next word (mode B: at its address), plus AC, into AC and MQ. | TAD X; MQL MUY; 12
DVI | Divides AC and MQ by the next word (mode B: at its address): quotient to MQ, rest to AC. | TAD X; MQL DVI; 12
NMI | Shifts AC and MQ left until the first two bits differ, and counts the places in SC. | NMI; CLA SCA
SHL | Shifts the link, AC and MQ left by the next word's count, and one more in mode A. | SHL; 2
ASR | Shifts AC and MQ right by the next word's count, and one more in mode A, keeping the sign. | ASR; 2
LSR | Shifts AC and MQ right by the next word's count, and one more in mode A, bringing in zeros. | LSR; 2
SCA | ORs the EAE's step counter into AC. | NMI; CLA SCA
SCL | In mode A, loads the step counter with the complement of the next word. | SCL; 37
ACS | In mode B, loads the step counter from AC, and clears AC. | SWAB; TAD X; ACS
DAD | In mode B, adds to AC and MQ the two words, low first, that the next word points at. | SWAB; DAD; X
DLD | In mode B, loads AC and MQ from the two words, low first, that the next word points at. | SWAB; DLD; X
DST | In mode B, stores MQ and AC in the two words that the next word points at. | SWAB; DST; X
DDZ | In mode B, clears AC, MQ and the two words that the next word points at. | SWAB; DDZ; X
DPSZ | In mode B, skips if AC and MQ are both 0. | SWAB; DPSZ; JMP LOOP
DPIC | In mode B, adds 1 to the 24 bits of AC and MQ. | SWAB; DPIC
DCM | In mode B, negates the 24 bits of AC and MQ. | SWAB; DCM
SAM | In mode B, puts MQ less AC in AC, and sets GT if MQ was at least AC, with signs. | TAD X; SWAB; TAD Y; SAM

IOT | The input-output instruction, to which a device number and three bits of operation are added. | IOT 31
ION | Turns interrupts on after the next instruction; one then acts as a JMS to location 0. | ION; JMP I 0
IOF | Turns interrupts off. | IOF
SKON | Skips if interrupts are on, and turns them off. | SKON; JMP ERROR
SRQ | Skips if any device is asking for an interrupt. | SRQ; JMP LOOP
GTF | Loads AC with the link, GT, the interrupt's state and the save field. | GTF; DCA X
RTF | Restores the link, GT and the fields from what GTF gave, and turns interrupts on. | TAD X; RTF; CLA; JMP I 0
SGT | Skips if the EAE's GT flag is set. | SAM; SGT; JMP LOOP
CAF | Clears AC, the link and every device's flags, and turns interrupts off, as the CLEAR key does. | CAF

CDF | Chooses the field of indirect operands: CDF 10 is field 1. | CDF 10; TAD I POINTR; CDF 0
CIF | Chooses the field that the next JMP or JMS goes to: CIF 10 is field 1. | CIF 10; JMP I POINTR
CDI | Is CDF and CIF together. | CDI 10; JMP I POINTR
RDF | ORs the data field into bits 6 to 8 of AC. | CLA; RDF; TAD (CDF)
RIF | ORs the instruction field into bits 6 to 8 of AC. | CLA; RIF; TAD (CDF)
RIB | ORs into AC the fields that the last interrupt saved. | CLA; RIB; DCA X
RMF | Restores the fields that the last interrupt saved, from the next JMP. | RMF; ION; JMP I 0
SUF | Enters user mode at the next JMP or JMS: there an IOT, HLT or OSR interrupts instead. | SUF; ION; JMP LOOP
CUF | Takes back a SUF that has not yet acted. | CUF
SINT | Skips if a user-mode program has caused an interrupt. | SINT; JMP ERROR
CINT | Clears the interrupt that a user-mode program caused. | SINT; JMP ERROR; CINT
`;

/** These mean something only to DEC's floating-point interpreter, which a program calls by JMS I 7. */
export const FLOATING_ROWS = `
FGET | For DEC's floating-point package: loads the three-word number at the address. | JMS I 7; FGET X; FEXT
FPUT | For DEC's floating-point package: stores its number at the address. | JMS I 7; FPUT X; FEXT
FADD | For DEC's floating-point package: adds the number at the address. | JMS I 7; FADD X; FEXT
FSUB | For DEC's floating-point package: subtracts the number at the address. | JMS I 7; FSUB X; FEXT
FMPY | For DEC's floating-point package: multiplies by the number at the address. | JMS I 7; FMPY X; FEXT
FDIV | For DEC's floating-point package: divides by the number at the address. | JMS I 7; FDIV X; FEXT
FNOR | For DEC's floating-point package: normalizes its number. | JMS I 7; FNOR; FEXT
SQUARE | For DEC's floating-point package: squares its number. | JMS I 7; SQUARE; FEXT
SQROOT | For DEC's floating-point package: takes the square root of its number. | JMS I 7; SQROOT; FEXT
FEXT | Leaves DEC's floating-point package, which station does not include, for the next word. | JMS I 7; FEXT
`;
