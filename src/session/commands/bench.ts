import { formatDiagnostic } from "../../core/diagnostics.ts";
import type { DutFile } from "../../core/socket.ts";
import { upperCase } from "../../core/text.ts";
import { readDutFile } from "../../io/host/boards.ts";
import { hostFileExists } from "../../io/host/files.ts";
import { socketOf } from "../running/inputs.ts";
import { parseText, splitWords } from "../scripts/words.ts";
import { type Call, type Command, pathIn, recordedPath, SOMETHING } from "./command.ts";

export const BENCH_COMMANDS: readonly Command[] = [
  {
    name: "dut",
    usage: "dut CHIP|BOARD|none",
    summary: "put a chip in the socket, or a board on the fixture",
    form: SOMETHING,
    file: (text) => ({ text }),
    complete: ({ runner }) =>
      socketOf(runner.machine)
        .dutChoices()
        .map(({ words }) => words),
    recorded(argument, relocate, session) {
      const isFile = hostPathIn({ session, argument, folder: "." }) !== undefined;
      return `dut ${isFile || /[./]/.test(argument) ? recordedPath(argument, relocate) : argument.trim()}`;
    },
    run(call) {
      const { session } = call;
      for (const warning of session.runner.give({ kind: "dut", dut: dutNamed(call) }))
        session.emit("notice", formatDiagnostic(warning), true);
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

/** A chip's own name comes before a host file. Any other name is the machine's to find or to refuse. */
function hostPathIn(call: Call): string | undefined {
  const { chips } = socketOf(call.session.runner.machine);
  if (chips.includes(upperCase(call.argument.trim()))) return undefined;
  const path = pathIn(call, call.argument);
  return hostFileExists(path) ? path : undefined;
}

/** What `dut` gives the machine for its argument. */
export function dutNamed(call: Call): string | DutFile {
  const path = hostPathIn(call);
  const { namedFiles } = socketOf(call.session.runner.machine);
  return path === undefined ? parseText(call.argument.trim()) : readDutFile(path, namedFiles);
}
