/** The discs' images and switches, and the line printer. */
import type { Controls, Device, Setting } from "../../core/controls.ts";
import { UserError } from "../../core/errors.ts";
import type { AidState } from "../../cpu/aid/state.ts";
import { headsAreLoaded } from "../../io/hpib/disc/drive.ts";
import { imageOf, PACK_BYTES, packFromImage } from "../../io/hpib/disc/pack.ts";
import { type DiscState, headsLoaded } from "../../io/hpib/disc/state.ts";
import { DISCS, unitText } from "../../io/hpib/state.ts";
import { discFaults } from "./faults.ts";

export function controlsOf(state: AidState): Controls {
  return {
    keys: [],
    devices: [...state.bus.discs.map(pack), printer(state)],
    settings: [printerSetting(state), formatSetting(state)],
    faults: discFaults(state),
  };
}

function pack(disc: DiscState, at: number): Device {
  const { drive } = disc;
  const change = (image: typeof drive.image): void => {
    drive.image = image;
    if (headsAreLoaded(drive)) headsLoaded(disc);
  };
  return {
    name: DISCS[at].name,
    meaning: `the pack in the HP 7920 at ${unitText(DISCS[at].unit)}: its sectors in order`,
    takes: "image",
    attach({ name, bytes }) {
      if (bytes.length > PACK_BYTES)
        throw new UserError(`${name} is larger than an HP 7920 pack, which holds ${PACK_BYTES} bytes`);
      change({ files: packFromImage(bytes), bytes: bytes.length, writes: 0 });
    },
    detach: () => change(null),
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
      state.online = isOn("the printer", value);
    },
  };
}

function formatSetting({ bus: { discs } }: AidState): Setting {
  return {
    name: "format",
    meaning: "the discs' FORMAT switch, which Initialize and Write Full Sector need",
    examples: ["on", "off"],
    get: () => (discs[0].drive.format ? "on" : "off"),
    set(value) {
      for (const { drive } of discs) drive.format = isOn("the FORMAT switch", value);
    },
  };
}

function isOn(what: string, value: string): boolean {
  if (!/^(on|off)$/i.test(value)) throw new UserError(`${what} is on or off, not '${value}'`);
  return value.toLowerCase() === "on";
}
