/** The pseudo-operators, by the six characters of their names that count. */
import { upperCase } from "../../core/text.ts";
import { characterCode, expression, startsExpression } from "./expressions.ts";
import { noteText } from "./library-tape.ts";
import { OFFSET_MASK, PAGE_MASK, type Pass, WORD_MASK } from "./pass.ts";
import type { Position } from "./scanner.ts";

type PseudoOp = (pass: Pass, at: Position) => void;

const FIELDS = 8;
const NOTHING: PseudoOp = () => undefined;

export const PSEUDO_OPS: ReadonlyMap<string, PseudoOp> = new Map(
  Object.entries<PseudoOp>({
    OCTAL: (pass) => Object.assign(pass, { radix: 8 }),
    DECIMA: (pass) => Object.assign(pass, { radix: 10 }),
    NOPUNC: (pass) => Object.assign(pass, { punching: false }),
    ENPUNC: (pass) => Object.assign(pass, { punching: true }),
    PAGE: page,
    FIELD: field,
    RELOC: relocate,
    ZBLOCK: zeroBlock,
    TEXT: text,
    DEVICE: (pass, at) => packName(pass, at, /[A-Z\d]{1,4}(?![A-Z\d])/iy, [4]),
    FILENA: (pass, at) => packName(pass, at, /[A-Z\d]{1,6}(\.[A-Z\d]{0,2})?(?![A-Z\d])/iy, [6, 2]),
    DUBL: (pass) => constants(pass, /[-+]?\d+(?![A-Z\d.])/iy, doubleWords),
    FLTG: (pass) => constants(pass, /[-+]?(\d+\.?\d*|\.\d+)(E[-+]?\d{1,3})?(?![A-Z\d.])/iy, floatingWords),
    IFDEF: (pass, at) => conditional(pass, at, symbolIsDefined(pass)),
    IFNDEF: (pass, at) => conditional(pass, at, !symbolIsDefined(pass)),
    IFZERO: (pass, at) => conditional(pass, at, expression(pass) === 0),
    IFNZRO: (pass, at) => conditional(pass, at, expression(pass) !== 0),
    FIXMRI: fixMemoryReference,
    EXPUNG: expunge,
    XLIST: switchListing,
    EJECT: (pass) => pass.scanner.skipLine(),
    // FIXTAB only trims the printed symbol table, and PAUSE waited for the next reel of tape.
    FIXTAB: NOTHING,
    PAUSE: NOTHING,
  }),
);

function optionalExpression(pass: Pass): number | undefined {
  pass.scanner.skipBlanks();
  return startsExpression(pass) ? expression(pass) : undefined;
}

function page(pass: Pass): void {
  const number = optionalExpression(pass);
  const start = number === undefined ? (pass.here + OFFSET_MASK) & PAGE_MASK : number << 7;
  pass.moveTo(start - pass.relocation);
}

function field(pass: Pass, at: Position): void {
  const number = optionalExpression(pass) ?? pass.field + 1;
  if (number >= FIELDS) {
    pass.error("IP", at, `there is no field ${number.toString(8)}: they run from 0 to 7`);
    return;
  }
  if (pass.libraryPart === "fixups") {
    pass.tape.items.push({ kind: "field", value: number });
    return;
  }
  pass.punchAllPools();
  Object.assign(pass, { field: number, location: 0o200, relocation: 0 });
  if (pass.punching) pass.tape.fieldSetting(number);
  pass.setOrigin(pass.location);
}

function relocate(pass: Pass): void {
  pass.relocation = (optionalExpression(pass) ?? pass.location) - pass.location;
}

function zeroBlock(pass: Pass, at: Position): void {
  const count = expression(pass);
  if (!pass.punching) pass.moveTo(pass.location + count);
  else for (let word = 0; word < count; word++) pass.emit(0, at);
}

/** Six-bit characters have no lower case. */
function pack(pass: Pass, at: Position, characters: string): void {
  const codes = upperCase(characters);
  for (let index = 0; index < codes.length; index += 2) {
    pass.emit(((codes.charCodeAt(index) & 0o77) << 6) | (codes.charCodeAt(index + 1) & 0o77), at);
  }
}

