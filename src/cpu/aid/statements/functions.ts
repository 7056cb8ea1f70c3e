/** Section 10. */
import { OMITTED, Passed } from "../code.ts";
import { Fault } from "../faults.ts";
import type { Services } from "../processor.ts";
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
  /** The arguments are the function, and then a pair for each parameter given. */
  CALL({ execution, memory, store }, call) {
    const { names, blocks } = execution;
    const { body, parameters } = execution.object.functions[call[0]];
    store.claim(BLOCK_WORDS, "the call needs");
    // A value may be one of the caller's own parameters, so all are read before any is set.
    const given: number[] = [];
    for (let at = 0; 2 * at + 1 < call.length; at++) {
      const isRead = call[2 * at + 1] === Passed.PLACE && !isNameParameter(parameters[at]);
      given.push(isRead ? store.read(call[2 * at + 2]) : call[2 * at + 2]);
    }
    blocks.push(execution.pc);
    for (let ordinal = 0; ordinal < PARAMETERS_OF_A_TYPE; ordinal++) {
      blocks.push(names[ordinal], memory[VALUE1 + ordinal]);
      names[ordinal] = NAME1 + ordinal;
      memory[VALUE1 + ordinal] = 0;
    }
    for (let at = 0; at < given.length; at++) {
      if (!isNameParameter(parameters[at])) memory[parameters[at]] = given[at];
      else if (call[2 * at + 1] === Passed.PLACE) names[parameters[at] - NAME1] = given[at];
    }
    execution.pc = body;
    store.account();
  },

  ENDF({ execution, memory, store }) {
    const { names, blocks } = execution;
    if (blocks.length === 0) throw new Fault("endf", "ENDF was reached, and no function has been called");
    for (let ordinal = PARAMETERS_OF_A_TYPE - 1; ordinal >= 0; ordinal--) {
      memory[VALUE1 + ordinal] = blocks.pop() ?? 0;
      names[ordinal] = blocks.pop() ?? 0;
    }
    execution.pc = blocks.pop() ?? 0;
    store.account();
  },

  FUNCTION() {
    throw new Fault("inLine", "a FUNCTION can only be called; put a GOTO before it to branch around it");
  },

  /** The linker leads a branch from outside a function through this. A subroutine of the function may come back. */
  ENTER({ execution }, [target, isFromAnother]) {
    if (isFromAnother || execution.blocks.length === 0)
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
