/** TOPSY's inner loop: arithmetic, control and calls. It stops for anything that involves a device or the tester. */

import type { MachineState } from "../../core/state.ts";
import type { Tripwire } from "../../core/tripwire.ts";
import {
  CYCLE,
  Frame,
  HOPS_SHIFT,
  INSTRUCTION_BIT,
  OFFSET_MASK,
  OPERAND_BITS,
  OPERAND_MASK,
  Op,
  Passed,
  type Program,
} from "./code.ts";
import { type Processor, reserve } from "./core.ts";
import { fix, fromWord, round } from "./float.ts";
import type { TerminalError } from "./terminal-errors.ts";
import { improperLoop, notAnArray, subscriptViolation, wrongCount, wrongKind } from "./violations.ts";

/** A statement that works through this many patterns or parameters takes a rest, so that it can be interrupted. */
export const MAX_EFFORT = 4096;

/** While a parameter's code runs, the stack holds where to go back to, the frame there, and what is wanted. */
const RESUMPTION_WORDS = 3;

function outerFrame(core: Float64Array, fp: number, hops: number): number {
  let frame = fp;
  for (let left = hops; left > 0; left--) frame = core[frame + Frame.OUTER] | 0;
  return frame;
}

/** The address of an element, or 0 if there is none. Subscript 0 is the size (4.3.4), which can only be read. */
function elementAt(core: Float64Array, slot: number, index: number, lowest: number): number {
  const base = core[slot | 0] | 0;
  return base > 0 && index >= lowest && index < core[base] + 1 ? base + (index | 0) : 0;
}

/**
 * Runs until the next word is not its own, or a rest is due, or a statement is about to begin with `state.steps`
 * at `lastStep` or the clock past `limit`, or is held. It is one function so that its registers stay in local variables,
 * and it returns an error rather than throwing it, because a `finally` to save them would cost a third of its speed.
 */
