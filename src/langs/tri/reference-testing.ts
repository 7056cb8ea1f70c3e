/** `help WORD` for the analog and digital tests. */
import type { WordEntry } from "../../core/language.ts";
import { entriesOf } from "../../core/reference-text.ts";

const ANALOG = `
MR | [failed=] MR(PART='name', EXPECT='ohms', MODE=0, HIN=nail, LON=nail, ...);
Measures the resistance between two nails, and fails outside HLIM and LLIM; guards keep parallel paths out of it.
MR(PART='R3',EXPECT='4.7K',HLIM=5,LLIM=5,MODE=0,HIN=8,LON=9);

MC | [failed=] MC(PART='name', EXPECT='farads', MODE=0, HIN=nail, LON=nail, ...);
Measures capacitance; MODE 0 to 4 is 1 kHz, 10 kHz, 100 kHz, 1 MHz or 100 Hz.
MC(PART='C2',EXPECT='100n',HLIM=20,LLIM=20,MODE=0,HIN=13,LON=0);

ML | [failed=] ML(PART='name', EXPECT='henries', MODE=0, HIN=nail, LON=nail, ...);
Measures inductance; MODE 0 to 4 is 1 kHz, 10 kHz, 100 kHz, 1 MHz or 100 Hz.
ML(PART='L1',EXPECT='1m',HLIM=10,LLIM=10,MODE=1,HIN=13,LON=15);

MJ | [failed=] MJ(PART='name', EXPECT='1' or '4', MODE=0, HIN=nail, LON=nail, ...);
Tests a jumper, which reads 1 for a short of up to 25 ohms and 4 for an open; MODE 1, which is ours, looks for a short from HIN to any nail but LON and the guards.
MJ(PART='J1',EXPECT='1',HLIM=0,LLIM=0,MODE=0,HIN=15,LON=16);

MD | [failed=] MD(PART='name', BOM='volts', EXPECT='volts', MODE=0, HIN=anode, LON=cathode, ...);
Measures a diode's forward voltage; MODE 0 to 2 is 5, 20 or 1 mA, and our 5 to 7 are the same with HIN on the cathode.
MD(PART='D1',BOM='2V',EXPECT='1.9V',HLIM=9,LLIM=9,MODE=0,HIN=11,LON=10);

MQ | [failed=] MQ(PART='name', BOM='volts', EXPECT='volts', MODE=3, HIN=collector, LON=emitter, G1=base, ...);
Measures the saturation voltage of an NPN (MODE 3) or a PNP (4); modes 0 to 2 measure one junction, as MD does.
MQ(PART='Q1',BOM='3V',EXPECT='0.2V',HLIM=0,MODE=3,HIN=10,LON=0,G1=9);

EXPECT | EXPECT='value'
The reading that an analog statement should get: a number, with p, n, u, m, K or M (mega) and V if wanted.
MR(PART='R5',EXPECT='220',HLIM=5,LLIM=5,MODE=0,HIN=1,LON=12);

BOM | BOM='value'
The voltage that turns a junction on, which MD and MQ need; for the other statements, just the parts list's value.
MD(PART='D1',BOM='2V',EXPECT='1.9V',HLIM=9,LLIM=9,MODE=0,HIN=11,LON=10);

HLIM LLIM | HLIM=percent, LLIM=percent
How far above and below EXPECT a reading may be; a limit that is left out, or is -1, is not tested.
MR(PART='R4',EXPECT='330',HLIM=10,LLIM=2,MODE=0,HIN=1,LON=11);

HIN LON | HIN=nail, LON=nail
The nail that gets the source, and the one that is held at ground to measure the current.
MR(PART='R3',EXPECT='4.7K',MODE=0,HIN=8,LON=9);

G1 G2 G3 G4 G5 | G1=nail, G2=nail, ...
Guards: nails held at ground, so that current through a parallel path does not reach LON.
MR(PART='R6',EXPECT='10K',HLIM=5,LLIM=5,MODE=0,HIN=12,LON=13,G1=14);

MODE | MODE=number
Chooses an analog statement's voltage, current or frequency; 0 suits most parts, and the numbers are ours.
MC(PART='C1',EXPECT='10u',MODE=4,HIN=1,LON=0);

OFFSET | OFFSET=value
An amount, such as the fixture's own resistance, that is taken from the reading before it is tested.
MR(PART='R5',EXPECT='220',OFFSET=0.4,MODE=0,HIN=1,LON=12);

DLY RPT | DLY=milliseconds, RPT=count
A wait of up to 500 ms before measuring, and how many more tries a failing part gets.
MC(PART='C1',EXPECT='10u',HLIM=20,MODE=4,HIN=1,LON=0,DLY=50,RPT=2);

MEAS | MEAS=variable
A FLOAT variable that gets an analog statement's reading.
MR(PART='R4',EXPECT='330',MODE=0,HIN=1,LON=11,MEAS=V);
WRITELN(V,' OHMS');`;

