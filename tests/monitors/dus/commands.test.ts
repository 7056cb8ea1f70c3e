import { describe, expect, test } from "vitest";
import { paperText } from "../../../src/session/running/paper.ts";
import { answer, atPrompt, END, promptOf } from "../../machines/hp3000/aid.ts";
import { boot } from "../../support/station.ts";

const listing = async (driver) => (await answer(driver, "LIST")).split("\n").map((line) => line.trim());

describe("entry mode", () => {
  test.each([
    [["END"], "> 20 "],
    [["35 END"], "> 45 "],
    [["35 END", "5 END"], "> 45 "],
    [["INC 3", "END"], "> 13 "],
    [["END", "SET 700"], "> 700 "],
    [["END", "END", "D20"], "> 30 "],
    [["NONSENSE", "", "40"], "> 10 "],
    [["> 10 END", "> 20 15 END", "> 20 inc 1", "end"], "> 21 "],
  ])("after %j the prompt is %j", async (lines, prompt) => {
    expect(promptOf(await atPrompt(...lines))).toBe(prompt);
  });

  test("warns when numbering runs into a statement", async () => {
    const driver = await atPrompt("30 END", "SET 20");
    expect(await answer(driver, "PAUSE")).toBe("WARNING - NEXT STATEMENT ALREADY EXISTS");
  });

  test.each([
    ["B:=%19", 5, "ARITHMETIC ERROR (OVERFLOW, DIVIDE BY 0, NUMBER TOO LARGE, ETC.)"],
    ["PRINTB", 0, "Illegal parameter, type or input"],
    ["10000 END", 0, "STATEMENT NUMBER OUT OF RANGE"],
    [`.${"X".repeat(80)}`, 80, "STATEMENT LONGER THAN 80 CHARACTERS"],
    ["GO", 0, "COMMAND NOT ALLOWED IN THIS MODE"],
    ["DELETE 70", 7, "REFERENCED STATEMENT NUMBER IS MISSING"],
    ["LIST 9/3", 7, "PARAMETER OUT OF RANGE"],
    ["LOAD NOWHERE", 5, "NO SUCH FILE"],
    ["SAVE 9LIVES", 5, "INVALID FILE NAME"],
    ["CREATE PI,1", 7, "FILE ALREADY EXISTS"],
    ["FUNCTION LIST", 9, "Invalid FUNCTION name or reserved keyword"],
  ])("%s is refused under its character", async (line, column, message) => {
    expect(await answer(await atPrompt(), line)).toBe(
      `${" ".repeat(5 + column)}^\nENTRY MODE ERROR\n${message}`,
    );
  });

  test("D, L and M are variables when := follows", async () => {
    expect(await listing(await atPrompt("d:=1", "L := 2", "m:=3", "D 20"))).toEqual([
      "10 LET D:=1",
      "30 LET M:=3",
    ]);
  });

  test("REN changes every kind of reference", async () => {
    const lines = [
      "FUNCTION ONE",
      "ENDF",
      "FOR I:=1 TO 2",
      "NEXT 30",
      "ONE",
      "DSJ 60*2,70;A",
      "RSIO AA,,30",
      "SECTION 10,20",
    ];
    const driver = await atPrompt(...lines, "REN4");
    expect((await listing(driver)).slice(3)).toEqual([
      "16 NEXT 12",
      "20 ONE",
      "24 DSJ 24*2,28;A",
      "28 RSIO AA,,12",
      "32 SECTION 10,8",
    ]);
    expect(promptOf(driver)).toBe("> 36 ");
    expect(await answer(driver, "REN 1250")).toContain("STATEMENT NUMBER OUT OF RANGE");
  });

  test("REN does not let a missing statement come to mean another", async () => {
    const driver = await atPrompt("1 GOTO 20", "2 END", "REN");
    expect(await answer(driver, "RUN")).toContain("REFERENCED STATEMENT NUMBER IS MISSING");
  });

  test("a call whose FUNCTION is deleted lists as undefined until it is restored", async () => {
    const driver = await atPrompt("FUNCTION ONE VALUE1", "ONE 5", "D10");
    expect(await listing(driver)).toEqual(["20 **Undefined FUNCTION call to Statement 10"]);
    expect(await answer(driver, "RUN")).toContain("Undefined FUNCTION call");
    await driver.type("10 FUNCTION TWO VALUE1");
    expect((await listing(driver))[1]).toBe("20 TWO 5");
  });

  test("such a call outlasts SAVE and LOAD", async () => {
    const driver = await atPrompt("FUNCTION ONE VALUE1", "ONE 5 .FIVE", "D10", "SAVE MINE", "EP", "Y");
    await driver.type("LOAD MINE", "Y");
    expect(await listing(driver)).toEqual(["20 **Undefined FUNCTION call to Statement 10"]);
    await driver.type("10 FUNCTION ONE VALUE1", "ONE 6");
    expect((await listing(driver)).slice(1)).toEqual(["20 ONE 5 .FIVE", "30 ONE 6"]);
  });

  test("a FUNCTION is known by the name and number that it has now", async () => {
    const driver = await atPrompt("FUNCTION ONE", "ENDF", "10 FUNCTION TWO", "REN 3", "TWO", "ONE");
    expect(await listing(driver)).toEqual(["3 FUNCTION TWO", "6 ENDF", "9 TWO"]);
  });

  test("EP and EXIT erase only after Y", async () => {
    const driver = await atPrompt("END", "EP", "N", "EXIT", "");
    expect(await listing(driver)).toEqual(["10 END"]);
    expect(await driver.type("EXIT", "y", "AID", "LIST")).toMatch(
      /Enter Program Name\n:AID\n.*\n> 10 LIST\n> 10 $/,
    );
  });
});

