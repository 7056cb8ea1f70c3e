import { describe, expect, test } from "vitest";
import { diagnosticsOf, programOf } from "../../cpu/tr5000/support.ts";
import { compileText } from "../../support/station.ts";

const VARIABLES =
  "VAR I:INTEGER; C:CHAR; B:BYTE; D:DWORD; F:FLOAT; S:CHAR[8]; A:INTEGER[4]; T:TEXTFILE; N:BINARYFILE;";
const PINS = "INPUT P=1; Q=2; OUTPUT Y=3; GROUP G=(P,Q); TABLE TD:1; {DH(P);}; TABLE TS:1; {SH(Y);};";
const MR = "MR(PART='R1',EXPECT='1K',MODE=0,HIN=1,LON=2";

async function expectOnly(declarations, main, line, cause) {
  const found = await diagnosticsOf(programOf(declarations, main));
  expect(found).toHaveLength(1);
  expect(found[0]).toMatch(new RegExp(`^${line}: `));
  expect(found[0]).toContain(cause);
}

describe("one error, with its line", () => {
  test.each([
    ["I=F;", "FLOAT cannot be converted to INTEGER"],
    ["B=2.0*3;", "FLOAT cannot be converted to BYTE"],
    ["F=C;", "only INTEGER can"],
    ["F=F+B;", "only INTEGER can"],
    ["IF F>D THEN ;", "only INTEGER can"],
    ["I=F%2;", "% cannot be applied to a FLOAT"],
    ["I=1<<F;", "<< cannot be applied to a FLOAT"],
    ["I=~F;", "~ cannot be applied to a FLOAT"],
    ["I=S;", "CHAR[8] cannot be converted to INTEGER"],
    ["C='AB';", "CHAR[2] cannot be converted to CHAR"],
    ["S=C;", "CHAR cannot be converted to CHAR[8]"],
    ["A=S;", "CHAR[8] cannot be converted to INTEGER[4]"],
    ["I=T;", "TEXTFILE cannot be converted"],
    ["T=T;", "only from OPEN"],
    ["IF S='AB' THEN ;", "must be a scalar"],
    ["I=A[F];", "FLOAT cannot be converted to INTEGER"],
    ["I[1]=2;", "I is no array"],
    ["X=1;", "X is not declared"],
    ["I=P;", "P is a pin"],
    ["FOR F=1 TO 2 DO ;", "a loop index must be"],
    ["FOR I=1 TO 2.5 DO ;", "FLOAT cannot be converted"],
    ["I=1 I=2;", "expected ';'"],
    ["I=0H100000000;", "does not fit in 32 bits"],
    ["I=0x1F;", "hexadecimal is written 0H1F"],
    ["I=1 § 2;", "'§' (U+00A7)"],
    ["WRITELN('OPEN);", "no closing quote"],
    ["WRITELN(A);", "a scalar or a string"],
    ["WRITELN(N,I);", "this is BINARYFILE"],
    ["I=WRITE(1);", "WRITE returns no value"],
    ["OPEN(T,'X','z');", "must be 'r', 'w' or 'a'"],
    ["OPEN(I,'X','r');", "TEXTFILE or BINARYFILE"],
    ["STRCAT('AB',S);", "must be a CHAR array"],
    ["STRLEN(S,S);", "takes only"],
    ["STRSCAN(S,'%X',I);", "has %X"],
    ["UDLY(65537);", "from 0 to 65536"],
    ["DH(P);", "belongs in a BLOCK"],
    ["TD+;", "only in a BLOCK"],
    ["RESULTTABLE(TD);", "needs SH"],
    ["KDON(G);", "G is a group"],
    ["GOTO NOWHERE;", "no label NOWHERE"],
    ["GOTO IN; { IN: I=1; };", "out of reach"],
    ["IF I THEN { GOTO OUT; }; OUT:", "out of reach"],
    ["L: ; L: ;", "already on line 3"],
    ["MR(PART='R1',EXPECT='1K',HIN=1);", "MR needs MODE, LON"],
    ["MD(PART='D1',EXPECT='0.7V',MODE=0,HIN=1,LON=2);", "MD needs BOM"],
    ["MR(PART='R1',EXPECT='1Q',MODE=0,HIN=1,LON=2);", "EXPECT of MR must be a number"],
    [`${MR},DLY=501);`, "from 0 to 500"],
    [`${MR},MEAS=I);`, "a FLOAT variable"],
    [`${MR},HIN=3);`, "HIN is given twice"],
    [`${MR},G6=3);`, "a parameter of MR"],
    ["F=MV(1.0,P,'C',Q,'G');", "must be 'A', 'B' or 'G'"],
    ["I=MV(1.0,P,'A',Q,'G');", "FLOAT cannot be converted"],
  ])("%s", (main, cause) => expectOnly(`${VARIABLES} ${PINS}`, main, 3, cause));

  const wide = Array.from({ length: 33 }, (_, at) => `W${at}`);

  test.each([
    ["VAR MODE:INTEGER;", "MODE is a reserved word"],
    ["VAR DATE:INTEGER;", "DATE is a reserved word"],
    ["VAR P:BYTE;", "P is already declared"],
    ["VAR V:REAL;", "expected a type"],
    ["VAR V:BYTE[0];", "from 1 to"],
    ["VAR V:INTEGER[20000000];", "limit of 64 MiB"],
    ["VAR V:BYTE; CONST K=V;", "must be a constant"],
    ["INPUT Z=0;", "a nail must be"],
    ["INPUT Z=65536;", "from 1 to 65535"],
    [`INPUT ${wide.map((name, at) => `${name}=${at + 10};`).join(" ")} GROUP BIG=(${wide});`, "at most 32"],
    ["TABLE BIG:0H4000001; {DH(P);};", "limit of 64 MiB"],
    ["TABLEPTR X=P;", "P is a pin"],
    ["BLOCK X; { DH(G); };", "use DG"],
    ["BLOCK X; { DG(P=1); };", "P is a pin"],
    ["BLOCK X; { DG(G=-1); };", "an integer from 0"],
    ["BLOCK X; { DH(Z); };", "Z is not declared"],
    ["BLOCK X; { SH(Y) FLAGFAIL(0); };", "0 is the system's"],
    ["BLOCK X; { TD+ DH(Q); };", "only with FLAGFAIL"],
    ["BLOCK X; { DH(Q) TD; };", "only with FLAGFAIL"],
    ["BLOCK X; { TS JF L; L: };", "only with FLAGFAIL"],
    ["BLOCK X; { TD TS; };", "only with FLAGFAIL"],
    ["BLOCK X; { LOOP 0 { ; }; };", "a loop count"],
    ["BLOCK X; { LOOP 2 { SH(Y) JF L; }; L: };", "out of reach"],
    ["BLOCK X; { SH(Y) JP L; FL 2 { L: ; }; };", "out of reach"],
    ["BLOCK X; { L: ; }; BLOCK Z; { SH(Y) JP L; };", "no label L"],
    ["BLOCK X; { WRITELN('NO'); };", "holds only test steps"],
    ["BLOCK X; { ; }; BLOCK Z; { X; };", "only a BLOCKSUB"],
    ["BLOCKSUB X; { ; }; BLOCKSUB Z; { X; };", "can call nothing"],
    ["BLOCKSUB X; { TD; };", "only in a BLOCK"],
    ["BLOCKSUB X; { ; }; SUBROUTINE Z; { X; };", "only in a BLOCK"],
    ["BLOCK X; { ; }; SUBROUTINE Z; { X; };", "only in the main program"],
    ["SUBROUTINE X; { L: ; }; SUBROUTINE Z; { GOTO L; };", "out of reach"],
    ["SUBROUTINE X; { L: ; }; SUBROUTINE Z; { L: ; };", "already on line 2"],
    ["SUBROUTINE X; VAR V:BYTE; { }; SUBROUTINE Z; { V=1; };", "V is not declared"],
    ["SUBROUTINE X(V:BYTE); { X; };", "takes 1 argument"],
    ["SUBROUTINE X(V:BYTE); { X(1,2); };", "takes 1 argument"],
    ["SUBROUTINE X(V:BYTE); { X(1.0); };", "FLOAT cannot be converted"],
    ["SUBROUTINE X(VAR V:BYTE); { X(V+1); };", "needs a variable of type BYTE"],
    ["SUBROUTINE X(VAR V:BYTE; W:INTEGER); { X(W,W); };", "needs a variable of type BYTE"],
    ["SUBROUTINE X(V:BYTE); { V=X(1); };", "X is a SUBROUTINE"],
    ["CONST K=1; SUBROUTINE X; { K=2; };", "K is a constant"],
  ])("%s", (declarations, cause) => expectOnly(`${PINS} ${declarations}`, "", 2, cause));
});

