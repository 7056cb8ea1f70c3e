/** The keys that work everywhere. Each is only a way to give a command. */

export interface FunctionKey {
  /** As help spells it. */
  readonly label: string;
  readonly command: string;
  /** One word, for the status line. */
  readonly word: string;
  readonly summary: string;
}

// biome-ignore format: a table
export const FUNCTION_KEYS: readonly FunctionKey[] = [
  { label: "F1", command: "help", word: "help", summary: "help" },
  { label: "F2", command: "focus", word: "pane", summary: "next pane or tab" },
  { label: "F3", command: "zoom", word: "zoom", summary: "zoom the pane, and back" },
  { label: "F4", command: "menu", word: "menu", summary: "machines and tours" },
  { label: "F5", command: "run", word: "run", summary: "run, or go on" },
  { label: "F6", command: "pause", word: "pause", summary: "pause" },
  { label: "F7", command: "reverse", word: "reverse", summary: "back to a breakpoint" },
  { label: "F8", command: "back", word: "back", summary: "one statement back" },
  { label: "F9", command: "toggle", word: "break", summary: "breakpoint at the cursor" },
  { label: "F10", command: "step", word: "step", summary: "one statement on" },
  { label: "F11", command: "next", word: "next", summary: "on, and through a call" },
];

// biome-ignore format: a table
export const SHIFTED_KEYS: readonly FunctionKey[] = [
  { label: "Shift-F3", command: "counts", word: "counts", summary: "line counts in the margin" },
  { label: "Shift-F4", command: "edit", word: "open", summary: "open a sample or a file" },
  { label: "Shift-F5", command: "restart", word: "restart", summary: "run from the start" },
  { label: "Shift-F6", command: "fault", word: "fault", summary: "choose a fault" },
  { label: "Shift-F7", command: "where", word: "where", summary: "the calls in progress" },
  { label: "Shift-F8", command: "dut", word: "chip", summary: "choose a chip or a board" },
  { label: "Shift-F9", command: "condition", word: "break if", summary: "breakpoint with a condition" },
  { label: "Shift-F11", command: "finish", word: "finish", summary: "on, out of this call" },
];

/** On many keyboards `]` takes AltGr, which cannot be had with Ctrl. */
export const COMMAND_LINE_KEYS = ["C-]", "S-f1"];

const OTHER_KEYS: ReadonlyMap<string, string> = new Map([
  ["S-f2", "focus previous"],
  ["S-f10", "back"],
  // Some terminals keep F10 for their menu bar, and F11 to fill the screen.
  ["f12", "step"],
  ["S-f12", "next"],
  ["C-f12", "finish"],
]);

export function commandOfKey(name: string): string | undefined {
  const isIt = ({ label }: FunctionKey): boolean => label.toLowerCase().replace("shift-", "S-") === name;
  return [...FUNCTION_KEYS, ...SHIFTED_KEYS].find(isIt)?.command ?? OTHER_KEYS.get(name);
}
