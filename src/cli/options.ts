/** What the commands have in common. */
import { UserError } from "../core/errors.ts";
import { extensionOf } from "../core/source.ts";
import { MACHINES, type MachineEntry, machineNamed } from "../machines/registry.ts";
import { Session } from "../session/session.ts";
import { exitOnSignals, stayKillableOnPipes } from "./signals.ts";

/** An option that takes one text. Given twice, the last counts. */
export function textOption(describe: string) {
  const coerce = (value: string | string[]): string =>
    Array.isArray(value) ? value[value.length - 1] : value;
  return { type: "string", requiresArg: true, coerce, describe } as const;
}

export const MACHINE_NAMES = MACHINES.map(({ name }) => name);
export const MACHINE_OPTION = textOption(`The machine, whatever the extension: ${MACHINE_NAMES.join(", ")}`);
export const KEPT_HOME_OPTION = textOption(
  "The folder of the disks; else STATION_HOME, else your data folder",
);
export const SCRATCH_HOME_OPTION = textOption(
  "Use and keep the disks in this folder, not a new one in memory",
);
export const DUT_OPTION = textOption("The device under test: a chip's name or a board file");

/** A dumb terminal, such as an Emacs shell or a printing one, cannot place a cursor. */
export function hasScreen(): boolean {
  return process.stdin.isTTY && process.stdout.isTTY && process.env.TERM !== "dumb";
}

/** The machine that a source is for. */
export function machineFor(path: string, override: string | undefined): MachineEntry {
  if (override !== undefined) return machineNamed(override);
  const entry = MACHINES.find(({ extensions }) => extensions.includes(extensionOf(path)));
  if (entry) return entry;
  const known = MACHINES.flatMap(({ extensions }) => extensions).join(" ");
  throw new UserError(`cannot tell the machine for ${path}: name it with --machine, or use one of ${known}`);
}

/** Lends a session, and closes it however the work or the process ends. */
export async function withSession(
  home: string | undefined,
  work: (session: Session) => Promise<void>,
): Promise<void> {
  const session = new Session(home || undefined);
  exitOnSignals();
  stayKillableOnPipes(session);
  process.on("exit", () => session.close());
  try {
    await work(session);
    const files = session.machines.unsavedMedia();
    if (files.length > 0) throw new UserError(`the changes to ${files.join(" and ")} were not saved`);
  } finally {
    session.close();
  }
}
