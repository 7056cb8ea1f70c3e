/** Commands for the panel and the settings. */
import type { Setting } from "../../core/controls.ts";
import { formatDuration, parseDuration } from "../../core/duration.ts";
import { UserError } from "../../core/errors.ts";
import { MIB } from "../../core/limits.ts";
import { named } from "../running/inputs.ts";
import { SPEEDS } from "../running/pacer.ts";
import type { Session, Settings } from "../session.ts";
import { ANYTHING, type Command, SOMETHING, splitFirst } from "./command.ts";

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
    async run({ session: { runner }, argument }) {
      const key = named(runner.machine.controls.keys, argument.trim(), "panel key");
      runner.give({ kind: "press", key: key.name });
      runner.paused = false;
      if (key.runsOneStep) await runner.run({ steps: runner.state.steps + 1, stopAtEnd: true });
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
