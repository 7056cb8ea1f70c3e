import type { Radix, Register, Value, Variable } from "../core/inspection.ts";
import { formatWord } from "../core/numbers.ts";
import { formatValue, registersOf } from "../session/debugger/places.ts";
import type { Session } from "../session/session.ts";
import { Changes } from "./changes.ts";
import {
  type Action,
  clamp,
  fitLine,
  keyHints,
  type Line,
  type Piece,
  piece,
  toFinish,
  widthOf,
} from "./lines.ts";
import { type Key, moreMarks, type Pane, type Size, scrollDistance, type View } from "./pane.ts";
import { foldWord, RADIX_NAMES } from "./radix.ts";

/** A register, a variable or an array. */
interface Cell {
  readonly name: string;
  /** What `examine` calls it. */
  readonly place: string;
  readonly values: readonly { readonly place: string; readonly value: Value; readonly text: string }[];
  readonly isArray?: boolean;
}

const COLUMN_WIDTH = 10;
/** Values line up after names as long as this. */
const NAME_WIDTH = 4;
const MAX_VARIABLES = 512;
const MAX_STRING = 240;
/** A word longer than this many rows shows only its low end; zooming or another radix shows the rest. */
const MAX_WORD_ROWS = 3;

/** The machine's registers, and under them the program's variables. */
export class RegistersPane implements Pane {
  radix: Radix | undefined;
  private readonly session: Session;
  private readonly changes = new Changes();
  /** The widest that each value has been, so that columns do not jump about while a program runs. */
  private readonly widest = new Map<string, number>();
  private program = { text: "", words: new Set<string>() };
  private top = 0;
  private height = 1;
  private widestFor: Radix | undefined;

  constructor(session: Session) {
    this.session = session;
  }

  title(): string {
    return "REGISTERS";
  }

  view({ width, height }: Size): View {
    const { machine, state } = this.session.runner;
    if (this.widestFor !== this.radix) this.widest.clear();
    this.widestFor = this.radix;
    const listed = registersOf(machine).filter(({ unlisted }) => !unlisted);
    const registers = listed.map((register) => registerCell(register, this.radix));
    const variables = machine.inspection
      .variables()
      .filter(({ unlisted }) => !unlisted)
      .slice(0, MAX_VARIABLES)
      .map((variable) => variableCell(variable, this.radix, width >> 1));
    const values = [...registers, ...variables].flatMap((cell) => cell.values);
    const changed = this.changes.note(state.steps, new Map(values.map(({ place, value }) => [place, value])));
    const upper = this.arrange(registers, width, changed);
    const inOrder = this.arrange(variables, width, changed);
    const lower =
      upper.length + 1 + inOrder.length > height
        ? this.arrange(this.usedFirst(variables), width, changed)
        : inOrder;

    // Each half scrolls in its own share of the pane, so a machine with many registers cannot hide the variables.
    const shared = lower.length > 0 ? height - 1 : height;
    const upperHeight = Math.min(upper.length, Math.max(shared >> 1, shared - lower.length));
    const lowerHeight = shared - upperHeight;
    const last = Math.max(0, upper.length - upperHeight, lower.length - lowerHeight);
    this.top = clamp(this.top, 0, last);
    this.height = Math.max(1, Math.min(upperHeight, lower.length > 0 ? lowerHeight : height));
    // Variables are shown as their languages spell them, which may not be as the words beside them are.
    const differs =
      !this.radix &&
      [...listed, ...machine.inspection.spaces].some(({ bits, radix }) => bits > 1 && radix !== 10);
    const title = differs ? "── variables, in decimal " : "── variables ";
    const rule = lower.length > 0 ? [[piece(title.padEnd(width, "─"), "dim")]] : [];
    const radix = this.radix ? [piece(`${RADIX_NAMES.get(this.radix)} `, "dim", "radix registers")] : [];
    return {
      lines: [...this.shown(upper, upperHeight), ...rule, ...this.shown(lower, lowerHeight)],
      footer: [...radix, ...moreMarks(this.top > 0, this.top < last)],
    };
  }

  hint(): Line {
    return keyHints([
      ["↑↓", "scroll"],
      ["R", "radix", "radix registers"],
      ["D", "deposit", toFinish("deposit")],
      ["W", "watch", toFinish("watch")],
      ["?", "what they mean", "help registers"],
      ["Esc", "Teletype", "focus teletype"],
    ]);
  }

