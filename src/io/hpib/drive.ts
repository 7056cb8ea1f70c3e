/** The mechanism of the HP 7920: where its heads are, how long it takes, and which of its sectors are bad. */
import { MICROSECOND, MILLISECOND } from "../../core/clock.ts";
import type { Disk } from "../../core/state.ts";
import { CYLINDER_SECTORS, CYLINDERS, readSector, SECTORS, writeSector } from "./pack.ts";

export interface DriveState {
  cylinder: number;
  /** The next sector, counted through the cylinder head by head. CYLINDER_SECTORS is past the end. */
  sector: number;
  busyUntil: number;
  lastSeek: { from: number; began: number; ends: number };
  /** Counted through the pack. */
  badSectors: number[];
  /** An attached image, in place of the pack on the machine's disk. */
  image: { files: Disk; bytes: number; writes: number } | null;
}

export const newDrive = (): DriveState => ({
  cylinder: 0,
  sector: 0,
  busyUntil: 0,
  lastSeek: { from: 0, began: 0, ends: 0 },
  badSectors: [],
  image: null,
});

/** 3,600 revolutions a minute. A seek takes from 5 ms, for one cylinder, to 45 ms for all of them. */
const SECTOR_TIME = 347 * MICROSECOND;
const SHORTEST_SEEK = 5 * MILLISECOND;
const LONGEST_SEEK = 45 * MILLISECOND;

function seekTime(distance: number): number {
  if (distance === 0) return 0;
  return (
    SHORTEST_SEEK + Math.round((LONGEST_SEEK - SHORTEST_SEEK) * Math.sqrt((distance - 1) / (CYLINDERS - 2)))
  );
}

/** The cylinder under the heads, which may be on their way to another. */
export function headPosition({ cylinder, lastSeek: { from, began, ends } }: DriveState, now: number): number {
  return now >= ends
    ? cylinder
    : from + Math.round(((cylinder - from) * Math.max(0, now - began)) / (ends - began));
}

export const packOf = (drive: DriveState, disk: Disk): Disk => drive.image?.files ?? disk;

export class Drive {
  readonly state: DriveState;
  private readonly disk: Disk;

  constructor(state: DriveState, disk: Disk) {
    this.state = state;
    this.disk = disk;
  }

  get atEndOfCylinder(): boolean {
    return this.state.sector === CYLINDER_SECTORS;
  }

  get isBad(): boolean {
    const { badSectors, cylinder, sector } = this.state;
    return badSectors.includes(cylinder * CYLINDER_SECTORS + sector);
  }

  seek(cylinder: number, sector: number, now: number): void {
    const { state } = this;
    const ends = now + seekTime(Math.abs(cylinder - state.cylinder));
    Object.assign(state, {
      lastSeek: { from: state.cylinder, began: now, ends },
      cylinder,
      sector,
      busyUntil: ends,
    });
  }

  /** A bad sector comes with its first bit wrong, and the address stays on it. */
  read(now: number): Uint8Array {
    const { state } = this;
    this.passSector(now);
    const bytes = readSector(packOf(state, this.disk), state.cylinder, state.sector);
    if (this.isBad) bytes[0] ^= 0x80;
    else state.sector++;
    return bytes;
  }

  write(bytes: Uint8Array, now: number): void {
    const { state } = this;
    this.passSector(now);
    writeSector(packOf(state, this.disk), state.cylinder, state.sector++, bytes);
    if (state.image) state.image.writes++;
  }

  /** Waits for the sector to come round, and then to pass. The one after it in the same transfer needs no wait. */
  private passSector(now: number): void {
    const { state } = this;
    const slot = Math.ceil(Math.max(now, state.busyUntil) / SECTOR_TIME);
    const wait = (((state.sector - slot) % SECTORS) + SECTORS) % SECTORS;
    state.busyUntil = (slot + wait + 1) * SECTOR_TIME;
  }
}
