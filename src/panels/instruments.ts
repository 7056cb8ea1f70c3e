import type { Drawing } from "../core/inspection.ts";
import type { Session } from "../session/session.ts";
import { clamp, keyHints, type Line, type Piece, piece } from "./lines.ts";
import { type Key, moreMarks, type Pane, type Point, type Size, scrollDistance, type View } from "./pane.ts";

/** A span with a command. */
interface Control extends Point {
  readonly command: string;
  readonly piece: Piece;
}

/** The machine's own drawing: its front panel, its socket, its bus. */
export class InstrumentsPane implements Pane {
  private readonly session: Session;
  private size: Size = { width: 36, height: 8 };
  private controls: readonly Control[] = [];
  private selected = 0;
  private top = 0;

  constructor(session: Session) {
    this.session = session;
  }

  title(): string {
    return this.drawing().title;
  }

  view(size: Size, hasFocus: boolean): View {
    this.size = size;
    const lines = this.drawing().rows.map((row) =>
      row.map((span) => (typeof span === "string" ? piece(span) : piece(span.text, span.tone, span.command))),
    );
    this.controls = controlsIn(lines, size.width);
    this.selected = clamp(this.selected, 0, this.controls.length - 1);
    const chosen = hasFocus ? this.controls[this.selected]?.piece : undefined;
    const last = Math.max(0, lines.length - size.height);
    this.top = clamp(this.top, 0, last);
    return {
      lines: lines
        .slice(this.top, this.top + size.height)
        .map((line) => line.map((part) => (part === chosen ? { ...part, band: "selected" } : part))),
      footer: moreMarks(this.top > 0, this.top < last),
    };
  }

  hint(): Line {
    const command = this.controls[this.selected]?.command;
    return keyHints([
      ["↑↓←→", command ? "choose" : "scroll"],
      ...(command ? [["Return", command, command] as const] : []),
      ...this.lists(),
      ["F3", "zoom", "zoom"],
      ["Esc", "Teletype", "focus teletype"],
    ]);
  }

  key(key: Key): string | undefined {
    const from: Control | undefined = this.controls[this.selected];
    if (key.name === "return" || key.text === " ") return from?.command;
    const list = this.lists().find(([letter]) => letter === key.text.toUpperCase());
    if (list) return list[2];
    const to = from && this.neighbour(from, key.name);
    if (to) {
      this.selected = this.controls.indexOf(to);
      this.top = clamp(this.top, to.y - this.size.height + 1, to.y);
    } else this.scroll(scrollDistance(key, this.size.height) ?? 0);
    return undefined;
  }

  scroll(rows: number): void {
    this.top = clamp(this.top + rows, 0, Number.MAX_SAFE_INTEGER);
  }

  /** The keyboard goes on from the control that was clicked. */
  click({ x, y }: Point): void {
    const at = this.controls.findLastIndex((control) => control.y === this.top + y && control.x <= x);
    if (at >= 0) this.selected = at;
  }

  /** The picker's lists that this machine has, each a letter away. */
  private lists(): (readonly [letter: string, does: string, command: string])[] {
    const { socket, faults } = this.session.runner.machine.controls;
    return [
      ...(socket ? [["C", "chips", "dut"] as const] : []),
      ...(faults ? [["F", "faults", "fault"] as const] : []),
    ];
  }

  private drawing(): Drawing {
    return this.session.runner.machine.inspection.instruments(this.size.width, this.size.height);
  }

  private neighbour(from: Control, direction: string): Control | undefined {
    const { controls, selected } = this;
    if (direction === "left" || direction === "S-tab") return controls.at(selected - 1);
    if (direction === "right" || direction === "tab") return controls[(selected + 1) % controls.length];
    const sign = direction === "up" ? -1 : direction === "down" ? 1 : 0;
    const distance = ({ x, y }: Point): number =>
      Math.abs(y - from.y) * this.size.width + Math.abs(x - from.x);
    return controls.filter(({ y }) => (y - from.y) * sign > 0).sort((a, b) => distance(a) - distance(b))[0];
  }
}

function controlsIn(lines: readonly Line[], width: number): Control[] {
  const controls: Control[] = [];
  for (const [y, line] of lines.entries()) {
    let x = 0;
    for (const part of line) {
      if (typeof part.command === "string" && x < width)
        controls.push({ x, y, command: part.command, piece: part });
      x += part.text.length;
    }
  }
  return controls;
}
