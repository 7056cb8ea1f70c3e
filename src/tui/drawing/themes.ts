import { WriteStream } from "node:tty";
import chalk, { type ChalkInstance } from "chalk";
import { UserError } from "../../core/errors.ts";
import { harmless } from "../../panels/cells.ts";
import type { Band, Line, Style } from "../../panels/lines.ts";
import type { Palette } from "../../panels/window.tsx";

export interface Theme extends Palette {
  readonly name: string;
  /** The escape sequences that set the ground colours. They stand in for the terminal's own. */
  readonly ink: string;
  readonly paper: string;
}

export const OWN_INK = "\x1b[39m";
export const OWN_PAPER = "\x1b[49m";

type Pens = Partial<Record<Style | Band, ChalkInstance>>;

/** Numbers in the 256-colour palette. */
type Colours = Record<
  "paper" | "ink" | "dim" | "bright" | "accent" | "good" | "bad" | "string" | "number" | "band" | "frame",
  number
>;

// biome-ignore format: a table
const COLOURS: Readonly<Record<string, Colours>> = {
  green: { paper: 233, ink: 114, dim: 65, bright: 194, accent: 221, good: 83, bad: 203, string: 186, number: 116, band: 236, frame: 239 },
  amber: { paper: 233, ink: 214, dim: 137, bright: 229, accent: 223, good: 149, bad: 203, string: 180, number: 209, band: 236, frame: 94 },
  paper: { paper: 230, ink: 235, dim: 242, bright: 16, accent: 25, good: 28, bad: 160, string: 94, number: 23, band: 187, frame: 144 },
};

export const THEME_NAMES = [...Object.keys(COLOURS), "terminal", "mono"];

/** What NO_COLOR or STATION_THEME asks for; else the one last chosen, or the best that the terminal allows. */
export function usualThemeName(environment: NodeJS.ProcessEnv, chosen = ""): string {
  if (environment.NO_COLOR) return "mono";
  if (environment.STATION_THEME) return environment.STATION_THEME;
  if (THEME_NAMES.includes(chosen)) return chosen;
  // A shell may set CI, but this is a terminal all the same.
  const depth = WriteStream.prototype.getColorDepth(
    Object.fromEntries(Object.entries(environment).filter(([name]) => name !== "CI" && name !== "NO_COLOR")),
  );
  return depth >= 8 ? "green" : depth >= 4 ? "terminal" : "mono";
}

export function themeNamed(typed: string): Theme {
  const name = typed.toLowerCase();
  if (!THEME_NAMES.includes(name))
    throw new UserError(`there is no theme '${typed}'; there are ${THEME_NAMES.join(", ")}`);
  // The theme decides about colour, not chalk's guess. ink draws its borders with the same chalk.
  chalk.level = 2;
  if (name === "mono") return theme(name, monoPens(), []);
  if (name === "terminal") return theme(name, terminalPens(), ["gray"]);
  const colours = COLOURS[name];
  return {
    ...theme(name, colouredPens(colours), [`ansi256(${colours.frame})`, `ansi256(${colours.ink})`]),
    ink: `\x1b[38;5;${colours.ink}m`,
    paper: `\x1b[48;5;${colours.paper}m`,
  };
}

function theme(name: string, pens: Pens, borders: readonly string[]): Theme {
  const paint = (line: Line): string =>
    line
      .map(({ text, style, band }) => {
        const shown = harmless(text);
        const styled = (style && band !== "selected" && pens[style]?.(shown)) || shown;
        return (band && pens[band]?.(styled)) || styled;
      })
      .join("");
  return { name, ink: OWN_INK, paper: OWN_PAPER, paint, border: (hasFocus) => borders[Number(hasFocus)] };
}

function colouredPens(colours: Colours): Pens {
  const pen = (name: keyof Colours): ChalkInstance => chalk.ansi256(colours[name]);
  const block = (name: keyof Colours): ChalkInstance => pen("paper").bgAnsi256(colours[name]);
  return {
    dim: pen("dim"),
    bright: pen("bright").bold,
    good: pen("good").bold,
    bad: pen("bad").bold,
    accent: pen("accent"),
    warning: pen("accent").bold,
    keyword: pen("bright").bold,
    string: pen("string"),
    number: pen("number"),
    comment: pen("dim"),
    label: pen("accent"),
    changed: block("accent"),
    fault: block("bad"),
    key: pen("accent").bold,
    title: pen("bright").bold,
    badge: block("ink").bold,
    selected: block("ink").bold,
    running: chalk.bgAnsi256(colours.band),
    bar: chalk.bgAnsi256(colours.band),
  };
}

function monoPens(): Pens {
  const { bold, inverse, underline } = chalk;
  return {
    bright: bold,
    good: bold,
    bad: bold,
    warning: bold,
    keyword: bold,
    changed: inverse,
    fault: underline,
    key: bold,
    title: bold,
    badge: inverse,
    selected: inverse,
  };
}

/** The terminal's ground may be black or white. Of the sixteen colours, only these can be read on both. */
function terminalPens(): Pens {
  const { gray, red, magenta, blueBright } = chalk;
  return {
    ...monoPens(),
    dim: gray,
    good: chalk.black.bgGreen,
    bad: red.bold,
    accent: blueBright,
    warning: magenta.bold,
    string: red,
    number: magenta,
    comment: gray,
    label: blueBright,
    changed: chalk.black.bgYellow,
    fault: chalk.whiteBright.bgRed,
    key: blueBright.bold,
  };
}
