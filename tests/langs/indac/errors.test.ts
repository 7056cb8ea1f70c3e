import { describe, expect, test } from "vitest";
import { printoutLines } from "../../../src/langs/indac/listing.ts";
import { compileJob, oneSnap } from "../../support/indac.ts";

const codes = (text) => compileJob(text).diagnostics.map(({ code }) => code);

const SNAP = "#2 .SNAP; .PROCESS; EXIT";
const ACTION = ".ACTION; DO SNAP #2 PRIORITY 1";
const inProcess = (text) =>
  oneSnap(text, { job: ".STORAGE IARRAY(1,4),RARRAY(1,2)", snap: '#3 .FORMAT ("A"); #4 .HEADER; TEXT' });
const inSnap = (snap) => oneSnap("EXIT", { snap });
const inJob = (job, process = "EXIT") => oneSnap(process, { job });
const equipment = (text, process = "EXIT") => inJob(`.EQUIPMENT; ${text}`, process);
const activity = (text) => `.STORAGE IT(1,2); #1 .PHASE; ${text}; ${ACTION}; ${SNAP}; .END`;
const action = (text) => `#1 .PHASE; ${ACTION}; ${text}; ${SNAP}; .END`;
const subroutine = (body, head = "S (ID,D)") =>
  oneSnap("EXIT", { job: ".STORAGE ISYS", after: `.SUBROUTINE ${head}; .PROCESS; ${body}` });
const secondPhase = (text) =>
  `#1 .PHASE; #9 DO SNAP #2 DELAY 1 SEC PRIORITY 1; ${ACTION}; ${SNAP}; #5 .PHASE; .ACTION; ${text}; #6 .SNAP; .END`;

