/** Four KL8-Es: the console, which has the Teletype's reader too, and TTY2 to TTY4 at the codes that TSS/8 uses. */
import { cancel, isScheduled, SECOND, schedule } from "../../../core/clock.ts";
import { readFrame } from "../../../io/tape/transport.ts";
import { Teletype } from "../../../io/teletype.ts";
import { consoleOf, type Hardware, TERMINAL_UNITS, terminalOf } from "../state.ts";
import { KEY_TIME, KEYBOARD_IOTS } from "./keyboard.ts";
import { byPulses, type Peripheral, reading, type Transfer } from "./peripheral.ts";

const PRINTED = "teleprinter";
const READ = "teletype reader";
const BITS_PER_CHARACTER = 11;

export function characterTime({ teleprinter }: Hardware): number {
  return Math.round((BITS_PER_CHARACTER * SECOND) / teleprinter.baud);
}

function print(hardware: Hardware, unit: number): void {
  const { clock, cpu } = hardware;
  const { keyboard } = terminalOf(hardware, unit);
  new Teletype(consoleOf(hardware, unit)).print(String.fromCharCode(cpu.ac & 0o177));
  cancel(clock, PRINTED, unit);
  schedule(clock, characterTime(hardware), PRINTED, unit);
  // A time-sharing system is always listening, so a paste can only wait for the paper to be still.
  if (hardware.isTimeSharing && keyboard.isPasting) keyboard.sentAt = clock.now;
}

/** Call it when the program has asked the Teletype's reader for a frame, and when a tape is put in. */
export function runReader({ teletypeReader: { tape, position, runs }, clock }: Hardware): void {
  if (runs && tape && position < tape.bytes.length && !isScheduled(clock, READ))
    schedule(clock, KEY_TIME, READ);
}

function frameArrives({ teletypeReader, keyboard, clock }: Hardware): void {
  const frame = readFrame(teletypeReader);
  if (frame === undefined) return;
  teletypeReader.runs = false;
  Object.assign(keyboard, { buffer: frame, flag: true, sentAt: clock.now });
}

/** The console's IOTs have DEC's names, and the others the number of their Teletype after those. */
function namesOf(unit: number, names: string): string[] {
  return names.split(" ").map((name) => (unit === 0 ? name : `${name}${unit + 1}`));
}

function keyboardTransfers(unit: number): Transfer[] {
  const device = KEYBOARD_IOTS[unit];
  const clearFlag = (hardware: Hardware): void => {
    terminalOf(hardware, unit).keyboard.flag = false;
  };
  const takeKey = (hardware: Hardware): void => {
    clearFlag(hardware);
    hardware.cpu.ac = 0;
    if (unit > 0) return;
    hardware.teletypeReader.runs = true;
    runReader(hardware);
  };
  const [KCF, KSF, KCC, KRS, KIE, KRB] = namesOf(unit, "KCF KSF KCC KRS KIE KRB");
  return [
    ...byPulses(device, { 1: KSF, 2: KCC, 4: KRS, 6: KRB }, [
      { test: (hardware) => terminalOf(hardware, unit).keyboard.flag, keyboard: unit },
      { act: takeKey },
      reading((hardware) => terminalOf(hardware, unit).keyboard.buffer),
    ]),
    { word: device, mnemonic: KCF, act: clearFlag },
    {
      word: device | 5,
      mnemonic: KIE,
      act(hardware) {
        terminalOf(hardware, unit).teleprinter.interrupts = (hardware.cpu.ac & 1) === 1;
      },
    },
  ];
}

function setPrinterFlag(hardware: Hardware, unit: number, flag = true): void {
  terminalOf(hardware, unit).teleprinter.flag = flag;
}

function wantsInterrupt(hardware: Hardware, unit: number): boolean {
  const { keyboard, teleprinter } = terminalOf(hardware, unit);
  return teleprinter.interrupts && (teleprinter.flag || keyboard.flag);
}

function printerTransfers(unit: number): Transfer[] {
  const device = KEYBOARD_IOTS[unit] + 0o10;
  const [TFL, TSF, TCF, TPC, TSK, TLS] = namesOf(unit, "TFL TSF TCF TPC TSK TLS");
  return [
    ...byPulses(device, { 1: TSF, 2: TCF, 4: TPC, 6: TLS }, [
      { test: (hardware) => terminalOf(hardware, unit).teleprinter.flag },
      { act: (hardware) => setPrinterFlag(hardware, unit, false) },
      { act: (hardware) => print(hardware, unit) },
    ]),
    { word: device, mnemonic: TFL, act: (hardware) => setPrinterFlag(hardware, unit) },
    {
      word: device | 5,
      mnemonic: TSK,
      test: (hardware) => wantsInterrupt(hardware, unit),
      keyboard: unit,
    },
  ];
}

/** Of two rows for one word, the later counts: the 8/E gave meanings of their own to pulses 0 and 5. */
export const TERMINALS: Peripheral = {
  transfers: TERMINAL_UNITS.flatMap((unit) => [...keyboardTransfers(unit), ...printerTransfers(unit)]),
  events: { [PRINTED]: setPrinterFlag, [READ]: frameArrives },
  wantsInterrupt: (hardware) => TERMINAL_UNITS.some((unit) => wantsInterrupt(hardware, unit)),
  clear(hardware) {
    hardware.teletypeReader.runs = false;
    for (const unit of TERMINAL_UNITS) {
      const { keyboard, teleprinter } = terminalOf(hardware, unit);
      keyboard.flag = teleprinter.flag = false;
      teleprinter.interrupts = true;
    }
  },
};
