import { type Diagnostic, formatDiagnostic } from "./diagnostics.ts";

export const EXIT = { passed: 0, failed: 1, badInput: 2, runError: 3 } as const;
export type ExitCode = (typeof EXIT)[keyof typeof EXIT];

/** A refusal that the user can act on. Whoever throws it has changed nothing. It never shows a stack. */
export class UserError extends Error {
  readonly exitCode: ExitCode;

  constructor(message: string, exitCode: ExitCode = EXIT.badInput) {
    super(message);
    this.exitCode = exitCode;
  }
}

/** A refusal because of faults in a file. */
export class SourceError extends UserError {
  readonly diagnostics: readonly Diagnostic[];

  constructor(diagnostics: readonly Diagnostic[], exitCode: ExitCode = EXIT.badInput) {
    super(diagnostics.map(formatDiagnostic).join("\n"), exitCode);
    this.diagnostics = diagnostics;
  }
}
