/** Dynamic core management (3.6.2): segments take turns in their areas, and the source map follows them. */
import { CALL_PAGES, FIELD_WORDS, type Subroutine, type Unit } from "./job.ts";
import { linkageOf } from "./linkage.ts";
import {
  type Area,
  BACKGROUND,
  type ExecutiveState,
  emptyArea,
  type Level,
  NONE,
  type Site,
} from "./state.ts";

/** In `starts`, a statement of a library subroutine. */
export const NO_LINE = -1;
/** Any word of a PAL module, where each vector is a step. */
export const IN_PAL = -2;

const startsOfUnit = new WeakMap<Unit, Int32Array>();

function startsOf(unit: Unit & Pick<Subroutine, "page">): Int32Array {
  let starts = startsOfUnit.get(unit);
  if (!starts) {
    starts = new Int32Array(unit.words.length).fill(unit.page ? IN_PAL : 0);
    for (const { offset, line } of unit.statements) starts[offset] = line || NO_LINE;
    startsOfUnit.set(unit, starts);
  }
  return starts;
}

export interface Placement {
  readonly unit: Unit;
  readonly origin: number;
}

export class Overlays {
  /** For each address, the line of the statement that starts there, or 0. */
  readonly starts = new Int32Array(FIELD_WORDS);
  private readonly state: ExecutiveState;
  private readonly site: Site;
  private readonly core: Uint16Array;

  constructor(state: ExecutiveState, site: Site) {
    this.state = state;
    this.site = site;
    this.core = site.core;
    this.remap();
  }

  /** The segments in core now. */
  residents(): Placement[] {
    const { job, phase, snapArea, callAreas } = this.state;
    const units = [job.system, job.phases[phase], job.phases[phase]?.snaps[snapArea.resident]];
    const calls = callAreas.map((area, level) => ({
      unit: job.subroutines[area.resident],
      origin: CALL_PAGES[level],
    }));
    return [...units.map((unit) => ({ unit, origin: unit?.origin })), ...calls].filter(({ unit }) => unit);
  }

  residentAt(address: number): Placement | undefined {
    return this.residents().find(
      ({ unit, origin }) => address >= origin && address < origin + unit.words.length,
    );
  }

  /** A phase starts afresh each time it is called (3.6.2.2), and so do its SNAPs. */
  loadPhase(index: number): void {
    const phase = this.state.job.phases[index];
    this.state.phase = index;
    this.state.snapArea = emptyArea();
    this.core.set(phase.words, phase.origin);
    this.remap();
  }

  loadSnap(index: number): void {
    const { job, phase, snapArea, tasks } = this.state;
    if (snapArea.resident === index) return;
    if (tasks[BACKGROUND]?.snap === snapArea.resident) snapArea.kept.add(snapArea.resident);
    const { snaps } = job.phases[phase];
    this.swap(snapArea, snaps, index, snaps[index].origin);
  }

  loadSubroutine(level: Level, index: number): void {
    const area = this.state.callAreas[level];
    const { subroutines } = this.state.job;
    const { page } = subroutines[index];
    // Two entries of one module share its page, and so its variables.
    if (page && page.number === subroutines[area.resident]?.page?.number) area.resident = index;
    if (area.resident !== index) this.swap(area, subroutines, index, CALL_PAGES[level]);
  }

  /** Only a suspended SNAP is written to the disk (3.6.2.5). Any other segment is read again as it was compiled. */
  keepsStorage(area: Area, index: number): boolean {
    return area.kept.has(index) || this.site.keepsStorage();
  }

  private swap(area: Area, units: readonly Unit[], index: number, origin: number): void {
    const { core, starts } = this;
    if (area.resident !== NONE) {
      const { length } = units[area.resident].words;
      const image = area.swapped.get(area.resident) ?? new Uint16Array(length);
      for (let offset = 0; offset < length; offset++) {
        image[offset] = core[origin + offset];
        starts[origin + offset] = 0;
      }
      area.swapped.set(area.resident, image);
    }
    const image = this.keepsStorage(area, index) ? area.swapped.get(index) : undefined;
    area.kept.delete(index);
    core.set(image ?? units[index].words, origin);
    starts.set(startsOf(units[index]), origin);
    area.resident = index;
  }

  private remap(): void {
    this.starts.fill(0);
    for (const { address, words } of linkageOf(this.state.job).modules) {
      const origin = address - FIELD_WORDS;
      if (origin >= 0) this.starts.fill(IN_PAL, origin, origin + words.length);
    }
    for (const { unit, origin } of this.residents()) this.starts.set(startsOf(unit), origin);
  }
}
