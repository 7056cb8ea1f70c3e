/** Analog Test Statements: MR, MC, ML, MJ, MD and MQ. Also the voltmeter, MV. */
import { MILLISECOND } from "../../../core/clock.ts";
import { MAX_NAIL } from "../../../io/bench/index.ts";
import { adviceOn } from "../advice.ts";
import { SYSTEM_FLAG } from "../code.ts";
import type { Cpu } from "../cpu.ts";
import { limitAt, METERS, type Meter, rounded, SCAN_MODE, type Setup, shown } from "../meters.ts";
import { parseQuantity } from "../quantity.ts";
import { type AnalogResult, type Report, record } from "../report.ts";
import { RunError } from "../run-error.ts";
import { fromMachineText } from "../types.ts";
import {
  between,
  type Call,
  type Check,
  notNegative,
  optional,
  type Parameter,
  RETURNS_INTEGER,
  type Routine,
  type Routines,
  required,
} from "./routine.ts";

const GUARDS = ["G1", "G2", "G3", "G4", "G5"];
const MAX_PART_LENGTH = 500;
const MAX_DLY = 500;
const IGNORED = -1;
const MEASURING_TIME = MILLISECOND;
/** A board that fails more steps than this is the wrong board, and advice on each would only take time. */
const MAX_ADVISED = 50;

const validQuantity: Check = (text) =>
  parseQuantity(fromMachineText(String(text))) === undefined
    ? `must be a number with an optional p, n, u, m, K or M and V, not '${String(text).slice(0, 40)}'`
    : undefined;

const validLimit: Check = (value) =>
  Number(value) >= IGNORED ? undefined : "must be a percentage, or -1 to ignore it";
const validNail = between(0, MAX_NAIL);

/** "0 to 2, 5 to 7" */
function modeRanges(modes: Meter["modes"]): string {
  const numbers = Object.keys(modes).map(Number);
  const lasts = numbers.filter((mode) => !modes[mode + 1]);
  return numbers
    .filter((mode) => !modes[mode - 1])
    .map((first, at) => `${first} to ${lasts[at]}`)
    .join(", ");
}

function parametersOf({ needsBom, modes }: Meter): Parameter[] {
  const doubt: Check = (mode) =>
    modes[Number(mode)]
      ? undefined
      : `is not one of station's modes (${modeRanges(modes)}), and measures as 0`;
  return [
    required("PART", "string"),
    needsBom ? required("BOM", "string", validQuantity) : optional("BOM", "string"),
    required("EXPECT", "string", validQuantity),
    optional("OFFSET", "float"),
    optional("HLIM", "integer", validLimit),
    optional("LLIM", "integer", validLimit),
    { ...required("MODE", "integer"), doubt },
    required("HIN", "integer", validNail),
    required("LON", "integer", validNail),
    optional("DLY", "integer", between(0, MAX_DLY)),
    ...GUARDS.map((name) => optional(name, "integer", validNail)),
    optional("RPT", "integer", notNegative),
    optional("MEAS", "float variable"),
  ];
}

function setupOf({ fixture }: Cpu, call: Call): Setup {
  const [high, low, ...guards] = ["HIN", "LON", ...GUARDS].map((name) => call.number(name));
  for (const nail of [high, low, ...guards]) fixture.checkNail(nail);
  return { high, low, guards, turnOn: parseQuantity(call.text("BOM")) ?? 0 };
}

