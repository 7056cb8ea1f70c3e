/** The traps of tracing.ts, in a form that an engine's inner loop can afford to test before every statement. */
import type { Value } from "./inspection.ts";
import type { Traps, Watched } from "./tracing.ts";

/** A quick reading that differs whenever the watched place does. Undefined while the name is out of scope. */
export type Sensor = () => Value | undefined;

/** What an engine says of the program that it is running. A place is whatever its inner loop has at hand. */
export interface TrapSite {
  readonly places: number;
  lineAt(place: number): number;
  addressAt(place: number): number;
  depth(): number;
  /** Undefined if there is no quick way, and then every statement is held. */
  sensorOf(watched: Watched): Sensor | undefined;
}

export class Tripwire {
  /** Undefined in a free run. Where it has a 0, `holds` would say no, and need not be called. */
  gate: Uint8Array | undefined;
  /** The last `holds` said yes. */
  isHolding = false;
  private traps: Traps | undefined;
  private siteOf: (() => TrapSite) | undefined;
  private program: object | undefined;
  private marks = new Uint8Array();
  private looks: (() => boolean)[] = [];
  private isFirst = false;

  arm(traps: Traps | undefined, siteOf: () => TrapSite): void {
    this.traps = traps;
    this.siteOf = siteOf;
    this.gate = this.program = undefined;
  }

  /** Call it as each `run` begins, with an object that is replaced whenever the site is, and the next statement's place. */
  beginRun(program: object, place: number): void {
    if (program !== this.program && this.traps && this.siteOf) {
      this.program = program;
      this.lay(this.traps, this.siteOf());
    }
    this.isFirst = this.gate?.[place] === 1;
    this.isHolding = false;
  }

  /** Call it once before each statement that would otherwise begin, and that the gate lets through. */
  holds(place: number): boolean {
    const { looks } = this;
    let isDue = this.marks[place] === 1;
    // Each look remembers what it saw, so none may be left out.
    for (let at = 0; at < looks.length; at++) if (looks[at]()) isDue = true;
    if (this.isFirst) this.isFirst = false;
    else if (isDue) this.isHolding = true;
    return this.isHolding;
  }

  private lay({ lines, addresses, depth, watches }: Traps, site: TrapSite): void {
    const sensors = watches.flatMap((watched) => site.sensorOf(watched) ?? []);
    const holdsAll = sensors.length < watches.length;
    this.marks = new Uint8Array(site.places).map((_, place) =>
      Number(holdsAll || lines.has(site.lineAt(place)) || addresses.has(site.addressAt(place))),
    );
    this.looks = sensors.map(changesOf);
    if (depth >= 0) this.looks.push(() => site.depth() <= depth);
    this.gate = this.looks.length > 0 ? new Uint8Array(site.places).fill(1) : this.marks;
  }
}

function changesOf(sensor: Sensor): () => boolean {
  let last: Value | undefined;
  return () => {
    const value = sensor();
    if (value === last || value === undefined) return false;
    last = value;
    return true;
  };
}