describe("MODIFY", () => {
  test.each([
    [
      ["             I+B", ""],
      ["10 LET A:=7+B", "20 END"],
    ],
    [
      ["         rZ:=88", ""],
      ["10 LET Z:=88", "20 END"],
    ],
    [
      ["     DDDD", "     IPRINT ", "            DDD", ""],
      ["10 PRINT A", "20 END"],
    ],
    [
      ["  R3", ""],
      ["20 END", "30 LET A:=7"],
    ],
    [
      [" R1", "J"],
      ["10 LET A:=7", "20 END", "110 LET A:=7"],
    ],
    [
      ["     RXXX", "A"],
      ["10 LET A:=7", "20 END"],
    ],
    [
      ["     RXXX", "", "     RLET", ""],
      ["10 LET A:=7", "20 END"],
    ],
  ])("%j", async (edits, wanted) => {
    expect(await listing(await atPrompt("A:=7", "END", "M10", ...edits))).toEqual(wanted);
  });

  test("goes through a range", async () => {
    const driver = await atPrompt(
      "A:=1",
      "A:=2",
      "A:=3",
      "MODIFY 10/20",
      "         RB",
      "",
      "         RC",
      "",
    );
    expect(await listing(driver)).toEqual(["10 LET B:=1", "20 LET C:=2", "30 LET A:=3"]);
  });
});

