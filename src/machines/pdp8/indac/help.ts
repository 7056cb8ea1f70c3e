/** What the main console takes just now. The title is always on the screen, so it tells of a locked keyboard. */
import type { HelpEntry, HelpPage } from "../../../core/machine.ts";
import { type ExecutiveState, NONE } from "../../../cpu/indac/state.ts";

const LEAVE: HelpEntry = {
  usage: "press MONITOR",
  summary: "a station command that leaves the job, even when the keyboard is locked",
};

const DECODER: readonly HelpEntry[] = [
  { usage: "Ctrl-A", summary: "attach the Command Decoder, before the job starts or when it permits" },
  { usage: "Ctrl-D R#n", summary: "run the PHASE tagged n" },
  { usage: "Ctrl-V Dn, On, En", summary: "open location n in decimal, octal or exponential" },
  { usage: "Ctrl-V C", summary: "open the clock; HH:MM:SS sets it" },
  { usage: "Return, Ctrl-J", summary: "store any value typed and close; Ctrl-J opens the next" },
  { usage: "RUBOUT, Ctrl-U", summary: "delete a character, or the line" },
  { usage: "Ctrl-P Return", summary: "give the console back to the job" },
  { usage: "Ctrl-C", summary: "return to the monitor, after Ctrl-A" },
];

function titleOf({ consoles: [{ mode }], phase, haltedAt }: ExecutiveState): string {
  if (haltedAt !== null) return "INDAC: press CONT";
  if (mode === "system") return "INDAC: keys locked";
  if (mode === "command") return "INDAC commands";
  return phase === NONE ? "INDAC: type Ctrl-A" : "INDAC: the job asks";
}

export function executiveHelp(state: ExecutiveState): HelpPage {
  return { title: titleOf(state), entries: [LEAVE, ...DECODER] };
}