const CASES = {
  1: [inSnap('#X .FORMAT ("A")'), inProcess("SEND (TTY,3)")],
  2: [inProcess("1000 EXIT"), inProcess("GOTO THERE"), inProcess("1X EXIT")],
  3: [inProcess("LET"), inProcess("GET (KEYS)"), inProcess("GOTO")],
  4: [inProcess("PRINT A"), inSnap(".DIMENSION A")],
  5: [inProcess("1 IF IA GT 1 THEN GOTO 1"), inProcess("1 IF IA EQ 1 GOTO 1")],
  6: [inProcess("LET 5 = 1"), inProcess("LET IARRAY = 1")],
  8: [inProcess("1 IF IA EQ 1.0 THEN GOTO 1")],
  9: [inProcess("IF IA EQ 1 THEN EXIT")],
  10: ["5", "1.5", "R", "I+1", "-1"].map((subscript) => inProcess(`LET IA = IARRAY(${subscript})`)),
  11: [inProcess("LET IA 5")],
  12: [inProcess("LET IA = 1 +"), inProcess("LET IA =")],
  13: [inProcess("LET A = --B")],
  14: ["1.2.3", "12AB", "5000", "1E100"].map((number) => inProcess(`LET A = ${number}`)),
  15: [inProcess("LET A = 1.2 ^ 5.3"), inProcess("LET A = B ^ (1 + IN)")],
  16: ["R + IR", "5 + R", "5 + 10.2", "12 E5 + IR", "SQRT(4)"].map((text) => inProcess(`LET A = ${text}`)),
  20: [inProcess("LET A = B $ C"), inProcess("LET A = B ** 2"), inProcess("LET IA = B AND C")],
  21: [inProcess("LET IA = IB AND IC & ID")],
  22: [inProcess("LET A = B + ()")],
  23: [inProcess("LET A = ((B + C)")],
  24: [action("5 DO SNAP #2 PRIORITY 1")],
  25: [inProcess("LET A = IA AND 1")],
  26: [inProcess("LET IA = IB + 1 AND IC"), inProcess("LET IA = NOT (IB * 2)")],
  28: [inProcess("1 GOTO (1,X),I")],
  29: [inProcess("1 GOTO (1 1),I"), inProcess("1 GOTO (1,1) I")],
  30: [inProcess("1 GOTO (1,1,I"), inProcess("1 GOTO (1,1")],
  31: [inProcess("1 GOTO (1),A"), inProcess("1 GOTO (1),2")],
  32: [
    action("DO SNAP #2"),
    action("DO SNAP #2 EVERY 1 SEC PRIORITY 1"),
    activity("#9 DO SNAP #2 EVERY 1 SEC"),
  ],
  33: [inJob(".STORAGE IA(1,N)"), inJob(".STORAGE IA(1,2.5)"), inProcess("SEND (TTY) IARRAY(1)*IN")],
  34: [inProcess("EXIT NOW")],
  35: ["24:00", "1:60", "5"].map((time) => activity(`#9 DO SNAP #2 AT ${time} PRIORITY 1`)),
  36: [activity("#9 DO SNAP #2 EACH 1 SEC PRIORITY 1")],
  37: ["1.5 SEC", "X SEC", "5 DAYS"].map((time) => activity(`#9 DO SNAP #2 EVERY ${time} PRIORITY 1`)),
  38: ["0", "12", "IP", "1.5"].map((level) => action(`DO SNAP #2 PRIORITY ${level}`)),
  39: [inJob(".STORAGE IA,IA"), oneSnap("EXIT", { job: ".STORAGE A", snap: ".STORAGE A" })],
  40: [inProcess("1 EXIT; 1 EXIT"), inSnap('#3 .FORMAT ("A"); #3 .FORMAT ("B")')],
  41: [inJob(".STORAGE 1A"), inProcess("SEND (TTY) 5")],
  42: [inProcess("DO *")],
  43: [inSnap("#3 .FORMAT; XX YY"), inSnap("#3 .FORMAT")],
  44: [activity(".STORAGE IA")],
  45: ["(Q)", "(F7)", '($,"A")', "(2(2(O)))", '("A)', "(F2.1)"].map((text) => inSnap(`#3 .FORMAT ${text}`)),
  46: [inSnap(".FORMAT (O)"), activity("DO SNAP #2 EVERY 1 SEC PRIORITY 1")],
  48: [oneSnap("EXIT", { after: ".SUBROUTINE 1S; .PROCESS" })],
  49: [inProcess("SEND (LPT) IA"), equipment("^*PUMP; ^CHAN (1) IA")],
  50: [inSnap(".ACTION")],
  51: [inProcess("EXIT; .STORAGE IB")],
  52: [inProcess("TIMER (BEGIN,#9)")],
  53: [inProcess("TIMER (#9)")],
  54: [inProcess("TIMER (START #9)")],
  55: [inProcess("TIMER (START,#9)")],
  56: [inProcess("TIMER (START,#3)"), action("TIMER (START,#2)")],
  57: [inProcess("TIMER (START,#9"), inProcess("SEND (TTY,#3")],
  59: [action("DO SNAP #2 PRIORITY INTERRUPT"), action("DO SNAP #2 PRIORITY INTERUPT")],
  60: [action(".ACTION")],
  61: [inProcess("DO SNAP #2 PRIORITY INTERRUPT")],
  62: [inProcess("DO PHASE #1 PRIORITY 1"), action("DO PHASE #1 PRIORITY 1")],
  63: [activity("DO SNAP #2 PRIORITY 1"), inSnap("DO SNAP #2 PRIORITY 1")],
  65: [action("#9 DO SNAP #2 EVERY 1 SEC PRIORITY 1; TIMER (START,#9)")],
  66: [activity("#9 DO SNAP #2 EVERY"), activity("#9 DO SNAP #2")],
  67: [`#7 .PHASE; #8 DO PHASE #1 DELAY 1 SEC PRIORITY 1; .ACTION; TIMER (START,#8); ${oneSnap("EXIT")}`],
  68: [`${SNAP}; .END`, oneSnap("EXIT", { after: ".SUBROUTINE S; #3 .SNAP" })],
  69: [inJob(".INTERRUPT (UDCP); .INTERRUPT (UDCP)")],
  70: [inSnap(".INTERRUPT (UDCP)")],
  71: ["#1 .PHASE; #8 DO PHASE #1 DELAY 1 SEC PRIORITY 1; .ACTION; TIMER (START,#8); .SUBROUTINE S; .END"],
  76: [inProcess("#9 LET A = B"), action("LET A = B"), inSnap("LET A = B"), subroutine("GET (KEYS) IA")],
  78: [inProcess("SEND (1TTY)")],
  80: [subroutine("RETURN S; .SUBROUTINE S"), subroutine("EXIT", "SQRT")],
  82: [oneSnap("EXIT", { after: "#2 .SNAP" })],
  84: [inProcess("TIMER START,#9")],
  85: [action(".PROCESS")],
  86: [subroutine("LET IA = IB; ".repeat(32))],
  87: [inProcess("GOTO 100")],
  88: [inSnap("#3 .FORMAT; XXXXXXXX.XXXXXXXX"), inSnap("#3 .FORMAT (F20.2)")],
  90: [inSnap("#3 .HEADER TITLE")],
  91: [inSnap("#3 .FORMAT; XX.X.X"), inSnap("#3 .FORMAT; .SXX"), inSnap("#3 .FORMAT (F7.3.1)")],
  93: [inProcess("LET IA = '18"), inProcess("LET IA = '12345")],
  94: [`#1 .PHASE; .ACTION; ${SNAP}; .END`],
  95: ["(0,5)", "(1,1)", "(5)"].map((size) => inJob(`.STORAGE IA${size}`)),
  97: [inSnap("#3 .FORMAT; 3(XX "), inSnap("#3 .FORMAT (3(O,X)")],
  AA: [inJob(".STORAGE IA; .EQUIPMENT")],
  A2: [inProcess("FOR I 1 TO 2; NEXT I")],
  A3: [inProcess("FOR I = 1 TO 2.5; NEXT I")],
  A4: [inProcess("FOR I = 1 TO 2; FOR I = 1 TO 2; NEXT I; NEXT I")],
  A5: [action("DO 100")],
  A6: [inProcess("EXIT THEN DO PHASE #2 PRIORITY 1")],
  A8: [inProcess("FOR I = 1 TO X; NEXT I"), inProcess("FOR X = 1 TO 2; NEXT X")],
  A1: [inProcess("FOR IARRAY(I) = 1 TO 2; NEXT IARRAY(I)"), inProcess("FOR 5 = 1 TO 2")],
  A9: [secondPhase("TIMER (START,#9)")],
  C1: [activity("#9 DO PHASE #1 EVERY 1 SEC PRIORITY 1")],
  C4: [action("EXIT")],
  C5: [activity("#9 DO SNAP #2 EVERY IN SEC PRIORITY 1")],
  C6: [activity("#9 DO SNAP #2 EVERY 5 PRIORITY 1")],
  C7: [activity("#9 DO SNAP #2 EVERY IT(?) SEC PRIORITY 1")],
  C8: [activity("#9 DO SNAP #2 EVERY IT(I) SEC PRIORITY 1")],
  D1: [subroutine("LET ID = ISYS")],
  D2: [subroutine("LET D(1) = 0.0")],
  D4: [inProcess(`LET A = ${"(".repeat(201)}B${")".repeat(201)}`)],
  D5: [inProcess(`LET A = ${"SIN(".repeat(201)}B${")".repeat(201)}`)],
  D6: [inProcess("LET A = (B + C))")],
  D7: [equipment("^*DAC; ^CHAN (1,2) IA; .STORAGE IA(1,2)")],
  D9: [inProcess("1 GOTO (1),IARRAY(I)")],
  E1: [equipment("^*DAC; ^PORT (1) IA"), equipment("^CHAN (1) IA"), equipment("^*DAC; ^CHAN (256) IA")],
  E2: [equipment("^*DAC; ^CHAN (2,2) IA")],
  E3: [equipment("^*DAC; ^CHAN (1) IA; ^CHAN (2) IA")],
  E4: [equipment("^*ADC; ^#9 X1; ^#9 X2")],
  E5: [equipment("^*ADC; ^#9 X3"), equipment("^*FILE; ^#9 4"), equipment("^*AF04; ^#9 DC,AC")],
  E6: [equipment("^*ADC; ^#9 X1 CALL S")],
  E7: [equipment("^*ADC; ^#9 X1 DO 5S")],
  E8: [inProcess("5 . A COMMENT")],
  E9: [subroutine("EXIT", "S (A,A)"), subroutine("EXIT", "S (ISYS)")],
  G0: [inProcess("SEND (DAC) IA"), equipment("^*UDCE; ^CHAN (1) IA", "SEND (DAC) IA")],
  G1: [inProcess("SEND TTY")],
  G2: [inProcess("SEND (KEYS) IA"), inProcess("GET (PTP) IA")],
  G3: [inProcess("SEND (TTY,#1)")],
  G4: [inProcess("SEND (TTY,#99)")],
  G5: [equipment("^*FILE; ^#9 1", "SEND (TTY,#9)")],
  G6: [equipment("^*ADC; ^CHAN (1) A; ^#9 DO S", "GET (ADC,#9) A")],
  G7: [inProcess("SEND (FILE,#3) IA"), inProcess("GET (TTY,#3) IA")],
  G8: [inProcess("SEND (TTY,#4) IA")],
  H1: [subroutine("LET A = D(ID)"), subroutine("DO S (ID,A)")],
  H2: [inProcess("LET IA(1) = 0")],
  H3: [inProcess("FOR I = 1 UNTIL 2; NEXT I"), inProcess("FOR I = 1 TO 2 BY 1; NEXT I")],
  H4: [
    inProcess("FOR I = 1 TO IARRAY(I); NEXT I"),
    subroutine(".SUBROUTINE T; .STORAGE IB(1,2); .PROCESS; DO S (IB(I),A)"),
  ],
  H5: [inProcess("NEXT I"), inProcess("FOR I = 1 TO 2; FOR IJ = 1 TO 2; NEXT I; NEXT IJ")],
  H6: [inProcess("FOR IARRAY(1) = 1 TO 2; NEXT IARRAY(2)")],
  H7: [subroutine("FOR I = 1 TO ID; NEXT I")],
  H8: [subroutine("RETURN T")],
  H9: [action("DO SNAP #7 PRIORITY 1"), secondPhase("DO SNAP #2 PRIORITY 1")],
  J1: [inProcess("EXIT THEN DO 100")],
  J2: [subroutine("RETURN 5")],
  J3: [inProcess("DO NOWHERE (A)")],
  J4: [inProcess("EXIT THEN DO PHASE #7 PRIORITY 1")],
  J5: [inProcess("FOR I = 1 TO 2")],
  J6: [inProcess("DO SQRT (A)"), subroutine("LET A = S(B)")],
  J8: [".STORAGE A; .END"],
  J9: [inProcess("1 GOTO 1 NOW"), inProcess("LET A = B C"), subroutine("DO S (I,A,B)")],
  K2: [inProcess("SEND (TTY #3)"), inProcess("SEND (TTY) IA IB")],
  K3: [subroutine("SEND (TTY) ID")],
  K4: [inJob(".STORAGE IA/X/")],
  K5: [inJob(".STORAGE IA/1.5/")],
  K6: [inJob(".STORAGE IA(1,2)/1,2,3/"), inJob(".STORAGE IA(1,2)/3(1)/")],
  K7: [inJob(".STORAGE A/1/")],
  K8: [inJob(".STORAGE A(1,2)/2.0(1.0)/")],
  K9: [inJob(".STORAGE IA(1,2)/1,2")],
  NO: [`#1 .PHASE; ${ACTION}; ${SNAP}`],
};

