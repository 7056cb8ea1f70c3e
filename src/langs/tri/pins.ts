/** UUT Pin Definitions: INPUT, OUTPUT, BIDIR and GROUP. Also TABLE and TABLEPTR, which map pins to bits. */
import { MAX_TABLE_BYTES } from "../../core/limits.ts";
import { MAX_NAIL } from "../../io/bench/index.ts";
import { integerConstant } from "./expressions.ts";
import type { Token } from "./lexer.ts";
import type { Unit } from "./unit.ts";

const MAX_GROUP_PINS = 32;
const MAX_ALL_TABLES_BYTES = 4 * MAX_TABLE_BYTES;

function pinAt(unit: Unit, place: number | string, name: string): number {
  const pin = unit.pinAtPlace.get(place) ?? unit.pins.push({ name, place }) - 1;
  unit.pinAtPlace.set(place, pin);
  return pin;
}

export function pinDeclaration(unit: Unit, direction: string): void {
  const { reader } = unit;
  const name = reader.name("a pin's name");
  reader.expect("=");
  const { token } = reader;
  const place =
    token.kind === "string"
      ? String(reader.next().value).trim().toUpperCase()
      : integerConstant(unit, "a nail", 1, MAX_NAIL);
  if (place === "") reader.fail(token, "the pin number is empty");
  if (unit.pins.length > MAX_NAIL) reader.fail(token, `there are more pins than the ${MAX_NAIL} nails`);
  const pin = pinAt(unit, place, name.text);
  unit.declare(name, { kind: "pin", pin });
  if (direction !== "OUTPUT") unit.everyPin.drive.add(pin);
  if (direction !== "INPUT") unit.everyPin.sense.add(pin);
  reader.semicolon();
}

function pinName(unit: Unit): number {
  const meaning = unit.meaningOf(unit.reader.token);
  if (meaning?.kind !== "pin") return unit.misplaced("a pin");
  unit.reader.next();
  return meaning.pin;
}

/** `least` is 0 where ground will do. */
export function pinOrNail(unit: Unit, least: number): number {
  const { token } = unit.reader;
  if (token.kind === "name" && unit.meaningOf(token)?.kind !== "constant") return pinName(unit);
  const nail = integerConstant(unit, "a nail", least, MAX_NAIL);
  return pinAt(unit, nail, String(nail));
}

function pinList(unit: Unit): number[] {
  const { reader } = unit;
  const pins = new Set<number>();
  const add = (): void => {
    const pin = pinName(unit);
    if (pins.has(pin)) reader.error(reader.previous, `the nail of ${reader.previous.text} is listed twice`);
    pins.add(pin);
  };
  reader.parenthesized(() => reader.list(add));
  return [...pins];
}

export function groupDeclaration(unit: Unit): void {
  const { reader } = unit;
  const name = reader.name("a group's name");
  reader.expect("=");
  const pins = pinList(unit);
  if (pins.length > MAX_GROUP_PINS)
    reader.error(name, `${name.text} has ${pins.length} pins, and a group holds at most ${MAX_GROUP_PINS}`);
  unit.declare(name, { kind: "group", pins: pins.slice(0, MAX_GROUP_PINS) });
  reader.semicolon();
}

function declarePointer(unit: Unit, name: Token, table: number): void {
  unit.declare(name, { kind: "table", pointer: unit.pointers.push({ name: name.text, table }) - 1 });
}

export function tableDeclaration(unit: Unit): void {
  const { reader, tables } = unit;
  const name = reader.name("a table's name");
  reader.expect(":");
  const size = reader.token;
  const bytes = integerConstant(unit, "a table's size", 1, 2 ** 32 - 1);
  if (bytes > MAX_TABLE_BYTES) reader.error(size, `${name.text} is larger than the limit of 64 MiB`);
  else if (unit.tableBytes + bytes > MAX_ALL_TABLES_BYTES)
    reader.error(size, "the tables together are larger than the limit of 256 MiB");
  else unit.tableBytes += bytes;
  // The manual's FLAGFAIL example has no semicolon here.
  reader.take(";");
  reader.expect("{");
  const senses = reader.take("SH");
  if (!senses && !reader.take("DH")) reader.unexpected("DH or SH");
  const pins = pinList(unit);
  const steps = Math.floor((bytes * 8) / pins.length);
  if (steps === 0) reader.error(size, `${name.text} is too small for one step of its ${pins.length} pins`);
  declarePointer(unit, name, tables.push({ name: name.text, bytes, steps, senses, pins }) - 1);
  reader.semicolon();
  reader.expect("}");
  reader.take(";");
}

export function pointerDeclaration(unit: Unit): void {
  const { reader } = unit;
  const name = reader.name("a pointer's name");
  reader.expect("=");
  const meaning = unit.meaningOf(reader.token);
  if (meaning?.kind !== "table") unit.misplaced("a table");
  const { table } = unit.pointers[meaning.pointer];
  const target = reader.next();
  if (unit.tables[table].name !== target.text)
    reader.error(target, `${target.text} is a pointer, not a TABLE`);
  declarePointer(unit, name, table);
  reader.semicolon();
}
