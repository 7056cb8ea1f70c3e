/** `help WORD` for sections IV to X. Each paragraph begins with its section. */
export const LANGUAGE = `
4.5 NEG | NEG expression
Changes the sign of a value, as - does; after SET LOGIC and SET CLAMP it means negative.
A = NEG 5; WRITE A;

4.6 AND OR EOR | expression AND|OR|EOR expression
Combine two 24-bit integers bit by bit; EOR is exclusive or, and AND binds tightest.
WRITE 12 AND 10, 12 OR 10, 12 EOR 10;

4.6.4 NOT | NOT expression
Inverts all 24 bits, which turns true into false because IF looks only at the lowest.
IF NOT 1 GT 2 THEN WRITE 'SO IT IS';

4.6.5 LT LEQ LE EQ GE GT NEQ | expression LT|LEQ|EQ|GE|GT|NEQ expression
Compare two values and give 1 or 0; after ENABLE, LT and GT say which side of a limit fails.
IF 2 LT 3 AND 4 NEQ 5 THEN WRITE 'BOTH';

5.3 BLOCK | BLOCK statements END
Groups statements, and keeps the names that they declare to themselves.
BLOCK DCL N/3/; WRITE N; END;

5.3 END | END
Closes a BEGIN, a BLOCK or a subprogram, and last of all the program.
BEGIN WRITE 'INSIDE' END;

6.2 DCL | DCL name[/value/], name[size][/value, .../], ...
Declares variables and arrays in this block; elements count from 1, and element 0 is the size.
DCL TOTAL/0/, LIMIT[3]/5, 10, 20/;
WRITE LIMIT[2], LIMIT[0];

7.2 PAUSE | PAUSE expression
Prints the value and waits for START.
PAUSE 7;

7.3 GOTO | GOTO label
Goes on at the statement with that label, in this block or one around it.
GOTO DONE; WRITE 'SKIPPED';
DONE: WRITE 'HERE';

7.4 IF THEN ELSE | IF expression THEN statement [ELSE statement]
Chooses by the lowest bit of the expression; no semicolon comes before ELSE.
IF N EQ 0 THEN WRITE 'NONE' ELSE WRITE 'SOME';

7.5 BEGIN | BEGIN statements END
Makes several statements into one, for THEN, ELSE or DO.
IF N EQ 0 THEN BEGIN N = 1; WRITE N; END;

7.6 FOR THRU BY DO | FOR variable = first THRU last [BY step] DO statement
Repeats a statement for each value, and works out the limit and the step again on every pass.
FOR V = 0 THRU 2 BY 0.5 DO WRITE V;

8.2 SUBR | SUBR name [(parameter, ...)]; statements END
Defines a subroutine, whose parameters go by name.
SUBR TWICE (N); N = 2 * N; END;
K = 4; CALL TWICE (K); WRITE K;

8.3 CALL | CALL name [(expression, ...)]
Runs a subroutine, which may change a variable that it is given.
SUBR SHOW (V); WRITE 'READING', V; END;
CALL SHOW (1.5);

8.4 FUNCT | FUNCT name (parameter, ...); statements END
Defines a function, whose value is the last one assigned to its name.
FUNCT OHMS (V, I); OHMS = V / I; END;
WRITE OHMS (5, 0.01);

memo INSERT | INSERT name
Compiles the statements of that file on the disc in this place.
INSERT TTL;

9.2 READ TTK TTR CR | READ [(TTK|TTR|CR)] variable, ...
Takes numbers from the keyboard, the tape reader or cards, with a new record for each variable.
READ (TTK) LIMIT;

9.3 WRITE TTP LP | WRITE [(TTP|LP)] 'text' or value, ...
Prints a line on the Teletype or the line printer; a register's code in the brackets writes that register.
WRITE 'ICC', 0.012;
WRITE (LP) 'LOT', 42;

E.1 MTW MTR | WRITE (MTW) "name" array, ...  or  READ (MTR) "name" array, ...
Writes up to four arrays of at least 7 elements to magnetic tape, or searches forward for them.
DCL LOT[8];
WRITE (MTW) "MONDAY" LOT;

10.2 NOISE | NOISE word, ...
Names words that the compiler skips from here on.
NOISE VOLTS; FORCE VF1 5 VOLTS;

10.3 REM | REM text
A remark, which lasts to the next semicolon, END or ELSE.
REM CHECKS ONE GATE;
`;
