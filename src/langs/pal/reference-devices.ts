/** `help WORD` for the devices' IOT instructions. A row is `WORDS | summary | example`. */

export const DEVICE_ROWS = `
KSF | Skips if the keyboard's flag is up: a key has come. | KSF; JMP .-1; KRB
KRB | Loads AC with the key, whose eighth bit is set, and clears the keyboard's flag. | KSF; JMP .-1; KRB
KRS | ORs the key into AC, and leaves the keyboard's flag alone. | CLA; KRS
KCC | Clears AC and the keyboard's flag, and lets the Teletype's reader take a frame. | KCC
KCF | Clears the keyboard's flag. | KCF
KIE | Lets the keyboard and the teleprinter interrupt if AC's last bit is 1, and stops them if not. | CLA; KIE

TLS | Prints the character in AC, and clears the teleprinter's flag until it is done. | TLS; TSF; JMP .-1
TSF | Skips if the teleprinter's flag is up: it has finished a character. | TLS; TSF; JMP .-1
TCF | Clears the teleprinter's flag. | TCF
TPC | Prints the character in AC, and leaves the flag alone. | TCF; TPC
TFL SPF | Sets the teleprinter's flag, as if it had finished a character. | TFL; TSF; JMP .-1
TSK SPI | Skips if the keyboard or the teleprinter is asking for an interrupt. | TSK; JMP ERROR

RFC | Clears the tape reader's flag, and starts to read a frame. | RFC; RSF; JMP .-1
RSF | Skips if the tape reader has a frame ready; at the end of the tape it never does. | RFC; RSF; JMP .-1
RRB | ORs the tape reader's frame into AC, and clears its flag. | RSF; JMP .-1; CLA; RRB
RCC | Takes the tape reader's frame and starts on the next: RRB and RFC together. | RSF; JMP .-1; CLA; RCC
RPE | Lets the tape reader and punch interrupt. | RPE; ION
PCE | Stops the tape reader and punch from interrupting. | PCE
PLS | Punches the low eight bits of AC, and clears the punch's flag until it is done. | PLS; PSF; JMP .-1
PSF | Skips if the punch's flag is up: it has finished a frame. | PLS; PSF; JMP .-1
PCF | Clears the punch's flag. | PCF
PPC | Punches the low eight bits of AC, and leaves the flag alone. | PCF; PPC

PSTB | Sends the character in AC to the line printer. | PCLF PSTB; PSKF; JMP .-1
PSKF | Skips if the line printer is ready for a character. | PSKF; JMP .-1; PCLF PSTB
PCLF | Clears the line printer's flag. | PCLF PSTB
PSKE | Skips if the line printer has an error, which station's never has. | PSKE; SKP; JMP ERROR
PSIE | Lets the line printer interrupt. | PSIE; ION
PCIE | Stops the line printer from interrupting. | PCIE

CLSK | Skips if the 60 Hz clock has ticked, and clears its flag. | CLSK; JMP .-1
CLEI | Lets the 60 Hz clock interrupt. | CLEI; ION
CLDI | Stops the 60 Hz clock from interrupting. | CLDI

SPL | Skips if the power is failing, which station's never is. | SPL; SKP; JMP ERROR
SPO | Skips if the memory has the parity option, which station's lacks. | SPO; JMP LOOP
SMP SNP | With the parity option, which station lacks, skips if there has been no error. | SMP; JMP ERROR
CMP CNP | With the parity option, which station lacks, clears the error flag. | CMP
CEP | With the parity option, which station lacks, checks the next operand for even parity, as a test. | CEP; TAD X
EPI | With the parity option, which station lacks, lets an error interrupt. | EPI; ION
DPI | With the parity option, which station lacks, stops errors from interrupting. | DPI
`;

export const STORAGE_ROWS = `
DMAR | Reads the disk from the address in AC; 7750 holds minus the count, 7751 the core address less 1. | TAD X; DMAR
DMAW | Writes the disk from the address in AC; 7750 holds minus the count, 7751 the core address less 1. | TAD X; DMAW
DFSC | Skips if the DF32 or RF08 disk has finished its transfer. | DMAR; DFSC; JMP .-1
DFSE | Skips if the DF32 disk has no error; on the RF08, if it has one. | DFSE; JMP ERROR
DCMA | Clears the disk's address and its flags. | DCMA
DMAC | Loads AC with the disk's address. | DMAC; DCA X
DSAC | Skips if the disk has reached its address, and clears AC. | DSAC; JMP .-1
DEAL | Loads the DF32's high address from bits 1 to 5 of AC, and the core field from bits 6 to 8. | TAD (100); DEAL
DEAC | Loads AC with the DF32's high address, core field and error bits. | DEAC; DCA X
DCEA | Clears the DF32's high address and core field. | DCEA
DIML | Loads the RF08 disk's interrupt enables and core field from AC, and clears AC. | TAD (10); DIML
DIMA | Loads AC with the RF08 disk's status. | DIMA; DCA X
DCIM | Clears the RF08 disk's interrupt enables and core field. | DCIM
DISK | Skips if the RF08 disk has finished or has an error. | DISK; JMP .-1
DXAL | Loads the RF08 disk's high address from AC, and clears AC. | TAD X; DXAL
DXAC | Loads AC with the RF08 disk's high address. | DXAC; DCA X
DCXA | Clears the RF08 disk's high address. | DCXA
DMMT | Is the RF08 disk's maintenance instruction, which does nothing here. | DMMT

DTLA | Loads DECtape status A from AC, with the unit, motion and function, and clears AC. | TAD X; DTLA
DTXA | Complements the bits of DECtape status A that are set in AC, and clears AC. | TAD (200); DTXA
DTCA | Clears DECtape status A. | DTCA
DTRA | ORs DECtape status A into AC. | CLA; DTRA
DTSF | Skips if the DECtape has finished or has an error. | DTSF; JMP .-1
DTRB | ORs DECtape status B, with the error bits, into AC. | CLA; DTRB; SPA; JMP ERROR
DTLB | Loads the DECtape's core field from bits 6 to 8 of AC, and clears AC. | TAD (10); DTLB
`;
