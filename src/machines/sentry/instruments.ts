/** The socket with each pin's drive, expectation and result, beside the lamps, the supplies and the PMU. */
import type { Drawing, Row, Span } from "../../core/inspection.ts";
import { placeName } from "../../cpu/sentry/datalog.ts";
import { addressedPin, forcedLevel, forcedScale } from "../../cpu/sentry/tester/forcing.ts";
import { CLOCK_PINS, hasPin, Level, SUPPLY_NAMES } from "../../cpu/sentry/tester/head.ts";
import { CSR, EIR, IND, Lamp, PA, USER_BITS } from "../../cpu/sentry/tester/registers.ts";
import { PIN_REGISTERS, PINS_PER_RANK } from "../../cpu/sentry/tester/words.ts";
import { describeFault, packagesOf } from "../../io/bench/index.ts";
import type { Console } from "../../monitors/dopsy/commands.ts";
import { type NamedPin, pinsInUse } from "./pins.ts";

const { D, M, F, C } = PIN_REGISTERS;
const PREFIXES = ["n", "u", "m", ""];
const VOLTS_COLUMNS = 6;
const LEGEND = "1 0 drive  H L expect  X failed  P PMU";

export function drawInstruments(console: Console, width: number, height: number): Drawing {
  const { board, faults } = console.state.bench;
  const socket = board.kind === "chip" ? packageRows(console, width) : rankRows(console);
  const readings = [
    ...pmuRows(console),
    ...supplyRows(console),
    ...faults.map((fault): Row => [{ text: `FAULT ${describeFault(board, fault)}`, tone: "bad" }]),
  ];
  const rows = [lampRow(console), ...socket, ...readings, levelRow(console), keyRow(console)];
  if (board.kind === "none")
    rows.splice(1, 0, [{ text: "The socket is empty ", tone: "bad" }, key("choose a chip", "dut")]);
  if (rows.length < height) rows.push([{ text: LEGEND, tone: "dim" }]);
  return { title: `SOCKET ${board.name}`.trimEnd(), rows };
}

const key = (text: string, command: string): Span => ({ text: `[${text}]`, tone: "accent", command });

/** `1.20 mA`, to four figures. */
function quantity(value: number, unit: string): string {
  const size = Math.abs(value) < 5e-10 ? 0 : Math.abs(value);
  const step = size === 0 ? 3 : Math.min(3, Math.max(0, Math.floor(Math.log10(size) / 3) + 3));
  return `${Number((Math.sign(value) * size * 1000 ** (3 - step)).toPrecision(4))} ${PREFIXES[step]}${unit}`;
}

/** The lamps light at a pause and at the end of test. Before that, only a failure is known. */
function lampRow({ state }: Console): Row {
  const lamps = state.tester.long[EIR];
  const { FCT, DCT, TRIP } = state.run.findings;
  const isRunning = state.run.status === "running";
  const lamp = (fail: Lamp, pass: Lamp, hasFailed: unknown): Span => {
    if (lamps & fail || (isRunning && hasFailed)) return { text: "FAIL", tone: "bad" };
    return lamps & pass ? { text: "PASS", tone: "good" } : { text: "----", tone: "dim" };
  };
  return [
    "FUNC ",
    lamp(Lamp.FUNCTIONAL_FAIL, Lamp.FUNCTIONAL_PASS, FCT),
    "  DC ",
    lamp(Lamp.DC_FAIL, Lamp.DC_PASS, DCT ?? TRIP),
    lamps & Lamp.END_OF_TEST ? { text: "  EOT", tone: "bright" } : { text: "  ---", tone: "dim" },
    `  EIR ${lamps & USER_BITS}`,
  ];
}

/** Two columns: what the tester does with a pin, and whether it failed. */
function mark({ state: { tester } }: Console, pin: number): Span {
  const { long } = tester;
  const high = hasPin(long, F, pin);
  const expected = high ? "H" : "L";
  if (hasPin(long, C, pin)) return { text: `${expected}X`, tone: "bad" };
  if (addressedPin(long[PA]) === pin) return { text: "P ", tone: "accent" };
  if (pin <= 4 && ((long[CSR] & CLOCK_PINS) >> (pin - 1)) & 1)
    return { text: high ? "C " : "c ", tone: "bright" };
  if (hasPin(long, D, pin)) return { text: high ? "1 " : "0 ", tone: "bright" };
  return hasPin(long, M, pin) ? { text: `${expected} `, tone: "good" } : { text: "  " };
}

