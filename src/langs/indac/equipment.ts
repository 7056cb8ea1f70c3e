/** The lines of the .EQUIPMENT statement (3.4.6), and .INTERRUPT (3.6.1.1.2). */
import { DEVICES, type SystemDevice } from "../../cpu/indac/devices.ts";
import { deviceNamed } from "../../cpu/indac/library.ts";
import type { Context, Parse, Tagged } from "./context.ts";
import type { Cursor } from "./cursor.ts";

export function deviceNext({ c, cursor }: Pick<Parse, "c" | "cursor">): SystemDevice {
  const at = cursor.here();
  const name = cursor.word() ?? cursor.expected("78", "a device's name");
  const isKnown = DEVICES.some((device) => device.name === name);
  const reason = isKnown ? `GENDAC has not put ${name} in this system` : `there is no device named ${name}`;
  return deviceNamed(c.library, name) ?? cursor.fail("49", reason, at);
}

export function equipmentLine(c: Context, cursor: Cursor): void {
  if (cursor.atEnd) return;
  if (cursor.take("*")) {
    c.device = null;
    c.device = deviceNext({ c, cursor });
    cursor.end();
  } else if (c.device === undefined) cursor.expected("E1", "a device line, such as *ADC");
  else if (cursor.takeWord("CHAN")) multiplexerLine(c, cursor);
  else if (cursor.next === "#") controlLine(c, cursor);
  else cursor.expected("E1", "'*', CHAN or a tag");
}

function multiplexerLine(c: Context, cursor: Cursor): void {
  const { device } = c;
  cursor.require("(", "84");
  const at = cursor.here();
  const channel = (): number => cursor.integer() ?? cursor.expected("E1", "a channel number");
  const first = channel();
  const last = cursor.take(",") ? channel() : undefined;
  if (!cursor.take(")")) cursor.expected(/\d/.test(cursor.next) ? "54" : "57", "',' or ')'");
  if (last !== undefined && last <= first) cursor.fail("E2", "the last channel must be above the first", at);
  const nameAt = cursor.here();
  const name = cursor.word() ?? cursor.expected(cursor.atEnd ? "3" : "41", "a variable");
  cursor.end();
  if (c.channels.has(name)) cursor.fail("E3", `${name} already has a channel`, nameAt);
  if (!device) return;
  if (!device.channels) cursor.fail("E1", `${device.name} has no channels to declare`, 0);
  if ((last ?? first) >= device.channels)
    cursor.fail("E1", `the channels of ${device.name} are 0 to ${device.channels - 1}`, at);
  c.channels.set(name, { device, first, elements: last === undefined ? 0 : last - first + 1 });
}

/** 3.4.3.3 writes a range as `100 MV`. */
const CONTROL_NAME = /\d+[ \t]+M?V\b|[A-Z0-9.]+/y;

function controlLine(c: Context, cursor: Cursor): void {
  const tag = cursor.tag();
  if (c.system.tags.has(tag)) cursor.fail("E4", `#${tag} is already a control line`, 0);
  const control: Tagged = { kind: "control", device: c.device ?? undefined, word: 0 };
  c.system.tags.set(tag, control);
  cursor.requireMore("a control name or DO");
  if (cursor.peekWord() !== "DO") {
    do control.word |= controlWord(c, cursor, control.word);
    while (cursor.take(",") && cursor.peekWord() !== "DO");
  }
  if (cursor.atEnd) return;
  if (!cursor.takeWord("DO")) cursor.expected("E6", "DO and a conversion subroutine");
  const at = cursor.here();
  const conversion = cursor.word() ?? cursor.expected("E7", "the name of a conversion subroutine");
  if (c.device && !c.device.channels && !("entry" in c.device))
    cursor.fail("E5", `${c.device.name} takes no conversion subroutine`, at);
  control.conversion = conversion;
  cursor.end();
}

/** A user's handler may have any text for one, such as GAIN 2 (7.5.3.2.2). */
const LINKED_CONTROL_NAME = /[^,]+?(?=[ \t]*(,|$)|[ \t]DO\b)/y;

function controlWord({ device, library }: Context, cursor: Cursor, chosen: number): number {
  const at = cursor.here();
  const isLinked = device && "entry" in device;
  const name =
    cursor.match(isLinked ? LINKED_CONTROL_NAME : CONTROL_NAME)?.[0].replace(/\s/g, "") ??
    cursor.expected("E5", "a control name");
  if (!device) return 0;
  const isPresent = ([, word]: [string, number]): boolean =>
    isLinked || device.name !== "ADC" || (library.gains?.includes(word) ?? true);
  const controls = new Map(Object.entries(device.controls ?? {}).filter(isPresent));
  const choices = [...controls.keys()].join(", ") || "none";
  const word =
    controls.get(name) ??
    cursor.fail("E5", `${name} is no control of ${device.name}, which has ${choices}`, at);
  if (isLinked) return word;
  // The AF04's word has a digit for each of its three lists. Other devices take one name.
  const field = device.name === "AF04" ? [0o7, 0o70, 0o700].find((mask) => word & mask) : 0o7777;
  if (chosen & (field ?? 0)) cursor.fail("E5", `${name} conflicts with an earlier control on this line`, at);
  return word;
}

export function interruptStatement(parse: Parse): void {
  const { c, cursor, start } = parse;
  if (c.section !== "system") cursor.fail("70", ".INTERRUPT belongs before the first PHASE", start);
  if (c.interrupts) cursor.fail("69", "a job has one .INTERRUPT statement", start);
  const names: string[] = [];
  c.interrupts = names;
  cursor.list(() => names.push(deviceNext(parse).name));
  cursor.end();
}
