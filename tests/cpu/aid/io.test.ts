import { describe, expect, test } from "vitest";
import { SECOND } from "../../../src/core/clock.ts";
import { abortOf, answer, atPrompt, numbered, printed, run } from "../../machines/hp3000/aid.ts";

/** The statements begin at 10, on the loopback device, with 1 to 8 in the bytes of OO and zeros in II. */
const onLoopback = (statements) =>
  `1 CHANNEL:=7 | 2 DB OO,4 | 3 ASSIGN OO(0),!102,!304,!506,!708 | 4 DB II,7,0 | ${statements}`;
const SHOW = "PRINT !II(0);!II(1);!II(2);!II(3)";

describe("transfers", () => {
  test.each([
    ["WR 0,OO(0),8 | RR 0,II(0),8", "!102!304!506!708"],
    ["WR 0,OO(0),3,,R | RR 0,II(1),3,,R", "!0!2!304!0"],
    ["WR 0,OO(3),2,DC=1 | WR 0,OO(0),2 | RR 0,II(2),1,DC=1 | RR 0,II(0),3", "!801!200!700!0"],
    ["WR 0,OO(0),3 | RR 0,II(0),4,DC=1 | RR 0,II(2),2,,,60 | IDENT II(2) | IDENT II(3)", "!102!300!FFFF!FF"],
    ["WB 0,OO(0),8,3 | RR 0,II(0),8", "!102!300!0!0"],
    ["WR 0,OO(0),7 | RB 0,II(0),7,2,,,60 | JUMP 30 | IN H,,9 | .DONE", "!102!304!506!700"],
    ["WDMAR OO(1),2 | WDMAB OO(0),1,,R | RDMAR II(0),2 | RDMAB II(3),1", "!304!0!0!200"],
    ["ADDRESSOFF | WR 0,OO(1),30 | ADDRESSON | RR 0,II(0),4", "!303!303!0!0"],
    ["WR 0,OO(0),2 | CLEAR | WR 0,OO(1),2 | RR 0,II(0),2", "!304!0!0!0"],
    ["WR 0,OO(0),2 | CHP !3F,!14 | WR 0,OO(1),2 | RR 0,II(0),2", "!304!0!0!0"],
    [
      "IDENT II(0) | WREG 2,!F0 | RMW 2,0,S | RMW 2,11,C | RREG 2,II(1) | IN H | RREG 2,II(2) | DSJ 20;II(3)",
      "!FF!80E0!FFFF!FF",
    ],
  ])("%s", async (instructions, words) => {
    expect(await printed(onLoopback(`BSIO PP | ${instructions} | RSIO | ${SHOW}`))).toBe(words);
  });

  test("words 2, 4 and 5 are updated, unless UPDATEOFF came before", async () => {
    const words = "LOCATE 30,A | B:=A+2,C:=A+3 | PRINT PP(A);1;PP(B) AND !4C00;1;PP(C)";
    const program = (mode) => onLoopback(`${mode} | BSIO PP | WB 0,OO(0),8,3 | RSIO | ${words}`);
    expect(await printed(program("UPDATEON"))).toBe("5 16384 1");
    expect(await printed(program("UPDATEOFF"))).toBe("8 1024 0");
  });

  test.each([
    ["7", "WR 0,OO(1),2", "WR 0,OO(0),2 | RR 0,OO(1),2", "!300"],
    ["5", "CLEAR | WB 8,OO(1),2", "WR 8,OO(0),2 | RR 8,OO(0),4", "!208"],
  ])("on channel %s, what %s left over does not spoil the next run", async (channel, first, second, word) => {
    const program = (instructions) =>
      numbered(`CHANNEL:=${channel} | DB OO,2 | ASSIGN OO(0),!300,!102 | BSIO PP | ${instructions} | RSIO
        PRINT !OO(1)`).trim();
    const driver = await atPrompt(program(first), "RUN", "EP", "Y", program(second));
    expect(await answer(driver, "RUN")).toMatch(`${word}\n`);
  });

  test("a program still finds its buffers after DB has moved them", async () => {
    const program = `CHANNEL:=7 | DB XX,50 | DB OO,1,6 | DB II,2,0 | BSIO PP | WR 0,OO(0),2 | RR 0,II(0),2
      IDENT II(1) | ESIO | DB XX,0 | DB OO,9 | RSIO PP | PRINT II(0);1;II(1)`;
    expect(await printed(program)).toBe("6 255");
  });
});

