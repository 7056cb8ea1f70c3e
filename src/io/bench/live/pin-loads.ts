/** The curves of one chip's pins at one supply voltage. */
import type { Chip } from "../chips/chip.ts";
import {
  breakdownOf,
  deadCurve,
  highLeakCurve,
  inputCurve,
  lowCurve,
  offCurve,
  poweredSupplyCurve,
  pullUpCurve,
} from "../chips/curves.ts";
import { withBusOutputs } from "../chips/families.ts";
import type { Curve } from "../solver/curve.ts";

export class PinLoads {
  readonly vcc: number;
  readonly hasPower: boolean;
  readonly input: Curve;
  readonly low: Curve;
  readonly pullUp: Curve;
  readonly highLeak: Curve;
  readonly off: Curve;
  readonly openCollector: Curve;
  /** A closed switch conducts as a low output does. */
  readonly switchOhms: number;
  private readonly chip: Chip;

  constructor(chip: Chip, vcc: number) {
    const family = chip.isBusDriver ? withBusOutputs(chip.family) : chip.family;
    this.chip = chip;
    this.vcc = vcc;
    this.hasPower = worksAt(chip, vcc);
    this.input = inputCurve(family, vcc);
    this.low = lowCurve(family);
    this.pullUp = pullUpCurve(family, vcc);
    this.highLeak = highLeakCurve(family, vcc);
    this.switchOhms = family.lowOhms;
    const idle = this.hasPower ? offCurve : deadCurve;
    this.off = idle(breakdownOf(family));
    this.openCollector = idle(Math.max(breakdownOf(family), (chip.breakdown ?? 0) + 1));
  }

  /** The VCC pin when this share of the outputs is low. The current never falls as the supply rises. */
  supply(share: number): Curve {
    const { family, milliamps } = this.chip;
    const [allHigh, allLow] = milliamps;
    const [least, most] = [Math.min(...milliamps), Math.max(...milliamps)];
    const outOfRange = this.vcc > family.mostVcc ? most : least;
    const rated = this.hasPower ? allHigh + share * (allLow - allHigh) : outOfRange;
    return poweredSupplyCurve(family, least / 1000, rated / 1000);
  }
}

export const worksAt = ({ family }: Chip, vcc: number): boolean =>
  vcc >= family.leastVcc && vcc <= family.mostVcc;
