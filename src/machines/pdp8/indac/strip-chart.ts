/** The bath on a strip-chart recorder: its temperature as a pen line, and each valve as a row of bars. */
import { dim, type Row, type Span } from "../../../core/inspection.ts";
import { type BathState, bathTemperature, recentSamples, type Sample } from "../../../io/plant/bath.ts";
import { indicatorsOf, type PlantState, valvesOf } from "../../../io/plant/plant.ts";

/** What 3.4 asks of the bath. */
const GOAL = 68;
const TOLERANCE = 0.5;

const AXIS_WIDTH = 5;
const BARS = " ▁▂▃▄▅▆▇█";
/** The pen, low, in the middle and high in its row. */
const PENS = "_-‾";

const isOnGoal = (temperature: number): boolean => Math.abs(temperature - GOAL) <= TOLERANCE;

export function bathHeading(plant: PlantState, bath: BathState, now: number): Row {
  const temperature = bathTemperature(bath, valvesOf(plant), now);
  const { drain, lamp } = indicatorsOf(plant);
  return [
    dim("BATH "),
    { text: `${temperature.toFixed(1)}°F `, tone: isOnGoal(temperature) ? "good" : "bright" },
    { text: `${lamp ? "●" : "○"} BATH OK `, tone: lamp ? "good" : "dim" },
    { text: `${drain ? "●" : "○"} DRAIN`, tone: drain ? "plain" : "dim" },
  ];
}

/** The chart has `height` rows of temperature, then the two valves. The newest sample is on the right. */
export function stripChart(
  plant: PlantState,
  bath: BathState,
  now: number,
  width: number,
  height: number,
): Row[] {
  const valves = valvesOf(plant);
  const columns = Math.max(1, width - 2 * AXIS_WIDTH);
  const samples = recentSamples(bath, valves, now, columns);
  const margin = " ".repeat(columns - samples.length);
  const valveRow = (label: string, key: "hot" | "cold"): Row => [
    dim(label.padEnd(AXIS_WIDTH)),
    {
      text: margin + samples.map((sample) => BARS[Math.ceil(sample[key] * 8)]).join(""),
      tone: key === "hot" ? "bad" : "accent",
    },
    `${Math.round(valves[key] * 100)}%`.padStart(AXIS_WIDTH),
  ];
  return [
    ...temperatureRows(samples, margin.length, height),
    valveRow("HOT", "hot"),
    valveRow("COLD", "cold"),
  ];
}

/** The scale is the finest round step that holds every sample, with the goal in the middle of a row. */
function temperatureRows(samples: readonly Sample[], margin: number, height: number): Row[] {
  const temperatures = samples.map(({ temperature }) => temperature);
  const [low, high] = [Math.min(GOAL, ...temperatures), Math.max(GOAL, ...temperatures)];
  const rowOf = (temperature: number, step: number): number => Math.round((temperature - GOAL) / step);
  const step =
    [1, 2, 3, 5, 10, 20, 50, 100].find((each) => rowOf(high, each) - rowOf(low, each) < height) ?? 400;
  const spare = height - 1 - (rowOf(high, step) - rowOf(low, step));
  const top = rowOf(high, step) + (spare >> 1);
  return Array.from({ length: height }, (_, index) => {
    const row = top - index;
    const paper = dim(row === 0 ? "·" : " ");
    const cells = temperatures.map((temperature): Span => {
      if (rowOf(temperature, step) !== row) return paper;
      const third = Math.floor(((temperature - GOAL) / step - row + 0.5) * PENS.length);
      return {
        text: PENS[Math.min(third, PENS.length - 1)],
        tone: isOnGoal(temperature) ? "good" : "bright",
      };
    });
    return [
      dim(`${String(GOAL + row * step).padStart(AXIS_WIDTH - 2)} ┤`),
      dim(paper.text.repeat(margin)),
      ...cells,
    ];
  });
}
