/** The vector code of one program unit, as it is put together. */
import { FIELD_WORDS, type StatementEntry, type SymbolEntry, type Unit, WORD } from "../../cpu/indac/job.ts";
import { VECTOR, type VectorName } from "../../cpu/indac/vectors.ts";

/** A place in core, known once it has been placed. */
export interface Label {
  readonly name: string;
  address?: number;
}

/** A label and a number of words past it. */
export interface Reference {
  readonly label: Label;
  readonly offset: number;
}

/** A name may be of any length, and is noted on every word that refers to it. */
const MAX_NOTE = 32;

/** The unit has run off the end of the field. */
export class SegmentFull extends Error {}

export class Segment {
  readonly origin: number;
  readonly words: number[] = [];
  readonly statements: StatementEntry[] = [];
  entry = 0;
  private readonly notes: string[] = [];
  private readonly fixups: (Reference & { readonly at: number })[] = [];
  /** Constants, undeclared variables and driver tables, which follow the code. */
  private readonly pool: (() => void)[] = [];
  private readonly constants = new Map<string, Label>();

  constructor(origin: number) {
    this.origin = origin;
  }

  get address(): number {
    return this.origin + this.words.length;
  }

  emit(word: number, note: string): void {
    if (this.address >= FIELD_WORDS) throw new SegmentFull();
    this.words.push(word & WORD);
    this.notes.push(note.length > MAX_NOTE ? `${note.slice(0, MAX_NOTE)}...` : note);
  }

  /** The note goes on the first word. */
  emitAll(words: readonly number[], note: string): void {
    for (const [index, word] of words.entries()) this.emit(word, index === 0 ? note : "");
  }

  vector(name: VectorName): void {
    this.emit(VECTOR[name], name);
  }

  /** A displacement, written `)IB` in 7.7.2. */
  point(label: Label, offset = 0): void {
    this.fixups.push({ label, offset, at: this.words.length });
    this.emit(0, offset === 0 ? `)${label.name}` : `)${label.name}${offset > 0 ? "+" : ""}${offset}`);
  }

  pointTo({ label, offset }: Reference): void {
    this.point(label, offset);
  }

  place(label: Label): void {
    label.address = this.address;
  }

  /** Something to be laid down after the code. */
  pooled(name: string, emit: () => void): Label {
    const label: Label = { name };
    this.pool.push(() => {
      this.place(label);
      emit();
    });
    return label;
  }

  constant(name: string, words: readonly number[]): Label {
    const label = this.constants.get(name) ?? this.pooled(name, () => this.emitAll(words, name));
    this.constants.set(name, label);
    return label;
  }

  /** Lays down the pool and fills in the displacements. */
  close(
    symbols: Iterable<{ readonly name: string; readonly label: Label; readonly elements: number }>,
  ): Unit {
    for (const emit of this.pool) emit();
    const { origin, entry, words, notes, statements } = this;
    for (const { label, offset, at } of this.fixups)
      words[at] = ((label.address ?? 0) + offset - origin - at) & WORD;
    const entries: SymbolEntry[] = [...symbols].flatMap(({ name, label: { address }, elements }) =>
      address === undefined ? [] : [{ name, offset: address - origin, elements }],
    );
    return { origin, entry, words, notes, statements, symbols: entries };
  }
}
