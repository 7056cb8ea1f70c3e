/** A small EXEC 8: the prompt, and the turns of the programs that it starts. */
import { Conversation, type Dialogue } from "../../core/dialogue.ts";
import { UserError } from "../../core/errors.ts";
import type { HelpPage, Stop } from "../../core/machine.ts";
import { type EditedFile, editLines, LINE_EDITOR_HELP } from "../../io/line-editor.ts";
import { Departure, Operator } from "./operator.ts";
import { INTERRUPT, RunStream } from "./run-stream.ts";
import { Simulator } from "./simulator.ts";
import { atBreakpoint, atEndOfRun, beginSimulation } from "./simulator-dialogue.ts";
import type { Exec8State, Turn } from "./state.ts";
import { type Context, type ControlStatement, HELP, STATEMENTS } from "./statements.ts";

const BANNER = "UNIVAC 1108 EXEC 8 - BURROUGHS D MACHINE. TYPE @HELP";

const SIMULATOR_TURNS = { parameters: beginSimulation, breakpoint: atBreakpoint, "end of run": atEndOfRun };

/** Options, as in `@PRT,T`, are allowed and mean nothing. */
function parseStatement(text: string): [ControlStatement | undefined, argument: string] {
  const [, name, argument = ""] = /^@\s*([A-Z]+)(?:,[A-Z]*)?(?:\s+(.*))?$/s.exec(text) ?? [];
  return [STATEMENTS.find((statement) => statement.name === name), argument];
}

export class Exec8 implements Context {
  readonly state: Exec8State;
  readonly operator: Operator;
  readonly simulator: Simulator;
  readonly teletype: RunStream;
  private readonly conversation: Conversation;
  private isEditing = false;

  constructor(state: Exec8State) {
    this.state = state;
    this.teletype = new RunStream(state);
    this.operator = new Operator(this.teletype, (text) => this.aside(text));
    this.simulator = new Simulator(state, this.teletype);
    this.conversation = new Conversation(state.clock, () => this.turn());
  }

  run(budget: number, until: number): Stop {
    const isRunning = this.state.simulation.status === "running";
    return isRunning ? this.simulator.run(budget, until) : this.conversation.advance(until);
  }

  get atRest(): boolean {
    return this.conversation.betweenTurns;
  }

  get help(): HelpPage {
    return this.isEditing ? LINE_EDITOR_HELP : HELP;
  }

  /** Drops whatever was being asked, because a station command has started the machine. */
  giveWay(): void {
    this.conversation.abandon();
    this.isEditing = false;
    this.state.turn = "control statement";
    this.teletype.abandonLine();
    this.teletype.freshLine();
    this.teletype.stopAdding();
  }

  *edit(file: EditedFile): Dialogue {
    this.isEditing = true;
    yield* editLines(this.teletype, file);
    this.isEditing = false;
  }

  private *turn(): Dialogue {
    let work: Dialogue | undefined = this.begin(this.state.turn);
    while (work) {
      try {
        yield* work;
        work = undefined;
      } catch (error) {
        this.teletype.freshLine();
        if (error instanceof Departure) work = this.carryOut(error.statement);
        else work = this.refuse(error);
      }
    }
  }

  private begin(turn: Turn): Dialogue {
    this.state.turn = "control statement";
    return turn === "control statement" ? this.prompt() : SIMULATOR_TURNS[turn](this.state, this.operator);
  }

  private *prompt(): Dialogue {
    const { state, teletype } = this;
    if (!state.hasGreeted) teletype.line(BANNER);
    state.hasGreeted = true;
    const text = yield* teletype.read(">");
    if (text === INTERRUPT) teletype.line();
    else yield* this.carryOut(text);
  }

  private *carryOut(text: string): Dialogue {
    if (text === "") return;
    const [statement, argument] = parseStatement(text);
    if (statement) yield* statement.run(this, argument) ?? [];
    else if (text.startsWith("@")) throw new UserError("UNKNOWN CONTROL STATEMENT - @HELP LISTS THEM");
    else throw new UserError("DATA IGNORED - IN CONTROL MODE. @HELP LISTS THE STATEMENTS");
  }

  private aside(text: string): boolean {
    const [statement, argument] = parseStatement(text);
    if (!statement?.isTransparent) return false;
    try {
      statement.run(this, argument);
    } catch (error) {
      this.refuse(error);
    }
    return true;
  }

  private refuse(error: unknown): undefined {
    if (!(error instanceof UserError)) throw error;
    this.operator.refuse(error.message);
  }
}
