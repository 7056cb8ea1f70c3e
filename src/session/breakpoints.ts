import { UserError } from "../core/errors.ts";
import type { Value, Variable } from "../core/inspection.ts";
import type { Assembly } from "./inputs.ts";
import { type Place, placeNamed } from "./places.ts";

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
  let place = placeInScope(assembly, name);
  let last: Value | undefined = place?.read();
  return () => {
    // A name may mean another variable, or none, as blocks are entered and left.
    const variables = isFixed ? scope : inspection.variables();
    if (variables !== scope) {
      scope = variables;
      place = placeInScope(assembly, name);
    }
    if (!place) return undefined;
    const before = last;
    last = place.read();
    if (before === undefined || before === last || Object.is(before, last)) return undefined;
    return `${place.label} changed from ${place.format(before)} to ${place.format(last)}`;
  };
}

function placeInScope(assembly: Assembly, name: string): Place | undefined {
  try {
    return placeNamed(assembly, name);
  } catch (error) {
    if (error instanceof UserError) return undefined;
    throw error;
  }
}