function packageRows(console: Console, width: number): Row[] {
  const { head } = console.engine.tester;
  const [{ pins }] = packagesOf(console.state.bench.board);
  const nameWidth = Math.max(...pins.map(({ name }) => name.length));
  const showsVolts = width >= 2 * (nameWidth + VOLTS_COLUMNS) + 15;
  const volts = (pin: number): Span => {
    const text = head.isFloating(pin) ? "-" : head.volts(pin).toFixed(2);
    return { text: showsVolts ? text.padStart(VOLTS_COLUMNS - 1).padEnd(VOLTS_COLUMNS) : "", tone: "dim" };
  };
  return pins.slice(0, pins.length / 2).map(({ name }, at) => {
    const [left, right] = [at + 1, pins.length - at];
    const rightName = pins[right - 1].name.padEnd(nameWidth);
    return [
      volts(left),
      `${name.padStart(nameWidth)} `,
      mark(console, left),
      { text: `┤${String(left).padEnd(3)}`, command: `fault pin ${left}` },
      at === 0 ? "U" : " ",
      { text: `${String(right).padStart(3)}├`, command: `fault pin ${right}` },
      " ",
      mark(console, right),
      rightName,
      volts(right),
    ];
  });
}

/** A board, or nothing: a row for each rank of pins. */
function rankRows(console: Console): Row[] {
  const rankOf = ({ pin }: NamedPin): number => Math.floor((pin - 1) / PINS_PER_RANK);
  return [...new Set(pinsInUse(console.state).map(rankOf))].map((rank) => {
    const marks = Array.from({ length: PINS_PER_RANK }, (_, at) =>
      mark(console, rank * PINS_PER_RANK + at + 1),
    );
    return [
      `${String(rank * PINS_PER_RANK + 1).padStart(3)} `,
      ...marks.map((span): Span => (span.tone ? span : { text: ". ", tone: "dim" })),
    ];
  });
}

function pmuRows({ state: { tester } }: Console): Row[] {
  const { measured, forcing, long } = tester;
  const pin = addressedPin(long[PA]);
  const rows: Row[] = [];
  if (pin > 0)
    rows.push([`PMU  PIN ${pin} forced to ${quantity(forcedLevel(forcing), forcedScale(forcing).unit)}`]);
  if (!measured) return rows.length > 0 ? rows : [["PMU  ", { text: "no reading", tone: "dim" }]];
  const reading: Span = { text: quantity(measured.value, measured.unit), tone: "bright" };
  const verdict: Span = { text: measured.failed === null ? "" : "  FAIL", tone: "bad" };
  return [...rows, [rows.length > 0 ? "     " : "PMU  ", `${placeName(measured)} read `, reading, verdict]];
}

function supplyRows({ state, engine }: Console): Row[] {
  const isOn = (unit: number): boolean => ((state.tester.connected >> unit) & 1) === 1;
  const off = SUPPLY_NAMES.filter((_, unit) => !isOn(unit));
  const rows = SUPPLY_NAMES.flatMap((name, unit): Row[] => {
    if (!isOn(unit)) return [];
    const { volts, amps } = engine.tester.head.supplyReading(unit);
    return [[`${name}  `, { text: `${quantity(volts, "V")}  ${quantity(amps, "A")}`, tone: "bright" }]];
  });
  return off.length > 0 ? [...rows, [{ text: `${off.join(" ")} off`, tone: "dim" }]] : rows;
}

function levelRow({ engine }: Console): Row {
  const { levels } = engine.tester.head;
  return [[Level.E1, Level.E0, Level.S1, Level.S0].map((at) => `${Level[at]} ${levels[at]}`).join("  ")];
}

function keyRow({ state, engine }: Console): Row {
  const { isManual, isPowered } = engine.panel.station;
  const mode = isPowered ? (isManual ? "MANUAL" : `IND ${state.tester.short[IND]}`) : "OFF";
  return [
    key("START", "press START"),
    " ",
    key("RESET", "press RESET"),
    `  STATION ${state.station + 1}  ${mode}`,
  ];
}
