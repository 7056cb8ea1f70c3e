/** The devices on the Omnibus, and the IOT instructions of the processor itself. */
import { takeDue } from "../../core/clock.ts";
import { DF32, hasRf08, RF08 } from "./devices/fixed-head-disks.ts";
import { LINE_CLOCK } from "./devices/line-clock.ts";
import { LINE_PRINTER } from "./devices/line-printer.ts";
import { MEMORY_EXTENSION, restoreFields } from "./devices/memory-extension.ts";
import { PAPER_TAPE } from "./devices/paper-tape.ts";
import type { Peripheral, Transfer } from "./devices/peripheral.ts";
import { RK8E } from "./devices/rk8e.ts";
import { RX8E } from "./devices/rx8e.ts";
import { TC08 } from "./devices/tc08.ts";
import { TERMINALS } from "./devices/teleprinter.ts";
import type { Hardware } from "./state.ts";

export const ION = 0o6001;

const PERIPHERALS: readonly Peripheral[] = [
  MEMORY_EXTENSION,
  TERMINALS,
  PAPER_TAPE,
  LINE_PRINTER,
  LINE_CLOCK,
  RK8E,
  RX8E,
  TC08,
  DF32,
  RF08,
];

function interruptsOn({ cpu }: Hardware): void {
  cpu.ion = cpu.ionDelay = true;
}

function interruptsOff({ cpu }: Hardware): void {
  cpu.ion = false;
}

function getFlags(hardware: Hardware): void {
  const { cpu } = hardware;
  const request = interruptRequested(hardware) ? 0o1000 : 0;
  cpu.ac = (cpu.link << 11) | (cpu.gt << 10) | request | (cpu.ion ? 0o200 : 0) | cpu.sf;
}

function restoreFlags(hardware: Hardware): void {
  const { cpu } = hardware;
  cpu.link = cpu.ac >> 11;
  cpu.gt = (cpu.ac >> 10) & 1;
  restoreFields(cpu, cpu.ac);
  interruptsOn(hardware);
}

const PROCESSOR: readonly Transfer[] = [
  { word: 0o6000, mnemonic: "SKON", test: ({ cpu }) => cpu.ion, act: interruptsOff },
  { word: ION, mnemonic: "ION", act: interruptsOn },
  { word: 0o6002, mnemonic: "IOF", act: interruptsOff },
  { word: 0o6003, mnemonic: "SRQ", test: interruptRequested, keyboard: 0 },
  { word: 0o6004, mnemonic: "GTF", act: getFlags },
  { word: 0o6005, mnemonic: "RTF", act: restoreFlags },
  { word: 0o6006, mnemonic: "SGT", test: ({ cpu }) => cpu.gt === 1 },
  { word: 0o6007, mnemonic: "CAF", act: clearAll },
];

function transfersWithout(absent: Peripheral): readonly (Transfer | undefined)[] {
  const table = new Array<Transfer | undefined>(0o1000).fill(undefined);
  for (const transfer of [
    ...PROCESSOR,
    ...PERIPHERALS.flatMap((row) => (row === absent ? [] : row.transfers)),
  ])
    table[transfer.word & 0o777] = transfer;
  return table;
}

const [WITH_DF32, WITH_RF08] = [RF08, DF32].map(transfersWithout);
const EVENTS = new Map(PERIPHERALS.flatMap(({ events }) => Object.entries(events ?? {})));

/** Undefined when no device answers, and the instruction does nothing. With no hardware, the disk is the DF32. */
export function transferOf(word: number, hardware?: Hardware): Transfer | undefined {
  return (hardware && hasRf08(hardware) ? WITH_RF08 : WITH_DF32)[word & 0o777];
}

export function interruptRequested(hardware: Hardware): boolean {
  return PERIPHERALS.some((peripheral) => peripheral.wantsInterrupt(hardware));
}

/** Lets the devices finish what is due. True if any did. */
export function serveDevices(hardware: Hardware): boolean {
  let served = false;
  for (let event = takeDue(hardware.clock); event; event = takeDue(hardware.clock)) {
    EVENTS.get(event.kind)?.(hardware, event.unit);
    served = true;
  }
  return served;
}

/** CAF, and the CLEAR key. */
export function clearAll(hardware: Hardware): void {
  const { cpu, clock } = hardware;
  cpu.ac = cpu.link = cpu.gt = 0;
  cpu.ion = cpu.ionDelay = cpu.modeB = false;
  clock.events = clock.events.filter(({ kind }) => !EVENTS.has(kind));
  for (const peripheral of PERIPHERALS) peripheral.clear(hardware);
}
