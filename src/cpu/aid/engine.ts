/** Execution mode (2.8.2): runs statements, waits where they wait, and breaks on Control Y. */
import { waitFor } from "../../core/clock.ts";
import type { Stop } from "../../core/machine.ts";
import { Op, SERVICES } from "./code.ts";
import { Fault } from "./faults.ts";
import { interpret, STATEMENT_TIME } from "./interpreter.ts";
import { CONTROL_Y, type Processor, type Service, type Services } from "./processor.ts";
import { BUFFER_SERVICES } from "./statements/buffers.ts";
import { CHANNEL_SERVICES } from "./statements/channel.ts";
import { CONTROL_SERVICES } from "./statements/control.ts";
import { FILE_SERVICES } from "./statements/files.ts";
import { FUNCTION_SERVICES } from "./statements/functions.ts";
import { INPUT_SERVICES, takeReply } from "./statements/input.ts";
import { IO_SERVICES } from "./statements/io.ts";
import { PRINT_SERVICES } from "./statements/print.ts";

const BY_NAME: Services = {
  ...BUFFER_SERVICES,
  ...CHANNEL_SERVICES,
  ...CONTROL_SERVICES,
  ...FILE_SERVICES,
  ...FUNCTION_SERVICES,
  ...INPUT_SERVICES,
  ...IO_SERVICES,
  ...PRINT_SERVICES,
};

const BY_NUMBER = SERVICES.map((name): Service => {
  const service = BY_NAME[name];
  if (!service) throw new TypeError(`no table has the service ${name}`);
  return service;
});

/** A call returns after this many services and channel instructions, since each may move thousands of words. */
const ROUNDS_IN_A_CALL = 256;
/** Short turns of the inner loop get it compiled whole, and early. */
const MOST_AT_ONCE = 4096;

/** `Machine.run`, while the program's status is "running". A pause returns "ended", as the end does. */
export function execute(cpu: Processor, budget: number, until: number): Stop {
  if (cpu.console.takeSignal(CONTROL_Y)) return breakIn(cpu);
  const lastStep = cpu.state.steps + budget;
  cpu.tripwire.beginRun(cpu.execution.object, nextStatement(cpu));
  try {
    for (let round = 0; round < ROUNDS_IN_A_CALL; round++) {
      const stop = advance(cpu, lastStep, until);
      if (stop) return stop;
    }
    return "busy";
  } catch (error) {
    if (error instanceof Fault) return cpu.abort(error);
    throw error;
  }
}

function advance(cpu: Processor, lastStep: number, until: number): Stop | undefined {
  const { state, execution, io } = cpu;
  const { clock } = state;
  if (execution.waiting === "input") return takeReply(cpu);
  const due = io.nextEvent();
  if (due <= clock.now) return io.serve(due);
  if (execution.waiting !== "nothing") return wait(cpu, due, until);
  const { code } = execution.object;
  const inTime = Math.floor((Math.min(until, due - 1) - clock.now) / STATEMENT_TIME) + 1;
  const allowed = Math.max(0, Math.min(lastStep - state.steps, inTime, MOST_AT_ONCE)) | 0;
  if (allowed === 0 && code[execution.pc] === Op.STATEMENT)
    return state.steps >= lastStep ? "budget" : "time";
  const values = interpret(state, cpu.store, allowed, cpu.tripwire);
  if (!values) return cpu.tripwire.isHolding ? "budget" : undefined;
  execution.pc += 3;
  return BY_NUMBER[code[execution.pc - 2]](cpu, values);
}

function wait(cpu: Processor, due: number, until: number): Stop | undefined {
  const { execution, state } = cpu;
  const isDelay = execution.waiting === "delay";
  if (isDelay ? state.clock.now >= execution.delayEnds : execution.io.started.length === 0) {
    execution.waiting = "nothing";
    return undefined;
  }
  const next = isDelay ? Math.min(due, execution.delayEnds) : due;
  if (next === Number.POSITIVE_INFINITY) return "idle";
  return waitFor(state.clock, next, until) ? undefined : "time";
}

function breakIn(cpu: Processor): Stop {
  const { console } = cpu;
  console.abandonLine();
  console.freshLine();
  console.line(
    `${cpu.execution.waiting === "channel" ? "Internal " : ""}Break in Statement ${cpu.statement}`,
  );
  return cpu.pause();
}

/** The index of the statement about to begin, or of the one that is waiting; -1 if there is none. */
export function nextStatement({ execution }: Processor): number {
  const { status, waiting, object, pc, current } = execution;
  if (status !== "running" && status !== "halted") return -1;
  if (waiting === "nothing" && object.code[pc] === Op.STATEMENT) return object.code[pc + 1];
  return current < object.numbers.length ? current : -1;
}
