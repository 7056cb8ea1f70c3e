/** GENDAC as a linking loader (7.4): it finds each module a place, and enters its names in the tables. */
import { octal } from "../../../../core/numbers.ts";
import { CALL_PAGES, FIELD_WORDS, type Subroutine, userCeiling, WORD } from "../../../../cpu/indac/job.ts";
import {
  deviceNamed,
  hasFunction,
  hasStandardFunction,
  type Library,
  librarySubroutine,
} from "../../../../cpu/indac/library.ts";
import { type CoreModule, type Linkage, linkageOf, moduleAt } from "../../../../cpu/indac/linkage.ts";
import { ENTRIES } from "../../../../cpu/indac/pal/equates.ts";
import { CALL, HANDLER, INDEX_MASK, VECTOR } from "../../../../cpu/indac/vectors.ts";
import { allocate, LOWEST_IN_FIELD_1 } from "./core-map.ts";
import { alreadyIn, CannotContinue, missingOrInvalid } from "./errors.ts";
import { CONTROL, type LibraryTape } from "./library-tape.ts";
import { type Body, type BodyContext, readBody } from "./module-body.ts";
import { type Entry, type ModuleHeader, readHeader } from "./module-header.ts";
import { added, chained, diskAddress, stored } from "./reports.ts";

/** A call-up module has no address until a fixup names it, and no code until later on the tape. */
interface Placed {
  readonly header: ModuleHeader;
  address?: number;
  hasPassed?: boolean;
}

/** The table <*> (7.2.6), which lasts for a run. */
export type RunTable = Map<string, { readonly module: Placed; readonly entry: Entry }>;

const MOST_FUNCTIONS = 11;
const TABLES: Readonly<Record<Entry["kind"], string>> = {
  extension: "<*>",
  "call-up": "<*>",
  chain: "",
  handler: "<SD>",
  function: "<IF>",
  "disk function": "<XS>",
  subroutine: "<XS>",
};

const isVector = (address: number): boolean => Object.values<number>(VECTOR).includes(address);

/** <IF> and <XS> are two tables, so a core-resident function and a subroutine may share a name, as those of 7.6 do. */
export function isNameTaken(library: Library, name: string, kind: Entry["kind"]): boolean {
  if (kind === "function") return hasFunction(library, name);
  const isFunction = kind === "subroutine" ? hasStandardFunction(library, name) : hasFunction(library, name);
  return name === "AREF" || isFunction || librarySubroutine(library, name) !== undefined;
}

export class Linker implements BodyContext {
  library: Library;
  readonly tape: LibraryTape;
  readonly notes: readonly string[];
  private readonly table: RunTable;
  readonly print: (line: string) => void;

  constructor(
    library: Library,
    tape: LibraryTape,
    notes: readonly string[],
    table: RunTable,
    print: (line: string) => void,
  ) {
    this.library = library;
    this.tape = tape;
    this.notes = notes;
    this.table = table;
    this.print = print;
  }

  private get linkage(): Linkage {
    return linkageOf(this.library);
  }

  /** *OLDMOD, *NEWMOD or *CALMOD is next. */
  module(): void {
    const { tape } = this;
    const header = readHeader(tape);
    const module: Placed = { header };
    const isOnDisk = header.residence === "disk";
    if (header.kind === "old") module.address = this.find(header);
    else if (header.kind === "new" && !isOnDisk) this.place(module);
    for (const entry of header.entries) this.declare(module, entry);
    if (header.kind !== "new") {
      if (header.kind === "old") this.join(module);
      return;
    }
    if (tape.digitOf(CONTROL.CODE) !== 0) tape.fail(27, "*CODE should follow the entry points");
    tape.take();
    // The function of 7.6.1 has no title.
    const name = tape.next.kind === "word" ? tape.text("the module's name") : (header.entries[0]?.name ?? "");
    if (isOnDisk) this.storeOnDisk(header, name, readBody(this, header, name, 0));
    else this.storeInCore(module, name);
  }

  /** *CODE 1 is next. Its code is loaded only if a fixup has named it. */
  callUpBody(): void {
    const { tape } = this;
    tape.take();
    const name = tape.text("the call-up module's name");
    const { module, entry } = this.table.get(name) ?? tape.fail(41, `no *CALMOD has declared ${name}`);
    if (entry.kind !== "call-up" || module.hasPassed)
      tape.fail(42, `${name} is no call-up module, or its code comes twice`);
    if (module.address === undefined) tape.skip();
    else this.storeInCore(module, name);
    module.hasPassed = true;
  }

  /** A group's links of the chain speak for its handler, when they call the INTERRUPT SNAP. */
  closeGroup(before: Library): void {
    const { handlers, chain } = linkageOf(before);
    const device = this.linkage.handlers
      .slice(handlers.length)
      .map(({ name }) => name)
      .join(",");
    if (this.linkage.chain.length > chain.length)
      this.extend({
        chain: this.linkage.chain.map((link) => (chain.includes(link) ? link : { ...link, device })),
      });
  }

  closeTape(): void {
    for (const [name, { module, entry }] of this.table) {
      if (entry.kind === "call-up" && module.address !== undefined && !module.hasPassed)
        throw missingOrInvalid(name.slice(0, 4), "its code must follow every module that refers to it");
    }
  }

