/**
 * Turns the code in a few pages of core into one JavaScript function.
 *
 * The function is a loop around a switch with a case for each entry. A case is a trace: instructions in the order
 * they run, with a skip as an `if` around the next one. A trace that comes back to its own start is a loop.
 */
import { instructionTime } from "../instructions.ts";
import { group1Result } from "../operate.ts";
import { FIELD_WORDS, WORD } from "../state.ts";
import { EAE_SURCHARGE, usesEae } from "./eae-templates.ts";
import { DECLINED, type Runner, type Shared, SLOT, type Template, TICK } from "./shared.ts";
import { farJump, isFarJump, isTranslatable, keepsItsKind, templateOf, templateOfKind } from "./templates.ts";

export const REGION_BITS = 9;
export const REGION_WORDS = 1 << REGION_BITS;
/** The count is looked at between traces only, so the function may run this many instructions beyond it. */
export const LONGEST_TRACE = 44;
/** The most that one more step can add to a trace: a skip and what it passes over, then a far jump. */
const LONGEST_STEP = 2 * (1 + EAE_SURCHARGE) + 2;
/** A trace runs on through other entries until it is this long, which saves trips through the switch. */
const SHORT_TRACE = 10;

export interface Region {
  readonly run: Runner;
  /** By location in the field: the case of the switch, or 0. */
  readonly cases: Uint16Array;
  /** The addresses that the code was made from, and their words. */
  readonly addresses: Uint16Array;
  readonly words: Uint16Array;
}

/** Instructions that have run and are not yet counted. */
interface Owed {
  readonly count: number;
  readonly ticks: number;
}

const NOTHING: Owed = { count: 0, ticks: 0 };

function settle({ count, ticks }: Owed): string {
  return count === 0 ? "" : `n=n-${count}|0;t=t+${ticks}|0;`;
}

function adding({ count, ticks }: Owed, word: number, location: number): Owed {
  return { count: count + 1, ticks: ticks + instructionTime(word, location) / TICK };
}

function declining(location: number, owed: Owed): string {
  return `${settle(owed)}p=${location + DECLINED};break out;`;
}

export class RegionBuilder {
  /** The words that the code writes without looking. The caller marks them as changing. */
  readonly writes = new Set<number>();
  private readonly core: Uint16Array;
  private readonly shared: Shared;
  private readonly first: number;
  private readonly field: number;
  private readonly cases = new Map<number, number>();
  private readonly used = new Set<number>();
  private readonly traces: string[] = [];
  private head = 0;
  private loops = false;

  /** `first` is the region's first address, and `entries` are locations in its field. */
  constructor(core: Uint16Array, shared: Shared, first: number, entries: Iterable<number>) {
    this.core = core;
    this.shared = shared;
    this.first = first;
    this.field = first & ~WORD;
    for (const location of entries) this.caseOf(location);
    // Tracing adds entries, and the iterator sees them.
    for (const [location, number] of this.cases) this.addTrace(location, number);
  }

  get entries(): Iterable<number> {
    return this.cases.keys();
  }

  build(): Region {
    const { shared, core } = this;
    const cases = new Uint16Array(FIELD_WORDS);
    for (const [location, number] of this.cases) cases[location] = number;
    const source = `"use strict";return function(m,p){
      let a=r[${SLOT.AC}],q=r[${SLOT.MQ}],d=r[${SLOT.DF}],n=r[${SLOT.COUNT}],t=r[${SLOT.TIME}],x=0,v=0,c=e[p];
      const top=r[${SLOT.TOP}];
      out:while(n>0){lookup:switch(c){
        ${this.traces.join("\n")}
        default:break out;
      }c=e[p];}
      r[${SLOT.AC}]=a;r[${SLOT.MQ}]=q;r[${SLOT.DF}]=d;r[${SLOT.COUNT}]=n;r[${SLOT.TIME}]=t;
      return p;}`;
    const make = new Function("r", "k", "e", "group1Result", source);
    const addresses = Uint16Array.from(this.used);
    const run = make(shared.slots, shared.translated, cases, group1Result);
    return { run, cases, addresses, words: addresses.map((address) => core[address]) };
  }

  private contains(location: number): boolean {
    return (this.field | location) >> REGION_BITS === this.first >> REGION_BITS;
  }

