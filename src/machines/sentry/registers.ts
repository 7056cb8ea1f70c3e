/** Appendix B's registers for the pane and for `examine`. A deposit does what a program's WRITE would. */
import { UserError } from "../../core/errors.ts";
import type { Radix, Register } from "../../core/inspection.ts";
import type { Engine } from "../../cpu/sentry/engine.ts";
import { readLong, readShort, writeLong, writeShort } from "../../cpu/sentry/tester/access.ts";
import { bestRange, fits, supplyLevel, supplyWord, VOLTS } from "../../cpu/sentry/tester/ranges.ts";
import * as REGISTER from "../../cpu/sentry/tester/registers.ts";
import type { Tester } from "../../cpu/sentry/tester/state.ts";
import { PIN_REGISTERS, PINS_PER_RANK, RANKS, REFERENCES } from "../../cpu/sentry/tester/words.ts";

type Row = readonly [name: string, number: number, bits: number, radix: Radix, meaning: string];

const PIN_MEANINGS: Readonly<Record<string, string>> = {
  D: "1 connects the driver",
  M: "1 compares the pin",
  F: "the level to drive or to expect",
  S: "1 selects EA0 and EA1",
  C: "1 failed the comparison",
  R: "1 closes the utility relay",
};

const LONG: readonly Row[] = [
  ["EIR", REGISTER.EIR, 15, 8, "external interface: the program's bits 0-9, and the lamps"],
  ["PA", REGISTER.PA, 9, 8, "pin address of the PMU"],
  ["PPS", REGISTER.PPS, 15, 8, "precision power source: what the PMU forces"],
  ["PSL", REGISTER.PSL, 15, 8, "precision sense level: the PMU's last conversion"],
  ["CSR", REGISTER.CSR, 8, 8, "clock pins in bits 0-3, strobe pins in bits 4-7"],
  ["SND", REGISTER.SND, 15, 10, "statement number display"],
  ["SID", REGISTER.SID, 12, 10, "socket ID"],
];

const SHORT: readonly Row[] = [
  ["IND", REGISTER.IND, 16, 10, "instruction number display: tests since START"],
  ["TD", REGISTER.TD, 14, 10, "time delay, in steps of 0.35 us or, for DC, 0.35 ms"],
  ["CBC", REGISTER.CBC, 8, 10, "clock burst count"],
  ["MR", REGISTER.MR, 16, 8, "mode"],
  ["SR", REGISTER.SR, 16, 8, "status"],
  ...REGISTER.DPS.map(
    (number, unit): Row => [`DPS${unit + 1}`, number, 12, 8, `the voltage of supply ${unit + 1}`],
  ),
  ...REGISTER.DPT.map(
    (number, unit): Row => [`DPT${unit + 1}`, number, 15, 8, `the current trip of supply ${unit + 1}`],
  ),
  ["TSC", REGISTER.TSC, 14, 8, "test station control"],
  ["INC", REGISTER.INC, 16, 10, "instruction number compare"],
  ["MAR", REGISTER.MAR, 14, 8, "memory address"],
  ["IR", REGISTER.IR, 15, 8, "instruction: the pins of the last test word"],
];

export function registersOf({ tester }: Engine): Register[] {
  const ranks = (rank: number): Register[] =>
    Object.entries(PIN_REGISTERS).map(([letter, first]) => {
      const pins = `pins ${rank * PINS_PER_RANK + 1}-${(rank + 1) * PINS_PER_RANK}, from bit 0`;
      const name = rank === 0 ? letter : `${letter}.${rank + 1}`;
      return {
        ...long(tester, [name, first + rank, 15, 2, `${pins}: ${PIN_MEANINGS[letter]}`]),
        unlisted: rank > 0,
      };
    });
  return [
    ...ranks(0),
    short(tester, SHORT[0]),
    long(tester, LONG[0]),
    ...REGISTER.DPS.map((number, unit) =>
      level(tester, `VF${unit + 1}`, number, "a supply's programmed voltage"),
    ),
    ...REFERENCES.map((name, at) =>
      level(
        tester,
        name,
        REGISTER.RVS[at],
        name.startsWith("S") ? "a comparator's reference" : "a forcing level",
      ),
    ),
    ...LONG.slice(1).map((row) => long(tester, row)),
    ...SHORT.slice(1).map((row) => short(tester, row)),
    ...Array.from({ length: RANKS - 1 }, (_, at) => ranks(at + 1)).flat(),
  ];
}

function long(tester: Tester, [name, number, bits, radix, meaning]: Row): Register {
  const write = (value: number | bigint): void => {
    if (number === REGISTER.SID) tester.state.long[number] = Number(value);
    else writeLong(tester, number, Number(value));
  };
  return { name, bits, radix, meaning, read: () => readLong(tester, number), write };
}

function short(tester: Tester, [name, number, bits, radix, meaning]: Row): Register {
  const write = (value: number | bigint): void => void writeShort(tester, number, Number(value));
  return { name, bits, radix, meaning, read: () => readShort(tester, number), write };
}

function level(tester: Tester, name: string, number: number, meaning: string): Register {
  return {
    name,
    bits: 0,
    radix: 10,
    meaning,
    unit: "V",
    read: () => supplyLevel(tester.state.short[number], VOLTS),
    write(value) {
      const volts = Number(value);
      if (!fits(volts, VOLTS, 3)) throw new UserError(`${name} reaches 40.92 V at most`);
      writeShort(tester, number, supplyWord(volts, VOLTS, bestRange(volts, VOLTS, 2)));
    },
  };
}
