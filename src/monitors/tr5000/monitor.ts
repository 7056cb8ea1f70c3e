/** The prompt `TR>`. The real tester was worked through Windows dialogs, so all of this is ours. */
import { Conversation, type Dialogue } from "../../core/dialogue.ts";
import { SourceError, UserError } from "../../core/errors.ts";
import type { HelpPage, Stop } from "../../core/machine.ts";
import { inlineText, upperCase } from "../../core/text.ts";
import { presentLine } from "../../cpu/tr5000/engine.ts";
import type { Tester } from "../../cpu/tr5000/tester.ts";
import { LINE_EDITOR_HELP } from "../../io/line-editor.ts";
import { PLAIN_LINE_RULES, Teletype } from "../../io/teletype.ts";
import { COMMANDS } from "./commands.ts";
import { CONTROL_C, type Context, printDiagnostics } from "./context.ts";
import { partWarnings } from "./part-names.ts";
import { reportLines } from "./report.ts";
import type { Tr5000State } from "./state.ts";

const BANNER = "TR-5000 IN-CIRCUIT TESTER. HELP LISTS THE COMMANDS";
const PROMPT = "TR>";

export class Monitor {
  private readonly context: Context;
  private readonly conversation: Conversation;

  constructor(state: Tr5000State, tester: Tester, connect: Context["connect"]) {
    this.context = { state, tester, connect, teletype: new Teletype(state.consoles[0]), isEditing: false };
    this.conversation = new Conversation(state.clock, () => this.turn());
  }

  get atRest(): boolean {
    return this.conversation.betweenTurns;
  }

  help(): HelpPage {
    return this.context.isEditing ? LINE_EDITOR_HELP : { title: "TR-5000 monitor", entries: COMMANDS };
  }

  run(budget: number, until: number): Stop {
    const { state, tester, teletype } = this.context;
    if (state.status !== "running") return this.conversation.advance(until);
    if (teletype.takeSignal(CONTROL_C)) state.status = "halted";
    const stop = state.status === "halted" ? "ended" : tester.run(budget, until);
    if (stop === "ended") {
      teletype.abandonLine();
      state.hasNews = true;
    }
    return stop;
  }

  /** Gives the console up to a program that is started from outside. */
  standAside(): void {
    const { teletype, state } = this.context;
    this.conversation.abandon();
    this.context.isEditing = false;
    state.hasNews = false;
    teletype.abandonLine();
    teletype.freshLine();
  }

  private *turn(): Dialogue {
    const { state, teletype } = this.context;
    teletype.freshLine();
    if (state.hasNews) this.tellNews();
    const typed = (yield* teletype.ask(PROMPT, PLAIN_LINE_RULES)).trim();
    const [word] = typed.split(/\s/, 1);
    const command = COMMANDS.find(({ name }) => name === upperCase(word));
    try {
      if (command) yield* command.run(this.context, typed.slice(word.length).trim()) ?? [];
      else if (word !== "") throw new UserError(`there is no command ${word}. HELP lists them`);
    } catch (error) {
      if (error instanceof SourceError) printDiagnostics(teletype, error.diagnostics);
      else if (error instanceof UserError) teletype.line(upperCase(inlineText(error.message)));
      else throw error;
    }
    this.context.isEditing = false;
  }

  private tellNews(): void {
    const { state, teletype } = this.context;
    state.hasNews = false;
    if (state.status === "none") teletype.line(BANNER);
    else if (state.status === "halted")
      teletype.line(`STOPPED AT LINE ${presentLine(state)}. CONTINUE GOES ON`);
    else {
      printDiagnostics(teletype, [...partWarnings(state), ...(state.run?.error ? [state.run.error] : [])]);
      for (const line of reportLines(state)) teletype.line(line);
    }
  }
}