const PINS = `
INPUT OUTPUT BIDIR | INPUT name=nail; name='package pin'; ...
Name the pins of the unit under test: its inputs, its outputs, and those that are both.
INPUT CLOCK=4; OUTPUT READY=6; BIDIR SDA=5;

GROUP | GROUP name=(pin, pin, ...); ...
Joins up to 32 pins, most significant first, so that DG and SG can treat them as a number.
GROUP SWAPPED=(B,A);`;

const DIGITAL = `
BLOCK | BLOCK name; { steps };
Declares a digital test, which MAIN calls by its name; each semicolon in it is one step.
BLOCK NAND; { DL(A,B) SH(Y); DH(A,B) SL(Y); };
MAIN NAND; END.

BLOCKSUB | BLOCKSUB name; { steps };
Declares steps that blocks share by calling its name; it can hold no call and no table reference.
BLOCKSUB PULSE; { DH(A); DL(A); };
BLOCK TWICE; { PULSE; PULSE; };

DH DL | DH(pins)   or   DL(pins)
Drive pins or nails high and low, from this step until another changes them; * is every INPUT and BIDIR pin.
DL(*);
DH(A) DL(B) SH(Y);

DX | DX(pins or groups)
Turns drivers off, and leaves their pins to the board.
DX(AB);

DG | DG(group=value, ...)
Drives a group's pins with the bits of a constant.
DG(AB=0B10) SH(Y);

SH SL | SH(pins)   or   SL(pins)
Fail the step unless the pins or nails are high, or low; a sense lasts for that step only.
DH(A,B) SL(Y);
DL(A) SH(Y);

SX | SX(pins or groups)
Leaves pins unsensed in this step, as they are unless it names them; of use after a *.
SH(*) SX(Y);

SG | SG(group=value, ...)
Fails the step unless a group's pins show the bits of a constant.
DG(AB=3) SG(OUTS=0);

FLAGFAIL | step FLAGFAIL(flag);
Makes a failing step set that flag instead of failing the test, so that MAIN can decide with FAIL.
DH(A,B) SL(Y) FLAGFAIL(7);

JF JP | step JF label;   or   step JP label;
Jump to a label within the same braces if the step fails, or if it passes; the step does not fail the test.
SH(Y) JF DONE;
DL(A);
DONE: ;

LOOP | LOOP count { steps };
Repeats steps that many times, whether they pass or fail.
LOOP 8 { DH(A); DL(A); };

FL | FL count { steps };
Repeats steps up to that many times, and stops after the first pass in which one fails.
FL 100 { DL(A) SH(Y); };

FLM | FLM count { steps };
Repeats steps up to that many times, until a whole pass succeeds; only the last pass counts, so it suits polling.
FLM 1000 { DL(A) SH(Y) FLAGFAIL(7); };

FAIL | FAIL(flag)
Is 1 if that flag has been set, and 0 if not; flag 0 is the one that fails the test.
IF FAIL(7) THEN WRITELN('NO ANSWER');

FAILCLR | FAILCLR;   or   FAILCLR(flag, ...);
Clears the flags named, or all of them with flag 0.
IF FAIL(7) THEN FAILCLR(7);

FLAGTESTFAIL | FLAGTESTFAIL;   or   FLAGTESTFAIL(reason);
Fails the test and lets the program go on; a reason goes in the report.
IF FAIL(7) THEN FLAGTESTFAIL('NO ANSWER');

KDON KDOFF | KDON(pins);   or   KDOFF(pins);
Connect pins to their drivers and sensors, and part them; all are connected when a test begins.
KDOFF(A,B);
KDON(A);

TABLE | TABLE name : bytes; { DH(pins); };   or with SH
Declares a store of patterns, a bit for each pin in each step; in a block, name+; does one step and moves on.
TABLE COUNTS : 1; { DH(A,B); };
BLOCK FOUR; { LOOP 4 { COUNTS+; }; };

TABLEPTR | TABLEPTR name=table;
Gives a table another pointer, with a place of its own in the same patterns.
TABLEPTR SECOND_HALF=STIMULI;

USETABLE | USETABLE(table [, step]);
Points a table or pointer at its first step, or at a later one, so that a block drives or compares its patterns.
USETABLE(STIMULI); RESULTTABLE(ANSWERS);
WALK;

RESULTTABLE | RESULTTABLE(table [, step]);
As USETABLE, for a table of SH pins whose steps store what they sense instead of comparing it.
USETABLE(STIMULI); RESULTTABLE(ANSWERS);
WALK;

LOADTABLE | LOADTABLE(table, 'file' or BYTE array);
Fills a table from the start with as many bytes as fit.
SAVETABLE(ANSWERS,'good.bin');
LOADTABLE(ANSWERS,'good.bin');

SAVETABLE | SAVETABLE(table, 'file' or BYTE array);
Writes out a table's bytes, such as the results that a block has stored there.
SAVETABLE(ANSWERS,'answers.bin');`;

export const TESTING_ENTRIES: readonly WordEntry[] = [
  ...entriesOf("Analog Test Statements", ANALOG),
  ...entriesOf("UUT Pin Definitions", PINS),
  ...entriesOf("Digital Test Statements", DIGITAL),
];
