import { describe, expect, test } from "vitest";
import { USER_BASE } from "../../../src/cpu/indac/job.ts";
import { printoutLines } from "../../../src/langs/indac/listing.ts";
import { compileJob, lines, oneSnap } from "../../support/indac.ts";
import { compileText } from "../../support/station.ts";

/** The notes of the first statement of SNAP #2, or of the subroutine. */
function code(process, options = {}) {
  const { job } = compileJob(oneSnap(`${process}; 9 EXIT`, { job: ".STORAGE IV(1,4),V(1,4)", ...options }));
  const { notes, statements } = job.subroutines[0] ?? job.phases[0].snaps[0];
  return notes.slice(statements[0].offset, statements[1].offset).join(" ");
}

describe("vector code", () => {
  test.each([
    ["LET IP = IQ - IR * 2", "IL )IQ IL )IR IL )=2 MPY SUB IS )IP"],
    ["LET V(I) = IV(3)", "IL )IV+2 FLT FSI )I )V"],
    ["LET IV(I) = -V(I) ^ 2", "FLI )I )V IL )=2 FEXP FNEG FIX ISI )I )IV"],
    ["LET IP = IQ OR NOT IR AND IS", "IL )IQ IL )IR NOT IL )IS LAND OR IS )IP"],
    ["IF A GE B THEN GOTO 9", "FL )A FL )B FIF )THEN )THEN )ELSE GOTO )9"],
    ["GOTO (9,9),I", "CGO )I LABELS )9 )9"],
    ["FOR I = 1 TO IN STEP 2; NEXT I", "IL )=1 IS )I"],
    ["DO 9", "GOSB )9"],
  ])("%s", (statement, vectors) => expect(code(statement)).toBe(vectors));

  test("a subroutine reaches its arguments by number", () => {
    const after = ".SUBROUTINE S (IN,OUT); .PROCESS; LET OUT(I) = IN; RETURN S";
    expect(code("EXIT", { after })).toBe("ILE IN FLT FSEI )I OUT");
  });

  test("has the values of the equate printout, and displacements from where they stand", () => {
    const { job } = compileJob(oneSnap("LET IP = IP + IP", { job: ".STORAGE IP" }));
    const { words, origin } = job.phases[0].snaps[0];
    expect([words[0], words[4], words[5], words[7]]).toEqual([0o201, 0o425, 0o211, 0o37]);
    expect((origin + 1 + words[1]) & 0o7777).toBe(USER_BASE + 1);
  });

  test("the map has six names to a line, and the sizes are those of the segments", () => {
    const compiled = compileJob(
      oneSnap("EXIT", {
        job: ".STORAGE ICLOCK(1,3),R,IA,IB,IC,ID,IE",
        after: ".SUBROUTINE S; .PROCESS; RETURN S",
      }),
    );
    expect(printoutLines(compiled)).toEqual([
      "ICLO@ 1 R   @ 4 IA  @ 7 IB  @ 8 IC  @ 9 ID  @ 10",
      "IE  @ 11",
      "0020 0020",
      "0003 0003 1022",
    ]);
  });

  test("the listing has each statement above its code", async () => {
    const compilation = await compileText("pdp8", "job.ind", lines(oneSnap("let ia = 5")));
    expect(compilation.listing()).toContain("   6  let ia = 5\n      1027 0201  IL\n      1030 0005  )=5\n");
  });

  test("a SNAP must end below 6600, less a page for FILE and for each further console", async () => {
    const errors = async (process) => {
      const text = oneSnap(process, { job: ".STORAGE A(1,950)" });
      return (await compileText("pdp8", "job.ind", lines(text))).diagnostics.map(
        ({ explanation }) => explanation,
      );
    };
    expect(await errors("SEND (TTY) IA")).toEqual([]);
    expect(await errors("SEND (TTY2) IA")).toEqual([
      expect.stringMatching(/SNAP #2 ends at 65\d\d, past the limit of 6400/),
    ]);
  });
});

describe("spellings", () => {
  const words = (text) => compileJob(text).job?.phases[0].snaps[0].words;

  test.each([
    ["lower case, tabs and form feeds", "\f;\tlet\tix = 1; send (tty,#3) ix", "LET IX = 1; SEND (TTY,#3) IX"],
    [
      "a blank in a name",
      "LET PART 1 = 2.0; LET IOK = PART 1; GET (KEYS) I OK",
      "LET PART1 = 2.0; LET IOK = PART1; GET (KEYS) IOK",
    ],
    [
      "a word that could end a name",
      "LET ITO = 1; FOR IA = I TO 2; NEXT IA",
      "LET IB = 1; FOR IA = I TO 2; NEXT IA",
    ],
    ["a continued statement", "LET IA = 1 +; . A COMMENT; ^ 2", "LET IA = 1 + 2"],
    [
      "no blanks",
      "1 GO TO 1; GOTO1; EXIT THEN DO SNAP#2 PRIORITY 3.",
      "1 GOTO 1; GOTO 1; EXIT THEN DO SNAP #2 PRIORITY 3",
    ],
  ])("%s", (_, loose, strict) => {
    const options = { snap: '#3 .FORMAT ("A",O)' };
    expect(words(oneSnap(strict, options))).toBeDefined();
    expect(words(oneSnap(loose, options))).toEqual(words(oneSnap(strict, options)));
  });

  test.each([
    ['#3 .format ("abc",0)', '#3 .FORMAT ("ABC",O)'],
    ['#3 .FORMAT ("A","?)', '#3 .FORMAT ("A",?)'],
    ['#3 .FORMAT (O"A"; ^"B")', '#3 .FORMAT (O,"A","B")'],
    ['#3 .FORMAT; "A"XX"', '#3 .FORMAT; "A"XX'],
    [".STORAGE IA(1,2)/('1,2/. IB", ".STORAGE IA(1,2)/1,2/,IB"],
  ])("%s", (loose, strict) => {
    expect(words(oneSnap("EXIT", { snap: strict }))).toBeDefined();
    expect(words(oneSnap("EXIT", { snap: loose }))).toEqual(words(oneSnap("EXIT", { snap: strict })));
  });
});
