/** The mechanism of the HP 7920: where its heads are, how long it takes, and what is wrong with it. */
import { MICROSECOND, MILLISECOND } from "../../../core/clock.ts";
import type { Disk } from "../../../core/state.ts";
import {
  CYLINDER_SECTORS,
  CYLINDERS,
  FIRST_STEM,
  type Pack,
  readSector,
  SECTORS,
  writeSector,
} from "./pack.ts";

export interface DriveState {
  /** Where the heads are, or will be at `busyUntil`. */
  cylinder: number;
  busyUntil: number;
  lastSeek: { from: number; began: number; ends: number };
  /** The FORMAT switch, which lets a program write sector headers. */
  format: boolean;
  faults: DriveFaults;
  /** An attached image, in place of the pack on the machine's disk. */
  image: { files: Disk; bytes: number; writes: number } | null;
}

export interface DriveFaults {
  notReady: boolean;
  writeProtect: boolean;
  driveFault: boolean;
  /** A seek to one of these cylinders stops on its neighbour. */
  misSeeks: number[];
  sectors: BadSector[];
}

/** It fails the first read, and one in every `period` after. */
export interface BadSector {
  /** Counted through the pack. */
  readonly number: number;
  readonly period: number;
  reads: number;
}

/** In `misSeeks`. */
export const EVERY_CYLINDER = -1;

export const noFaults = (): DriveFaults => ({
  notReady: false,
  writeProtect: false,
  driveFault: false,
  misSeeks: [],
  sectors: [],
});

export const newDrive = (): DriveState => ({
  cylinder: 0,
  busyUntil: 0,
  lastSeek: { from: 0, began: 0, ends: 0 },
  format: false,
  faults: noFaults(),
  image: null,
});

/** A drive fault unloads the heads too. */
export const headsAreLoaded = ({ faults }: DriveState): boolean => !faults.notReady && !faults.driveFault;

/** 3,600 revolutions a minute. A seek takes from 5 ms, for one cylinder, to 45 ms for all of them. */
const SECTOR_TIME = 347 * MICROSECOND;
const SETTLING_TIME = 1300 * MICROSECOND;
const SHORTEST_SEEK = 5 * MILLISECOND;
const LONGEST_SEEK = 45 * MILLISECOND;

function seekTime(distance: number): number {
  if (distance === 0) return SETTLING_TIME;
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

export const sectorUnderHeads = (now: number): number => Math.floor(now / SECTOR_TIME) % SECTORS;

/** `own` is the pack that the drive has when no image is attached. */
export const packOf = ({ image }: DriveState, own: Pack): Pack =>
  image ? { files: image.files, stem: FIRST_STEM } : own;

/** A `sector` here counts through the cylinder under the heads, head by head. */
export class Drive {
  private readonly state: DriveState;
  private readonly own: Pack;

  constructor(state: DriveState, own: Pack) {
    this.state = state;
    this.own = own;
  }

  seek(cylinder: number, now: number): void {
    const misses = this.state.faults.misSeeks.some((bad) => bad === cylinder || bad === EVERY_CYLINDER);
    const neighbour = cylinder === CYLINDERS - 1 ? cylinder - 1 : cylinder + 1;
    this.moveTo(misses ? neighbour : cylinder, now);
  }

  /** Cylinder 0 is found by its own mark, not by counting tracks, so this never misses. */
  recalibrate(now: number): void {
    this.moveTo(0, now);
  }

  /** Lets a sector pass under the head. False if its check word shows an error. */
  check(sector: number, now: number): boolean {
    const { faults, cylinder } = this.state;
    this.pass(sector, now);
    const bad = faults.sectors.find(({ number }) => number === cylinder * CYLINDER_SECTORS + sector);
    return !bad || bad.reads++ % bad.period !== 0;
  }

  contents(sector: number): Uint8Array {
    return readSector(packOf(this.state, this.own), this.state.cylinder, sector);
  }

  write(sector: number, bytes: Uint8Array, now: number): void {
    const { state } = this;
    this.pass(sector, now);
    writeSector(packOf(state, this.own), state.cylinder, sector, bytes);
    if (state.image) state.image.writes++;
  }

  private moveTo(cylinder: number, now: number): void {
    const { state } = this;
    const began = Math.max(now, state.busyUntil);
    state.busyUntil = began + seekTime(Math.abs(cylinder - state.cylinder));
    state.lastSeek = { from: state.cylinder, began, ends: state.busyUntil };
    state.cylinder = cylinder;
  }

  /** Waits for the sector to come round, and then to pass. The one after it in the same transfer needs no wait. */
  private pass(sector: number, now: number): void {
    const { state } = this;
    const slot = Math.ceil(Math.max(now, state.busyUntil) / SECTOR_TIME);
    const wait = (((sector - slot) % SECTORS) + SECTORS) % SECTORS;
    state.busyUntil = (slot + wait + 1) * SECTOR_TIME;
  }
}
