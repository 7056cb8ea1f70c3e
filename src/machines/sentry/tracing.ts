/** Traps, calls and lines, for the debugger. A place is a statement's index. */
import type { Tracing, Watched } from "../../core/tracing.ts";
import type { Sensor, Tripwire } from "../../core/tripwire.ts";
import {
  Frame,
  INSTRUCTION_BIT,
  Op,
  opOf,
  Passed,
  type Program,
  statementAt,
} from "../../cpu/sentry/code.ts";
import type { EngineState, TestRun } from "../../cpu/sentry/state.ts";

export function tracingOf(state: EngineState, tripwire: Tripwire): Tracing {
  const resident = (): Program | null => state.stations[state.station].program;
  const calls = (): Call[] => {
    const program = resident();
    return program ? callsOf(program, state.run) : [];
  };
  const depth = (): number => calls().length;
  return {
    arm: (traps) =>
      tripwire.arm(traps, () => {
        const program = resident() as Program;
        const { row, address } = program.statements;
        return {
          places: row.length,
          lineAt: (index) => row[index],
          addressAt: (index) => address[index],
          depth,
          sensorOf: (watched) => sensorOf(state, program, watched),
        };
      }),
    depth,
    calls: () =>
      calls().map(({ called, returnAddress }) => {
        const program = resident() as Program;
        const index = statementAt(program, returnAddress - 1);
        return { line: program.statements.row[index], address: program.statements.address[index], called };
      }),
    codeLines: () => [...new Set(resident()?.statements.row)].map((line) => ({ line, row: line })),
  };
}

interface Call {
  readonly called: string;
  readonly returnAddress: number;
}

/** Innermost first. A plain block has a frame too, and is no call. */
function callsOf({ words, blocks }: Program, { core, fp }: TestRun): Call[] {
  const calls: Call[] = [];
  for (let frame = fp; frame > 0; ) {
    let under = core[frame + Frame.CALLER];
    let returnAddress = core[frame + Frame.RETURN];
    // A parameter passed by name is worked out in the frame that passed it, so a function called from one names that
    // frame as its caller. The frame that asked for the parameter is on the stack between them, after its return address.
    for (let at = frame - 1; at > core[under + Frame.TOP]; at--) {
      const word = words[core[at - 1] - 1];
      const asked =
        word >= INSTRUCTION_BIT && (opOf(word) === Op.FORMAL_VALUE || opOf(word) === Op.FORMAL_ADDRESS);
      if (asked && core[at] > under && core[core[at] + Frame.TOP] < at)
        [under, returnAddress] = [core[at], core[at - 1]];
    }
    const called = blocks[core[frame + Frame.BLOCK]].name;
    if (called !== "") calls.push({ called, returnAddress });
    frame = under;
  }
  return calls;
}

function sensorOf(state: EngineState, { blocks }: Program, watched: Watched): Sensor | undefined {
  if (watched.kind !== "variable") return undefined;
  const { name, index } = watched;
  const declared = blocks.map(({ variables }) => variables.find((variable) => variable.name === name));
  const [global, ...locals] = declared;
  if (global?.kind === "scalar" && !locals.some(Boolean)) return () => state.run.core[global.offset];
  if (index === undefined && declared.some((variable) => variable?.kind === "array")) return undefined;

  /** What has no quick reading is never the same twice. */
  const UNKNOWN = Number.NaN;
  return () => {
    const { core, fp } = state.run;
    let frame = fp;
    while (frame > 0 && !declared[core[frame + Frame.BLOCK]]) frame = core[frame + Frame.OUTER];
    const variable = declared[frame > 0 ? core[frame + Frame.BLOCK] : 0];
    if (!variable) return undefined;
    const slot = frame + variable.offset;
    if (variable.kind === "scalar") return core[slot];
    if (variable.kind === "formal")
      return (core[slot] & 3) === Passed.SCALAR ? core[core[slot] >> 2] : UNKNOWN;
    const base = core[slot];
    return base > 0 && index !== undefined && index <= core[base] ? core[base + index] : undefined;
  };
}
