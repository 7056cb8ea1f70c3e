/** The registers of the HP 7920H's integrated controller. Status bits count from the least significant. */
import { type DriveState, headsAreLoaded, newDrive } from "./drive.ts";

/** Bits 12-8 of status word 1. */
export enum Code {
  NORMAL = 0,
  ILLEGAL_OPCODE = 0o1,
  CYLINDER_MISCOMPARE = 0o7,
  DATA_ERROR = 0o10,
  PROGRAM_ERROR = 0o12,
  END_OF_CYLINDER = 0o14,
  ACCESS_NOT_READY = 0o22,
  SEE_WORD_2 = 0o23,
  ATTENTION = 0o37,
}

/** Status word 2. */
const ERROR = 0x8000;
const DRIVE_TYPE = 1 << 9;
export const ATTENTION = 0x80;
const READ_ONLY = 0x40;
const FORMAT = 0x20;
const FAULT = 0x10;
export const FIRST_STATUS = 0x08;
export const SEEK_CHECK = 0x04;
const NOT_READY = 0x02;
const BUSY = 0x01;

/** The file mask. */
export const DECREMENT = 8;
export const SPARING = 4;
export const CYLINDER_MODE = 2;
export const AUTO_SEEK = 1;

export enum Dsj {
  GOOD,
  ERROR,
  SELF_TESTED,
}

export interface DiscState {
  drive: DriveState;
  /** Of the next sector. It need not be where the heads are, nor even on the pack. */
  address: Address;
  /** The last sector that the file mask allows on this cylinder has been passed. */
  isCylinderDone: boolean;
  fileMask: number;
  dsj: Dsj;
  code: Code;
  /** Bits 15-13 of status word 1: spare, protected and defective, as Initialize gave them. */
  trackFlags: number;
  /** The bits of status word 2 that the drive remembers. */
  driveStatus: number;
  /** Its answer to a parallel poll. */
  requestsService: boolean;
  /** The command being received. */
  command: number[];
  exchange: Exchange | null;
  /** Its bytes, how many of them have been read, whether END has closed them, and how many it keeps. */
  loopback: { bytes: number[]; taken: number; isWhole: boolean; capacity: number };
  /** Why the controller reported an error that the program has not asked about; "" if there is none. */
  complaint: string;
}

export interface Address {
  cylinder: number;
  head: number;
  sector: number;
}

/** The second half of a command, in which its status or data is moved. */
export interface Exchange {
  readonly kind: "status" | "read" | "write";
  /** Sectors come with their headers and trailers. */
  readonly isFull: boolean;
  /** When the controller checks a sector's header against the address. */
  verifies: "always" | "from the next track" | "never";
  /** True until the program begins it. Anything else meanwhile is an I/O program error. */
  isAwaited: boolean;
  /** Those still to be read, or those of an unfinished sector. */
  bytes: number[];
}

export const LOOPBACK_BYTES = 16;

export const newDisc = (): DiscState => ({
  drive: newDrive(),
  address: { cylinder: 0, head: 0, sector: 0 },
  isCylinderDone: false,
  fileMask: 0,
  dsj: Dsj.SELF_TESTED,
  code: Code.NORMAL,
  trackFlags: 0,
  driveStatus: FIRST_STATUS,
  requestsService: true,
  command: [],
  exchange: null,
  loopback: { bytes: [], taken: 0, isWhole: true, capacity: LOOPBACK_BYTES },
  complaint: "",
});

export const hasStatus2Error = (disc: DiscState): boolean =>
  !headsAreLoaded(disc.drive) || (disc.driveStatus & SEEK_CHECK) !== 0;

/** The drive is the controller's only one, so the unit is always 0. */
export const statusWord1 = ({ trackFlags, code }: DiscState): number => trackFlags | (code << 8);

export function statusWord2(disc: DiscState): number {
  const { drive } = disc;
  return (
    (hasStatus2Error(disc) ? ERROR : 0) |
    DRIVE_TYPE |
    (drive.faults.writeProtect ? READ_ONLY : 0) |
    (drive.format ? FORMAT : 0) |
    (drive.faults.driveFault ? FAULT : 0) |
    (headsAreLoaded(drive) ? 0 : NOT_READY | BUSY) |
    disc.driveStatus
  );
}

/** The DSJ stays 1 through later commands, until the program reads the status or clears the disc. */
export function fail(disc: DiscState, code: Code, complaint: string): false {
  Object.assign(disc, { code, dsj: Dsj.ERROR, complaint: disc.complaint || complaint });
  return false;
}

/** First status tells a program that the pack may be another. */
export function headsLoaded(disc: DiscState): void {
  disc.driveStatus = FIRST_STATUS;
}

export function headsUnloaded(disc: DiscState): void {
  disc.driveStatus = ATTENTION;
  disc.requestsService = true;
  if (disc.exchange && disc.exchange.kind !== "status")
    fail(disc, Code.ACCESS_NOT_READY, "the heads unloaded in the middle of a transfer");
  else disc.code = Code.ATTENTION;
}
