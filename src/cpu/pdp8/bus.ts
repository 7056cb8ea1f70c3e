/** The devices on the Omnibus, and the IOT instructions of the processor itself. */
import { takeDue } from "../../core/clock.ts";
import { DF32 } from "./devices/df32.ts";
import { KEYBOARD } from "./devices/keyboard.ts";
import { LINE_CLOCK } from "./devices/line-clock.ts";
import { LINE_PRINTER } from "./devices/line-printer.ts";
import { MEMORY_EXTENSION, restoreFields } from "./devices/memory-extension.ts";
import { PAPER_TAPE } from "./devices/paper-tape.ts";
import type { Peripheral, Transfer } from "./devices/peripheral.ts";
import { TELEPRINTER } from "./devices/teleprinter.ts";
import type { Hardware } from "./state.ts";

const PERIPHERALS: readonly Peripheral[] = [
  MEMORY_EXTENSION,
  KEYBOARD,
  TELEPRINTER,
  PAPER_TAPE,
  LINE_PRINTER,
  LINE_CLOCK,
  DF32,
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
  { word: 0o6001, mnemonic: "ION", act: interruptsOn },
  { word: 0o6002, mnemonic: "IOF", act: interruptsOff },
  { word: 0o6003, mnemonic: "SRQ", test: interruptRequested },
  { word: 0o6004, mnemonic: "GTF", act: getFlags },
  { word: 0o6005, mnemonic: "RTF", act: restoreFlags },
  { word: 0o6006, mnemonic: "SGT", test: ({ cpu }) => cpu.gt === 1 },
  { word: 0o6007, mnemonic: "CAF", act: clearAll },
];

const TRANSFERS = new Array<Transfer | undefined>(0o1000).fill(undefined);
for (const transfer of [...PROCESSOR, ...PERIPHERALS.flatMap((row) => row.transfers)])
  TRANSFERS[transfer.word & 0o777] = transfer;
const EVENTS = new Map(PERIPHERALS.flatMap(({ events }) => Object.entries(events ?? {})));

/** Undefined when no device answers, and the instruction does nothing. */
export function transferOf(word: number): Transfer | undefined {
  return TRANSFERS[word & 0o777];
}

export function interruptRequested(hardware: Hardware): boolean {
  return PERIPHERALS.some((peripheral) => peripheral.wantsInterrupt(hardware));
}

/** Lets the devices finish what is due. True if any did. */
export function serveDevices(hardware: Hardware): boolean {
  let served = false;
  for (let event = takeDue(hardware.clock); event; event = takeDue(hardware.clock)) {
    EVENTS.get(event.kind)?.(hardware);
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
