/**
 * The JavaScript that a chip is compiled to. No text of the file reaches it: it is made of our own operators, numbered
 * variables and numbers.
 */
import type { Logic } from "../chip.ts";

/** An unsigned number of so many bits. */
export interface Value {
  readonly code: string;
  readonly width: number;
  readonly isConstant?: boolean;
}

/** One bit of a variable. */
export interface Bit {
  readonly variable: string;
  readonly bit: number;
  readonly isInverted?: boolean;
}

export const MOST_BITS = 30;
export const INPUTS = "i";

/** Flip-flops that clock or clear one another get this many rounds to come to rest. */
const MOST_ROUNDS = 64;

export const ones = (width: number): number => 2 ** width - 1;

/** In `ChipState.flipFlops`, slot 0 has the flip-flops that are pins, each at its pin's bit. Each `register` has one more. */
export const slotVariable = (slot: number): string => `s${slot}`;
export const isFlipFlop = ({ variable }: Bit): boolean => variable.startsWith("s");

/** Code for the number that has each of these bits at its own index. Bits that move alike move together. */
export function packed(bits: readonly (Bit | undefined)[]): string {
  const masks = new Map<string, number>();
  let inverted = 0;
  bits.forEach((source, at) => {
    if (!source) return;
    const { variable, bit, isInverted } = source;
    const moved = bit >= at ? `${variable} >> ${bit - at}` : `${variable} << ${at - bit}`;
    masks.set(moved, (masks.get(moved) ?? 0) | (1 << at));
    if (isInverted) inverted |= 1 << at;
  });
  return `(${[...masks].map(([moved, mask]) => `${moved} & ${mask}`).join(" | ") || 0}) ^ ${inverted}`;
}

export class Code {
  slots = 1;
  private readonly steps: string[] = [];
  private readonly stores: string[] = [];
  private readonly earlier: string[] = [];

  value(expression: string, width: number): Value {
    const code = `t${this.steps.length}`;
    this.steps.push(`const ${code} = ${expression};`);
    return { code, width };
  }

  /** What a bit was in the round before. */
  before({ code }: Value): Value {
    const kept = `p${this.earlier.length}`;
    this.earlier.push(kept);
    const value = this.value(kept, 1);
    this.steps.push(`${kept} = ${code};`);
    return value;
  }

  /** Of two stores to one bit, the first that was asked for wins. */
  store(slot: string, bits: readonly (Bit | undefined)[], when: Value): void {
    const mask = bits.reduce((all, source, at) => (source ? all | (1 << at) : all), 0);
    this.stores.unshift(`if (${when.code}) n${slot} = n${slot} & ${~mask} | ${packed(bits)};`);
  }

  /**
   * A first round on the old inputs finds what each clock was, so that edges need no state of their own. In each
   * later round all flip-flops change together, until none does.
   */
  logic(high: string, driven: string): Logic {
    const steps = this.steps.join("\n");
    const result = `chip.driven = ${driven}; return ${high};`;
    const slots = Array.from({ length: this.slots }, (_, slot) => slotVariable(slot));
    const each = (code: (slot: string, at: number) => string, glue = " "): string =>
      slots.map(code).join(glue);
    const sequential = `
      const { flipFlops } = chip;
      ${each((slot, at) => `let ${slot} = flipFlops[${at}] | 0;`)}
      ${this.earlier.map((kept) => `let ${kept} = 0;`).join(" ")}
      for (let round = ${this.earlier.length > 0 ? 0 : 1}; ; round++) {
        const ${INPUTS} = round === 0 ? chip.inputs : inputs;
        ${steps}
        if (round === 0) continue;
        ${each((slot) => `let n${slot} = ${slot};`)}
        ${this.stores.join("\n")}
        if (round === ${MOST_ROUNDS} || ${each((slot) => `n${slot} === ${slot}`, " && ")}) { ${result} }
        ${each((slot, at) => `flipFlops[${at}] = ${slot} = n${slot};`)}
      }`;
    const hasMemory = this.stores.length > 0 || this.slots > 1;
    const body = hasMemory ? sequential : `const ${INPUTS} = inputs; ${steps} ${result}`;
    return new Function("inputs", "chip", body) as Logic;
  }
}
