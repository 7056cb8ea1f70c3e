COMENT THE GREATEST COMMON DIVISOR OF S MEMORY WORDS 0 AND 1,
       BY EUCLID'S SUBTRACTIONS. IT GOES TO A1 AND TO WORD 2 $
        0 = MAR1 $
        MR1 $
        WHEN RDC THEN BEX $
        B = A1, LMAR $           THE FIRST NUMBER
        1 = LIT $                IN TIME FOR THE LMAR ABOVE
        MR1 $
        WHEN RDC THEN BEX $      THE SECOND STAYS IN B
LOOP.   NOT B = $                ALL ONES IF B IS ZERO
        DONE - 1 = AMPCR $
        IF ABT THEN JUMP $
        A1 - B = $               A CARRY MEANS A1 IS AT LEAST B
        LOOP - 1 = AMPCR $
        IF AOV THEN A1 - B = A1, JUMP $
        A1 = MIR $               SWAP THE TWO, BY WAY OF MIR
        B = A1, BMI, JUMP $
DONE.   A1 = MIR, LMAR $
        2 = LIT $
        MW1 $
        END $
