import { MACHINES } from "../../machines/registry.ts";
import { banded, clamp, fitLine, keyHints, type Line, piece, widthOf } from "../../panels/lines.ts";
import type { Key, Size, View } from "../../panels/pane.ts";
import type { Page, ScreenState } from "../screen-state.ts";
import { knowsUtf8 } from "../terminal/terminal.ts";

const BANNER = ["┏━╸ ╺┳╸ ┏━┓ ╺┳╸ ╻ ┏━┓ ┏┓╻", "┗━┓  ┃  ┣━┫  ┃  ┃ ┃ ┃ ┃┗┫", "╺━┛  ╹  ╹ ╹  ╹  ╹ ┗━┛ ╹ ╹"];
const ASCII_BANNER = ["", "S T A T I O N", ""];
const MOTTO = "Test and control computers, brought back from their manuals";
const ENTRY_WIDTH = 66;

const centred = (line: Line, width: number): Line => [
  piece(" ".repeat(Math.max(0, (width - widthOf(line)) >> 1))),
  ...line,
];

export function bannerLines(width: number): Line[] {
  return [
    ...(knowsUtf8(process.env) ? BANNER : ASCII_BANNER).map((row) => [piece(row, "bright")]),
    [piece(MOTTO, "dim")],
  ].map((line) => centred(line, width));
}

/** The machines, each with its tour. */
export class Menu implements Page {
  private readonly screen: ScreenState;
  private row: number;
  private isOnTour = false;

  constructor(screen: ScreenState) {
    this.screen = screen;
    this.row = Math.max(
      0,
      MACHINES.findIndex(({ name }) => name === screen.session.current?.name),
    );
  }

  heading(): Line {
    return [piece(" MACHINES ", "badge")];
  }

  view({ width, height }: Size): View {
    const room = height - BANNER.length - 1;
    const rowsEach = clamp(Math.floor(room / MACHINES.length), 1, 3);
    const entries = MACHINES.flatMap((_, at) => this.entry(at, Math.min(width, ENTRY_WIDTH), rowsEach));
    const lines = [
      ...(room >= MACHINES.length ? bannerLines(width) : []),
      ...entries.map((line) => centred(line, width)),
    ];
    return { lines: [...Array<Line>(Math.max(0, (height - lines.length) >> 1)).fill([]), ...lines] };
  }

  hint(): Line {
    const { session, focus } = this.screen;
    return keyHints([
      ["↑↓", "choose"],
      ["Return", this.isOnTour ? "take the tour" : "open", this.command(this.row, this.isOnTour)],
      ["T", "guided tour", this.command(this.row, true)],
      ...(session.current
        ? ([
            ["O", "open a file", "edit"],
            ["Esc", "back", `focus ${focus}`],
          ] as const)
        : []),
      ["Q", "quit", "quit"],
    ]);
  }

  key({ name, text }: Key): string | undefined {
    const { session, focus } = this.screen;
    const letter = name === "text" ? text.toUpperCase() : "";
    if (name === "up" || name === "down") this.scroll(name === "up" ? -1 : 1);
    if (name === "left" || name === "right") this.isOnTour = name === "right";
    if (name === "tab") this.isOnTour = !this.isOnTour;
    if (name === "return" || letter === "T") return this.command(this.row, this.isOnTour || letter === "T");
    if (MACHINES[Number(letter) - 1]) return this.command(Number(letter) - 1, false);
    if (letter === "O" && session.current) return "edit";
    if (name === "escape" && session.current) return `focus ${focus}`;
    return letter === "Q" || name === "C-c" ? "quit" : undefined;
  }

  scroll(rows: number): void {
    this.row = clamp(this.row + Math.sign(rows), 0, MACHINES.length - 1);
  }

  private command(row: number, isTour: boolean): string {
    return `${isTour ? "tour" : "machine"} ${MACHINES[row].name}`;
  }

  private entry(row: number, width: number, rows: number): Line[] {
    const { name, title, summary } = MACHINES[row];
    const isChosen = row === this.row;
    const open = this.command(row, false);
    const button = (text: string, isTour: boolean): Line => {
      const line = [piece(`[ ${text} ]`, isChosen ? "accent" : "dim", this.command(row, isTour))];
      return isChosen && isTour === this.isOnTour ? banded(line, "selected") : line;
    };
    const buttons = [...button("Open", false), piece(" "), ...button("Tour", true)];
    const label = [
      piece(`${isChosen ? "▶" : " "} ${row + 1}  `, "key", open),
      piece(title, isChosen ? "title" : undefined, open),
      piece(`  ${name}${this.screen.own.machines.byName.has(name) ? " · on" : ""}`, "dim", open),
    ];
    const first = [...fitLine(label, width - widthOf(buttons)), ...buttons];
    const second = fitLine([piece(`     ${summary}`, isChosen ? undefined : "dim", open)], width);
    return rows === 3 ? [[], first, second] : [first, second].slice(0, rows);
  }
}
