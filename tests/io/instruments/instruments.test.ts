import { describe, expect, test } from "vitest";
import { board, printed, run, runError } from "../../cpu/tr5000/support.ts";

const DECLARATIONS = `VAR S,N,H,METER,SUPPLY:INTEGER; T:CHAR[80];
  SUBROUTINE TELL(H:INTEGER; C:CHAR[80]); { S=IBWRT(HANDLE=H,DATA=C,NWRITE=STRLEN(C),NWRITTEN=N); };
  SUBROUTINE ASK(H:INTEGER; C:CHAR[80]); { TELL(H,C); S=IBRD(HANDLE=H,NTOREAD=80,DATA=T,NREAD=N); WRITE(T); };
  SUBROUTINE WHY; { IBSTA(STATUS=S,MESSAGE=T); WRITELN(S>0,' ',T); };
  SUBROUTINE COMWHY; { COMSTA(STATUS=S,MESSAGE=T); WRITELN(S,' ',T); };`;
const OPEN = "IBDEV(BOARD=0,PAD=5,TIMEOUT=T3S,HANDLE=METER); IBDEV(BOARD=0,PAD=6,SAD=0,HANDLE=SUPPLY);";
const seconds = ({ time }) => Math.round(time / 1e6) / 1000;

describe("GPIB", () => {
  test.each([
    ["ASK(METER,'*idn?'); WRITE(N);", "STATION,MULTIMETER,0,1.0\n25"],
    [
      "TELL(METER,'*IDN?'); S=IBRD(HANDLE=METER,NTOREAD=4,DATA=T); WRITE(T); WHY; ASK(METER,'*OPC?'); WHY;",
      /^STAT1 CMPL.*\n1\n1 END/,
    ],
    [
      "TELL(METER,'FROB 3'); WRITE(S>0,N); ASK(METER,'SYST:ERR?;:system:error?');",
      '16-113,"Undefined header";+0,"No error"',
    ],
    ["TELL(SUPPLY,'VOLT 900;VOLT x'); ASK(SUPPLY,'SYST:ERR?;SYST:ERR?');", /^-222.*;-104/],
    [
      "TELL(SUPPLY,'APPL 12,500mA'); ASK(SUPPLY,'SOUR:VOLT?;CURR?;OUTP?');",
      "+1.20000000E+01;+5.00000000E-01;0",
    ],
    ["TELL(SUPPLY,'VOLT 7;OUTP ON'); ASK(METER,'MEAS:VOLT:DC?');", "+7.00000000E+00"],
    ["TELL(SUPPLY,'VOLT 7'); IBONL(HANDLE=SUPPLY,ONLINE=1); ASK(SUPPLY,'VOLT?');", "+0.00000000E+00"],
    ["S=IBFIND(NAME=' gpib0',HANDLE=H); WHY; S=IBFIND(NAME='GPIB1',HANDLE=H); WHY;", /^1 CMPL.*\n0 ENEB/],
    ["S=IBDEV(BOARD=1,PAD=5,HANDLE=H); WHY; S=IBDEV(BOARD=0,PAD=31,HANDLE=H); WHY;", /^0 ENEB.*\n0 EARG/],
    ["IBONL(HANDLE=METER,ONLINE=0); TELL(METER,'*RST'); WHY; TELL(0,'*RST'); WHY;", /^0 EHDL.*\n0 EHDL/],
    ["IBFIND(NAME='GPIB0',HANDLE=H); IBONL(HANDLE=H,ONLINE=0); TELL(METER,'*RST'); WHY;", /^0 ENEB/],
  ])("%s", async (main, wanted) => {
    const output = await printed(DECLARATIONS, OPEN + main);
    expect(output)[typeof wanted === "string" ? "toBe" : "toMatch"](wanted);
  });

  test.each([
    ["S=IBRD(HANDLE=METER,NTOREAD=9,DATA=T);", 3],
    ["S=IBRD(HANDLE=SUPPLY,NTOREAD=9,DATA=T);", 10],
    ["IBDEV(BOARD=0,PAD=9,TIMEOUT=T300MS,HANDLE=H); TELL(H,'*IDN?');", 0.3],
    ["IBDEV(BOARD=0,PAD=9,TIMEOUT=T1000S,HANDLE=H); S=IBRD(HANDLE=H,NTOREAD=9,DATA=T);", 1000],
  ])("%s times out", async (main, time) => {
    const result = await run(DECLARATIONS, `${OPEN} ${main} WHY;`);
    expect([result.output.slice(0, 15), seconds(result)]).toEqual(["0 EABO: Timeout", time]);
  });

  test("the supply feeds the board up to its limit, and the meter reads it", async () => {
    const dut = board("R1 VCC DMM 300", "R2 DMM 2 50", "R3 2 0 50");
    const main = `${OPEN} ASK(METER,'READ?'); TELL(SUPPLY,'VOLT 8'); ASK(METER,'READ?');
      ASK(SUPPLY,'OUTP 1;MEAS:CURR?'); ASK(METER,'MEAS:VOLT:DC? 10,0.001'); ASK(METER,'MEAS? (@2)');
      ASK(SUPPLY,'CURR 0.01;MEAS:VOLT?'); WRITE(MV(1.0,2,'A',0,'G'));`;
    const readings = (await printed(DECLARATIONS, main, { dut }))
      .split("\n")
      .map((text) => Number(Number(text).toFixed(3)));
    expect(readings).toEqual([1.25, 0, 0.02, 2, 1, 4, 0.5]);
  });

  test.each([
    ["IBRD(HANDLE=METER,NTOREAD=81,DATA=T);", "DATA holds only 80"],
    ["IBDEV(BOARD=0,PAD=9,TIMEOUT=TNONE,HANDLE=H); IBRD(HANDLE=H,NTOREAD=1,DATA=T);", "would wait for ever"],
  ])("%s is a run-time error", async (main, cause) => {
    expect(await runError(DECLARATIONS, OPEN + main)).toContain(cause);
  });
});

