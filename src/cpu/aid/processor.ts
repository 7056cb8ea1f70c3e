/** What a statement works with, and the changes of mode: start, pause, go on, end. */

import { MAX_MEDIA_BYTES } from "../../core/limits.ts";
import type { Stop } from "../../core/machine.ts";
import { Tripwire } from "../../core/tripwire.ts";
import { type LineRules, Teletype } from "../../io/teletype.ts";
import { NO_CODE, type ObjectCode, type ServiceName } from "./code.ts";
import type { Fault } from "./faults.ts";
import { IoSystem } from "./io-system.ts";
import { type AidState, type Execution, newExecution } from "./state.ts";
import { Store } from "./store.ts";
import { BUFFER_AREA, CONCHAN, NEWTEST, RUNPARAM1, SECTIONS1, TRUE, VARIABLES } from "./variables.ts";

/** Carries out a statement, or its last part. It returns a Stop if `run` must return. */
export type Service = (cpu: Processor, values: readonly number[]) => Stop | undefined;
export type Services = Partial<Record<ServiceName, Service>>;

export const CONTROL_Y = "\x19";

/** 1.1 */
export const LINE_RULES: LineRules = {
  erase: "\b\x7f",
  eraseEcho: "\b \b",
  cancel: "\x18",
  cancelEcho: "!!!\n",
  upperCase: false,
};

const CONSOLE_UNIT = 0o10;

export class Processor {
  readonly state: AidState;
  readonly memory: Int16Array;
  readonly store: Store;
  readonly io: IoSystem;
  readonly console: Teletype;
  readonly tripwire = new Tripwire();
  private readonly printer: Teletype;

  constructor(state: AidState) {
    this.state = state;
    this.memory = state.memory;
    this.store = new Store(state);
    this.io = new IoSystem(state, this.store);
    this.console = new Teletype(state.consoles[0]);
    this.printer = new Teletype(state.consoles[1]);
  }

  get execution(): Execution {
    return this.state.execution;
  }

  /** The number of the statement that began last. */
  get statement(): number {
    return this.execution.object.numbers[this.execution.current] ?? 0;
  }

  /** Without a line printer, its output goes to the console (4.21). */
  print(text: string, onPrinter: boolean): void {
    const { printer } = this.state;
    if (onPrinter && printer.online) {
      this.printer.print(text);
      if (printer.spool !== null && printer.spool.length + text.length <= MAX_MEDIA_BYTES)
        printer.spool += text;
    } else this.console.print(text);
  }

  /** Forgets the last run and sets the variables as RUN and LOAD do (2.7). */
  reset(object = NO_CODE): void {
    const { state, memory } = this;
    const newTest = memory[NEWTEST];
    state.execution = newExecution(object, "none");
    memory.fill(0, VARIABLES, BUFFER_AREA);
    memory[TRUE] = -1;
    memory[CONCHAN] = CONSOLE_UNIT;
    memory[NEWTEST] = newTest;
    memory.set(state.sections, SECTIONS1);
    this.store.deleteBuffers();
    this.io.reset();
  }

  start(object: ObjectCode, parameters: readonly number[]): void {
    this.reset(object);
    this.memory.set(parameters, RUNPARAM1);
    this.execution.status = "running";
  }

  pause(): Stop {
    const { execution } = this;
    execution.status = "halted";
    if (execution.waiting !== "input") this.hold();
    return "ended";
  }

  resume(): void {
    const { execution } = this;
    execution.status = "running";
    if (execution.waiting === "input") this.console.print(execution.prompt);
    else this.release();
  }

  /** The operator's time is not the program's: delays and channel programs stand still until `release`. */
  hold(): void {
    this.execution.heldSince = this.state.clock.now;
  }

  release(): void {
    const held = this.state.clock.now - this.execution.heldSince;
    this.execution.delayEnds += held;
    this.io.postpone(held);
  }

  end(): Stop {
    this.stop();
    this.console.freshLine();
    this.console.line("END OF AID USER PROGRAM");
    return "ended";
  }

  /** Ends the run without a word. */
  stop(): void {
    this.execution.status = "ended";
    this.execution.waiting = "nothing";
    this.io.haltAll();
  }

  /** 2.10.2 */
  abort({ period, message }: Fault): Stop {
    this.execution.abort = { statement: this.statement, period, explanation: message };
    this.console.freshLine();
    this.console.line(`EXECUTION MODE ERROR IN STATEMENT ${this.statement}`);
    this.console.line(period);
    return this.end();
  }
}
