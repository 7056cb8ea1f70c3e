/** What GENDAC has linked into the Executive from users' library tapes (7.4): core-resident code, and its names. */
import type { SystemDevice } from "./devices.ts";

export interface Linkage {
  /** In the order of loading, so that a later one may patch an earlier. */
  readonly modules: readonly CoreModule[];
  /** Their indexes in an I/O request follow those of DEVICES. */
  readonly handlers: readonly LinkedHandler[];
  readonly functions: readonly LinkedFunction[];
  /** The interrupt skip-chain (7.4.4), from its head. */
  readonly chain: readonly ChainLink[];
}

export interface CoreModule {
  readonly name: string;
  /** 15 bits. */
  readonly address: number;
  readonly words: readonly number[];
  /** The source of each word, where the tape came with its source. */
  readonly notes: readonly string[];
}

export interface LinkedHandler extends SystemDevice {
  /** In field 0, as are the entries of functions and of the chain. */
  readonly entry: number;
  readonly iot: number;
}

export interface LinkedFunction {
  readonly name: string;
  /** Its entry, which is also its vector (7.3). */
  readonly entry: number;
}

export interface ChainLink {
  readonly entry: number;
  /** The handlers of its group, as .INTERRUPT would name them, with commas between. */
  readonly device: string;
}

export const NO_LINKAGE: Linkage = { modules: [], handlers: [], functions: [], chain: [] };

export const linkageOf = ({ linkage }: { readonly linkage?: Linkage }): Linkage => linkage ?? NO_LINKAGE;

export function moduleAt({ modules }: Linkage, at: number): CoreModule | undefined {
  return modules.findLast(({ address, words }) => at >= address && at < address + words.length);
}

/** The core-resident functions whose addresses are compiled into some code. */
export function functionsCalled(
  { words, notes }: Pick<CoreModule, "words" | "notes">,
  { functions }: Linkage,
): LinkedFunction[] {
  return functions.filter(({ name, entry }) =>
    words.some((word, at) => word === entry && notes[at] === name),
  );
}
