/**
 * Runs hot code as JavaScript. It is only a cache: it ends in the state, count and time that the interpreter would.
 *
 * A word that the program writes is "changing" and is fetched each time it runs. A write to any other translated
 * word is left to the interpreter, which reports it here. Writes from anywhere else (the debugger, the disk,
 * another machine's core altogether) are found by comparing a region with core before it is trusted again.
 */
import { FAST_CYCLE, SLOW_CYCLE } from "../instructions.ts";
import { type Hardware, MAX_CORE_WORDS, WORD } from "../state.ts";
import { LONGEST_TRACE, REGION_BITS, REGION_WORDS, type Region, RegionBuilder } from "./region.ts";
import { rehearse } from "./rehearsal.ts";
import { DECLINED, Shared, SLOT, TICK } from "./shared.ts";
import { isFarJump, isTranslatable } from "./templates.ts";

const REGIONS = MAX_CORE_WORDS >> REGION_BITS;
const SLOWEST_INSTRUCTION = FAST_CYCLE + 2 * SLOW_CYCLE;
/** So that the time of one call fits a small integer. */
const LARGEST_COUNT = 1 << 22;
/** A region that keeps being dropped waits twice as long each time, up to this many doublings. */
const MOST_DOUBLINGS = 8;
/** An address needs this share of a region's misses to become an entry. Diagnostics plant code at random, once. */
const LEAST_SHARE = 1 / 200;

interface Site {
  region: Region | undefined;
  /** The `era` in which it was last compared with core. */
  trustedIn: number;
  /** Arrivals at code that has no entry. */
  misses: number;
  /** The locations that have proved worth an entry. */
  readonly wanted: Set<number>;
  builds: number;
}

const emptySite = (): Site => ({ region: undefined, trustedIn: 0, misses: 0, wanted: new Set(), builds: 0 });

export class Translator {
  /** The instructions that translated code has run. */
  instructions = 0;
  private readonly threshold: number;
  private readonly sites = Array.from({ length: REGIONS }, emptySite);
  private readonly shared = new Shared();
  private readonly missesAt = new Uint32Array(MAX_CORE_WORDS);
  private era = 1;

  /** A region is translated after `threshold` arrivals in it. */
  constructor(threshold = 4000) {
    this.threshold = threshold;
    this.forget();
  }

  /** Core may have been changed by something other than an instruction. */
  distrust(): void {
    this.era++;
  }

  /** The interpreter has written a word. */
  written(address: number): void {
    if (this.shared.translated[address]) this.markChanging(address);
  }

  /** Runs translated code from where the processor stands, if there is any, keeping clear of both limits. */
  run(hardware: Hardware, lastStep: number, until: number): void {
    const { cpu, core, clock, coreWords } = hardware;
    const field = cpu.ifield << 12;
    const room = Math.min(
      lastStep - hardware.steps,
      (until - clock.now) / SLOWEST_INSTRUCTION,
      LARGEST_COUNT,
    );
    const count = Math.floor(room) - LONGEST_TRACE;
    const isUsual = !cpu.inhibit && cpu.ib === cpu.ifield && (cpu.gt === 0 || cpu.modeB);
    if (count <= 0 || !isUsual || field >= coreWords || cpu.df << 12 >= coreWords) return;
    let location = cpu.pc;
    let region = this.regionAt(core, field | location);
    if (!region) return;
    const { slots } = this.shared;
    this.shared.takeFrom(hardware, count);
    while (region) {
      location = region.run(core, location);
      region =
        location < DECLINED && slots[SLOT.COUNT] > 0
          ? this.regionAt(core, slots[SLOT.IF] | location)
          : undefined;
    }
    this.shared.giveTo(cpu, location);
    const done = count - slots[SLOT.COUNT] - slots[SLOT.SURCHARGE];
    clock.now += slots[SLOT.TIME] * TICK;
    hardware.steps += done;
    this.instructions += done;
  }

  /** The region with an entry at this address, if there is one yet. */
  private regionAt(core: Uint16Array, address: number): Region | undefined {
    const site = this.sites[address >> REGION_BITS];
    if (site.trustedIn !== this.era) this.compare(core, site);
    const { region } = site;
    if (region && region.cases[address & WORD] !== 0) return region;
    if (isTranslatable(core[address]) || isFarJump(core[address], core[address + 1]))
      this.miss(core, site, address);
    return undefined;
  }

  private compare(core: Uint16Array, site: Site): void {
    site.trustedIn = this.era;
    if (!site.region) return;
    const { addresses, words } = site.region;
    let same = 0;
    while (same < addresses.length && core[addresses[same]] === words[same]) same++;
    if (same < addresses.length) this.forget();
  }

  /** Another program is in core, so what was learnt about the last one would only slow it down. */
  private forget(): void {
    for (const site of this.sites) {
      Object.assign(site, { region: undefined, misses: 0, builds: Math.min(site.builds, 2) });
      site.wanted.clear();
    }
    this.missesAt.fill(0);
    this.shared.translated.fill(0);
    this.shared.changing.fill(0);
    // An interrupt writes this word.
    this.shared.changing[0] = 1;
  }

  private miss(core: Uint16Array, site: Site, address: number): void {
    const { missesAt } = this;
    missesAt[address]++;
    if (++site.misses < this.threshold << Math.min(site.builds, MOST_DOUBLINGS)) return;
    const first = (address >> REGION_BITS) << REGION_BITS;
    const known = site.region ? site.wanted.size : 0;
    for (let at = first; at < first + REGION_WORDS; at++) {
      if (missesAt[at] >= site.misses * LEAST_SHARE) site.wanted.add(at & WORD);
      missesAt[at] = 0;
    }
    site.misses = 0;
    if (site.wanted.size > known) this.build(core, site, first);
  }

  private build(core: Uint16Array, site: Site, first: number): void {
    this.drop(site);
    const { translated, changing } = this.shared;
    // The first tracing finds the entries, at which the traces of the next one can stop.
    let builder = new RegionBuilder(core, this.shared, first, site.wanted);
    do {
      for (const written of builder.writes) this.markChanging(written);
      builder = new RegionBuilder(core, this.shared, first, builder.entries);
    } while ([...builder.writes].some((written) => changing[written] === 0));
    site.region = builder.build();
    rehearse(site.region, [...builder.entries], core, this.shared.slots);
    site.builds++;
    for (const used of site.region.addresses) translated[used] = 1;
  }

  private markChanging(address: number): void {
    this.shared.changing[address] = 1;
    if (this.shared.translated[address]) this.drop(this.sites[address >> REGION_BITS]);
  }

  private drop(site: Site): void {
    for (const address of site.region?.addresses ?? []) this.shared.translated[address] = 0;
    site.region = undefined;
    site.misses = 0;
  }
}
