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
  { label: "F7", command: "reverse", word: "reverse", summary: "run backward to a breakpoint" },
  { label: "F8", command: "back", word: "back", summary: "one statement back" },
  { label: "F9", command: "toggle", word: "break", summary: "breakpoint at the cursor" },
  { label: "F10", command: "step", word: "step", summary: "one statement on" },
];

const OTHER_KEYS: ReadonlyMap<string, string> = new Map([
  ["S-f2", "focus previous"],
  ["S-f5", "restart"],
  ["S-f10", "back"],
  // Some terminals keep F10 for their menu bar.
  ["f12", "step"],
]);

export function commandOfKey(name: string): string | undefined {
  return FUNCTION_KEYS.find(({ label }) => label.toLowerCase() === name)?.command ?? OTHER_KEYS.get(name);
}
