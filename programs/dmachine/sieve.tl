COMENT THE SIEVE OF ERATOSTHENES OVER ALL OF S MEMORY. THE WORD
       OF A PRIME STAYS 0, AND EVERY OTHER FROM 2 ON GETS ITS
       LARGEST PRIME FACTOR. A3 ENDS WITH THE COUNT OF PRIMES, 172 $
        10 = SAR, 2 = LIT $         R LEAVES 1 FROM 1024 ON
        LIT = A1, MAR1 $
TRY.    MR1 $
        NEXT - 1 = AMPCR $          WORK DONE WHILE MEMORY READS
        WHEN RDC THEN BEX $
        NOT B = $
        IF NOT ABT THEN JUMP $      ALREADY STRUCK OUT
        A1 = A2, B, MIR, INC, SAVE $
STRIKE. A2 + B = A2, MAR1 $         THE NEXT MULTIPLE
        A2 R = A3 $
        A3 = $                      CONDITIONS DO NOT SEE A SHIFT
        IF NOT LST THEN MW1, JUMP $
NEXT.   A1 + 1 = A1, MAR1 $
        A1 R = A3 $
        A3 = $
        TRY - 1 = AMPCR $
        IF NOT LST THEN JUMP $
        CTR R = A3 $                CTR IS READ IN THE TOP BYTE
        24 = SAR $
        STEP $
        END $
