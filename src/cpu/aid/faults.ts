/** The first two messages and those in mixed case are the manual's (2.10, 3.22, 10.4). The rest are ours. */
export const MESSAGES = {
  arithmetic: "ARITHMETIC ERROR (OVERFLOW, DIVIDE BY 0, NUMBER TOO LARGE, ETC.)",
  uninitialized: "UNINITIALIZED DB",
  illegal: "Illegal parameter, type or input",
  parameter: "FUNCTION Parameter invalid or in wrong order",
  overflow: "Data buffer area overflow",
  inLine: "FUNCTION Statement cannot be executed in-line",
  functionName: "Invalid FUNCTION name or reserved keyword",
  tooLong: "STATEMENT LONGER THAN 80 CHARACTERS",
  statementNumber: "STATEMENT NUMBER OUT OF RANGE",
  missing: "REFERENCED STATEMENT NUMBER IS MISSING",
  mode: "COMMAND NOT ALLOWED IN THIS MODE",
  range: "PARAMETER OUT OF RANGE",
  bounds: "BUFFER BOUNDS VIOLATION",
  stringLength: "STRING LENGTH MUST EQUAL ELEMENT COUNT",
  next: "NEXT WITHOUT FOR",
  gosub: "GOSUB NESTED MORE THAN 20 LEVELS",
  return: "RETURN WITHOUT GOSUB",
  undefinedFunction: "Undefined FUNCTION call",
  intoFunction: "BRANCH INTO A FUNCTION",
  endf: "FUNCTION AND ENDF DO NOT MATCH",
  notBuffer: "NAME PARAMETER IS NOT A BUFFER",
  fileName: "INVALID FILE NAME",
  noFile: "NO SUCH FILE",
  duplicateFile: "FILE ALREADY EXISTS",
  fileType: "WRONG TYPE OF FILE",
  endOfFile: "END OF FILE",
  endOfTape: "End of Tape",
  outsideProgram: "STATEMENT ALLOWED ONLY BETWEEN BSIO AND ESIO",
  insideProgram: "STATEMENT NOT ALLOWED BETWEEN BSIO AND ESIO",
  notProgram: "BUFFER IS NOT A CHANNEL PROGRAM",
  notInProgram: "STATEMENT IS NOT IN THE CHANNEL PROGRAM",
  inUse: "CHANNEL PROGRAM IS STILL RUNNING",
  pointer: "DRT0 NOT POINTING TO CHANNEL PROGRAM",
  interrupt: "ILLEGAL INTERRUPT",
  interrupts: "TOO MANY DEVICE INTERRUPTS",
  ccg: "CCG RETURNED AFTER I/O COMMAND",
  timeout: "CHANNEL PROGRAM TIME OUT",
  ccl: "CCL RETURNED AFTER I/O COMMAND",
} as const;

export type MessageName = keyof typeof MESSAGES;

/** An entry or execution mode error. `message` is the cause in plain words. */
export class Fault extends Error {
  readonly period: string;
  /** For an entry mode error, the place of the circumflex in the line, from 0. */
  readonly column: number;

  constructor(name: MessageName, explanation: string, column = 0) {
    super(explanation);
    this.period = MESSAGES[name];
    this.column = column;
  }
}