describe("the BSIO buffer", () => {
  test("has its length, saves, copies, dirty masks, master and copies in order", async () => {
    const { driver } = await run(
      onLoopback("BSIO PP,18 | IDENT A | IN H,2,77 | ESIO | RSIO PP,1 | RSIO PP,17 | LOCATE (2),30(-1),L"),
    );
    const word = (at) => driver.read(`PP(${at})`) & 0xffff;
    expect([0, 1, 2, 3, 4].map(word)).toEqual([4, 0x111, 0x4000, 0x4000, 0]);
    expect([word(8), word(9), word(11 + 3), word(11 + 4 + 1)]).toEqual([77, 1, 77, 0xff]);
    expect(driver.read("L")).toBe(11 + 2 * 4 + 2);
    expect(() => word(11 + 18 * 4)).toThrow("runs from 0 to 82");
  });

  test("a patch to a clean copy runs once, and COPY makes the copy clean again", async () => {
    const show = "RSIO PP | PRINT II(1);";
    const program = `CPVA II(0) | BSIO PP | IN H,1,3 | ESIO | LOCATE 30,A | PP(A):=4 | ${show} | PP(A):=5 | ${show}
      COPY PP*0 | PP(A):=6 | ${show}`;
    expect(await printed(onLoopback(program))).toBe("436");
  });

  test("WRIM changes the running copy", async () => {
    const program =
      "CPVA II(0) | BSIO PP | WRIM 1,44 | IN R,1,1 | JUMP 60 | WRIM -3,4 | JUMP 50 | IN H,2,2 | RSIO | PRINT II(1);II(2)";
    expect(await printed(onLoopback(program))).toBe("442");
  });

  test("DSJ repeats an address, and a FOR loop may build instructions", async () => {
    const program =
      "CHANNEL:=5 | DB II,7,0 | CPVA II(0) | BSIO PP | FOR I:=1 TO 3 | IN R,I,I | NEXT 50 | DSJ 90*2,100 | IN H,,8 | IN H,,9 | RSIO";
    expect(await printed(`${program} | ${SHOW}`)).toBe("!9!1!2!3");
  });
});

describe("direct I/O", () => {
  test.each([
    ["ROCL A | RSW B | PRINT !A;!B", "!7500!20"],
    ["CHANNEL:=5 | WIOC 6,77 | RIOC 6,A | INIT | RIOC 6,B,1 | PRINT A;B", "770"],
    ["CHANNEL:=7 | RIOC 3,A | WIOC 3,1 | IOCL | RIOC 3,B | PRINT !A;!B", "!4014!4014"],
    ["CHANNEL:=5 | SMSK -1 | INIT | RMSK A | IOCL | RMSK B | PRINT !A;!B", "!FBFF!0"],
    [
      "CHANNEL:=5 | PROC | BSIO PP | JUMP 40 | RSIO | RDRT 3,A | HIOP | RDRT 3,B | PROC N | PRINT !A;!B",
      "!8000!0",
    ],
    ["CHANNEL:=7 | SMSK 0 | WIOC 12,!B | PRINT BADINTP; | SMSK !100 | PRINT %BADINTP", "0%73"],
    ["CHANNEL:=7 | PROC | IOFF | BSIO PP | IDENT A | RSIO | DELAY 9 | PRINT A; | ION | PRINT A", "0255"],
  ])("%s", async (program, output) => {
    expect(await printed(program)).toBe(output);
  });
});

