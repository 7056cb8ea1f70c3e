/** The statements that fill and compare buffers. */
import { OMITTED, stringAt } from "../code.ts";
import { Fault } from "../faults.ts";
import type { Processor, Services } from "../processor.ts";
import type { Store } from "../store.ts";
import {
  BUFFER_NAMES,
  bufferOf,
  displaced,
  elementOf,
  INDEX,
  isStringBuffer,
  type Reference,
  reference,
  unsigned,
} from "../variables.ts";

export const BUFFER_SERVICES: Services = {
  ASSIGN({ store }, [first, repeats, ...data]) {
    const count = repeats * data.length;
    store.check(first, count);
    // Under NOCHECKS, going round the buffer area more than once would change nothing more.
    for (let at = 0; at < Math.min(count, 0x10000); at++)
      store.write(displaced(first, at), data[at % data.length]);
  },

  CB({ store, memory }, [one, other, length]) {
    checkCompared(store, one, length);
    checkCompared(store, other, length);
    if (isStringBuffer(bufferOf(one)) !== isStringBuffer(bufferOf(other))) {
      throw new Fault("illegal", "CB compares two data buffers or two string buffers");
    }
    let at = 0;
    while (at < length && store.read(displaced(one, at)) === store.read(displaced(other, at))) at++;
    memory[INDEX] = at === length ? -1 : elementOf(one) + at;
  },

  DB(cpu, [buffer, size, fill]) {
    const { store } = cpu;
    const length = unsigned(size);
    if (size < 0 && !isStringBuffer(buffer)) {
      throw new Fault("overflow", `${BUFFER_NAMES[buffer]} cannot be longer than 32767 words`);
    }
    cpu.io.refuseInsideProgram("DB");
    cpu.io.forgetProgram(buffer);
    store.declare(buffer, length);
    if (fill === OMITTED) return;
    const base = store.buffers.bases[buffer];
    if (isStringBuffer(buffer)) writeBytes(store, reference(buffer, 0), literal(cpu, fill), length);
    else store.memory.fill(fill, base, base + length);
  },

  LET_STRING(cpu, [first, last, string]) {
    assignString(cpu.store, first, last, literal(cpu, string));
  },

  LET_SUBSTRING({ store }, [first, last, from, to]) {
    assignString(store, first, last, substring(store, from, to));
  },
};

/** A length that would fit if it were bytes has most likely come from a read or a write. */
function checkCompared(store: Store, first: Reference, length: number): void {
  try {
    store.check(first, length);
  } catch (error) {
    const fillsItInBytes = elementOf(first) + length / 2 === store.wordsOf(bufferOf(first));
    if (error instanceof Fault && fillsItInBytes && !isStringBuffer(bufferOf(first)))
      error.message += "; CB counts words where a read counts bytes, which READDATA in 10.4 overlooks";
    throw error;
  }
}

const literal = ({ execution }: Processor, address: number): Int32Array =>
  stringAt(execution.object.code, address);

/** The count of the bytes in `&AA(first,last)`. */
export function spanOf(store: Store, first: Reference, last: Reference): number {
  store.check(last, 1);
  if (last < first) {
    throw new Fault(
      "bounds",
      `the starting byte, ${elementOf(first)}, is past the ending byte, ${elementOf(last)}`,
    );
  }
  return last - first + 1;
}

export function substring(store: Store, first: Reference, last: Reference): number[] {
  return Array.from({ length: spanOf(store, first, last) }, (_, at) => store.read(first + at));
}

/** Repeats the bytes as often as `count` needs. */
export function writeBytes(store: Store, first: Reference, bytes: ArrayLike<number>, count: number): void {
  for (let at = 0; at < count; at++) store.write(displaced(first, at), bytes[at % bytes.length]);
}

function assignString(store: Store, first: Reference, last: Reference, bytes: ArrayLike<number>): void {
  const count = spanOf(store, first, last);
  if (count !== bytes.length) throw unequalStrings(count, bytes.length);
  writeBytes(store, first, bytes, count);
}

export function unequalStrings(wanted: number, given: number, column = 0): Fault {
  return new Fault("stringLength", `${wanted} bytes are to be stored, and the string has ${given}`, column);
}
