import type { FileRules, MachineDefinition } from "../../core/machine.ts";
import type { Disk } from "../../core/state.ts";
import { newReader } from "../../cpu/sentry/readers.ts";
import { newRun, newStation, STATIONS } from "../../cpu/sentry/state.ts";
import { newTape } from "../../cpu/sentry/tape.ts";
import { newTester } from "../../cpu/sentry/tester/state.ts";
import { emptyBench } from "../../io/bench/index.ts";
import { checkedName, diskFile, flatDirectory } from "../../io/disk.ts";
import { newTeletype } from "../../io/teletype.ts";
import { CHIP } from "../../langs/chip/index.ts";
import { FACTOR } from "../../langs/factor/index.ts";
import { isObject } from "../../langs/factor/object-file.ts";
import { FILE_NAMES } from "../../monitors/dopsy/commands.ts";
import type { SentryState } from "../../monitors/dopsy/state.ts";
import { Sentry } from "./sentry.ts";
import { STORED } from "./stored.ts";

const directory = flatDirectory(FILE_NAMES);

/** An object program is a DATA file whatever the host calls it. */
const files: FileRules = {
  ...directory,
  put(disk, name, file) {
    if (!isObject(file.bytes)) return directory.put(disk, name, file);
    const key = checkedName(name, FILE_NAMES);
    disk.set(key, diskFile("data", file.bytes));
    return key;
  },
};

function powerOn(disk: Disk): SentryState {
  return {
    steps: 0,
    clock: { now: 0, events: [] },
    consoles: [newTeletype("TTY"), newTeletype("LP", false)],
    disk,
    stations: Array.from({ length: STATIONS }, newStation),
    station: 0,
    run: newRun(null),
    tester: newTester(),
    bench: emptyBench(),
    tape: newTape(),
    readers: { CR: newReader(), TTR: newReader() },
    monitor: "DOPSY",
    hasGreeted: false,
    keyboard: "commands",
    workingStorage: null,
    document: { name: "", text: "" },
    loadedAtStep: -1,
  };
}

export const definition: MachineDefinition<SentryState> = {
  languages: [FACTOR, CHIP],
  files,
  console: { charactersPerSecond: 10, backspace: "\b" },
  radix: 10,
  stored: STORED,
  powerOn,
  assemble: (state) => new Sentry(state),
};
