COMENT AN EMULATOR, WHICH IS WHAT THE D MACHINE WAS BUILT FOR.
       IT RUNS A ONE-ACCUMULATOR COMPUTER FROM S MEMORY WORD 0.
       AN INSTRUCTION IS 256 * OPERATION + ADDRESS:
          0 HALT    1 LOAD    2 STORE    3 ADD    4 SUBTRACT
          5 JUMP    6 JUMP IF ZERO       7 JUMP IF NEGATIVE
       A1 IS ITS ACCUMULATOR AND A2 ITS PROGRAM COUNTER.
       THE FILE TINY-SUM HOLDS A PROGRAM FOR IT $
        8 = SAR, 7 = LIT $
FETCH.  A2 = MAR1 $
        MR1, A2 + 1 = A2 $
        WHEN RDC THEN BEX $           THE INSTRUCTION
        B = MAR $                     ITS ADDRESS BYTE
        MR1, B R = A3 $               DECODE WHILE MEMORY READS
        A3 AND LIT = A3 $
        A3 + AMPCR = A3 $
        TABLE - 1 = AMPCR $
        A3 = AMPCR $
        WHEN RDC THEN BEX, EXEC $     ONE WORD OF THE TABLE
        CALL $                        B HOLDS THE OPERAND
        FETCH - 1 = AMPCR $
        JUMP $

TABLE.  HALT - 1 = AMPCR $
        LOAD - 1 = AMPCR $
        STORE - 1 = AMPCR $
        ADD - 1 = AMPCR $
        SUB - 1 = AMPCR $
        GOTO - 1 = AMPCR $
        IFZERO - 1 = AMPCR $
        IFNEG - 1 = AMPCR $

LOAD.   B = A1, JUMP $
STORE.  A1 = MIR $
        MW1, JUMP $
ADD.    A1 + B = A1, JUMP $
SUB.    A1 - B = A1, JUMP $
GOTO.   BMAR = A2, JUMP $             BMAR IS THE OPERAND'S ADDRESS
IFZERO. NOT A1 = $
        JUMP, IF ABT THEN BMAR = A2 $
IFNEG.  A1 = $
        JUMP, IF MST THEN BMAR = A2 $
HALT.   A2 - 1 = A3 $
        NOT A3 = $                    ALL ONES IF WORD 0 WAS THE HALT
        STOP - 1 = AMPCR $
        IF NOT ABT THEN JUMP $

COMENT S MEMORY HELD NO PROGRAM, SO PUT IN ONE THAT DOUBLES 21 $
        AMPCR = MIR, LMAR $
        259 = AMPCR $                 LOAD 3
        0 = LIT $
        MW1 $
        AMPCR = MIR, LMAR $
        771 = AMPCR $                 ADD 3
        1 = LIT $
        MW1 $
        AMPCR = MIR, LMAR $
        21 = AMPCR $
        3 = LIT $
        MW1, 0 = A2 $
        7 = LIT $
        FETCH - 1 = AMPCR $
        JUMP $
STOP.   END $
