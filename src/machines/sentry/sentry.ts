/** Wires the monitors to the engine. */

import type { Controls } from "../../core/controls.ts";
import { Conversation } from "../../core/dialogue.ts";
import { UserError } from "../../core/errors.ts";
import type { Inspection } from "../../core/inspection.ts";
import type { DocumentControl, HelpPage, Machine, ProgramControl, Stop } from "../../core/machine.ts";
import type { Tracing } from "../../core/tracing.ts";
import { Engine } from "../../cpu/sentry/engine.ts";
import type { Teletype } from "../../io/teletype.ts";
import { CONTROL_C, type Console } from "../../monitors/dopsy/commands.ts";
import { monitorHelp, monitorTurn, showRunningProgram } from "../../monitors/dopsy/monitor.ts";
import type { SentryState } from "../../monitors/dopsy/state.ts";
import { controlsOf } from "./controls.ts";
import { documentControlOf } from "./documents.ts";
import { drawInstruments } from "./instruments.ts";
import { memorySpaces } from "./memory.ts";
import { programControl } from "./program.ts";
import { registersOf } from "./registers.ts";
import { tracingOf } from "./tracing.ts";
import { variablesOf } from "./variables.ts";

/** What the panel and the debugger need of the machine. */
export interface Operator extends Console {
  /** Takes the Teletype from the monitor, which will prompt afresh. */
  interrupt(): void;
  /** The START key. */
  start(): void;
}

export class Sentry implements Machine, Operator {
  readonly state: SentryState;
  readonly engine: Engine;
  readonly teletype: Teletype;
  readonly program: ProgramControl;
  readonly documents: DocumentControl;
  readonly inspection: Inspection;
  readonly controls: Controls;
  readonly tracing: Tracing;
  private readonly conversation: Conversation;

  constructor(state: SentryState) {
    this.state = state;
    this.engine = new Engine(state);
    this.teletype = this.engine.peripherals.teletype;
    this.conversation = new Conversation(state.clock, () => monitorTurn(this));
    this.program = programControl(this);
    this.documents = documentControlOf(this, this.program);
    this.controls = controlsOf(this);
    this.tracing = tracingOf(state, this.engine.tripwire);
    this.inspection = {
      registers: registersOf(this.engine),
      spaces: memorySpaces(state),
      variables: variablesOf(state),
      instruments: (width, height) => drawInstruments(this, width, height),
    };
  }

  run(budget: number, until: number): Stop {
    const { state, engine, teletype } = this;
    const { program } = state.stations[state.station];
    if (state.run.mustAnnounce) {
      state.run.mustAnnounce = false;
      return "ended";
    }
    if (!program || state.run.status !== "running") return this.conversation.advance(until);
    if (teletype.hasKey() && teletype.takeSignal(CONTROL_C)) return engine.panel.halt();
    return engine.run(program, budget, until);
  }

  atRest(): boolean {
    return this.conversation.betweenTurns;
  }

  help(): HelpPage {
    return monitorHelp(this.state);
  }

  interrupt(): void {
    this.conversation.abandon();
    this.state.keyboard = "commands";
    this.teletype.abandonLine();
    this.teletype.freshLine();
  }

  start(): void {
    const { state, engine } = this;
    if (state.run.status === "running") {
      // A program that `load` has just made ready is what this START is for.
      if (state.steps !== state.loadedAtStep) engine.panel.requestStart();
      return;
    }
    if (state.keyboard !== "commands")
      throw new UserError("DOPSY is taking text from the Teletype; end that first");
    this.interrupt();
    engine.panel.start();
    showRunningProgram(this);
  }
}
