/** `attach`, `detach`, `boot` and `set` for the hardware. */

import { cancel, isScheduled } from "../../core/clock.ts";
import type { Device, Setting } from "../../core/controls.ts";
import { UserError } from "../../core/errors.ts";
import type { RawFile } from "../../core/source.ts";
import { awaitTick, TICK } from "../../cpu/pdp8/devices/line-clock.ts";
import { tapeMounted } from "../../cpu/pdp8/devices/paper-tape.ts";
import { runReader } from "../../cpu/pdp8/devices/teleprinter.ts";
import { FIELD_WORDS, type Hardware, MAX_CORE_WORDS } from "../../cpu/pdp8/state.ts";
import { stir } from "../../cpu/pdp8/waits.ts";
import { mountTape, type PunchState, punchedBytes, type ReaderState } from "../../io/tape/transport.ts";
import { driveDevices } from "./drives.ts";
import { PROCESSOR } from "./processor-program.ts";
import type { Wiring } from "./runtime.ts";
import type { Pdp8State } from "./state.ts";

const SLOWEST_BAUD = 110;
const FASTEST_BAUD = 115_200;
/** The DK8-EC's fastest crystal. */
const FASTEST_CLOCK = 5000;

interface Reader extends Pick<Device, "name" | "meaning"> {
  readonly state: ReaderState;
  /** Lets a program that was waiting for tape go on. */
  mounted(hardware: Hardware): void;
}

function reader(
  hardware: Hardware,
  loadTape: (tape: RawFile) => void,
  { state, mounted, ...names }: Reader,
): Device {
  const mount = (tape: RawFile | null): void => {
    mountTape(state, tape);
    mounted(hardware);
    stir(hardware);
  };
  return {
    ...names,
    takes: "input",
    attach: mount,
    detach: () => mount(null),
    boot() {
      const { tape } = state;
      if (!tape) throw new UserError(`there is no tape in the reader: 'attach ${names.name} FILE' first`);
      loadTape(tape);
      state.position = tape.bytes.length;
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

export function hardwareDevices(wiring: Wiring, loadTape: (tape: RawFile) => void): Device[] {
  const { state } = wiring;
  return [
    reader(state, loadTape, {
      name: "ptr",
      meaning: "the high-speed reader, R:; boot loads its tape and starts at 0200",
      state: state.reader,
      mounted: tapeMounted,
    }),
    reader(state, loadTape, {
      name: "ttr",
      meaning: "the reader on the Teletype, switched to START",
      state: state.teletypeReader,
      mounted: runReader,
    }),
    output("ptp", "the high-speed punch, R:", state.punch),
    output("lpt", "a copy of what the line printer prints", state.linePrinter.file),
    ...driveDevices(wiring),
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
    {
      name: "clock",
      meaning: "the line clock's ticks in a second",
      examples: ["50", "60", "100", "120"],
      get: () => String(state.lineClock.ticksPerSecond),
      set(value) {
        const rate = Number(/^(\d+)\s*(Hz)?$/i.exec(value.trim())?.[1]);
        if (!(rate >= 1 && rate <= FASTEST_CLOCK))
          throw new UserError(
            `'${value}' is no rate for the clock: use 1 to ${FASTEST_CLOCK} ticks a second`,
          );
        state.lineClock.ticksPerSecond = rate;
        if (!isScheduled(state.clock, TICK)) return;
        cancel(state.clock, TICK);
        awaitTick(state);
      },
    },
  ];
}
