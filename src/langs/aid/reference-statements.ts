/** `help WORD` for the statements of section 4, the operators of section 6 and the functions of section 10. */
export const STATEMENTS = `
4.1 ASSIGN | ASSIGN XX(first)[,(repeats)],constant,...
Stores constants in a data buffer, one to an element, as many times over as asked.
10 DB TT,6
20 ASSIGN TT(0),(3),!AAAA,!5555

4.2 BUMP | BUMP[;][H]
Adds 1 to PASSCOUNT and prints it; H holds the count, and the semicolon stays on the line.
10 BUMP;
20 PRINT "NO ERRORS"

4.3 CB | CB XX(first),YY(first),length
Compares two buffers of one kind, and sets INDEX to -1 or to the first element of XX that differs.
10 DB TT,8,1
20 DB UU,8,1
30 CB TT(0),UU(0),8

4.5 DB | DB XX,words[,fill] or DB &XX,bytes[,"fill"]
Declares a buffer or changes its length, keeping what it holds; a length of 0 deletes it.
10 DB TT,128,-1
20 DB &NN,12,"-="

4.6 DELAY | DELAY count
Waits for that many times 91.43 microseconds.
10 DELAY 10937 .A SECOND

4.7 ENABLE | ENABLE
Lets error messages and error pauses through, whatever SUPPRESS, SEPR or SEPS has done.
10 SUPPRESS
20 ENABLE

4.8 END | END
Ends the run, wherever it stands in the program.
10 END
20 PRINT "NEVER"

4.9 EPAUSE | EPAUSE
Pauses for an error, unless SEPS or SUPPRESS is in force.
10 EPAUSE

4.10 EPRINT | EPRINT [*] item;item,...
Prints an error message, after the step number if STEP is set, and pauses unless it is starred.
10 EPRINT *"WORD ";W;" IS ";!V

4.11 FILENAME | FILENAME &XX(first)[,sector]
Chooses the file for READFILE and WRITEFILE, by a name that ends with a blank.
10 DB &NN,3,"PI "
20 FILENAME &NN(0)

4.12 FOR UNTIL TO | F[OR] variable:=first [STEP step] UNTIL last
Repeats the statements up to its NEXT, always at least once; TO may stand for UNTIL.
10 FOR C:=0 STEP 100 UNTIL 800
20 PRINT C
30 NEXT 10

4.13 GOSUB | G[OSUB] statement
Goes to a subroutine, which may call others to a depth of 20.
10 GOSUB 30
20 END
30 RETURN

4.14 GOTO | GOTO statement
Goes on from another statement.
10 GOTO 30
20 PRINT "SKIPPED"
30 END

4.15 IF THEN | IF expression [relation expression [relation expression]] THEN statement
Branches if the expression is not 0, or if each of the special relations holds.
10 IF S AND 4 THEN 30
20 PRINT "BIT 13 IS CLEAR"
30 END

4.16 IFN | IFN expression THEN statement
Branches exactly when IF would not.
10 IFN E THEN 30
20 PRINT "SOMETHING FAILED"
30 END

4.17 INPUT | I[NPUT] variable,...
Prompts with a question mark, and reads numbers or strings that are parted by commas.
10 INPUT C,H

4.18 INPUTB | INPUTB XX(first)
Reads any count of numbers into a data buffer; an empty field leaves its element alone.
10 DB TT,8,0
20 INPUTB TT(0)

4.19 LET | [LET] variable:=expression,...
Assigns, working strictly from left to right with no precedence and no parentheses.
10 LET T:=2+3*4,U:=V:=T-1

4.20 LOOPTO | LOOPTO statement
Branches only if the operator has given the LOOP command.
10 BUMP
20 LOOPTO 10

4.21 LPON LPOFF | LPON or LPOFF
Sends what is printed to the line printer, or back to the console.
10 LPON
20 PRINT "FOR THE RECORD"
30 LPOFF

4.22 NEXT | N[EXT] statement
Steps the counter of the FOR that has that statement number, and goes round again until it is past the limit.
10 FOR H:=0 UNTIL 4
20 NEXT 10

4.23 NOCHECKS | NOCHECKS
Stops checking subscripts and declarations for the rest of the run.
10 NOCHECKS

4.24 PAGE | PAGE
Begins a new page when the program is listed on the printer, and does nothing in a run.
10 PAGE

4.25 PAUSE | PAUSE
Gives the operator the pause prompt, unless SNPS is in force.
10 PRINT "CHANGE THE PACK, THEN TYPE GO"
20 PAUSE

4.26 PPRINT | PP[RINT] [*] item;item,...
Prints a message, after the step number if STEP is set, and pauses unless it is starred.
10 PPRINT "CHANGE THE PACK, THEN TYPE GO"

4.27 PRINT PR | PR[INT] item;item,...
Prints strings and values (% for octal, ! for hexadecimal); a comma starts a line, and a bare number is spaces.
10 PRINT "CYLINDER ";C;3;"STATUS ";!S

4.28 PRINTEX | PRINTEX item;item,...
Prints an error message with no step number and no pause.
10 PRINTEX "EXPECTED ";!V

4.29 RANDOM | RANDOM [(seed)] variable,...
Stores a random word in each variable; the same seed gives the same words.
10 RANDOM(81) C,H

4.30 READCLOCK | READCLOCK variable
Stops the clock, and stores the count of its intervals since STARTCLOCK.
10 STARTCLOCK
20 DELAY 500
30 READCLOCK T

4.31 READFILE | READFILE XX(first),length
Reads words, or bytes for a string buffer, from the file that FILENAME chose.
10 DB &NN,20,"PI "
20 FILENAME &NN(0)
30 READFILE &NN(0),20

4.32 RETURN | R[ETURN]
Goes back to the statement after the latest GOSUB, moved by OFFSET.
10 GOSUB 30
20 END
30 RETURN

4.33 SECTION | SECTION number,statement
Skips to the statement if TEST has left this section out; otherwise the variable SECTION (7.17) takes its number.
10 SECTION 3,30
20 PRINT "IN SECTION ";SECTION
30 END

4.34 SPACE | SPACE [lines]
Leaves blank lines when the program is listed on the printer, and does nothing in a run.
10 SPACE 2

4.35 SPACESON SPACESOFF | SPACESON or SPACESOFF
Pads printed numbers with blanks, to 5 places in hexadecimal, 6 in decimal and 7 in octal, or stops doing so.
10 SPACESON
20 PRINT C;H

4.36 STARTCLOCK | STARTCLOCK [milliseconds]
Starts counting intervals of that length, or of 1 ms, for READCLOCK.
10 STARTCLOCK 5

4.37 SUPPRESS | SUPPRESS
Undoes ENABLE; with none to undo, it holds back error messages and error pauses.
10 SUPPRESS
20 EPRINT "NOT SHOWN"

4.38 WRITEFILE | WRITEFILE XX(first),length
Writes words, or bytes for a string buffer, to the data file that FILENAME chose.
CREATE LOG,1
10 DB &NN,4,"LOG "
20 FILENAME &NN(0)
30 WRITEFILE &NN(0),4

4.39 ZEROESON ZEROESOFF | ZEROESON or ZEROESOFF
Pads printed numbers with zeros, even under SPACESON, or stops doing so.
10 ZEROESON
20 PRINT !S

6.6 NOT | NOT operand
Inverts every bit of the operand after it.
10 LET S:=S AND NOT 8

6.10 AND | expression AND operand
Keeps the bits that are set in both.
10 LET S:=W AND !FF

6.11 OR | expression OR operand
Keeps the bits that are set in either.
10 LET W:=H LSL 8 OR S

6.12 XOR | expression XOR operand
Keeps the bits in which the two differ.
10 PRINT W XOR V

6.13 MOD | expression MOD operand
Gives the remainder of the division.
10 LET S:=N MOD 48

6.14 LSL LSR | expression LSL places or expression LSR places
Shifts left or right, and fills with zeros.
10 LET W:=H LSL 8,H:=W LSR 8

6.15 ASL ASR | expression ASL places or expression ASR places
Shifts left or right, and keeps the sign.
10 LET D:=-6 ASL 2,H:=D ASR 1

6.16 CSL CSR | expression CSL places or expression CSR places
Rotates left or right, so that no bit is lost.
10 LET P:=!8001 CSL 1,Q:=P CSR 4

6.17 EQ NE LT LE GT GE | IF expression EQ expression [LT expression] THEN statement
Compares whole expressions in IF and IFN, where = and < would take only the next operand.
10 IF H*48+S EQ N-1 THEN 30
20 IF 0 LE C LT 823 THEN 30
30 END

10.1 ENDF | ENDF
Ends a function, and goes back to the statement after its call.
10 GOTO 40
20 FUNCTION IDLE
30 ENDF
40 IDLE

10.2 GETNAMEDATA | GETNAMEDATA NAMEn,offset,variable
Reads the element that lies that far from the one which was passed.
10 GOTO 50
20 FUNCTION SECOND NAME1
30 GETNAMEDATA NAME1,1,W
40 ENDF
50 END

10.3 GETNAMEINFO | GETNAMEINFO NAMEn[,identity][,element][,length]
Says what was passed: its type and name, and for a buffer the element and the length in words.
10 GOTO 50
20 FUNCTION SIZE NAME1
30 GETNAMEINFO NAME1,,,L
40 ENDF
50 SIZE W

10.4 FUNCTION NAME1 NAME2 NAME3 NAME4 NAME5 NAME6 VALUE1 VALUE2 VALUE3 VALUE4 VALUE5 VALUE6 | FUNCTION name [NAME1,VALUE1,...]
Defines a new statement, with NAMEs passed by reference and VALUEs by value; the program must branch around it.
10 GOTO 50
20 FUNCTION DOUBLE NAME1,VALUE1
30 LET NAME1:=VALUE1*2
40 ENDF
50 DOUBLE D,21

10.5 SETNAMEDATA | SETNAMEDATA NAMEn,offset,value
Stores in the element that lies that far from the one which was passed.
10 GOTO 50
20 FUNCTION MARK NAME1
30 SETNAMEDATA NAME1,1,-1
40 ENDF
50 END
`;
