/** The help for INDAC's statements, by the manual's section. */
const SMALLEST_JOB = `#1 .PHASE
.ACTION
DO SNAP #2 PRIORITY 1
#2 .SNAP
.PROCESS
EXIT`;

export const STATEMENT_PARAGRAPHS: Readonly<Record<string, string>> = {
  "3.2.1": `
LET | LET variable = expression
Assigns, truncating a real that goes to an integer; names that start with I are integers.
LET IHALF = 0.5*LEVEL`,
  "3.2.1.2": `
AND OR NOT | a AND b, a OR b, NOT a
Work on the twelve bits of integers, NOT first and OR last, in an expression with no arithmetic.
LET ILAMPS = ILAMPS AND NOT '0010 OR IALARM`,
  "3.2.2": `
GOTO | GOTO label, or GOTO (label,label,...),index
Goes to a label, or to the one that the index picks; an index out of range goes on.
GOTO (10,20),IWAY
10 LET IWAY = 2
20 EXIT`,
  "3.2.3": `
IF THEN GR GE EQ NE LE LS | IF a GR|GE|EQ|NE|LE|LS b THEN GOTO ...
Branches if a is greater, greater or equal, equal, not equal, less or equal, or less; both sides have one mode.
IF LEVEL LS 9.5 THEN GOTO 10
LET IFULL = 1
10 EXIT`,
  "3.2.4": `
FOR TO STEP NEXT | FOR i = first TO last [STEP n] ... NEXT i
Repeats statements while an integer counts; they always run once.
FOR I = 1 TO 9 STEP 2
LET ISUM = ISUM + I
NEXT I`,
  "3.2.5": `
DO | DO label, DO name (arguments), or DO SNAP #tag PRIORITY n
Calls an internal or an external subroutine, or puts a SNAP in the queue.
DO 100
EXIT
100 LET ICALLS = ICALLS + 1
RETURN

RETURN | RETURN, or RETURN name
Ends an internal subroutine, or with its name an external one.
DO 100
EXIT
100 RETURN`,
  "3.3.1": `
HEADER .HEADER | #tag .HEADER
Makes a message of the lines that follow, up to the next dot statement.
#5 .HEADER
SHIFT REPORT
#6 .FORMAT (R4.0)
SEND (TTY,#5)`,
  "3.3.2": `
FORMAT .FORMAT | #tag .FORMAT (elements), or #tag .FORMAT and a picture line
Lays out a data list: "text", Fw.d, Rw.d, E, O, nX, nW, / and # in parentheses, or fields such as SXX.X in a picture.
#5 .FORMAT ("LEVEL ",F6.1," IN TANK",R3.0)
SEND (TTY,#5) LEVEL,ITANK`,
  "3.3.4": `
STORAGE .STORAGE | .STORAGE name[(1,size)][/values/],...
Declares and presets variables; only the job's own keep their values when another SNAP has run.
.STORAGE ICOUNT/5/,LIMIT(1,4)/1.5,3(9.0)/`,
  "3.5.1.2": `
PHASE .PHASE ACTION .ACTION | #tag .PHASE, its activities, .ACTION, and what it does first
Begins a set of timers and SNAPs, which replaces the phase before it when it is called.
${SMALLEST_JOB}`,
  "3.5.1.3": `
SNAP .SNAP PROCESS .PROCESS | #tag .SNAP, its storage and messages, .PROCESS, and its statements
Begins a task, which the Executive brings into core when its turn comes.
${SMALLEST_JOB}`,
  "3.1": `
END .END | .END
Ends the job, after its last SNAP or subroutine.
${SMALLEST_JOB}
.END`,
  "3.5.1.4.2": `
SUBROUTINE .SUBROUTINE | .SUBROUTINE name (dummies)
Begins an external subroutine of at most 128 words, which sees only its arguments and calls no other.
DO HALVE (LEVEL)
.SUBROUTINE HALVE (X)
.PROCESS
LET X = X/2.0
RETURN HALVE`,
  "3.5.2.1.1": `
EVERY SEC MIN HR | #tag DO SNAP #tag EVERY n SEC|MIN|HR PRIORITY n
Declares, above .ACTION, a timer that queues a SNAP again and again once it is started.
#5 DO SNAP #2 EVERY 30 SEC PRIORITY 4
TIMER (START,#5)`,
  "3.5.2.1.2": `
DELAY | #tag DO SNAP|PHASE #tag DELAY n SEC|MIN|HR PRIORITY n
Declares, above .ACTION, a timer that fires once, that long after it is started.
#5 DO SNAP #2 DELAY 10 MIN PRIORITY 4
TIMER (START,#5)`,
  "3.5.2.1.3": `
AT | #tag DO SNAP|PHASE #tag AT hh:mm PRIORITY n
Declares, above .ACTION, a timer that fires at that time each day once it is started.
#5 DO SNAP #2 AT 06:45 PRIORITY 4
TIMER (START,#5)`,
  "3.5.2.2.1": `
TIMER START STOP | TIMER (START,#tag), or TIMER (STOP,#tag)
Starts or stops the timer of an EVERY, DELAY or AT statement.
#5 DO SNAP #2 EVERY 1 MIN PRIORITY 4
TIMER (STOP,#5)`,
  "3.5.2.3": `
EXIT | EXIT [THEN DO SNAP|PHASE #tag PRIORITY n]
Ends the SNAP, and may put another, or a PHASE, first in the queue of its priority.
EXIT THEN DO SNAP #2 PRIORITY 9`,
  "3.6.1.1": `
PRIORITY | PRIORITY 1 to 11, or GET (PRIORITY) i
Orders the queue: 1 to 7 run to their end, and 8 to 11 give way to them; as a device it gives the running SNAP's.
DO SNAP #2 PRIORITY 9
GET (PRIORITY) ILEVEL`,
  "3.6.1.1.2": `
INTERRUPT .INTERRUPT | .INTERRUPT (devices), and DO SNAP #tag PRIORITY INTERRUPT
Lists the devices that may interrupt, and names, first in .ACTION, the SNAP that serves them.
.INTERRUPT (UDCP)
DO SNAP #2 PRIORITY INTERRUPT`,
  "Appendix I": `
SQRT SIN COS ATAN LOG EXP | name(real)
The square root, sine, cosine, arctangent, natural logarithm and exponential of a real, with angles in radians.
LET RIPPLE = SQRT(2.0)*SIN(ANGLE)`,
};
