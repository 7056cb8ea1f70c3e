import { Teletype } from "../../io/teletype.ts";
import type { Program } from "./code.ts";
import type { Fixture } from "./fixture.ts";
import type { RunState, TesterState } from "./state.ts";
import type { Operand } from "./types.ts";

/** What instructions and standard routines work on. It holds no state of its own between calls of the engine. */
export class Cpu {
  readonly state: TesterState;
  readonly run: RunState;
  readonly program: Program;
  readonly fixture: Fixture;
  readonly teletype: Teletype;
  readonly printer: Teletype;
  /** The statement has printed, or may have worked for long: the engine returns before the next. */
  givesWay = false;

  constructor(state: TesterState, run: RunState, fixture: Fixture) {
    this.state = state;
    this.run = run;
    this.program = run.program;
    this.fixture = fixture;
    [this.teletype, this.printer] = state.consoles.map((console) => new Teletype(console));
  }

  /** The line of the instruction being carried out. */
  get line(): number {
    return this.program.lines[this.run.pc - 1];
  }

  push(value: Operand): undefined {
    this.run.stack.push(value);
  }

  pop<Kind extends Operand = number>(): Kind {
    return this.run.stack.pop() as Kind;
  }

  jump(address: number, isTaken = true): undefined {
    if (isTaken) this.run.pc = address;
  }

  /** The statement goes on once this much more time has passed. */
  wait(time: number): undefined {
    this.run.wakeAt = Math.max(this.run.wakeAt, this.state.clock.now) + Math.round(time);
  }
}
