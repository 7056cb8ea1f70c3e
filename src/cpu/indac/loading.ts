/** What SPUT does: puts the job specification in core, and leaves the Executive waiting for a run command. */
import { Executive } from "./executive.ts";
import { toOperatorMode } from "./handlers/consoles.ts";
import { FILE_STARTS } from "./handlers/file.ts";
import { type Job, NO_REFERENCE, USER_BASE } from "./job.ts";
import { readLibrary } from "./library.ts";
import { linkageOf } from "./linkage.ts";
import { placePointers } from "./pal/equates.ts";
import { CONSOLE_NAMES, type ExecutiveState, emptyArea, NONE, type Site } from "./state.ts";

/** The monitor's head and the bootstraps are in the top page of a field. */
const TOP_PAGE = 0o7600;

export function loadExecutive(job: Job, site: Site, attended: boolean): Executive {
  const { core, plant, state: hardware } = site;
  const library = readLibrary(site.disk());
  const { modules, chain } = linkageOf(job);
  core.fill(0, 0, TOP_PAGE);
  core.set(job.system.words, job.system.origin);
  for (const [index, page] of FILE_STARTS.entries()) core[USER_BASE - 1 - index] = page;
  if (modules.length > 0) placePointers(hardware.core);
  for (const { address, words } of modules) hardware.core.set(words, address);
  Object.assign(hardware.cpu, { running: true, ion: chain.length > 0, inhibit: false });
  plant.changes.clear();
  plant.port = { channel: 0, flag: false };
  const state: ExecutiveState = {
    job,
    attended,
    allowsCtrlC: library.allowsCtrlC,
    servesContacts: library.routines.includes("GENERIC 2"),
    epoch: hardware.clock.now,
    dayOffset: 0,
    haltedAt: null,
    phase: NONE,
    due: [],
    queue: [],
    interruptSnap: NONE,
    tasks: [null, null],
    interruption: null,
    snapArea: emptyArea(),
    callAreas: [emptyArea(), emptyArea()],
    consoles: CONSOLE_NAMES.map(() => ({
      mode: "system",
      commandPermitted: false,
      message: null,
      operation: "",
      open: null,
      emptyAt: 0,
    })),
    references: [NO_REFERENCE, NO_REFERENCE],
    handlers: new Map(),
    contacts: { buffer: 0, points: [], pending: [], hasFault: false },
    errors: [],
  };
  const executive = new Executive(state, site);
  executive.releaseConsoles();
  toOperatorMode(executive.processor, 0, true);
  return executive;
}
