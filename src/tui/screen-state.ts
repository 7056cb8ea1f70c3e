import type { Action, Line } from "../panels/lines.ts";
import type { Key, Size, View } from "../panels/pane.ts";
import type { Session } from "../session/session.ts";
import type { OpenMachine } from "../session/storage/open-machines.ts";
import { PANE_NAMES, type PaneName } from "./drawing/layout.ts";
import { Messages } from "./drawing/messages.ts";
import { newPanes, type Panes } from "./drawing/panes.ts";
import { type Theme, themeNamed, usualThemeName } from "./drawing/themes.ts";
import { DraftSaver } from "./editing/draft-saver.ts";
import { type Dialog, Prompt, type PromptOptions, Question } from "./keyboard/dialogs.ts";
import type { Playback } from "./pages/playback.ts";
import { Remembered } from "./remembered.ts";

/** What takes the place of the panes: the menu, or help. */
export interface Page {
  heading(): Line;
  view(size: Size): View;
  hint(): Line;
  /** May return a command to carry out. */
  key(key: Key): Action | undefined;
  scroll(rows: number): void;
}

/** What the screen needs of the terminal that it is shown on. */
export interface Display {
  /** Something shown may have changed. */
  changed(): void;
  printed(): void;
  repaint(): void;
  bell(): void;
  useMouse(isOn: boolean): void;
  suspend(): void;
  leave(): void;
}

/** All that is on the screen, apart from the machines themselves. */
export class ScreenState {
  readonly display: Display;
  readonly messages = new Messages();
  readonly drafts: DraftSaver;
  readonly remembered: Remembered;
  /** Carries out a line as a part of the command in progress. Throws UserError. */
  readonly dispatch: (line: string) => Promise<void>;
  /** The user's session. */
  readonly own: Session;
  /** The one on the screen: the user's, or a spare one that a tour is played on. */
  session: Session;
  theme: Theme;
  isZoomed = false;
  page: Page | undefined;
  dialog: Dialog | undefined;
  playback: Playback | undefined;
  /** The commands in progress, with the times at which they began or last had an answer. */
  readonly working = new Set<{ readonly line: string; beganMs: number }>();
  /** The panes, most lately in front first. That decides which tab of a shared place is shown. */
  private order: readonly PaneName[] = PANE_NAMES;
  private focused: PaneName = "teletype";
  private readonly panesOf = new WeakMap<OpenMachine, Panes>();

  constructor(
    session: Session,
    environment: NodeJS.ProcessEnv,
    display: Display,
    dispatch: ScreenState["dispatch"],
  ) {
    this.own = this.session = session;
    this.display = display;
    this.dispatch = dispatch;
    const warn = (message: string): void => {
      this.messages.say(message, "warning");
      display.changed();
    };
    this.drafts = new DraftSaver(session.home, warn);
    this.remembered = new Remembered(session.home, warn);
    this.theme = themeNamed(usualThemeName(environment, this.remembered.preferences.theme));
    this.listenTo(session);
  }

  /** The current machine's. UserError when there is none. */
  get panes(): Panes {
    const { session } = this;
    const opened = session.currentMachine;
    let panes = this.panesOf.get(opened);
    if (!panes) {
      panes = newPanes(session, opened, (news) => {
        if (news !== undefined) this.messages.say(news, "accent");
        // A host file that has been deleted needs a draft, though no key was pressed.
        this.drafts.keepSoon();
        this.display.changed();
      });
      this.panesOf.set(opened, panes);
      if (session === this.own) {
        this.drafts.editors.set(opened.runner.name, panes.editor);
        panes.editor.canRecover = this.drafts.hasResident(opened.runner.name);
      }
    }
    return panes;
  }

  get focus(): PaneName {
    return this.focused;
  }

  set focus(name: PaneName) {
    this.focused = name;
    this.raise(name);
  }

  /** Brings a tab to the front. */
  raise(name: PaneName): void {
    this.order = [name, ...this.order.filter((other) => other !== name)];
  }

  /** Which of the panes that share a place is shown. */
  frontOf(names: readonly PaneName[]): PaneName {
    return [this.focused, ...this.order].find((name) => names.includes(name)) ?? names[0];
  }

  listenTo(session: Session): void {
    const { messages, display } = this;
    session.on("change", () => display.changed());
    session.on("quit", () => display.leave());
    session.on("reply", (text) => messages.say(text));
    session.on("notice", (text, isWarning) => {
      messages.say(text, isWarning ? "warning" : "accent");
      display.changed();
    });
    session.on("output", (text) => {
      if (text.includes("\x07")) display.bell();
      display.printed();
    });
  }

  /** Undefined if the user backs out. */
  readLine(options: PromptOptions): Promise<string | undefined> {
    return this.ask((finish) => new Prompt(options, finish));
  }

  /** One of the answers, or undefined if the user backs out. */
  choose(question: string, answers: readonly string[]): Promise<string | undefined> {
    return this.ask((finish) => new Question(question, answers, finish));
  }

  ask(open: (finish: (answer: string | undefined) => void) => Dialog): Promise<string | undefined> {
    // A command that ends late may ask while the user is at another dialog, which comes back afterwards.
    const before = this.dialog;
    return new Promise((resolve) => {
      this.dialog = open((answer) => {
        this.dialog = before;
        for (const work of this.working) work.beganMs = performance.now();
        resolve(answer);
      });
      this.display.changed();
    });
  }
}
