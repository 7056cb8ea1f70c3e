/** Section 10. */
import { OMITTED, Passed } from "../code.ts";
import { Fault } from "../faults.ts";
import type { Services } from "../processor.ts";
import { unboundNames } from "../state.ts";
import type { Store } from "../store.ts";
import {
  bufferOf,
  displaced,
  elementOf,
  isNameParameter,
  isStringBuffer,
  LETTERS,
  NAME1,
  PARAMETERS_OF_A_TYPE,
  RESERVED,
  type Reference,
  VALUE1,
  VARIABLES,
} from "../variables.ts";

/** A block holds the return address, and the caller's six values and six names. */
export const BLOCK_WORDS = 1 + 2 * PARAMETERS_OF_A_TYPE;

export const FUNCTION_SERVICES: Services = {
  CALL({ execution, memory, store }, [callee, ...passed]) {
    const { body, parameters } = execution.object.functions[callee];
    store.claim(BLOCK_WORDS, "the call needs");
    const names = unboundNames();
    const values = names.map(() => 0);
    parameters.forEach((parameter, at) => {
      const [how = Passed.NOTHING, what] = [passed[2 * at], passed[2 * at + 1]];
      if (how === Passed.NOTHING) return;
      if (isNameParameter(parameter)) names[parameter - NAME1] = what;
      else values[parameter - VALUE1] = how === Passed.PLACE ? store.read(what) : what;
    });
    execution.blocks.push(execution.pc, ...execution.names);
    values.forEach((value, ordinal) => {
      execution.blocks.push(memory[VALUE1 + ordinal]);
      memory[VALUE1 + ordinal] = value;
    });
    execution.names = names;
    execution.pc = body;
    store.account();
  },

  ENDF({ execution, memory, store }) {
    const { blocks } = execution;
    if (blocks.length === 0) throw new Fault("endf", "ENDF was reached, and no function has been called");
    memory.set(blocks.splice(-PARAMETERS_OF_A_TYPE), VALUE1);
    execution.names = blocks.splice(-PARAMETERS_OF_A_TYPE);
    execution.pc = blocks.pop() ?? 0;
    store.account();
  },

  FUNCTION() {
    throw new Fault("inLine", "a FUNCTION can only be called; put a GOTO before it to branch around it");
  },

  /** The linker leads a branch from outside a function through this. A subroutine of the function may come back. */
  ENTER({ execution }, [target]) {
    if (execution.blocks.length === 0)
      throw new Fault("intoFunction", "a function is entered only by calling it");
    execution.pc = target;
  },

  GETNAMEDATA({ store }, [name, offset, variable]) {
    store.write(variable, store.read(elementFrom(store, name, offset)));
  },

  SETNAMEDATA({ store }, [name, offset, value]) {
    store.write(elementFrom(store, name, offset), value);
  },

  GETNAMEINFO({ store }, [name, ...variables]) {
    const buffer = bufferOf(name);
    const facts =
      buffer < 0 ? [identity(name), -1, -1] : [identity(name), elementOf(name), store.wordsOf(buffer)];
    for (const [at, variable] of variables.entries())
      if (variable !== OMITTED) store.write(variable, facts[at]);
  },
};

function elementFrom(store: Store, name: Reference, offset: number): Reference {
  store.check(name, 0);
  return displaced(name, offset);
}

const LETTER_A = 0o101;

/** Type and name (10.3). A defaulted parameter is 0, as in the example there. */
function identity(name: Reference): number {
  const buffer = bufferOf(name);
  if (buffer >= 0) return (isStringBuffer(buffer) ? 0o40000 : 0) | (LETTER_A + (buffer % LETTERS.length));
  if (isNameParameter(name)) return 0;
  return name >= RESERVED ? 0o100000 | (name - RESERVED + 1) : 0o140000 | (LETTER_A + name - VARIABLES);
}
