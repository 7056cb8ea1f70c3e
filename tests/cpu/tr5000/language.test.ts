import { describe, expect, test } from "vitest";
import { runText } from "../../support/station.ts";
import { printed, run, runError } from "./support.ts";

const VARIABLES =
  "VAR I,J:INTEGER; C:CHAR; B:BYTE; D:DWORD; F:FLOAT; S:CHAR[6]; W:CSTRING[20]; A,E:INTEGER[3];";

describe("values", () => {
  test.each([
    ["WRITE(0B101,' ',0hFf,' ',010,' ','8'+0);", "5 255 10 56"],
    ["WRITE(2+3*4,' ',(2+3)*4,' ',20-5-3,' ',-2*-3);", "14 20 12 6"],
    ["I=-7; WRITE(I/2,' ',I%2,' ',7/2.0,' ',I*1.0);", "-3 -1 3.5 -7.0"],
    ["WRITE(1<2=1,2>1&&0||1,!5,!0,3<>3,1<<2+1,6&3|8);", "11010810"],
    ["I=2147483647; WRITE(I+1,' ',-2147483648,' ',~0,' ',-8>>1);", "-2147483648 -2147483648 -1 -4"],
    ["C=200; B=-1; I=C; WRITE(I,' ',B,' ',B+1);", "-56 255 256"],
    ["D=-1; WRITE(D,' ',D>>28,' ',D/2,' ',D>0,' ',D+1);", "4294967295 15 2147483647 1 0"],
    ["I=0HFFFFFFFF; WRITE(I,' ',I=0HFFFFFFFF);", "-1 1"],
    ["F=3; WRITE(F,' ',F/9,' ',1.5e-9,' ',.5);", "3.0 0.3333333 1.5e-9 0.5"],
    ["F=3.3; WRITE(F=3.3,!F,F&&1);", "101"],
    ["I=4; WRITE(I<=3 && A[I]=0, I>3 || A[I]=0);", "01"],
    ["C=4+'0'; WRITE(C,'\\'\\n',\n'é板');", "4'\\né板"],
    ["A[2]=5; E=A; A[2]=6; WRITE(E[1],E[2],A[E[2]-3]);", "056"],
  ])("%s", async (main, wanted) => expect(await printed(VARIABLES, main)).toBe(wanted));

  test("constants may be worked out from earlier ones", async () => {
    expect(
      await printed(
        "CONST N=2; M=-N*3; H=0.5; K='x'; T='text'; VAR A:BYTE[N+1];",
        "A[3]=N; WRITE(M,H,K,T,A[3]);",
      ),
    ).toBe("-60.5xtext2");
  });

  test("names outside the reserved lists are the program's to use", async () => {
    expect(
      await printed(
        "VAR PASS,STRLEN,ODD,NAME:INTEGER;",
        "PASS=1; STRLEN=2; ODD=3; WRITE(PASS,STRLEN,ODD,EVEN);",
      ),
    ).toBe("1232");
  });

  test("takes lower case, comments, tabs, form feeds and a part-list name", async () => {
    const text =
      "program spi-25640; // one\r\npart 74ls00;\f\r\nvar /* two\r\n */ Count:integer;\r\nmain\tcount=1; write(COUNT,'a//b'); end .";
    expect((await runText("tr5000", "t.tri", text)).output).toBe("1a//b");
  });
});

describe("strings", () => {
  test.each([
    ["S='in-circuit'; WRITE(S,STRLEN(S));", "in-cir6"],
    ["S='nails'; S='a'; W=S; WRITE(W,STRLEN(W));", "a1"],
    ["W='0123456789'; S='abcdef'; W=S; WRITE(W);", "abcdef"],
    ["S='nails'; S[3]=0; WRITE(S); S[0]=0; WRITE(STRLEN(S));", "na0"],
    ["S='bed'; I=STRCAT(S,' '); J=STRCAT(S,'of nails'); WRITE(S,I,J);", "bed of46"],
    ["W='guard ring'; WRITE(STRCHR(W,'r'),STRRCHR(W,'r'),STRCHR(W,'R'),STRRCHR(W,'z'));", "4700"],
    ["W='guard ring'; WRITE(STRSTR(W,'ring'),STRSTR(W,'d'),STRSTR(W,'rang'));", "750"],
    ["W='xxxxxxxxxx'; I=STRNCPY('guard ring',7,99,W); WRITE(W,I,STRNCPY('ab',5,1,S),S);", "ring40"],
    ["I=STRNCPY('guard ring',1,9,S); WRITE(S,I);", "guard 6"],
    ["I=STRSCAN(' -0h10 2.5E-1 ab cd','%D%f%S%C',J,F,S,C); WRITE(I,J,F,S,'[',C,']');", "4-160.25ab[ ]"],
    ["I=STRSCAN('0b11, x','%D, %C',J,C); WRITE(I,J,C);", "23x"],
    ["J=9; I=STRSCAN('5 volts','%D%D',B,J); WRITE(I,B,J,STRSCAN('','%S',S));", "1590"],
  ])("%s", async (main, wanted) => expect(await printed(VARIABLES, main)).toBe(wanted));
});

