import { describe, expect, test } from "vitest";
import { paperText } from "../../../src/session/running/paper.ts";
import { abortOf, atPrompt, printed, run } from "../../machines/hp3000/aid.ts";

describe("buffers", () => {
  test.each([
    [
      "DB EE,7,1 | R:=2 | ASSIGN EE(1),(R),8,-9 | FOR I:=0 TO 6 | PRINT EE(I);1; | NEXT 40",
      "1 8 -9 8 -9 1 1",
    ],
    ['DB &EE,7,"abc" | DB EE,1,5 | PRINT &EE(0,6);EE(0)', "abcabca5"],
    ['DB &EE,6,"abcdef" | &EE(1,4):=&EE(0,3) | &EE(5):="0"+7 | PRINT &EE(0,5)', "aabcd7"],
    ["DB EE,2,3 | DB FF,2,4 | DB EE,50 | EE(49):=9 | PRINT EE(1);EE(49);FF(0);FF(1)", "3944"],
    ["DB EE,9,3 | DB FF,2,4 | DB EE,0 | PRINT FF(1)", "4"],
    ["M:=MAXMEMORY | DB EE,300 | DB &EE,11 | PRINT M-MAXMEMORY", "306"],
    ["DB EE,32767,1 | PRINT EE(32766);MAXMEMORY", "10"],
    ['DB &EE,65535,"xy" | PRINT &EE(65533,65534)', "yx"],
    [
      "DB EE,9,1 | DB FF,9,1 | FF(4):=2 | CB EE(3),FF(1),5 | PRINT INDEX; | CB EE(0),FF(0),4 | PRINT INDEX",
      "6-1",
    ],
    ['DB &EE,4,"abcd" | DB &FF,4,"xabd" | CB &EE(0),&FF(1),3 | PRINT INDEX', "2"],
    ["NOCHECKS | DB EE,1 | DB FF,1,0 | EE(1):=6 | GG(-1):=5 | PRINT FF(0);GG(-1);A", "650"],
  ])("%s", async (program, output) => {
    expect(await printed(program)).toBe(output);
  });

  test.each([
    ["A:=EE(0)", "10: UNINITIALIZED DB"],
    ["DB EE,3 | DB EE,0 | PRINT EE(0)", "30: UNINITIALIZED DB"],
    ["DB EE,3 | EE(3):=1", "20: BUFFER BOUNDS VIOLATION"],
    ["DB EE,3 | I:=-1 | A:=EE(I)", "30: BUFFER BOUNDS VIOLATION"],
    ["DB EE,3 | ASSIGN EE(0),(2),1,2", "20: BUFFER BOUNDS VIOLATION"],
    ["DB EE,3 | CB EE(0),EE(1),3", "20: BUFFER BOUNDS VIOLATION"],
    ["DB &EE,3 | PRINT &EE(2,1)", "20: BUFFER BOUNDS VIOLATION"],
    ['DB &EE,5 | &EE(0,N):="ab"', "20: STRING LENGTH MUST EQUAL ELEMENT COUNT"],
    ["DB EE,20000 | DB FF,20000", "20: Data buffer area overflow"],
    ["DB EE,40000", "10: Data buffer area overflow"],
  ])("%s aborts", async (program, error) => {
    expect(await abortOf(program)).toBe(error);
  });
});

