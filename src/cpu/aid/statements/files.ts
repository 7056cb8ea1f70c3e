/** FILENAME, READFILE and WRITEFILE (4.11, 4.31, 4.38), and what FILEINFO and FILELEN say (7.5, 7.6). */
import type { DiskFile } from "../../../core/state.ts";
import { inlineText, upperCase } from "../../../core/text.ts";
import { diskFile, type NameRule } from "../../../io/disk.ts";
import { Fault } from "../faults.ts";
import type { Processor, Services } from "../processor.ts";
import {
  bufferOf,
  displaced,
  elementOf,
  FILEINFO,
  FILELEN,
  isStringBuffer,
  type Reference,
  unsigned,
} from "../variables.ts";

export const FILE_NAME: NameRule = {
  pattern: /^[A-Z][A-Z0-9]{0,7}$/,
  description: "a letter, then up to 7 letters or digits",
};

export const SECTOR_WORDS = 128;
export const SECTOR_BYTES = 2 * SECTOR_WORDS;
/** FILELEN can count no more. */
export const MOST_SECTORS = 511;

export const sectorsOf = ({ bytes }: DiskFile): number => Math.ceil(bytes.length / SECTOR_BYTES);

/** Type and class. The DUS III manual, which has the codes, is lost: 1 is a program and 2 is data. */
const fileInfo = ({ kind }: DiskFile): number => (kind === "data" ? 0x22 : 0x11);

export const FILE_SERVICES: Services = {
  FILENAME(cpu, [first, sector]) {
    const name = nameAt(cpu, first);
    const file = fileNamed(cpu, name);
    cpu.execution.file = { name, sector: unsigned(sector) };
    cpu.memory[FILEINFO] = fileInfo(file);
    cpu.memory[FILELEN] = Math.min(sectorsOf(file), MOST_SECTORS) * SECTOR_WORDS;
  },

  READFILE(cpu, [place, length]) {
    const { file, first, count, size, offset } = transferOf(cpu, place, length);
    const byte = (at: number): number => file.bytes[offset + at] ?? 0;
    for (let at = 0; at < count; at++) {
      cpu.store.write(displaced(first, at), size === 1 ? byte(at) : (byte(2 * at) << 8) | byte(2 * at + 1));
    }
  },

  WRITEFILE(cpu, [place, length]) {
    const { name, file, first, count, size, offset } = transferOf(cpu, place, length);
    if (file.kind !== "data")
      throw new Fault("fileType", `${name} is a program; only data files can be written`);
    const bytes = new Uint8Array(sectorsOf(file) * SECTOR_BYTES);
    bytes.set(file.bytes);
    for (let at = 0; at < count; at++) {
      const value = cpu.store.read(displaced(first, at));
      if (size === 2) bytes[offset + 2 * at] = value >> 8;
      bytes[offset + size * (at + 1) - 1] = value;
    }
    cpu.state.disk.set(name, diskFile("data", bytes, file.attributes));
  },
};

function nameAt({ store }: Processor, first: Reference): string {
  store.require(first, 1);
  if (!isStringBuffer(bufferOf(first))) throw new Fault("illegal", "FILENAME takes a string buffer");
  const room = store.buffers.lengths[bufferOf(first)] - elementOf(first);
  const bytes = Array.from({ length: Math.min(room, 9) }, (_, at) => store.read(first + at));
  const end = bytes.findIndex((byte) => byte === 0x20 || byte === 0xff);
  const name = upperCase(String.fromCharCode(...bytes.slice(0, end < 0 ? undefined : end)));
  if (end >= 0 && FILE_NAME.pattern.test(name)) return name;
  throw new Fault(
    "fileName",
    `'${inlineText(name)}' must be ${FILE_NAME.description}, and then a space or !FF`,
  );
}

function fileNamed({ state }: Processor, name: string): DiskFile {
  const file = state.disk.get(name);
  if (!file) throw new Fault("noFile", `there is no file named ${name}`);
  return file;
}

interface Transfer {
  readonly name: string;
  readonly file: DiskFile;
  readonly first: Reference;
  /** Elements, the bytes in each, and the byte of the file at which they begin. */
  readonly count: number;
  readonly size: number;
  readonly offset: number;
}

/** Every access starts from FILENAME's sector (4.11), and at a word boundary in the buffer. */
function transferOf(cpu: Processor, place: Reference, length: number): Transfer {
  const named = cpu.execution.file;
  if (!named) throw new Fault("noFile", "no FILENAME statement has named a file");
  const { name, sector } = named;
  const file = fileNamed(cpu, name);
  const size = isStringBuffer(bufferOf(place)) ? 1 : 2;
  const rounding = size === 1 ? place & 1 : 0;
  const [first, count, offset] = [place - rounding, unsigned(length) + rounding, sector * SECTOR_BYTES];
  cpu.store.check(first, count);
  if (offset + count * size <= sectorsOf(file) * SECTOR_BYTES)
    return { name, file, first, count, size, offset };
  throw new Fault("endOfFile", `${name} ends after ${sectorsOf(file) * SECTOR_WORDS} words`);
}
