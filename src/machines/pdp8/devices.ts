/** `attach`, `detach`, `boot` and `set` for the hardware. */
import type { Device, Setting } from "../../core/controls.ts";
import { UserError } from "../../core/errors.ts";
import type { RawFile } from "../../core/source.ts";
import { imageOf, tracksOfImage } from "../../cpu/pdp8/devices/df32.ts";
import { tapeMounted } from "../../cpu/pdp8/devices/paper-tape.ts";
import { FIELD_WORDS, type Hardware, MAX_CORE_WORDS } from "../../cpu/pdp8/state.ts";
import { stir } from "../../cpu/pdp8/waits.ts";
import { mountTape, type PunchState, punchedBytes } from "../../io/tape/transport.ts";
import { BOOTSTRAP_START, placeBootstrap, systemTracks } from "../../monitors/dms/head.ts";
import { startFresh } from "./panel-keys.ts";
import { PROCESSOR } from "./processor-program.ts";
import type { Wiring } from "./runtime.ts";
import type { Pdp8State } from "./state.ts";

const SLOWEST_BAUD = 110;
const FASTEST_BAUD = 115_200;

function reader(state: Hardware, loadTape: (tape: RawFile) => void): Device {
  const mount = (tape: RawFile | null): void => {
    mountTape(state.reader, tape);
    tapeMounted(state);
    stir(state);
  };
  return {
    name: "ptr",
    meaning: "the high-speed reader, R:; boot loads its tape and starts at 0200",
    takes: "input",
    attach: mount,
    detach: () => mount(null),
    boot() {
      const { tape } = state.reader;
      if (!tape) throw new UserError("there is no tape in the reader: 'attach ptr FILE' first");
      loadTape(tape);
      state.reader.position = tape.bytes.length;
    },
  };
}

function output(name: string, meaning: string, medium: PunchState): Device {
  return {
    name,
    meaning,
    takes: "output",
    attach: (file) => Object.assign(medium, { name: file.name, frames: "" }),
    detach: () => Object.assign(medium, { name: "", frames: "" }),
    written: { revision: () => medium.frames.length, contents: () => punchedBytes(medium) },
  };
}

function disk(wiring: Wiring): Device {
  const { state } = wiring;
  const { df32 } = state;
  return {
    name: "df",
    meaning: "the DF32 disk; with no image, it boots our monitor",
    takes: "image",
    attach: (file) => Object.assign(df32, { tracks: tracksOfImage(file), name: file.name, writes: 0 }),
    detach: () => Object.assign(df32, { tracks: systemTracks(), name: "", writes: 0 }),
    boot() {
      if (df32.tracks.length === 0)
        throw new UserError(`${df32.name} is blank: there is no monitor on it to boot`);
      wiring.teletype.freshLine();
      startFresh(wiring, BOOTSTRAP_START);
      placeBootstrap(state);
      state.program.map = state.program.entry = null;
    },
    written: { revision: () => df32.writes, contents: () => imageOf(df32) },
  };
}

export function hardwareDevices(wiring: Wiring, loadTape: (tape: RawFile) => void): Device[] {
  const { state } = wiring;
  return [
    reader(state, loadTape),
    output("ptp", "the high-speed punch, R:", state.punch),
    output("lpt", "a copy of what the line printer prints", state.linePrinter.file),
    disk(wiring),
  ];
}

export function hardwareSettings(state: Pdp8State): Setting[] {
  return [
    {
      name: "memory",
      meaning: "words of core, 4K to 32K in steps of 4K",
      examples: ["4K", "8K", "16K", "32K"],
      get: () => `${state.coreWords / 1024}K`,
      set(value) {
        const words = 1024 * Number(/^(\d+)\s*K?$/i.exec(value.trim())?.[1]);
        if (!(words > 0 && words <= MAX_CORE_WORDS && words % FIELD_WORDS === 0))
          throw new UserError(`'${value}' is no size of core: use 4K, 8K, 12K and so on to 32K`);
        if (words < state.coreWords && !state.inMonitor && state.runtime !== PROCESSOR)
          throw new UserError("core cannot be taken out from under a running job: press MONITOR first");
        state.coreWords = words;
        state.core.fill(0, words);
        stir(state);
      },
    },
    {
      name: "baud",
      meaning: "the Teletype's line, in emulated time; a Model 33 is 110",
      examples: ["110", "300", "9600"],
      get: () => String(state.teleprinter.baud),
      set(value) {
        const baud = Number(value);
        if (!(Number.isInteger(baud) && baud >= SLOWEST_BAUD && baud <= FASTEST_BAUD))
          throw new UserError(`'${value}' is no baud rate: use ${SLOWEST_BAUD} to ${FASTEST_BAUD}`);
        state.teleprinter.baud = baud;
      },
    },
  ];
}
