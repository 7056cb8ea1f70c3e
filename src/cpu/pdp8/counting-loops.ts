/**
 * Finds waits that count, such as `IAC; JMP .-1`: loops whose state may not come round for millions of instructions,
 * but which no value of their counters can end. Every way through the loop is followed, and where a skip depends on
 * something that varies, both.
 */
import { ION, transferOf } from "./bus.ts";
import {
  CLA,
  DCA,
  directAddress,
  GROUP_1,
  GROUP_2,
  INDIRECT,
  IOT,
  ISZ,
  isAutoIndex,
  JMP,
  JMS,
  operateGroup,
  TAD,
} from "./instructions.ts";
import { group1Result, group2Skips } from "./operate.ts";
import { type Hardware, WORD } from "./state.ts";

const LONGEST_LOOP = 32;

export interface CountingLoop {
  /** The words of core that vary. */
  readonly counters: readonly number[];
  readonly tests: readonly number[];
}

/** A value that varies is undefined. */
type Known = number | undefined;

interface Visit {
  readonly pc: number;
  readonly ac: Known;
  readonly link: Known;
}

export function countingLoop(hardware: Hardware): CountingLoop | undefined {
  const counters = new Set<number>();
  for (;;) {
    const known = counters.size;
    const survey = new Survey(hardware, counters);
    if (!survey.isEndless()) return undefined;
    if (counters.size === known) return { counters: [...counters], tests: [...survey.tests] };
  }
}

class Survey {
  readonly tests = new Set<number>();
  private readonly hardware: Hardware;
  private readonly counters: Set<number>;

  constructor(hardware: Hardware, counters: Set<number>) {
    this.hardware = hardware;
    this.counters = counters;
  }

  /** True if every way leads back to where the processor is. It may find more counters, and then proves nothing. */
  isEndless(): boolean {
    const { pc, ac, link } = this.hardware.cpu;
    const visits = new Map<number, Visit>();
    const ways = new Map<number, readonly Visit[]>();
    const pending: Visit[] = [{ pc, ac, link }];
    for (let next = pending.pop(); next; next = pending.pop()) {
      const seen = visits.get(next.pc) ?? next;
      const common = (key: "ac" | "link"): Known => (seen[key] === next[key] ? seen[key] : undefined);
      const visit = { pc: next.pc, ac: common("ac"), link: common("link") };
      if (seen !== next && visit.ac === seen.ac && visit.link === seen.link) continue;
      const after = this.after(visit);
      if (after.length === 0 || visits.size > LONGEST_LOOP) return false;
      visits.set(visit.pc, visit);
      ways.set(visit.pc, after);
      pending.push(...after);
    }
    const leadBack = new Set([pc]);
    // The iterator sees what is added.
    for (const target of leadBack)
      for (const [from, after] of ways) if (after.some((visit) => visit.pc === target)) leadBack.add(from);
    return leadBack.size === ways.size;
  }

  private read(address: number): Known {
    return this.counters.has(address) ? undefined : this.hardware.core[address];
  }

  private write(address: number, value: Known): void {
    if (value !== this.read(address)) this.counters.add(address);
  }

  /** Where an instruction may lead. Nowhere, if it is no part of a wait. */
  private after(visit: Visit): Visit[] {
    const word = this.read((this.hardware.cpu.ifield << 12) | visit.pc);
    if (word === undefined) return [];
    if (word >> 9 < IOT) return this.referToMemory(visit, word);
    if (word >> 9 === IOT) return this.transfer(visit, word);
    if (operateGroup(word) === 1) return onward(group1(visit, word), false);
    // The MQ and the switches belong to programs that are there to be watched.
    if (word & (GROUP_2.OSR | GROUP_2.HLT | 1)) return [];
    const { ac, link } = visit;
    const isUnknown =
      (ac === undefined && word & (GROUP_2.SMA | GROUP_2.SZA)) || (link === undefined && word & GROUP_2.SNL);
    const skips = isUnknown ? undefined : group2Skips(((link ?? 0) << 12) | (ac ?? 0), word);
    return onward({ ...visit, ac: word & CLA ? 0 : ac }, skips);
  }

  private transfer(visit: Visit, word: number): Visit[] {
    const { cpu } = this.hardware;
    if (cpu.uf) return [];
    const transfer = transferOf(word, this.hardware);
    if (!transfer || (word === ION && cpu.ion)) return onward(visit, false);
    const skips = transfer.test?.(this.hardware) ?? false;
    if (transfer.act && (skips || !transfer.onlyOnSkip)) return [];
    this.tests.add(word);
    return onward(visit, skips);
  }

  private referToMemory(visit: Visit, word: number): Visit[] {
    const { ifield, df } = this.hardware.cpu;
    const { pc, ac, link } = visit;
    const opcode = word >> 9;
    const direct = directAddress(word, pc);
    const location = word & INDIRECT ? this.read((ifield << 12) | direct) : direct;
    if (location === undefined || (word & INDIRECT && isAutoIndex(direct))) return [];
    const address = ((word & INDIRECT && opcode < JMS ? df : ifield) << 12) | location;
    const operand = this.read(address);
    const isKnown = ac !== undefined && operand !== undefined;
    switch (opcode) {
      case JMP:
        return [{ ...visit, pc: location }];
      case JMS:
        this.write(address, (pc + 1) & WORD);
        return [{ ...visit, pc: (location + 1) & WORD }];
      case DCA:
        this.write(address, ac);
        return onward({ ...visit, ac: 0 }, false);
      case ISZ:
        this.write(address, undefined);
        return onward(visit, undefined);
      case TAD: {
        const carry = isKnown ? (ac + operand) >> 12 : ac === 0 ? 0 : undefined;
        const carried = carry === undefined || link === undefined ? undefined : link ^ carry;
        return onward({ pc, ac: isKnown ? (ac + operand) & WORD : undefined, link: carried }, false);
      }
      default:
        return onward({ ...visit, ac: isKnown ? ac & operand : undefined }, false);
    }
  }
}

function group1({ pc, ...before }: Visit, word: number): Visit {
  const ac = word & CLA ? 0 : before.ac;
  const link = word & GROUP_1.CLL ? 0 : before.link;
  const result = group1Result(((link ?? 0) << 12) | (ac ?? 0), word, pc);
  const rotates = (word & GROUP_1.ROTATE) !== 0;
  return {
    pc,
    ac: ac === undefined || (link === undefined && rotates) ? undefined : result & WORD,
    link:
      link === undefined || (ac === undefined && (rotates || word & GROUP_1.IAC)) ? undefined : result >> 12,
  };
}

function onward(visit: Visit, skips: boolean | undefined): Visit[] {
  const steps = skips === undefined ? [1, 2] : [skips ? 2 : 1];
  return steps.map((step) => ({ ...visit, pc: (visit.pc + step) & WORD }));
}