describe("appendix D", () => {
  test.each(Object.entries(CASES))("error %s, and no other", (code, sources) => {
    for (const source of sources) expect(codes(source), source).toEqual([code]);
  });

  test("errors are printed among the storage map, each by its tag and a count of statements", () => {
    const source = oneSnap("LET A = 1.0; . NO STATEMENT; LET B(2) = A; GOTO 7", {
      job: ".EQUIPMENT; ^*ADC; ^#9 DO 5; .STORAGE LEVEL(1,3),IN",
    });
    expect(printoutLines(compileJob(source)).slice(0, 4)).toEqual([
      "E7 STRT+3",
      "LEVE@ 1 IN  @ 10",
      "H2 #2+3",
      "87 #2+4",
    ]);
    expect(compileJob(source).job).toBeUndefined();
  });

  test("a diagnostic points into a continuation line, and names a stray character", () => {
    const [storage, format] = compileJob(inJob('.STORAGE IA,; ^  IB,§; #9 .FORMAT ("20°")')).diagnostics;
    expect(storage).toMatchObject({ line: 2, column: 7, explanation: expect.stringContaining("U+00A7") });
    expect(format).toMatchObject({ line: 3, column: 16, explanation: expect.stringContaining("U+00B0") });
  });

  test("a stray character inside a word is named, not the word", () => {
    const [{ column, explanation }] = compileJob(inProcess("LET CAFÉ = 1.0")).diagnostics;
    expect([column, explanation]).toEqual([8, "a Teletype has no 'É' (U+00C9)"]);
    expect(compileJob(inProcess("EXIT NOWÉ")).diagnostics[0].explanation).toContain("U+00C9");
  });

  test("one bad declaration leaves the rest of its statement declared", () => {
    expect(codes(inJob(".STORAGE IA(0,2),IB(1,2)", "LET IA(1) = IB(2)"))).toEqual(["95"]);
  });

  test("a unit that passes the end of core, and a flood of errors, abort the compilation", () => {
    expect(codes(inProcess(`LET IA = 1${" + 1".repeat(3000)}`))).toEqual(["D4", "AB"]);
    expect(codes(inProcess("WHAT; ".repeat(5000))).slice(199)).toEqual(["4", "AB"]);
  });
});
