/** Commands that change what the screen shows, and how. */

import { UserError } from "../../core/errors.ts";
import type { Radix } from "../../core/inspection.ts";
import { nextRadix, RADIX_NAMES } from "../../panels/radix.ts";
import {
  ANYTHING,
  NOTHING,
  ONE_WORD_AT_MOST,
  SOMETHING,
  splitFirst,
} from "../../session/commands/command.ts";
import { execute } from "../../session/commands/table.ts";
import { parseCount } from "../../session/debugger/values.ts";
import { PANE_NAMES, type PaneName } from "../drawing/layout.ts";
import { THEME_NAMES, themeNamed } from "../drawing/themes.ts";
import type { ScreenState } from "../screen-state.ts";
import { firstWord, type ScreenCommand } from "./command.ts";

const RADIX_WORDS = [...RADIX_NAMES.values(), "own"];
const spaceNames = ({ session }: ScreenState): string[] =>
  session.runner.machine.inspection.spaces.map(({ name }) => name);

export const VIEWING_COMMANDS: readonly ScreenCommand[] = [
  {
    name: "focus",
    usage: "focus [PANE|previous]",
    summary: `give the keyboard to the next pane, or to ${PANE_NAMES.join(", ")}`,
    form: ONE_WORD_AT_MOST,
    complete: firstWord(() => [...PANE_NAMES, "previous"]),
    run(screen, argument) {
      const step = { "": 1, previous: -1 }[argument.toLowerCase()];
      const next = (PANE_NAMES.indexOf(screen.focus) + (step ?? 0) + PANE_NAMES.length) % PANE_NAMES.length;
      show(screen, typeof step === "number" ? PANE_NAMES[next] : paneNamed(argument));
    },
  },
  {
    name: "tab",
    usage: "tab PANE [CONSOLE]",
    summary: "bring a tab to the front and give it the keyboard",
    form: SOMETHING,
    complete: firstWord(() => PANE_NAMES),
    async run(screen, argument) {
      const [pane, console] = splitFirst(argument);
      show(screen, paneNamed(pane));
      if (console !== "" && !screen.playback) await execute(screen.session, `console ${console}`);
    },
  },
  {
    name: "zoom",
    usage: "zoom [PANE]",
    summary: "give a pane the whole screen, or bring the others back",
    form: ONE_WORD_AT_MOST,
    complete: firstWord(() => PANE_NAMES),
    run(screen, argument) {
      show(screen, argument === "" ? screen.focus : paneNamed(argument));
      screen.isZoomed = argument !== "" || !screen.isZoomed;
    },
  },
  {
    name: "scroll",
    usage: "scroll ROWS",
    summary: "scroll the pane that has the keyboard; up is negative",
    form: /^[+-]?\d+$/,
    run: (screen, argument) => screen.panes[screen.focus].scroll(Number(argument)),
  },
  {
    name: "goto",
    usage: "goto [editor|memory] PLACE",
    summary: "show a row in the editor, or [SPACE:]ADDRESS in memory; 'here' follows the machine",
    form: /^((editor|memory)\s+)?(?!(editor|memory)$)\S+$/i,
    complete: (screen, words) =>
      words.length === 0 ? ["editor", "memory"] : ["here", ...spaceNames(screen).map((name) => `${name}:`)],
    run: goTo,
  },
  {
    name: "space",
    usage: "space [NAME]",
    summary: "show another of the machine's memories",
    form: ANYTHING,
    complete: firstWord(spaceNames),
    run(screen, argument) {
      screen.panes.memory.showSpace(argument);
      screen.raise("memory");
    },
  },
  {
    name: "radix",
    usage: "radix [registers|memory] [RADIX]",
    summary: `spell words in ${RADIX_WORDS.join(", ")}; with none, in the next`,
    form: /^((registers|memory)\b\s*)?\S*$/i,
    complete: (_, words) => (words.length === 0 ? ["registers", "memory", ...RADIX_WORDS] : RADIX_WORDS),
    run({ panes: { registers, memory } }, argument) {
      const [, name, word] = /^(registers|memory)?\s*(.*)$/.exec(argument.toLowerCase()) ?? [];
      const panes = name === undefined ? [registers, memory] : [name === "memory" ? memory : registers];
      const radix = word === "" ? nextRadix(panes[0].radix) : radixNamed(word);
      for (const pane of panes) pane.radix = radix;
    },
  },
  {
    name: "theme",
    usage: "theme [NAME]",
    summary: `change to the next theme, or to ${THEME_NAMES.join(", ")}`,
    form: ONE_WORD_AT_MOST,
    complete: firstWord(() => THEME_NAMES),
    run(screen, argument) {
      const next = THEME_NAMES[(THEME_NAMES.indexOf(screen.theme.name) + 1) % THEME_NAMES.length];
      chooseTheme(screen, argument || next);
      screen.messages.say(`the theme is ${screen.theme.name}`);
    },
  },
  {
    name: "set",
    usage: "set theme NAME",
    summary: "the same as 'theme NAME'",
    form: ANYTHING,
    claims: (_, argument) => /^(theme\b|$)/i.test(argument),
    complete: (_, words) => (words.length === 0 ? ["theme"] : words.join() === "theme" ? THEME_NAMES : []),
    async run(screen, argument) {
      const [, name] = splitFirst(argument);
      if (argument === "") await execute(screen.session, "set");
      if (name !== "") chooseTheme(screen, name);
      else
        screen.messages.say(`${"theme".padEnd(9)} ${screen.theme.name.padEnd(7)} ${THEME_NAMES.join(", ")}`);
    },
  },
  {
    name: "mouse",
    usage: "mouse on|off",
    summary: "with the mouse off, the terminal can select text",
    form: /^(on|off)$/i,
    complete: firstWord(() => ["on", "off"]),
    run: ({ display }, argument) => display.useMouse(argument.toLowerCase() === "on"),
  },
  {
    name: "messages",
    usage: "messages",
    summary: "show the latest messages again",
    form: NOTHING,
    run: ({ messages }) => messages.recall(),
  },
  {
    name: "repaint",
    usage: "repaint",
    summary: "draw the whole screen again",
    form: NOTHING,
    run: ({ display }) => display.repaint(),
  },
];

