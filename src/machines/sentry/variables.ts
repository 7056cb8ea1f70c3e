/** The variables of the blocks that are open, for the debugger. */
import { UserError } from "../../core/errors.ts";
import type { Value, Variable } from "../../core/inspection.ts";
import { Frame, Passed, type Program, type VariableInfo } from "../../cpu/sentry/code.ts";
import { round, shortestDecimal } from "../../cpu/sentry/float.ts";
import { peekParameter } from "../../cpu/sentry/interpreter.ts";
import type { EngineState, TestRun } from "../../cpu/sentry/state.ts";

/** Returns the same list until a block opens or closes, or an array is made. */
export function variablesOf(state: EngineState): () => readonly Variable[] {
  let known: { program: Program | null; key: readonly number[]; variables: Variable[] } | undefined;
  return () => {
    const { run } = state;
    const { program } = state.stations[state.station];
    const { core, fp } = run;
    const key = [fp, core[fp + Frame.BLOCK], core[fp + Frame.TOP], core[fp + Frame.RETURN]];
    if (known?.program !== program || key.some((part, at) => part !== known?.key[at]))
      known = { program, key, variables: program ? inScope(program, run) : [] };
    return known.variables;
  };
}

function inScope(program: Program, run: TestRun): Variable[] {
  const variables = new Map<string, Variable>();
  for (let frame = run.fp; ; frame = run.core[frame + Frame.OUTER]) {
    const block = program.blocks[run.core[frame + Frame.BLOCK]];
    for (const info of block.variables)
      if (!variables.has(info.name))
        variables.set(info.name, variable(program, run, info, frame + info.offset));
    if (frame === 0) return [...variables.values()];
  }
}

function variable(program: Program, run: TestRun, { name, kind }: VariableInfo, slot: number): Variable {
  if (kind !== "formal") return kind === "array" ? array(run, name, slot) : scalar(run, name, slot);
  const actual = run.core[slot];
  if ((actual & 3) === Passed.SCALAR) return scalar(run, name, actual >> 2);
  if ((actual & 3) === Passed.ARRAY) return array(run, name, actual >> 2);
  return {
    name,
    bits: 0,
    read() {
      const value = peekParameter(program, run, slot);
      return value === undefined ? "?" : shortestDecimal(value);
    },
    write() {
      throw new UserError(`${name} stands for an expression of the caller's; change the variables in that`);
    },
  };
}

function stored(name: string, value: Value): number {
  if (typeof value === "string") throw new UserError(`${name} holds a number`);
  return round(Number(value));
}

function scalar(run: TestRun, name: string, address: number): Variable {
  return {
    name,
    bits: 0,
    read: () => shortestDecimal(run.core[address]),
    write(_, value) {
      run.core[address] = stored(name, value);
    },
  };
}

/** Until its DCL has run, an array has no elements. */
function array(run: TestRun, name: string, slot: number): Variable {
  const base = run.core[slot];
  return {
    name,
    bits: 0,
    bounds: [1, base > 0 ? run.core[base] : 0],
    read: (index) => shortestDecimal(run.core[base + index]),
    write(index, value) {
      run.core[base + index] = stored(name, value);
    },
  };
}
