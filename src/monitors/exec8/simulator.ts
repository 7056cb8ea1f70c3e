/** The simulator between its questions: it runs clocks, and prints what the parameters ask for (section V). */
import type { Diagnostic } from "../../core/diagnostics.ts";
import type { Stop } from "../../core/machine.ts";
import { Tripwire } from "../../core/tripwire.ts";
import {
  CLOCK_PERIOD,
  type Halt,
  type Lookout,
  NO_LOOKOUT,
  nextAddress,
  runClocks,
  waitsForEver,
} from "../../cpu/dmachine/clock.ts";
import { decoded, nanoAt, unimplementedPart } from "../../cpu/dmachine/control-store.ts";
import { commandWord } from "../../cpu/dmachine/logic-unit.ts";
import { unpackNano } from "../../cpu/dmachine/n-word.ts";
import { copyOfProcessor, S_MEMORY_WORDS } from "../../cpu/dmachine/registers.ts";
import { destinationNames } from "../../langs/translang/disassembler.ts";
import { warningLines } from "../../langs/translang/listing.ts";
import { explainPending } from "../../langs/translang/pending-results.ts";
import { warningAtWord } from "../../langs/translang/translator.ts";
import { allRegisters, outputPoint } from "./printout.ts";
import { INTERRUPT, type RunStream } from "./run-stream.ts";
import type { Exec8State, Parameters } from "./state.ts";

/** A run with no dialogue has no maximum, so it looks this often for a wait that cannot end. */
const PATIENCE_CLOCKS = 10_000_000;

interface Fault {
  readonly address: number;
  readonly period: string;
  readonly explanation: string;
}

/** The manual promises messages here and gives none, so their words are ours. */
const FAULTS: Readonly<Record<Exclude<Halt, "end"> | "endless wait", (state: Exec8State) => Fault>> = {
  unimplemented({ processor, program }) {
    const address = nextAddress(processor);
    const nano = nanoAt(program, address);
    if (nano === undefined)
      return { address, period: "NO NANO WORD", explanation: "its nano address is empty" };
    const part = unimplementedPart(unpackNano(nano));
    return {
      address,
      period: `${part} IS NOT IMPLEMENTED`,
      explanation: "the simulator has no such hardware",
    };
  },
  "no word": ({ processor, program }) => ({
    address: processor.phase1Address,
    period: `SUCCESSOR ${nextAddress(processor)} IS PAST THE END OF THE PROGRAM`,
    explanation: `the last word is at ${program.words.length - 1}`,
  }),
  "no memory": ({ processor }) => ({
    address: processor.phase1Address,
    period: `S MEMORY ADDRESS ${processor.bmar} IS OUT OF RANGE`,
    explanation: `S memory ends at ${S_MEMORY_WORDS - 1}, so a base register may hold 0 to 3`,
  }),
  "endless wait": ({ processor }) => ({
    address: processor.phase1Address,
    period: "ENDLESS WAIT",
    explanation: "the instruction repeats, and nothing that could end the wait is under way",
  }),
};

/** What END, once it has been reached, leaves waiting in the command register. */
export function pendingWarning({ processor, program }: Exec8State): Diagnostic | undefined {
  const destinations = destinationNames(unpackNano(commandWord(processor)));
  if (destinations.length === 0) return undefined;
  return warningAtWord(program, processor.commandAddress, explainPending(destinations));
}

export class Simulator {
  private readonly state: Exec8State;
  private readonly teletype: RunStream;
  /** Told of every clock. While there is none, clocks run in long bursts. */
  listener: (() => void) | undefined;

  readonly tripwire = new Tripwire();

  constructor(state: Exec8State, teletype: RunStream) {
    this.state = state;
    this.teletype = teletype;
    // A restored state has the same values in a slower layout.
    state.processor = copyOfProcessor(state.processor);
  }