/** Closes any page over the panes, and gives one of them the keyboard. */
export function show(screen: ScreenState, name: PaneName): void {
  if (!screen.session.current && !screen.playback) throw new UserError("choose a machine first");
  screen.page = undefined;
  screen.focus = name;
}

function chooseTheme(screen: ScreenState, name: string): void {
  screen.theme = themeNamed(name);
  screen.remembered.preferences.theme = screen.theme.name;
}

function paneNamed(typed: string): PaneName {
  const name = PANE_NAMES.find((known) => known.startsWith(typed.toLowerCase()));
  if (name) return name;
  throw new UserError(`there is no pane '${typed}'; there are ${PANE_NAMES.join(", ")}`);
}

function radixNamed(word: string): Radix | undefined {
  const radix = [...RADIX_NAMES].find(([number, name]) => word === String(number) || name.startsWith(word));
  if (radix || word === "own") return radix?.[0];
  throw new UserError(`'${word}' is no radix: use ${RADIX_WORDS.join(", ")}`);
}

function goTo(screen: ScreenState, argument: string): void {
  const { editor, memory } = screen.panes;
  const [first, second] = splitFirst(argument);
  const place = second || first;
  const isRow = second ? first.toLowerCase() === "editor" : screen.focus === "editor" && /^\d+$/.test(place);
  if (isRow) {
    const line = parseCount(place, "line");
    const { buffer, language } = editor.manuscript;
    const row = buffer.lines.findIndex((text) => language.numberOfLine?.(text) === line);
    buffer.moveTo(row >= 0 ? row : line - 1, 0);
    show(screen, "editor");
  } else {
    memory.goTo(place);
    screen.raise("memory");
  }
}