/** As in PAL8, a text with no closing mark ends with its line. */
function text(pass: Pass, at: Position): void {
  const { scanner } = pass;
  noteText(pass);
  scanner.skipBlanks();
  const delimiter = scanner.take(/[^\n]/uy);
  if (delimiter === "") {
    pass.error("IP", at, "a text should follow, with the same character before it and after it");
    return;
  }
  let characters = "";
  while (!scanner.accept(delimiter) && !scanner.sees(/\n|$/y)) {
    characters += String.fromCharCode(characterCode(pass, scanner.position));
  }
  pack(pass, at, `${characters}\0`);
}

function packName(pass: Pass, at: Position, pattern: RegExp, lengths: readonly number[]): void {
  pass.scanner.skipBlanks();
  const parts = pass.scanner.take(pattern).split(".");
  if (parts[0] === "") {
    pass.error("IP", at, `a name of up to ${lengths[0]} letters or digits should follow`);
    pass.scanner.skipLine();
  }
  pack(pass, at, lengths.map((length, part) => (parts[part] ?? "").padEnd(length, "\0")).join(""));
}

/** Decimal constants follow, on this line and the next ones, until something else does. */
function constants(pass: Pass, pattern: RegExp, wordsOf: (text: string) => number[]): void {
  const { scanner } = pass;
  const gap = /[ \t\f;]+|\/[^\n]*/y;
  for (;;) {
    if (scanner.take(gap) !== "" || scanner.accept("\n")) continue;
    const at = scanner.position;
    const constant = scanner.take(pattern);
    if (constant === "") return;
    for (const word of wordsOf(constant)) pass.emit(word & WORD_MASK, at);
  }
}

function doubleWords(constant: string): number[] {
  const value = Number(BigInt.asUintN(24, BigInt(constant)));
  return [value >> 12, value];
}

/** The floating-point package's form: an exponent, then a 24-bit two's complement fraction. */
function floatingWords(constant: string): number[] {
  const value = Math.max(-Number.MAX_VALUE, Math.min(Number(constant), Number.MAX_VALUE));
  if (Math.abs(value) < 1e-300) return [0, 0, 0];
  let exponent = Math.floor(Math.log2(Math.abs(value))) + 1;
  let fraction = Math.round(Math.abs(value) * 2 ** (23 - exponent));
  if (fraction >= 2 ** 23) [exponent, fraction] = [exponent + 1, fraction / 2];
  const signed = value < 0 ? -fraction : fraction;
  return [exponent, signed >> 12, signed];
}

function symbolIsDefined(pass: Pass): boolean {
  pass.scanner.skipBlanks();
  const at = pass.scanner.position;
  const name = pass.scanner.symbol();
  if (name === "") pass.error("IP", at, "a symbol should come here");
  return pass.isDefined(name);
}

/** Skipped text is only searched for brackets, so one in a comment counts, as it does in PAL-8. */
function conditional(pass: Pass, at: Position, holds: boolean): void {
  const { scanner } = pass;
  scanner.skipBlanks();
  if (!scanner.accept("<")) {
    pass.error("IP", scanner.position, "the conditional text should begin here, with '<'");
    scanner.skipLine();
  } else if (holds) pass.open.push({ at });
  else {
    let depth = 1;
    while (depth > 0 && scanner.peek() !== "") {
      scanner.take(/[^<>\n]*/y);
      const character = scanner.next();
      if (character === "<") depth++;
      else if (character === ">") depth--;
    }
    if (depth > 0) pass.open.push({ at });
  }
}

function fixMemoryReference(pass: Pass, at: Position): void {
  const { scanner } = pass;
  scanner.skipBlanks();
  const name = scanner.symbol();
  if (name !== "" && scanner.take(/[ \t]*=/y) !== "")
    pass.define(name, expression(pass), "memory reference", at);
  else {
    pass.error("IE", at, "write it as FIXMRI NAME=VALUE");
    scanner.skipLine();
  }
}

function expunge(pass: Pass): void {
  pass.expunged = true;
  pass.symbols.clear();
}

function switchListing(pass: Pass, at: Position): void {
  const isOn = pass.listingSwitches.at(-1)?.[1] ?? true;
  const hide = optionalExpression(pass);
  pass.listingSwitches.push([at.line, hide === undefined ? !isOn : hide === 0]);
}
