COMENT DIVIDES S MEMORY WORD 0 BY WORD 1, A BIT AT A TIME.
       THE QUOTIENT GOES TO A1 AND THE REMAINDER TO A2.
       THE DIVISOR IS FROM 1 TO 2147483648. WITH NONE, IT DOES 200 BY 7 $
        0 = A2, MAR1 $
        MR1 $
        WHEN RDC THEN BEX $
        B = A1, LMAR $              THE DIVIDEND
        1 = LIT $
        MR1 $
        WHEN RDC THEN BEX, LCTR $
        COMP 1 = SAR, 31 = LIT $    32 TURNS, AND L MOVES ONE PLACE
BIT.    A2 L = A2 $                 SHIFT A2 AND A1 AS ONE WORD
        A1 L = A1, INC $
        IF MST THEN A2 + 1 = A2 $   MST IS FROM BEFORE THE SHIFT
        A2 - B = $
        BIT - 1 = AMPCR $
        IF AOV THEN A2 - B = A2 ELSE SKIP $
        A1 + 1 = A1 $               THE DIVISOR WENT IN
        IF NOT COV THEN JUMP $
        NOT B = $                   ALL ONES IF THERE WAS NO DIVISOR
        DONE - 1 = AMPCR $
        IF NOT ABT THEN JUMP $
        LIT = A1 $
        200 = LIT $
        LIT = B $
        7 = LIT $
        0 = A2, LCTR $
        31 = LIT $
        BIT - 1 = AMPCR $
        JUMP $
DONE.   END $
