/** `attach`, `detach` and `boot` for the disks and DECtapes. */
import { cancel } from "../../core/clock.ts";
import type { Device } from "../../core/controls.ts";
import { UserError } from "../../core/errors.ts";
import { DF32, RF08 } from "../../cpu/pdp8/devices/fixed-head-disks.ts";
import { newRk05, newTu56 } from "../../cpu/pdp8/mass-storage.ts";
import { type Medium, newMedium } from "../../cpu/pdp8/medium.ts";
import type { Hardware } from "../../cpu/pdp8/state.ts";
import { stir } from "../../cpu/pdp8/waits.ts";
import { BOOTSTRAP_START, placeBootstrap, systemTracks } from "../../monitors/dms/head.ts";
import { DECTAPE_IMAGE, DF32_IMAGE, type ImageFormat, RF08_IMAGE, RK05_IMAGE, RX01_IMAGE } from "./images.ts";
import { startFresh } from "./panel-keys.ts";
import type { Wiring } from "./runtime.ts";

interface Drive<State extends Medium> {
  readonly name: string;
  readonly meaning: string;
  readonly state: State;
  readonly format: ImageFormat<State>;
  /** Its state with no image. */
  empty(): Partial<State>;
  /** Puts the bootstrap in core, and returns its start. */
  bootstrap(hardware: Hardware): number;
  /** An image has come or gone. */
  changed?(hardware: Hardware): void;
}

/** What an operator would toggle in. The first block of a system is read over it, and relies on every word. */
function toggle({ core }: Hardware, start: number, words: string): number {
  core.set(
    words.split(" ").map((word) => Number.parseInt(word, 8)),
    start,
  );
  return start;
}

const rk05Bootstrap = (unit: number): string => `6007 6744 1032 6746 6743 1032 5031 ${2 * unit}`;
const rx01Bootstrap = (unit: number): string =>
  "6755 5022 7126 1060 6751 7201 4053 4053 7104 6755 5054 6754 7450 7610 5046 7402 7402 7402 7402 7402 " +
  `6751 4053 3002 2050 5047 0000 6753 5033 6752 5453 70${2 * unit}4 6030`;
const RF08_BOOTSTRAP = "7600 6603 6622 5352 5752";
const DECTAPE_BOOTSTRAP =
  "7600 1216 4210 1217 3620 1222 4210 5600 0000 6766 3621 6771 5213 5610 0600 7577 7755 7754 0220";

/** The one that leaves the bus stops where it is, and asks for no interrupt. */
function exchangeFixedHeads(hardware: Hardware): void {
  for (const control of [DF32, RF08]) {
    for (const kind of Object.keys(control.events ?? {})) cancel(hardware.clock, kind);
    control.clear(hardware);
  }
}

function deviceOf<State extends Medium>(wiring: Wiring, drive: Drive<State>): Device {
  const { state: hardware } = wiring;
  const { name, meaning, state, format } = drive;
  const mount = (image: Partial<State>): void => {
    Object.assign(state, drive.empty(), image);
    drive.changed?.(hardware);
    stir(hardware);
  };
  return {
    name,
    meaning,
    takes: "image",
    attach: (file) => mount({ ...format.read(file), name: file.name }),
    detach: () => mount({}),
    boot() {
      if (state.tracks.length === 0)
        throw new UserError(
          state.name === ""
            ? `there is no image on ${name}: 'attach ${name} FILE' first`
            : `${state.name} is blank: there is no monitor on it to boot`,
        );
      const start = drive.bootstrap(hardware);
      wiring.teletype.freshLine();
      startFresh(wiring, start);
      hardware.program.map = hardware.program.entry = null;
    },
    written: { revision: () => state.writes, contents: () => format.write(state) },
  };
}

export function driveDevices(wiring: Wiring): Device[] {
  const { df32, rf08, rk8e, rx8e, tc08 } = wiring.state;
  return [
    deviceOf<Medium>(wiring, {
      name: "df",
      meaning: "the DF32 disk; with no image, it boots our monitor",
      state: df32,
      format: DF32_IMAGE,
      empty: () => ({ ...newMedium(), tracks: systemTracks() }),
      bootstrap(hardware) {
        if (rf08.name !== "") throw new UserError("the RF08 has the DF32's place: 'detach rf' first");
        placeBootstrap(hardware);
        return BOOTSTRAP_START;
      },
    }),
    deviceOf<Medium>(wiring, {
      name: "rf",
      meaning: "the RF08 disk, which has the DF32's place while it is attached",
      state: rf08,
      format: RF08_IMAGE,
      empty: newMedium,
      bootstrap: (hardware) => toggle(hardware, 0o7750, RF08_BOOTSTRAP),
      changed: exchangeFixedHeads,
    }),
    ...rk8e.drives.map((state, unit) =>
      deviceOf<Medium>(wiring, {
        name: `rk${unit}`,
        meaning: "an RK05 cartridge disk",
        state,
        format: RK05_IMAGE,
        empty: newRk05,
        bootstrap: (hardware) => toggle(hardware, 0o23, rk05Bootstrap(unit)),
      }),
    ),
    ...rx8e.drives.map((state, unit) =>
      deviceOf(wiring, {
        name: `rx${unit}`,
        meaning: "an RX01 diskette",
        state,
        format: RX01_IMAGE,
        empty: newMedium,
        bootstrap: (hardware) => toggle(hardware, 0o22, rx01Bootstrap(unit)),
      }),
    ),
    ...tc08.drives.map((state, unit) =>
      deviceOf(wiring, {
        name: `dt${unit}`,
        meaning: "a DECtape on the TC08",
        state,
        format: DECTAPE_IMAGE,
        empty: newTu56,
        bootstrap(hardware) {
          if (unit > 0) throw new UserError("a DECtape system runs from unit 0: attach the tape to dt0");
          return toggle(hardware, 0o200, DECTAPE_BOOTSTRAP);
        },
      }),
    ),
  ];
}
