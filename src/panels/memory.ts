import { UserError } from "../core/errors.ts";
import type { MemorySpace, Radix } from "../core/inspection.ts";
import { addressBits, formatWord } from "../core/numbers.ts";
import { parseAddress } from "../session/debugger/values.ts";
import { named } from "../session/running/inputs.ts";
import type { Session } from "../session/session.ts";
import { Changes } from "./changes.ts";
import { type Action, banded, clamp, fitLine, keyHints, type Line, piece, toFinish } from "./lines.ts";
import { type Key, type Pane, type Size, scrollDistance, type View } from "./pane.ts";
import { digitsOf, foldWord, RADIX_NAMES } from "./radix.ts";

const LETTERS: ReadonlyMap<string, Action> = new Map<string, Action>([
  ["G", toFinish("goto memory")],
  ["F", "goto memory here"],
  ["R", "radix memory"],
  ["S", "space"],
  ["\t", "space"],
  ["D", toFinish("deposit")],
]);

/** With less room than this beside a word, what it means gets a row of its own. */
const MEANING_WIDTH = 8;

/** One of the machine's memories, a word to a row, with what each word means. */
export class MemoryPane implements Pane {
  radix: Radix | undefined;
  private readonly session: Session;
  private readonly changes = new Changes();
  private spaceIndex = 0;
  private top = 0;
  private words = 1;
  private following = true;

  constructor(session: Session) {
    this.session = session;
  }

  title(): string {
    return "MEMORY";
  }

  view({ width, height }: Size): View {
    const space = this.space();
    if (!space) return { lines: [[piece("This machine shows no memory.", "dim")]] };
    const size = space.size();
    const radix = this.radix ?? space.radix;
    const addressWidth = digitsOf(addressBits(size), this.addressRadix(space));
    const room = width - addressWidth - 2;
    const digits = digitsOf(space.bits, radix);
    const isFolded = digits + 1 + MEANING_WIDTH > room;
    const rowsEach = isFolded ? foldWord("0".repeat(digits), room).length + 1 : 1;
    const focus = space.focus();
    this.place(Math.max(1, Math.floor(height / rowsEach)), focus, size);

    const addresses = Array.from({ length: Math.min(this.words, size - this.top) }, (_, at) => this.top + at);
    const values = new Map(addresses.map((address) => [`${space.name}:${address}`, space.read(address)]));
    const changed = this.changes.note(this.session.runner.state.steps, values);
    const lines = addresses.flatMap((address): Line[] => {
      const label = formatWord(address, addressBits(size), this.addressRadix(space)).padStart(addressWidth);
      const word = formatWord(space.read(address), space.bits, radix).padStart(digits);
      const style = changed.has(`${space.name}:${address}`) ? "changed" : undefined;
      const margin = [piece(address === focus ? "▶" : " ", "accent"), piece(`${label} `, "dim")];
      const indent = piece(" ".repeat(addressWidth + 2));
      const meaning = piece(space.describe(address), "accent");
      const rows: Line[] = isFolded
        ? [
            ...foldWord(word, room).map((row, at) => [...(at === 0 ? margin : [indent]), piece(row, style)]),
            [indent, meaning],
          ]
        : [[...margin, piece(word, style), piece(" "), meaning]];
      return address === focus ? rows.map((row) => banded(fitLine(row, width), "running")) : rows;
    });
    return {
      lines: size > 0 ? lines : [[piece(`${space.name} is empty.`, "dim")]],
      footer: this.footer(space, radix),
    };
  }

  hint(): Line {
    return keyHints([
      ["↑↓", "scroll"],
      ["G", "go to", toFinish("goto memory")],
      ["F", "follow", "goto memory here"],
      ["S", "space", "space"],
      ["R", "radix", "radix memory"],
      ["D", "deposit", toFinish("deposit")],
      ["Esc", "Teletype", "focus teletype"],
    ]);
  }

  key(key: Key): Action | undefined {
    const distance = scrollDistance(key, this.words);
    if (distance !== undefined) this.scroll(distance);
    return LETTERS.get(key.text.toUpperCase());
  }

  scroll(rows: number): void {
    this.following = false;
    this.top = clamp(this.top + rows, 0, (this.space()?.size() ?? 0) - this.words);
  }

  /** Turns to the space with this name, or to the next. */
  showSpace(name: string): void {
    const { spaces } = this.session.runner.machine.inspection;
    const next = (this.spaceIndex + 1) % Math.max(1, spaces.length);
    this.spaceIndex = name === "" ? next : spaces.indexOf(named(spaces, name, "memory"));
    this.following = true;
  }

  /** `ADDRESS` as the pane shows them, `SPACE:ADDRESS`, or `here` to follow the machine again. */
  goTo(text: string): void {
    if (text.toLowerCase() === "here") {
      this.following = true;
      return;
    }
    const { spaces } = this.session.runner.machine.inspection;
    const [, name, digits] = /^(?:(.*):)?@?(.*)$/s.exec(text) ?? [];
    const space = named(spaces, name ?? this.space()?.name ?? "", "memory");
    const address = parseAddress(digits, this.addressRadix(space));
    if (address >= space.size()) throw new UserError(`there is no address ${digits} in ${space.name}`);
    this.spaceIndex = spaces.indexOf(space);
    this.top = address;
    this.following = false;
  }

  private space(): MemorySpace | undefined {
    return this.session.runner.machine.inspection.spaces[this.spaceIndex];
  }

  /** Binary addresses would leave no room for the words. */
  private addressRadix(space: MemorySpace): Radix {
    const radix = this.radix === 2 ? space.radix : (this.radix ?? space.radix);
    return radix === 2 ? this.session.runner.definition.radix : radix;
  }

  private place(words: number, focus: number, size: number): void {
    this.words = words;
    if (this.following && (focus < this.top || focus >= this.top + words)) this.top = focus - (words >> 2);
    this.top = clamp(this.top, 0, size - words);
  }

  private footer(space: MemorySpace, radix: Radix): Line {
    const count = this.session.runner.machine.inspection.spaces.length;
    return [
      ...(this.following ? [] : [piece("held  ", "accent", "goto memory here")]),
      piece(count > 1 ? `${space.name} ${this.spaceIndex + 1}/${count}` : space.name, "dim", "space"),
      piece(`  ${RADIX_NAMES.get(radix)}`, "dim", "radix memory"),
    ];
  }
}
