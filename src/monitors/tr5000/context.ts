/** What each of the monitor's commands is given. */
import { type Diagnostic, formatDiagnostic } from "../../core/diagnostics.ts";
import type { Tester } from "../../cpu/tr5000/tester.ts";
import type { Teletype } from "../../io/teletype.ts";
import type { Tr5000State } from "./state.ts";

export interface Context {
  readonly state: Tr5000State;
  readonly tester: Tester;
  readonly teletype: Teletype;
  /** Puts a chip or a board on the fixture. */
  connect(name: string): readonly Diagnostic[];
  isEditing: boolean;
}

export const CONTROL_C = "\x03";

export function printDiagnostics(teletype: Teletype, diagnostics: readonly Diagnostic[]): void {
  for (const diagnostic of diagnostics) teletype.line(formatDiagnostic(diagnostic));
}
