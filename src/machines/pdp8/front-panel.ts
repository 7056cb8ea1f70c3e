/** The instruments pane: the programmer's console of the PDP-8/E. Its switches and keys can be clicked. */
import type { Drawing, Row, Span } from "../../core/inspection.ts";
import { octal } from "../../core/numbers.ts";
import { stemOf } from "../../core/source.ts";
import { inlineText } from "../../core/text.ts";
import { interruptRequested } from "../../cpu/pdp8/bus.ts";
import { nextAddress } from "../../cpu/pdp8/state.ts";
import { describeWord } from "./memory.ts";
import { memoryData } from "./registers.ts";
import type { Pdp8State } from "./state.ts";

const KEYS = ["ADDR LOAD", "EXTD ADDR LOAD", "DEP", "EXAM", "CLEAR", "CONT", "HALT"];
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
    const text = `[${width < ROOMY ? key.replace("EXTD ADDR LOAD", "EXTD") : key}]`;
    if (used > 0 && used + text.length > width) {
      rows.push([]);
      used = 0;
    }
    rows[rows.length - 1].push({ text, command: `press ${key}` });
    used += text.length;
  }
  return rows;
}

function mediaRows({ reader, punch, df32 }: Pdp8State): Row[] {
  const row = (device: string, path: string, remark: string): Row => [
    { text: device.padEnd(7), tone: "dim" },
    path === "" ? { text: remark, tone: "dim" } : `${inlineText(stemOf(path))}  ${remark}`,
  ];
  return [
    row(
      "READER",
      reader.tape?.name ?? "",
      reader.tape ? `frame ${reader.position} of ${reader.tape.bytes.length}` : "no tape",
    ),
    row("PUNCH", punch.name, punch.name === "" ? "no tape" : `${punch.frames.length} frames`),
    row("DF32", df32.name, df32.name === "" ? "no image" : `at word ${octal(df32.address, 6)}`),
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
      named("DF", state.df32.done),
    ]),
    ...mediaRows(state),
  ];
  return { title: "PDP-8/E", rows };
}
