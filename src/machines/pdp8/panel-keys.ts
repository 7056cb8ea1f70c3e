/** The keys of the programmer's console, and the ways of starting the processor. */
import type { PanelKey } from "../../core/controls.ts";
import { UserError } from "../../core/errors.ts";
import { octal } from "../../core/numbers.ts";
import { clearAll } from "../../cpu/pdp8/bus.ts";
import { forgetHabit, stopListening } from "../../cpu/pdp8/devices/keyboard.ts";
import { type Hardware, nextAddress, skip, storeWord, TTY, WORD } from "../../cpu/pdp8/state.ts";
import { stir } from "../../cpu/pdp8/waits.ts";
import { PROCESSOR } from "./processor-program.ts";
import type { Runtime, Wiring } from "./runtime.ts";

export function checkFitted({ coreWords }: Hardware, address: number, what: string): void {
  if (address >= coreWords)
    throw new UserError(`${what}, beyond the ${coreWords / 1024}K of core: 'set memory' fits up to 32K`);
}

export function halt(hardware: Hardware): void {
  hardware.cpu.running = false;
  stopListening(hardware);
  stir(hardware);
}

function setFields({ cpu }: Hardware, instructions: number, data: number): void {
  cpu.ifield = cpu.ib = instructions;
  cpu.df = data;
  cpu.uf = cpu.ub = 0;
  cpu.inhibit = false;
}

export function setAddress(hardware: Hardware, address: number): void {
  setFields(hardware, address >> 12, address >> 12);
  hardware.cpu.pc = address & WORD;
  hardware.calls.depth = 0;
}

/** CONT. */
export function continueProgram(wiring: Wiring): void {
  const { state } = wiring;
  wiring.takeOver(PROCESSOR);
  state.cpu.running = true;
  state.program.startedAt = state.steps;
  state.program.examined = null;
  state.program.isSingleStep = false;
  // A program that waits for an interrupt has no further need to show that it listens.
  state.consoles[TTY].wantsInput = state.cpu.ion && state.keyboard.habit !== "deaf";
}

/** EXTD ADDR LOAD, ADDR LOAD and CONT. The AC and the flags stay as they are, so that they can be deposited first. */
export function startAt(wiring: Wiring, address: number): void {
  const { state } = wiring;
  checkFitted(state, address, `there is no address ${octal(address, 5)}: it is`);
  continueProgram(wiring);
  setAddress(state, address);
  forgetHabit(state);
}

/** The same with CLEAR, for a new program. */
export function startFresh(wiring: Wiring, address: number): void {
  startAt(wiring, address);
  clearAll(wiring.state);
  wiring.state.program.entry = address;
}

interface Key extends Omit<PanelKey, "press"> {
  /** As on the real console, it does nothing to a running processor. */
  readonly needsHalt: boolean;
  press(wiring: Wiring, runtime: Runtime): void;
}

const KEYS: readonly Key[] = [
  {
    name: "ADDR LOAD",
    meaning: "set the address from the switch register",
    needsHalt: true,
    press({ state }) {
      state.cpu.pc = state.cpu.sr;
      state.calls.depth = 0;
      forgetHabit(state);
    },
  },
  {
    name: "EXTD ADDR LOAD",
    meaning: "set the instruction field from switches 6 to 8, and the data field from 9 to 11",
    needsHalt: true,
    press: ({ state }) => setFields(state, (state.cpu.sr >> 3) & 7, state.cpu.sr & 7),
  },
  {
    name: "CLEAR",
    meaning: "clear the AC, the link, the interrupt and every device flag",
    needsHalt: true,
    press: ({ state }) => clearAll(state),
  },
  { name: "CONT", meaning: "run from the address", needsHalt: false, press: cont },
  {
    name: "EXAM",
    meaning: "show the word at the address in MD, and go to the next",
    needsHalt: true,
    press: ({ state }) => cycleMemory(state),
  },
  {
    name: "HALT",
    meaning: "stop the processor",
    needsHalt: false,
    press(wiring, runtime) {
      if (!wiring.state.inMonitor && runtime.halt) runtime.halt();
      else wiring.takeOver(PROCESSOR);
    },
  },
  {
    name: "SING STEP",
    meaning: "run one instruction, and halt",
    needsHalt: false,
    runsOneStep: true,
    press(wiring) {
      const { state } = wiring;
      if (!state.inMonitor && state.runtime !== PROCESSOR)
        throw new UserError("SING STEP is for PDP-8 code: use 'step' in an INDAC job");
      continueProgram(wiring);
      state.program.isSingleStep = true;
    },
  },
  {
    name: "DEP",
    meaning: "store the switch register at the address, and go to the next",
    needsHalt: true,
    press({ state }) {
      storeWord(state, nextAddress(state.cpu), state.cpu.sr);
      cycleMemory(state);
    },
  },
  {
    name: "START",
    meaning: "CLEAR and CONT, as on a PDP-8/I",
    needsHalt: true,
    press(wiring) {
      clearAll(wiring.state);
      continueProgram(wiring);
    },
  },
  {
    name: "MONITOR",
    meaning: "return to our Disk Monitor, whatever has the machine",
    needsHalt: false,
    press: (wiring) => wiring.returnToMonitor(),
  },
];

function cont({ state }: Wiring, runtime: Runtime): void {
  if (!state.inMonitor && runtime.status() === "halted") runtime.start();
}

function cycleMemory(state: Wiring["state"]): void {
  state.program.examined = state.core[nextAddress(state.cpu)];
  skip(state.cpu);
}

/** Our monitor is stopped by any key that needs a halt, so that 5.2.3 can be followed from its prompt. */
export function panelKeys(wiring: Wiring, runtime: () => Runtime): PanelKey[] {
  const { state } = wiring;
  const isRunning = (): boolean =>
    !state.inMonitor &&
    runtime().status() === "running" &&
    (state.runtime !== PROCESSOR || state.steps > state.program.startedAt);
  return KEYS.map(({ needsHalt, press, ...key }) => ({
    ...key,
    press() {
      if (needsHalt) {
        if (isRunning())
          throw new UserError(`${key.name} does nothing while the RUN lamp is lit: press HALT first`);
        wiring.takeOver(PROCESSOR);
      }
      press(wiring, runtime());
    },
  }));
}
