/** `help WORD` for the commands of section 3 and the reserved variables of section 7. */
export const COMMANDS = `
3.1 CREATE | CREATE name,sectors[,revision]
Makes a data file of that many sectors of 128 words.
CREATE LOG,8

3.2 DELETE | D[ELETE] first[/last]
Takes statements out of the program.
10 PRINT "OLD"
DELETE 10

3.3 EEPR | EEPR
In a pause, lets EPRINT and PRINTEX print again.
10 PAUSE
RUN
EEPR

3.4 EEPS | EEPS
In a pause, lets EPRINT and EPAUSE pause again.
10 PAUSE
RUN
EEPS

3.5 ENPR | ENPR
In a pause, lets PRINT and PPRINT print, and INPUT ask, again.
10 PAUSE
RUN
ENPR

3.6 ENPS | ENPS
In a pause, lets PAUSE and PPRINT pause again.
10 PAUSE
RUN
ENPS

3.7 EP | EP
Erases the program, once you have answered Y.
EP
Y

3.8 EXIT | EXIT
Ends a run that has paused; from entry mode, it erases the program and goes back to DUS.
10 PAUSE
RUN
EXIT

3.9 GO | GO [first][,second][,third]
Goes on from a pause, and gives the program up to three numbers in GOPARAM1 to GOPARAM3.
10 PAUSE
RUN
GO 411

3.10 INC | INC step
Sets the step between the statement numbers that AID offers.
INC 5

3.11 LC | LC
Lists the commands of the present mode.
LC

3.12 LF | LF [P[RINTER]]
Lists the files.
LF

3.13 LIST | L[IST] [P[RINTER]] [! or %] [first/last or V[,X] or R[,name] or B[,XX[,first/last]] or C]
Lists statements, variables, reserved variables, buffers or the pass count.
LIST !R,CONCHAN

3.14 LOAD | LOAD name
Puts a saved program in the place of this one, once you have answered Y.
LOAD HANOI
Y

3.15 LOOP | LOOP
In a pause, makes every LOOPTO branch.
10 PAUSE
RUN
LOOP

3.16 LOOPOFF | LOOPOFF
In a pause, makes LOOPTO do nothing again.
10 PAUSE
RUN
LOOPOFF

3.17 MODIFY | M[ODIFY] first[/last]
Edits by column: I inserts, R replaces and D deletes; Return accepts, J keeps both versions and A gives up.
10 DELAY 100
MODIFY 10
           R25
J

3.18 PURGE | PURGE name
Removes a file.
CREATE LOG,1
PURGE LOG

3.19 REN | REN [step]
Renumbers the statements, and every reference to them, in multiples of the step or of 10.
7 GOTO 8
8 END
REN 100

3.20 RST | RST
In a pause, undoes SEPR, SEPS, SNPR and SNPS.
10 PAUSE
RUN
RST

3.21 RUN | RUN [first][,second][,third]
Runs the program from its start, and gives it up to three numbers in RUNPARAM1 to RUNPARAM3.
10 PRINT RUNPARAM1
RUN 822

3.22 SAVE | SAVE name[,revision]
Keeps the program in a file, which DUS can then run by its name.
10 PRINT "READY"
SAVE READY,02.00

3.23 SEPR | SEPR
In a pause, holds back error messages, and the pauses that go with them.
10 PAUSE
RUN
SEPR

3.24 SEPS | SEPS
In a pause, stops EPRINT and EPAUSE from pausing.
10 PAUSE
RUN
SEPS

3.25 SET | SET statement
Sets the statement number that AID offers next.
SET 2000

3.26 SNPR | SNPR
In a pause, holds back PRINT and PPRINT, and makes the program skip INPUT.
10 PAUSE
RUN
SNPR

3.27 SNPS | SNPS
In a pause, stops PAUSE and PPRINT from pausing.
10 PAUSE
RUN
SNPS

3.28 TEST | TEST [+ or -]first[/last],... or TEST ALL
In a pause, chooses the sections that run, from 1 to 48; + adds to the choice and - takes away.
10 PAUSE
RUN
TEST 2/4,8
`;

