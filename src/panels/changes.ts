import type { Value } from "../core/inspection.ts";

/** Finds the values that changed when the machine last moved. They stay marked until it moves again. */
export class Changes {
  private steps = -1;
  private shown: ReadonlyMap<string, Value> = new Map();
  private changed: ReadonlySet<string> = new Set();

  /** Takes the values of a frame, by name. One that the frame before did not show has not changed. */
  note(steps: number, values: ReadonlyMap<string, Value>): ReadonlySet<string> {
    const changed = new Set<string>();
    for (const [name, value] of values)
      if (this.shown.has(name) && !Object.is(this.shown.get(name), value)) changed.add(name);
    if (steps !== this.steps || changed.size > 0) this.changed = changed;
    this.steps = steps;
    this.shown = values;
    return this.changed;
  }
}
