/** The fixture, its key, the printer's file, the calendar, and the nails for `run --vcd`. */
import { MILLISECOND } from "../../core/clock.ts";
import type { Controls, Device, Probe, Setting, Signal } from "../../core/controls.ts";
import { UserError } from "../../core/errors.ts";
import type { ProgramControl } from "../../core/machine.ts";
import type { BoardTools, Socket } from "../../core/socket.ts";
import type { Pin } from "../../cpu/tr5000/code.ts";
import { levelOf } from "../../cpu/tr5000/fixture.ts";
import { calendar } from "../../cpu/tr5000/routines/time.ts";
import { NAIL, type TesterState } from "../../cpu/tr5000/state.ts";
import type { Tester } from "../../cpu/tr5000/tester.ts";
import { benchControls, boardListing } from "../../io/bench/index.ts";
import { textFile } from "../../io/disk.ts";
import { diskBoards } from "../../monitors/tr5000/boards.ts";
import { generateTest } from "../../monitors/tr5000/generator/generate.ts";
import { isUnchanged } from "../../monitors/tr5000/generator/text.ts";

export function controlsOf(tester: Tester, program: ProgramControl): Controls & { readonly socket: Socket } {
  const { state, bench } = tester;
  const { socket, faults } = benchControls(bench, () => tester.boardChanged(), diskBoards(state));
  const tools: BoardTools = {
    listing: () => boardListing(state.bench.board),
    generate: () => generateTest(state.bench.board),
    isUnchanged,
  };
  return {
    keys: [
      {
        name: "START",
        meaning: "test again, or go on with a test that was stopped",
        press: () => program.start(),
      },
    ],
    devices: [printerFile(state)],
    settings: [dateSetting(state)],
    probe: probeOf(tester),
    socket: { ...socket, tools },
    faults,
  };
}

function printerFile(state: TesterState): Device {
  const contents = (): Uint8Array => state.spool?.bytes ?? new Uint8Array(0);
  return {
    name: "lpt",
    meaning: "a file that gets what the line printer prints",
    takes: "output",
    attach() {
      state.spool = textFile("");
    },
    detach() {
      state.spool = null;
    },
    written: { revision: () => contents().length, contents },
  };
}

function dateSetting(state: TesterState): Setting {
  return {
    name: "date",
    meaning: "the date and time that DATE gives now",
    examples: ["2004-04-01", "2004-04-01T08:00:00"],
    get: () => calendar(state).replace(" ", "T"),
    set(value) {
      const [, day, time = "00:00"] =
        /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d(?::\d\d)?))?$/i.exec(value.trim()) ?? [];
      const date = new Date(`${day}T${time}Z`);
      if (Number.isNaN(date.getTime()) || !date.toISOString().startsWith(day))
        throw new UserError(`'${value}' is no date: write 2004-04-01 or 2004-04-01T08:00:00`);
      state.dateAtPowerOn = date.getTime() - Math.floor(state.clock.now / MILLISECOND);
    },
  };
}

/** A bare number would be taken for an address. */
export function signalName({ name }: Pin): string {
  return /^\d/.test(name) ? `NAIL${name}` : name;
}

/** What is on a pin's nail, whether or not the program is sensing it. */
function pinLevel({ cpu, bench }: Tester, pin: number): ReturnType<Signal["read"]> {
  const nail = cpu?.fixture.findNail(pin);
  if (nail === undefined || bench.isFloating(nail)) return "z";
  const level = levelOf(bench, nail);
  return level === NAIL.OFF ? "x" : level;
}

function probeOf(tester: Tester): Probe {
  return {
    signals: () =>
      (tester.state.run?.program.pins ?? []).map((pin, at) => ({
        name: signalName(pin),
        bits: 1,
        read: () => pinLevel(tester, at),
      })),
    listen: (listener) => tester.listen(listener),
  };
}