export const VARIABLES = `
7.1 BADINTP | BADINTP
Holds the channel and device of an interrupt that nothing expected; RSIO fails until it is 0 again.
10 LET BADINTP:=0

7.2 CHANNEL | CHANNEL:=number
Chooses the channel for the I/O that follows: 2 and 5 have discs, and 3 and 7 loopback devices.
10 LET CHANNEL:=5

7.3 CONCHAN | CONCHAN
Holds the console's channel times 8, plus its device.
10 PRINT CONCHAN/8

7.4 DEVICE | DEVICE:=number
Chooses the device, from 0 to 7, for the I/O that follows.
10 LET CHANNEL:=3,DEVICE:=4

7.5 FILEINFO | FILEINFO
Holds the protection, type and class of the file that FILENAME chose: !11 for a program and !22 for data.
10 DB &NN,3,"PI "
20 FILENAME &NN(0)
30 PRINT !FILEINFO

7.6 FILELEN | FILELEN
Holds the length in words of the file that FILENAME chose, in whole sectors.
10 DB &NN,3,"PI "
20 FILENAME &NN(0)
30 PRINT FILELEN/128

7.7 GOPARAM1 GOPARAM2 GOPARAM3 | GOPARAM1, GOPARAM2, GOPARAM3
Hold the numbers that came with the latest GO, or 0.
10 PAUSE
20 LET C:=GOPARAM1

7.8 INDEX | INDEX
Holds -1 after a CB that found no difference, or else the element of its first buffer that differed.
10 DB TT,4,7
20 CB TT(0),TT(2),2
30 PRINT INDEX

7.9 INPUTLEN | INPUTLEN
Holds the count of characters in the last value that INPUT read.
10 DB &NN,8," "
20 INPUT &NN(0,7)
30 PRINT INPUTLEN

7.10 MAXMEMORY | MAXMEMORY
Holds the words that the statements and the buffers have left free.
10 DB TT,MAXMEMORY/2

7.11 NEWTEST | NEWTEST
Is true if the operator has chosen sections with TEST.
10 IF NEWTEST THEN 30
20 LET SECTIONS1:=!C000
30 END

7.12 NOINPUT | NOINPUT
Is true while SNPR holds back messages and INPUT.
10 IF NOINPUT THEN 30
20 PRINT "SOMEONE IS WATCHING"
30 END

7.13 NORESPONS | NORESPONS:=1
If it is not 0, an I/O error stores its cause and its device here and does not abort the run.
10 LET NORESPONS:=1,CHANNEL:=9
20 INIT
30 PRINT !NORESPONS

7.14 OFFSET | OFFSET:=statements
Moves the next RETURN on, or back, by that many statements.
10 GOSUB 40
20 PRINT "SKIPPED"
30 END
40 LET OFFSET:=1
50 RETURN

7.15 PASSCOUNT | PASSCOUNT
Holds the count of passes, to which BUMP adds.
10 BUMP
20 IF PASSCOUNT<3 THEN 10

7.16 RUNPARAM1 RUNPARAM2 RUNPARAM3 | RUNPARAM1, RUNPARAM2, RUNPARAM3
Hold the numbers that came with RUN, or 0.
10 PRINT RUNPARAM1+RUNPARAM2

7.18 SECTIONS1 SECTIONS2 SECTIONS3 | SECTIONS1, SECTIONS2, SECTIONS3
Hold a bit for each of the 48 sections that is to run, from the left of SECTIONS1.
10 LET SECTIONS1:=!A000 .ONLY 1 AND 3

7.19 STEP | STEP:=number, or FOR variable:=first STEP step UNTIL last
If it is above 0, EPRINT and PPRINT begin with it; in a FOR (4.12), the word gives the counter's step.
10 LET STEP:=31
20 PPRINT *"WRITING"

7.20 TIMEOUT TIME | TIMEOUT:=count
Adds 10 seconds for each to the 10 that AID waits for a channel program; -1 is for ever.
10 LET TIMEOUT:=5

7.21 TRUE FALSE | TRUE, FALSE
Hold -1 and 0, the values that a relation gives.
10 LET Q:=TRUE,E:=FALSE
`;
