/** The hexadecimal listing (section IV), which is also the form of the object file on unit 10. */
import { UserError } from "../../core/errors.ts";
import { hex } from "../../core/numbers.ts";
import { type ControlStore, nanoAt } from "../../cpu/dmachine/control-store.ts";
import { MPM_WORDS, nanoAddressOf } from "../../cpu/dmachine/m-word.ts";
import { NANO_BITS } from "../../cpu/dmachine/n-word.ts";

/** A nano word is listed at the left of four groups of 16 bits. */
const PADDING = BigInt(64 - NANO_BITS);

export const OBJECT_HEADING = "       MPM            NANO";

/** The address, the M word, and any nano word. */
export function objectLine(store: ControlStore, address: number): string {
  const nano = nanoAt(store, address);
  const digits = nano === undefined ? "" : (nano << PADDING).toString(16).toUpperCase().padStart(16, "0");
  return [String(address).padStart(4), hex(store.words[address], 4), ...(digits.match(/.{4}/g) ?? [])].join(
    "  ",
  );
}

export function objectText(store: ControlStore): string {
  return store.words.map((_, address) => `${objectLine(store, address)}\n`).join("");
}

const OBJECT_LINE = /^(\d+)\s+([\dA-F]{4})((?:\s+[\dA-F]{4}){4})?$/i;

/** UserError, in the monitor's capitals, if the text is no object file. */
export function readObject(text: string): ControlStore {
  const words: number[] = [];
  const nanos: bigint[] = [];
  for (const [at, line] of text.split("\n").entries()) {
    if (line.trim() === "") continue;
    const refusal = (why: string): UserError => new UserError(`LINE ${at + 1} ${why}`);
    const [, address, digits, groups] = OBJECT_LINE.exec(line.trim()) ?? [];
    if (Number(address) !== words.length) throw refusal(`IS NOT THE OBJECT CODE FOR ADDRESS ${words.length}`);
    if (words.push(Number.parseInt(digits, 16)) > MPM_WORDS) throw refusal("IS PAST THE CONTROL STORE");
    const nanoAddress = nanoAddressOf(words[words.length - 1]);
    if (nanoAddress === undefined) {
      if (groups) throw refusal("IS TYPE 2 AND HAS A NANO WORD");
      continue;
    }
    if (!groups) throw refusal("LACKS ITS NANO WORD");
    const nano = BigInt(`0x${groups.replace(/\s/g, "")}`) >> PADDING;
    if ((nanos[nanoAddress] ?? nano) !== nano) throw refusal("GIVES A SECOND VALUE TO ITS NANO ADDRESS");
    nanos[nanoAddress] = nano;
  }
  if (words.length === 0) throw new UserError("IT IS EMPTY");
  return { words, nanos: Array.from(nanos, (nano) => nano ?? 0n) };
}
