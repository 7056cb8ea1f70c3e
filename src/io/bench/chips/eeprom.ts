/** The 25640: 8 KiB behind SPI modes 0 and 3. It samples SI as SCK rises, and moves SO as it falls. */

import { MILLISECOND } from "../../../core/clock.ts";
import { getByte, setByte } from "../../pages.ts";
import { type ChipState, NEVER } from "./chip.ts";
import { MEMORY } from "./families.ts";
import { defineMemory } from "./memory-design.ts";

const BYTES = 0x2000;
const PAGE_BYTES = 32;
const WRITE_TIME = 5 * MILLISECOND;

const [IGNORED, WRSR, WRITE, READ, WRDI, RDSR, WREN] = [0, 1, 2, 3, 4, 5, 6];
const [WIP, WEL, BP, WPEN] = [0x01, 0x02, 0x0c, 0x80];

/** By BP1 and BP0. */
const FIRST_PROTECTED = [BYTES, 0x1800, 0x1000, 0];

export interface EepromRegisters {
  status: number;
  command: number;
  /** Bits clocked in since CS fell, and the last eight of them. */
  count: number;
  received: number;
  address: number;
  /** The byte going out, or -1, and the bit of it on SO, or -1. */
  sending: number;
  output: number;
  /** Bytes waiting for CS to rise, by address. */
  page: Map<number, number>;
}

type Eeprom = ChipState<EepromRegisters>;

export const EEPROM = defineMemory<EepromRegisters>({
  name: "25640",
  title: "8 KiB SPI EEPROM",
  family: MEMORY,
  bytes: BYTES,
  milliamps: [2, 2],
  pinout: "/CS >SO /WP GND SI SCK /HOLD VCC",
  powerOn: (before) => ({ status: (before?.status ?? 0) & (BP | WPEN), ...deselected() }),
  wire({ mask }) {
    const [cs, so, wp, si, sck, hold] = ["/CS", "SO", "/WP", "SI", "SCK", "/HOLD"].map(mask);
    return (inputs, chip, now) => {
      const { registers } = chip;
      const changed = inputs ^ chip.inputs;
      if (now >= chip.wake) {
        registers.status &= ~(WIP | WEL);
        chip.wake = NEVER;
      }
      if (inputs & cs) {
        if (changed & cs) finishCommand(chip, (inputs & wp) === 0, now);
      } else if (inputs & hold && changed & sck) {
        if (inputs & sck) receiveBit(chip, inputs & si ? 1 : 0);
        else if (registers.sending >= 0)
          registers.output = (registers.sending >> (7 - (registers.count % 8))) & 1;
      }
      if (registers.output < 0 || !(inputs & hold)) chip.driven = 0;
      return registers.output > 0 ? so : 0;
    };
  },
});

function deselected(): Omit<EepromRegisters, "status"> {
  return { command: IGNORED, count: 0, received: 0, address: 0, sending: -1, output: -1, page: new Map() };
}

function receiveBit({ registers, memory }: Eeprom, bit: number): void {
  registers.received = ((registers.received << 1) | bit) & 0xff;
  if (++registers.count % 8 !== 0) return;
  const { received, address, status } = registers;
  const bytes = registers.count / 8;
  if (bytes === 1) registers.command = status & WIP && received !== RDSR ? IGNORED : received;
  const { command } = registers;
  if (command === RDSR) registers.sending = status;
  if (bytes === 1 || (command !== READ && command !== WRITE)) return;
  if (bytes <= 3) registers.address = ((address << 8) | received) % BYTES;
  else if (command === READ) registers.address = (address + 1) % BYTES;
  else {
    registers.page.set(address, received);
    registers.address = address - (address % PAGE_BYTES) + ((address + 1) % PAGE_BYTES);
  }
  if (command === READ && bytes >= 3) registers.sending = getByte(memory, registers.address);
}

/** A command that changes anything acts as CS rises, and only after a whole number of bytes. */
function finishCommand(chip: Eeprom, isWpLow: boolean, now: number): void {
  const { registers } = chip;
  const { command, count, status } = registers;
  if (command === WREN && count === 8) registers.status |= WEL;
  else if (command === WRDI && count === 8) registers.status &= ~WEL;
  else if (status & WEL && count % 8 === 0 && store(chip, isWpLow)) {
    registers.status |= WIP;
    chip.wake = now + WRITE_TIME;
  }
  Object.assign(registers, deselected());
}

/** True if a write cycle starts. */
function store({ registers, memory }: Eeprom, isWpLow: boolean): boolean {
  const { command, count, status, address, page } = registers;
  if (command === WRSR && count === 16 && !(status & WPEN && isWpLow)) {
    registers.status = WEL | (registers.received & (BP | WPEN));
    return true;
  }
  if (page.size === 0 || address >= FIRST_PROTECTED[(status & BP) >> 2]) return false;
  for (const [at, value] of page) setByte(memory, at, value);
  return true;
}