test("goes on after an error, and reports each in order", async () => {
  const text =
    "PROGRAM T;\nVAR I:INTEGER;\nSUBROUTINE S; { J=1; };\nMAIN\nI=1\nIF K THEN { I=2; } ELSE I=3;\nI=0.5;\nEND.";
  expect((await diagnosticsOf(text)).map((found) => found.slice(0, 8))).toEqual([
    "3: J is ",
    "5: a ';'",
    "6: K is ",
    "7: FLOAT",
  ]);
});

test.each([
  ["", "1: a program begins with PROGRAM"],
  ["PROGRAM T;\nMAIN\nEND", "3: expected '.'"],
  ["PROGRAM T;\nMAIN\n/* to be\ncontinued\nEND.", "3: the comment has no closing */"],
  ["PROGRAM T;\nBLOCK B;\n{ ;\nMAIN\nEND.", "4: expected '}'"],
])("an unfinished program: %j", async (text, start) => {
  expect((await diagnosticsOf(text))[0]).toContain(start);
});

test.each([
  ["(", "1", ")", "I=", ";"],
  ["-", "1", "", "I=", ";"],
  ["A[", "1", "]", "I=", ";"],
  ["{", "", "}", "", ""],
  ["IF I THEN ", ";", "", "", ""],
])("nesting of %j is refused past the limit", async (open, middle, close, before, after) => {
  const nested = (depth) =>
    programOf(VARIABLES, before + open.repeat(depth) + middle + close.repeat(depth) + after);
  expect(await diagnosticsOf(nested(200))).toEqual([]);
  expect(await diagnosticsOf(nested(5000))).toEqual(["3: the nesting is deeper than the limit of 200"]);
});

