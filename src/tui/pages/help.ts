/** The pages that F1 opens. All but the keys of the panes come from the tables that they describe. */

import { createElement } from "react";
import type { HelpEntry } from "../../core/machine.ts";
import { type Action, keyHints, type Line, toFinish } from "../../panels/lines.ts";
import type { Key, Size, View } from "../../panels/pane.ts";
import { Reader } from "../../panels/reader.ts";
import { entriesOf } from "../../session/commands/reference.ts";
import { COMMANDS } from "../../session/commands/table.ts";
import { registersOf } from "../../session/debugger/places.ts";
import { HelpSheet, type Section } from "../components/help-sheet.tsx";
import { LaidOut, rowsOf } from "../components/styled.tsx";
import { tabHeading } from "../drawing/tabs.ts";
import { FUNCTION_KEYS, type FunctionKey, SHIFTED_KEYS } from "../keyboard/keymap.ts";
import type { Page, ScreenState } from "../screen-state.ts";

export const HELP_TOPICS = ["keys", "panes", "commands", "words", "registers"];
const TITLES = ["HELP", "PANES", "COMMANDS", "WORDS", "MACHINE"];

const entries = (...rows: (readonly [string, string])[]): HelpEntry[] =>
  rows.map(([usage, summary]) => ({ usage, summary }));

const keyEntries = (keys: readonly FunctionKey[]): HelpEntry[] =>
  keys.map(({ label, summary }) => ({ usage: label, summary }));

const EVERYWHERE: Section = {
  title: "",
  isGrid: true,
  entries: [
    ...keyEntries(FUNCTION_KEYS.slice(0, 4)),
    ...entries(
      ["Ctrl-]", "command line; 'q' leaves"],
      ["Shift-F1", "the same; or F1, then :"],
      ["Esc", "back to the Teletype"],
    ),
    ...keyEntries(SHIFTED_KEYS.filter(({ command }) => ["edit", "dut", "fault"].includes(command))),
    ...keyEntries(FUNCTION_KEYS.slice(4)),
    ...keyEntries(SHIFTED_KEYS.filter(({ command }) => !["edit", "dut", "fault"].includes(command))),
  ],
};

const PANE_KEYS: readonly Section[] = [
  {
    title: "TELETYPE",
    entries: entries(
      ["any key", "goes to the machine: Esc, and every control key but Ctrl-]"],
      ["Delete", "RUBOUT"],
      ["Shift-Tab", "the next console or printer"],
      ["↑ ↓ PgUp PgDn", "look back along the paper; End, or typing, returns"],
    ),
  },
  {
    title: "EDITOR",
    entries: entries(
      ["F1", "explain the word at the cursor"],
      ["Ctrl-S  Ctrl-O", "save; open a file of the machine's disk or of the host"],
      ["Ctrl-Z  Ctrl-Y", "undo; redo"],
      ["Ctrl-F  Ctrl-N", "find; find the next"],
      ["Ctrl-R  Ctrl-G", "replace; go to a line"],
      ["Shift ← → ↑ ↓", "select"],
      ["Ctrl-X  Ctrl-C", "cut; copy: the selection, or else the line"],
      ["Ctrl-V", "paste"],
      ["Alt-Backspace", "erase a word"],
      ["Ctrl-T", "go to the next fault"],
      ["● ◆ ▶ ✗ !", "breakpoint; one with a condition; about to run; error; warning"],
    ),
  },
  {
    title: "REGISTERS and MEMORY",
    entries: entries(
      ["R  D", "next radix; deposit a value"],
      ["W", "watch a register or variable"],
      ["G  F  S", "go to an address; follow the machine; next memory"],
    ),
  },
  {
    title: "Instruments",
    entries: entries(
      ["↑ ↓ ← →  Return", "choose a key, switch or pin; work it"],
      ["C  F", "choose a chip; a fault"],
    ),
  },
  {
    title: "Mouse",
    entries: entries(
      ["click", "a pane, a tab, a panel key, a pin, a value, or a key's name on the last two lines"],
      ["in the margin", "set or clear a breakpoint"],
      ["wheel", "scroll"],
      ["Shift and drag", "select text, in most terminals; 'mouse off' works in all"],
    ),
  },
];