  key(key: Key): Action | undefined {
    this.scroll(scrollDistance(key, this.height) ?? 0);
    return LETTERS.get(key.text.toUpperCase());
  }

  scroll(rows: number): void {
    this.top = clamp(this.top + rows, 0, Number.MAX_SAFE_INTEGER);
  }

  /** A language may have dozens of variables, of which a program uses a few. */
  private usedFirst(variables: readonly Cell[]): Cell[] {
    const { text } = this.session.runner.machine.documents.document();
    if (text !== this.program.text) this.program = { text, words: new Set(wordsIn(text)) };
    const isUsed = ({ name }: Cell): number => Number(this.program.words.has(wordsIn(name)[0]));
    return variables.toSorted((a, b) => isUsed(b) - isUsed(a));
  }

  private shown(lines: readonly Line[], height: number): readonly Line[] {
    const top = clamp(this.top, 0, lines.length - height);
    return lines.slice(top, top + height);
  }

  /** Flows cells into columns. A long one takes several, and a longer one whole rows. */
  private arrange(cells: readonly Cell[], width: number, changed: ReadonlySet<string>): Line[] {
    const columns = Math.max(1, Math.floor((width + 1) / (COLUMN_WIDTH + 1)));
    const pitch = Math.floor((width + 1) / columns);
    const lines: Line[] = [];
    let open: Piece[] | undefined;
    for (const cell of cells) {
      const label = piece(cell.name, "dim", `examine ${cell.place}`);
      const shown = cell.values.map(({ place, text }) =>
        piece(text, changed.has(place) ? "changed" : undefined, `examine ${place}`),
      );
      const digits = Math.max(widthOf(shown), this.widest.get(cell.place) ?? 0);
      this.widest.set(cell.place, Math.min(digits, 2 * COLUMN_WIDTH));
      if (cell.isArray || cell.name.length + 1 + widthOf(shown) > width) {
        open = undefined;
        lines.push(...(cell.isArray ? [[label, ...shown.flatMap(spaced)]] : folded(label, shown[0], width)));
        continue;
      }
      const room = Math.min(width, Math.ceil((cell.name.length + digits + 2) / pitch) * pitch - 1);
      const gap = Math.max(1, Math.min(NAME_WIDTH + 1, room - digits) - cell.name.length);
      if (!open || widthOf(open) + room > width) {
        open = [];
        lines.push(open);
      }
      open.push(...fitLine([label, piece(" ".repeat(gap)), ...shown], room + 1));
    }
    return lines;
  }
}

const LETTERS: ReadonlyMap<string, Action> = new Map<string, Action>([
  ["R", "radix registers"],
  ["D", toFinish("deposit")],
  ["W", toFinish("watch")],
  ["?", "help registers"],
]);

const wordsIn = (text: string): string[] => text.toUpperCase().match(/[A-Z]\w*/g) ?? [];

const spaced = (value: Piece): Piece[] => [piece(" "), value];

function folded(label: Piece, value: Piece, width: number): Line[] {
  const indent = label.text.length + 1;
  const rows = foldWord(value.text, width - indent);
  return rows
    .slice(-MAX_WORD_ROWS)
    .map((row, at) => [
      at === 0 ? label : piece(" ".repeat(indent - 1)),
      piece(at === 0 && rows.length > MAX_WORD_ROWS ? "…" : " ", "dim"),
      { ...value, text: row },
    ]);
}

function registerCell(register: Register, chosen: Radix | undefined): Cell {
  const { name, bits, unit = "" } = register;
  const radix = chosen ?? register.radix;
  const value = register.read();
  const place = `$${name}`;
  const text = formatWord(value, bits, radix) + unit;
  return { name, place, values: [{ place, value, text }] };
}

function variableCell(variable: Variable, radix: Radix | undefined, most: number): Cell {
  const { name, bits, bounds } = variable;
  const element = (place: string, index: number): Cell["values"][number] => {
    const value = variable.read(index);
    if (typeof value === "string") return { place, value, text: formatValue(value.slice(0, MAX_STRING)) };
    return { place, value, text: formatWord(value, bits, radix ?? 10) };
  };
  if (!bounds) return { name, place: name, values: [element(name, 0)] };
  const [first, last] = bounds;
  const values = Array.from({ length: clamp(last - first + 1, 0, most) }, (_, at) =>
    element(`${name}(${first + at})`, first + at),
  );
  return { name: `${name}(${first}:${last})`, place: name, values, isArray: true };
}