describe("LIST", () => {
  const paused = () =>
    atPrompt("DB EE,10,26", 'DB &FF,72,"abc"', "&FF(1):=13,Q:=-2", "BUMP", "PAUSE", "BSIO GG", "RUN");

  test.each([
    ["L 40/50", "  40 BUMP\n  50 PAUSE"],
    ["LIST!10", "  10 DB EE,!A,!1A"],
    ["LIST V,Q", "Q = -2"],
    ["LIST%V,Q", "Q = %177776"],
    ["LIST C", "PASSCOUNT = 1"],
    ["list ! r,true", "TRUE = !FFFF"],
    ["LIST B", "STATEMENT NAME SIZE\n       10 EE   10\n       20 &FF  72\n       60 GG   *SIO*"],
    ["LIST B,EE", "EE(0) = 26 26 26 26 26 26 26 26\nEE(8) = 26 26"],
    ["LIST !B,EE,2/3", "EE(2) = !1A !1A"],
  ])("%s", async (command, output) => {
    expect(await answer(await paused(), command)).toBe(output);
  });

  test("all the variables, the reserved variables and a string buffer", async () => {
    const driver = await paused();
    expect(await answer(driver, "LIST V")).toMatch(/^A = 0 B = 0 .*Q = -2 .*Z = 0$/s);
    expect(await answer(driver, "LIST R")).toMatch(/^MAXMEMORY = 32682 .*FILELEN = 0$/s);
    expect(await answer(driver, "LIST B,&FF")).toMatch(/^0 {9}10 .*60 {7}69\n\+ {9}\+.*\na\^cabc.{64}\nbc$/);
  });

  test("on the printer, PAGE and SPACE move the paper", async () => {
    const driver = await atPrompt(".A", "PAGE", ".B", "SPACE 2", ".C", "L PRINTER");
    expect(paperText(driver.runner.state.consoles[1])).toBe("  10 .A\n\f  30 .B\n\n\n  50 .C\n");
    expect((await listing(driver))[3]).toBe("40 SPACE 2");
  });

  test("Control Y ends it", async () => {
    const driver = await atPrompt(Array(200).fill("END").join("\n"));
    const output = await driver.do("type LIST", "wait 20ms", "keys ^Y", "wait 1s");
    expect(output).toMatch(/^LIST\n( +\d+ END\n){5,20}> 2010 $/);
  });

  test("LC lists the commands of the mode", async () => {
    const names = async (driver) => (await answer(driver, "LC")).match(/^\w+/gm);
    const [entry, pause] = [await names(await atPrompt()), await names(await paused())];
    expect(entry.join(" ")).toBe("CREATE DELETE EP EXIT INC LC LF LIST LOAD MODIFY PURGE REN RUN SAVE SET");
    expect(new Set([...entry, ...pause]).size).toBe(28);
  });
});

