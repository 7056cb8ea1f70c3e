/** Steps for diodes and transistors. What is expected is what the part's model gives with nothing around it. */
import { isRail } from "../../../cpu/tr5000/guarding.ts";
import { CATHODE_MODES, JUMPER_OPEN, N_SWITCH_MODE, P_SWITCH_MODE } from "../../../cpu/tr5000/meters.ts";
import { bridgedNodes, channelOf, listed, nailAt, type Part } from "../../../io/bench/index.ts";
import { missedFaults } from "./faults.ts";
import { type Design, isolationFault, netOf, type Section, type Verdicts } from "./plan.ts";
import { bestStep, isSound, type Option, ownReading, SLACK, type Step, type Wish, within } from "./steps.ts";

/** A junction that needs more than this is not turned on by the tester. */
const MOST_TURN_ON_VOLTS = 40;
const BASE_VOLTS = 3;
const OVERDRIVE_VOLTS = [0.5, 1, 2, 4, 8];

const threeFigures = (value: number): number => Number(value.toPrecision(3));

/** From the anode's nail to the cathode's. Undefined if the parts do not conduct that way. */
export function junctionWish(
  { analog }: Design,
  parts: readonly number[],
  label: string,
  routine: string,
  high: number,
  low: number,
): Wish | undefined {
  const isOnRail = isRail(analog.network, high) && !isRail(analog.network, low);
  const [ends, first] = isOnRail ? [{ high: low, low: high }, CATHODE_MODES] : [{ high, low }, 0];
  const options = [first, first + 1, first + 2].flatMap((mode): Option[] => {
    const setup = { ...ends, guards: [], turnOn: MOST_TURN_ON_VOLTS };
    const volts = ownReading(analog, parts, { routine, mode, setup });
    if (!(volts > 0 && volts < MOST_TURN_ON_VOLTS)) return [];
    return [
      {
        routine,
        mode,
        expected: threeFigures(volts),
        setup: { ...setup, turnOn: Math.ceil(10 * volts) / 10 },
      },
    ];
  });
  return options.length > 0 ? { label, options, tolerance: within(10), slack: SLACK.junction } : undefined;
}

/** The drop across a transistor whose base or gate is at one of these voltages, if any switches it on. */
function switchedOn(
  { analog }: Design,
  index: number,
  label: string,
  polarity: number,
  nails: readonly number[],
  drives: readonly number[],
): Wish | undefined {
  const [high, control, low] = nails;
  const mode = polarity > 0 ? N_SWITCH_MODE : P_SWITCH_MODE;
  const options = drives.map(threeFigures).flatMap((turnOn): Option[] => {
    const option = { routine: "MQ", mode, setup: { high, low, guards: [control], turnOn } };
    const volts = ownReading(analog, [index], option);
    return volts > 0 && volts < turnOn / 4 ? [{ ...option, expected: threeFigures(volts) }] : [];
  });
  return options.length > 0 ? { label, options, tolerance: within(50), slack: SLACK.switched } : undefined;
}

type Nails = readonly (number | undefined)[];

/** The wishes of one part. Its nails are in its card's order. */
function wishesFor(
  design: Design,
  indexes: readonly number[],
  label: string,
  nails: Nails,
): (Wish | undefined)[] {
  const [index] = indexes;
  const part = design.board.parts[index];
  const polarity = part.type.startsWith("P") ? -1 : 1;
  const junction = (suffix: string, ends: Nails): Wish | undefined => {
    const [high, low] = polarity > 0 ? ends : ends.toReversed();
    if (high === undefined || low === undefined || high === low) return undefined;
    return junctionWish(design, indexes, label + suffix, part.kind === "D" ? "MD" : "MQ", high, low);
  };
  if (part.kind === "D") return [junction("", nails), junction("", nails.toReversed())];
  const [output, control, common, bulk = common] = nails;
  // A guard of 0 is none, so a base or gate on ground cannot be driven.
  const three =
    control && output !== undefined && common !== undefined && new Set([output, control, common]).size === 3
      ? [output, control, common]
      : undefined;
  if (part.kind === "Q")
    return [
      junction("-BE", [control, common]),
      junction("-BC", [control, output]),
      three && switchedOn(design, index, `${label}-BCE`, polarity, three, [BASE_VOLTS]),
    ];
  if (part.kind === "J")
    return [junction("-GS", [control, common]), channelWish(design, index, `${label}-DS`, nails)];
  const { threshold } = channelOf(part);
  const drives = OVERDRIVE_VOLTS.map((volts) => Math.max(0, threshold) + volts);
  const on = three && switchedOn(design, index, `${label}-ON`, polarity, three, drives);
  return [
    junction("-BODY", [bulk, output]),
    on,
    on && threshold > 0 ? switchedOff(on, `${label}-OFF`, threshold) : undefined,
  ];
}

