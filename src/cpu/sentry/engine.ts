/** Runs a test program from START to its end: waits for the tester, branches on failures, pauses and stops. */

import { MILLISECOND, waitFor } from "../../core/clock.ts";
import type { Stop } from "../../core/machine.ts";
import { Tripwire } from "../../core/tripwire.ts";
import { Bench } from "../../io/bench/index.ts";
import {
  CYCLE,
  type Failure,
  Frame,
  INSTRUCTION_BIT,
  OPERAND_MASK,
  Op,
  opOf,
  type Program,
  statementAt,
} from "./code.ts";
import { Datalogger } from "./datalog.ts";
import { interpret, MAX_EFFORT } from "./interpreter.ts";
import { Peripherals } from "./peripherals.ts";
import { SERVICES, type Service, type Workings, waitsForTester } from "./services.ts";
import type { EngineState } from "./state.ts";
import { TestStation } from "./station.ts";
import { TerminalError } from "./terminal-errors.ts";
import { loadTestWord } from "./tester/functional.ts";
import { TestHead } from "./tester/head.ts";
import { IND, SR, Status } from "./tester/registers.ts";
import { type Found, isAtCompare, type Tester } from "./tester/state.ts";
import { checkSupplies } from "./tester/supplies.ts";

/** All work takes emulated time, so a call of `run` that covers no more than this is short for the host too. */
const LONGEST_STRETCH = 100 * MILLISECOND;

export class Engine {
  readonly peripherals: Peripherals;
  readonly tester: Tester;
  readonly panel: TestStation;
  readonly tripwire = new Tripwire();
  private readonly state: EngineState;

  constructor(state: EngineState) {
    this.state = state;
    this.peripherals = new Peripherals(state);
    const head = new TestHead(state.tester, new Bench(state.bench, state.clock));
    const observer = new Datalogger(state, this.peripherals, () => this.panel.lastStatement());
    this.tester = { state: state.tester, clock: state.clock, head, observer };
    this.panel = new TestStation(state, this.tester, this.peripherals);
  }

  /** `Machine.run`, while a program is running. */
  run(program: Program, budget: number, until: number): Stop {
    const { state, tester, peripherals } = this;
    peripherals.hasPrinted = false;
    this.tripwire.beginRun(program, program.words[state.run.pc] & OPERAND_MASK);
    try {
      return this.proceed({ run: state.run, program, tester, peripherals }, state.steps + budget, until);
    } catch (error) {
      if (!(error instanceof TerminalError)) throw error;
      this.panel.terminalError(error);
      return "ended";
    }
  }

  private proceed(workings: Workings, lastStep: number, until: number): Stop {
    const { state, peripherals } = this;
    const { run, program } = workings;
    const { clock } = state;
    const stretchEnd = clock.now + LONGEST_STRETCH;
    for (;;) {
      if (run.restsUntil > clock.now && !waitFor(clock, run.restsUntil, until)) return "time";
      const word = program.words[run.pc];
      if (word === undefined) throw new RangeError(`the program has no word at ${run.pc}`);
      const service = word < INSTRUCTION_BIT ? undefined : SERVICES[opOf(word)];
      let stop: Stop | undefined;
      if (word >= INSTRUCTION_BIT && opOf(word) === Op.STATEMENT) {
        if (peripherals.hasPrinted || clock.now > stretchEnd) return "busy";
        stop = this.statement(workings, lastStep, until, stretchEnd);
      } else if (run.effort >= MAX_EFFORT) stop = this.rest();
      else if (word < INSTRUCTION_BIT) stop = this.testWords(workings);
      else if (service) stop = this.serve(workings, word, service);
      else this.interpret(workings, lastStep, Math.min(until, stretchEnd));
      if (stop) return stop;
      if (this.tripwire.isHolding) return "budget";
    }
  }

