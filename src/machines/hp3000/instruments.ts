/** The instruments pane: the channels, the disc's heads, and the latest traffic on the buses. */
import { type Drawing, dim, type Row, type Span } from "../../core/inspection.ts";
import type { Processor } from "../../cpu/aid/processor.ts";
import { BUFFER_NAMES } from "../../cpu/aid/variables.ts";
import { type DriveFaults, headPosition } from "../../io/hpib/disc/drive.ts";
import { CYLINDER_SECTORS, CYLINDERS } from "../../io/hpib/disc/pack.ts";
import { Code, type DiscState, Dsj } from "../../io/hpib/disc/state.ts";
import { instructionText, transferText } from "../../io/hpib/instructions.ts";
import {
  type BusState,
  type ChannelRun,
  CONSOLE_CHANNEL,
  channelOf,
  DISCS,
  LOOPBACK_UNITS,
  unitOf,
} from "../../io/hpib/state.ts";

const NAMES = new Map<number, string>([
  ...DISCS.map(({ unit, name }) => [unit, name.toUpperCase()] as const),
  ...LOOPBACK_UNITS.map((unit) => [unit, "LOOPBACK"] as const),
  [unitOf(CONSOLE_CHANNEL, 0), "CONSOLE"],
]);

/** The pane is small, so the other units have a row only while they have work, or their traffic is in view. */
const ALWAYS_SHOWN = [DISCS[0].unit, LOOPBACK_UNITS[0]];

const unitLabel = (unit: number): string => `${channelOf(unit)}.${unit & 7}`;

export function drawChannels(cpu: Processor, width: number, height: number): Drawing {
  const { bus, clock } = cpu.state;
  const busy = [...bus.runs, ...bus.pending, ...bus.trace.slice(-1)].map(({ unit }) => unit);
  const rows = [
    ...[...new Set([...ALWAYS_SHOWN, ...busy])].map((unit) => unitRow(cpu, unit)),
    ...discRows(latestDisc(bus), clock.now, width),
    ...faultRows(bus.discs[0].drive.faults),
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

function latestDisc({ discs, trace }: BusState): DiscState {
  const latest = trace.findLast(({ unit }) => DISCS.some((disc) => disc.unit === unit));
  return discs.find((_, at) => DISCS[at].unit === latest?.unit) ?? discs[0];
}

function unitRow(cpu: Processor, unit: number): Row {
  const { runs, pending } = cpu.state.bus;
  const label = `${unitLabel(unit)} ${(NAMES.get(unit) ?? "").padEnd(9)}`;
  const run = runs.find((other) => other.unit === unit);
  if (run) return [label, ...activity(cpu, run)];
  const isHeld = pending.some((interrupt) => interrupt.unit === unit);
  return [label, isHeld ? { text: "interrupt held", tone: "accent" } : dim("idle")];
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

function discRows({ drive, address, dsj, code }: DiscState, now: number, width: number): Row[] {
  const cylinder = headPosition(drive, now);
  const cells = Math.max(4, width - 2);
  const cellOf = (of: number): number => Math.floor((of * cells) / CYLINDERS);
  const { sectors, misSeeks } = drive.faults;
  const bad = new Set(
    [...sectors.map(({ number }) => Math.floor(number / CYLINDER_SECTORS)), ...misSeeks].map(cellOf),
  );
  const track = Array.from({ length: cells }, (_, cell): Span => {
    if (cell === cellOf(cylinder)) return { text: "█", tone: bad.has(cell) ? "bad" : "accent" };
    return bad.has(cell) ? { text: "x", tone: "bad" } : dim("─");
  });
  const hasError = code !== Code.NORMAL && code !== Code.ATTENTION;
  const status = hasError
    ? ` ${Code[code].replaceAll("_", " ")}`
    : now < drive.lastSeek.ends
      ? " SEEKING"
      : "";
  const place = `C${String(cylinder).padEnd(3)} H${address.head} S${String(address.sector).padEnd(2)}`;
  return [
    [`${place} `, { text: `DSJ ${dsj}${status}`, tone: dsj === Dsj.ERROR ? "bad" : "plain" }],
    [dim("├"), ...track, dim("┤")],
  ];
}

function faultRows({ notReady, driveFault, writeProtect, misSeeks }: DriveFaults): Row[] {
  const lamps = Object.entries({
    "NOT READY": notReady,
    "DRIVE FAULT": driveFault,
    "READ ONLY": writeProtect,
    "MIS-SEEK": misSeeks.length > 0,
  }).flatMap(([name, isLit]) => (isLit ? name : []));
  return lamps.length > 0 ? [[{ text: lamps.join(", "), tone: "bad" }]] : [];
}
