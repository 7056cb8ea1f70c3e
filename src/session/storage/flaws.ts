/** Whether a snapshot from a file is a whole machine. */

import type { MachineDefinition } from "../../core/machine.ts";
import { misfit } from "../../core/shape.ts";
import type { MachineState } from "../../core/state.ts";
import { copyState } from "../debugger/copy.ts";
import { FOREVER, LoggedMachine } from "../debugger/logged-machine.ts";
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

const TRIAL_RUNS = 8;

/** Types cannot say that an index has something to point at. So a copy is looked at and run a little, which throws if not. */
export function tryOut({ state, entries }: Snapshot, definition: MachineDefinition): void {
  const trial = new LoggedMachine(
    definition,
    copyState(state).data,
    { dropped: 0, entries: [...entries] },
    0,
  );
  trial.playLog();
  const { inspection, program, documents, tracing } = trial.machine;
  for (const register of inspection.registers) register.read();
  program.line();
  program.outcome();
  documents.document();
  tracing.calls();
  inspection.variables();
  inspection.instruments(0, 0);
  for (let run = 0; run < TRIAL_RUNS; run++) trial.advance(1, FOREVER);
}
