/** What happens at the test station between statements: the start, a pause and the end of a test, and its lamps. */
import type { Diagnostic } from "../../core/diagnostics.ts";
import type { Stop } from "../../core/machine.ts";
import { INSTRUCTION_BIT, Op, opOf, type Program, placeOfStatement, statementAt } from "./code.ts";
import type { Peripherals } from "./peripherals.ts";
import { type EngineState, newRun, type Station } from "./state.ts";
import { type ErrorNumber, TERMINAL_ERRORS, type TerminalError } from "./terminal-errors.ts";
import { EIR, Lamp, Mode, MR, SID, SND, TSC, USER_BITS } from "./tester/registers.ts";
import { NEVER, newTester, type Tester } from "./tester/state.ts";

/** The first of TSC's bits for start requests, and for manual mode (B.2.1.5). */
const START_STATION_1 = 1 << 2;
const MANUAL_STATION_1 = 1 << 6;

export class TestStation {
  private readonly state: EngineState;
  private readonly tester: Tester;
  private readonly peripherals: Peripherals;

  constructor(state: EngineState, tester: Tester, peripherals: Peripherals) {
    this.state = state;
    this.tester = tester;
    this.peripherals = peripherals;
  }

  get station(): Station {
    return this.state.stations[this.state.station];
  }

  get isInTest(): boolean {
    return this.state.run.status === "running" || this.state.run.status === "halted";
  }

  /** The number of the statement that is in progress or has just ended. `back` words of it may be behind. */
  lastStatement(back = 0): number {
    const { program } = this.station;
    if (!program) return 0;
    const pc = Math.max(0, this.state.run.pc - back);
    const isAboutToBegin = program.words[pc] >= INSTRUCTION_BIT && opOf(program.words[pc]) === Op.STATEMENT;
    return statementAt(program, isAboutToBegin ? Math.max(0, pc - 1) : pc) + 1;
  }

  /** Gives the station a program, and drops any test in progress. */
  load(program: Program | null, name: string): void {
    if (this.isInTest) this.stop();
    Object.assign(this.station, { program, name });
    Object.assign(this.state.run, newRun(program));
  }

  /** Turns the tester to another station. */
  select(index: number): void {
    const { state } = this;
    if (index === state.station) return;
    if (this.isInTest) this.stop();
    this.station.lamps = state.tester.long[EIR];
    state.station = index;
    this.resetTester();
    state.tester.long[EIR] = this.station.lamps;
    Object.assign(state.run, newRun(this.station.program));
  }

  /** A START during a test waits in TSC until the test pauses or ends. */
  requestStart(): void {
    this.state.tester.short[TSC] |= START_STATION_1 << this.state.station;
  }

  takeStartRequest(): boolean {
    const { short } = this.state.tester;
    const request = short[TSC] & (START_STATION_1 << this.state.station);
    short[TSC] &= ~request;
    return request !== 0;
  }

  /** The START key: goes on from a pause, or begins a test. */
  start(): void {
    const { run } = this.state;
    const { program, isPowered } = this.station;
    if (!isPowered) this.refuse(2);
    else if (!program) this.refuse(1);
    else if (run.status === "halted") {
      run.status = "running";
      this.state.tester.long[EIR] &= USER_BITS;
      this.showMode();
    } else this.begin(program, false);
  }

  /** The compiler takes every register to be clear at statement 1 (11.4.3). The user's bits of EIR stay. */
  begin(program: Program, isUnattended: boolean): void {
    const { run, tester } = this.state;
    const userBits = tester.long[EIR] & USER_BITS;
    this.resetTester();
    tester.long[EIR] = userBits;
    Object.assign(run, newRun(program), { status: "running", isUnattended });
    tester.short[MR] = Mode.PASS;
    this.showMode();
  }

  /** MR's bits for who is in control (B.2.1.1), after the test's status or manual mode has changed. */
  showMode(): void {
    const { run, tester } = this.state;
    const { isManual } = this.station;
    const control = run.status !== "running" ? Mode.MONITOR : isManual ? 0 : Mode.AUTO;
    const bits = control | (isManual ? Mode.MANUAL : 0) | (run.status === "halted" ? Mode.SUSPENDED : 0);
    tester.short[MR] = (tester.short[MR] & ~(Mode.MONITOR | Mode.AUTO | Mode.MANUAL | Mode.SUSPENDED)) | bits;
  }

  /** A PAUSE statement has printed its value; a pause of TOPSY's says why and where. */
  pause(reason?: string, statement = this.lastStatement(1)): Stop | undefined {
    const { run, tester } = this.state;
    if (reason) this.say(`${reason} AT STATEMENT ${statement}`);
    tester.long[SND] = statement;
    this.peripherals.tape.closeFile();
    return run.isUnattended ? undefined : this.wait();
  }

  /** A pause that the operator asks for. */
  halt(): Stop {
    const { program } = this.station;
    this.pause("PAUSE", program ? statementAt(program, this.state.run.pc) + 1 : 0);
    return this.wait();
  }

  endOfTest(): Stop {
    const { tester, run } = this.state;
    this.stop();
    this.lightLamps();
    tester.long[EIR] |= Lamp.END_OF_TEST;
    if (Object.keys(run.findings).length === 0) tester.short[MR] |= Mode.PASS;
    else tester.short[MR] &= ~Mode.PASS;
    return "ended";
  }

  terminalError({ number, message }: TerminalError): void {
    const { program } = this.station;
    const statement = this.lastStatement();
    this.say(`TERMINAL ERROR ${number} AT STATEMENT ${statement}`);
    if (program) this.state.run.error = errorAt(program, statement, number, message);
    this.stop();
  }

  /** Ends a test with no verdict. The supplies disconnect themselves (11.3.5); the rest stays to be looked at. */
  stop(): void {
    const { run, tester } = this.state;
    tester.long[SND] = this.lastStatement();
    tester.long[EIR] &= USER_BITS;
    Object.assign(tester, { connected: 0, biased: 0, checkAt: NEVER });
    this.tester.head.refresh();
    this.peripherals.tape.closeFile();
    this.peripherals.teletype.abandonLine();
    run.status = "ended";
    this.showMode();
  }

  resetTester(): void {
    const { tester, stations, station } = this.state;
    const socketId = tester.long[SID];
    Object.assign(tester, newTester());
    tester.long[SID] = socketId;
    tester.short[TSC] = stations.reduce(
      (word, { isManual }, at) => word | (isManual ? MANUAL_STATION_1 << at : 0),
      station,
    );
    this.tester.head.refresh();
  }

  private wait(): Stop {
    this.lightLamps();
    this.peripherals.teletype.abandonLine();
    this.state.run.status = "halted";
    this.showMode();
    return "ended";
  }

  private lightLamps(): void {
    const { DCT, TRIP, FCT } = this.state.run.findings;
    const { long } = this.state.tester;
    const dc = DCT || TRIP ? Lamp.DC_FAIL : Lamp.DC_PASS;
    long[EIR] = (long[EIR] & USER_BITS) | dc | (FCT ? Lamp.FUNCTIONAL_FAIL : Lamp.FUNCTIONAL_PASS);
  }

  private refuse(number: ErrorNumber): void {
    this.say(`TERMINAL ERROR ${number}`);
  }

  private say(text: string): void {
    this.peripherals.teletype.freshLine();
    this.peripherals.printer(false).line(text);
  }
}

function errorAt(program: Program, statement: number, number: ErrorNumber, explanation: string): Diagnostic {
  const place = placeOfStatement(program, statement);
  return { severity: "error", ...place, code: String(number), period: TERMINAL_ERRORS[number], explanation };
}
