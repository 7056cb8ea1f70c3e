/** The memory spaces: AID's data, its object code, and the disc's pack. */
import type { MemorySpace } from "../../core/inspection.ts";
import type { ObjectCode } from "../../cpu/aid/code.ts";
import { disassemble } from "../../cpu/aid/disassembler.ts";
import { CPVA_WORDS, DRT_WORDS, MASK, MASK_COPY, OWN_CPVA } from "../../cpu/aid/io-system.ts";
import type { Processor } from "../../cpu/aid/processor.ts";
import { copyStart, layoutOf, MASTER } from "../../cpu/aid/sio-buffer.ts";
import {
  BUFFER_AREA,
  BUFFER_NAMES,
  isStringBuffer,
  MEMORY_WORDS,
  unsigned,
  VARIABLE_NAMES,
  VARIABLES,
} from "../../cpu/aid/variables.ts";
import { packOf } from "../../io/hpib/disc/drive.ts";
import { CYLINDER_SECTORS, PACK_BYTES, readSector, SECTOR_BYTES, SECTORS } from "../../io/hpib/disc/pack.ts";
import { CYLINDER_MODE, type DiscState } from "../../io/hpib/disc/state.ts";
import { instructionText } from "../../io/hpib/instructions.ts";
import { CHANNELS, channelOf, DISCS } from "../../io/hpib/state.ts";

export function spacesOf(cpu: Processor): MemorySpace[] {
  return [dataSpace(cpu), codeSpace(cpu), ...DISCS.map((_, at) => discSpace(cpu, at))];
}

function dataSpace(cpu: Processor): MemorySpace {
  const { memory, state } = cpu;
  return {
    name: "DATA",
    bits: 16,
    radix: 10,
    size: () => MEMORY_WORDS,
    read: (address) => unsigned(memory[address]),
    write(address, value) {
      memory[address] = Number(value);
    },
    describe: (address) =>
      address >= BUFFER_AREA
        ? describeElement(cpu, address)
        : (VARIABLE_NAMES[address - VARIABLES] ?? describeLow(address)),
    focus: () => (state.buffers.used > 0 ? BUFFER_AREA : VARIABLES),
  };
}

function describeLow(address: number): string {
  if (address === MASK || address === MASK_COPY) return "interrupt mask";
  if (address >= OWN_CPVA) return address < OWN_CPVA + CPVA_WORDS ? `CPVA${address - OWN_CPVA}` : "";
  const unit = Math.floor(address / DRT_WORDS);
  return CHANNELS.includes(channelOf(unit))
    ? `DRT${address % DRT_WORDS} of ${channelOf(unit)}.${unit & 7}`
    : "";
}

const character = (byte: number): string => (byte >= 0x20 && byte < 0x7f ? String.fromCharCode(byte) : ".");
const characters = (word: number): string => `"${character((word >> 8) & 0xff)}${character(word & 0xff)}"`;

function describeElement(cpu: Processor, address: number): string {
  const { store, memory } = cpu;
  const buffer = BUFFER_NAMES.findIndex(
    (_, other) => address >= store.baseOf(other) && address < store.baseOf(other) + store.wordsOf(other),
  );
  if (buffer < 0) return "";
  const word = address - store.baseOf(buffer);
  if (isStringBuffer(buffer)) return `${BUFFER_NAMES[buffer]}(${2 * word}) ${characters(memory[address])}`;
  return `${BUFFER_NAMES[buffer]}(${word}) ${describeProgramWord(cpu, buffer, word)}`.trimEnd();
}

const HEADER = ["length", "saves, copies", "dirty 1-16", "dirty 17-32", "spare"];

function describeProgramWord({ store, memory, execution }: Processor, buffer: number, word: number): string {
  const program = execution.io.programs.find((other) => other.buffer === buffer);
  if (!program) return "";
  if (word < MASTER) return HEADER[word];
  const layout = layoutOf(store, buffer);
  const isMaster = word < MASTER + layout.length;
  if (!isMaster && word < copyStart(layout, 0)) return "saved word";
  const place = isMaster ? word - MASTER : (word - copyStart(layout, 0)) % layout.length;
  return program.labels.some((label) => label[1] === place)
    ? instructionText(memory, layout.base + word, BUFFER_NAMES)
    : "";
}

const operations = new WeakMap<ObjectCode, Map<number, string>>();

function codeSpace({ state }: Processor): MemorySpace {
  return {
    name: "CODE",
    bits: 32,
    radix: 10,
    size: () => state.execution.object.code.length,
    read: (address) => state.execution.object.code[address] >>> 0,
    describe(address) {
      const { object } = state.execution;
      if (!operations.has(object)) operations.set(object, disassemble(object));
      return operations.get(object)?.get(address) ?? "";
    },
    focus: () => Math.min(state.execution.pc, Math.max(0, state.execution.object.code.length - 1)),
  };
}

const SECTOR_WORDS = SECTOR_BYTES / 2;

function discSpace({ state }: Processor, at: number): MemorySpace {
  const disc = state.bus.discs[at];
  const { name, stem } = DISCS[at];
  const locate = (address: number): [cylinder: number, sector: number, word: number] => {
    const sector = Math.floor(address / SECTOR_WORDS);
    return [Math.floor(sector / CYLINDER_SECTORS), sector % CYLINDER_SECTORS, address % SECTOR_WORDS];
  };
  return {
    name: name.toUpperCase(),
    bits: 16,
    radix: 10,
    size: () => PACK_BYTES / 2,
    read(address) {
      const [cylinder, sector, word] = locate(address);
      const bytes = readSector(packOf(disc.drive, { files: state.disk, stem }), cylinder, sector);
      return (bytes[2 * word] << 8) | bytes[2 * word + 1];
    },
    describe(address) {
      const [cylinder, sector, word] = locate(address);
      return `C${cylinder} H${Math.floor(sector / SECTORS)} S${sector % SECTORS} +${word}`;
    },
    focus: () => (disc.drive.cylinder * CYLINDER_SECTORS + lastSector(disc)) * SECTOR_WORDS,
  };
}

/** The one before the controller's address, counted through the cylinder. */
function lastSector({ address: { head, sector }, isCylinderDone, fileMask }: DiscState): number {
  const endOfPass = fileMask & CYLINDER_MODE ? CYLINDER_SECTORS : (head + 1) * SECTORS;
  const next = isCylinderDone ? endOfPass : head * SECTORS + sector;
  return Math.max(0, Math.min(next, CYLINDER_SECTORS) - 1);
}
