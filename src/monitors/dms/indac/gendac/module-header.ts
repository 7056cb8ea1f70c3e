/** A module's declaration (7.5.3.2): its physical description, then its entry points. */
import type { SystemDevice } from "../../../../cpu/indac/devices.ts";
import { PAGE_WORDS } from "../../../../cpu/indac/job.ts";
import { CONTROL, type LibraryTape } from "./library-tape.ts";

/** Table 7-1, by Y. */
const ALLOCATIONS = [
  { residence: "disk", purpose: "any" },
  { residence: "absolute", purpose: "any" },
  { residence: "page", purpose: "any" },
  { residence: "word", purpose: "any" },
  { residence: "page", purpose: "handler" },
  undefined,
  { residence: "page", purpose: "function" },
  { residence: "word", purpose: "function" },
] as const;

/** Table 7-3, by X. */
const ENTRY_KINDS = [
  "extension",
  "call-up",
  "chain",
  "handler",
  "function",
  "disk function",
  "subroutine",
] as const;

type Allocation = NonNullable<(typeof ALLOCATIONS)[number]>;

export interface Entry {
  readonly kind: (typeof ENTRY_KINDS)[number];
  readonly name: string;
  readonly offset: number;
  readonly device?: SystemDevice & { readonly iot: number };
}

export interface ModuleHeader {
  readonly kind: "old" | "new" | "call-up";
  readonly residence: Allocation["residence"];
  readonly field: number;
  /** Where it was assembled. */
  readonly origin: number;
  readonly size: number;
  readonly entries: readonly Entry[];
}

const USAGE = { buffered: 0o4000, gets: 0o2000, sends: 0o1000, multiplexed: 0o400, formats: 0o200 };
const ASSEMBLY_PAGE = 0o200;
const MOST_CHANNELS = 2048;
const MOST_ENTRIES = 0o100;
const MOST_CONTROLS = 0o77;

export function readHeader(tape: LibraryTape): ModuleHeader {
  const kind = tape.sees(CONTROL.OLDMOD) ? "old" : tape.sees(CONTROL.NEWMOD) ? "new" : "call-up";
  const type = tape.next.value & 7;
  const allocation = ALLOCATIONS[type] ?? tape.fail(17, "there is no allocation code 5");
  const { residence, purpose } = allocation;
  if (kind === "old" && type === 0) tape.fail(16, "a module that is in core already cannot be disk-resident");
  if (kind === "call-up" && type !== 2 && type !== 3)
    tape.fail(16, "a call-up module has allocation code 2 or 3");
  tape.take();
  const hasField = residence !== "disk" && purpose === "any";
  const { field, origin } = readPlace(tape, residence, hasField);
  const size = residence === "disk" ? PAGE_WORDS : tape.word("the length of the module");
  const room = { disk: 1, absolute: 1, page: 2 - origin / PAGE_WORDS, word: 2 }[residence] * PAGE_WORDS;
  if (kind === "call-up" && size > PAGE_WORDS) tape.fail(23, "a call-up module is at most a page", size);
  if (size === 0 || size > room || origin + size > CONTROL.GROUP)
    tape.fail(24, `the length must be from 1 to ${room.toString(8)} words`, size);
  const header = { kind, residence, field, origin, size, entries: readEntries(tape, residence) } as const;
  checkEntries(tape, header, allocation);
  return header;
}

function readPlace(
  tape: LibraryTape,
  residence: Allocation["residence"],
  hasField: boolean,
): { field: number; origin: number } {
  if (hasField && tape.next.kind !== "field") tape.fail(20, "FIELD 0 or FIELD 1 should come here");
  if (hasField && tape.next.value > 1) tape.fail(21, "the Executive has only fields 0 and 1");
  const field = hasField ? tape.take().value : 0;
  // The last counts, since most assemblers punch *200 after FIELD.
  let origin: number | undefined;
  for (let next = tape.takeAddress(); next !== undefined; next = tape.takeAddress()) origin = next;
  if (residence === "disk" || residence === "word") return { field, origin: ASSEMBLY_PAGE };
  const top = residence === "page" ? ASSEMBLY_PAGE + PAGE_WORDS : CONTROL.GROUP;
  if (origin === undefined || origin < ASSEMBLY_PAGE || origin >= top)
    tape.fail(22, `an origin from 200 to ${(top - 1).toString(8)} should come here`);
  return { field, origin };
}

