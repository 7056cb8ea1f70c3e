/** The program's variables and buffers, for `examine`, `deposit`, `assert` and `watch`. */
import { UserError } from "../../core/errors.ts";
import type { Variable } from "../../core/inspection.ts";
import type { Processor } from "../../cpu/aid/processor.ts";
import type { Store } from "../../cpu/aid/store.ts";
import {
  ADDRESSES,
  BUFFER_NAMES,
  isNameParameter,
  isStringBuffer,
  NAME1,
  type Reference,
  reference,
} from "../../cpu/aid/variables.ts";
import type { Piece } from "../../langs/aid/statement.ts";
import type { Monitor } from "../../monitors/dus/monitor.ts";
import type { Resident } from "../../monitors/dus/state.ts";

export function variablesOf({ state, cpu }: Monitor): () => readonly Variable[] {
  const { buffers } = state;
  const simple = [...ADDRESSES].map(([name, address]) => simpleVariable(cpu, name, address));
  let known: { resident: Resident; revision: number; variables: Variable[] } | undefined;
  let declared = new Map<number, number>();
  let used = new Set<Piece>();
  return () => {
    const { resident } = state;
    if (known?.resident !== resident) {
      declared = declaredLengths(resident);
      used = new Set(resident.statements.flatMap(({ pieces }) => pieces));
    }
    if (known?.resident !== resident || known.revision !== buffers.revision) {
      const arrays = BUFFER_NAMES.flatMap((_, buffer) => {
        const length = buffers.lengths[buffer] || declared.get(buffer);
        return length ? [bufferVariable(cpu.store, buffer, length)] : [];
      });
      // A pane has room for only the first few, so those that the program names come first.
      const [named, others] = [true, false].map((wanted) =>
        simple.filter(({ name }) => used.has(name) === wanted),
      );
      known = { resident, revision: buffers.revision, variables: [...named, ...arrays, ...others] };
    }
    return known.variables;
  };
}

/** A NAME parameter shows what it stands for, as it does to the program. */
function simpleVariable({ state, store }: Processor, name: string, address: number): Variable {
  const place = (): Reference =>
    isNameParameter(address) ? state.execution.names[address - NAME1] : address;
  return {
    name,
    bits: 16,
    read: () => (store.exists(place()) ? store.read(place()) : 0),
    write(_, value) {
      if (!store.exists(place())) throw new UserError(`${name} stands for an element that does not exist`);
      store.write(place(), Number(value));
    },
  };
}

/** A buffer can be watched before its DB has run, if that gives its length as a constant. */
function declaredLengths({ statements }: Resident): Map<number, number> {
  return new Map(
    statements.toReversed().flatMap(({ declares }) => (declares ? [[declares.buffer, declares.length]] : [])),
  );
}

function bufferVariable(store: Store, buffer: number, length: number): Variable {
  const name = BUFFER_NAMES[buffer];
  const exists = (element: number): boolean => store.exists(reference(buffer, element));
  return {
    name,
    bits: isStringBuffer(buffer) ? 8 : 16,
    bounds: [0, length - 1],
    read: (element) => (exists(element) ? store.read(reference(buffer, element)) : 0),
    write(element, value) {
      if (!exists(element)) throw new UserError(`${name} does not exist until its DB statement has run`);
      store.write(reference(buffer, element), Number(value));
    },
  };
}
