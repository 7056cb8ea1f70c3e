/** Collects instructions and constants. */
import { INSTRUCTION_WORDS, OP, type Operation } from "../../cpu/tr5000/code.ts";
import type { Token } from "./lexer.ts";

export class Emitter {
  readonly words: number[] = [];
  readonly lines: number[] = [];
  readonly columns: number[] = [];
  readonly constants: (number | string)[] = [];
  private readonly pooled = new Map<number | string, number>();

  /** The address of the next instruction. */
  get here(): number {
    return this.lines.length;
  }

  /** Returns the instruction's address. */
  emit(place: Token, operation: Operation, a = 0, b = 0): number {
    this.words.push(OP[operation], a, b);
    this.columns.push(place.column);
    return this.lines.push(place.line) - 1;
  }

  constant(place: Token, value: number | string): void {
    this.emit(place, "CONSTANT", this.pool(value));
  }

  pool(value: number | string): number {
    const index = this.pooled.get(value) ?? this.constants.push(value) - 1;
    this.pooled.set(value, index);
    return index;
  }

  /** Gives a jump its target. */
  patch(jump: number, target = this.here): void {
    this.words[jump * INSTRUCTION_WORDS + 1] = target;
  }

  /** Takes back the instructions from an address on. */
  rewind(address: number): void {
    this.words.length = address * INSTRUCTION_WORDS;
    this.lines.length = address;
    this.columns.length = address;
  }
}
