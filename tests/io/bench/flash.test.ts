import { expect, test } from "vitest";
import { MILLISECOND, SECOND } from "../../../src/core/clock.ts";
import { memoriesOf } from "../../../src/io/bench/index.ts";
import { copyState } from "../../../src/session/debugger/copy.ts";
import { Fixture } from "./fixture.ts";

const ADDRESS = "1 30 2 3 29 28 4 25 23 26 27 5 6 7 8 9 10 11 12";
const DATA = "21 20 19 18 17 15 14 13";
const [CE, OE, WE] = [22, 24, 31];
const PINS = Array.from({ length: 32 }, (_, at) => at + 1).join(" ");

class Flash extends Fixture {
  constructor(dut = "29F040") {
    super(dut);
    this.set({ [CE]: 0, [OE]: 1, [WE]: 1 });
  }

  write(address, data) {
    return this.set({ [OE]: 1, [ADDRESS]: address, [DATA]: data, [WE]: 0 }).set({ [WE]: 1, [DATA]: "z" });
  }

  read(address) {
    return this.set({ [OE]: 1, [ADDRESS]: address })
      .set({ [OE]: 0 })
      .number(DATA);
  }

  command(code, address = 0x5555) {
    return this.write(0x555, 0xaa).write(0x2aaa, 0x55).write(address, code);
  }

  program(address, data) {
    return this.command(0xa0).write(address, data).wait(MILLISECOND);
  }

  wait(time) {
    this.clock.now += time;
    return this.set();
  }

  /** The bits that differ between two reads. */
  toggles(address) {
    return this.read(address) ^ this.read(address);
  }
}

test("gives its identity until reset", () => {
  const chip = new Flash().command(0x90);
  expect([0, 1, 0x30002].map((address) => chip.read(address))).toEqual([0x01, 0xa4, 0]);
  expect(chip.write(0, 0xf0).read(0)).toBe(0xff);
});

test("every address line counts, and the cells outlast the power", () => {
  const chip = new Flash();
  const lines = [...Array(19).keys()];
  for (const line of lines) chip.program(1 << line, line);
  chip.power(0);
  chip.power(5);
  expect([0, ...lines.map((line) => 1 << line)].map((address) => chip.read(address))).toEqual([
    0xff,
    ...lines,
  ]);
  expect(chip.set({ [CE]: 1 }).levels(DATA)).toBe("ZZZZZZZZ");
});

test("ignores a write without the whole unlock sequence, or with OE low", () => {
  const chip = new Flash().write(5, 0).write(0x555, 0xaa).write(0x2ab, 0x55).write(0x555, 0xa0).write(5, 0);
  expect(chip.read(5)).toBe(0xff);
  chip
    .command(0xa0)
    .set({ [ADDRESS]: 5, [DATA]: 0, [OE]: 0, [WE]: 0 })
    .set({ [WE]: 1, [DATA]: "z" });
  expect(chip.wait(MILLISECOND).read(5)).toBe(0xff);
});

test("while programming, DQ7 is inverted and DQ6 toggles; the data comes with no further edge", () => {
  const chip = new Flash().command(0xa0).write(9, 0x35);
  expect(chip.toggles(9)).toBe(0x40);
  expect(chip.read(9) & 0x80).toBe(0x80);
  expect(chip.set().number(DATA)).toBe(0x35);
});

test("cannot turn a 0 into a 1, and says so on DQ5", () => {
  const chip = new Flash().program(9, 0x0f).program(9, 0x3c);
  expect([chip.read(9) & 0x20, chip.toggles(9)]).toEqual([0x20, 0x40]);
  expect(chip.write(0, 0xf0).read(9)).toBe(0x0c);
});

test("erases the chosen sectors, a second each", () => {
  const chip = new Flash().program(0x0ffff, 1).program(0x10000, 2).program(0x7ffff, 3);
  chip.command(0x80).command(0x30, 0x12345).write(0x70000, 0x30);
  expect(chip.read(0x10000) & 0x88).toBe(0);
  expect(chip.wait(1.99 * SECOND).read(0x10000) & 0x88).toBe(0x08);
  expect([chip.toggles(0x10000), chip.toggles(0)]).toEqual([0x44, 0x40]);
  chip.wait(0.02 * SECOND);
  expect([0x0ffff, 0x10000, 0x7ffff].map((address) => chip.read(address))).toEqual([1, 0xff, 0xff]);
});

test("an erase can be suspended to use another sector", () => {
  const chip = new Flash()
    .program(0, 1)
    .command(0x80)
    .command(0x30, 0)
    .wait(0.5 * SECOND);
  expect(chip.write(0, 0xb0).program(0x20000, 7).wait(SECOND).read(0x20000)).toBe(7);
  expect(chip.toggles(0)).toBe(0x04);
  expect(
    chip
      .write(0, 0x30)
      .wait(0.49 * SECOND)
      .read(0) & 0x80,
  ).toBe(0);
  expect(chip.wait(0.02 * SECOND).read(0)).toBe(0xff);
});

test("a chip erase takes eight seconds and heeds no command", () => {
  const chip = new Flash().program(0x40000, 0).command(0x80).command(0x10).write(0, 0xb0).write(0, 0xf0);
  expect(chip.wait(7.9 * SECOND).read(0x40000) & 0x80).toBe(0);
  expect(chip.wait(0.2 * SECOND).read(0x40000)).toBe(0xff);
});

test("a protected sector shows in autoselect and takes no data", () => {
  const chip = new Flash([`X1 ${PINS} 29f040 protect=2`]).program(0, 5).program(0x10000, 5);
  expect([chip.read(0), chip.read(0x10000)]).toEqual([5, 0xff]);
  expect([chip.command(0x90).read(2), chip.read(0x10002)]).toEqual([0, 1]);
});

test("its cells can be looked at with no bus cycle", () => {
  const [{ chip, size, read }] = memoriesOf(new Flash().program(0x7fffe, 0x12).bench.state);
  expect([chip, size, read(0x7fffe), read(0)]).toEqual(["29F040", 0x80000, 0x12, 0xff]);
  expect(memoriesOf(new Fixture("7400").bench.state)).toEqual([]);
});

test("a checkpoint shares the pages, and later writes do not reach it", () => {
  const chip = new Flash();
  for (let page = 0; page < 64; page++) chip.program(page * 1024, page);
  const counted = new WeakSet();
  copyState(chip.bench.state, counted);
  const { data, bytes } = copyState(chip.bench.state, counted);
  // All but the one page of 8 KiB that was written last.
  expect(bytes).toBeLessThan(16 * 1024);
  chip.program(1, 0).program(63 * 1024 + 1, 0);
  const past = new Fixture(undefined, { state: data, now: chip.clock.now });
  const cells = [1, 63 * 1024, 63 * 1024 + 1].map((at) => past.set({ [ADDRESS]: at, [OE]: 0 }).number(DATA));
  expect(cells).toEqual([0xff, 63, 0xff]);
});
