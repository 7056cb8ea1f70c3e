/** The instruments pane: the channels, the disc's heads, and the latest traffic on the buses. */
import { type Drawing, dim, type Row, type Span } from "../../core/inspection.ts";
import type { Processor } from "../../cpu/aid/processor.ts";
import { BUFFER_NAMES } from "../../cpu/aid/variables.ts";
import { Code, type DiscState } from "../../io/hpib/disc.ts";
import { headPosition } from "../../io/hpib/drive.ts";
import { instructionText, transferText } from "../../io/hpib/instructions.ts";
import { CYLINDER_SECTORS, CYLINDERS, SECTORS } from "../../io/hpib/pack.ts";
import {
  type ChannelRun,
  CONSOLE_CHANNEL,
  channelOf,
  DISC_CHANNEL,
  LOOPBACK_CHANNEL,
} from "../../io/hpib/state.ts";

const NAMES = new Map([
  [DISC_CHANNEL, "DISC"],
  [LOOPBACK_CHANNEL, "LOOPBACK"],
  [CONSOLE_CHANNEL, "CONSOLE"],
]);

const unitLabel = (unit: number): string => `${channelOf(unit)}.${unit & 7}`;

export function drawChannels(cpu: Processor, width: number, height: number): Drawing {
  const { bus, clock } = cpu.state;
  const rows = [
    ...[...NAMES.keys()].flatMap((channel) => channelRows(cpu, channel)),
    ...discRows(bus.disc, clock.now, width),
  ];
  const traffic = bus.trace.slice(-Math.max(1, height - rows.length));
  const trace = traffic.map(
    ({ unit, text }, at): Row => [
      dim(`${unitLabel(unit)} `),
      { text, tone: at === traffic.length - 1 ? "bright" : "plain" },
    ],
  );
  return { title: "HP-IB", rows: [...rows, ...(trace.length > 0 ? trace : [[dim("no bus traffic yet")]])] };
}

function channelRows(cpu: Processor, channel: number): Row[] {
  const { bus } = cpu.state;
  const name = (NAMES.get(channel) ?? "").padEnd(9);
  const runs = bus.runs.filter(({ unit }) => channelOf(unit) === channel);
  if (runs.length > 0)
    return runs.map((run) => [
      `${unitLabel(run.unit)} ${run.unit & 7 ? "".padEnd(9) : name}`,
      ...activity(cpu, run),
    ]);
  const isHeld = bus.pending.some(({ unit }) => channelOf(unit) === channel);
  return [[`${channel}.0 ${name}`, isHeld ? { text: "interrupt held", tone: "accent" } : dim("idle")]];
}

function activity({ store, memory }: Processor, run: ChannelRun): Span[] {
  const { buffer, start, length, place, at, transfer } = run;
  const isInside = place >= 0 && place < length;
  const next = isInside ? instructionText(memory, store.baseOf(buffer) + start + place, BUFFER_NAMES) : "";
  const text = transfer ? transferText(transfer, BUFFER_NAMES) : next;
  const isStuck = at === Number.POSITIVE_INFINITY;
  return [
    isStuck ? { text: "HUNG ", tone: "bad" } : { text: "RUN ", tone: "good" },
    { text, tone: "bright" },
  ];
}

function discRows({ drive, dsj, code }: DiscState, now: number, width: number): Row[] {
  const cylinder = headPosition(drive, now);
  const sector = drive.sector % CYLINDER_SECTORS;
  const cells = Math.max(4, width - 2);
  const cellOf = (of: number): number => Math.floor((of * cells) / CYLINDERS);
  const bad = new Set(drive.badSectors.map((number) => cellOf(Math.floor(number / CYLINDER_SECTORS))));
  const track = Array.from({ length: cells }, (_, cell): Span => {
    if (cell === cellOf(cylinder)) return { text: "█", tone: bad.has(cell) ? "bad" : "accent" };
    return bad.has(cell) ? { text: "x", tone: "bad" } : dim("─");
  });
  const status =
    dsj === 1 ? ` ${Code[code].replaceAll("_", " ")}` : now < drive.lastSeek.ends ? " SEEKING" : "";
  const address = `C${String(cylinder).padEnd(3)} H${Math.floor(sector / SECTORS)} S${String(sector % SECTORS).padEnd(2)}`;
  return [
    [`${address} `, { text: `DSJ ${dsj}${status}`, tone: dsj === 1 ? "bad" : "plain" }],
    [dim("├"), ...track, dim("┤")],
  ];
}