  private statement(
    workings: Workings,
    lastStep: number,
    until: number,
    stretchEnd: number,
  ): Stop | undefined {
    const { state } = this;
    const { run, program } = workings;
    if (state.clock.now >= state.tester.checkAt) return this.after(checkSupplies(this.tester));
    const { pauseAt } = this.panel.station;
    if (pauseAt > 0 && statementAt(program, run.pc) + 1 === pauseAt && run.pausedAtStep !== state.steps) {
      run.pausedAtStep = state.steps;
      return this.panel.pause("PAUSE", pauseAt);
    }
    if (state.steps >= lastStep) return "budget";
    if (state.clock.now > until) return "time";
    this.interpret(workings, lastStep, Math.min(until, stretchEnd), 1);
    return undefined;
  }

  /** The inner loop comes back before any statement that needs a look from here: every one, under PAUSE n. */
  private interpret({ run, program }: Workings, lastStep: number, limit: number, atLeast = 0): void {
    const { state } = this;
    const isWatched = this.panel.station.pauseAt > 0 || this.peripherals.hasPrinted;
    const last = isWatched ? state.steps + atLeast : lastStep;
    const fault = interpret(
      state,
      run,
      program,
      last,
      Math.min(limit, state.tester.checkAt - 1),
      this.tripwire,
    );
    if (fault) throw fault;
  }

  /** A wait, however short, is a moment that the debugger can name in the middle of a long statement. */
  private rest(): Stop {
    const { run, clock } = this.state;
    run.effort = 0;
    run.restsUntil = clock.now + CYCLE;
    return "busy";
  }

  /** True if there is something to do before an instruction that depends on the time delay. */
  private isUnsettled(): boolean {
    const { tester, clock } = this.state;
    return tester.busyUntil > clock.now || tester.checkAt <= clock.now;
  }

  private settle(): Stop | undefined {
    const { tester, clock, run } = this.state;
    if (tester.busyUntil <= clock.now) return this.after(checkSupplies(this.tester));
    run.restsUntil = tester.busyUntil;
    return undefined;
  }

  private testWords({ run, program: { words }, tester }: Workings): Stop | undefined {
    if (this.isUnsettled()) return this.settle();
    const { short } = tester.state;
    const tests = short[IND];
    let found: Found;
    do {
      found = loadTestWord(tester, words[run.pc]);
      run.pc++;
      run.effort++;
    } while (
      !found &&
      words[run.pc] < INSTRUCTION_BIT &&
      run.effort < MAX_EFFORT &&
      !(short[IND] !== tests && this.pausesAfterTest())
    );
    return this.after(found, short[IND] !== tests);
  }

  private serve(workings: Workings, word: number, service: Service): Stop | undefined {
    const { run, tester } = workings;
    const op = opOf(word);
    const operand = word & OPERAND_MASK;
    if (this.isUnsettled() && waitsForTester(op, operand)) return this.settle();
    const tests = tester.state.short[IND];
    const result = service(workings, operand);
    if (result === "idle") return result;
    if (result === "end") return this.panel.endOfTest();
    run.pc++;
    if (result === "pause") return this.panel.pause();
    // In manual mode each WRITE (MTW) is a file of its own (E.1).
    if (op === Op.WRITE_TAPE && operand & 1 && this.panel.station.isManual) this.peripherals.tape.closeFile();
    return this.after(result, tester.state.short[IND] !== tests);
  }

  private pausesAfterTest(): boolean {
    const { tester } = this.state;
    return (
      this.panel.station.isManual || ((tester.short[SR] & Status.COMPARE_ENABLE) !== 0 && isAtCompare(tester))
    );
  }

  private after(failure: Found, wasTest = false): Stop | undefined {
    const { pausesOnFail } = this.panel.station;
    const reason =
      failure && pausesOnFail ? "PAUSE ON FAIL" : wasTest && this.pausesAfterTest() ? "PAUSE" : undefined;
    const statement = reason ? this.panel.lastStatement(wasTest ? 1 : 0) : 0;
    if (failure) this.branch(failure);
    return reason && this.panel.pause(reason, statement);
  }

  /** The label is in block 0 (11.2.4), so every block and call that is open is left. */
  private branch(failure: Failure): void {
    const { run } = this.state;
    if (run.branches[failure] < 0) return;
    run.pc = run.branches[failure];
    run.fp = 0;
    run.sp = run.core[Frame.TOP];
  }
}
