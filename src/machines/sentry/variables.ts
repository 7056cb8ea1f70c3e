/** The variables of the blocks that are open, for the debugger. */
import { UserError } from "../../core/errors.ts";
import type { Value, Variable } from "../../core/inspection.ts";
import { Frame, Passed, type Program, type VariableInfo } from "../../cpu/sentry/code.ts";
import { round, shortestDecimal } from "../../cpu/sentry/float.ts";
import { peekParameter } from "../../cpu/sentry/interpreter.ts";
import type { EngineState, TestRun } from "../../cpu/sentry/state.ts";

/** The variables in scope, and each word of core that decided where they are, with what it held then. */
interface Scope {
  readonly program: Program | null;
  readonly fp: number;
  readonly variables: readonly Variable[];
  readonly premises: readonly (readonly [address: number, word: number])[];
}

/** Reads a word of core as a premise. */
type Reader = (address: number) => number;

/** Returns the same list until a block opens or closes, an array is made, or a call passes other variables. */
export function variablesOf(state: EngineState): () => readonly Variable[] {
  let scope: Scope | undefined;
  return () => {
    const { run } = state;
    const { program } = state.stations[state.station];
    if (scope?.program !== program || !stillHolds(scope, run)) scope = scopeOf(program, run);
    return scope.variables;
  };
}

function stillHolds({ fp, premises }: Scope, run: TestRun): boolean {
  return fp === run.fp && premises.every(([address, word]) => run.core[address] === word);
}

function scopeOf(program: Program | null, run: TestRun): Scope {
  const premises: [number, number][] = [];
  const word: Reader = (address) => {
    premises.push([address, run.core[address]]);
    return run.core[address];
  };
  return { program, fp: run.fp, premises, variables: program ? inScope(program, run, word) : [] };
}

function inScope(program: Program, run: TestRun, word: Reader): Variable[] {
  const variables = new Map<string, Variable>();
  for (let frame = run.fp; ; frame = word(frame + Frame.OUTER)) {
    for (const info of program.blocks[word(frame + Frame.BLOCK)].variables)
      if (!variables.has(info.name))
        variables.set(info.name, variable(program, run, word, info, frame + info.offset));
    if (frame === 0) return [...variables.values()];
  }
}

function variable(
  program: Program,
  run: TestRun,
  word: Reader,
  { name, kind }: VariableInfo,
  slot: number,
): Variable {
  if (kind !== "formal") return kind === "array" ? array(run, word, name, slot) : scalar(run, name, slot);
  const actual = word(slot);
  if ((actual & 3) === Passed.SCALAR) return scalar(run, name, actual >> 2);
  if ((actual & 3) === Passed.ARRAY) return array(run, word, name, actual >> 2);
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
function array(run: TestRun, word: Reader, name: string, slot: number): Variable {
  const base = word(slot);
  return {
    name,
    bits: 0,
    bounds: [1, base > 0 ? word(base) : 0],
    read: (index) => shortestDecimal(run.core[base + index]),
    write(index, value) {
      run.core[base + index] = stored(name, value);
    },
  };
}
