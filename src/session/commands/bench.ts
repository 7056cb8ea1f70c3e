import { UserError } from "../../core/errors.ts";
import type { Machine } from "../../core/machine.ts";
import type { RawFile } from "../../core/source.ts";
import { hostFileExists, readProgramFile } from "../../io/host/files.ts";
import { socketOf } from "../running/inputs.ts";
import { splitWords } from "../scripts/words.ts";
import { type Command, pathIn, recordedPath, SOMETHING } from "./command.ts";

export const BENCH_COMMANDS: readonly Command[] = [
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