function readEntries(tape: LibraryTape, residence: Allocation["residence"]): Entry[] {
  const count = tape.word("the number of entry points");
  if (!tape.seesControl) tape.fail(26, "*ENTRY or *CODE should follow the number of entry points");
  if (count > MOST_ENTRIES || (count === 0 && (residence === "disk" || tape.sees(CONTROL.ENTRY))))
    tape.fail(25, `the number of entry points must be from 1 to ${MOST_ENTRIES.toString(8)}`, count);
  return Array.from({ length: count }, (_, index) => {
    if (!tape.seesControl) tape.fail(26, "*ENTRY should come here");
    const digit =
      tape.digitOf(CONTROL.ENTRY) ??
      tape.fail(25, `${count} entry points are declared, and ${index} given`, count);
    const kind = ENTRY_KINDS[digit] ?? tape.fail(33, "there is no *ENTRY 7");
    tape.take();
    const name = tape.text("the name of the entry point");
    if (digit >= 3 && !/^[A-Z][A-Z0-9]*$/.test(name))
      tape.fail(11, `'${name}' is no name that a job could use`);
    const offset = tape.word("the entry point's place in the module");
    return { kind, name, offset, device: kind === "handler" ? readDevice(tape, name) : undefined };
  });
}

function readDevice(tape: LibraryTape, name: string): Entry["device"] {
  const usage = tape.word("the device's usage bits");
  const iot = tape.word("the device code");
  if (iot >> 9 !== 6) tape.fail(40, "the device code must be an IOT, 6XX1", iot);
  const count = tape.word("the number of control words");
  if (count > MOST_CONTROLS) tape.fail(30, "a device has at most 77 control words", count);
  const controls: Record<string, number> = {};
  for (let index = 0; index <= count; index++) {
    if (tape.next.kind === "field") tape.fail(32, "FIELD cannot stand among the control words");
    if (index === count) break;
    if (tape.seesControl) tape.fail(30, `${count} control words are declared, and ${index} given`, count);
    controls[tape.text("a control word").replaceAll(" ", "")] = tape.word("the value of a control word");
  }
  if (tape.next.kind === "word") tape.fail(31, `there are more control words than the ${count} declared`);
  const has = (bit: keyof typeof USAGE): boolean => (usage & USAGE[bit]) !== 0;
  const device = { name, iot, controls, gets: has("gets"), sends: has("sends"), formats: has("formats") };
  return { ...device, buffered: has("buffered"), ...(has("multiplexed") ? { channels: MOST_CHANNELS } : {}) };
}

function checkEntries(tape: LibraryTape, header: ModuleHeader, { residence, purpose }: Allocation): void {
  const { entries, size, field } = header;
  const isInCore = residence !== "disk";
  const suits: Readonly<Record<Entry["kind"], boolean>> = {
    extension: true,
    "call-up": true,
    chain: isInCore && field === 0,
    handler: isInCore && purpose !== "function",
    function: isInCore && purpose !== "handler",
    "disk function": !isInCore,
    subroutine: !isInCore,
  };
  const countOf = (wanted: Entry["kind"]): number => entries.filter(({ kind }) => kind === wanted).length;
  if (countOf("call-up") > 0 !== (header.kind === "call-up"))
    tape.fail(34, "*ENTRY 1 and *CALMOD go together");
  if (countOf("call-up") > 1 || countOf("chain") > 1)
    tape.fail(35, "a module has one *ENTRY 1, and one *ENTRY 2");
  for (const { kind, name, offset } of entries) {
    if (!suits[kind]) tape.fail(35, `this type of module cannot hold the ${kind} entry ${name}`);
    const isOutside = offset >= size || (field !== 0 && (kind === "function" || kind === "handler"));
    if (isOutside) {
      const code = kind === "handler" || kind === "chain" ? 37 : 36;
      tape.fail(code, `the entry ${name} must lie in its module, and in field 0 if a job calls it`, offset);
    }
  }
}
