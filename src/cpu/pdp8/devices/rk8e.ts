/** The RK8-E and four RK05 cartridge drives. A block moves all at once, when its last word would. */
import { cancel, isScheduled, MICROSECOND, MILLISECOND, schedule } from "../../../core/clock.ts";
import type { Rk05State } from "../mass-storage.ts";
import { wordAt, writeWords } from "../medium.ts";
import { type Hardware, storeWord, WORD } from "../state.ts";
import { type Peripheral, takeAc } from "./peripheral.ts";

const BLOCK_WORDS = 256;
const CYLINDERS = 203;
const CYLINDER_BLOCKS = 32;
export const RK05_WORDS = CYLINDERS * CYLINDER_BLOCKS * BLOCK_WORDS;

const MOVED = "rk8e transfer";
const SOUGHT = "rk8e seek";
const BLOCK_TIME = 2500 * MICROSECOND;
const SETTLING_TIME = 10 * MILLISECOND;
const CYLINDER_TIME = 370 * MICROSECOND;

const STATUS = {
  DONE: 0o4000,
  HEADS_MOVING: 0o2000,
  NOT_READY: 0o200,
  CONTROL_BUSY: 0o100,
  WRITE_LOCK: 0o20,
  DRIVE_ERROR: 0o2,
} as const;
const COMMAND = {
  INTERRUPTS: 0o400,
  DONE_AFTER_SEEK: 0o200,
  HALF_BLOCK: 0o100,
  HIGH_CYLINDERS: 0o1,
} as const;
const FUNCTION = { WRITE_PROTECT: 2, SEEK: 3, WRITE: 4, WRITE_ALL: 5 } as const;
/** By the last two bits of the AC at DCLR. The other two clear only the status. */
const CLEAR = { CONTROL: 1, DRIVE: 2 } as const;

const unitOf = ({ rk8e }: Hardware): number => (rk8e.command >> 1) & 3;
const driveOf = (hardware: Hardware): Rk05State => hardware.rk8e.drives[unitOf(hardware)];
const blockOf = ({ rk8e }: Hardware): number => ((rk8e.command & COMMAND.HIGH_CYLINDERS) << 12) | rk8e.block;
const isWriting = ({ rk8e }: Hardware): boolean =>
  rk8e.command >> 9 === FUNCTION.WRITE || rk8e.command >> 9 === FUNCTION.WRITE_ALL;

/** The registers cannot be loaded during a transfer, and trying is an error. */
function unlessBusy(act: (hardware: Hardware, word: number) => void): (hardware: Hardware) => void {
  return (hardware) => {
    const word = takeAc(hardware);
    if (isScheduled(hardware.clock, MOVED)) hardware.rk8e.status |= STATUS.CONTROL_BUSY;
    else act(hardware, word);
  };
}

/** What keeps the drive from going to a cylinder, as bits of the status. */
function refusal(hardware: Hardware, cylinder: number): number {
  if (driveOf(hardware).name === "") return STATUS.NOT_READY | STATUS.DRIVE_ERROR;
  return cylinder >= CYLINDERS ? STATUS.DRIVE_ERROR : 0;
}

/** Sets the heads going, and returns how long they will take. They finish an earlier seek first. */
function moveHeads(hardware: Hardware, cylinder: number): number {
  const { clock } = hardware;
  const [unit, drive] = [unitOf(hardware), driveOf(hardware)];
  const earlier = clock.events.find((event) => event.kind === SOUGHT && event.unit === unit)?.at ?? clock.now;
  const distance = Math.abs(cylinder - drive.cylinder);
  drive.cylinder = cylinder;
  cancel(clock, SOUGHT, unit);
  return earlier - clock.now + (distance > 0 ? SETTLING_TIME + distance * CYLINDER_TIME : 0);
}

/** The control is free, and so done, as soon as the drive has the address. */
function seek(hardware: Hardware, cylinder: number): void {
  const errors = refusal(hardware, cylinder);
  hardware.rk8e.status |= STATUS.DONE | errors;
  if (errors === 0)
    schedule(hardware.clock, moveHeads(hardware, cylinder) + BLOCK_TIME, SOUGHT, unitOf(hardware));
}

