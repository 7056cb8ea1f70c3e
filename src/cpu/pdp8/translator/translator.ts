/**
 * Runs hot code as JavaScript, and the rest on the stepper. It is only a cache: it ends in the state, count and time
 * that the interpreter would.
 *
 * A word that the program writes is "changing" and is fetched each time it runs. A write to any other translated
 * word is left to the interpreter, which reports it here. Writes from anywhere else (the debugger, the disk,
 * another machine's core altogether) are found by comparing a region with core before it is trusted again.
 */
import { FAST_CYCLE, SLOW_CYCLE } from "../instructions.ts";
import { type Hardware, MAX_CORE_WORDS, WORD } from "../state.ts";
import { usesEae } from "./eae-templates.ts";
import { LONGEST_TRACE, REGION_BITS, REGION_WORDS, type Region, RegionBuilder } from "./region.ts";
import { rehearse, rehearseStepper } from "./rehearsal.ts";
import { DECLINED, Shared, SLOT, TICK } from "./shared.ts";
import { buildStepper } from "./stepper.ts";
import { isFarJump, isTranslatable } from "./templates.ts";

const REGIONS = MAX_CORE_WORDS >> REGION_BITS;
const SLOWEST_INSTRUCTION = FAST_CYCLE + 2 * SLOW_CYCLE;
/** So that the time of one call fits a small integer. */
const LARGEST_COUNT = 1 << 22;
/** A region that keeps being dropped waits twice as long each time, up to this many doublings. */
const MOST_DOUBLINGS = 8;
/** An address needs this share of a region's misses to become an entry. Diagnostics plant code at random, once. */
const LEAST_SHARE = 1 / 1000;
/** Of the arrivals at an address that is no entry, the first is heard of, and then so many in each price. */
const SAMPLES = 400;
/** Leaving an EAE instruction to the interpreter loses as much time as this many arrivals. */
const EAE_MISSES = 8;
/** A countdown is a byte. */
const LONGEST_PERIOD = 256;

interface Site {
  region: Region | undefined;
  /** The `era` in which it was last compared with core. */
  trustedIn: number;
  /** Arrivals at code that has no entry. */
  misses: number;
  /** The locations that have proved worth an entry. */
  wanted: Set<number>;
  /** The entries that it would have had at the last reckoning, and at least 1. */
  size: number;
  builds: number;
}

const emptySite = (): Site => ({
  region: undefined,
  trustedIn: 0,
  misses: 0,
  wanted: new Set(),
  size: 1,
  builds: 0,
});

/** Generated code assumes fields that are fitted, and no state that only the panel or RTF can bring about. */
function isUsual({ cpu, coreWords }: Hardware): boolean {
  return (
    (cpu.inhibit || cpu.ib === cpu.ifield) &&
    (cpu.gt === 0 || cpu.modeB) &&
    Math.max(cpu.ifield, cpu.ib, cpu.df) << 12 < coreWords
  );
}

export class Translator {
  /** The instructions that it has run, and those of them that were the stepper's. */
  instructions = 0;
  stepped = 0;
  private readonly price: number;
  private readonly period: number;
  private readonly sites = Array.from({ length: REGIONS }, emptySite);
  private readonly shared = new Shared();
  private readonly missesAt = new Uint32Array(MAX_CORE_WORDS);
  private readonly stepper = buildStepper(this.shared);
  private era = 1;

  /**
   * A region is translated after `price` arrivals for each entry that it would have. By then the stepper has lost
   * about the time that V8 takes to compile it.
   */
  constructor(price = 100_000) {
    this.price = price;
    this.period = Math.min(Math.ceil(price / SAMPLES), LONGEST_PERIOD);
    rehearseStepper(this.stepper, this.shared);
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

  /** Runs from where the processor stands to an instruction that needs the interpreter, keeping clear of both limits. */
  run(hardware: Hardware, lastStep: number, until: number): void {
    const { cpu, core, clock } = hardware;
    const steps = lastStep - hardware.steps;
    if (steps <= LONGEST_TRACE || !isUsual(hardware)) return;
    const room = Math.min(steps, (until - clock.now) / SLOWEST_INSTRUCTION, LARGEST_COUNT);
    const count = Math.floor(room) - LONGEST_TRACE;
    if (count <= 0) return;
    const { slots } = this.shared;
    this.shared.takeFrom(hardware, count);
    let location = cpu.inhibit ? this.step(core, cpu.pc) : cpu.pc;
    while (location < DECLINED && slots[SLOT.COUNT] > 0) {
      const region = this.regionAt(core, slots[SLOT.IF] | location);
      if (region) location = region.run(core, location);
      if (!region || location >= DECLINED) location = this.step(core, location & WORD);
    }
    this.shared.giveTo(cpu, location);
    const address = slots[SLOT.IF] | cpu.pc;
    if (location >= DECLINED && usesEae(core[address]))
      this.sites[address >> REGION_BITS].misses += EAE_MISSES;
    const done = count - slots[SLOT.COUNT] - slots[SLOT.SURCHARGE];
    clock.now += slots[SLOT.TIME] * TICK;
    hardware.steps += done;
    this.instructions += done;
  }

  private step(core: Uint16Array, location: number): number {
    const { slots } = this.shared;
    const count = slots[SLOT.COUNT];
    const next = this.stepper(core, location);
    this.stepped += count - slots[SLOT.COUNT];
    return next;
  }

  /** The region with an entry at this address, if there is one yet. */
  private regionAt(core: Uint16Array, address: number): Region | undefined {
    const { countdowns } = this.shared;
    if (countdowns[address] > 0) {
      countdowns[address]--;
      return undefined;
    }
    const site = this.sites[address >> REGION_BITS];
    if (site.trustedIn !== this.era) this.compare(core, site);
    const { region } = site;
    if (region && region.cases[address & WORD] !== 0) return region;
    countdowns[address] = this.period - 1;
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
    for (const site of this.sites) Object.assign(site, emptySite());
    this.missesAt.fill(0);
    this.shared.translated.fill(0);
    this.shared.changing.fill(0);
    // An interrupt writes this word.
    this.shared.changing[0] = 1;
  }

  /** Counts a sample of arrivals, and translates the region once they have paid for it. */
  private miss(core: Uint16Array, site: Site, address: number): void {
    const { missesAt, period } = this;
    missesAt[address] += period;
    site.misses += period;
    const price = this.price << Math.min(site.builds, MOST_DOUBLINGS);
    if (site.misses < price * site.size) return;
    const first = (address >> REGION_BITS) << REGION_BITS;
    const wanted = new Set(site.wanted);
    // Being heard of once shows nothing.
    const least = Math.max((2 * this.price) / SAMPLES, site.misses * LEAST_SHARE);
    for (let at = first; at < first + REGION_WORDS; at++) if (missesAt[at] >= least) wanted.add(at & WORD);
    site.size = Math.max(wanted.size, 1);
    if (site.misses < price * site.size) return;
    missesAt.fill(0, first, first + REGION_WORDS);
    site.misses = 0;
    if (wanted.size === (site.region ? site.wanted.size : 0)) return;
    site.wanted = wanted;
    this.build(core, site, first);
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