describe("control", () => {
  test.each([
    ["FOR I=1 TO 3 DO FOR J=I TO 2 DO WRITE(I,J,' '); WRITE(I);", "11 12 22 4"],
    ["FOR I=3 DOWNTO 1 DO WRITE(I); FOR I=2 DOWNT0 1 DO WRITE(I); FOR I=1 DOWNTO 2 DO WRITE(I);", "32121"],
    ["FOR C='a' TO 'c' DO WRITE(C); FOR B=254 TO 255 DO WRITE(B);", "abc254255"],
    ["J=3; FOR I=1 TO J DO { J=1; WRITE(I); }", "123"],
    ["WHILE I<3 DO { WRITE(I); I=I+1; } WHILE 0 DO WRITE(9);", "012"],
    ["FOR I=0 TO 2 DO IF I=0 THEN WRITE('a') ELSE IF I=1 THEN WRITE('b'); ELSE { WRITE('c'); };", "abc"],
    ["IF 1 THEN IF 0 THEN WRITE('a') ELSE WRITE('b');", "b"],
    ["IF 0 THEN { WRITE('a'); }; ELSE WRITE('b');", "b"],
    ["AGAIN: I=I+1; GOTO AGAIN ON I<3; IF I=3 THEN GOTO OUT; WRITE('no'); OUT: WRITE(I); LAST:", "3"],
    ["FOR I=1 TO 3 DO { GOTO NEXT ON I=2; WRITE(I); NEXT: };", "13"],
  ])("%s", async (main, wanted) => expect(await printed(VARIABLES, main)).toBe(wanted));

  test("delays pass in emulated time", async () => {
    const { time } = await run("", "MDLY(86400000); UDLY(65536);");
    expect(time).toBe(86_400e9 + 65_536e3 + 3e3);
  });

  test("DATE follows the emulated clock", async () => {
    const options = { do: ["set date 2031-12-31T23:59:30"] };
    expect(await printed(VARIABLES, "MDLY(45000); DATE(W); WRITE(W,'=',DATE);", options)).toBe(
      "2032-01-01 00:00:15=2032-01-01 00:00:15",
    );
  });
});

describe("subroutines", () => {
  test("copy value parameters and share VAR parameters", async () => {
    const declarations = `${VARIABLES}
      SUBROUTINE INNER(VAR N:INTEGER); { N=N+1; };
      SUBROUTINE OUTER(I:BYTE; VAR N:INTEGER; T:CHAR[4]; VAR U:CHAR[99]);
      CONST TAIL='!'; VAR J:INTEGER;
      { J=J+I; N=J; INNER(N); T[1]='X'; U=T; STRCAT(U,TAIL); STRCAT(U,'too long'); };`;
    const main = "W='pins'; OUTER(258,A[2],W,S); OUTER(1,J,'a',W); WRITE(A[2],J,I,S,W);";
    expect(await printed(declarations, main)).toBe("320Xins!tX!too long");
  });

  test("may call themselves, and those that come later", async () => {
    const declarations = `SUBROUTINE A(N:INTEGER); VAR I:INTEGER; { FOR I=1 TO N DO { WRITE(N); B(N-1); }; };
      SUBROUTINE B(N:INTEGER); { A(N); };`;
    expect(await printed(declarations, "A(3);")).toBe("321213212132121");
  });
});

test.each([
  ["I=4; A[I]=1;", "3: the index 4 is out of range: A runs from 1 to 3"],
  ["C=S[I];", "3: the index 0 is out of range: S runs from 1 to 6"],
  ["S[0]=1;", "3: the index 0 is out of range: S runs from 1 to 6"],
  ["\nJ=1%I;", "4: division by zero"],
  ["F=1/F;", "3: division by zero"],
  ["F=1e300; F=F*F;", "3: the result is too large for a FLOAT"],
  ["I=70000; UDLY(I);", "3: time-interval of UDLY must be from 0 to 65536, not 70000"],
  ["STRSCAN('1.5','%F',I);", "3: %F needs a FLOAT, and target 1 is INTEGER"],
  ["FOREVER;", "2: calls are nested deeper than the limit of 10000"],
  ["GREEDY;", "2: the variables in use are larger than the limit of 64 MiB"],
])("%j is a run-time error", async (main, wanted) => {
  const routines = "SUBROUTINE FOREVER; { FOREVER; }; SUBROUTINE GREEDY; VAR X:BYTE[9000000]; { GREEDY; };";
  expect(await runError(`${VARIABLES} ${routines}`, main)).toBe(wanted);
});

test("an integer constant converts to FLOAT, however large", async () => {
  expect(await printed("VAR F:FLOAT;", "F=3000000000; WRITE(F/2,' ',0HFFFFFFFF>F);")).toBe("1500000000.0 1");
});
