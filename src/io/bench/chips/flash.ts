/** The 29F040: 512 KiB of flash in eight sectors, with the JEDEC command set. */

import { MICROSECOND, SECOND } from "../../../core/clock.ts";
import { clearBytes, getByte, setByte } from "../../pages.ts";
import { type ChipState, NEVER } from "./chip.ts";
import { MEMORY } from "./families.ts";
import { defineMemory, numbered } from "./memory-design.ts";

const SECTORS = 8;
const SECTOR_BYTES = 0x10000;
const MAKER = 0x01;
const DEVICE = 0xa4;

const PROGRAM_TIME = 7 * MICROSECOND;
const PROGRAM_TIME_LIMIT = 300 * MICROSECOND;
const PROTECTED_PROGRAM_TIME = 2 * MICROSECOND;
const ERASE_WINDOW = 50 * MICROSECOND;
const SECTOR_ERASE_TIME = SECOND;
const PROTECTED_ERASE_TIME = 100 * MICROSECOND;

/** Only A10 to A0 count in a command, so 5555 and 2AAA serve as well. */
const [COMMAND_BITS, FIRST_KEY, SECOND_KEY] = [0x7ff, 0x555, 0x2aa];
const [CHIP_ERASE, SECTOR_ERASE, RESUME, SUSPEND, RESET] = [0x10, 0x30, 0x30, 0xb0, 0xf0];
const [DQ2, DQ3, DQ5, DQ6, DQ7] = [0x04, 0x08, 0x20, 0x40, 0x80];

type Mode = "read" | "autoselect" | "program" | "failing" | "failed" | "window" | "erase" | "chip erase";

/** The command that the writes so far have begun. */
type Pending = "none" | "program" | "erase";

export interface FlashRegisters {
  mode: Mode;
  pending: Pending;
  /** How many of the two unlock writes have come. */
  keys: number;
  /** The address of the write in progress, and the byte being programmed. */
  address: number;
  data: number;
  /** DQ6 and DQ2, which change at each read. */
  toggles: number;
  /** Masks of sectors. */
  erasing: number;
  readonly locked: number;
  /** The time that a suspended erase still needs, or 0. */
  suspended: number;
}

type Flash = ChipState<FlashRegisters>;

export const FLASH = defineMemory<FlashRegisters>({
  name: "29F040",
  title: "512 KiB flash memory",
  family: { ...MEMORY, leastVcc: 4 },
  bytes: SECTORS * SECTOR_BYTES,
  milliamps: [20, 20],
  pinout:
    "A18 A16 A15 A12 A7 A6 A5 A4 A3 A2 A1 A0 =DQ0 =DQ1 =DQ2 GND " +
    "=DQ3 =DQ4 =DQ5 =DQ6 =DQ7 /CE A10 /OE A11 A9 A8 A13 A14 A17 /WE VCC",
  options: { PROTECT: 0xff },
  powerOn: (_, { PROTECT = 0 }) => ({
    mode: "read",
    pending: "none",
    keys: 0,
    address: 0,
    data: 0,
    toggles: 0,
    erasing: 0,
    locked: PROTECT,
    suspended: 0,
  }),
  wire({ bus, mask }) {
    const [address, data] = [bus(numbered("A#", 0, 18)), bus(numbered("DQ#", 0, 7))];
    // Of the three controls, only WE is high in a read and only OE in a write.
    const [controls, reading, writing] = ["/CE /OE /WE", "/WE", "/OE"].map(mask);
    return (inputs, chip, now) => {
      const cycle = inputs & controls;
      const before = chip.inputs & controls;
      while (now >= chip.wake) finishOperation(chip);
      if (cycle === writing && before !== writing) chip.registers.address = address.read(inputs);
      // The data needs no hold time, so it may change together with the edge that takes it.
      if (before === writing && cycle !== writing && cycle !== 0) write(chip, data.read(chip.inputs), now);
      chip.driven = cycle === reading ? data.mask : 0;
      return cycle === reading ? data.write(read(chip, address.read(inputs), before !== reading)) : 0;
    };
  },
});

function sectorOf(address: number): number {
  return 1 << Math.floor(address / SECTOR_BYTES);
}

