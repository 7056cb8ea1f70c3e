/** Traps, calls and lines, for the debugger. A place is an instruction's address. */
import type { Tracing, Watched } from "../../core/tracing.ts";
import type { Sensor } from "../../core/tripwire.ts";
import { INSTRUCTION_WORDS, LAST_STATEMENT_OP, type Program, type Variable } from "../../cpu/tr5000/code.ts";
import { load } from "../../cpu/tr5000/memory.ts";
import type { RunState } from "../../cpu/tr5000/state.ts";
import type { Tester } from "../../cpu/tr5000/tester.ts";
import { BYTES } from "../../cpu/tr5000/types.ts";
import { referenceTo } from "./variables.ts";

export function tracingOf({ state, tripwire }: Tester): Tracing {
  const depth = (): number => state.run?.frames.length ?? 0;
  return {
    arm: (traps) =>
      tripwire.arm(traps, () => {
        const run = state.run as RunState;
        const { lines } = run.program;
        return {
          places: lines.length,
          lineAt: (address) => lines[address],
          addressAt: (address) => address,
          depth,
          sensorOf: (watched) => sensorOf(run, watched),
        };
      }),
    depth,
    calls() {
      if (!state.run) return [];
      const { frames, program } = state.run;
      return frames.toReversed().map(({ procedure, returnTo }) => ({
        line: program.lines[returnTo - 1],
        address: returnTo - 1,
        called: program.procedures[procedure].name,
      }));
    },
    codeLines: () =>
      state.run ? statementLines(state.run.program).map((line) => ({ line, row: line })) : [],
  };
}

function statementLines({ code, lines }: Program): number[] {
  return [...new Set(lines.filter((_, address) => code[address * INSTRUCTION_WORDS] <= LAST_STATEMENT_OP))];
}

function sensorOf(run: RunState, watched: Watched): Sensor | undefined {
  if (watched.kind !== "variable") return undefined;
  const { name, index } = watched;
  const among = (variables: readonly Variable[]): Variable | undefined =>
    variables.find((row) => row.name === name);
  const global = among(run.program.globals);
  const locals = run.program.procedures.map(({ variables }) => among(variables));
  if (index === undefined && [global, ...locals].some((row) => row && row.type.length !== 0))
    return undefined;
  if (global?.type.length === 0 && !locals.some(Boolean))
    return () => load(run.memory, global.offset, global.type.element);
  return () => {
    const frame = run.frames.at(-1);
    const local = frame && locals[frame.procedure];
    const variable = local ?? global;
    if (!variable) return undefined;
    const { element, length, address } = referenceTo(run, frame && local ? frame.base : 0, variable);
    if (index === undefined) return load(run.memory, address, element);
    return index >= 1 && index <= length
      ? load(run.memory, address + (index - 1) * BYTES[element], element)
      : undefined;
  };
}
