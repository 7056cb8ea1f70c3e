/** The pages that F1 opens. All but the keys of the panes come from the tables that they describe. */
import type { HelpEntry } from "../../core/machine.ts";
import { fitLine, keyHints, type Line, piece, wrapText } from "../../panels/lines.ts";
import type { Key, Size, View } from "../../panels/pane.ts";
import { Reader } from "../../panels/reader.ts";
import { COMMANDS } from "../../session/commands/table.ts";
import { registersOf } from "../../session/debugger/places.ts";
import { tabHeading } from "../drawing/tabs.ts";
import { FUNCTION_KEYS } from "../keyboard/keymap.ts";
import type { Page, ScreenState } from "../screen-state.ts";

export const HELP_TOPICS = ["keys", "panes", "commands", "registers"];
const TITLES = ["HELP", "PANES", "COMMANDS", "MACHINE"];

type Section = readonly [title: string, entries: readonly HelpEntry[]];

const entries = (...rows: (readonly [string, string])[]): HelpEntry[] =>
  rows.map(([usage, summary]) => ({ usage, summary }));

const PANE_KEYS: readonly Section[] = [
  [
    "TELETYPE",
    entries(
      ["any key", "goes to the machine: Esc, and every control key but Ctrl-]"],
      ["Delete", "RUBOUT"],
      ["Shift-Tab", "the next console or printer"],
      ["↑ ↓ PgUp PgDn", "look back along the paper; End, or typing, returns"],
    ),
  ],
  [
    "EDITOR",
    entries(
      ["Ctrl-S  Ctrl-O", "save on the machine's disk; open a file from it"],
      ["Ctrl-Z  Ctrl-Y", "undo; redo"],
      ["Ctrl-F  Ctrl-N", "find; find the next"],
      ["Ctrl-R  Ctrl-G", "replace; go to a line"],
      ["Shift ← → ↑ ↓", "select"],
      ["Ctrl-X  Ctrl-C", "cut; copy: the selection, or else the line"],
      ["Ctrl-V", "paste"],
      ["Ctrl-T", "go to the next fault"],
      ["● ▶ ✗ !", "breakpoint; about to run; error; warning"],
    ),
  ],
  [
    "REGISTERS and MEMORY",
    entries(
      ["R  D", "next radix; deposit a value"],
      ["W", "watch a register or variable"],
      ["G  F  S", "go to an address; follow the machine; next memory"],
    ),
  ],
  ["Instruments", entries(["↑ ↓ ← →  Return", "choose a key or switch; work it"])],
  [
    "Mouse",
    entries(
      ["click", "a pane, a tab, a panel key, a value, or a key's name on the last two lines"],
      ["in the margin", "set or clear a breakpoint"],
      ["wheel", "scroll"],
      ["Shift and drag", "select text, in most terminals; 'mouse off' works in all"],
    ),
  ],
];

export class HelpBrowser implements Page {
  private readonly screen: ScreenState;
  private readonly screenCommands: readonly HelpEntry[];
  private readonly tab: number;
  private readonly reader = new Reader();

  constructor(screen: ScreenState, topic: string, screenCommands: readonly HelpEntry[]) {
    this.screen = screen;
    this.screenCommands = screenCommands;
    this.tab = Math.max(0, HELP_TOPICS.indexOf(topic));
  }

  heading(): Line {
    const tabs = TITLES.map((title, at) => ({ title, command: `help ${HELP_TOPICS[at]}` }));
    return tabHeading(tabs, this.tab, true, Number.POSITIVE_INFINITY);
  }

  view(size: Size): View {
    const sections = this.sections().filter(([, rows]) => rows.length > 0);
    const lines = sections.flatMap((section) => sectionLines(section, size.width));
    return this.reader.view(this.tab === 0 ? [...keyLines(size.width), ...lines] : lines.slice(1), size);
  }

  hint(): Line {
    return keyHints([
      ["↑↓ PgDn", "scroll"],
      ["←→", "other pages", this.turn(1)],
      ["Esc", "close", this.closing()],
    ]);
  }

  key(key: Key): string | undefined {
    if (key.name === "right" || key.name === "tab") return this.turn(1);
    if (key.name === "left" || key.name === "S-tab") return this.turn(-1);
    if (["escape", "return", "f1", "C-c"].includes(key.name) || /^q$/i.test(key.text)) return this.closing();
    this.reader.key(key.text === " " ? { name: "pagedown", text: "" } : key);
    return undefined;
  }

  scroll(rows: number): void {
    this.reader.scroll(rows);
  }

  private turn(direction: number): string {
    return `help ${HELP_TOPICS.at((this.tab + direction) % HELP_TOPICS.length)}`;
  }

  private closing(): string {
    const { session, playback, focus } = this.screen;
    return session.current || playback ? `focus ${focus}` : "menu";
  }

  private sections(): readonly Section[] {
    const machine = this.screen.session.current?.machine;
    const topic = HELP_TOPICS[this.tab];
    if (topic === "panes") return PANE_KEYS;
    if (topic === "commands") {
      return [
        ["Station commands: after Ctrl-], and in scripts", COMMANDS],
        ["On the screen only", this.screenCommands],
      ];
    }
    if (!machine) return [["No machine is open", entries(["F4", "choose one"])]];
    if (topic === "keys") return [[`At the Teletype now: ${machine.help().title}`, machine.help().entries]];
    const meanings = (rows: readonly { name: string; meaning: string }[], verb = ""): HelpEntry[] =>
      rows.map(({ name, meaning }) => ({ usage: verb + name, summary: meaning }));
    const { keys, devices, settings, faults } = machine.controls;
    return [
      ["Registers", meanings(registersOf(machine).filter(({ unlisted }) => !unlisted))],
      ["Panel keys", meanings(keys, "press ")],
      ["Devices", meanings(devices, "attach ")],
      ["Settings", meanings(settings, "set ")],
      ["Faults", (faults?.forms ?? []).map((form) => ({ usage: `fault ${form}`, summary: "" }))],
    ];
  }
}

/** The keys that work everywhere, down two columns. */
function keyLines(width: number): Line[] {
  const cells = [
    ...FUNCTION_KEYS.slice(0, 4),
    { label: "Ctrl-]", summary: "command line; 'quit' leaves" },
    { label: "Esc", summary: "back to the Teletype" },
    ...FUNCTION_KEYS.slice(4),
  ].map(({ label, summary }) => [piece(` ${label.padEnd(7)}`, "key"), piece(summary)]);
  const half = cells.length / 2;
  if (width < 76) return cells;
  return cells.slice(0, half).map((cell, at) => [...fitLine(cell, 38), ...cells[half + at]]);
}

function sectionLines([title, rows]: Section, width: number): Line[] {
  const longest = Math.max(...rows.map(({ usage }) => usage.length));
  const indent = Math.min(longest, Math.floor(width * 0.35)) + 3;
  const lines = rows.flatMap(({ usage, summary }): Line[] => {
    const rest = wrapText(summary, width - indent).map((text) => [piece(" ".repeat(indent) + text)]);
    const label = piece(` ${usage}`.padEnd(indent), "accent");
    if (summary === "") return [[label]];
    return usage.length + 3 > indent
      ? [[label], ...rest]
      : [[label, piece(rest[0][0].text.slice(indent))], ...rest.slice(1)];
  });
  return [[], [piece(` ${title}`, "title")], ...lines];
}
