import type { CommandModule } from "yargs";
import { SECOND } from "../core/clock.ts";
import { type Diagnostic, formatDiagnostic } from "../core/diagnostics.ts";
import { parseDuration } from "../core/duration.ts";
import { EXIT, type ExitCode, SourceError, UserError } from "../core/errors.ts";
import { MIB } from "../core/limits.ts";
import { printableText, safeJson } from "../core/text.ts";
import { checkOutput, readProgramFile } from "../io/host/files.ts";
import { HostStream } from "../io/host/stream.ts";
import { beginLineCoverage } from "../session/batch/line-coverage.ts";
import { type Result, UnattendedRun } from "../session/batch/unattended.ts";
import { Vcd } from "../session/batch/vcd.ts";
import { execute, parseCommand } from "../session/commands/table.ts";
import { FOREVER } from "../session/debugger/logged-machine.ts";
import { FileUses } from "../session/scripts/file-uses.ts";
import type { Session } from "../session/session.ts";
import { Keyboard } from "./keyboard.ts";
import {
  DUT_OPTION,
  MACHINE_OPTION,
  machineFor,
  SCRATCH_HOME_OPTION,
  textOption,
  withSession,
} from "./options.ts";
import { Printer } from "./printer.ts";
import { StdinLines } from "./stdin-lines.ts";

interface Arguments {
  file: string;
  machine: string | undefined;
  dut: string | undefined;
  do: string[] | undefined;
  then: string[] | undefined;
  for: string | undefined;
  vcd: string | undefined;
  coverage: string | undefined;
  json: boolean | undefined;
  home: string | undefined;
}

const EXIT_CODES: Readonly<Record<Result["verdict"], ExitCode>> = {
  passed: EXIT.passed,
  failed: EXIT.failed,
  error: EXIT.runError,
};

/** A program may print for ever, and the object has to fit in one string. */
const MAX_JSON_OUTPUT = 32 * MIB;

const commandOption = (describe: string) =>
  ({ type: "string", array: true, requiresArg: true, describe }) as const;

const OPTIONS = {
  machine: MACHINE_OPTION,
  dut: DUT_OPTION,
  do: commandOption("A station command to carry out after loading; repeatable"),
  // biome-ignore lint/suspicious/noThenProperty: it is the option --then, and this object is never awaited
  then: commandOption("A station command to carry out after the end; repeatable"),
  for: textOption("Stop after this much emulated time: 500ms, 30s, 24h"),
  vcd: textOption("Write pins or registers to this file, as a value change dump"),
  coverage: textOption("Write how often each line ran to this file, as an LCOV tracefile"),
  json: { type: "boolean", describe: "Print one result object instead" },
  home: SCRATCH_HOME_OPTION,
} as const;

export const runCommand: CommandModule<object, Arguments> = {
  command: "run <file>",
  describe: "Compile and run one program; stdin is what the operator types",
  builder: (yargs) =>
    yargs
      .positional("file", { type: "string", demandOption: true, describe: "Its extension names the machine" })
      .options(OPTIONS),
  handler: run,
};

export function run(args: Arguments): Promise<void> {
  return withSession(args.home, (session) => (args.json ? runForJson : runForPeople)(session, args));
}

/** `run FILE --option value ...`. Undefined for any other command line, and wherever there could be a doubt. */
export function plainRun([command, file, ...words]: readonly string[]): Arguments | undefined {
  const isPlain = (word: string | undefined): word is string => /^(?!help$)[\w./]/.test(word ?? "");
  if (command !== "run" || !isPlain(file)) return undefined;
  const given: Record<string, string | string[] | boolean> = { file };
  for (let at = 0; at < words.length; at++) {
    const [name, option] = Object.entries(OPTIONS).find(([key]) => words[at] === `--${key}`) ?? [];
    if (!name || !option) return undefined;
    const value = option.type === "boolean" || words[++at];
    if (value !== true && !isPlain(value)) return undefined;
    given[name] = "array" in option && value !== true ? [...((given[name] as string[]) ?? []), value] : value;
  }
  return given as unknown as Arguments;
}

/** A FACTOR program may send all its results to the line printer, which no file can be attached to. */
function onLinePrinter(session: Session, write: (text: string) => void): void {
  session.on("output", (text, console) => {
    if (session.current?.state.consoles[console]?.name === "LP") write(printableText(text));
  });
}

async function runForPeople(session: Session, args: Arguments): Promise<void> {
  const printer = new Printer(session);
  onLinePrinter(session, (text) => {
    printer.flush();
    process.stderr.write(text);
  });
  await runProgram(session, args, printer, ({ report, diagnostics }) => {
    printer.finish();
    for (const line of [...report, ...diagnostics.map(formatDiagnostic)])
      process.stderr.write(`${printableText(line)}\n`);
  }).finally(() => printer.finish());
}

