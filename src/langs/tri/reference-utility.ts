/** `help WORD` for the statements and routines of MAIN and of subroutines. */
import type { WordEntry } from "../../core/language.ts";
import { entriesOf } from "../../core/reference-text.ts";

const DESCRIBED = `
SUBROUTINE | SUBROUTINE name [(name:type; VAR name:type; ...)]; [CONST ...] [VAR ...] { statements };
Declares statements that are called by name; a VAR parameter is the caller's own variable.
SUBROUTINE DOUBLE(VAR X:INTEGER); { X=2*X; };
MAIN N=21; DOUBLE(N); END.

IF THEN ELSE | IF condition THEN statement [ELSE statement];
Does the first statement if the condition is not 0, and otherwise the second; braces make several into one.
IF V>4.75 && V<5.25 THEN WRITELN('GOOD')
ELSE WRITELN('BAD');

FOR TO DOWNTO DOWNT0 | FOR index=first TO last DO statement;   or with DOWNTO
Repeats a statement with the index counting by one, and not at all if it starts past the last value.
FOR I=1 TO 10 DO N=N+I;

WHILE DO | WHILE condition DO statement;
Repeats a statement for as long as the condition, tested first, is not 0; DO also ends the head of a FOR.
N=1;
WHILE N<1000 DO N=2*N;

GOTO ON | GOTO label [ON condition];
Goes to a label within the same braces, always or only if the condition is not 0.
GOTO DONE ON FAIL(7);
WRITELN('STILL GOOD');
DONE:

PASS | PASS(flag)
Is 1 if that flag is clear: the opposite of FAIL.
IF PASS(0) THEN WRITELN('GOOD SO FAR');

MDLY | MDLY(milliseconds);
Waits, in emulated time.
MDLY(250);

UDLY | UDLY(microseconds);
Waits for up to 65536 microseconds, in emulated time.
UDLY(40);

MV | volts=MV(expected, pin, 'A', pin, 'G');
Reads the voltage of the first pin or nail above the second on the powered board; nail 0 is ground.
V=MV(5.0,Y,'A',0,'G');

OPEN | OPEN(file, 'name', 'r' or 'w' or 'a');
Opens a file of the machine's disk to read, to write afresh or to add to; ten may be open.
OPEN(F,'board.log','a');
WRITELN(F,'TESTED');
CLOSE(F);

CLOSE | CLOSE(file);
Ends the use of a file that OPEN began.
OPEN(F,'board.log','w');
CLOSE(F);

WRITE WRITELN | WRITE([file or LPT,] value, ...);
Print strings and numbers with nothing between them; WRITELN then ends the line.
WRITE('RAIL: ');
WRITELN(V,' VOLTS');

LPT | WRITELN(LPT, value, ...);
The line printer, as the first argument of WRITE or WRITELN; it is a second console.
WRITELN(LPT,'BOARD ',N,' FAILED');

STRLEN | STRLEN(string)
Is the number of characters before the string's NUL, or its whole size if it has none.
N=STRLEN('FIXTURE');   // 7

STRCAT | [length=] STRCAT(target, string);
Adds a string to the end of a CHAR array, and returns the new length.
S='NAIL';
STRCAT(S,' 12');

STRNCPY | [copied=] STRNCPY(string, from, count, target);
Copies up to count characters, starting at an index, into a CHAR array, and returns how many there were.
STRNCPY('SN-20417',4,5,S);   // 20417

STRCHR | STRCHR(string, character)
Is the index of the character's first place in the string, or 0.
N=STRCHR('A,B,C',',');   // 2

STRRCHR | STRRCHR(string, character)
Is the index of the character's last place in the string, or 0.
N=STRRCHR('A,B,C',',');   // 4

STRSTR | STRSTR(string, part)
Is the index at which the part first begins in the string, or 0.
N=STRSTR('NO ERROR','ERR');   // 4

STRSCAN | [count=] STRSCAN(string, 'format', variable, ...);
Reads integers (%D), reals (%F), characters (%C) and words (%S) from a string, and returns how many it read.
STRSCAN('12 3.3 OK','%D%F%S',N,V,S);`;

const ONLY_RESERVED = `
READ READLN | READ([file,] variable, ...);
Read numbers, characters and strings from the keyboard or a file; READLN then drops the rest of the line.
WRITE('SERIAL NUMBER? ');
READLN(S);

DATE | DATE(string);   or   DATE
Gives the emulated date and time, in the form 2004-04-01 08:00:00.
WRITELN('TESTED ',DATE);

LOADBYTE | LOADBYTE(table, offset, value);   or   LOADBYTE(file, variable);
Puts a byte in a table, at an offset from 0; or reads one from a file.
LOADBYTE(STIMULI,0,0B00011011);

SAVEBYTE | SAVEBYTE(table, offset, variable);   or   SAVEBYTE(file, value);
Takes a byte from a table, at an offset from 0; or writes one to a file.
SAVEBYTE(ANSWERS,0,N);`;

const OURS = `
EOF | EOF(file)
Is 1 when a file that is open for reading has nothing left.
OPEN(F,'board.log','r');
WHILE !EOF(F) DO READLN(F,S);
CLOSE(F);`;

export const UTILITY_ENTRIES: readonly WordEntry[] = [
  ...entriesOf("Utility Statements", DESCRIBED),
  ...entriesOf("Identifier, which only reserves it", ONLY_RESERVED),
  ...entriesOf("ours", OURS),
];
