/** The statements of section 4 that steer the run, set its indicators, or tell the time. */
import { MILLISECOND } from "../../../core/clock.ts";
import { OMITTED } from "../code.ts";
import type { Service, Services } from "../processor.ts";
import type { AidState, Execution, Flags } from "../state.ts";
import { SECTION, SECTIONS1, unsigned } from "../variables.ts";

/** 91.43 microseconds (4.6). */
const DELAY_INCREMENT = 91_430;
export const RANDOM_PERIOD = 128_563;

const setting =
  (flag: keyof Flags, value: boolean): Service =>
  ({ execution }) => {
    execution.flags[flag] = value;
  };

export const pausesOnError = ({ flags }: Execution): boolean => flags.errorPause || flags.enabled;

/** The word and the bit of SECTIONS1/3 that select a section (7.18). */
export const sectionBit = (section: number): [word: number, bit: number] => [
  (section - 1) >> 4,
  0x8000 >> ((section - 1) & 15),
];

export const CONTROL_SERVICES: Services = {
  END(cpu) {
    cpu.io.refuseInsideProgram("the end of the program");
    return cpu.end();
  },

  PAUSE: (cpu) => (cpu.execution.flags.nonErrorPause ? cpu.pause() : undefined),
  EPAUSE: (cpu) => (pausesOnError(cpu.execution) ? cpu.pause() : undefined),
  ENABLE: setting("enabled", true),
  // 4.37 has it end ENABLE's override; 4.7, 4.9 and 4.10 have it suppress. With no override to end, it does that.
  SUPPRESS({ execution: { flags } }) {
    if (flags.enabled) flags.enabled = false;
    else Object.assign(flags, { errorPrint: false, errorPause: false });
  },
  NOCHECKS: setting("checks", false),
  LPON: setting("linePrinter", true),
  LPOFF: setting("linePrinter", false),
  SPACESON: setting("spaces", true),
  SPACESOFF: setting("spaces", false),
  ZEROESON: setting("zeroes", true),
  ZEROESOFF: setting("zeroes", false),

  LOOPTO({ state, execution }, [target]) {
    if (state.loop) execution.pc = target;
  },

  SECTION({ memory, execution }, [section, target]) {
    const [word, bit] = sectionBit(section);
    if (memory[SECTIONS1 + word] & bit) memory[SECTION] = section;
    else execution.pc = target;
  },

  DELAY({ state, execution }, [increments]) {
    execution.delayEnds = state.clock.now + unsigned(increments) * DELAY_INCREMENT;
    execution.waiting = "delay";
  },

  STARTCLOCK({ state, execution }, [interval]) {
    execution.timer = { running: true, started: state.clock.now, interval, count: 0 };
  },

  READCLOCK({ state, store }, [place]) {
    const { timer } = state.execution;
    timer.count = clockCount(state);
    timer.running = false;
    store.write(place, timer.count);
  },

  RANDOM({ state, store }, [argument, ...places]) {
    if (argument !== OMITTED) state.random = (unsigned(argument) * SEED_SPACING) % RANDOM_PERIOD;
    for (const place of places) {
      state.random = (state.random + 1) % RANDOM_PERIOD;
      store.write(place, scrambled(state.random));
    }
  },
};

export function clockCount({ clock, execution: { timer } }: AidState): number {
  if (!timer.running) return timer.count;
  return unsigned(Math.floor((clock.now - timer.started) / (timer.interval * MILLISECOND)));
}

/** Puts neighbouring arguments far apart in the cycle. */
const SEED_SPACING = 79_456;

/** The manual gives only the generator's period, so ours counts through it and hashes the count. */
function scrambled(count: number): number {
  const once = Math.imul(count + 1, 0x9e3779b1);
  const twice = Math.imul(once ^ (once >>> 15), 0x85ebca6b);
  return Math.imul(twice ^ (twice >>> 13), 0xc2b2ae35) >> 16;
}