function measure(cpu: Cpu, call: Call, routine: string, meter: Meter): AnalogResult {
  const { range, modes, unit } = meter;
  const { bench } = cpu.fixture;
  const [mode, setup, offset] = [
    modes[call.number("MODE")] ?? modes[0],
    setupOf(cpu, call),
    call.number("OFFSET"),
  ];
  const reading = mode.read(bench.analog(), setup);
  const isOverRange = !(Math.abs(reading) < range);
  const measured = shown(meter, reading, offset);
  const expected = parseQuantity(call.text("EXPECT")) ?? 0;
  const limit = (name: string, sign: number): number | null => {
    const percent = call.number(name, IGNORED);
    return percent === IGNORED ? null : limitAt(expected, sign * percent);
  };
  const [low, high] = [limit("LLIM", -1), limit("HLIM", 1)];
  const passes = (value: number): boolean => {
    const read = shown(meter, value, offset);
    return read >= (low ?? read) && read <= (high ?? read);
  };
  const failed = !passes(reading);
  const part = fromMachineText(call.text("PART")).slice(0, MAX_PART_LENGTH);
  const wantsAdvice = failed && isEarlyFailure(cpu.run.report);
  const advice = wantsAdvice
    ? adviceOn(bench.state.board, bench.analog(), { part, mode, setup, passes })
    : "";
  return {
    kind: "analog",
    line: cpu.line,
    failed,
    routine,
    part,
    unit,
    expected,
    low,
    high,
    measured,
    isOverRange,
    ...(advice === "" ? {} : { advice }),
  };
}

function isEarlyFailure({ results }: Report): boolean {
  let failures = 0;
  return !results.some(({ failed }) => failed && ++failures >= MAX_ADVISED);
}

function analogTest(name: string, meter: Meter): Routine {
  return {
    named: true,
    parameters: parametersOf(meter),
    returns: RETURNS_INTEGER,
    run(cpu, call) {
      const result = measure(cpu, call, name, meter);
      record(cpu.run.report, result, name === "MJ" && call.number("MODE") === SCAN_MODE);
      call.put("MEAS", result.measured);
      // The board is in its steady state, so a retest takes its time and reads the same.
      const tries = result.failed ? 1 + call.number("RPT") : 1;
      cpu.wait(tries * (call.number("DLY") * MILLISECOND + MEASURING_TIME));
      if (result.failed && !call.site.resultIsUsed) cpu.run.flags[SYSTEM_FLAG] = 1;
      return Number(result.failed);
    },
  };
}

const validBus: Check = (bus) =>
  /^[ABG]$/i.test(String(bus).trim()) ? undefined : "must be 'A', 'B' or 'G'";

/** The voltmeter has two ranges, and the expected voltage chooses between them. */
function measureVoltage(cpu: Cpu, call: Call): number {
  const { fixture, program } = cpu;
  if (call.text("relay1").toUpperCase() === call.text("relay2").toUpperCase())
    throw new RunError("MV's two pins are on the same analog bus, which would short them");
  const expected = call.number("expected-voltage");
  const [least, most] = expected > 50 ? [0, 100] : [-50, 50];
  const pins = [call.number("pin1"), call.number("pin2")];
  fixture.settle();
  const [top, bottom] = pins.map((pin) => fixture.bench.volts(fixture.nailOf(pin)));
  const measured = rounded(Math.max(least, Math.min(Math.round((top - bottom) * 1e6) / 1e6, most)));
  record(cpu.run.report, {
    ...{ kind: "analog", line: cpu.line, failed: false, routine: "MV", unit: "V", low: null, high: null },
    part: pins.map((pin) => program.pins[pin].name).join("-"),
    expected,
    measured,
    isOverRange: top - bottom < least - 1e-6 || top - bottom > most + 1e-6,
  });
  cpu.wait(MEASURING_TIME);
  return measured;
}

export const ANALOG_ROUTINES: Routines = {
  ...Object.fromEntries(Object.entries(METERS).map(([name, meter]) => [name, analogTest(name, meter)])),
  MV: {
    parameters: [
      required("expected-voltage", "float", between(-50, 100)),
      required("pin1", "pin or ground"),
      required("relay1", "string", validBus),
      required("pin2", "pin or ground"),
      required("relay2", "string", validBus),
    ],
    returns: { element: "FLOAT", length: 0 },
    run: measureVoltage,
  },
};
