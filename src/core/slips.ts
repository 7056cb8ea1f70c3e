/** Lines that a manual prints wrongly, and that a reader may therefore type. Each machine's page has its errata. */
import type { Diagnostic } from "./diagnostics.ts";

/** What such a line looks like, and what to tell the reader who has typed it. */
export type Slip = readonly [line: RegExp, advice: string];

export function withSlipNamed(diagnostic: Diagnostic, slips: readonly Slip[]): Diagnostic {
  const [, advice] = slips.find(([line]) => line.test(diagnostic.excerpt ?? "")) ?? [];
  return advice ? { ...diagnostic, explanation: `${diagnostic.explanation} (${advice})` } : diagnostic;
}
