/** The inner loop: expressions, assignments, branches and FOR-NEXT. Everything else is a DO, for the engine. */

import { MICROSECOND } from "../../core/clock.ts";
import type { Tripwire } from "../../core/tripwire.ts";
import { Op } from "./code.ts";
import { Fault } from "./faults.ts";
import { divisor, inRange, outOfRange, shift } from "./operators.ts";
import type { AidState, Execution } from "./state.ts";
import type { Store } from "./store.ts";
import { enterSubroutine, leaveSubroutine } from "./subroutines.ts";
import { reference } from "./variables.ts";

/** About the twenty-odd machine instructions of 2.11.2. */
export const STATEMENT_TIME = 25 * MICROSECOND;

/** A statement of 80 characters cannot fill it, and it holds nothing between calls. */
const STACK = new Int32Array(512);
/** The statements that `dispatch` began, whether it returned or threw. */
const tally = new Int32Array(1);

/**
 * Runs until statement `allowed + 1` is about to begin, or one that is held, or until the next operation is a DO. For a DO it returns
 * the arguments.
 */
export function interpret(
  state: AidState,
  store: Store,
  allowed: number,
  tripwire: Tripwire,
): number[] | undefined {
  try {
    return dispatch(state.execution, store, STACK, allowed, tripwire);
  } finally {
    state.steps += tally[0];
    state.clock.now += tally[0] * STATEMENT_TIME;
  }
}

/** The one long switch is for speed. So is keeping out the clock, whose size would undo its compilation. */
function dispatch(
  execution: Execution,
  store: Store,
  stack: Int32Array,
  allowed: number,
  tripwire: Tripwire,
): number[] | undefined {
  const { memory } = store;
  const { object, loops } = execution;
  const { code } = object;
  const { gate } = tripwire;
  let { pc, current } = execution;
  let begun = 0;
  let top = -1;
  try {
    for (;;) {
      const op: Op = code[pc++];
      switch (op) {
        case Op.STATEMENT:
          if (begun === allowed || (gate !== undefined && gate[code[pc]] === 1 && tripwire.holds(code[pc]))) {
            pc--;
            return undefined;
          }
          begun++;
          current = code[pc++];
          top = -1;
          break;
        case Op.CONSTANT:
          stack[++top] = code[pc++];
          break;
        case Op.LOAD:
          stack[++top] = memory[code[pc++]];
          break;
        case Op.STORE:
          memory[code[pc++]] = stack[top];
          break;
        case Op.ELEMENT:
          stack[top] = reference(code[pc++], stack[top]);
          break;
        case Op.NAME:
          stack[++top] = execution.names[code[pc++]];
          break;
        case Op.FETCH:
          stack[top] = store.read(stack[top]);
          break;
        case Op.PUT:
          store.write(stack[top--], stack[top]);
          break;
        case Op.PUT_WORD:
          store.writeWord(stack[top--], stack[top]);
          break;
        case Op.STRING:
          stack[++top] = pc - 1;
          pc += 1 + code[pc];
          break;
        case Op.RANGE:
          if (stack[top] < code[pc] || stack[top] > code[pc + 1])
            throw outOfRange(stack[top], code[pc], code[pc + 1]);
          pc += 2;
          break;
        case Op.TUCK:
          stack[top + 1] = stack[top];
          stack[top] = stack[top - 1];
          stack[top - 1] = stack[++top];
          break;
        case Op.SWAP:
          stack[top + 1] = stack[top];
          stack[top] = stack[top - 1];
          stack[top - 1] = stack[top + 1];
          break;
        case Op.NEGATE:
          stack[top] = inRange(0 - stack[top]);
          break;
        case Op.NOT:
          stack[top] = ~stack[top];
          break;
        case Op.ADD:
          stack[--top] = inRange(stack[top] + stack[top + 1]);
          break;
        case Op.SUBTRACT:
          stack[--top] = inRange(stack[top] - stack[top + 1]);
          break;
        case Op.MULTIPLY:
          stack[--top] = inRange(Math.imul(stack[top], stack[top + 1]));
          break;
        case Op.DIVIDE:
          stack[--top] = inRange((stack[top] / divisor(stack[top + 1])) | 0);
          break;
        case Op.MOD:
          stack[--top] = stack[top] % divisor(stack[top + 1]);
          break;
        case Op.AND:
          stack[--top] = stack[top] & stack[top + 1];
          break;
        case Op.OR:
          stack[--top] = stack[top] | stack[top + 1];
          break;
        case Op.XOR:
          stack[--top] = stack[top] ^ stack[top + 1];
          break;
        case Op.EQ:
          stack[--top] = stack[top] === stack[top + 1] ? -1 : 0;
          break;
        case Op.NE:
          stack[--top] = stack[top] !== stack[top + 1] ? -1 : 0;
          break;
        case Op.LT:
          stack[--top] = stack[top] < stack[top + 1] ? -1 : 0;
          break;
        case Op.LE:
          stack[--top] = stack[top] <= stack[top + 1] ? -1 : 0;
          break;
        case Op.GT:
          stack[--top] = stack[top] > stack[top + 1] ? -1 : 0;
          break;
        case Op.GE:
          stack[--top] = stack[top] >= stack[top + 1] ? -1 : 0;
          break;
        case Op.LSL:
        case Op.LSR:
        case Op.ASL:
        case Op.ASR:
        case Op.CSL:
        case Op.CSR:
          stack[--top] = shift(op, stack[top], stack[top + 1]);
          break;
        case Op.GOTO:
          pc = code[pc];
          break;
        case Op.IF:
          pc = stack[top] !== 0 ? code[pc] : pc + 1;
          break;
        case Op.IFN:
          pc = stack[top] === 0 ? code[pc] : pc + 1;
          break;
        case Op.GOSUB:
          enterSubroutine(execution, current);
          pc = code[pc];
          break;
        case Op.RETURN:
          pc = leaveSubroutine(execution, memory);
          break;
        case Op.FOR: {
          const loop = 3 * code[pc++];
          loops[loop] = stack[top - 2];
          loops[loop + 1] = stack[top - 1];
          loops[loop + 2] = stack[top];
          break;
        }
        case Op.NEXT:
          pc = repeats(store, loops, 3 * code[pc]) ? code[pc + 1] : pc + 2;
          break;
        default:
          return argumentsOf(top, code[pc-- + 1]);
      }
    }
  } finally {
    execution.pc = pc;
    execution.current = current;
    tally[0] = begun;
  }
}

/** The counter is tested before it is cut to 16 bits, so a loop may run UNTIL 32767. */
function repeats(store: Store, loops: Int32Array, loop: number): boolean {
  const counter = loops[loop];
  if (counter === 0) throw new Fault("next", "the FOR statement that this NEXT names has not run");
  const step = loops[loop + 1];
  const value = store.read(counter) + step;
  store.write(counter, value);
  return step < 0 ? value >= loops[loop + 2] : value <= loops[loop + 2];
}

function argumentsOf(top: number, count: number): number[] {
  const values: number[] = [];
  for (let at = top - count + 1; at <= top; at++) values.push(STACK[at]);
  return values;
}