export function interpret(
  state: Pick<MachineState, "steps" | "clock">,
  processor: Processor,
  program: Program,
  lastStep: number,
  limit: number,
  tripwire?: Tripwire,
): TerminalError | undefined {
  const { words, blocks, stackDepth } = program;
  const { nanoseconds } = program.statements;
  let { core } = processor;
  let pc = processor.pc | 0;
  let sp = processor.sp | 0;
  let fp = processor.fp | 0;
  let effort = processor.effort | 0;
  let budget = Math.min(lastStep - state.steps, 1 << 30) | 0;
  const allowed = budget;
  let now = +state.clock.now;
  const gate = tripwire?.gate;
  let fault: TerminalError | undefined;
  running: for (;;) {
    const word = words[pc];
    if (word < INSTRUCTION_BIT) break;
    const operand = word & OPERAND_MASK;
    const op: Op = (word >> OPERAND_BITS) & 63;
    switch (op) {
      case Op.STATEMENT:
        if (budget <= 0 || now > limit) break running;
        if (gate !== undefined && gate[operand] === 1) {
          processor.fp = fp;
          if (tripwire?.holds(operand)) break running;
        }
        budget--;
        now += nanoseconds[operand];
        effort = 0;
        break;
      case Op.CONSTANT:
        core[sp++] = fromWord(words[++pc]);
        break;
      case Op.LOAD_GLOBAL:
        core[sp++] = core[operand];
        break;
      case Op.STORE_GLOBAL:
        core[operand] = core[--sp];
        break;
      case Op.GLOBAL:
        core[sp++] = operand;
        break;
      case Op.LOAD_LOCAL:
        core[sp++] = core[outerFrame(core, fp, operand >> HOPS_SHIFT) + (operand & OFFSET_MASK)];
        break;
      case Op.LOCAL:
        core[sp++] = outerFrame(core, fp, operand >> HOPS_SHIFT) + (operand & OFFSET_MASK);
        break;
      case Op.ELEMENT:
      case Op.FETCH_ELEMENT: {
        const index = core[--sp];
        const element = elementAt(core, core[sp - 1], index, op === Op.ELEMENT ? 1 : 0);
        if (element === 0) {
          fault = subscriptViolation(program, { ...processor, fp }, core[sp - 1], index);
          break running;
        }
        core[sp - 1] = op === Op.ELEMENT ? element : core[element];
        break;
      }
      case Op.STORE:
        sp -= 2;
        core[core[sp] | 0] = core[sp + 1];
        break;
      case Op.NEG:
        core[sp - 1] = 0 - core[sp - 1];
        break;
      case Op.MULTIPLY:
        sp--;
        core[sp - 1] = round(core[sp - 1] * core[sp]);
        break;
      case Op.DIVIDE:
        sp--;
        core[sp - 1] = round(core[sp - 1] / core[sp]);
        break;
      case Op.ADD:
        sp--;
        core[sp - 1] = round(core[sp - 1] + core[sp]);
        break;
      case Op.SUBTRACT:
        sp--;
        core[sp - 1] = round(core[sp - 1] - core[sp]);
        break;
      case Op.LT:
      case Op.LEQ:
      case Op.EQ:
      case Op.GE:
      case Op.GT:
      case Op.NEQ:
        sp--;
        core[sp - 1] = holds(op, core[sp - 1], core[sp]) ? 1 : 0;
        break;
      case Op.NOT:
        core[sp - 1] = round(~fix(core[sp - 1]));
        break;
      case Op.AND:
      case Op.OR:
      case Op.EOR:
        sp--;
        core[sp - 1] = round(combine(op, fix(core[sp - 1]), fix(core[sp])));
        break;
      case Op.DROP:
        sp--;
        break;
      case Op.JUMP:
        pc = words[pc + 1];
        continue;
      case Op.JUMP_FALSE:
        pc = (fix(core[--sp]) & 1) === 0 ? words[pc + 1] : pc + 2;
        continue;
      // The stack of a FOR: 0 on the first pass or else 1, the index's address, the limit, and the step.
      case Op.FOR_FIRST:
        pc = core[sp - 2] === 0 ? pc + 2 : words[pc + 1];
        continue;
      case Op.FOR_START:
        sp--;
        core[core[sp - 1] | 0] = core[sp];
        break;
      case Op.FOR:
      case Op.FOR_BY: {
        const step = op === Op.FOR ? 1 : core[--sp];
        sp -= 3;
        const index = core[sp + 1] | 0;
        const isFirst = core[sp] === 0;
        if (!isFirst) core[index] = round(core[index] + step);
        const isPast = step > 0 ? core[index] > core[sp + 2] : core[index] < core[sp + 2];
        if (step === 0 || (isPast && isFirst && op === Op.FOR_BY)) {
          fault = improperLoop(core[index], core[sp + 2], step);
          break running;
        }
        if (!isFirst) now += operand * CYCLE;
        pc = isPast ? words[pc + 1] : pc + 2;
        continue;
      }
      case Op.GOTO:
        fp = outerFrame(core, fp, operand);
        sp = core[fp + Frame.TOP] | 0;
        pc = words[pc + 1];
        continue;
      case Op.MARK:
        core[sp + Frame.OUTER] = outerFrame(core, fp, operand);
        sp += Frame.SIZE;
        break;
      case Op.PASS: {
        const slot = core[sp - 1] | 0;
        const isHandedOn = operand === Passed.EXPRESSION;
        core[sp - 1] = isHandedOn ? core[slot] : 4 * slot + operand;
        core[sp++] = isHandedOn ? core[slot + 1] : 0;
        break;
      }
      case Op.PASS_CODE:
        core[sp++] = 4 * (pc + 2) + operand;
        core[sp++] = fp;
        pc = words[pc + 1];
        continue;
      case Op.BLOCK:
      case Op.CALL: {
        const { formals, size, entry } = blocks[operand];
        if (op === Op.BLOCK) core[sp + Frame.OUTER] = fp;
        else if (core[--sp] !== formals) {
          fault = wrongCount(program, operand, core[sp]);
          break running;
        }
        const frame = op === Op.BLOCK ? sp : sp - 2 * formals - Frame.SIZE;
        fault = reserve(processor, frame + size + stackDepth);
        if (fault) break running;
        sp = frame + size;
        core = processor.core;
        core[frame + Frame.CALLER] = fp;
        core[frame + Frame.RETURN] = pc + 1;
        core[frame + Frame.BLOCK] = operand;
        core[frame + Frame.TOP] = sp;
        core[frame + Frame.RESULT] = 0;
        for (let at = frame + Frame.SIZE + 2 * formals; at < sp; at++) core[at] = 0;
        fp = frame;
        pc = op === Op.BLOCK ? pc + 1 : entry;
        continue;
      }
      case Op.LEAVE:
        sp = fp;
        fp = core[sp + Frame.CALLER] | 0;
        break;
      case Op.RETURN:
        sp = fp;
        fp = core[sp + Frame.CALLER] | 0;
        pc = core[sp + Frame.RETURN] | 0;
        core[sp] = core[sp + Frame.RESULT];
        sp++;
        continue;
      case Op.FORMAL_VALUE:
      case Op.FORMAL_ADDRESS: {
        const slot = core[sp - 1] | 0;
        const passed: Passed = core[slot] & 3;
        const place = core[slot] >> 2;
        if (passed === Passed.SCALAR) {
          core[sp - 1] = op === Op.FORMAL_VALUE ? core[place] : place;
          break;
        }
        if (passed === Passed.ARRAY || (passed === Passed.EXPRESSION && op === Op.FORMAL_ADDRESS)) {
          fault = wrongKind(passed);
          break running;
        }
        if (effort >= MAX_EFFORT) break running;
        effort++;
        fault = reserve(processor, sp + stackDepth);
        if (fault) break running;
        core = processor.core;
        core[sp - 1] = pc + 1;
        core[sp++] = fp;
        core[sp++] = op === Op.FORMAL_ADDRESS ? 1 : 0;
        fp = core[slot + 1] | 0;
        pc = place;
        continue;
      }
      case Op.FORMAL_ARRAY: {
        const actual = core[core[sp - 1] | 0];
        if ((actual & 3) !== Passed.ARRAY) {
          fault = notAnArray();
          break running;
        }
        core[sp - 1] = actual >> 2;
        break;
      }
      case Op.JUMP_SCALAR:
        pc = (core[core[--sp] | 0] & 3) === Passed.ARRAY ? pc + 2 : words[pc + 1];
        continue;
      case Op.YIELD_VALUE:
      case Op.YIELD_ELEMENT: {
        let result = core[--sp];
        if (op === Op.YIELD_ELEMENT) {
          const wantsAddress = core[--sp - 1];
          const element = elementAt(core, core[sp], result, wantsAddress);
          if (element === 0) {
            fault = subscriptViolation(program, { ...processor, fp }, core[sp], result);
            break running;
          }
          result = wantsAddress ? element : core[element];
        }
        sp -= RESUMPTION_WORDS;
        pc = core[sp] | 0;
        fp = core[sp + 1] | 0;
        core[sp++] = result;
        now += operand * CYCLE;
        continue;
      }
      default:
        break running;
    }
    pc++;
  }
  processor.pc = pc;
  processor.sp = sp;
  processor.fp = fp;
  processor.effort = effort;
  state.steps += allowed - budget;
  state.clock.now = now;
  return fault;
}

function holds(relation: Op, left: number, right: number): boolean {
  if (left < right) return relation === Op.LT || relation === Op.LEQ || relation === Op.NEQ;
  if (left > right) return relation === Op.GT || relation === Op.GE || relation === Op.NEQ;
  return relation === Op.EQ || relation === Op.LEQ || relation === Op.GE;
}

function combine(op: Op, left: number, right: number): number {
  return op === Op.AND ? left & right : op === Op.OR ? left | right : left ^ right;
}

/**
 * What a parameter passed by name is worth now, worked out on a copy of core. Undefined when that would run a
 * function, end in an error or take long.
 */
export function peekParameter(program: Program, processor: Processor, slot: number): number | undefined {
  const { core, sp } = processor;
  const end = program.words.length - 1;
  const copy = new Float64Array(sp + RESUMPTION_WORDS + program.stackDepth);
  copy.set(core.subarray(0, sp));
  copy.set([end, 0, 0], sp);
  const spare = { pc: core[slot] >> 2, sp: sp + RESUMPTION_WORDS, fp: core[slot + 1], core: copy, effort: 0 };
  interpret({ steps: 0, clock: { now: 0, events: [] } }, spare, program, 0, 0);
  return spare.pc === end ? spare.core[sp] : undefined;
}
