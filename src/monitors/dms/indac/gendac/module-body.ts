/** A module's body (7.5.3.3): its fixup declarations, then its code. */
import { octal } from "../../../../core/numbers.ts";
import { WORD } from "../../../../cpu/indac/job.ts";
import { CannotContinue } from "./errors.ts";
import { CONTROL, type LibraryTape } from "./library-tape.ts";
import type { ModuleHeader } from "./module-header.ts";

export interface BodyContext {
  readonly tape: LibraryTape;
  /** The source line of each word of the tape, if the source is known. */
  readonly notes: readonly string[];
  addressOf(name: string): number;
  print(line: string): void;
}

export interface Body {
  readonly words: number[];
  readonly notes: string[];
}

/** Gives what is added to the word at an address. */
type Fixup = (address: number) => number;

/** `NAME`, `-NAME`, either with `-.` after it for a displacement, or `0-.`. The scan has lost the periods. */
const FIXUP_TEXT = /^(-?)([^-]*?)(-\.?)?$/;

function readFixup(context: BodyContext, { residence }: ModuleHeader): Fixup {
  const { tape } = context;
  const text = tape.text("the text of a fixup").replaceAll(" ", "");
  const [, minus, name, displacement] = FIXUP_TEXT.exec(text === "-." || text === "" ? "0-." : text) ?? [];
  if (!name) tape.fail(44, `'${text}' is no fixup: write NAME, -NAME, NAME-. or -NAME-.`);
  if (displacement && residence === "disk")
    tape.fail(45, "a disk-resident module has no fixed address to take a displacement from");
  const value = name === "0" ? 0 : context.addressOf(name);
  return (address) => (minus ? -value : value) - (displacement ? address : 0);
}

/** `address` is where the module is going. */
export function readBody(context: BodyContext, header: ModuleHeader, name: string, address: number): Body {
  const { tape } = context;
  const fixups = new Map<number, Fixup>();
  while (tape.sees(CONTROL.FIXUP)) fixups.set(tape.take().value & 7, readFixup(context, header));
  let location = tape.takeAddress() ?? tape.fail(43, "the origin of the module's code should come here");
  const words = new Array<number>(header.size).fill(0);
  const notes = words.map(() => "");
  let calls: number[] = [];
  while (!tape.seesControl && tape.next.kind !== "trailer") {
    if (tape.next.kind === "field") calls.push(takeFixupCall(context, location));
    else if (tape.next.kind === "origin") location = tape.take().value;
    else {
      const { value, index = 0 } = tape.take();
      const offset = location - header.origin;
      if (offset < 0 || offset >= header.size) throw exceeds(name, header, location);
      const added = calls.map((call) =>
        (fixups.get(call) ?? undefinedFixup(call, location))(address + offset),
      );
      words[offset] = added.reduce((sum, part) => sum + part, value) & WORD;
      notes[offset] = context.notes[index] ?? "";
      calls = [];
      location++;
    }
  }
  return { words, notes };
}

/** An assembler that goes back to 200 at FIELD, and is not brought forward again, gives every later label a wrong value. */
function takeFixupCall({ tape, print }: BodyContext, location: number): number {
  const { frame } = tape.next;
  const call = tape.takeField();
  if (tape.next.frame > frame + 1 && tape.next.kind === "word" && location !== 0o200)
    print(`LABELS AFTER ${octal(location, 4)} MAY BE WRONG: WRITE HERE, FIELD N AND THEN *HERE`);
  return call;
}

function exceeds(name: string, { origin, size }: ModuleHeader, location: number): CannotContinue {
  const area = `${octal(origin, 4)} to ${octal(origin + size - 1, 4)}`;
  return new CannotContinue(
    `${name.slice(0, 4)} EXCEEDS ALLOCATED AREA`,
    `a word or literal is at ${octal(location, 4)}, outside ${area}`,
  );
}

function undefinedFixup(index: number, location: number): never {
  throw new CannotContinue(
    `FIXUP UNDEFINED ${octal(index, 4)} ${octal(location, 4)}`,
    `FIELD ${index} needs a *FIXUP ${index} before the module's code`,
  );
}