  private isChanging(location: number): boolean {
    return this.shared.changing[this.field | location] === 1;
  }

  private isTraceable(location: number): boolean {
    const word = this.core[this.field | location];
    return (
      this.contains(location) &&
      (this.isChanging(location) ? keepsItsKind(word, location) : isTranslatable(word))
    );
  }

  private isFarJump(location: number): boolean {
    const isFixed = (at: number): boolean => at <= WORD && this.contains(at) && !this.isChanging(at);
    const address = this.field | location;
    return (
      isFixed(location) && isFixed(location + 1) && isFarJump(this.core[address], this.core[address + 1])
    );
  }

  /** How much of the count the instruction uses up. */
  private costOf(location: number): number {
    return usesEae(this.core[this.field | location]) ? 1 + EAE_SURCHARGE : 1;
  }

  /** Makes a location an entry, if it can be one. */
  private caseOf(location: number): number | undefined {
    if (!this.cases.has(location) && (this.isTraceable(location) || this.isFarJump(location)))
      this.cases.set(location, this.cases.size + 1);
    return this.cases.get(location);
  }

  private jump(target: number | string, owed: Owed): string {
    if (typeof target === "string") return `${settle(owed)}p=${target};break lookup;`;
    const leave = `${settle(owed)}p=${target};`;
    if (target === this.head) {
      this.loops = true;
      return `${settle(owed)}if(n>0)continue;p=${target};break out;`;
    }
    const number = this.caseOf(target);
    return number === undefined ? `${leave}break out;` : `${leave}c=${number};continue out;`;
  }

  private farJump(location: number, owed: Owed): string {
    const address = this.field | location;
    const [cif, jump] = this.core.subarray(address, address + 2);
    const { code, writes } = farJump(cif, jump, this.field, location + 1, declining(location, owed));
    this.used.add(address).add(address + 1);
    if (writes !== undefined) this.writes.add(writes);
    return `${code}${settle(adding(adding(owed, cif, location), jump, location + 1))}break out;`;
  }

  private instruction(location: number, owed: Owed): Template & { readonly owed: Owed } {
    const word = this.core[this.field | location];
    const decline = declining(location, owed);
    const template = this.isChanging(location)
      ? templateOfKind(word, this.field, location, decline)
      : templateOf(word, this.field, location, decline);
    if (!this.isChanging(location)) this.used.add(this.field | location);
    if (template.writes !== undefined) this.writes.add(template.writes);
    return { ...template, owed: adding(owed, word, location) };
  }

  /** The instruction that a skip passes over. What is owed is the same afterwards, whether it ran or not. */
  private skippable(location: number, before: Owed): string {
    if (!this.isTraceable(location)) return this.jump(location, before);
    const { code, skips, takesWord, target, owed } = this.instruction(location, before);
    if (target !== undefined) return code + this.jump(target, owed);
    if (takesWord) return code + this.jump((location + 2) & WORD, owed);
    const further = skips ? `if(${skips}){${this.jump((location + 2) & WORD, owed)}}` : "";
    return code + further + settle({ count: 1, ticks: owed.ticks - before.ticks });
  }

  private addTrace(head: number, number: number): void {
    this.head = head;
    this.loops = false;
    const passed = new Set<number>();
    let [text, owed, length] = ["", NOTHING, 0];
    let next: number | string = head;
    while (
      typeof next === "number" &&
      this.isTraceable(next) &&
      !passed.has(next) &&
      length < LONGEST_TRACE - LONGEST_STEP
    ) {
      if (length >= SHORT_TRACE && this.cases.has(next)) break;
      passed.add(next);
      const step = this.instruction(next, owed);
      owed = step.owed;
      text += step.code;
      if (step.skips) text += `if(!(${step.skips})){${this.skippable((next + 1) & WORD, owed)}}`;
      length += this.costOf(next) + (step.skips ? this.costOf((next + 1) & WORD) : 0);
      next = step.target ?? (next + (step.skips || step.takesWord ? 2 : 1)) & WORD;
    }
    text +=
      typeof next === "number" && this.isFarJump(next) ? this.farJump(next, owed) : this.jump(next, owed);
    this.traces.push(`case ${number}:${this.loops ? `for(;;){${text}}` : text}`);
  }
}
