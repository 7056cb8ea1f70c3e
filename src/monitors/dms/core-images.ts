/** SAVE and CALL: pages of core as system and user files. */
import type { DiskFile } from "../../core/state.ts";
import { MONITOR_START } from "../../cpu/pdp8/processor.ts";
import { PAGE_WORDS, WORD } from "../../cpu/pdp8/state.ts";
import { diskFile } from "../../io/disk.ts";
import { fileName, withAngles } from "./decoder.ts";
import { storeFile } from "./directory.ts";
import { MonitorError, type ProgramSource, type System } from "./system.ts";

const CORE_IMAGE = "core image";

/** `fnnnn`: a field, which may be left out, and a location. Error ? if it is none, or is not fitted. */
export function parseAddress({ state }: System, text: string): number {
  const address = /^[0-7]{1,5}$/.test(text.trim()) ? Number.parseInt(text, 8) : state.coreWords;
  if (address >= state.coreWords) throw new MonitorError("?");
  return address;
}

/** A binary or a core image carries its source, so that the debugger can follow it wherever it was started. */
export function sourceAttributes(source: ProgramSource | undefined): DiskFile["attributes"] {
  return source ? { sourceName: source.name, sourceText: source.text } : {};
}

export function sourceOf({ attributes: { sourceName, sourceText } }: DiskFile): ProgramSource | undefined {
  return typeof sourceText === "string" ? { name: String(sourceName), text: sourceText } : undefined;
}

/** The first addresses of the pages that `200-577,1000` touches. All are in the field of the first address. */
function pagesOf(system: System, list: string): number[] {
  const ranges = list.split(",").map((item) => item.split("-").map((end) => parseAddress(system, end)));
  const field = ranges[0][0] & ~WORD;
  const pages = new Set<number>();
  for (const range of ranges) {
    const [first, last = first] = range.map((address) => (address <= WORD ? field | address : address));
    if (range.length > 2 || last < first || (first & ~WORD) !== field || (last & ~WORD) !== field)
      throw new MonitorError("?");
    for (let page = first - (first % PAGE_WORDS); page <= last; page += PAGE_WORDS) pages.add(page);
  }
  return [...pages].sort((a, b) => a - b);
}

/** `NAME!pages;entry` makes a system file, and `NAME:pages;entry` a user file. */
export function save(system: System, argument: string): void {
  const [, name, mark, list, entry] = /^([^!:]*)([!:])([^;]*);(.*)$/.exec(argument) ?? [];
  if (name === undefined) throw new MonitorError("?");
  const pages = pagesOf(system, list);
  const field = pages[0] >> 12;
  const start = entry.trim() === "" ? 0 : parseAddress(system, entry);
  const bytes = new Uint8Array(2 * PAGE_WORDS * pages.length);
  const view = new DataView(bytes.buffer);
  for (let index = 0; index < bytes.length / 2; index++)
    view.setUint16(2 * index, system.state.core[addressIn(pages, index)], true);
  const attributes = {
    field,
    pages: pages.join(),
    entry: (start & WORD) === 0 ? MONITOR_START : start > WORD ? start : (field << 12) | start,
    ...sourceAttributes(system.sourceInCore()),
  };
  // Only on the spare, so that the slip of 2.5 cannot cost the user's own tables.
  const spec = { device: "S", name: fileName(system.state.monitor.spare ? withAngles(name) : name) };
  storeFile(system, spec, mark === "!" ? "SYS" : "USER", diskFile(CORE_IMAGE, bytes, attributes));
}

function addressIn(pages: readonly number[], index: number): number {
  return pages[Math.floor(index / PAGE_WORDS)] + (index % PAGE_WORDS);
}

/** Brings a saved file into core and enters it. Error ? for any other file, or one whose field is not fitted. */
export function call(system: System, file: DiskFile | undefined): void {
  if (file?.kind !== CORE_IMAGE) throw new MonitorError("?");
  const { core, coreWords } = system.state;
  const { bytes, attributes } = file;
  const pages = String(attributes.pages).split(",").map(Number);
  const entry = Number(attributes.entry);
  if (![...pages, entry].every((address) => address < coreWords)) throw new MonitorError("?");
  for (let index = 0; index < bytes.length / 2; index++)
    core[addressIn(pages, index)] = (bytes[2 * index] | (bytes[2 * index + 1] << 8)) & WORD;
  system.loaded(sourceOf(file));
  if (entry !== MONITOR_START) system.jump(entry);
}