describe("control", () => {
  test.each([
    ["FOR I:=9 TO 1 | PRINT I; | NEXT 10", "9"],
    ["FOR I:=7 STEP -3 UNTIL 1 | PRINT I; | NEXT 10", "741"],
    ["N:=3 | FOR I:=1 TO N | N:=9 | PRINT I; | NEXT 20", "123"],
    ["FOR I:=32766 TO 32767 | PRINT I;1; | NEXT 10", "32766 32767"],
    ["DB EE,2 | FOR EE(1):=-1 TO 1 | PRINT EE(1); | NEXT 20", "-101"],
    ["FOR STEP:=1 STEP 2 UNTIL 3 | PRINT STEP; | NEXT 10", "13"],
    ['GOSUB 100 | PRINT "SKIPPED" | .TWO | PRINT OFFSET | END | 100 OFFSET:=2 | RETURN', "0"],
    ["GOSUB 100 | PRINT D | END | 100 IF D:=D+1 EQ 20 THEN 120 | GOSUB 100 | RETURN", "20"],
    ['SECTIONS2:=!4000 | SECTION 17,40 | PRINT "17" | SECTION 18,60 | PRINT SECTION | END', "18"],
    ["LOOPTO 30 | PRINT TRUE | END", "-1"],
    ["STARTCLOCK 10 | DELAY 10938 | READCLOCK A | DELAY 5000 | READCLOCK B | PRINT A;1;B", "100 100"],
    ["RANDOM(4)A,B | RANDOM(4)C | RANDOM D | PRINT A=C;B=D;A=B", "-1-10"],
    [
      "RANDOM A,B | FOR I:=1 TO 128 | FOR J:=1 TO 1000 | RANDOM R | NEXT 30 | NEXT 20 | FOR J:=1 TO 561 | RANDOM R | NEXT 70 | RANDOM C,D | PRINT A=C;B=D",
      "-1-1",
    ],
  ])("%s", async (program, output) => {
    expect(await printed(program)).toBe(output);
  });

  test.each([
    ["RETURN", "10: RETURN WITHOUT GOSUB"],
    ["GOSUB 10", "10: GOSUB NESTED MORE THAN 20 LEVELS"],
    ["GOSUB 20 | OFFSET:=9 | RETURN", "30: REFERENCED STATEMENT NUMBER IS MISSING"],
    ["GOTO 30 | FOR I:=1 TO 2 | NEXT 20", "30: NEXT WITHOUT FOR"],
    ["END | NEXT 10", "20: NEXT WITHOUT FOR"],
    ["SECTION A,10", "10: PARAMETER OUT OF RANGE"],
  ])("%s aborts", async (program, error) => {
    expect(await abortOf(program)).toBe(error);
  });

  test("house cleaning finds a missing statement before anything runs", async () => {
    const { output, verdict, diagnostics } = await run('PRINT "RAN" | GOTO 15');
    expect(output).toMatch(/^EXECUTION MODE ERROR IN STATEMENT 20\n/);
    expect([verdict, diagnostics[0].line, diagnostics[0].explanation]).toEqual([
      "error",
      2,
      "there is no statement 15",
    ]);
  });
});

describe("printing", () => {
  test.each([
    ['PRINT "a","b";2;"c"; | PRINT "d", | PRINT | PRINT 1;"e"', "a\nb  cd\n\n e"],
    ["A:=-2 | PRINT A;1;%A;1;!A", "-2 %177776 !FFFE"],
    [
      "A:=-2,B:=9 | SPACESON | PRINT A;%B;!B | ZEROESON | PRINT A;%B;!B",
      "    -2    %11   !9\n-00002%000011!0009",
    ],
    ['DB BB,1,255 | DB &BB,1,"Z" | PRINT !BB(0);&BB(0);!&BB(0);%CONCHAN', "!FFZ!5A%10"],
    ['BUMP | BUMP H | BUMP; | PRINT "OK"', "END OF PASS 1\nEND OF PASS 1\nEND OF PASS 2 OK"],
    ["LPON | BUMP", "END OF PASS 1"],
    ['PRINT "A";%3;"B";!2;"C"', "A   B  C"],
    ["PASSCOUNT:=32767 | BUMP", "END OF PASS 32767"],
    [
      'STEP:=7 | PRINT "a" | PRINTEX "b" | PP*"c" | EPRINT*"d" | STEP:=-1 | PP*"e"',
      "a\nb\nStep 7: c\nError in Step 7: d\ne",
    ],
  ])("%s", async (program, output) => {
    expect(await printed(program)).toBe(output);
  });

  test.each([
    ['PRINT "x"', "passed"],
    ['PRINTEX "x"', "failed"],
    ['EPRINT*"x"', "failed"],
  ])("%s has %s", async (program, verdict) => {
    expect((await run(program)).verdict).toBe(verdict);
  });

  test("LPON prints on the line printer, or on the console if there is none", async () => {
    const program = 'LPON | PRINT "there" | LPOFF | PRINT "here"';
    const { output, driver } = await run(program);
    expect([output.split("\n")[0], paperText(driver.runner.state.consoles[1])]).toEqual(["here", "there\n"]);
    expect(await printed(program, { do: ["set printer off"] })).toBe("there\nhere");
  });
});

