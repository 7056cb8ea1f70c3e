/** The Executive's errors (appendix F). */
export const ERROR = {
  interruptStack: 1,
  interruptChain: 21,
  notInInterruptList: 23,
  noFileNumber: 41,
  noFileData: 42,
  realPage: 43,
  realFromPseudoDevice: 44,
  realInOctal: 45,
  realFromTeletype: 46,
  negativeSubscript: 59,
  invalidVector: 60,
  nesting: 61,
  systemStack: 62,
  sysout: 99,
} as const;

/** Aborts the running SNAP, as SYSOUT does (Table 7-8). The job goes on. */
export class ExecutiveError extends Error {
  readonly code: number;
  /** The processor's PC and AC, when PAL has asked for the error. */
  readonly registers: string | undefined;

  constructor(code: number, explanation: string, registers?: string) {
    super(explanation);
    this.registers = registers;
    this.code = code;
  }
}

export function sysout(explanation: string): never {
  throw new ExecutiveError(ERROR.sysout, explanation);
}
