import type { Session } from "../session/session.ts";
import { FORM_FEED, printout } from "./carriage.ts";
import { clamp, keyHints, type Line, piece } from "./lines.ts";
import { type Key, type Pane, type Size, scrollDistance, type Tab, type View } from "./pane.ts";

/** The end of the paper is laid out for every frame, so only this much of it is, however few lines that makes. */
const MAX_TAIL = 16_384;

/** The paper as it was when the user scrolled back. It holds still under them while the machine prints on. */
interface Scrollback {
  readonly rows: readonly string[];
  /** Going back in time replaces the machine's logged, and the paper with it. */
  readonly logged: WeakRef<object>;
  top: number;
}

/** The paper and keyboard of the selected console. */
export class TeletypePane implements Pane {
  private readonly session: Session;
  private size: Size = { width: 72, height: 10 };
  private scrollback: Scrollback | undefined;
  private console = 0;
  /** How much each console had printed when it was last in front. */
  private readonly seen: number[] = [];

  constructor(session: Session) {
    this.session = session;
  }

  title(): string {
    return "TELETYPE";
  }

  /** One for each console. A dot marks one that has printed since it was last in front. */
  tabs(): Tab[] {
    const { state, consoleIndex } = this.session.runner;
    return state.consoles.map(({ name, printed }, at) => {
      const hasNews = at !== consoleIndex && printed > (this.seen[at] ?? 0);
      return {
        title: (at === 0 ? this.title() : name.toUpperCase()) + (hasNews ? " •" : ""),
        command: at === consoleIndex ? "focus teletype" : `tab teletype ${name}`,
      };
    });
  }

  view(size: Size): View {
    const { runner } = this.session;
    const isStale = size.width !== this.size.width || runner.consoleIndex !== this.console;
    if (isStale || this.scrollback?.logged.deref() !== runner.logged) this.scrollback = undefined;
    this.size = size;
    this.console = runner.consoleIndex;
    this.seen[this.console] = runner.teletype.printed;
    if (this.scrollback) {
      const { rows, top } = this.scrollback;
      return {
        lines: rows.slice(top, top + size.height).map((row) => this.line(row)),
        footer: [piece(`${Math.max(0, rows.length - size.height - top)} lines back; End returns`, "accent")],
      };
    }
    const { rows, column } = printout(lastLines(this.paper(MAX_TAIL), size.height), size.width);
    const lines = rows.slice(-size.height).map((row) => this.line(row));
    const { hasKeyboard, keys } = runner.teletype;
    const cursor = hasKeyboard ? { x: column, y: lines.length - 1 } : undefined;
    return { lines, cursor, footer: typedAhead(keys, size.width) };
  }

  hint(): Line {
    const { title } = this.session.runner.machine.help();
    return [
      piece(`${title}  `, "accent"),
      ...keyHints([
        ["F1", "its commands", "help"],
        ["F4", "menu, tour, quit", "menu"],
        ["Shift-F4", "open", "edit"],
        ["PgUp", "paper", "scroll -5"],
      ]),
    ];
  }

  key(key: Key): string | undefined {
    const { state, consoleIndex, teletype } = this.session.runner;
    if (key.name === "S-tab")
      return `console ${state.consoles[(consoleIndex + 1) % state.consoles.length].name}`;
    const distance = scrollDistance(key, this.size.height);
    if (distance !== undefined) this.scroll(distance);
    const keys = this.keysFor(key);
    if (keys === "") return undefined;
    this.scrollback = undefined;
    this.session.sendKeys(keys);
    // Keys typed at a printer go to the operator's console, so that is the paper to watch.
    return teletype.hasKeyboard ? undefined : `console ${state.consoles[0].name}`;
  }

  scroll(distance: number): void {
    if (!this.scrollback && distance >= 0) return;
    const { width, height } = this.size;
    const rows = this.scrollback?.rows ?? printout(this.paper(Number.POSITIVE_INFINITY), width).rows;
    const bottom = Math.max(0, rows.length - height);
    const top = clamp((this.scrollback?.top ?? bottom) + distance, 0, bottom);
    this.scrollback =
      top < bottom ? { rows, top, logged: new WeakRef(this.session.runner.logged) } : undefined;
  }

  private keysFor({ name, text }: Key): string {
    if (name === "backspace") return this.session.runner.definition.console.backspace;
    if (name === "delete") return "\x7f";
    return name === "paste" ? text.replace(/\r?\n/g, "\r") : text;
  }

  /** About `length` characters from the end of the paper, less what the print rate is holding back. */
  private paper(length: number): string {
    const { teletype, consoleIndex, pacer } = this.session.runner;
    const held = consoleIndex === 0 ? pacer.held.length : 0;
    let text = "";
    for (let at = teletype.paper.length - 1; at >= 0 && text.length < length + held; at--)
      text = teletype.paper[at] + text;
    return text.slice(0, Math.max(0, text.length - held));
  }

  private line(row: string): Line {
    return [row === FORM_FEED ? piece("╌".repeat(this.size.width), "dim") : piece(row)];
  }
}

/** Keys that a busy or held machine has not taken yet print nothing, and would seem to be lost. */
function typedAhead(keys: string, width: number): Line {
  if (keys === "") return [];
  const label = "typed ahead ";
  const room = Math.max(1, width - label.length - 8);
  const spelt = keys
    .slice(-room)
    .replaceAll("\r", "↵")
    .replace(/\p{Cc}/gu, (control) => `^${String.fromCharCode(control.charCodeAt(0) ^ 0x40)}`);
  const isCut = keys.length > room || spelt.length > room;
  return [piece(label, "dim"), piece((isCut ? "…" : "") + spelt.slice(-room), "accent")];
}

function lastLines(text: string, count: number): string {
  let start = text.length;
  for (let line = 0; line < count && start > 0; line++) start = text.lastIndexOf("\n", start - 1);
  return start > 0 ? text.slice(start + 1) : text;
}
