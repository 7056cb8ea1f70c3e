/** Traps, calls and lines, for the debugger. A place is an address in the control store. */
import type { Inspection } from "../../core/inspection.ts";
import type { Tracing, Watched } from "../../core/tracing.ts";
import type { Sensor, Tripwire } from "../../core/tripwire.ts";
import { AMPCR_MASK } from "../../cpu/dmachine/m-word.ts";
import type { Exec8State } from "../../monitors/exec8/state.ts";

export function tracingOf(state: Exec8State, tripwire: Tripwire, inspection: Inspection): Tracing {
  const lineAt = (address: number): number => state.program.lines[address] ?? 0;
  const depth = (): number => state.simulation.calls.length;
  return {
    arm: (traps) =>
      tripwire.arm(traps, () => ({
        places: AMPCR_MASK + 1,
        lineAt,
        addressAt: (address) => address,
        depth,
        sensorOf: (watched) => sensorOf(inspection, watched),
      })),
    depth,
    calls: () =>
      state.simulation.calls.toReversed().map(({ from }) => ({ line: lineAt(from), address: from })),
    codeLines: () =>
      [...new Set(state.program.lines)].filter((line) => line > 0).map((line) => ({ line, row: line })),
  };
}

/** The engine works in the state itself, so the machine's tables are right after every clock. */
function sensorOf({ registers, spaces }: Inspection, watched: Watched): Sensor | undefined {
  if (watched.kind === "variable") return () => undefined;
  if (watched.kind === "register") return registers.find(({ name }) => name === watched.name)?.read;
  const space = spaces.find(({ name }) => name === watched.space);
  return space && (() => (watched.address < space.size() ? space.read(watched.address) : undefined));
}
