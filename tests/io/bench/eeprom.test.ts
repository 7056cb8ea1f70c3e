import { expect, test } from "vitest";
import { MILLISECOND } from "../../../src/core/clock.ts";
import { Fixture } from "./fixture.ts";

const [WRSR, WRITE, READ, WRDI, RDSR, WREN] = [1, 2, 3, 4, 5, 6];

class Eeprom extends Fixture {
  constructor(idle = 0) {
    super("25640");
    this.idle = idle;
    this.set({ CS: 1, SCK: idle });
  }

  shift(value, bits = 8) {
    let read = 0;
    for (let bit = bits - 1; bit >= 0; bit--)
      read =
        2 * read +
        this.set({ SCK: 0, SI: (value >> bit) & 1 })
          .set({ SCK: 1 })
          .number("SO");
    this.set({ SCK: this.idle });
    return read;
  }

  /** The bytes that came back while SO was on. */
  send(...bytes) {
    this.set({ CS: 0 });
    const replies = bytes.map((byte) => this.shift(byte));
    this.set({ CS: 1 });
    return replies.filter((reply) => !Number.isNaN(reply));
  }

  store(...bytes) {
    this.send(WREN);
    this.send(...bytes);
    this.clock.now += 5 * MILLISECOND;
  }
}

test.each([0, 1])("writes and reads with the clock idle at %i", (idle) => {
  const chip = new Eeprom(idle);
  chip.store(WRITE, 0x1f, 0xff, 0x5a);
  chip.store(WRITE, 0xe0, 0x00, 0x81, 0x42);
  expect(chip.send(READ, 0x1f, 0xfe, 0, 0, 0, 0, 0)).toEqual([0xff, 0x5a, 0x81, 0x42, 0xff]);
  expect(chip.levels("SO")).toBe("Z");
});

test("a write needs WREN each time, and whole bytes", () => {
  const chip = new Eeprom();
  chip.store(WRITE, 0, 0, 1);
  chip.send(WRITE, 0, 1, 2);
  chip.send(WREN);
  chip.send(WRDI);
  chip.send(WRITE, 0, 2, 3);
  chip.send(WREN);
  chip.set({ CS: 0 }).shift(0x02000304, 32);
  chip.shift(0, 3);
  chip.set({ CS: 1 });
  expect(chip.send(READ, 0, 0, 0, 0, 0, 0)).toEqual([1, 0xff, 0xff, 0xff]);
});

test("is busy for 5 ms, and answers only RDSR meanwhile", () => {
  const chip = new Eeprom();
  chip.send(WREN);
  expect(chip.send(RDSR, 0)).toEqual([2]);
  chip.send(WRITE, 0, 0, 7);
  const start = chip.clock.now;
  expect(chip.send(READ, 0, 0, 0)).toEqual([]);
  chip.set({ CS: 0 }).shift(RDSR);
  expect(chip.shift(0)).toBe(3);
  while (chip.shift(0) !== 0 && chip.clock.now < 10 * MILLISECOND);
  expect((chip.clock.now - start) / MILLISECOND).toBeCloseTo(5, 1);
});

test("a write wraps within its page", () => {
  const chip = new Eeprom();
  chip.store(WRITE, 0, 0x3f, 1, 2);
  expect([chip.send(READ, 0, 0x3f, 0, 0), chip.send(READ, 0, 0x20, 0)]).toEqual([[1, 0xff], [2]]);
});

test.each([
  [0x04, [9, 9, 0xff]],
  [0x08, [9, 0xff, 0xff]],
  [0x0c, [0xff, 0xff, 0xff]],
])("status %i protects blocks, also after the power has been off", (status, cells) => {
  const chip = new Eeprom();
  chip.store(WRSR, status);
  chip.power(0);
  chip.power(3.3);
  const highBytes = [0x0f, 0x17, 0x18];
  for (const high of highBytes) chip.store(WRITE, high, 0, 9);
  expect(highBytes.flatMap((high) => chip.send(READ, high, 0, 0))).toEqual(cells);
});

test("WPEN and a low WP lock the status register", () => {
  const chip = new Eeprom().set({ WP: 0 });
  chip.store(WRSR, 0x8c);
  chip.store(WRSR, 0);
  expect(chip.send(RDSR, 0)[0] & 0x8c).toBe(0x8c);
  chip.set({ WP: 1 }).store(WRSR, 0);
  expect(chip.send(RDSR, 0)).toEqual([0]);
});

test("HOLD pauses a transfer", () => {
  const chip = new Eeprom();
  chip.store(WRITE, 0, 0, 0xa7);
  chip.set({ CS: 0 }).shift(READ << 16, 24);
  expect(chip.shift(0, 4)).toBe(0xa);
  expect(chip.set({ HOLD: 0 }).shift(0, 3)).toBeNaN();
  expect(chip.set({ HOLD: 1 }).shift(0, 4)).toBe(7);
});
