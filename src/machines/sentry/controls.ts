/** The station's keys, the readers and the tape, the socket, and the pins for a VCD file. */
import type { Controls, Device, PanelKey, Probe, Setting, Signal } from "../../core/controls.ts";
import { UserError } from "../../core/errors.ts";
import { readSource } from "../../core/source.ts";
import { upperCase } from "../../core/text.ts";
import { parseNumber } from "../../cpu/sentry/float.ts";
import { newReader } from "../../cpu/sentry/readers.ts";
import { newTape, TAPE_CONDITIONS } from "../../cpu/sentry/tape.ts";
import { decodeReel, encodeReel } from "../../cpu/sentry/tape-image.ts";
import { IND, SID } from "../../cpu/sentry/tester/registers.ts";
import { settleFor } from "../../cpu/sentry/tester/state.ts";
import { benchControls } from "../../io/bench/index.ts";
import { pinsInUse } from "./pins.ts";
import type { Operator } from "./sentry.ts";

const MAX_SOCKET_ID = 0o7777;
/** A VCD file has only two levels, and this is where TTL tells them apart. */
const LOGIC_THRESHOLD = 1.4;

export function controlsOf(operator: Operator): Controls {
  const { tester } = operator.engine;
  // Another device may load the supplies otherwise.
  const changed = (): void => {
    tester.head.refresh();
    settleFor(tester, 0);
  };
  const { socket, faults } = benchControls(tester.head.bench, changed);
  return {
    keys: keysOf(operator),
    devices: [
      reader(operator, "CR", "the card reader"),
      reader(operator, "TTR", "the Teletype's tape reader"),
      tapeUnit(operator),
    ],
    settings: settingsOf(operator),
    socket,
    faults: {
      forms: faults.forms,
      inject(words) {
        faults.inject(words);
        changed();
      },
      clear() {
        faults.clear();
        changed();
      },
    },
    probe: probeOf(operator),
  };
}

function keysOf(operator: Operator): PanelKey[] {
  const { state, engine } = operator;
  const { panel } = engine;
  const reset = (): void => {
    state.run.mustAnnounce ||= state.run.status === "running";
    if (panel.isInTest) panel.stop();
    panel.resetTester();
  };
  return [
    { name: "START", meaning: "test the device, or go on from a pause", press: () => operator.start() },
    {
      name: "HALT",
      meaning: "pause the test in progress, as Ctrl-C does",
      press() {
        if (state.run.status !== "running") return;
        panel.halt();
        state.run.mustAnnounce = true;
      },
    },
    { name: "RESET", meaning: "end the test, and clear the tester and its lamps", press: reset },
    {
      name: "MANUAL",
      meaning: "turn manual mode, a pause after every test, on or off",
      press() {
        panel.station.isManual = !panel.station.isManual;
        panel.showMode();
      },
    },
    {
      name: "POWER",
      meaning: "turn this station off or on",
      press() {
        reset();
        panel.station.isPowered = !panel.station.isPowered;
      },
    },
    { name: "REWIND", meaning: "rewind the magnetic tape", press: () => engine.peripherals.tape.rewind() },
  ];
}

function reader({ state }: Operator, name: "CR" | "TTR", meaning: string): Device {
  return {
    name: name.toLowerCase(),
    meaning,
    takes: "input",
    attach(medium) {
      state.readers[name] = newReader(readSource(medium).lines);
    },
    detach() {
      state.readers[name] = newReader();
    },
  };
}

function tapeUnit({ state: { tape } }: Operator): Device {
  return {
    name: "mt",
    meaning: "the magnetic tape, which starts with a blank reel",
    takes: "image",
    attach: (medium) => Object.assign(tape, newTape(decodeReel(medium)), { condition: tape.condition }),
    detach: () => Object.assign(tape, newTape(), { condition: tape.condition, isLoaded: false }),
    written: { revision: () => tape.writes, contents: () => encodeReel(tape.records) },
  };
}

function settingsOf({ state }: Operator): Setting[] {
  return [
    {
      name: "socket",
      meaning: "the load board's number, which SOCKET ID checks",
      examples: ["0", "4095"],
      get: () => String(state.tester.long[SID]),
      set(text) {
        const id = parseNumber(upperCase(text));
        if (typeof id === "string" || !Number.isInteger(id) || id < 0 || id > MAX_SOCKET_ID)
          throw new UserError(`'${text}' is no socket ID: use 0 to ${MAX_SOCKET_ID}`);
        state.tester.long[SID] = id;
      },
    },
    {
      name: "tape",
      meaning: "ready; protect (the memory protect switch); dirty (every transfer fails)",
      examples: TAPE_CONDITIONS,
      get: () => state.tape.condition,
      set(text) {
        const condition = TAPE_CONDITIONS.find((word) => word === text.toLowerCase());
        if (!condition)
          throw new UserError(`the tape can be ${TAPE_CONDITIONS.join(", ")}, but not '${text}'`);
        state.tape.condition = condition;
      },
    },
  ];
}

function probeOf({ state, engine }: Operator): Probe {
  const { head } = engine.tester;
  const signalOf = ({ pin, name }: { pin: number; name: string }): Signal => ({
    name: `pin${pin}${name && `_${name.replace("/", "n")}`}`,
    bits: 1,
    read: () => (head.isFloating(pin) ? "z" : Number(head.volts(pin) > LOGIC_THRESHOLD)),
  });
  return {
    signals: () => [
      ...pinsInUse(state).map(signalOf),
      { name: "IND", bits: 16, read: () => state.tester.short[IND] },
      { name: "FAIL", bits: 1, read: () => Number(state.run.findings.FCT !== undefined) },
    ],
    listen(listener) {
      head.listener = listener;
    },
  };
}