function go(hardware: Hardware, block: number): void {
  const { rk8e, clock } = hardware;
  rk8e.block = block;
  const cylinder = Math.floor(blockOf(hardware) / CYLINDER_BLOCKS);
  const drive = driveOf(hardware);
  const errors =
    refusal(hardware, cylinder) || (isWriting(hardware) && drive.isLocked ? STATUS.WRITE_LOCK : 0);
  if (errors !== 0) rk8e.status |= STATUS.DONE | errors;
  else if (rk8e.command >> 9 === FUNCTION.SEEK) seek(hardware, cylinder);
  else if (rk8e.command >> 9 === FUNCTION.WRITE_PROTECT) {
    drive.isLocked = true;
    rk8e.status |= STATUS.DONE;
  } else schedule(clock, moveHeads(hardware, cylinder) + BLOCK_TIME, MOVED);
}

function moveBlock(hardware: Hardware): void {
  const { rk8e, core } = hardware;
  const drive = driveOf(hardware);
  rk8e.status |= STATUS.DONE | refusal(hardware, 0);
  if (drive.name === "") return;
  const first = blockOf(hardware) * BLOCK_WORDS;
  const count = rk8e.command & COMMAND.HALF_BLOCK ? BLOCK_WORDS / 2 : BLOCK_WORDS;
  const inCore = (at: number): number => ((rk8e.command & 0o70) << 9) | ((rk8e.address + at) & WORD);
  if (isWriting(hardware)) {
    const words = new Uint16Array(BLOCK_WORDS).map((_, at) => (at < count ? core[inCore(at)] : 0));
    writeWords(drive, first, words);
  } else for (let at = 0; at < count; at++) storeWord(hardware, inCore(at), wordAt(drive, first + at));
  rk8e.address = (rk8e.address + count) & WORD;
}

function clearControl({ rk8e, clock }: Hardware): void {
  rk8e.status = rk8e.command = rk8e.address = rk8e.block = 0;
  cancel(clock, MOVED);
}

function clear(hardware: Hardware): void {
  const { rk8e, clock } = hardware;
  const what = takeAc(hardware) & 3;
  rk8e.status = 0;
  if (what === CLEAR.CONTROL) clearControl(hardware);
  else if (isScheduled(clock, MOVED)) rk8e.status = what === 3 ? 0 : STATUS.CONTROL_BUSY;
  else if (what === CLEAR.DRIVE) seek(hardware, 0);
}

function readStatus(hardware: Hardware): void {
  const { cpu, rk8e, clock } = hardware;
  const isMoving = isScheduled(clock, SOUGHT, unitOf(hardware));
  cpu.ac =
    rk8e.status | (isMoving ? STATUS.HEADS_MOVING : 0) | (driveOf(hardware).name ? 0 : STATUS.NOT_READY);
}

export const RK8E: Peripheral = {
  transfers: [
    { word: 0o6741, mnemonic: "DSKP", test: ({ rk8e }) => rk8e.status !== 0 },
    { word: 0o6742, mnemonic: "DCLR", act: clear },
    { word: 0o6743, mnemonic: "DLAG", act: unlessBusy(go) },
    {
      word: 0o6744,
      mnemonic: "DLCA",
      act: unlessBusy(({ rk8e }, word) => {
        rk8e.address = word;
      }),
    },
    { word: 0o6745, mnemonic: "DRST", act: readStatus, onlyReads: true },
    {
      word: 0o6746,
      mnemonic: "DLDC",
      act: unlessBusy(({ rk8e }, word) => {
        rk8e.command = word;
        rk8e.status = 0;
      }),
    },
    { word: 0o6747, mnemonic: "DMAN", act: takeAc },
  ],
  events: {
    [MOVED]: moveBlock,
    [SOUGHT](hardware, unit) {
      const { rk8e } = hardware;
      if (unit === unitOf(hardware) && rk8e.command & COMMAND.DONE_AFTER_SEEK) rk8e.status |= STATUS.DONE;
    },
  },
  wantsInterrupt: ({ rk8e }) => rk8e.status !== 0 && (rk8e.command & COMMAND.INTERRUPTS) !== 0,
  clear: clearControl,
};
