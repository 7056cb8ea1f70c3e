import fc from "fast-check";
import { expect, test } from "vitest";
import { clearBytes, getBytes, lengthToZero, newPages, setByte, setBytes } from "../../src/io/pages.ts";
import { copyState } from "../../src/session/debugger/copy.ts";

const SIZE = 1 << 20;

test("pages behave as flat bytes, and a copy never sees later writes", () => {
  const change = fc.tuple(fc.nat(2), fc.nat(SIZE - 40_000), fc.nat(40_000), fc.nat(255));
  const property = fc.property(fc.array(change, { minLength: 60, maxLength: 90 }), (changes) => {
    const [store, flat] = [newPages(), new Uint8Array(SIZE)];
    const versions = [{ store, flat }];
    for (const [turn, [kind, at, length, value]] of changes.entries()) {
      if (turn === 40) versions.push({ store: copyState(store).data, flat: flat.slice() });
      if (kind === 0) setByte(store, at, value);
      else if (kind === 1) setBytes(store, at, new Uint8Array(length).fill(value));
      else clearBytes(store, at, length);
      flat.fill(kind === 2 ? 0 : value, at, at + (kind === 0 ? 1 : length));
      expect(lengthToZero(store, at, 50)).toBe([...flat.subarray(at, at + 50), 0].indexOf(0));
    }
    for (const pair of versions) expect(Buffer.compare(getBytes(pair.store, 0, SIZE), pair.flat)).toBe(0);
  });
  fc.assert(property, { numRuns: 10 });
});

test("a checkpoint of a large table copies only the pages written lately", () => {
  const store = newPages();
  for (let at = 0; at < 16 * SIZE; at += 4096) setByte(store, at, 1);
  const counted = new WeakSet();
  copyState(store, counted);
  expect(copyState(store, counted).bytes).toBeLessThan(SIZE);
});