export class HelpBrowser implements Page {
  private readonly screen: ScreenState;
  private readonly sections: readonly Section[];
  private readonly tab: number;
  private readonly reader = new Reader();

  /** A topic that is none of the pages opens the first. */
  static async open(
    screen: ScreenState,
    topic: string,
    screenCommands: readonly HelpEntry[],
  ): Promise<HelpBrowser> {
    const tab = Math.max(0, HELP_TOPICS.indexOf(topic));
    return new HelpBrowser(screen, tab, await sectionsOn(screen, HELP_TOPICS[tab], screenCommands));
  }

  private constructor(screen: ScreenState, tab: number, sections: readonly Section[]) {
    this.screen = screen;
    this.tab = tab;
    this.sections = sections.filter((section) => section.entries.length > 0);
  }

  heading(): Line {
    const tabs = TITLES.map((title, at) => ({ title, command: `help ${HELP_TOPICS[at]}` }));
    return tabHeading(tabs, this.tab, true, Number.POSITIVE_INFINITY);
  }

  view({ width, height }: Size): View {
    const rows = rowsOf(
      createElement(HelpSheet, { sections: this.sections, width }),
      width,
      this.screen.theme,
    );
    const { top, footer } = this.reader.place(rows.length, height);
    return { lines: [], content: createElement(LaidOut, { rows: rows.slice(top, top + height) }), footer };
  }

  hint(): Line {
    return keyHints([
      ["↑↓ PgDn", "scroll"],
      ["←→", "other pages", this.turn(1)],
      [":", "command line", toFinish("")],
      ["Esc", "close", this.closing()],
    ]);
  }

  key(key: Key): Action | undefined {
    if (key.text === ":") return toFinish("");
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
}

async function sectionsOn(
  { session }: ScreenState,
  topic: string,
  screenCommands: readonly HelpEntry[],
): Promise<readonly Section[]> {
  const section = (title: string, rows: readonly HelpEntry[]): Section => ({
    title,
    entries: rows.map(({ usage, summary }) => ({ usage, summary })),
  });
  if (topic === "panes") return PANE_KEYS;
  if (topic === "commands")
    return [
      section("Station commands: after Ctrl-], and in scripts", COMMANDS),
      section("On the screen only", screenCommands),
    ];
  const first = topic === "keys" ? [EVERYWHERE] : [];
  if (!session.current) return [...first, section("No machine is open", entries(["F4", "choose one"]))];
  const { machine, definition } = session.current;
  if (topic === "keys")
    return [...first, section(`At the Teletype now: ${machine.help().title}`, machine.help().entries)];
  if (topic === "words") {
    const words = await entriesOf(definition.languages);
    return definition.languages.map(({ name }) => ({
      title: `${name}: 'help WORD', or F1 on a word in the editor, has its form and an example`,
      entries: words.flatMap((word) =>
        word.language === name ? [{ usage: word.words.split(" ")[0], summary: word.summary }] : [],
      ),
    }));
  }
  const meanings = (rows: readonly { name: string; meaning: string }[], verb = ""): HelpEntry[] =>
    rows.map(({ name, meaning }) => ({ usage: verb + name, summary: meaning }));
  const { keys, devices, settings, faults } = machine.controls;
  return [
    section("Registers", meanings(registersOf(machine).filter(({ unlisted }) => !unlisted))),
    section("Panel keys", meanings(keys, "press ")),
    section("Devices", meanings(devices, "attach ")),
    section("Settings", meanings(settings, "set ")),
    section(
      "Faults",
      (faults?.forms ?? []).map((form) => ({ usage: `fault ${form}`, summary: "" })),
    ),
  ];
}
