import { watchHostFile } from "../../io/host/edited-files.ts";
import type { Runner } from "../../session/running/runner.ts";
import { HostText } from "./host-text.ts";
import { LooseText } from "./loose-text.ts";
import { isOnNoDisk, MachineText } from "./machine-text.ts";
import type { Manuscript } from "./manuscript.ts";

/** Which text a machine's editor holds, as the user, the machine and the host change that. */
export class TextHolder {
  readonly runner: () => Runner;
  protected text: MachineText | LooseText;
  private readonly changed: (news?: string) => void;
  private stopWatching: (() => void) | undefined;

  constructor(runner: () => Runner, changed: (news?: string) => void) {
    this.runner = runner;
    this.changed = changed;
    this.text = new MachineText(runner);
  }

  /** Brought up to date with the machine. A text with nothing unsaved gives way to a new document of the machine's. */
  get manuscript(): MachineText | LooseText {
    const left = this.text;
    if (left instanceof MachineText) left.follow();
    else if (left.givesWay()) {
      this.show(new MachineText(this.runner)).wasTypedIn = true;
      if (left instanceof HostText)
        this.changed(`the editor shows the machine's own program now, and no longer ${left.file.path}`);
    }
    this.text.wasEdited &&= this.runner().isUnderWay;
    return this.text;
  }

  /** The text, if any is unsaved. It asks nothing of the machine, which may be what has crashed. */
  get unsaved(): Manuscript | undefined {
    return this.text.isUnsaved ? this.text : undefined;
  }

  /** The text, if it was typed at the machine's prompt and lives only in the machine's memory. */
  get resident(): Manuscript | undefined {
    return this.text instanceof MachineText && this.text.isResident ? this.text : undefined;
  }

  /** A program that was typed at the prompt while the editor held on to another text. */
  get hiddenResident(): Manuscript | undefined {
    if (!this.text.hasDiverged) return undefined;
    const own = new MachineText(this.runner);
    return isOnNoDisk(this.runner(), own.buffer.text) ? own : undefined;
  }

  /** Turns to another text, whatever becomes of this one. */
  show<Text extends MachineText | LooseText>(text: Text): Text {
    this.close();
    this.text = text;
    if (text instanceof HostText) this.stopWatching = watchHostFile(text.file.path, () => this.refresh());
    return text;
  }

  /** Sets the text apart from the machine's document, if it is not already. */
  loosen(): LooseText {
    const text = this.manuscript;
    return text instanceof LooseText
      ? text
      : this.show(new LooseText(this.runner, text.name, text.language, text.buffer));
  }

  /** Looks at the host file, if one is open. */
  refresh(): void {
    const { text } = this;
    const isReloaded = text instanceof HostText && text.refresh();
    this.changed(isReloaded ? `${text.name} has changed on the host, and is reloaded` : undefined);
  }

  close(): void {
    this.stopWatching?.();
    this.stopWatching = undefined;
  }
}
