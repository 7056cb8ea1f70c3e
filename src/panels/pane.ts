/** What the screen asks of a pane. A pane keeps its own scrolling, and reads the machine afresh for every frame. */
import type { ReactElement } from "react";
import type { Action, Line } from "./lines.ts";

export interface Size {
  readonly width: number;
  readonly height: number;
}

export interface Point {
  readonly x: number;
  readonly y: number;
}

export interface Key {
  /** "text" for printing characters and "paste"; else "return", "up", "f5", "C-s", "M-d", "S-f10" and so on. */
  readonly name: string;
  /** The characters that came; "" for a cursor or function key. */
  readonly text: string;
}

export interface View {
  readonly lines: readonly Line[];
  /** In place of the lines, for ink to lay out. Its props are data, by which a change is noticed. */
  readonly content?: ReactElement;
  /** Shown in the lower border. */
  readonly footer?: Line;
  /** Shown while the pane has the focus. */
  readonly cursor?: Point;
}

/** A title in a window's upper border, and what a click on it carries out. */
export interface Tab {
  readonly title: string;
  readonly command: string;
}

export interface Pane {
  title(): string;
  view(size: Size, hasFocus: boolean): View;
  /** The keys worth knowing now, for the message line. */
  hint(): Line;
  /** May return something for the screen to do. */
  key(key: Key): Action | undefined;
  /** Down is positive. */
  scroll(rows: number): void;
}

export const isTyping = ({ name }: Key): boolean => name === "text" || name === "paste";

/** How far a key scrolls a pane of some height, if it is a key that scrolls. */
export function scrollDistance({ name }: Key, height: number): number | undefined {
  const page = Math.max(1, height - 1);
  const far = Number.MAX_SAFE_INTEGER;
  return new Map([
    ["up", -1],
    ["down", 1],
    ["pageup", -page],
    ["pagedown", page],
    ["home", -far],
    ["end", far],
  ]).get(name);
}

/** Says which ways there is more to see. */
export function moreMarks(above: boolean, below: boolean): Line {
  return above || below ? [{ text: `${above ? "↑" : ""}${below ? "↓" : ""} more`, style: "dim" }] : [];
}
