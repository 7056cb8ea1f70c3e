/** END starts no logic operation, so it never completes the one that waits in phase 3 (appendix D). */
import { type ControlStore, decoded, Kind, nanoAt } from "../../cpu/dmachine/control-store.ts";
import { Successor, unpackNano } from "../../cpu/dmachine/n-word.ts";
import { destinationNames } from "./disassembler.ts";
import { DESTINATIONS } from "./key-words.ts";

/** The successors that go to a known address. The others depend on AMPCR, and are left to the simulator. */
const DISTANCES: Readonly<Record<number, number>> = {
  [Successor.STEP]: 1,
  [Successor.SAVE]: 1,
  [Successor.SKIP]: 2,
};

export function explainPending(destinations: readonly string[]): string {
  const registers = destinations.map((name) => DESTINATIONS[name].group ?? name);
  return `END leaves this result pending, so it never reaches ${registers.join(", ")}; put STEP $ before END`;
}

/** By address, the operations that can be the last before the closing END, with the destinations that they miss. */
export function pendingResults(store: ControlStore): Map<number, string[]> {
  const code = decoded(store);
  const pending = new Map<number, string[]>();
  /** The words from which END can be reached before any logic operation starts. */
  const closing = new Set([code.length - 1]);
  for (let address = code.length - 2; address >= 0; address--) {
    const { kind, logicIsConditional, trueSuccessor, falseSuccessor } = code[address];
    const closes = (successor: number): boolean => closing.has(address + DISTANCES[successor]);
    if (kind === Kind.TYPE_II && closes(Successor.STEP)) closing.add(address);
    if (kind !== Kind.TYPE_I) continue;
    if (logicIsConditional && closes(falseSuccessor)) closing.add(address);
    if (closes(trueSuccessor) || (!logicIsConditional && closes(falseSuccessor))) {
      const destinations = destinationNames(unpackNano(nanoAt(store, address) ?? 0n));
      if (destinations.length > 0) pending.set(address, destinations);
    }
  }
  return pending;
}