  /** `Machine.run`, while the status is "running". */
  run(budget: number, until: number): Stop {
    const { state } = this;
    if (this.teletype.takeSignal(INTERRUPT)) return this.interrupt();
    const { processor: cpu, sMemory, clock } = state;
    // A breakpoint on the last clock has had its questions.
    if (cpu.clock >= (state.simulation.parameters?.maximumClocks ?? Infinity)) return this.end("maximum");
    const code = decoded(state.program);
    const lookout = this.lookout();
    const { tripwire } = this;
    tripwire.beginRun(state.program, nextAddress(cpu));
    for (let left = budget; left > 0; ) {
      if (clock.now > until) return "time";
      const inTime = Math.floor((until - clock.now) / CLOCK_PERIOD) + 1;
      const before = cpu.clock;
      const halt = runClocks(
        cpu,
        sMemory,
        code,
        Math.min(left, inTime, this.clocksToNextEvent()),
        lookout,
        state.simulation.calls,
        tripwire,
      );
      const count = cpu.clock - before;
      left -= count;
      state.steps += count;
      clock.now += count * CLOCK_PERIOD;
      // Whatever is due after a clock ends the burst there, so nothing is due where one is held.
      if (tripwire.isHolding) return "budget";
      this.listener?.();
      const stop = halt ? this.end(halt) : this.afterClock();
      if (stop) return stop;
    }
    return "budget";
  }

  private lookout(): Lookout {
    const { parameters, breakpoint } = this.state.simulation;
    if (!parameters) return NO_LOOKOUT;
    return { at: parameters.traceAddress ?? NO_LOOKOUT.at, from: breakpoint ?? NO_LOOKOUT.from };
  }

  private clocksToNextEvent(): number {
    const { parameters } = this.state.simulation;
    const { clock } = this.state.processor;
    if (this.listener) return 1;
    if (!parameters) return PATIENCE_CLOCKS - (clock % PATIENCE_CLOCKS);
    return Math.min(
      parameters.outputInterval - (clock % parameters.outputInterval),
      parameters.maximumClocks - clock,
    );
  }

  private afterClock(): Stop | undefined {
    const { processor: cpu, sMemory, program, simulation } = this.state;
    if (simulation.parameters) return this.output(simulation.parameters);
    const isStuck = cpu.clock % PATIENCE_CLOCKS === 0 && waitsForEver(cpu, sMemory, decoded(program));
    return isStuck ? this.end("endless wait") : undefined;
  }

  /** Output comes at the end of a clock, and once, however many reasons there are for it. */
  private output(parameters: Parameters): Stop | undefined {
    const { processor: cpu, simulation } = this.state;
    const address = cpu.phase1Address;
    const isInRange = address >= parameters.firstOutputAddress && address <= parameters.lastOutputAddress;
    const isBreak = simulation.breakpoint !== null && address >= simulation.breakpoint;
    const prints =
      isBreak ||
      address === parameters.traceAddress ||
      (isInRange && cpu.clock % parameters.outputInterval === 0);
    if (prints) this.print(outputPoint(cpu, parameters.lineIds));
    if (isBreak) {
      this.print(["", "", "BREAKPOINT", "", ""]);
      simulation.status = "halted";
      simulation.breakpoint = null;
      this.state.turn = "breakpoint";
      return "ended";
    }
    if (cpu.clock >= parameters.maximumClocks) return this.end("maximum");
    return prints ? "busy" : undefined;
  }

  private end(reason: keyof typeof FAULTS | "end" | "maximum"): Stop {
    const { state } = this;
    if (reason !== "end" && reason !== "maximum") this.report(FAULTS[reason](state));
    this.print(allRegisters(state.processor, "END OF SIMULATION"));
    const warning = reason === "end" && pendingWarning(state);
    if (warning) this.print(warningLines(warning));
    state.simulation.status = "ended";
    state.turn = state.simulation.parameters ? "end of run" : "control statement";
    return "ended";
  }

  private report({ address, period, explanation }: Fault): void {
    this.print(["", `ERROR AT ADDRESS ${address} - ${period}`]);
    const finding = warningAtWord(this.state.program, address, explanation);
    this.state.simulation.fault = Object.freeze({ ...finding, severity: "error", period });
  }

  private interrupt(): Stop {
    this.print(allRegisters(this.state.processor, "SIMULATION INTERRUPTED"));
    this.teletype.stopAdding();
    this.state.simulation.status = "halted";
    return "ended";
  }

  private print(lines: readonly string[]): void {
    this.teletype.line(lines.join("\n"));
  }
}
