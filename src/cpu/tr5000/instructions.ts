/** What each operation does. One that returns a reason stops the engine. */
import type { Stop } from "../../core/machine.ts";
import { call, callRoutine, QUICK_BYTES, returnFromCall } from "./calls.ts";
import { OPERATIONS, type Operation } from "./code.ts";
import type { Cpu } from "./cpu.ts";
import { beginLoop, repeat, tableStep, testStep } from "./digital.ts";
import { copy, load, loadReference, store } from "./memory.ts";
import { applyBinary, applyUnary, DOMAINS } from "./operators.ts";
import { RunError } from "./run-error.ts";
import { BYTES, ELEMENTS, type Reference, sizeOf } from "./types.ts";

type Instruction = (cpu: Cpu, a: number, b: number) => Stop | undefined;

function index(cpu: Cpu, name: number): undefined {
  const subscript = cpu.pop();
  const { address, element, length } = cpu.pop<Reference>();
  if (subscript < 1 || subscript > length)
    throw new RunError(
      `the index ${subscript} is out of range: ${cpu.program.constants[name]} runs from 1 to ${length}`,
    );
  cpu.push(address + (subscript - 1) * BYTES[element]);
}

/** Leaves the value that decided the expression, or takes it off to go on with the next operand. */
function shortCut(cpu: Cpu, target: number, decidedBy: boolean): undefined {
  if ((cpu.run.stack.at(-1) !== 0) === decidedBy) cpu.jump(target);
  else cpu.pop();
}

/** Steps a FOR loop's index, and leaves whether to go on. It is compared before it is cut, so a BYTE can count to 255. */
function count(cpu: Cpu, element: number, step: number): undefined {
  const [limit, address] = [cpu.pop(), cpu.pop()];
  const next = load(cpu.run.memory, address, ELEMENTS[element]) + step;
  store(cpu.run.memory, address, ELEMENTS[element], next);
  cpu.push(Number(step > 0 ? next <= limit : next >= limit));
}

const BY_NAME: Readonly<Record<Operation, Instruction>> = {
  STATEMENT: () => undefined,
  STEP: testStep,
  TABLE: (cpu, pointer, flag) => tableStep(cpu, pointer, flag, 0),
  TABLE_UP: (cpu, pointer, flag) => tableStep(cpu, pointer, flag, 1),
  TABLE_DOWN: (cpu, pointer, flag) => tableStep(cpu, pointer, flag, -1),
  LOOP: beginLoop,
  REPEAT: repeat,
  JUMP_PASSED: (cpu, target) => cpu.jump(target, !cpu.run.digital.lastStepFailed),
  JUMP_FAILED: (cpu, target) => cpu.jump(target, cpu.run.digital.lastStepFailed),
  CONSTANT: (cpu, constant) => cpu.push(cpu.program.constants[constant]),
  GLOBAL: (cpu, address) => cpu.push(address),
  LOCAL: (cpu, offset) => cpu.push(cpu.run.frames[cpu.run.frames.length - 1].base + offset),
  REFER: (cpu, element, length) => cpu.push({ element: ELEMENTS[element], length, address: cpu.pop() }),
  REFER_THROUGH: (cpu, element) => cpu.push(loadReference(cpu.run.memory, cpu.pop(), ELEMENTS[element])),
  INDEX: index,
  LOAD: (cpu, element) => cpu.push(load(cpu.run.memory, cpu.pop(), ELEMENTS[element])),
  STORE(cpu, element): undefined {
    const value = cpu.pop();
    store(cpu.run.memory, cpu.pop(), ELEMENTS[element], value);
  },
  COPY(cpu): undefined {
    const [source, target] = [cpu.pop<Reference | string>(), cpu.pop<Reference>()];
    copy(cpu.run.memory, target, source);
    if (sizeOf(target) > QUICK_BYTES) cpu.givesWay = true;
  },
  UNARY: (cpu, operator, domain) => cpu.push(applyUnary(operator, DOMAINS[domain], cpu.pop())),
  BINARY(cpu, operator, domain): undefined {
    const right = cpu.pop();
    cpu.push(applyBinary(operator, DOMAINS[domain], cpu.pop(), right));
  },
  AND: (cpu, target) => shortCut(cpu, target, false),
  OR: (cpu, target) => shortCut(cpu, target, true),
  JUMP: (cpu, target) => cpu.jump(target),
  JUMP_FALSE: (cpu, target) => cpu.jump(target, cpu.pop() === 0),
  JUMP_TRUE: (cpu, target) => cpu.jump(target, cpu.pop() !== 0),
  COUNT: count,
  CALL: call,
  RETURN: returnFromCall,
  ROUTINE: callRoutine,
  END: () => "ended",
};

export const INSTRUCTIONS: readonly Instruction[] = OPERATIONS.map((name) => BY_NAME[name]);