describe("RS-232", () => {
  const send = (text) => `N=COMWRT(PORT=1,DATA='${text}',NWRITE=${text.length});`;
  const receive = (count, more = "") => `S=COMRD(PORT=1,NTOREAD=${count},${more}DATA=T); WRITE(S,T,' ');`;

  test.each([
    ["BAUD=300,NDATA=8,NSTOP=2,PARITY=EVEN", `${send("abcde")} WRITE(N); ${receive(5)}`, "55abcde", 0.2],
    ["BAUD=9600", send("abc") + receive(2) + receive(80), "2ab 1c", 5.002],
    ["BAUD=256000", send("ab;cd;") + receive(80, "TERM=';',") + receive(80, "TERM=';'+128,"), "2ab 2cd", 0],
    ["BAUD=110", `SETCOM(PORT=1,TIMEOUT=0.2); ${send("abcde")} ${receive(5)}`, "2ab", 0.2],
    ["NAME='com'", `SETCOM(PORT=1,TIMEOUT=2,HWHANDSHAKE=CTS_RTS); ${receive(1)}`, "-99", 2],
    ["NDATA=6,BAUD=256000", send("q") + receive(1), "11", 0],
    ["BAUD=256000", `T[1]=193; COMWRT(PORT=1,DATA=T,NWRITE=1); ${receive(1)}`, "1A", 0],
    [
      "BAUD=256000",
      `SETCOM(PORT=1,XMODE=XON,TIMEOUT=1.0); T='a?b'; T[2]=19; WRITE(COMWRT(PORT=1,DATA=T,NWRITE=3)); ${receive(3)}`,
      "21a",
      2,
    ],
  ])("%s: %s", async (framing, main, wanted, time) => {
    const result = await run(DECLARATIONS, `OPENCOM(PORT=1,${framing}); ${main}`);
    expect([result.output.trimEnd(), seconds(result)]).toEqual([wanted, time]);
  });

  test.each([
    ["S=OPENCOM(PORT=1);", "1 No error"],
    ["S=OPENCOM(PORT=5);", "-2 No such port"],
    ["S=OPENCOM(PORT=1,BAUD=9601);", "-13 Invalid baud rate"],
    ["S=OPENCOM(PORT=1,PARITY=5);", "-14 Invalid parity"],
    ["S=OPENCOM(PORT=1,NDATA=9);", "-15 Invalid number of data bits"],
    ["S=OPENCOM(PORT=1,NSTOP=3);", "-16 Invalid number of stop bits"],
    ["OPENCOM(PORT=1); S=SETCOM(PORT=1,TIMEOUT=-1.0);", "-6 Invalid parameter"],
    ["OPENCOM(PORT=1); CLOSECOM(PORT=1); S=COMWRT(PORT=1,DATA='a',NWRITE=1);", "-3 Port is not open"],
    ["S=CLOSECOM(PORT=2);", "-3 Port is not open"],
    ["OPENCOM(PORT=2); COMWRT(PORT=2,DATA='a',NWRITE=1); S=COMRD(PORT=2,NTOREAD=1,DATA=T);", "-99 Timeout"],
    ["OPENCOM(PORT=2); S=COMWRT(PORT=2,DATA='a',NWRITE=1);", "-99 Timeout"],
  ])("%s", async (main, wanted) => expect(await printed(DECLARATIONS, `${main} COMWHY;`)).toContain(wanted));
});
