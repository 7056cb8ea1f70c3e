/** Whether a snapshot from a file is a whole machine. */
import type { MachineDefinition } from "../../core/machine.ts";
import { misfit } from "../../core/shape.ts";
import type { MachineState } from "../../core/state.ts";
import type { Snapshot } from "../debugger/snapshot.ts";
import entryShape from "./log-entry.shape.json" with { type: "json" };

const LOG_SHAPE = { root: { array: entryShape.root }, types: entryShape.types };

/** Undefined if there is none. */
export function flawIn(
  { state, entries, future = [] }: Snapshot,
  definition: MachineDefinition,
): string | undefined {
  const { stored } = definition;
  const paths = {
    state: misfit(state, stored.shape),
    entries: misfit(entries, LOG_SHAPE),
    future: misfit(future, LOG_SHAPE),
  };
  for (const [part, path] of Object.entries(paths))
    if (path) return `${[part, ...path].join(".")} is missing or misshapen`;

  const arraysOf = (of: MachineState): Record<string, ArrayLike<unknown>> => ({
    consoles: of.consoles,
    ...stored.fixedArrays(of),
  });
  const wanted = arraysOf(definition.powerOn(new Map()));
  for (const [name, { length }] of Object.entries(arraysOf(state)))
    if (length !== wanted[name].length)
      return `state.${name} has ${length} elements, not ${wanted[name].length}`;

  const isStray = [...entries, ...future].some(
    ({ input }) => input.kind === "keys" && !state.consoles[input.console],
  );
  return isStray ? "keys are typed at a console that it lacks" : undefined;
}