test("long chains are not nesting", async () => {
  const main = `I=I${"+I\n".repeat(20_000)}; ${"IF I THEN I=1 ELSE\n".repeat(2000)} I=2;`;
  expect(await diagnosticsOf(programOf(VARIABLES, main))).toEqual([]);
});

test("warns of what will fail or do nothing, and still compiles", async () => {
  const text = programOf(
    `${VARIABLES} ${PINS} BLOCK X; { SH(Y); JF L; L: };`,
    `A[5]=1/0; ${MR.replace("=0", "=40")});`,
  );
  const { diagnostics } = await compileText("tr5000", "t.tri", text);
  expect(diagnostics.map(({ severity }) => severity)).toEqual(Array(4).fill("warning"));
});

test("the listing shows each line's code, and the object file holds it", async () => {
  const compiled = await compileText(
    "tr5000",
    "t.tri",
    programOf(`${PINS} BLOCK X; { DH(P) SL(Y) FLAGFAIL(7); };`, "X;"),
  );
  expect(compiled.listing()).toMatch(
    /STEP DH\(P\) SL\(Y\) FLAGFAIL\(7\)\n.*RETURN\n +3 +MAIN X;\n.*STATEMENT\n.*CALL X/,
  );
  expect(JSON.parse(Buffer.from(compiled.object()).toString())).toMatchObject({ name: "T", flags: [0, 7] });
});
