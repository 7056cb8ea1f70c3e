/** Commands for the panel, the bench and the settings. */
import type { Setting } from "../../core/controls.ts";
import { formatDuration, parseDuration } from "../../core/duration.ts";
import { UserError } from "../../core/errors.ts";
import { MIB } from "../../core/limits.ts";
import type { Machine } from "../../core/machine.ts";
import type { RawFile } from "../../core/source.ts";
import { hostFileExists, readProgramFile } from "../../io/host/files.ts";
import { socketOf } from "../running/inputs.ts";
import { SPEEDS } from "../running/pacer.ts";
import { splitWords } from "../scripts/words.ts";
import type { Session, Settings } from "../session.ts";
import { ANYTHING, type Command, pathIn, recordedPath, SOMETHING, splitFirst } from "./command.ts";

interface SessionSetting {
  readonly name: string;
  readonly meaning: string;
  readonly examples: readonly string[];
  get(settings: Settings): string;
  set(settings: Settings, value: string): void;
}

const SESSION_SETTINGS: readonly SessionSetting[] = [
  {
    name: "timeout",
    meaning: "emulated time that expect and type wait",
    examples: ["60s", "30m"],
    get: ({ timeout }) => formatDuration(timeout),
    set(settings, value) {
      settings.timeout = parseDuration(value);
    },
  },
  {
    name: "speed",
    meaning: "max; real (wall-clock time); period (the print rate too)",
    examples: SPEEDS,
    get: ({ speed }) => speed,
    set(settings, value) {
      const speed = SPEEDS.find((known) => known === value.toLowerCase());
      if (!speed) throw new UserError(`'${value}' is no speed: use ${SPEEDS.join(", ")}`);
      settings.speed = speed;
    },
  },
  {
    name: "history",
    meaning: "memory kept for going back",
    examples: ["64M", "256M", "1G"],
    get: ({ historyBytes }) => `${historyBytes / MIB}M`,
    set(settings, value) {
      const [, count, unit] = /^(\d{1,6})\s*([MG]?)(?:i?B)?$/i.exec(value) ?? [];
      if (count === undefined) throw new UserError(`'${value}' is no size: write 64M or 1G`);
      settings.historyBytes = Number(count) * MIB * (unit.toUpperCase() === "G" ? 1024 : 1);
    },
  },
];

/** The settings of the session, then those of the current machine. */
function settingsOf(session: Session): Setting[] {
  const { settings, current } = session;
  const own = SESSION_SETTINGS.map((row) => ({
    ...row,
    get: () => row.get(settings),
    set: (value: string) => {
      row.set(settings, value);
      session.applySettings();
    },
  }));
  const machines = (current?.machine.controls.settings ?? []).map((row) => ({
    ...row,
    set: (value: string) => current?.give({ kind: "set", name: row.name, value }),
  }));
  return [...own, ...machines];
}

export const PANEL_COMMANDS: readonly Command[] = [
  {
    name: "press",
    usage: "press KEY",
    summary: "press a panel key: START, RESET, HALT, CONT...",
    form: SOMETHING,
    complete: ({ runner }) => runner.machine.controls.keys.map(({ name }) => name),
    run({ session: { runner }, argument }) {
      runner.give({ kind: "press", key: argument.trim() });
      runner.paused = false;
    },
  },
  {
    name: "dut",
    usage: "dut CHIP|FILE",
    summary: "put a chip in the socket, or a board on the fixture",
    form: SOMETHING,
    complete: ({ runner }) => socketOf(runner.machine).chips,
    recorded: (argument, relocate, { runner }) =>
      `dut ${chipNamed(runner.machine, argument) ?? recordedPath(argument, relocate)}`,
    run(call) {
      const { runner } = call.session;
      runner.give({ kind: "dut", dut: dutNamed(runner.machine, call.argument, pathIn(call, call.argument)) });
    },
  },
  {
    name: "fault",
    usage: "fault ...|none",
    summary: "put a fault in what is under test, or take all out",
    form: SOMETHING,
    complete({ runner }, words) {
      const forms = ["none", ...(runner.machine.controls.faults?.forms ?? [])].map((form) => form.split(" "));
      const fitting = forms.filter((form) =>
        words.every((word, at) => /[A-Z]/.test(form[at] ?? "") || form[at] === word),
      );
      return fitting
        .flatMap((form) => form[words.length]?.split("|") ?? [])
        .filter((word) => !/[A-Z]/.test(word));
    },
    run({ session, argument }) {
      session.runner.give({ kind: "fault", words: splitWords(argument) });
    },
  },
  {
    name: "set",
    usage: "set [NAME VALUE]",
    summary: "change a setting: timeout, speed, history, memory...; alone, list them",
    form: ANYTHING,
    complete(session, words) {
      const rows = settingsOf(session);
      return words.length === 0
        ? rows.map(({ name }) => name)
        : (rows.find(({ name }) => name === words[0])?.examples ?? []);
    },
    run({ session, argument }) {
      const [name, value] = splitFirst(argument);
      const all = settingsOf(session);
      const rows = all.filter((row) => name === "" || row.name === name.toLowerCase());
      if (rows.length === 0)
        throw new UserError(
          `there is no setting '${name}'; there are ${all.map((row) => row.name).join(", ")}`,
        );
      if (value !== "") rows[0].set(value);
      else
        session.emit(
          "reply",
          rows.map((row) => `${row.name.padEnd(9)} ${row.get().padEnd(7)} ${row.meaning}`).join("\n"),
        );
    },
  },
];

function chipNamed(machine: Machine, text: string): string | undefined {
  return socketOf(machine).chips.find((chip) => chip.toUpperCase() === text.trim().toUpperCase());
}

/** A chip by its name, or else the board in the file at `path`. */
export function dutNamed(machine: Machine, text: string, path: string): string | RawFile {
  const chip = chipNamed(machine, text);
  if (chip !== undefined) return chip;
  if (hostFileExists(path)) return readProgramFile(path);
  throw new UserError(
    `'${text.trim()}' is no board file and no chip; the chips are ${socketOf(machine).chips.join(", ")}`,
  );
}
