/** The printer half of the KL8-E. */
import { cancel, SECOND, schedule } from "../../../core/clock.ts";
import { Teletype } from "../../../io/teletype.ts";
import { type Hardware, TTY } from "../state.ts";
import type { Peripheral } from "./peripheral.ts";

const PRINTED = "teleprinter";
const BITS_PER_CHARACTER = 11;

export function characterTime({ teleprinter }: Hardware): number {
  return Math.round((BITS_PER_CHARACTER * SECOND) / teleprinter.baud);
}

function print(hardware: Hardware): void {
  new Teletype(hardware.consoles[TTY]).print(String.fromCharCode(hardware.cpu.ac & 0o177));
  cancel(hardware.clock, PRINTED);
  schedule(hardware.clock, characterTime(hardware), PRINTED);
}

function setFlag({ teleprinter }: Hardware): void {
  teleprinter.flag = true;
}

function clearFlag({ teleprinter }: Hardware): void {
  teleprinter.flag = false;
}

export const TELEPRINTER: Peripheral = {
  transfers: [
    { word: 0o6040, mnemonic: "TFL", act: setFlag },
    { word: 0o6041, mnemonic: "TSF", test: ({ teleprinter }) => teleprinter.flag },
    { word: 0o6042, mnemonic: "TCF", act: clearFlag },
    { word: 0o6044, mnemonic: "TPC", act: print },
    {
      word: 0o6045,
      mnemonic: "TSK",
      test: ({ teleprinter, keyboard }) => teleprinter.interrupts && (teleprinter.flag || keyboard.flag),
    },
    {
      word: 0o6046,
      mnemonic: "TLS",
      act(hardware) {
        clearFlag(hardware);
        print(hardware);
      },
    },
  ],
  events: { [PRINTED]: setFlag },
  wantsInterrupt: ({ teleprinter }) => teleprinter.flag && teleprinter.interrupts,
  clear({ teleprinter }) {
    teleprinter.flag = false;
    teleprinter.interrupts = true;
  },
};
