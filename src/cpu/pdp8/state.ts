/** Everything in a PDP-8/E that can change. */
import type { MachineState, TeletypeState } from "../../core/state.ts";
import { newPunch, newReader, type PunchState, type ReaderState } from "../../io/tape/transport.ts";
import { newTeletype } from "../../io/teletype.ts";
import { type CallStack, newCallStack } from "./call-stack.ts";
import { type MassStorage, newMassStorage } from "./mass-storage.ts";

export const WORD = 0o7777;
export const PAGE_WORDS = 0o200;
export const FIELD_WORDS = 0o10000;
export const MAX_CORE_WORDS = 8 * FIELD_WORDS;

/** Places in `consoles`. */
export const TTY = 0;
export const LPT = 1;
/** The terminals are numbered from the console: TTY, then TTY2 to TTY4. */
export const TERMINAL_UNITS = [0, 1, 2, 3] as const;

export interface Registers {
  pc: number;
  ac: number;
  link: number;
  mq: number;
  /** The switch register. */
  sr: number;
  /** Memory extension: instruction field, its buffer, data field, and the save field (user, IF, DF). */
  ifield: number;
  ib: number;
  df: number;
  sf: number;
  /** Time sharing: the user flag, its buffer, and the interrupt that a privileged instruction asks for. */
  uf: number;
  ub: number;
  userTrap: boolean;
  ion: boolean;
  /** ION takes effect after the next instruction. */
  ionDelay: boolean;
  /** From a CIF to the next JMP or JMS. */
  inhibit: boolean;
  /** EAE: step counter, greater-than flag and mode. */
  sc: number;
  gt: number;
  modeB: boolean;
  running: boolean;
}

/** See waits.ts. */
export interface WaitState {
  /** The program is in a loop that only a device or the operator can end. */
  waiting: boolean;
  /** The step count of the next look for such a loop, and the gap to the one after. */
  lookAt: number;
  gap: number;
  /** For a wait that counts: the words that it changes, and the time up to which it has been run. */
  counting: { readonly counters: readonly number[]; reached: number } | null;
}

export interface KeyboardState {
  buffer: number;
  flag: boolean;
  /** When the last key was sent, or the program started. */
  sentAt: number;
  /** What the program has shown of its way with the keyboard. See devices/keyboard.ts. */
  habit: "deaf" | "busy" | "polls" | "sleeps";
  /** More keys were queued behind the last, so even the last of them is no key struck by itself. */
  isPasting: boolean;
}

export interface TeleprinterState {
  flag: boolean;
  /** The KL8-E has one enable for keyboard and printer. */
  interrupts: boolean;
}

export interface TerminalState {
  keyboard: KeyboardState;
  teleprinter: TeleprinterState;
}

export interface TeletypeReaderState extends ReaderState {
  /** The program has asked for a frame. */
  runs: boolean;
}

export interface TapeControlState {
  readerBuffer: number;
  readerFlag: boolean;
  /** A frame has been asked for, and the reader has no tape to give it. */
  readerStarved: boolean;
  punchFlag: boolean;
  interrupts: boolean;
}

export interface LinePrinterState {
  ready: boolean;
  /** Ready after a character, as opposed to ready since CLEAR. Only this interrupts. */
  done: boolean;
  interrupts: boolean;
  /** The text for the attached host file. */
  file: PunchState;
}

export interface LineClockState {
  flag: boolean;
  interrupts: boolean;
  ticksPerSecond: number;
}

export interface Hardware extends MachineState, MassStorage {
  cpu: Registers;
  /** Always 32K long. The words from `coreWords` up are not fitted and stay zero. */
  core: Uint16Array;
  coreWords: number;
  calls: CallStack;
  wait: WaitState;
  keyboard: KeyboardState;
  /** All four terminals have the console's rate. */
  teleprinter: TeleprinterState & { baud: number };
  otherTerminals: [TerminalState, TerminalState, TerminalState];
  /** A program has been interrupted in user mode since the last start. */
  isTimeSharing: boolean;
  teletypeReader: TeletypeReaderState;
  reader: ReaderState;
  punch: PunchState;
  tapeControl: TapeControlState;
  linePrinter: LinePrinterState;
  lineClock: LineClockState;
}

function newRegisters(): Registers {
  return {
    pc: 0,
    ac: 0,
    link: 0,
    mq: 0,
    sr: 0,
    ifield: 0,
    ib: 0,
    df: 0,
    sf: 0,
    uf: 0,
    ub: 0,
    userTrap: false,
    ion: false,
    ionDelay: false,
    inhibit: false,
    sc: 0,
    gt: 0,
    modeB: false,
    running: false,
  };
}

function newTerminal(): TerminalState {
  return {
    keyboard: { buffer: 0, flag: false, sentAt: 0, habit: "deaf", isPasting: false },
    teleprinter: { flag: false, interrupts: true },
  };
}

export function newHardware(disk: MachineState["disk"]): Hardware {
  return {
    steps: 0,
    clock: { now: 0, events: [] },
    consoles: [
      newTeletype("TTY"),
      newTeletype("LPT", false),
      ...["TTY2", "TTY3", "TTY4"].map((name) => newTeletype(name)),
    ],
    disk,
    cpu: newRegisters(),
    core: new Uint16Array(MAX_CORE_WORDS),
    coreWords: MAX_CORE_WORDS,
    calls: newCallStack(),
    wait: { waiting: false, lookAt: 0, gap: 1, counting: null },
    keyboard: newTerminal().keyboard,
    teleprinter: { flag: false, interrupts: true, baud: 9600 },
    otherTerminals: [newTerminal(), newTerminal(), newTerminal()],
    isTimeSharing: false,
    teletypeReader: { ...newReader(), runs: false },
    reader: newReader(),
    punch: newPunch(),
    tapeControl: {
      readerBuffer: 0,
      readerFlag: false,
      readerStarved: false,
      punchFlag: false,
      interrupts: true,
    },
    linePrinter: { ready: true, done: false, interrupts: true, file: newPunch() },
    lineClock: { flag: false, interrupts: false, ticksPerSecond: 60 },
    ...newMassStorage(),
  };
}

export function terminalOf(hardware: Hardware, unit: number): TerminalState {
  return unit === 0 ? hardware : hardware.otherTerminals[unit - 1];
}

export function consoleOf({ consoles }: Hardware, unit: number): TeletypeState {
  return consoles[unit === 0 ? TTY : LPT + unit];
}

/** The 15-bit address of the next instruction. */
export function nextAddress(cpu: Registers): number {
  return (cpu.ifield << 12) | cpu.pc;
}

/** A write to a field that is not fitted is lost. */
export function storeWord(hardware: Hardware, address: number, value: number): void {
  if (address < hardware.coreWords) hardware.core[address] = value;
}

export function skip(cpu: Registers): void {
  cpu.pc = (cpu.pc + 1) & WORD;
}