  addressOf(name: string): number {
    const { functions, handlers } = this.linkage;
    const known = this.table.get(name);
    const linked = [...functions, ...handlers].find((each) => each.name === name);
    if (known ? known.module.header.residence === "disk" : !linked && librarySubroutine(this.library, name))
      throw new CannotContinue("FIXUP ILLEGAL", `${name} is disk-resident, and has no fixed address`);
    if (known && (known.module.address !== undefined || !known.module.hasPassed))
      return ((known.module.address ?? this.place(known.module)) + known.entry.offset) & WORD;
    if (linked) return linked.entry;
    throw missingOrInvalid(name.slice(0, 4), `a fixup names ${name}, which no module so far has loaded`);
  }

  private extend(change: Partial<Linkage>): void {
    this.library = { ...this.library, linkage: { ...this.linkage, ...change } };
  }

  /** Takes the module's core, which stays zero until its code comes. */
  private place(module: Placed): number {
    const { residence, field, origin, size } = module.header;
    const address =
      residence === "absolute" ? field * FIELD_WORDS + origin : allocate(this.linkage, module.header);
    if (address === undefined || (field === 1 && address < LOWEST_IN_FIELD_1))
      throw new CannotContinue("CANNOT ALLOCATE CORE", "ESUP's core map shows what is free");
    const ceiling = userCeiling(this.library);
    this.extend({
      modules: [...this.linkage.modules, { name: "", address, words: new Array(size).fill(0), notes: [] }],
    });
    if (userCeiling(this.library) !== ceiling) this.print("***SYSTEM BASE ALTERED!***");
    module.address = address;
    return address;
  }

  /** Code that is there already: at its origin, or else the last module that was loaded as this one is described. */
  private find({ residence, field, origin, size }: ModuleHeader): number {
    const isAlike = ({ address, words }: CoreModule): boolean =>
      address >> 12 === field &&
      words.length === size &&
      (residence === "word" || (address - origin) % 0o200 === 0);
    const alike = residence === "absolute" ? undefined : this.linkage.modules.findLast(isAlike);
    return alike?.address ?? field * FIELD_WORDS + origin;
  }

  private declare(module: Placed, entry: Entry): void {
    const { kind, name, device } = entry;
    const { tape, library, linkage } = this;
    const table = TABLES[kind];
    const address = (module.address ?? 0) + entry.offset;
    const hasCode = moduleAt(linkage, address) !== undefined;
    if (kind === "chain") return;
    const isTaken = device
      ? deviceNamed(library, name)
      : table === "<*>"
        ? this.table.has(name)
        : isNameTaken(library, name, kind);
    if (isTaken) throw alreadyIn(name, table);
    if (device) {
      if (!hasCode) tape.fail(37, `there is no module's code at ${octal(address, 4)}`, address);
      this.extend({ handlers: [...linkage.handlers, { ...device, entry: address }] });
    } else if (kind === "function") {
      if (linkage.functions.length >= MOST_FUNCTIONS) throw new CannotContinue("<IF> FULL");
      // An old module may give a name to one of the Executive's own vectors, such as NEG.
      const isOpen = hasCode && !isVector(address) && ![CALL, HANDLER].includes(address & ~INDEX_MASK);
      if (!isOpen && !(module.header.kind === "old" && isVector(address)))
        tape.fail(36, `${octal(address, 4)} cannot be a function's vector`, address);
      this.extend({ functions: [...linkage.functions, { name, entry: address }] });
    } else if (table === "<*>") this.table.set(name, { module, entry });
    this.print(added(name, table));
  }

  private storeInCore(module: Placed, name: string): void {
    const { header, address = 0 } = module;
    const body = readBody(this, header, name, address);
    this.replace(address, (reserved) => ({ ...reserved, ...body, name }));
    this.print(stored(name, octal(address, 5)));
    this.join(module);
  }

  private replace(address: number, change: (module: CoreModule) => CoreModule): void {
    const { modules } = this.linkage;
    const index = modules.findLastIndex((module) => module.address === address);
    this.extend({ modules: modules.map((module, at) => (at === index ? change(module) : module)) });
  }

  /** The module goes to the head of the skip-chain, and its first word leads on to the rest (7.4.4). */
  private join({ header, address = 0 }: Placed): void {
    const entry = header.entries.find(({ kind }) => kind === "chain");
    if (!entry) return;
    const { chain, modules } = this.linkage;
    if (
      !modules.some((module) => module.address === address) ||
      chain.some((link) => link.entry === address + entry.offset)
    )
      this.tape.fail(37, `no module at ${octal(address, 4)} can join the chain`, address);
    this.replace(address, (module) => ({
      ...module,
      words: module.words.with(0, chain[0]?.entry ?? ENTRIES["CHAIN END"]),
    }));
    this.extend({ chain: [{ entry: address + entry.offset, device: "" }, ...chain] });
    this.print(chained(entry.name));
  }

  private storeOnDisk({ entries }: ModuleHeader, name: string, body: Body): void {
    const { subroutines } = this.library;
    const number = Math.max(0, ...subroutines.map(({ page }) => page?.number ?? 0)) + 1;
    const unit = { ...body, origin: CALL_PAGES[0], statements: [], symbols: [], dummies: [] };
    const callable = entries.filter(({ kind }) => kind !== "extension");
    const twice = callable.find(
      (entry, index) => callable.findIndex((each) => each.name === entry.name) < index,
    );
    if (twice) throw alreadyIn(twice.name, "<XS>");
    const linked = callable.map(
      ({ kind, name, offset }): Subroutine => ({
        ...unit,
        name,
        entry: offset,
        page: { number, isFunction: kind !== "subroutine" },
      }),
    );
    this.library = { ...this.library, subroutines: [...subroutines, ...linked] };
    this.print(stored(name, diskAddress(number)));
  }
}
