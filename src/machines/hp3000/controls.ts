/** The disc's image and faults, and the line printer. */
import type { Controls, Device, Setting } from "../../core/controls.ts";
import { UserError } from "../../core/errors.ts";
import type { Faults } from "../../core/socket.ts";
import type { AidState } from "../../cpu/aid/state.ts";
import type { DriveState } from "../../io/hpib/drive.ts";
import { CYLINDERS, HEADS, imageOf, PACK_BYTES, packFromImage, SECTORS } from "../../io/hpib/pack.ts";

export function controlsOf(state: AidState): Controls {
  const { drive } = state.bus.disc;
  return {
    keys: [],
    devices: [disc(drive), printer(state)],
    settings: [printerSetting(state)],
    faults: sectorFaults(drive),
  };
}

function disc(drive: DriveState): Device {
  return {
    name: "disc",
    meaning: "the pack in the HP 7920 at channel 5, device 0: its sectors in order",
    takes: "image",
    attach({ name, bytes }) {
      if (bytes.length > PACK_BYTES)
        throw new UserError(`${name} is larger than an HP 7920 pack, which holds ${PACK_BYTES} bytes`);
      drive.image = { files: packFromImage(bytes), bytes: bytes.length, writes: 0 };
    },
    detach() {
      drive.image = null;
    },
    written: {
      revision: () => drive.image?.writes ?? 0,
      contents: () => imageOf(drive.image?.files ?? new Map(), drive.image?.bytes ?? 0),
    },
  };
}

function printer({ printer: state }: AidState): Device {
  return {
    name: "printer",
    meaning: "a file for what the line printer prints",
    takes: "output",
    attach() {
      state.spool = "";
    },
    detach() {
      state.spool = null;
    },
    written: {
      revision: () => state.spool?.length ?? 0,
      contents: () => new TextEncoder().encode(state.spool ?? ""),
    },
  };
}

function printerSetting({ printer: state }: AidState): Setting {
  return {
    name: "printer",
    meaning: "whether there is a line printer; without one, its output goes to the console",
    examples: ["on", "off"],
    get: () => (state.online ? "on" : "off"),
    set(value) {
      if (!/^(on|off)$/i.test(value)) throw new UserError(`the printer is on or off, not '${value}'`);
      state.online = value.toLowerCase() === "on";
    },
  };
}

const ADDRESS_PARTS = [
  ["cylinder", CYLINDERS],
  ["head", HEADS],
  ["sector", SECTORS],
] as const;

function sectorFaults(drive: DriveState): Faults {
  return {
    forms: ["sector CYLINDER HEAD SECTOR"],
    inject([kind = "", ...address]) {
      if (kind.toLowerCase() !== "sector" || address.length !== ADDRESS_PARTS.length) {
        throw new UserError("write it as: fault sector CYLINDER HEAD SECTOR, or fault none");
      }
      const sector = ADDRESS_PARTS.reduce((sum, [part, count], at) => {
        if (/^\d+$/.test(address[at]) && Number(address[at]) < count)
          return sum * count + Number(address[at]);
        throw new UserError(`the disc has no ${part} '${address[at]}': they run from 0 to ${count - 1}`);
      }, 0);
      if (!drive.badSectors.includes(sector)) drive.badSectors.push(sector);
    },
    clear() {
      drive.badSectors = [];
    },
  };
}
