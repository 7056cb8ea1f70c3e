/** What an instrument on a powered board reads. */
import type { Reading } from "../analog.ts";
import { ampsAt, type Curve, clampedCurrent, limitedVoltage } from "../solver/curve.ts";
import type { Forcing, Instrument } from "../state.ts";
import type { Layout, Tap } from "./layout.ts";
import type { Net } from "./net.ts";
import type { Package } from "./package.ts";

export function curveOfForcing(forcing: Forcing): Curve {
  if ("volts" in forcing) return limitedVoltage(forcing.volts, forcing.limit);
  return clampedCurrent(forcing.amps, forcing.lowest, forcing.highest);
}

/** One instrument on one layout. A tester reads its supplies after every pattern, so the looking up is done once. */
export class Meter {
  private readonly tap: Tap | undefined;
  private readonly forcing: Forcing;
  /** Undefined for a supply that holds its rail. What the rail feeds is then added up. */
  private readonly shape: Curve | undefined;
  private readonly fed: Tap[] = [];
  private readonly chips: Package[] = [];

  constructor(layout: Layout, { place, forcing, holdsRail }: Instrument) {
    const rail = layout.rails.nodeAt(place);
    this.tap = layout.tapOf(rail);
    this.forcing = forcing;
    if (
      rail === undefined ||
      !holdsRail ||
      !("volts" in forcing) ||
      layout.rails.held[rail] !== forcing.volts
    ) {
      this.shape = curveOfForcing(forcing);
      return;
    }
    this.addTaps(layout.nets, rail);
    for (const { owner, net } of layout.partFed) {
      if (!owner.innerRail || !net.nodes.has(rail)) continue;
      this.chips.push(owner);
      this.addTaps(new Set(owner.legs.flatMap((leg) => leg?.net ?? [])), owner.innerRail.node);
    }
    for (const { owner, node } of layout.railFed) if (node === this.tap?.node) this.chips.push(owner);
  }

  private addTaps(nets: Iterable<Net>, rail: number): void {
    for (const net of nets) {
      const node = net.nodes.get(rail);
      if (node !== undefined) this.fed.push({ net, node });
    }
  }

  read(drives: Float64Array): Reading {
    return { volts: this.volts(drives), amps: this.amps(drives) };
  }

  volts(drives: Float64Array): number {
    const { tap, forcing } = this;
    if (tap) return tap.net.solved(drives).volts[tap.node];
    if ("volts" in forcing) return forcing.volts;
    if (forcing.amps === 0) return 0;
    return forcing.amps > 0 ? forcing.highest : forcing.lowest;
  }

  /** The current that flows out of the instrument. */
  amps(drives: Float64Array): number {
    const { shape, fed, chips } = this;
    if (shape) return this.tap ? 0 - ampsAt(shape, this.volts(drives)) : 0;
    let amps = 0;
    for (let at = 0; at < fed.length; at++) amps += fed[at].net.ampsFrom(fed[at].node, drives);
    for (let at = 0; at < chips.length; at++) amps += chips[at].unsolvedAmps();
    return amps;
  }
}
