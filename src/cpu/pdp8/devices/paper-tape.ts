/** The PC8-E high-speed reader and punch. */
import { cancel, SECOND, schedule } from "../../../core/clock.ts";
import { punchFrames, readFrame } from "../../../io/tape/transport.ts";
import type { Hardware } from "../state.ts";
import { byPulses, type Peripheral } from "./peripheral.ts";

const READ = "reader";
const PUNCHED = "punch";
const READ_TIME = SECOND / 300;
const PUNCH_TIME = SECOND / 50;

function readBuffer({ cpu, tapeControl }: Hardware): void {
  cpu.ac |= tapeControl.readerBuffer;
  tapeControl.readerFlag = false;
}

function fetchFrame({ clock, tapeControl }: Hardware): void {
  tapeControl.readerFlag = false;
  tapeControl.readerStarved = false;
  cancel(clock, READ);
  schedule(clock, READ_TIME, READ);
}

/** At the end of the tape the flag never rises, which is how programs find the end. */
function frameArrives({ reader, tapeControl }: Hardware): void {
  const frame = readFrame(reader);
  tapeControl.readerStarved = frame === undefined;
  if (frame === undefined) return;
  tapeControl.readerBuffer = frame;
  tapeControl.readerFlag = true;
}

/** A program that was left waiting by an empty reader goes on when a tape is put in. */
export function tapeMounted(hardware: Hardware): void {
  if (hardware.tapeControl.readerStarved) fetchFrame(hardware);
}

function clearPunchFlag({ tapeControl }: Hardware): void {
  tapeControl.punchFlag = false;
}

function punchFrame({ cpu, punch, clock }: Hardware): void {
  punchFrames(punch, [cpu.ac & 0o377]);
  cancel(clock, PUNCHED);
  schedule(clock, PUNCH_TIME, PUNCHED);
}

const enable =
  (interrupts: boolean) =>
  ({ tapeControl }: Hardware): void => {
    tapeControl.interrupts = interrupts;
  };

export const PAPER_TAPE: Peripheral = {
  transfers: [
    { word: 0o6010, mnemonic: "RPE", act: enable(true) },
    ...byPulses(0o6010, { 1: "RSF", 2: "RRB", 4: "RFC" }, [
      { test: ({ tapeControl }) => tapeControl.readerFlag },
      { act: readBuffer },
      { act: fetchFrame },
    ]),
    { word: 0o6020, mnemonic: "PCE", act: enable(false) },
    ...byPulses(0o6020, { 1: "PSF", 2: "PCF", 4: "PPC", 6: "PLS" }, [
      { test: ({ tapeControl }) => tapeControl.punchFlag },
      { act: clearPunchFlag },
      { act: punchFrame },
    ]),
  ],
  events: {
    [READ]: frameArrives,
    [PUNCHED]({ tapeControl }) {
      tapeControl.punchFlag = true;
    },
  },
  wantsInterrupt: ({ tapeControl }) =>
    tapeControl.interrupts && (tapeControl.readerFlag || tapeControl.punchFlag),
  clear({ tapeControl }) {
    tapeControl.readerFlag = tapeControl.readerStarved = tapeControl.punchFlag = false;
    tapeControl.readerBuffer = 0;
    tapeControl.interrupts = true;
  },
};
