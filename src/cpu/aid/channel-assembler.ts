/** Builds a channel program as its statements run, and lays it out in its buffer at ESIO (8.2). */
import { Fault } from "./faults.ts";
import type { Processor } from "./processor.ts";
import { copyStart, layoutOf, MASTER, refresh } from "./sio-buffer.ts";
import type { Draft } from "./state.ts";
import { BUFFER_AREA_WORDS, bufferOf, isStringBuffer, type Reference } from "./variables.ts";

const MOST_SAVES = 255;

export function beginProgram(cpu: Processor, buffer: number, copies: number): void {
  cpu.io.forgetProgram(buffer);
  cpu.store.declare(buffer, 0);
  cpu.execution.io.draft = {
    buffer,
    copies,
    begins: cpu.statement,
    words: [],
    labels: [],
    jumps: [],
    saves: [],
  };
}

export function draftOf({ execution }: Processor): Draft {
  if (!execution.io.draft) throw new Fault("outsideProgram", "no BSIO has begun a channel program");
  return execution.io.draft;
}

/** Adds the running statement's instruction, and returns its place. */
export function assemble(cpu: Processor, words: readonly number[]): number {
  const draft = draftOf(cpu);
  const place = draft.words.length;
  if (place + words.length > BUFFER_AREA_WORDS)
    throw new Fault("overflow", "the channel program outgrows the buffer area");
  draft.labels.push([cpu.statement, place]);
  draft.words.push(...words);
  return place;
}

/** Makes a word of the instruction just added hold the distance to a statement. */
export function jumpTo(cpu: Processor, place: number, statement: number, short = false): void {
  const draft = draftOf(cpu);
  draft.jumps.push({ place, from: draft.words.length, statement, short });
}

/** Has a word stored in a variable after the program has run. */
export function saveInto(cpu: Processor, place: number, variable: Reference): void {
  const { saves } = draftOf(cpu);
  if (isStringBuffer(bufferOf(variable)))
    throw new Fault("illegal", "the result is a word: it cannot go in a string buffer");
  if (saves.length === MOST_SAVES)
    throw new Fault("overflow", `a channel program saves at most ${MOST_SAVES} words`);
  cpu.store.addressOf(variable);
  saves.push([place, variable]);
}

/** Returns the buffer. */
export function endProgram(cpu: Processor): number {
  const { store, memory, execution } = cpu;
  const draft = draftOf(cpu);
  const { buffer, copies, words, saves, labels } = draft;
  resolveJumps(draft, cpu.statement);
  store.declare(buffer, copyStart({ base: 0, length: words.length, saves: saves.length, copies }, copies));
  const base = store.baseOf(buffer);
  memory.set([words.length, (saves.length << 8) | (copies - 1)], base);
  memory.set(words, base + MASTER);
  memory.set(
    saves.flatMap(([place, variable]) => [place, store.addressOf(variable)]),
    base + MASTER + words.length,
  );
  for (let copy = 0; copy < copies; copy++) refresh(memory, layoutOf(store, buffer), copy);
  execution.io.programs.push(Object.freeze({ buffer, labels }));
  execution.io.draft = null;
  return buffer;
}

function resolveJumps(draft: Draft, ends: number): void {
  const { words, jumps } = draft;
  const places = new Map<number, number>();
  for (const { place, from, statement, short } of jumps) {
    const target = places.get(statement) ?? placeOf(draft, statement, ends);
    const distance = target - from;
    places.set(statement, target);
    if (short && (distance < -128 || distance > 127)) {
      throw new Fault("range", `statement ${statement} is more than 127 words from the read that names it`);
    }
    words[place] |= short ? distance << 8 : distance;
  }
}

/** A comment or other statement between BSIO and ESIO stands for the instruction after it. */
function placeOf({ labels, begins, words }: Draft, statement: number, ends: number): number {
  const exact = labels.find(([number]) => number === statement);
  if (exact) return exact[1];
  if (statement < begins || statement > ends) {
    throw new Fault(
      "notInProgram",
      `statement ${statement} is outside the channel program of statement ${begins}`,
    );
  }
  return labels.find(([number]) => number > statement && number < ends)?.[1] ?? words.length;
}
