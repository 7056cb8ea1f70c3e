/** The latest test steps, a column each: a line for a drive, and the manual's H and L for a sense. */
import type { Row, Span } from "../../core/inspection.ts";
import { NAIL, type RunState, TRACE_STEPS } from "../../cpu/tr5000/state.ts";

const MAX_NAME_WIDTH = 8;
const MAX_ROWS = 200;

/** A sense that failed is in lower case, so that it shows without colour. */
const MARKS: Readonly<Record<number, Required<Pick<Span, "text" | "tone">>>> = {
  [NAIL.LOW]: { text: "_", tone: "accent" },
  [NAIL.HIGH]: { text: "‾", tone: "accent" },
  [NAIL.OFF]: { text: "·", tone: "dim" },
  [NAIL.SENSE_LOW]: { text: "L", tone: "good" },
  [NAIL.SENSE_HIGH]: { text: "H", tone: "good" },
  [NAIL.SENSE_LOW + NAIL.MISSED]: { text: "l", tone: "bad" },
  [NAIL.SENSE_HIGH + NAIL.MISSED]: { text: "h", tone: "bad" },
};

/** A name in exactly so many columns. */
export function column(name: string, width: number): string {
  return name
    .replace(/[^ -~]/gu, "?")
    .slice(0, width)
    .padEnd(width);
}

/** A pin's NAIL state in each of the last steps, oldest first. */
export function nailStates(
  { digital: { steps, trace, drives } }: RunState,
  pin: number,
  most: number,
): number[] {
  const count = Math.min(steps, most, TRACE_STEPS);
  return Array.from(
    { length: count },
    (_, at) => trace[((steps - count + at) % TRACE_STEPS) * drives.length + pin],
  );
}

/** Pins that failed come first, and those that were idle all the while are left out. */
export function waveforms(run: RunState, width: number): Row[] {
  const pins = run.program.pins.slice(0, MAX_ROWS);
  const nameWidth = Math.min(MAX_NAME_WIDTH, Math.max(0, ...pins.map(({ name }) => name.length)));
  const hasMissed = (states: readonly number[]): number =>
    Number(states.some((state) => MARKS[state].tone === "bad"));
  return pins
    .map(({ name }, pin) => ({ name, states: nailStates(run, pin, Math.max(1, width - nameWidth - 1)) }))
    .filter(({ states }) => states.some((state) => state !== NAIL.OFF))
    .sort((one, other) => hasMissed(other.states) - hasMissed(one.states))
    .map(({ name, states }) => [
      `${column(name, nameWidth)} `,
      ...joined(states.map((state) => MARKS[state])),
    ]);
}

function joined(marks: readonly Span[]): Span[] {
  const spans: Span[] = [];
  for (const { text, tone } of marks) {
    const before = spans.at(-1)?.tone === tone ? spans.pop()?.text : "";
    spans.push({ text: before + text, tone });
  }
  return spans;
}