describe("errors", () => {
  const CASES = [
    ["CHANNEL:=4,DEVICE:=1 | INIT", "!A1", "CCL RETURNED AFTER I/O COMMAND"],
    ["CHANNEL:=4 | BSIO PP | RSIO", "!1A0", "CCL RETURNED AFTER I/O COMMAND"],
    ["CHANNEL:=5,DEVICE:=2 | BSIO PP | WAIT | RSIO", "!22A", "CHANNEL PROGRAM TIME OUT"],
    ["CHANNEL:=5 | IOFF | BSIO PP | IN H | RSIO", "!228", "CHANNEL PROGRAM TIME OUT"],
    ["CHANNEL:=5 | PROC | BSIO PP | JUMP 40 | RSIO | RSIO PP", "!528", "CCG RETURNED AFTER I/O COMMAND"],
    ["CHANNEL:=5 | BSIO PP | IN R | JUMP 30 | RSIO", "!828", "TOO MANY DEVICE INTERRUPTS"],
    ["CHANNEL:=5,BADINTP:=%71 | BSIO PP | RSIO", "!2039", "ILLEGAL INTERRUPT"],
    ["CHANNEL:=5 | BSIO PP | WRIM 1,99 | JUMP 30 | RSIO", "!4028", "DRT0 NOT POINTING TO CHANNEL PROGRAM"],
  ];

  test.each(CASES)("%s sets NORESPONS to %s, or else aborts", async (program, word, message) => {
    expect(await printed(`1 NORESPONS:=1 | ${program} | PRINT !NORESPONS`)).toBe(word);
    expect(await abortOf(program)).toContain(message);
  });

  test.each([
    ["IN H", "10: STATEMENT ALLOWED ONLY BETWEEN BSIO AND ESIO"],
    ["RSIO", "10: STATEMENT ALLOWED ONLY BETWEEN BSIO AND ESIO"],
    ["BSIO PP | DB EE,1", "20: STATEMENT NOT ALLOWED BETWEEN BSIO AND ESIO"],
    ["BSIO PP | INIT", "20: STATEMENT NOT ALLOWED BETWEEN BSIO AND ESIO"],
    ["BSIO PP | IN H", "20: STATEMENT NOT ALLOWED BETWEEN BSIO AND ESIO"],
    ["BSIO PP | JUMP 40 | ESIO | END", "30: STATEMENT IS NOT IN THE CHANNEL PROGRAM"],
    ["LOCATE 10,A", "10: STATEMENT IS NOT IN THE CHANNEL PROGRAM"],
    ["DB PP,9 | RSIO PP", "20: BUFFER IS NOT A CHANNEL PROGRAM"],
    ["BSIO PP | ESIO | PP(0):=99 | RSIO PP", "40: BUFFER IS NOT A CHANNEL PROGRAM"],
    ["BSIO PP,2 | ESIO | RSIO PP,2", "30: PARAMETER OUT OF RANGE"],
    ["CHANNEL:=16 | INIT", "20: PARAMETER OUT OF RANGE"],
    ["DB EE,6 | CPVA EE(0)", "20: BUFFER BOUNDS VIOLATION"],
    [onLoopback("BSIO PP | RR 0,OO(0),8,,R"), "20: BUFFER BOUNDS VIOLATION"],
    [
      onLoopback("BSIO PP | RR 0,OO(0),8 | ESIO | LOCATE 20,A | PP(A):=9 | RSIO PP"),
      "60: BUFFER BOUNDS VIOLATION",
    ],
    [onLoopback("PROC | BSIO PP | JUMP 30 | RSIO | DB PP,1"), "50: CHANNEL PROGRAM IS STILL RUNNING"],
  ])("%s aborts", async (program, error) => {
    expect(await abortOf(program)).toBe(error);
  });

  test("RSIO goes to its error statement, and leaves a NORESPONS of 0 alone", async () => {
    const program = 'CHANNEL:=4 | BSIO PP | ESIO | RSIO PP,,60 | END | PRINT "CAUGHT";NORESPONS';
    expect(await printed(program)).toBe("CAUGHT0");
  });

  test.each([
    [0, 10],
    [2, 30],
  ])("with TIMEOUT %i, the timer runs for %i seconds", async (timeout, seconds) => {
    const { time } = await run(`CHANNEL:=5,DEVICE:=1,TIMEOUT:=${timeout} | BSIO PP | WAIT | RSIO`);
    expect(time / SECOND).toBeCloseTo(seconds, 2);
  });

  test("a wait that can never end is an error, not a pass", async () => {
    const { verdict, diagnostics } = await run("CHANNEL:=5,DEVICE:=1,TIMEOUT:=-1 | BSIO PP | WAIT | RSIO");
    expect([verdict, diagnostics[0].line]).toEqual(["error", 4]);
  });

  test("Control Y in an endless channel program is an internal break, during which the timer stands still", async () => {
    const driver = await atPrompt(numbered("CHANNEL:=5 | BSIO PP | JUMP 30 | RSIO").trim());
    expect(await driver.do("type RUN", "wait 1s", "keys ^Y", "wait 1m")).toContain(
      "Internal Break in Statement 40\n> ",
    );
    expect(await answer(driver, "LIST")).toContain("COMMAND NOT ALLOWED IN THIS MODE");
    expect(await driver.do("type GO", "wait 8s")).toBe("GO\n");
    expect(await driver.do("wait 2s")).toContain("CHANNEL PROGRAM TIME OUT");
  });
});
