/** What an instrument on a powered board reads. */
import type { Reading } from "../analog.ts";
import { supplyCurve } from "../chips/families.ts";
import { ampsAt, type Curve, clampedCurrent, limitedVoltage } from "../solver/curve.ts";
import { ampsFrom } from "../solver/newton.ts";
import type { Forcing, Instrument } from "../state.ts";
import type { Layout } from "./layout.ts";
import type { Net } from "./net.ts";
import type { Package } from "./package.ts";

export function curveOfForcing(forcing: Forcing): Curve {
  if ("volts" in forcing) return limitedVoltage(forcing.volts, forcing.limit);
  return clampedCurrent(forcing.amps, forcing.lowest, forcing.highest);
}

/** The current is that which flows out of the instrument. */
export function readInstrument(layout: Layout, drives: Float64Array, instrument: Instrument): Reading {
  const { place, forcing, holdsRail } = instrument;
  const node = layout.rails.nodeAt(place);
  const tap = layout.tapOf(node);
  if (node === undefined || !tap) return { volts: openVolts(forcing), amps: 0 };
  const volts = tap.net.solved(drives).volts[tap.node];
  if (holdsRail && "volts" in forcing && volts === forcing.volts)
    return { volts, amps: railAmps(layout, drives, node) };
  const amps = 0 - ampsAt(curveOfForcing(forcing), volts);
  if (!("volts" in forcing) || Math.abs(amps) >= forcing.limit || layout.rails.isHeld(node))
    return { volts, amps };
  return { volts, amps: Math.min(forcing.limit, amps + unsolvedAmps(tap.net, drives)) };
}

function openVolts(forcing: Forcing): number {
  if ("volts" in forcing) return forcing.volts;
  if (forcing.amps === 0) return 0;
  return forcing.amps > 0 ? forcing.highest : forcing.lowest;
}

function railAmps({ nets }: Layout, drives: Float64Array, rail: number): number {
  let amps = 0;
  for (const net of nets) {
    const node = net.nodes.get(rail);
    if (node === undefined) continue;
    const volts = net.solved(drives).volts;
    amps += ampsFrom(node, net.load(), volts) + unsolvedAmps(net, drives, net === nets[0] ? node : undefined);
    for (const source of net.sources) if (source.node === node) amps += ampsAt(source.shape, volts[node]);
  }
  return amps;
}

/** A net is solved with each chip's mean supply current. This is the rest, for the chips that it feeds. */
function unsolvedAmps(net: Net, drives: Float64Array, node?: number): number {
  return net.legs
    .filter((leg) => leg.role === "vcc" && (node === undefined || leg.node === node))
    .reduce((sum, { owner }) => sum + beyondMean(owner, drives), 0);
}

/** The supply current follows the outputs, and grows by what they source. The data book counts the inputs in. */
function beyondMean(chip: Package, drives: Float64Array): number {
  const inside = (share: number): number => ampsAt(supplyCurve(chip.ampsWith(share)), chip.state.vcc);
  let amps = inside(chip.shareLow()) - inside(0.5);
  for (const leg of chip.legs) {
    if (!leg || chip.drive(leg.bit) === 0) continue;
    const volts = leg.net.solved(drives).volts;
    amps += Math.max(0, -ampsAt(chip.curveOf(leg), Math.max(0, volts[leg.node] - volts[leg.ground])));
  }
  return amps;
}
