/** GET and SEND (3.3, 3.4, 3.7, 3.8), compiled as 7.6.3.1 shows. */
import type { SystemDevice } from "../../cpu/indac/devices.ts";
import { FIELD_WORDS } from "../../cpu/indac/job.ts";
import { deviceIndex } from "../../cpu/indac/library.ts";
import { AREF, GET, HANDLER, ITEM_WORDS, REAL_ITEM } from "../../cpu/indac/vectors.ts";
import { type Context, callIndexOf, type Parse, type Tagged } from "./context.ts";
import { deviceNext } from "./equipment.ts";
import { type Operand, operand } from "./operands.ts";
import { type Label, SegmentFull } from "./segment.ts";

interface Options {
  control?: Extract<Tagged, { kind: "control" }>;
  /** The second word of the control driver. */
  conversion: number;
  message?: Extract<Tagged, { label: Label }>;
}

interface Item extends Operand {
  readonly count: number;
  readonly channel: number;
}

const MAX_COUNT = 2047;

export function ioStatement(parse: Parse, isGet: boolean): void {
  const { c, cursor } = parse;
  cursor.require("(", "G1");
  const at = cursor.here();
  const device = deviceNext(parse);
  if (!device.gets && !device.sends)
    cursor.fail("G2", `${device.name} was linked for neither GET nor SEND: 7.5.3.2.2 has 20000 for 2000`, at);
  if (!(isGet ? device.gets : device.sends))
    cursor.fail("G2", `${device.name} is for ${isGet ? "output" : "input"} only`, at);
  const options: Options = { conversion: 0 };
  while (cursor.take(",")) option(parse, device, isGet, options);
  if (!cursor.take(")")) cursor.expected(cursor.next === "#" ? "K2" : "57", "',' or ')'");
  if (!cursor.atEnd && options.message?.kind === "HEADER") cursor.fail("G8", "a .HEADER takes no data list");
  // FILE without a list is the Executive's error 42, and a user's handler may need none.
  if (device.name !== "FILE" && !("entry" in device) && (isGet || !device.formats))
    cursor.requireMore("a data list");
  const items: Item[] = [];
  if (!cursor.atEnd) {
    do {
      if (items.push(item(parse, device)) * ITEM_WORDS > FIELD_WORDS) throw new SegmentFull();
    } while (cursor.take(","));
    if (!cursor.atEnd)
      cursor.expected(/[A-Z]/.test(cursor.next) ? "K2" : "J9", "',' or the end of the statement");
  }
  if (c.scope.kind === "SUBROUTINE") cursor.fail("76", "a subroutine cannot GET or SEND", parse.start);
  c.devicesUsed.add(device);
  emitRequest(c, device, isGet, options, items);
}

function option(parse: Parse, device: SystemDevice, isGet: boolean, options: Options): void {
  const { c, cursor } = parse;
  const at = cursor.here();
  const tag = cursor.tag();
  const tagged = c.tagged(tag);
  if (!tagged && !c.segmentTags.has(tag)) cursor.fail("G4", `#${tag} is not defined here`, at);
  if (tagged?.kind === "control" && !options.control) {
    if (tagged.device && tagged.device !== device)
      cursor.fail("G5", `#${tag} is a control line of ${tagged.device.name}`, at);
    options.control = tagged;
    options.conversion = conversionWord(parse, tagged.conversion, at);
  } else if ((tagged?.kind === "FORMAT" || tagged?.kind === "HEADER") && !options.message) {
    if (isGet || !device.formats) cursor.fail("G7", `${isGet ? "input" : device.name} takes no format`, at);
    options.message = tagged;
  } else
    cursor.fail(
      "G3",
      `#${tag} must be a .FORMAT, a .HEADER or a control line, and the only one of its kind here`,
      at,
    );
}

function conversionWord(parse: Parse, name: string | undefined, at: number): number {
  const { c, cursor } = parse;
  if (name === undefined) return 0;
  if (name === "AREF") return AREF;
  if (!c.isSubroutine(name)) {
    const remark = /^T?CONV$/.test(name) ? ": the manual's examples leave it for you to write" : "";
    cursor.fail("G6", `the control line calls ${name}, and there is no such subroutine${remark}`, at);
  }
  c.calls.push({ name, count: 3, isImplicit: true, spot: c.spot(cursor.statement, at) });
  return callIndexOf(parse, name, at) + 1;
}

/** A variable, an element, a whole array, or a window such as IAMP(5)*4 (3.3.4.4). */
function item(parse: Parse, device: SystemDevice): Item {
  const { c, cursor } = parse;
  cursor.requireMore("a variable");
  const found = operand(parse, "41");
  const { name, dummy, elements } = found.variable;
  if (dummy) cursor.fail("K3", `the dummy ${name} cannot be in a data list`, found.at);
  let count = found.subscript === undefined ? Math.max(1, elements) : 1;
  if (cursor.take("*")) {
    const at = cursor.here();
    count = cursor.integer() ?? cursor.expected("33", "the window's length, an integer constant");
    if (count < 1 || count > MAX_COUNT) cursor.fail("33", `a window has from 1 to ${MAX_COUNT} elements`, at);
  }
  const channels = c.channels.get(name);
  if (device.channels && channels?.device !== device) {
    cursor.fail("G0", `the .EQUIPMENT statement gives ${name} no channel of ${device.name}`, found.at);
  }
  const skipped = typeof found.subscript === "number" ? found.subscript - 1 : 0;
  return { ...found, count, channel: (channels?.first ?? 0) + skipped };
}

function emitRequest(
  { segment, library }: Context,
  device: SystemDevice,
  isGet: boolean,
  options: Options,
  items: readonly Item[],
): void {
  const { control, conversion, message } = options;
  const pointOrZero = (label: Label | number | undefined): void =>
    typeof label === "object" ? segment.point(label) : segment.emit(0, "");
  const emitDriver = (): void => {
    segment.emit(control?.word ?? 0, "CONTROL");
    segment.emit(conversion, control?.conversion ? `DO ${control.conversion}` : "");
    if (device.channels) for (const { channel } of items) segment.emit(channel, `CHAN ${channel}`);
  };
  segment.emit(HANDLER | deviceIndex(library, device), device.name);
  pointOrZero(control || device.channels ? segment.pooled("CONTROL", emitDriver) : undefined);
  pointOrZero(message?.label);
  segment.emit(isGet ? GET : 0, isGet ? "GET" : "SEND");
  segment.emit(items.length * ITEM_WORDS, "LIST WORDS");
  for (const each of items) {
    segment.emit(each.count | (each.real ? REAL_ITEM : 0), `${each.count} ${each.real ? "REAL" : "INTEGER"}`);
    pointOrZero(each.subscript);
    segment.pointTo(each);
  }
}
