/** The LE8 line printer. It never runs out of paper: it prints on the LPT console, and to a file if one is attached. */
import { cancel, MICROSECOND, schedule } from "../../../core/clock.ts";
import { punchFrames } from "../../../io/tape/transport.ts";
import { Teletype } from "../../../io/teletype.ts";
import { type Hardware, LPT } from "../state.ts";
import type { Peripheral } from "./peripheral.ts";

const PRINTED = "line printer";
const PRINT_TIME = 10 * MICROSECOND;

function clearFlag({ linePrinter }: Hardware): void {
  linePrinter.ready = linePrinter.done = false;
}

function print({ cpu, consoles, clock, linePrinter }: Hardware): void {
  const code = cpu.ac & 0o177;
  new Teletype(consoles[LPT]).print(String.fromCharCode(code));
  punchFrames(linePrinter.file, [code]);
  cancel(clock, PRINTED);
  schedule(clock, PRINT_TIME, PRINTED);
}

const enable =
  (interrupts: boolean) =>
  ({ linePrinter }: Hardware): void => {
    linePrinter.interrupts = interrupts;
  };

export const LINE_PRINTER: Peripheral = {
  transfers: [
    { word: 0o6661, mnemonic: "PSKF", test: ({ linePrinter }) => linePrinter.ready },
    { word: 0o6662, mnemonic: "PCLF", act: clearFlag },
    { word: 0o6663, mnemonic: "PSKE", test: () => false },
    { word: 0o6664, mnemonic: "PSTB", act: print },
    { word: 0o6665, mnemonic: "PSIE", act: enable(true) },
    {
      word: 0o6666,
      mnemonic: "PCLF PSTB",
      act(hardware) {
        clearFlag(hardware);
        print(hardware);
      },
    },
    { word: 0o6667, mnemonic: "PCIE", act: enable(false) },
  ],
  events: {
    [PRINTED]({ linePrinter }) {
      linePrinter.ready = linePrinter.done = true;
    },
  },
  wantsInterrupt: ({ linePrinter }) => linePrinter.done && linePrinter.interrupts,
  clear({ linePrinter }) {
    linePrinter.ready = linePrinter.interrupts = true;
    linePrinter.done = false;
  },
};
