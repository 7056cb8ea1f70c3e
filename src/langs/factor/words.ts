/** 4.3.1, with WRITE, and INSERT from the memo. The tester's other words are names except in their statements. */
export const RESERVED_WORDS: ReadonlySet<string> = new Set(
  `AND BEGIN BLOCK BY CALL CPMU DCL DISABLE DO ELSE ENABLE END EOR EQ FOR FORCE FUNCT GE GOTO GT IF INSERT LEQ LT
   MEASURE NEG NEQ NOISE NOT ON OR PAUSE READ REM SET SOCKET SUBR THEN THRU WRITE XCON XPMU`.split(/\s+/),
);

/** FACTOR keeps only this much of an identifier. */
export const NAME_LENGTH = 8;
