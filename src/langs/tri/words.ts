/** The two lists of reserved words in the manual's section "Identifier". */

const KEYWORDS: readonly string[] = `BIDIR BINARYFILE BLOCK BLOCKSUB BOM BYTE CHAR CONST DLY DO DOWNT0
  DOWNTO ELSE END EXPECT FL FLM FLOAT FOR G1 G2 G3 G4 G5 GOTO GROUP HIN HLIM IF INPUT INTEGER JF JP LLIM LON
  LOOP LPT MAIN MEAS MODE OFFSET ON OUTPUT PART PROGRAM RPT SUBROUTINE TABLE TABLEPTR TEXTFILE THEN TO VAR
  WHILE`.split(/\s+/);

/** The string and instrument routines are not among these, so a program may use their names for its own. */
const RESERVED_ROUTINES: readonly string[] = `CLOSE DATE DG DH DL DX FAIL FAILCLR FLAGFAIL FLAGTESTFAIL
  KDOFF KDON LOADBYTE LOADTABLE MC MD MDLY MJ ML MQ MR MV OPEN READ READLN RESULTTABLE SAVEBYTE SAVETABLE SG SH
  SL SX UDLY USETABLE WRITE WRITELN`.split(/\s+/);

export const RESERVED: ReadonlySet<string> = new Set([...KEYWORDS, ...RESERVED_ROUTINES]);

/** What begins a part of a program that no body can hold. */
export const PROGRAM_PARTS: ReadonlySet<string> = new Set(["BLOCK", "BLOCKSUB", "SUBROUTINE", "MAIN"]);

/** What belongs to a test step, and so only in a BLOCK or BLOCKSUB. */
export const DIGITAL_WORDS: ReadonlySet<string> = new Set(
  "DG DH DL DX SG SH SL SX FLAGFAIL JF JP FL FLM LOOP".split(" "),
);
