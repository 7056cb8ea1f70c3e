import { MILLISECOND } from "../../core/clock.ts";
import { type Dialogue, elapse, type MonitorCommand } from "../../core/dialogue.ts";
import { UserError } from "../../core/errors.ts";
import { hex } from "../../core/numbers.ts";
import { readSource } from "../../core/source.ts";
import type { DiskFile } from "../../core/state.ts";
import { upperCase } from "../../core/text.ts";
import type { Program } from "../../cpu/tr5000/code.ts";
import { textOf } from "../../cpu/tr5000/types.ts";
import { boardListing, describeFault } from "../../io/bench/index.ts";
import { fileText, rawText, textFile } from "../../io/disk.ts";
import { editLines, helpLine } from "../../io/line-editor.ts";
import { compile } from "../../langs/tri/compiler.ts";
import { looksLikeBoard } from "./boards.ts";
import { CONTROL_C, type Context, printDiagnostics } from "./context.ts";
import { documentText, fileNamed, nameForSaving, openDocument, saveDocument } from "./documents.ts";
import { generate } from "./generating.ts";
import { counted, reportLines } from "./report.ts";

const DUMP_ROW_BYTES = 16;
const ROWS_AT_ONCE = 32;

export const COMMANDS: readonly MonitorCommand<Context>[] = [
  {
    name: "COMPILE",
    usage: "COMPILE name",
    summary: "check a program, and show it in the editor",
    run: check,
  },
  { name: "RUN", usage: "RUN name", summary: "compile and run a test; Ctrl-C stops it", run },
  { name: "CONTINUE", usage: "CONTINUE", summary: "go on with a test that was stopped", run: resume },
  { name: "REPORT", usage: "REPORT", summary: "print the last test's report again", run: report },
  {
    name: "DUT",
    usage: "DUT name",
    summary: "put a chip, or a board from the disk, on the fixture",
    run: dut,
  },
  { name: "BOARD", usage: "BOARD", summary: "list the board's nets, nails and parts", run: board },
  {
    name: "GENERATE",
    usage: "GENERATE name",
    summary: "write a test for the board on the fixture",
    run: generate,
  },
  { name: "EDIT", usage: "EDIT name", summary: "edit a file, or begin a new one", run: edit },
  { name: "DIR", usage: "DIR", summary: "list the files", run: directory },
  { name: "TYPE", usage: "TYPE name", summary: "print a file; Ctrl-C stops it", run: type },
  { name: "DELETE", usage: "DELETE name", summary: "delete a file", run: remove },
  { name: "HELP", usage: "HELP", summary: "print this list", run: help },
];

/** With no name, it is the document. */
function compiled({ state, teletype }: Context, typed: string): Program | undefined {
  if (typed !== "" || state.document.name === "") openDocument(state, typed);
  const file = rawText(state.document.name, documentText(state));
  const { program, diagnostics } = compile(readSource(file));
  if (!program && looksLikeBoard(textFile(documentText(state))))
    throw new UserError(`${file.name} is a board, not a test. DUT ${file.name} puts it on the fixture`);
  printDiagnostics(teletype, diagnostics);
  if (!program)
    teletype.line(counted(diagnostics.filter(({ severity }) => severity === "error").length, "ERROR"));
  return program;
}

function check(context: Context, name: string): undefined {
  const program = compiled(context, name);
  if (program) context.teletype.line(`COMPILED ${counted(program.source.lines.length, "LINE")}`);
}

function run(context: Context, name: string): undefined {
  const program = compiled(context, name);
  if (program) context.tester.begin(program);
}

function resume({ state }: Context): undefined {
  if (state.status !== "halted") throw new UserError("no test is stopped");
  state.status = "running";
}

function report({ state, teletype }: Context): undefined {
  if (!state.run) throw new UserError("no test has run");
  for (const line of reportLines(state)) teletype.line(line);
}

function dut({ state, teletype, connect }: Context, typed: string): undefined {
  if (typed !== "") printDiagnostics(teletype, connect(typed));
  const { board, faults } = state.bench;
  teletype.line(
    board.kind === "none" ? "NOTHING IS ON THE FIXTURE" : upperCase(`${board.name}: ${board.title}`),
  );
  for (const fault of faults) teletype.line(upperCase(`FAULT ${describeFault(board, fault)}`));
}

function* edit(context: Context, typed: string): Dialogue {
  const { state, teletype } = context;
  const name = nameForSaving(state, typed);
  state.document = { name };
  context.isEditing = true;
  yield* editLines(teletype, {
    read: () =>
      state.disk.has(name) ? fileText(fileNamed(state, name).file).replace(/(?<=[^\n])$/, "\n") : "",
    write: (text) => saveDocument(state, name, text),
  });
}

function directory({ state: { disk }, teletype }: Context): undefined {
  for (const [name, { kind, bytes }] of [...disk].sort(([one], [other]) => (one < other ? -1 : 1)))
    teletype.line(`${name.padEnd(20)} ${upperCase(kind).padEnd(4)} ${String(bytes.length).padStart(9)}`);
  teletype.line(counted(disk.size, "FILE"));
}

function* rowsOf({ kind, bytes }: DiskFile): Generator<string> {
  for (let at = 0; at < bytes.length; ) {
    if (kind === "text") {
      const end = bytes.indexOf(0x0a, at);
      yield new TextDecoder().decode(bytes.subarray(at, end < 0 ? bytes.length : end));
      at = end + 1 || bytes.length;
    } else {
      const row = bytes.subarray(at, at + DUMP_ROW_BYTES);
      const digits = Array.from(row, (byte) => hex(byte, 2)).join(" ");
      yield `${hex(at, 6)} ${digits.padEnd(3 * DUMP_ROW_BYTES)} ${textOf(row).replace(/[^ -~]/g, ".")}`;
      at += DUMP_ROW_BYTES;
    }
  }
}

function type(context: Context, name: string): Dialogue {
  return print(context, rowsOf(fileNamed(context.state, name).file));
}

function board(context: Context): Dialogue {
  const { bench } = context.state;
  return print(
    context,
    bench.board.kind === "none" ? ["NOTHING IS ON THE FIXTURE"] : boardListing(bench.board),
  );
}

function* print({ state, teletype }: Context, lines: Iterable<string>): Dialogue {
  let rows = 0;
  for (const row of lines) {
    teletype.line(row);
    if (++rows % ROWS_AT_ONCE > 0) continue;
    yield* elapse(state.clock, MILLISECOND);
    if (teletype.takeSignal(CONTROL_C)) return;
  }
}

function remove({ state, teletype }: Context, typed: string): undefined {
  const { name } = fileNamed(state, typed);
  state.disk.delete(name);
  teletype.line(`${name} DELETED`);
}

function help({ teletype }: Context): undefined {
  for (const command of COMMANDS) teletype.line(helpLine(command));
}
