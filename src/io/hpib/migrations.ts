/** Brings the buses of a saved machine up to date. See docs/formats.md. */
import type { Disk } from "../../core/state.ts";
import { ownDevice } from "./addressing.ts";
import { execute } from "./disc/commands.ts";
import { Controller } from "./disc/controller.ts";
import { type DriveState, noFaults } from "./disc/drive.ts";
import { CYLINDER_SECTORS, FIRST_STEM, HEADS, SECTOR_BYTES, SECTORS } from "./disc/pack.ts";
import { ATTENTION, CYLINDER_MODE, type DiscState, Dsj, newDisc } from "./disc/state.ts";
import type { LoopbackState } from "./loopback.ts";
import { type BusState, type ChannelRun, initializeRegisters, newBus } from "./state.ts";

export interface BusVersion1 extends Pick<BusState, "registers" | "interruptsOn" | "pending" | "trace"> {
  modifiers: Uint8Array;
  runs: Omit<ChannelRun, "updated">[];
  disc: DiscVersion1;
  loopback: LoopbackState;
}

interface DiscVersion1 extends Pick<DiscState, "code" | "driveStatus" | "command"> {
  drive: Omit<DriveState, "format" | "faults"> & { sector: number; badSectors: number[] };
  dsj: number;
  heldCommand: number[];
  reply: number[];
  transfer: "none" | "read" | "write";
  buffer: number[];
  loopback: Omit<DiscState["loopback"], "capacity">;
}

const NEW_CHANNELS = [2, 3];

export function busToVersion2(old: BusVersion1, files: Disk, now: number): BusState {
  const { modifiers, runs, disc, loopback, ...kept } = old;
  const bus = { ...newBus(), ...kept };
  // A file with too few registers is refused afterwards, by name.
  if (bus.registers.length === newBus().registers.length)
    for (const channel of NEW_CHANNELS) initializeRegisters(bus.registers, channel);
  bus.addressing = Array.from(modifiers, (modifier) => ({ ...ownDevice(), modifier }));
  bus.runs = runs.map((run) => ({ ...run, updated: new Map() }));
  bus.loopbacks[0] = loopback;
  bus.discs[0] = discToVersion2(disc);
  if (disc.heldCommand.length > 0)
    execute(new Controller(bus.discs[0], { files, stem: FIRST_STEM }), disc.heldCommand, now);
  return bus;
}

/** Version 1 was always in cylinder mode, and looped a whole sector back. The program in memory may count on both. */
function discToVersion2(old: DiscVersion1): DiscState {
  const { sector, badSectors, ...drive } = old.drive;
  const sectors = badSectors.map((number) => ({ number, period: 1, reads: 0 }));
  const kind = old.transfer !== "none" ? old.transfer : old.reply.length > 0 ? "status" : undefined;
  const bytes = kind === "status" ? old.reply : old.buffer;
  return {
    ...newDisc(),
    drive: { ...drive, format: false, faults: { ...noFaults(), sectors } },
    address: {
      cylinder: drive.cylinder,
      head: Math.floor(sector / SECTORS) % HEADS,
      sector: sector % SECTORS,
    },
    isCylinderDone: sector === CYLINDER_SECTORS,
    fileMask: CYLINDER_MODE,
    dsj: old.dsj in Dsj ? old.dsj : Dsj.ERROR,
    code: old.code,
    driveStatus: old.driveStatus & ~ATTENTION,
    command: old.command,
    exchange: kind ? { kind, isFull: false, verifies: "always", isAwaited: false, bytes } : null,
    loopback: { ...old.loopback, capacity: SECTOR_BYTES },
  };
}
