/** The instruments pane: the programmer's console of the PDP-8/E. Its switches and keys can be clicked. */
import type { Drawing, Row, Span } from "../../core/inspection.ts";
import { octal } from "../../core/numbers.ts";
import { stemOf } from "../../core/source.ts";
import { inlineText } from "../../core/text.ts";
import { interruptRequested } from "../../cpu/pdp8/bus.ts";
import { blockAtHead } from "../../cpu/pdp8/devices/tu56.ts";
import type { Medium } from "../../cpu/pdp8/medium.ts";
import { nextAddress } from "../../cpu/pdp8/state.ts";
import type { ReaderState } from "../../io/tape/transport.ts";
import { describeWord } from "./memory.ts";
import { memoryData } from "./registers.ts";
import type { Pdp8State } from "./state.ts";

const KEYS = ["ADDR LOAD", "EXTD ADDR LOAD", "DEP", "EXAM", "CLEAR", "CONT", "HALT", "SING STEP"];
/** From this width there is room for a blank between lamps. */
const ROOMY = 44;
const DIGITS = 5;

const lamp = (lit: boolean | number): Span =>
  lit ? { text: "●", tone: "accent" } : { text: "○", tone: "dim" };
const named = (name: string, lit: boolean | number): Row => [
  lamp(lit),
  { text: `${name} `, tone: lit ? "plain" : "dim" },
];

/** A word in octal groups. Words of 12 bits stand under the low 12 of the address; `lead` fills the place of the field. */
function wordRow(label: string, value: number, gap: string, cell: (mask: number) => Span, lead?: Row): Row {
  const digits = lead ? DIGITS - 1 : DIGITS;
  const row: (Span | string)[] = [{ text: label.padEnd(3), tone: "dim" }];
  if (lead) row.push(" ".repeat(4 + 3 * gap.length - (lead.length > 0 ? 4 : 0)), ...lead);
  for (let bit = 3 * digits - 1; bit >= 0; bit--) row.push(cell(1 << bit), bit % 3 === 0 ? `${gap} ` : gap);
  return [...row, { text: octal(value, digits).padStart(DIGITS), tone: "bright" }];
}

function keyRows(width: number): Row[] {
  const rows: Span[][] = [[]];
  let used = 0;
  for (const key of KEYS) {
    const text = `[${width < ROOMY ? key.replace("EXTD ADDR LOAD", "EXTD").replace("SING ", "") : key}]`;
    if (used > 0 && used + text.length > width) {
      rows.push([]);
      used = 0;
    }
    rows[rows.length - 1].push({ text, command: `press ${key}` });
    used += text.length;
  }
  return rows;
}

function mediumRow(device: string, path: string, remark: string): Row {
  return [
    { text: device.padEnd(7), tone: "dim" },
    path === "" ? { text: remark, tone: "dim" } : `${inlineText(stemOf(path))}  ${remark}`,
  ];
}

function readerRow(device: string, { tape, position }: ReaderState): Row {
  return mediumRow(device, tape?.name ?? "", tape ? `frame ${position} of ${tape.bytes.length}` : "no tape");
}

/** A line for each drive that has an image, or one for the control if none has. */
function driveRows<Drive extends Medium>(
  prefix: string,
  drives: readonly Drive[],
  place: (drive: Drive) => string,
): Row[] {
  const rows = drives.flatMap((drive, unit) =>
    drive.name === "" ? [] : [mediumRow(prefix + unit, drive.name, place(drive))],
  );
  return rows.length > 0 ? rows : [mediumRow(prefix, "", "no image")];
}

function mediaRows({ reader, teletypeReader, punch, df32, rf08, rk8e, rx8e, tc08 }: Pdp8State): Row[] {
  const [name, disk] = rf08.name === "" ? ["DF32", df32] : ["RF08", rf08];
  return [
    readerRow("READER", reader),
    ...(teletypeReader.tape ? [readerRow("TTR", teletypeReader)] : []),
    mediumRow("PUNCH", punch.name, punch.name === "" ? "no tape" : `${punch.frames.length} frames`),
    mediumRow(name, disk.name, disk.name === "" ? "no image" : `at word ${octal(disk.address, 6)}`),
    ...driveRows("RK", rk8e.drives, ({ cylinder }) => `cylinder ${octal(cylinder, 3)}`),
    ...driveRows("RX", rx8e.drives, () => `track ${octal(rx8e.track, 3)}`),
    ...driveRows("DT", tc08.drives, (drive) => {
      const block = Math.min(Math.max(blockAtHead(drive), 0), drive.blocks - 1);
      return `block ${octal(block, 4)} ${"◀ ▶"[drive.direction + 1]}`;
    }),
  ];
}

export function frontPanel(state: Pdp8State, width: number, height: number): Drawing {
  const { cpu } = state;
  const gap = width >= ROOMY ? " " : "";
  const lamps = (label: string, value: number, lead?: Row): Row =>
    wordRow(label, value, gap, (mask) => lamp(value & mask), lead);
  const toggle = (mask: number): Span => ({
    text: cpu.sr & mask ? "▲" : "▽",
    tone: cpu.sr & mask ? "bright" : "plain",
    command: `deposit $SR ${octal(cpu.sr ^ mask, 4)}`,
  });
  const space: Row[] = height >= 14 ? [[]] : [];
  const mq = lamps("MQ", cpu.mq, []);
  const flags = (rows: Row[]): Row => rows.flat();
  const rows: Row[] = [
    lamps("MA", nextAddress(cpu)),
    lamps("MD", memoryData(state), []),
    lamps("AC", cpu.ac, [{ text: "L", tone: "dim" }, lamp(cpu.link), "  "]),
    ...(height >= 8 ? [mq] : []),
    flags([
      named("RUN", state.inMonitor || cpu.running),
      named("ION", cpu.ion),
      named("INT BUS", interruptRequested(state)),
      named("NO INT", cpu.inhibit),
      [{ text: `DF ${cpu.df}`, tone: "dim" }],
    ]),
    ...space,
    wordRow("SR", cpu.sr, gap, toggle, []),
    ...keyRows(width),
    ...space,
    [{ text: "NEXT   ", tone: "dim" }, describeWord(state, nextAddress(cpu))],
    flags([
      [{ text: "FLAGS  ", tone: "dim" }],
      named("KBD", state.keyboard.flag),
      named("TTY", state.teleprinter.flag),
      named("PTR", state.tapeControl.readerFlag),
      named("PTP", state.tapeControl.punchFlag),
      named("CLK", state.lineClock.flag),
      named("DF", state.df32.done || state.rf08.done),
    ]),
    ...mediaRows(state),
  ];
  return { title: "PDP-8/E", rows };
}
