/** The devices as the instructions of section IX use them. */
import { MILLISECOND } from "../../core/clock.ts";
import { plainCharacters } from "../../core/source.ts";
import { inlineText, upperCase } from "../../core/text.ts";
import { type LineRules, PLAIN_LINE_RULES, Teletype } from "../../io/teletype.ts";
import type { DeviceName } from "./code.ts";
import { parseNumber } from "./float.ts";
import { Printer } from "./printing.ts";
import { nextRecord } from "./readers.ts";
import type { EngineState } from "./state.ts";
import { TapeUnit } from "./tape.ts";
import { TerminalError } from "./terminal-errors.ts";

/** Control-B and Control-L (2.3.4), beside the keys that people use today. */
export const LINE_RULES: LineRules = {
  ...PLAIN_LINE_RULES,
  erase: `\x02${PLAIN_LINE_RULES.erase}`,
  cancel: `\x0c${PLAIN_LINE_RULES.cancel}`,
};

/** Ours, and far quicker than a Teletype: `set speed period` paces the paper instead. */
const LINE_TIME = 2 * MILLISECOND;

export class Peripherals {
  readonly teletype: Teletype;
  readonly linePrinter: Teletype;
  readonly tape: TapeUnit;
  /** Something has been printed since this was last cleared. */
  hasPrinted = false;
  private readonly state: EngineState;
  private readonly printers: readonly [Printer, Printer];

  constructor(state: EngineState) {
    this.state = state;
    this.teletype = new Teletype(state.consoles[0]);
    this.linePrinter = new Teletype(state.consoles[1]);
    this.tape = new TapeUnit(state.tape, state.clock);
    const onLine = (): void => {
      state.clock.now += LINE_TIME;
      this.hasPrinted = true;
    };
    this.printers = [
      new Printer(this.teletype, "TTP", state.run, onLine),
      new Printer(this.linePrinter, "LP", state.run, onLine),
    ];
  }

  printer(isLinePrinter: boolean): Printer {
    return this.printers[Number(isLinePrinter)];
  }

  /**
   * Fills a variable's elements from as many records as that takes, and ignores the rest of the last (9.2).
   * False when it must wait for the keyboard; it goes on from there when it is called again.
   */
  readInto(values: Float64Array, device: DeviceName): boolean {
    const { run } = this.state;
    while (run.elementsRead < values.length) {
      const record = this.record(device);
      if (record === undefined) return false;
      const words = upperCase(plainCharacters(record)).match(/\S+/g) ?? [];
      for (const word of words.slice(0, values.length - run.elementsRead)) {
        const value = parseNumber(word);
        if (typeof value === "string")
          throw new TerminalError(58, `READ cannot take '${inlineText(word.slice(0, 40))}': ${value}`);
        values[run.elementsRead++] = value;
      }
    }
    run.elementsRead = 0;
    return true;
  }

  private record(device: DeviceName): string | undefined {
    if (device !== "CR" && device !== "TTR") {
      this.hasPrinted = true;
      return this.teletype.takeLine(LINE_RULES);
    }
    const record = nextRecord(this.state.readers[device]);
    if (record !== undefined) return record;
    throw new TerminalError(
      58,
      `${device} has nothing more to read; 'attach ${device.toLowerCase()} FILE' loads it`,
    );
  }
}
