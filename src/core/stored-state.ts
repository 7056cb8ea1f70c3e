/** How a machine's state outlives a release. See docs/formats.md. */
import type { TypeDescription } from "./shape.ts";

export interface StoredState<State> {
  /**
   * One step per release that changed the state: the first takes version 1 to version 2. A step changes the state
   * in place, replacing what is frozen, and declares as much of the old type as it reads.
   */
  readonly migrations: readonly ((state: never) => void)[];
  /** Of the newest version: `state.shape.json`, which `npm run shapes` writes. */
  readonly shape: TypeDescription;
  /** The arrays, other than `consoles`, that always have the length they had at power-on. */
  fixedArrays(state: State): Readonly<Record<string, ArrayLike<unknown>>>;
}

export const stateVersion = ({ migrations }: StoredState<never>): number => migrations.length + 1;

/** Brings a state of an earlier version up to date. It may throw anything if the state is not of that version. */
export function migrate({ migrations }: StoredState<never>, state: unknown, version: number): void {
  for (const step of migrations.slice(version - 1)) step(state as never);
}

export function renameField(record: object, from: string, to: string): void {
  Reflect.set(record, to, Reflect.get(record, from));
  Reflect.deleteProperty(record, from);
}
