/** The editor's margin: breakpoints, the running row, faults and row numbers. */
import type { Diagnostic } from "../../core/diagnostics.ts";
import { type Line, piece } from "../lines.ts";

export interface RowMarks {
  readonly row: number;
  readonly hasBreak: boolean;
  readonly hasCondition: boolean;
  readonly isRunning: boolean;
  readonly fault: Diagnostic | undefined;
}

/** `digits` is the room for the row's number; 0 leaves that out. */
export function marginOf({ row, hasBreak, hasCondition, isRunning, fault }: RowMarks, digits: number): Line {
  const command = `toggle ${row + 1}`;
  const isError = fault?.severity === "error";
  return [
    piece(hasCondition ? "◆" : hasBreak ? "●" : " ", "bad", command),
    isRunning || !fault
      ? piece(isRunning ? "▶" : " ", "accent", command)
      : piece(isError ? "✗" : "!", isError ? "bad" : "warning", command),
    piece(`${digits > 0 ? String(row + 1).padStart(digits) : ""} `, "dim", command),
  ];
}
