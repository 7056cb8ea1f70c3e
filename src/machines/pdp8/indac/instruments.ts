/** The instruments pane under INDAC: the clock, the bath, the timers and the process queue. */
import { type Drawing, dim, type Row, type Span } from "../../../core/inspection.ts";
import { formatQuantity, octal } from "../../../core/numbers.ts";
import type { Executive } from "../../../cpu/indac/executive.ts";
import { signed, type Timer } from "../../../cpu/indac/job.ts";
import { CONSOLE_NAMES, NONE, type Task } from "../../../cpu/indac/state.ts";
import type { PlantState } from "../../../io/plant/plant.ts";
import { palRows } from "./pal-view.ts";
import { bathHeading, stripChart } from "./strip-chart.ts";

const UNITS: Readonly<Record<number, string>> = { 1: "SEC", 60: "MIN", 3600: "HR" };
const LEAST_CHART_ROWS = 3;
const MOST_CHART_ROWS = 15;
const SPEEDS: Row = [
  { text: "[REAL TIME]", command: "set speed real" },
  { text: "[FULL SPEED]", command: "set speed max" },
];
const ATTACH: Span = { text: "[ADD BATH]", command: "attach plant bath" };

const twoDigits = (value: number): string => String(Math.floor(value)).padStart(2, "0");

function span(seconds: number): string {
  const parts = [seconds / 3600, (seconds / 60) % 60, seconds % 60].slice(seconds < 3600 ? 1 : 0);
  return parts.map(twoDigits).join(":");
}

function heading({ state, processor }: Executive, isResident: boolean): Row {
  if (!isResident) return [dim("THE JOB HAS BEEN LEFT "), { text: "[RUN AGAIN]", command: "start" }];
  const phase = state.job.phases[state.phase];
  return [
    state.haltedAt === null ? { text: "●RUN ", tone: "accent" } : dim("○RUN "),
    { text: processor.scheduler.timeOfDay().map(twoDigits).join(":"), tone: "bright" },
    phase ? `  PHASE #${phase.tag}  ` : `  ^A ^D R#${state.job.phases[0].tag}  `,
    ...(state.haltedAt === null ? [] : [{ text: "[CONT]", command: "press CONT" }]),
    { text: "[MONITOR]", command: "press MONITOR" },
  ];
}

function timerRow({ state, processor }: Executive, timer: Timer, index: number): Row {
  const { tag, kind, seconds, count, target, priority } = timer;
  const due = state.due[index];
  const time =
    kind === "AT" ? span(seconds / 60).slice(-5) : `${signed(processor.core[count])} ${UNITS[seconds]}`;
  const text = `${`#${tag}`.padEnd(4)} ${`${kind} ${time}`.padEnd(13)} ${`#${target} P${priority}`.padEnd(8)} `;
  if (due === NONE) return [dim(`${text}STOPPED`)];
  return [text, { text: span(Math.max(0, due - processor.scheduler.tick)), tone: "accent" }];
}

function taskText({ state }: Executive, task: Task): string {
  const name =
    task.snap === NONE
      ? "ACTION"
      : `#${state.job.phases[state.phase].snaps[task.snap].tag} P${task.priority}`;
  if (task.message) return `${name} PRINTS ON ${CONSOLE_NAMES[task.message.unit]}`;
  return task.waitsFor === NONE ? name : `${name} WAITS FOR ${CONSOLE_NAMES[task.waitsFor]}`;
}

/** What has the processor, then what is suspended in brackets, then what waits its turn. */
function queueRow(executive: Executive): Row {
  const { tasks, queue } = executive.state;
  const [running, suspended] = tasks.flatMap((task) => (task ? [taskText(executive, task)] : []));
  return [
    dim("QUEUE "),
    running ? { text: `▶${running}`, tone: "bright" } : dim("IDLE"),
    suspended ? ` (${suspended})` : "",
    queue.map(({ tag, priority }) => `, #${tag} P${priority}`).join(""),
  ];
}

function consoleRows({ state }: Executive): Row[] {
  return state.consoles.flatMap(({ mode, commandPermitted }, unit) => {
    const remark = mode === "operator" && commandPermitted ? ", ^A PERMITTED" : "";
    return mode === "system" ? [] : [[dim(`${CONSOLE_NAMES[unit]} `), `${mode.toUpperCase()} MODE${remark}`]];
  });
}

/** The channels that are not at zero. */
function channelRows({ adc, dac, udc, af04 }: PlantState, width: number): Row[] {
  const words = (name: string, values: Uint16Array): string[] =>
    [...values].flatMap((value, channel) => (value === 0 ? [] : [`${name}.${channel}=${octal(value, 4)}`]));
  const volts = [...af04].map(([channel, value]) => `AF04.${channel}=${formatQuantity(value)}`);
  const lines: string[] = [];
  for (const text of [...words("ADC", adc), ...volts, ...words("DAC", dac), ...words("UDC", udc)]) {
    if (lines.length > 0 && lines[lines.length - 1].length + text.length < width)
      lines[lines.length - 1] += ` ${text}`;
    else lines.push(text);
  }
  return lines.map((line) => [line]);
}

export function indacDrawing(
  executive: Executive,
  isResident: boolean,
  width: number,
  height: number,
): Drawing {
  const { site, scheduler } = executive.processor;
  const { plant } = site;
  const { now } = site.state.clock;
  const timers = scheduler.timers.map((timer, index) => timerRow(executive, timer, index));
  const schedule = isResident
    ? [...palRows(executive), queueRow(executive), ...timers, ...consoleRows(executive)]
    : [];
  const top = heading(executive, isResident);
  const channels = channelRows(plant, width);
  if (!plant.bath) return { title: "INDAC", rows: [top, ...schedule, ...channels, [...SPEEDS, ATTACH]] };
  // The heading, the bath's own heading, the two valves and the speeds take five rows.
  const room = Math.max(LEAST_CHART_ROWS, Math.min(MOST_CHART_ROWS, height - 5 - schedule.length));
  const chart = stripChart(plant, plant.bath, now, width, room);
  return {
    title: "INDAC",
    rows: [top, bathHeading(plant, plant.bath, now), ...chart, ...schedule, SPEEDS, ...channels],
  };
}
