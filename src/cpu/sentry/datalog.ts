/** What TOPSY notes of each result: VALUE, the first failures, and the datalog (11.5.5), whose layout is ours. */
import { octal } from "../../core/numbers.ts";
import { type Failure, Frame } from "./code.ts";
import { formatNumber } from "./float.ts";
import type { Peripherals } from "./peripherals.ts";
import type { Datalog, EngineState } from "./state.ts";
import { pinsOf } from "./tester/head.ts";
import { IND } from "./tester/registers.ts";
import type { Measurement, Observer } from "./tester/state.ts";
import { isForcingCurrent, tripLevel } from "./tester/supplies.ts";
import { PIN_REGISTERS } from "./tester/words.ts";

const PINS_SHOWN = 10;

export const placeName = ({ place, isNode }: Pick<Measurement, "place" | "isNode">): string =>
  isNode ? `NODE ${octal(place, 3)}B` : `PIN ${place}`;

export class Datalogger implements Observer {
  private readonly state: EngineState;
  private readonly peripherals: Peripherals;
  /** The number of the statement in progress. */
  private readonly statement: () => number;

  constructor(state: EngineState, peripherals: Peripherals, statement: () => number) {
    this.state = state;
    this.peripherals = peripherals;
    this.statement = statement;
  }

  functionalFail(): void {
    this.note("FCT", this.wants("FCT"), () => {
      const pins = pinsOf(this.state.tester.long, PIN_REGISTERS.C);
      const more = pins.length > PINS_SHOWN ? " ..." : "";
      return `FCT FAIL  PIN${pins.length > 1 ? "S" : ""} ${pins.slice(0, PINS_SHOWN).join(" ")}${more}`;
    });
  }

  /** The log has the trip point, not the load (11.3.3). */
  tripped(unit: number): void {
    const { tester } = this.state;
    this.note("TRIP", this.wants("TRIP"), () => {
      const level = formatNumber(tripLevel(tester, unit));
      return isForcingCurrent(tester, unit) ? `TRIPV${unit + 1} ${level} V` : `TRIP${unit + 1} ${level} A`;
    });
  }

  flagged(failure: Failure, register: "MR" | "SR"): void {
    this.note(failure, this.wants(failure), () => `${failure} FAIL  SET IN ${register}`);
  }

  caution(text: string): void {
    const { status, cautions } = this.state.run;
    if (status === "running" && !cautions.includes(text)) cautions.push(text);
  }

  /** MEASURE PIN leaves VALUE alone, unless the datalog needs the number (11.5.6). */
  measured(statement: "VALUE" | "PIN", wantsLog: boolean): void {
    const { tester, run } = this.state;
    if (!tester.measured) return;
    const { value, unit, failed } = tester.measured;
    const place = placeName(tester.measured);
    if (statement === "VALUE" || this.wants("MEASURE") || this.wants("DCT")) run.core[Frame.RESULT] = value;
    const isLogged =
      this.wants("MEASURE") || (wantsLog && this.wants("LOG")) || (failed !== null && this.wants("DCT"));
    this.note(failed === null ? undefined : "DCT", isLogged, () => {
      const reading = `${place.padEnd(9)} ${formatNumber(value).padEnd(10)} ${unit}`;
      const limit = failed === null ? null : tester.dcLimits[failed];
      if (limit) return `${reading}  FAIL ${limit.failsAbove ? "GT" : "LT"} ${formatNumber(limit.level)}`;
      return tester.dcLimits.some(Boolean) ? `${reading}  PASS` : reading;
    });
  }

  private wants(kind: Datalog): boolean {
    return this.state.stations[this.state.station].datalog.includes(kind);
  }

  private note(failure: Failure | undefined, isLogged: boolean, describe: () => string): void {
    const { run, tester, stations, station } = this.state;
    // A deposit from the debugger can strobe the comparators, but only a running program has results.
    if (run.status !== "running") return;
    if (failure && !run.findings[failure])
      run.findings[failure] = { statement: this.statement(), text: describe() };
    if (!isLogged) return;
    const place = `STMT ${String(this.statement()).padStart(4)}  TEST ${String(tester.short[IND]).padStart(4)}`;
    this.peripherals.printer(stations[station].logsToPrinter).line(`${place}  ${describe()}`);
  }
}
