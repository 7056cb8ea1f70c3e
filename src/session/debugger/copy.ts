/** Copies a machine's state. Frozen objects are shared, and an object that appears twice is still one object. */

export interface Copy<Data> {
  readonly data: Data;
  /** Roughly what keeping the copy costs. A shared object counts the first time it is seen. */
  readonly bytes: number;
}

const OBJECT_BYTES = 64;
const SLOT_BYTES = 12;

interface Sliceable extends ArrayBufferView {
  slice(): ArrayBufferView;
}

export function copyState<Data>(state: Data, counted = new WeakSet<object>()): Copy<Data> {
  const copies = new Map<object, unknown>();
  let bytes = 0;

  function weigh(value: unknown): void {
    bytes += typeof value === "string" ? SLOT_BYTES + value.length : SLOT_BYTES;
    if (typeof value !== "object" || value === null || counted.has(value)) return;
    counted.add(value);
    bytes += OBJECT_BYTES;
    if (ArrayBuffer.isView(value)) bytes += value.byteLength;
    else
      for (const part of value instanceof Map || value instanceof Set ? value.values() : Object.values(value))
        weigh(part);
  }

  function copy(value: unknown): unknown {
    bytes += SLOT_BYTES;
    if (typeof value === "function") throw new TypeError("a machine's state holds a function");
    if (typeof value !== "object" || value === null) return value;
    if (!ArrayBuffer.isView(value) && Object.isFrozen(value)) {
      weigh(value);
      return value;
    }
    return copies.get(value) ?? copyObject(value);
  }

  function keep<Made>(original: object, made: Made): Made {
    bytes += OBJECT_BYTES;
    copies.set(original, made);
    return made;
  }

  function copyObject(value: object): unknown {
    if (ArrayBuffer.isView(value)) {
      bytes += value.byteLength;
      // A Buffer's slice is a view, not a copy.
      return keep(value, Buffer.isBuffer(value) ? new Uint8Array(value) : (value as Sliceable).slice());
    }
    if (Array.isArray(value)) {
      const array = keep(value, value.slice());
      for (let at = 0; at < array.length; at++) array[at] = copy(array[at]);
      return array;
    }
    if (value instanceof Map) {
      const map = keep(value, new Map<unknown, unknown>());
      for (const [key, part] of value) map.set(key, copy(part));
      return map;
    }
    if (value instanceof Set) return keep(value, new Set([...value].map(copy)));
    if (Object.getPrototypeOf(value) !== Object.prototype) {
      throw new TypeError(`a machine's state holds an instance of ${value.constructor?.name}`);
    }
    const record = keep<Record<string, unknown>>(value, { ...value });
    for (const key in record) record[key] = copy(record[key]);
    return record;
  }

  return { data: copy(state) as Data, bytes };
}