/** Whatever happens, stdout is one object. docs/commands.md lists its fields. */
async function runForJson(session: Session, args: Arguments): Promise<void> {
  const printed = { output: "", printer: "" };
  const keeperOf = (field: keyof typeof printed) => (text: string) => {
    printed[field] += text;
    if (printed[field].length > 2 * MAX_JSON_OUTPUT) printed[field] = printed[field].slice(-MAX_JSON_OUTPUT);
  };
  const printer = new Printer(session, keeperOf("output"));
  onLinePrinter(session, keeperOf("printer"));
  let result: Result | undefined;
  let refusal: UserError | undefined;
  try {
    await runProgram(session, args, printer, (ended, warnings) => {
      result = { ...ended, diagnostics: [...warnings, ...ended.diagnostics] };
    });
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    refusal = error;
    process.exitCode = error.exitCode;
  }
  printer.flush();
  const exitCode = Number(process.exitCode ?? EXIT.passed);
  const diagnostics: Diagnostic[] = [
    ...(result?.diagnostics ?? []),
    ...(refusal instanceof SourceError ? refusal.diagnostics : []),
  ];
  const summary = {
    version: 1,
    file: args.file,
    machine: session.current?.name ?? null,
    verdict: ["passed", "failed", "refused", "error"][exitCode],
    exitCode,
    output: printed.output.slice(-MAX_JSON_OUTPUT),
    printer: printed.printer.slice(-MAX_JSON_OUTPUT),
    report: result?.report ?? [],
    diagnostics,
    message: refusal?.message ?? null,
    statements: result?.statements ?? 0,
    seconds: (result?.time ?? 0) / SECOND,
  };
  process.stdout.write(`${safeJson(summary)}\n`);
}

async function runProgram(
  session: Session,
  args: Arguments,
  printer: Printer,
  tell: (result: Result, warnings: readonly Diagnostic[]) => void,
): Promise<void> {
  const limit = args.for === undefined ? FOREVER : parseDuration(args.for);
  const [before, after] = [args.do ?? [], args.then ?? []];
  const uses = new FileUses(".", args.dut === undefined ? [args.file] : [args.file, args.dut]);
  await eachCommand("--do", before, uses.check);
  await eachCommand("--then", after, uses.check);
  if (args.vcd !== undefined) checkOutput(args.vcd, { inputs: uses.named });
  if (args.coverage !== undefined)
    checkOutput(args.coverage, { inputs: [...uses.named, args.vcd ?? []].flat() });
  if (args.coverage !== undefined)
    await eachCommand("--do", before, (line) => {
      if (["load", "restore", "machine"].includes(parseCommand(line)?.command.name ?? ""))
        throw new UserError(`--coverage counts ${args.file} alone`);
    });
  const machine = machineFor(args.file, args.machine);
  const file = readProgramFile(args.file);

  printer.showsConsole = false;
  await session.select(machine.name);
  if (args.dut !== undefined) await execute(session, `dut ${args.dut}`);
  const { runner } = session;
  // `--for` holds the commands of `--do` as well.
  runner.horizon = runner.state.clock.now + limit;
  const run = new UnattendedRun(session, file, (running) => {
    printer.showsConsole = running;
  });
  const writeCoverage =
    args.coverage === undefined ? undefined : beginLineCoverage(runner, args.file, args.coverage);
  // The signals are those of the device that `--do` has set up, and the dump begins before anything runs.
  const running = before.findIndex((line) => parseCommand(line)?.command.runs);
  const setUp = running < 0 ? before : before.slice(0, running);
  await eachCommand("--do", setUp, (line) => execute(session, line));
  const endDump = args.vcd === undefined ? undefined : beginDump(session, args.vcd);
  await eachCommand("--do", before.slice(setUp.length), (line) => execute(session, line));
  // Under --json nothing is shown as it happens, so there the terminal's own echo is wanted.
  const typist =
    !args.json && process.stdout.isTTY && process.stdin.isTTY
      ? new Keyboard(session.runner.definition.console.backspace)
      : new StdinLines();
  const result = await run.finish(typist, { time: limit }).finally(() => typist.close());
  runner.horizon = FOREVER;
  endDump?.();
  tell(result, run.warnings);
  await writeCoverage?.();
  process.exitCode = EXIT_CODES[result.verdict];
  await eachCommand("--then", after, (line) => execute(session, line));
}

/** Returns the way to end it. */
function beginDump({ runner }: Session, path: string): () => void {
  // A machine that has no signals is refused before the file is touched.
  const dump = new Vcd(runner, (text) => stream.write(text));
  const stream = new HostStream(path);
  return () => {
    stream.write(dump.text());
    stream.close();
  };
}

/** A refusal names the option that it came from. */
async function eachCommand(
  option: string,
  lines: readonly string[],
  action: (line: string) => unknown,
): Promise<void> {
  for (const line of lines) {
    try {
      await action(line);
    } catch (error) {
      if (!(error instanceof UserError) || error instanceof SourceError) throw error;
      throw new UserError(`${option} '${line}': ${error.message}`, error.exitCode);
    }
  }
}
