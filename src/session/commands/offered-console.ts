import { KIB } from "../../core/limits.ts";
import { TelnetServer } from "../../io/host/telnet-server.ts";
import { paperText } from "../running/paper.ts";
import type { Runner } from "../running/runner.ts";
import type { Session } from "../session.ts";

/** Keys are given, and so logged, only while the machine has fewer than this waiting. */
const MAX_QUEUED = 4 * KIB;
/** Past this, more keys are dropped and the bell rings. */
const MAX_BACKLOG = 1024 * KIB;

/** One console of one machine, joined to a telnet port. */
export class OfferedConsole {
  readonly server: TelnetServer;
  private readonly session: Session;
  private readonly machine: string;
  private readonly console: number;
  private backlog = "";
  private giving: NodeJS.Immediate | undefined;

  /** The console is one of the current machine's. */
  constructor(session: Session, console: number) {
    this.session = session;
    this.machine = session.runner.name;
    this.console = console;
    this.server = new TelnetServer({ connected: () => this.lastLine(), typed: (keys) => this.typed(keys) });
    session.on("output", this.printed).on("change", this.giveSoon);
  }

  close(): void {
    this.session.off("output", this.printed).off("change", this.giveSoon);
    clearImmediate(this.giving);
    this.server.close();
  }

  /** Undefined while the user has turned to another machine, and this one stands still. */
  private get runner(): Runner | undefined {
    const { current } = this.session;
    return current?.name === this.machine ? current : undefined;
  }

  /** So that a client sees the prompt that it is answering. */
  private lastLine(): string {
    const paper = this.runner ? paperText(this.runner.state.consoles[this.console]).slice(-KIB) : "";
    return paper.slice(paper.lastIndexOf("\n") + 1);
  }

  private readonly printed = (output: string, console: number): void => {
    if (this.runner && console === this.console) this.server.print(output);
  };

  private typed(keys: string): void {
    if (this.backlog.length > MAX_BACKLOG) this.server.print("\x07");
    else this.backlog += keys;
    this.give();
  }

  /** A change may be told from the middle of a run or a command. */
  private readonly giveSoon = (): void => {
    if (this.backlog === "" || this.giving) return;
    this.giving = setImmediate(() => {
      this.giving = undefined;
      this.give();
    });
  };

  private give(): void {
    const { runner } = this;
    if (!runner || this.backlog === "") return;
    const { hasKeyboard, keys, keysTaken } = runner.state.consoles[this.console];
    if (!hasKeyboard) this.backlog = "";
    if (!hasKeyboard || keys.length - keysTaken >= MAX_QUEUED) return;
    const text = this.backlog.slice(0, MAX_QUEUED);
    this.backlog = this.backlog.slice(MAX_QUEUED);
    this.session.sendKeys(text.replaceAll("\x7f", runner.definition.console.backspace), this.console);
  }
}
