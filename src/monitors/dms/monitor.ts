/** The Disk Monitor's `.` prompt (5.2). */
import type { Dialogue } from "../../core/dialogue.ts";
import type { HelpEntry, HelpPage } from "../../core/machine.ts";
import { MONITOR_START } from "../../cpu/pdp8/processor.ts";
import { call, save } from "./core-images.ts";
import { askString, fileName } from "./decoder.ts";
import { findFile, keyOf } from "./directory.ts";
import { textOf } from "./edit/state.ts";
import { type DmsState, helpOf, MonitorError, type System, type SystemFile } from "./system.ts";
import { takeRequest } from "./tape-programs.ts";

const HLT = 0o7402;

interface Command extends HelpEntry {
  readonly name: string;
  run(system: System, argument: string): void;
}

const COMMANDS: readonly Command[] = [
  {
    name: "SAVE",
    usage: "SAVE NAME!200-577;200",
    summary: "keep pages of core and an entry point; ! makes a system file, : a user file",
    run: save,
  },
  {
    name: "CALL",
    usage: "CALL NAME",
    summary: "run a user file; a system file runs by its name alone",
    run: (system, name) => call(system, findFile(system, { device: "S", name: fileName(name) }, "USER")),
  },
];

const KEYS: readonly HelpEntry[] = [
  {
    usage: "S:NAME R: T: Dn:NAME",
    summary: "devices: the disk, the reader or punch, the Teletype, a DECtape",
  },
  { usage: "RUBOUT", summary: "start the command again" },
  { usage: "Ctrl-P", summary: "go on after ^, or cut a listing short" },
  { usage: "Ctrl-C", summary: "return to this prompt" },
];

function residentFile({ files, state }: System): SystemFile | undefined {
  return files.find(({ name }) => name === state.monitor.resident);
}

/** One command at the prompt, or one turn of the system program that it called. */
export function* monitorTurn(system: System): Dialogue {
  system.state.monitor.resident ||= takeRequest(system)?.name ?? "";
  const program = residentFile(system)?.program;
  try {
    if (!program && !hasMonitor(system.state)) haltForLack(system);
    else if (!program) yield* command(system);
    else if ((yield* program.run(system)) !== "again") dismiss(system);
  } catch (error) {
    if (!(error instanceof MonitorError)) throw error;
    system.teletype.print(error.letter);
    dismiss(system);
  }
}

/** A spare disk has none until the dump has been loaded. */
export function hasMonitor({ monitor: { spare } }: DmsState): boolean {
  return !spare || spare.files.has(keyOf({ device: "S", name: ".CD." }, "SYS"));
}

function haltForLack({ state, teletype, jump }: System): void {
  teletype.freshLine();
  teletype.line("THE SPARE DISK HAS NO MONITOR");
  state.core[MONITOR_START] = HLT;
  jump(MONITOR_START);
}

/** Ends whatever system program is in core. */
export function dismiss({ state: { monitor }, teletype, show }: System): void {
  // EDIT writes nothing unless it is closed with E. Its buffer stays in the EDITOR pane, from where it can be saved.
  if (monitor.editor?.lines.length) show("", textOf(monitor.editor.lines));
  monitor.resident = "";
  monitor.editor = null;
  monitor.spareReturn = false;
  teletype.abandonLine();
}

function* command(system: System): Dialogue {
  const typed = yield* askString(system, ".");
  const row = COMMANDS.find(({ name }) => typed.startsWith(name));
  if (row) return row.run(system, typed.slice(row.name.length));
  const file = findFile(system, { device: "S", name: fileName(typed) }, "SYS");
  const builtIn = system.files.find(({ name }) => name === file?.attributes.program);
  if (builtIn?.program) system.state.monitor.resident = builtIn.name;
  else call(system, file);
}

export function monitorHelp(system: System): HelpPage {
  const resident = residentFile(system);
  if (resident) return helpOf(resident);
  const programs = system.files.flatMap(({ name, program }) =>
    program && findFile(system, { device: "S", name }, "SYS")
      ? [{ usage: name, summary: program.summary }]
      : [],
  );
  const title = system.state.monitor.spare ? "Disk Monitor, on the spare" : "Disk Monitor";
  return { title, entries: [...programs, ...COMMANDS, ...KEYS] };
}
