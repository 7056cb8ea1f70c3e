import { type Condition, spellCondition } from "./conditions.ts";

export interface Site {
  readonly kind: "lines" | "addresses";
  readonly at: number;
}

/** Where the user wants the machine to stop. They belong to the user, so going back in time leaves them alone. */
export class Breakpoints {
  /** Counts changes, so that the engine is told of each. */
  revision = 0;
  private readonly sites = {
    lines: new Map<number, Condition | undefined>(),
    addresses: new Map<number, Condition | undefined>(),
  };
  private readonly names = new Set<string>();

  get lines(): ReadonlyMap<number, Condition | undefined> {
    return this.sites.lines;
  }

  get addresses(): ReadonlyMap<number, Condition | undefined> {
    return this.sites.addresses;
  }

  get watches(): ReadonlySet<string> {
    return this.names;
  }

  get any(): boolean {
    return this.lines.size + this.addresses.size + this.watches.size > 0;
  }

  /** A site has one breakpoint, so this replaces any that is there. */
  set({ kind, at }: Site, condition?: Condition): void {
    this.sites[kind].set(at, condition);
    this.revision++;
  }

  watch(name: string): void {
    this.names.add(name);
    this.revision++;
  }

  /** False if there was no such breakpoint or watch. */
  remove(stop: Site | string): boolean {
    this.revision++;
    return typeof stop === "string" ? this.names.delete(stop) : this.sites[stop.kind].delete(stop.at);
  }

  clear(): void {
    for (const stops of [this.sites.lines, this.sites.addresses, this.names]) stops.clear();
    this.revision++;
  }

  adopt(other: Breakpoints): void {
    for (const kind of ["lines", "addresses"] as const)
      for (const [at, condition] of other[kind]) this.set({ kind, at }, condition);
    for (const name of other.watches) this.watch(name);
  }

  /** The commands that would set them all. */
  commands(spellAddress: (address: number) => string): string[] {
    const breakAt = (site: string, condition?: Condition): string =>
      condition ? `break ${site} if ${spellCondition(condition)}` : `break ${site}`;
    return [
      ...[...this.lines].map(([line, condition]) => breakAt(String(line), condition)),
      ...[...this.addresses].map(([address, condition]) => breakAt(`@${spellAddress(address)}`, condition)),
      ...[...this.watches].map((name) => `watch ${name}`),
    ];
  }
}