function read({ registers, memory }: Flash, address: number, isNewCycle: boolean): number {
  const { mode } = registers;
  if (mode === "autoselect")
    return [MAKER, DEVICE, registers.locked & sectorOf(address) ? 1 : 0, 0][address & 3];
  const isErasing = (registers.erasing & sectorOf(address)) !== 0;
  if (mode === "read" && !isErasing) return getByte(memory, address);
  if (isNewCycle) registers.toggles ^= (mode === "read" ? 0 : DQ6) | (isErasing ? DQ2 : 0);
  if (mode === "read") return DQ7 | registers.toggles;
  if (mode === "window") return registers.toggles;
  if (mode === "erase" || mode === "chip erase") return DQ3 | registers.toggles;
  return (~registers.data & DQ7) | registers.toggles | (mode === "failed" ? DQ5 : 0);
}

function enter(chip: Flash, mode: Mode, until = NEVER): void {
  chip.registers.mode = mode;
  chip.wake = until;
}

function write(chip: Flash, data: number, now: number): void {
  const { registers } = chip;
  const { mode } = registers;
  if (mode === "read" || mode === "autoselect") decode(chip, data, now);
  else if (mode === "failed" && data === RESET) enter(chip, "read");
  else if ((mode === "window" || mode === "erase") && data === SUSPEND) {
    registers.suspended = mode === "window" ? eraseTime(registers) : chip.wake - now;
    enter(chip, "read");
  } else if (mode === "window" && data === SECTOR_ERASE) addSector(chip, now);
  else if (mode === "window") {
    registers.erasing = 0;
    enter(chip, "read");
  }
}

/** A write that fits no sequence abandons the one begun. */
function decode(chip: Flash, data: number, now: number): void {
  const { registers } = chip;
  const { keys, pending } = registers;
  const key = registers.address & COMMAND_BITS;
  registers.keys = 0;
  registers.pending = "none";
  if (pending === "program") program(chip, data, now);
  else if (
    keys === 0 ? key === FIRST_KEY && data === 0xaa : keys === 1 && key === SECOND_KEY && data === 0x55
  ) {
    registers.keys = keys + 1;
    registers.pending = pending;
  } else if (keys === 2 && pending === "erase") startErase(chip, data, now);
  else if (data === RESET) enter(chip, "read");
  else if (data === RESUME && registers.suspended > 0) {
    enter(chip, "erase", now + registers.suspended);
    registers.suspended = 0;
  } else if (keys === 2 && key === FIRST_KEY) {
    if (data === 0x90) enter(chip, "autoselect");
    else if (data === 0xa0) registers.pending = "program";
    else if (data === 0x80 && registers.suspended === 0) registers.pending = "erase";
  }
}

/** Programming only clears bits. Asked to set one, the chip tries until its time limit and then raises DQ5. */
function program(chip: Flash, data: number, now: number): void {
  const { registers, memory } = chip;
  registers.data = data;
  if ((registers.locked | registers.erasing) & sectorOf(registers.address)) {
    enter(chip, "program", now + PROTECTED_PROGRAM_TIME);
    return;
  }
  const result = getByte(memory, registers.address) & data;
  setByte(memory, registers.address, result);
  if (result === data) enter(chip, "program", now + PROGRAM_TIME);
  else enter(chip, "failing", now + PROGRAM_TIME_LIMIT);
}

function startErase(chip: Flash, data: number, now: number): void {
  const { registers } = chip;
  if (data === SECTOR_ERASE) addSector(chip, now);
  else if (data === CHIP_ERASE && (registers.address & COMMAND_BITS) === FIRST_KEY) {
    registers.erasing = ((1 << SECTORS) - 1) & ~registers.locked;
    enter(chip, "chip erase", now + eraseTime(registers));
  }
}

function addSector(chip: Flash, now: number): void {
  chip.registers.erasing |= sectorOf(chip.registers.address) & ~chip.registers.locked;
  enter(chip, "window", now + ERASE_WINDOW);
}

function sectorsIn(mask: number): number[] {
  return Array.from({ length: SECTORS }, (_, sector) => sector).filter((sector) => (mask >> sector) & 1);
}

function eraseTime({ erasing }: FlashRegisters): number {
  return sectorsIn(erasing).length * SECTOR_ERASE_TIME || PROTECTED_ERASE_TIME;
}

function finishOperation(chip: Flash): void {
  const { registers } = chip;
  if (registers.mode === "window") enter(chip, "erase", chip.wake + eraseTime(registers));
  else if (registers.mode === "failing") enter(chip, "failed");
  else if (registers.mode === "program") enter(chip, "read");
  else {
    for (const sector of sectorsIn(registers.erasing))
      clearBytes(chip.memory, sector * SECTOR_BYTES, SECTOR_BYTES);
    registers.erasing = 0;
    enter(chip, "read");
  }
}
