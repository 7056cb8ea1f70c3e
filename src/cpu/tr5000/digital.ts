/** Test steps, table references, the three loops and the fail flags. */

import { getByte, setByte } from "../../io/pages.ts";
import { LOOP_KINDS, NO_FLAG } from "./code.ts";
import type { Cpu } from "./cpu.ts";
import { record } from "./report.ts";
import { RunError } from "./run-error.ts";
import { NAIL, type RunState, STATEMENT_TIME, TRACE_STEPS } from "./state.ts";

/** What a report calls each level that a sensor can find. */
const SENSED = ["LOW", "HIGH", "OPEN"];

export function beginBlock({ digital }: RunState): void {
  digital.stepsAtBlock = digital.steps;
  digital.failures = 0;
  digital.miss = null;
  digital.raised.length = 0;
}

export function endBlock({ digital, report }: RunState, part: string, line: number): void {
  const { steps, stepsAtBlock, miss } = digital;
  record(report, { kind: "block", line, failed: miss !== null, part, steps: steps - stepsAtBlock, miss });
}

/** Lets the board answer the drivers, and begins the step's row in the trace. Returns where that row is. */
function strobe({ run: { digital }, fixture, state }: Cpu): number {
  const { drives, trace } = digital;
  fixture.settle();
  // The sensors compare as the step ends, so a slow output has until then.
  if (fixture.bench.elapse(state.clock.now + STATEMENT_TIME)) fixture.listener?.();
  const row = (digital.steps++ % TRACE_STEPS) * drives.length;
  trace.set(drives, row);
  digital.lastStepFailed = false;
  return row;
}

function compare(cpu: Cpu, row: number, pin: number, expected: number): void {
  const { digital } = cpu.run;
  const sensed = cpu.fixture.sense(pin);
  digital.trace[row + pin] = NAIL.SENSE_LOW + expected + (sensed === expected ? 0 : NAIL.MISSED);
  if (sensed === expected) return;
  digital.lastStepFailed = true;
  digital.miss ??= {
    line: cpu.line,
    pin: cpu.program.pins[pin].name,
    expected: SENSED[expected],
    sensed: SENSED[sensed],
  };
}

function judge({ digital, flags }: RunState, flag: number): undefined {
  if (!digital.lastStepFailed) return;
  digital.failures++;
  if (flag === NO_FLAG || flags[flag] === 1) return;
  flags[flag] = 1;
  digital.raised.push(flag);
}

export function testStep(cpu: Cpu, pattern: number, flag: number): undefined {
  const { fixture } = cpu;
  const { driveHigh, driveLow, driveOff, senseHigh, senseLow } = cpu.program.patterns[pattern];
  fixture.driveAll(driveHigh, NAIL.HIGH);
  fixture.driveAll(driveLow, NAIL.LOW);
  fixture.driveAll(driveOff, NAIL.OFF);
  const row = strobe(cpu);
  for (let at = 0; at < senseHigh.length; at++) compare(cpu, row, senseHigh[at], NAIL.HIGH);
  for (let at = 0; at < senseLow.length; at++) compare(cpu, row, senseLow[at], NAIL.LOW);
  judge(cpu.run, flag);
}

/** A table is a stream of bits, most significant first, with one for each pin in each step. */
export function tableStep(cpu: Cpu, index: number, flag: number, move: number): undefined {
  const { run, program, fixture } = cpu;
  const pointer = run.pointers[index];
  const { name, table } = program.pointers[index];
  if (pointer.use === "none")
    throw new RunError(`${name} is referenced before any USETABLE or RESULTTABLE of it`);
  const { pins, senses, steps } = program.tables[table];
  const data = run.tables[table];
  const row = senses ? strobe(cpu) : 0;
  for (let at = 0, byte = 0, bit = pointer.step * pins.length; at < pins.length; at++, bit++) {
    if (at === 0 || (bit & 7) === 0) byte = getByte(data, bit >>> 3);
    const mask = 0x80 >> (bit & 7);
    const level = byte & mask ? NAIL.HIGH : NAIL.LOW;
    if (!senses) fixture.drive(pins[at], level);
    else if (pointer.use === "patterns") compare(cpu, row, pins[at], level);
    else {
      const isHigh = fixture.sense(pins[at]) === NAIL.HIGH;
      byte = isHigh ? byte | mask : byte & ~mask;
      setByte(data, bit >>> 3, byte);
      run.digital.trace[row + pins[at]] = isHigh ? NAIL.SENSE_HIGH : NAIL.SENSE_LOW;
    }
  }
  if (!senses) strobe(cpu);
  pointer.step = Math.max(0, Math.min(pointer.step + move, steps - 1));
  judge(run, flag);
}

export function beginLoop({ run: { digital } }: Cpu, count: number): undefined {
  digital.loops.push({ passesLeft: count, failures: digital.failures, raised: digital.raised.length });
}

/** FL leaves after a pass that failed. FLM leaves after one that did not, and only its last pass counts. */
export function repeat(cpu: Cpu, top: number, kind: number): undefined {
  const { digital, flags } = cpu.run;
  const loop = digital.loops[digital.loops.length - 1];
  const failed = digital.failures > loop.failures;
  if (--loop.passesLeft === 0 || LOOP_KINDS[kind] === (failed ? "FL" : "FLM")) {
    digital.loops.pop();
    return;
  }
  if (LOOP_KINDS[kind] === "FLM") {
    while (digital.raised.length > loop.raised) flags[digital.raised.pop() as number] = 0;
    digital.failures = loop.failures;
    if (loop.failures === 0) digital.miss = null;
  }
  cpu.jump(top);
}