/** Well below its threshold a MOSFET takes no current, so the source's whole voltage stands across it. */
function switchedOff({ options: [on] }: Wish, label: string, threshold: number): Wish {
  const turnOn = threeFigures(0.8 * threshold);
  return {
    label,
    options: [{ ...on, expected: turnOn, setup: { ...on.setup, turnOn } }],
    tolerance: within(10),
    slack: SLACK.junction,
  };
}

/** A JFET's channel, with its gate at ground. */
function channelWish(
  { analog }: Design,
  index: number,
  label: string,
  [high, gate, low]: Nails,
): Wish | undefined {
  if (high === undefined || low === undefined || high === low) return undefined;
  const option = {
    routine: "MR",
    mode: 2,
    setup: { high, low, guards: gate && gate !== low && gate !== high ? [gate] : [], turnOn: 0 },
  };
  const ohms = ownReading(analog, [index], option);
  return ohms < 1e6
    ? {
        label,
        options: [{ ...option, expected: threeFigures(ohms) }],
        tolerance: within(50),
        slack: SLACK.switched,
      }
    : undefined;
}

/** For a transistor that cannot be switched: at least it is no short. */
function notShorted({ board }: Design, part: Part): Wish | undefined {
  const [high, low] = bridgedNodes(part).map((node) => nailAt(board, node));
  if (high === undefined || low === undefined) return undefined;
  const option = {
    routine: "MJ",
    mode: 0,
    expected: JUMPER_OPEN,
    setup: { high, low, guards: [], turnOn: 0 },
  };
  return {
    label: `${part.name}-${part.kind === "Q" ? "CE" : "DS"}`,
    options: [option],
    tolerance: within(0),
    slack: SLACK.none,
  };
}

/** The steps for a transistor, or for diodes that face the same way between two nodes; or the reason for none. */
export function planSemiconductor(
  design: Design,
  group: readonly number[],
  verdicts: Verdicts,
): Section | string {
  const { board, analog } = design;
  const part = board.parts[group[0]];
  const names = group.map((index) => board.parts[index].name);
  const nails = part.nodes.map((node) => nailAt(board, node));
  const wishes = wishesFor(design, group, names.join("||"), nails).filter((wish) => wish !== undefined);
  const found = wishes.map((wish) => bestStep(analog, wish));
  const steps = found.filter((step, at): step is Step => isSound(step, wishes[at]));
  const bare = part.nodes.find((_, at) => nails[at] === undefined);
  if (steps.length === 0 && bare !== undefined) return `${netOf(design, bare)} has no nail`;
  if (steps.length === 0)
    return wishes.length > 0
      ? isolationFault(found[0])
      : "it has no junction between two nails that the tester can turn on";
  const fallback = missedFaults(board, analog, group[0], steps).includes("a short")
    ? notShorted(design, part)
    : undefined;
  const last = fallback && bestStep(analog, fallback);
  if (fallback && isSound(last, fallback)) steps.push(last);
  for (const index of group) {
    const missed = missedFaults(board, analog, index, steps);
    const cause =
      group.length > 1 ? "it is in parallel with another diode, so" : "among the parts around it,";
    verdicts.set(index, missed.length > 0 ? `${cause} ${listed(missed)} would pass` : "");
  }
  const isUnswitched =
    part.kind === "M" && !steps.some(({ mode }) => [N_SWITCH_MODE, P_SWITCH_MODE].includes(mode));
  const remark =
    group.length > 1
      ? `${listed(names)} are in parallel, and are tested as one.`
      : isUnswitched
        ? `The tester cannot switch ${part.name} on here, so its threshold is not tested.`
        : undefined;
  return { parts: group, steps, remark };
}
