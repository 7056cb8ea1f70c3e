/** The translator's 28 error messages (appendix C), in the manual's order, and one of ours. */

export const MESSAGES = {
  setModifier: "ILLEGAL SET OR RESET MODIFIER",
  afterNot: "NOT FOLLOWED BY ILLEGAL KEY WORD",
  format: "UNRECOGNIZABLE FORMAT",
  typeTwoFormat: "UNRECOGNIZABLE TYPE 2 FORMAT",
  noEnd: "NO END DELIMITER",
  afterElse: "NO SUCCESSOR FOUND AFTER ELSE",
  afterIf: "NO CONDITION FOLLOWING IF",
  noThen: "CONDITION NOT FOLLOWED BY THEN",
  afterThen: "THEN FOLLOWED BY ILLEGAL OPERATION",
  logicFormat: "ILLEGAL FORMAT FOR LOGICAL OP",
  ySelect: "ILLEGAL OR MISSING Y SELECT",
  adderOperation: "ILLEGAL ADDER OPERATION",
  notCombination: "ILLEGAL NOT ADDER OP COMBINATION",
  adderEqualSign: "ADDER OPERATION EQUAL SIGN MISSING",
  lctrAndMar: "LCTR AND MAR CANNOT OCCUR TOGETHER",
  lmarAndCtr: "LMAR AND CTR CANNOT OCCUR TOGETHER",
  delimiter: "IMPROPER DELIMITER",
  typeTwoEqualSign: "MISSING EQUAL SIGN IN TYPE 2 INSTRUCTION",
  afterSar: "ILLEGAL KEY WORD AFTER SAR",
  afterLit: "MISSING KEY WORD SAR AFTER LIT,",
  unresolved: "UNABLE TO RESOLVE LABEL",
  typeTwo: "ILLEGAL TYPE 2 INSTRUCTION",
  sarValue: "SAR LABEL VALUE GREATER THAN 31",
  litValue: "LIT LABEL VALUE GREATER THAN 255",
  ampcrValue: "AMPCR LABEL VALUE BIGGER THAN 4095",
  literalAssignment: "ILLEGAL LITERAL ASSIGNMENT",
  number: "NUMBER GREATER THAN 4095",
  longLabel: "IMPROPER LABEL - MORE THAN 6 CHARACTERS",
  // Ours: the manual sets the limit and has no message for it.
  tooLong: "PROGRAM LONGER THAN 1024 WORDS",
} as const;

export type MessageName = keyof typeof MESSAGES;

/** Thrown to give up one line. It is no Error, since a stack for each wrong line would only cost time. */
export class Mistake {
  readonly period: string;
  readonly column: number;
  readonly explanation: string;

  constructor(
    message: MessageName,
    at: { readonly column: number; readonly text: string },
    explanation: string,
  ) {
    this.period = message === "unresolved" ? `${MESSAGES[message]} "${at.text}"` : MESSAGES[message];
    this.column = at.column;
    this.explanation = explanation;
  }
}
