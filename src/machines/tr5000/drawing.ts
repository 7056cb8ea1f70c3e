/** The instruments pane: the verdict, the nails as waveforms, and the analog results against their limits. */
import type { Drawing, Row, Span } from "../../core/inspection.ts";
import { hasFailed } from "../../cpu/tr5000/engine.ts";
import { formatReading } from "../../cpu/tr5000/quantity.ts";
import type { AnalogResult } from "../../cpu/tr5000/report.ts";
import type { RunState, TesterState } from "../../cpu/tr5000/state.ts";
import type { Tester } from "../../cpu/tr5000/tester.ts";
import { describeFault } from "../../io/bench/index.ts";
import { markOf, measuredText, verdictOf } from "../../monitors/tr5000/report.ts";
import { column, waveforms } from "./waveforms.ts";

const MAX_GAUGE = 31;
const [PART_WIDTH, READING_WIDTH, MARK_WIDTH] = [7, 8, 5];

function statusRow(state: TesterState, run: RunState): Row {
  const isOver = state.status === "ended";
  const isBad = isOver ? verdictOf(run) === "FAIL" : hasFailed(run);
  const lamp = isOver ? verdictOf(run) : state.status === "halted" ? "STOPPED" : "TESTING";
  const flags = run.program.flags
    .filter((_, flag) => run.flags[flag])
    .slice(0, 12)
    .join(",");
  return [
    { text: lamp, tone: isBad ? "bad" : isOver ? "good" : "bright" },
    " ",
    state.status === "running" ? "" : { text: "[START] ", tone: "accent", command: "press START" },
    `STEP ${run.digital.steps}`,
    flags === "" ? "" : { text: ` FLAG ${flags}`, tone: "bad" },
  ];
}

/** The limits stand at a quarter and three quarters of the way along. */
function gauge({ expected, low, high, measured, failed }: AnalogResult, width: number): Span[] {
  if (low === null && high === null) return [{ text: " ".repeat(width) }];
  const [left, right] = [Math.round((width - 1) / 4), Math.round((3 * (width - 1)) / 4)];
  const reach =
    Math.max((high ?? expected) - expected, expected - (low ?? expected)) || Math.abs(expected) / 10 || 1;
  const [from, to] = [low ?? expected - reach, high ?? expected + reach];
  const along = to > from ? (measured - from) / (to - from) : 0.5 + Math.sign(measured - from);
  const exact = Math.round(left + along * (right - left));
  const outside = along > 0.5 ? Math.max(exact, right + 1) : Math.min(exact, left - 1);
  const needle = Math.max(0, Math.min(failed ? outside : exact, width - 1));
  const scale = Array.from({ length: width }, (_, at) => {
    if (at === left && low !== null) return "├";
    if (at === right && high !== null) return "┤";
    return (at < left && low !== null) || (at > right && high !== null) ? "·" : "─";
  }).join("");
  return [
    { text: scale.slice(0, needle), tone: "dim" },
    { text: "●", tone: failed ? "bad" : "good" },
    { text: scale.slice(needle + 1), tone: "dim" },
  ];
}

function analogRow(result: AnalogResult, width: number): Row {
  const room = width - PART_WIDTH - READING_WIDTH - MARK_WIDTH - 2;
  const showsExpected = room >= 22;
  const gaugeWidth = Math.min(room - (showsExpected ? READING_WIDTH + 1 : 0), MAX_GAUGE);
  return [
    column(result.part, PART_WIDTH),
    showsExpected
      ? { text: ` ${formatReading(result.expected, result.unit).padStart(READING_WIDTH)}`, tone: "dim" }
      : "",
    " ",
    ...(gaugeWidth >= 5 ? gauge(result, gaugeWidth - 1 + (gaugeWidth % 2)) : []),
    ` ${measuredText(result).padStart(READING_WIDTH)} `,
    { text: markOf(result), tone: result.failed ? "bad" : "good" },
  ];
}

/** Those that failed come first, then the latest. */
function analogResults({ report }: RunState, count: number): AnalogResult[] {
  const all = report.results.filter((result) => result.kind === "analog");
  const failed = all.filter((result) => result.failed).slice(0, count);
  const passed = all.filter((result) => !result.failed);
  return [...failed, ...passed.slice(Math.max(0, passed.length - count + failed.length))];
}

function supplyRows({ gpib: { supply } }: RunState): Row[] {
  const setting = `SUPPLY ${formatReading(supply.volts, "V")} LIMIT ${formatReading(supply.amps, "A")} `;
  return supply.isInUse ? [[setting, { text: supply.isOn ? "ON" : "OFF", tone: "bright" }]] : [];
}

/** While a block is being stepped, its nails matter more than the readings before it. */
function isInBlock({ status }: TesterState, { frames, program }: RunState): boolean {
  return status !== "ended" && frames.some(({ procedure }) => program.procedures[procedure].kind === "BLOCK");
}

export function drawFixture({ state }: Tester, width: number, height: number): Drawing {
  const { run } = state;
  const { board, faults } = state.bench;
  const title =
    board.kind === "none" ? "FIXTURE" : `FIXTURE ${board.name.split(/[\\/]/).at(-1)?.toUpperCase()}`;
  const faultRows = faults.map(
    (fault): Row => [{ text: `FAULT ${describeFault(board, fault)}`, tone: "bad" }],
  );
  if (!run) {
    const hint =
      board.kind === "none" ? ["The fixture is empty. Try:", "DUT PANEL", "RUN PANELICT"] : [board.title];
    return { title, rows: [...hint.map((text): Row => [{ text, tone: "dim" }]), ...faultRows] };
  }
  const emptyRows: Row[] = board.kind === "none" ? [[{ text: "THE FIXTURE IS EMPTY", tone: "bad" }]] : [];
  const head = [statusRow(state, run), ...emptyRows, ...faultRows, ...supplyRows(run)];
  const room = Math.max(2, height - head.length);
  const waves = waveforms(run, width);
  const analogShare = isInBlock(state, run) ? 0 : Math.floor(room / 2);
  const analog = analogResults(run, Math.max(room - waves.length, analogShare));
  return { title, rows: [...head, ...analog.map((result) => analogRow(result, width)), ...waves] };
}
