import type { Diagnostic } from "../../core/diagnostics.ts";
import { show } from "../commands/viewing.ts";
import type { ScreenState } from "../screen-state.ts";

/** Moves the cursor to the next fault, or with `first` to the first error. */
export function goToFault(screen: ScreenState, first = false): Diagnostic | undefined {
  const { manuscript, checker } = screen.panes.editor;
  const { buffer } = manuscript;
  checker.check(manuscript);
  const { diagnostics } = checker;
  const next = diagnostics.find(({ line, severity }) =>
    first ? severity === "error" : line > buffer.cursor.row + 1,
  );
  const fault = next ?? diagnostics.at(0);
  if (!fault) return undefined;
  buffer.moveTo(fault.line - 1, fault.column - 1);
  show(screen, "editor");
  return fault;
}
