import { UserError } from "../../core/errors.ts";
import type { Value, Variable } from "../../core/inspection.ts";
import type { Assembly } from "../../core/machine.ts";
import { type Place, placeNamed, placesFrom } from "./places.ts";

/** Each is read after every statement. */
const MAX_WATCHED_ELEMENTS = 1024;

/** Where the user wants the machine to stop. They belong to the user, so going back in time leaves them alone. */
export class Breakpoints {
  readonly lines = new Set<number>();
  readonly addresses = new Set<number>();
  readonly watches = new Set<string>();

  get any(): boolean {
    return this.lines.size + this.addresses.size + this.watches.size > 0;
  }

  clear(): void {
    for (const set of [this.lines, this.addresses, this.watches]) set.clear();
  }

  adopt(other: Breakpoints): void {
    for (const line of other.lines) this.lines.add(line);
    for (const address of other.addresses) this.addresses.add(address);
    for (const name of other.watches) this.watches.add(name);
  }

  /** A test to make between statements: it gives the reason to stop, if there is one. Watches start from now. */
  lookout(assembly: Assembly): () => string | undefined {
    const { lines, addresses } = this;
    const { program } = assembly.machine;
    const watches = [...this.watches].map((name) => watcher(assembly, name));
    return () => {
      let reason: string | undefined;
      for (const watch of watches) reason = watch() ?? reason;
      if (lines.size > 0 && lines.has(program.line())) return reason ?? "breakpoint";
      if (addresses.size > 0 && addresses.has(program.address())) return reason ?? "breakpoint";
      return reason;
    };
  }
}

function watcher(assembly: Assembly, name: string): () => string | undefined {
  const { inspection } = assembly.machine;
  const isFixed = /^[$@\d]|:/.test(name);
  let scope: readonly Variable[] = inspection.variables();
  let places = placesInScope(assembly, name);
  const values: Value[] = places.map((place) => place.read());
  return () => {
    // A name may mean another variable, or none, as blocks are entered and left.
    const variables = isFixed ? scope : inspection.variables();
    if (variables !== scope) {
      scope = variables;
      places = placesInScope(assembly, name);
    }
    let reason: string | undefined;
    for (let at = 0; at < places.length; at++) {
      const place = places[at];
      const before = values[at];
      const value = place.read();
      values[at] = value;
      if (before === undefined || before === value || Object.is(before, value)) continue;
      reason ??= `${place.label} changed from ${place.format(before)} to ${place.format(value)}`;
    }
    return reason;
  };
}

/** An array's bare name stands for its elements. */
function placesInScope(assembly: Assembly, name: string): Place[] {
  try {
    const first = placeNamed(assembly, name);
    return first.usualCount > 1 ? placesFrom(first, MAX_WATCHED_ELEMENTS) : [first];
  } catch (error) {
    if (error instanceof UserError) return [];
    throw error;
  }
}
