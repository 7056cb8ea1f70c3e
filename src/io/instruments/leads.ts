/** How the supply and the meter are wired to whatever is on the fixture. */
import { type Bench, type Forcing, type Place, POWER } from "../bench/index.ts";
import type { SupplyState, Wiring } from "./rack.ts";

/** The bench's name for whichever supply feeds the board. */
const SUPPLY = "SUPPLY";
const FIXTURE_POWER: Forcing = { volts: 5, limit: 5 };

/** The supply goes to the first of these that the board has, and so does the meter unless there is a node DMM. */
const SUPPLY_PLACES: readonly Place[] = [POWER, "VCC", 1];
const METER_NODE = "DMM";

export class Leads implements Wiring {
  private readonly bench: Bench;
  private readonly supply: SupplyState;

  constructor(bench: Bench, supply: SupplyState) {
    this.bench = bench;
    this.supply = supply;
  }

  /** Brings the board's power into line with the supply's settings. */
  power(): void {
    const { bench, supply } = this;
    const present = bench.state.instruments.get(SUPPLY);
    const place = supply.isInUse ? this.supplyPlace() : POWER;
    const forcing = supply.isInUse
      ? { volts: supply.isOn ? supply.volts : 0, limit: supply.amps }
      : FIXTURE_POWER;
    if (present?.place !== place || JSON.stringify(present.forcing) !== JSON.stringify(forcing))
      bench.force(SUPPLY, place, forcing);
    else bench.settle();
  }

  meterVolts(high?: number, low = 0): number | undefined {
    const { bench } = this;
    this.power();
    if (high === undefined)
      return bench.voltsAt(METER_NODE) ?? bench.voltsAt(this.supplyPlace()) ?? this.supplyOutput().volts;
    const [top, bottom] = [high, low].map((nail) => (nail === 0 ? 0 : bench.voltsAt(nail)));
    return top === undefined || bottom === undefined ? undefined : top - bottom;
  }

  supplyOutput(): { volts: number; amps: number } {
    this.power();
    return this.supply.isOn ? this.bench.reading(SUPPLY) : { volts: 0, amps: 0 };
  }

  private supplyPlace(): Place {
    return SUPPLY_PLACES.find((place) => this.bench.reaches(place)) ?? POWER;
  }
}
