TOP.    OUTER - 1 = AMPCR $
        CALL $
        A3 + 1 = A3 $            RETN PASSES THIS
        TOP - 1 = AMPCR $
        JUMP $
OUTER.  AMPCR = A1 $
        STEP $
        INNER - 1 = AMPCR $
        CALL $
        A1 = AMPCR $
        STEP $
        RETN $
INNER.  A2 + 1 = A2 $
        JUMP $
        END $