describe("input", () => {
  test.each([
    [
      "INPUT A,B,C | PRINT A;1;B;1;C;1;INPUTLEN",
      ["-3,%17", "", "!ff,9"],
      "? -3,%17\n?? \n?? !ff,9\n-3 15 255 3",
    ],
    ["INPUT A,B | PRINT A;1;B", ["q,12x4"], "? q,12x4\n81 12"],
    ["INPUT !A,%B | PRINT A;1;B", ["1F,17"], "? 1F,17\n31 15"],
    ["DB EE,3,0 | INPUT N,EE(N) | PRINT EE(2)", ["2,8"], "? 2,8\n8"],
    ['DB &EE,6,"-" | INPUT &EE(1,4),A | PRINT &EE(0,5);A', ["ab,5"], "? ab,5\n-AB---5"],
    ['DB &EE,3,"-" | INPUT &EE(0,1) | PRINT &EE(0,2);INPUTLEN', ["1234"], "? 1234\n12-2"],
    ["DB EE,4,7 | INPUTB EE(1) | PRINT EE(0);EE(1);EE(2);EE(3)", ["1,,3"], "? 1,,3\n7173"],
    ["INPUT A | PRINT A", ["%", "4"], "? %\nIllegal parameter, type or input\n? 4\n4"],
    ["INPUT A | PRINT A", ["12\x189\b8"], "? 12!!!\n9\b \b8\n8"],
    ["NOINPUT:=TRUE | INPUT A | NOINPUT:=FALSE | PRINT A", [], "0"],
  ])("%s with %j", async (program, input, output) => {
    expect(await printed(program, { input })).toBe(output);
  });

  test("a number that is too large is asked for again", async () => {
    expect(await printed("INPUT A | PRINT A", { input: ["65536", "65535"] })).toMatch(
      /TOO LARGE.*\n\? 65535\n-1$/,
    );
  });

  test("INPUTB does not run past its buffer", async () => {
    expect(await abortOf("DB EE,2 | INPUTB EE(0)", { input: ["1,2,3"] })).toBe("20: BUFFER BOUNDS VIOLATION");
  });
});

describe("files", () => {
  const withFile = async (...statements) => {
    const driver = await atPrompt("CREATE LOG,2", 'DB &NN,6,"xLOG "', "FILENAME &NN(1)", ...statements);
    return (await driver.type("RUN")).split("\n").slice(1, -2).join("\n");
  };

  test("what is written to a sector is read back from it", async () => {
    const statements = [
      "DB EE,2,!4142",
      "FILENAME &NN(1),1",
      "WRITEFILE EE(0),2",
      'DB &EE,8,"-"',
      "READFILE &EE(3),3",
    ];
    const again = ["FILENAME &NN(1)", "READFILE EE(0),1", "PRINT &EE(0,7);EE(0);1;FILELEN;1;!FILEINFO"];
    expect(await withFile(...statements, ...again)).toBe("--ABAB--0 256 !22");
  });

  test.each([
    [["DB EE,300", "READFILE EE(0),257"], "END OF FILE"],
    [["FILENAME &NN(0)"], "NO SUCH FILE"],
    [['DB &NN,3,"LOG"', "FILENAME &NN(0)"], "INVALID FILE NAME"],
    [['DB &NN,3,"PI "', "FILENAME &NN(0)", "WRITEFILE &NN(0),2"], "WRONG TYPE OF FILE"],
  ])("%j aborts", async (statements, message) => {
    expect((await withFile(...statements)).split("\n")[1]).toBe(message);
  });
});
