/** Gives the console to DUS, to AID's prompt or to the running program. */
import { Conversation } from "../../core/dialogue.ts";
import type { HelpPage, Stop } from "../../core/machine.ts";
import { execute } from "../../cpu/aid/engine.ts";
import { Processor } from "../../cpu/aid/processor.ts";
import { aidHelp, aidTurn } from "./aid.ts";
import { DUS_HELP, dusTurn } from "./dus.ts";
import type { DusState } from "./state.ts";
import { Workspace } from "./workspace.ts";

const EXECUTION_HELP: HelpPage = {
  title: "AID, execution mode",
  entries: [
    { usage: "Ctrl-Y", summary: "break into pause mode, where GO goes on and EXIT ends the run" },
    { usage: "? 1,%17,!FF", summary: "answer INPUT in decimal, octal or hexadecimal" },
  ],
};

export class Monitor {
  readonly state: DusState;
  readonly cpu: Processor;
  readonly workspace: Workspace;
  private readonly conversation: Conversation;

  constructor(state: DusState) {
    this.state = state;
    this.cpu = new Processor(state);
    this.workspace = new Workspace(state, this.cpu);
    this.conversation = new Conversation(state.clock, () =>
      (state.program === "aid" ? aidTurn : dusTurn)(this.workspace),
    );
  }

  run(budget: number, until: number): Stop {
    const { state } = this;
    if (state.runIsDue) {
      state.runIsDue = false;
      this.workspace.run([]);
    }
    if (state.endIsDue) {
      state.endIsDue = false;
      return "ended";
    }
    if (state.execution.status !== "running") return this.conversation.advance(until);
    const stop = execute(this.cpu, budget, until);
    return state.unattended && this.workspace.mode !== "entry" ? "busy" : stop;
  }

  get atRest(): boolean {
    return this.conversation.betweenTurns;
  }

  help(): HelpPage {
    if (this.state.program !== "aid") return DUS_HELP;
    return this.state.execution.status === "running" ? EXECUTION_HELP : aidHelp(this.workspace.mode);
  }

  /** Takes the console from whatever was asking for a line, for something that comes from outside. */
  interrupt(): void {
    this.conversation.abandon();
    this.cpu.console.abandonLine();
    this.cpu.console.freshLine();
  }
}