describe("pause mode", () => {
  const NOISY = ["PAUSE", 'PRINT "a"', 'PPRINT "b"', 'EPRINT "c"', 'PRINTEX "d"', "EPAUSE"];

  /** What is printed after the commands, with `>` for each pause. */
  async function rest(statements, commands) {
    const driver = await atPrompt(...statements, "RUN", ...commands);
    let output = "";
    while (promptOf(driver) === "> ") output += await driver.type("GO");
    return output.slice(0, output.indexOf(END)).replace(/GO|\s/g, "");
  }

  test.each([
    [[], "ab>c>d>"],
    [["SNPR"], ">c>d>"],
    [["SNPS"], "abc>d>"],
    [["SEPR"], "ab>>"],
    [["SEPS"], "ab>cd"],
    [["SNPR", "SNPS", "SEPR", "SEPS"], ""],
    [["SNPR", "SNPS", "SEPR", "SEPS", "RST"], "ab>c>d>"],
    [["SNPR", "SNPS", "SEPR", "SEPS", "ENPR", "ENPS", "EEPR", "EEPS"], "ab>c>d>"],
    [["SNPR", "SEPS", "RUN"], "ab>c>d>"],
  ])("%j", async (commands, output) => {
    expect(await rest(NOISY, commands)).toBe(output);
  });

  test("SUPPRESS with no override to end hides errors until ENABLE", async () => {
    const program = [
      "PAUSE",
      "SUPPRESS",
      'EPRINT "a"',
      "EPAUSE",
      "ENABLE",
      'EPRINT * "b"',
      "SUPPRESS",
      'PRINTEX "c"',
    ];
    expect(await rest(program, [])).toBe("b");
  });

  test("ENABLE overrides SEPR and SEPS until SUPPRESS", async () => {
    expect(await rest(["PAUSE", "ENABLE", 'EPRINT "a"', "SUPPRESS", 'EPRINT "b"'], ["SEPR", "SEPS"])).toBe(
      "a>",
    );
  });

  test.each([
    [[], "!FFFF!FFFF!FFFF0"],
    [["TEST 2/4,17,48"], "!7000!8000!1-1"],
    [["TEST 1", "TEST + 3/4", "TEST -4", "RUN"], "!A000!0!0-1"],
    [["TEST 1", "TEST ALL"], "!FFFF!FFFF!FFFF-1"],
    [["TEST 1", "TEST"], "!FFFF!FFFF!FFFF0"],
    [["TEST 1,49"], "!FFFF!FFFF!FFFF0"],
  ])("%j sets the section masks", async (commands, output) => {
    expect(await rest(["PAUSE", "PRINT !SECTIONS1;!SECTIONS2;!SECTIONS3;NEWTEST"], commands)).toBe(output);
  });

  test("LOOP outlasts RUN, and LOOPOFF ends it", async () => {
    const driver = await atPrompt("PAUSE", "LOOPTO 10", "RUN", "LOOP", "RUN", "GO");
    expect(promptOf(driver)).toBe("> ");
    expect(await driver.type("LOOPOFF", "GO")).toContain(END);
  });

  test("RUN and GO pass three parameters", async () => {
    const driver = await atPrompt(
      "PAUSE",
      "PRINT RUNPARAM1;RUNPARAM2;RUNPARAM3;GOPARAM1;GOPARAM2;GOPARAM3",
      "RUN -1,,%10,5",
    );
    expect(await answer(driver, "GO,!B")).toMatch(/^-1080110\n/);
  });

  test("the program cannot be changed", async () => {
    const driver = await atPrompt("PAUSE", "RUN");
    for (const line of ["20 END", "EP", "REN", "SAVE MINE", "D10"])
      expect(await answer(driver, line)).toContain("NOT ALLOWED");
    expect(await answer(driver, "GOO")).toContain("Illegal parameter");
    expect(await driver.type("EXIT")).toBe(`EXIT\n${END}> 20 `);
  });

  test("a break in INPUT asks again after GO", async () => {
    const driver = await atPrompt("INPUT A,B", "PRINT A;B", "RUN", "1");
    expect(await driver.do("keys 9", "keys ^Y")).toBe("9\nBreak in Statement 10\n> ");
    expect(await driver.type("GO", "2")).toMatch(/^GO\n\?\? 2\n12\n/);
  });
});

describe("files", () => {
  test("a saved program is listed, loaded, run from DUS and purged", async () => {
    const driver = await atPrompt("125 PRINT RUNPARAM1", "save mine, 1.02", "CREATE MYDATA,3");
    expect(await answer(driver, "LF")).toMatch(/MINE +AID +128 {2}01.02\nMYDATA +DATA +384 {2}00.00/);
    expect(await driver.type("EP", "Y", "LOAD MINE", "Y")).toMatch(/Program Loaded\n.*Number is\n> 135 $/);
    expect(await driver.type("EXIT", "Y", "mine 6")).toContain(`:mine 6\n6\n${END}`);
    await driver.type("PURGE MINE");
    expect(await answer(driver, "LF")).not.toContain("MINE");
  });

  test("SAVE does not replace a data file", async () => {
    expect(await answer(await atPrompt("CREATE MINE,1"), "SAVE MINE")).toContain("WRONG TYPE OF FILE");
  });

  test("LOAD of a text with errors reports them and keeps the resident program", async () => {
    const driver = await atPrompt("END");
    driver.put("MINE", "10 PAUSE\n20 GOTO\n");
    expect(await driver.type("LOAD MINE", "Y")).toContain("20 GOTO\n       ^\nENTRY MODE ERROR");
    expect(await listing(driver)).toEqual(["10 END"]);
  });

  test("DUS says what to do about a name it does not have", async () => {
    expect(await (await boot("hp3000")).type("NOWHERE")).toMatch(
      /NO SUCH FILE.*LF.*\nEnter Program Name\n:$/,
    );
  });
});
