/** The program's variables, for `examine`, `deposit`, `watch` and the panes. */
import { UserError } from "../../core/errors.ts";
import type { Value, Variable } from "../../core/inspection.ts";
import type { Variable as Declared } from "../../cpu/tr5000/code.ts";
import { load, loadReference, loadString, store, storeString } from "../../cpu/tr5000/memory.ts";
import type { Frame, RunState, TesterState } from "../../cpu/tr5000/state.ts";
import {
  BYTES,
  fromMachineText,
  isFile,
  isString,
  type Reference,
  toMachineText,
} from "../../cpu/tr5000/types.ts";

export function referenceTo(
  { memory }: RunState,
  base: number,
  { type, offset, byReference }: Declared,
): Reference {
  return byReference
    ? loadReference(memory, base + offset, type.element)
    : { ...type, address: base + offset };
}

function elements({ memory }: RunState, name: string, place: Reference): Variable {
  const { element, length, address } = place;
  const addressOf = (index: number): number => address + (length > 0 ? index - 1 : 0) * BYTES[element];
  return {
    name,
    bits: element === "FLOAT" ? 0 : 8 * BYTES[element],
    bounds: length > 0 ? [1, length] : undefined,
    read: (index) => load(memory, addressOf(index), element),
    write(index, value) {
      if (isFile(place)) throw new UserError(`${name} is a file variable, which only OPEN can change`);
      store(memory, addressOf(index), element, Number(value));
    },
  };
}

/** A string is there twice: S(2) is a character's code, and S is the whole text. */
function text({ memory }: RunState, name: string, place: Reference): Variable {
  return {
    name,
    bits: 0,
    read: () => fromMachineText(loadString(memory, place)),
    write(_, value: Value) {
      const bytes = toMachineText(String(value));
      if (bytes.length > place.length) throw new UserError(`${name} holds only ${place.length} characters`);
      storeString(memory, place, bytes);
    },
  };
}

function variablesAt(run: RunState, base: number, declared: readonly Declared[]): Variable[] {
  return declared.flatMap((variable) => {
    const place = referenceTo(run, base, variable);
    const byElement = elements(run, variable.name, place);
    return isString(place) ? [text(run, variable.name, place), byElement] : [byElement];
  });
}

/** The list stays the same for as long as the innermost call does. */
export function variablesOf(state: TesterState): () => readonly Variable[] {
  let known: { run?: RunState; frame?: Frame; globals: Variable[]; all: Variable[] } = {
    globals: [],
    all: [],
  };
  return () => {
    const { run } = state;
    const frame = run?.frames.at(-1);
    if (!run || (run === known.run && frame === known.frame)) return known.all;
    const globals = run === known.run ? known.globals : variablesAt(run, 0, run.program.globals);
    const locals = frame
      ? variablesAt(run, frame.base, run.program.procedures[frame.procedure].variables)
      : [];
    known = { run, frame, globals, all: locals.length > 0 ? [...locals, ...globals] : globals };
    return known.all;
  };
}
