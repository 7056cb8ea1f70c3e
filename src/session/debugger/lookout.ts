import { UserError } from "../../core/errors.ts";
import type { Value, Variable } from "../../core/inspection.ts";
import type { Assembly } from "../../core/machine.ts";
import type { Watched } from "../../core/tracing.ts";
import type { Breakpoints } from "./breakpoints.ts";
import { type Condition, spellCondition, testOf } from "./conditions.ts";
import { type Place, placeNamed, placesFrom } from "./places.ts";

/** Each is read after every statement. */
const MAX_WATCHED_ELEMENTS = 1024;

export const NO_DEPTH = -1;

/**
 * Decides, between two statements of one machine, whether the user's stops are due. The engine is given traps that
 * bring it here wherever one may be. Watches compare with the values of the moment that the lookout was made.
 */
export class Lookout {
  private readonly assembly: Assembly;
  private readonly breakpoints: Breakpoints;
  private readonly watches: Watch[];
  private readonly tests = new Map<Condition, () => (() => string | undefined) | undefined>();
  private armed = { revision: -1, depth: NO_DEPTH };

  constructor(assembly: Assembly, breakpoints: Breakpoints) {
    this.assembly = assembly;
    this.breakpoints = breakpoints;
    this.watches = [...breakpoints.watches].map((name) => new Watch(assembly, name));
  }

  /** Call it before the machine runs. The run also returns wherever there are `depth` calls or fewer. */
  arm(depth: number): void {
    const { breakpoints, watches, armed } = this;
    if (armed.revision === breakpoints.revision && armed.depth === depth) return;
    this.armed = { revision: breakpoints.revision, depth };
    this.assembly.machine.tracing.arm({
      lines: new Set(breakpoints.lines.keys()),
      addresses: new Set(breakpoints.addresses.keys()),
      depth,
      watches: watches.map(({ watched }) => watched),
      hasChanged: () => watches.some((watch) => watch.hasChanged()),
    });
  }

  /** Grows whenever a watched variable is in scope for the first time. */
  get seen(): number {
    return this.watches.reduce((sum, { seen }) => sum + seen, 0);
  }

  /** Why to stop here, if there is a reason. */
  reason(): string | undefined {
    const { lines, addresses } = this.breakpoints;
    const { program } = this.assembly.machine;
    let reason: string | undefined;
    for (const watch of this.watches) reason = watch.change() ?? reason;
    if (lines.size > 0) reason ??= this.breakpointAt(lines, program.line());
    if (addresses.size > 0) reason ??= this.breakpointAt(addresses, program.address());
    return reason;
  }

  private breakpointAt(sites: Breakpoints["lines"], at: number): string | undefined {
    const condition = sites.get(at);
    if (!condition) return sites.has(at) ? "breakpoint" : undefined;
    let test = this.tests.get(condition);
    if (!test) {
      test = inScope(this.assembly, condition.name, (place) => reasonOf(condition, place));
      this.tests.set(condition, test);
    }
    return test()?.();
  }
}

/** A value that turns out not to suit its variable stops the run, or the breakpoint would be passed in silence. */
function reasonOf(condition: Condition, place: Place): () => string | undefined {
  const reason = `breakpoint, ${spellCondition(condition)}`;
  try {
    const holds = testOf(condition, place);
    return () => (holds() ? reason : undefined);
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    return () => `${reason} cannot be judged (${error.message})`;
  }
}

class Watch {
  readonly watched: Watched;
  private readonly places: () => Place[] | undefined;
  private readonly values: Value[];

  constructor(assembly: Assembly, name: string) {
    // An array's bare name stands for its elements.
    this.places = inScope(assembly, name, (first) =>
      placesFrom(first, first.usualCount > 1 ? MAX_WATCHED_ELEMENTS : 1),
    );
    const places = this.places() ?? [];
    this.values = places.map((place) => place.read());
    this.watched = places[0]?.watched ?? absent(name);
  }

  /** How many places it has seen. One that comes into scope has no earlier value to compare with. */
  get seen(): number {
    return this.values.length;
  }

  hasChanged(): boolean {
    return this.places()?.some((place, at) => !Object.is(place.read(), this.values[at])) ?? false;
  }

  /** What has changed since this was last asked. A first sight is no change. */
  change(): string | undefined {
    const { values } = this;
    const places = this.places() ?? [];
    let change: string | undefined;
    for (let at = 0; at < places.length; at++) {
      const place = places[at];
      const before = values[at];
      const value = place.read();
      values[at] = value;
      if (before === undefined || before === value || Object.is(before, value)) continue;
      change ??= `${place.label} changed from ${place.format(before)} to ${place.format(value)}`;
    }
    return change;
  }
}

/** A name that means nothing now can only be a variable's. */
function absent(text: string): Watched {
  const [, name, index] = /^(.*?)(?:[([](\d+)[)\]])?$/s.exec(text) ?? [];
  return { kind: "variable", name, index: index === undefined ? undefined : Number(index) };
}

/** A name may mean another variable, or none, as blocks are entered and left. `make` is asked again whenever it may. */
function inScope<Made>(
  assembly: Assembly,
  name: string,
  make: (place: Place) => Made,
): () => Made | undefined {
  const { inspection } = assembly.machine;
  const isFixed = /^[$@\d]|:/.test(name);
  let scope: readonly Variable[] | undefined;
  let made: Made | undefined;
  return () => {
    const variables = isFixed && scope ? scope : inspection.variables();
    if (variables === scope) return made;
    scope = variables;
    try {
      made = make(placeNamed(assembly, name));
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      made = undefined;
    }
    return made;
  };
}
