/** LIST (3.13). */
import { MILLISECOND } from "../../core/clock.ts";
import { type Dialogue, elapse } from "../../core/dialogue.ts";
import { Fault } from "../../cpu/aid/faults.ts";
import { CONTROL_Y } from "../../cpu/aid/processor.ts";
import { numberText } from "../../cpu/aid/statements/print.ts";
import {
  ADDRESSES,
  BUFFER_NAMES,
  isStringBuffer,
  LETTERS,
  RESERVED_NAMES,
  reference,
  unsigned,
} from "../../cpu/aid/variables.ts";
import type { Scanner } from "../../langs/aid/scanner.ts";
import { listedText, undefinedCallText } from "../../langs/aid/source.ts";
import type { Statement } from "../../langs/aid/statement.ts";
import { type Command, NOT_IN_IO, parameters, range } from "./command.ts";
import type { Workspace } from "./workspace.ts";

const LINE_TIME = 2 * MILLISECOND;
const LINE_WIDTH = 72;
const WORDS_ON_A_LINE = 8;
const CHARACTERS_ON_A_LINE = 70;

interface Request {
  readonly workspace: Workspace;
  readonly scanner: Scanner;
  /** Undefined unless `!` or `%` was typed. */
  readonly radix: number | undefined;
  readonly onPrinter: boolean;
}

const FORMS: Readonly<Record<string, (request: Request) => string[]>> = {
  B: buffers,
  C: (request) => [valueText(request, "PASSCOUNT")],
  R: (request) => values(request, RESERVED_NAMES, 23),
  V: (request) => values(request, LETTERS, 0),
};

export const LIST: Command = {
  usage: "LIST [P] [!|%] ...",
  summary: "x/y, V[,x], R[,x], B[,xx[,y/z]] or C; L for short",
  modes: NOT_IN_IO,
  run: (workspace, typed) =>
    parameters(typed, (scanner) => {
      const onPrinter = takePrinter(scanner);
      const radix = scanner.radix();
      const request = { workspace, scanner, radix: radix === 10 ? undefined : radix, onPrinter };
      const form = scanner.peek().text in FORMS ? FORMS[scanner.take().text] : program;
      return printLines(workspace, form(request), onPrinter);
    }),
};

export const takePrinter = (scanner: Scanner): boolean => scanner.accept("P") || scanner.accept("PRINTER");

/** Control Y ends a listing (1.1). */
export function* printLines(
  { cpu, state }: Workspace,
  lines: readonly string[],
  onPrinter: boolean,
): Dialogue {
  for (const line of lines) {
    if (cpu.console.takeSignal(CONTROL_Y)) return;
    cpu.print(line === "\f" ? line : `${line}\n`, onPrinter);
    yield* elapse(state.clock, LINE_TIME);
  }
}

function program({ workspace, scanner, radix, onPrinter }: Request): string[] {
  const { statements, state } = workspace;
  const linesOf = (statement: Statement): string[] => {
    if (onPrinter && state.printer.online) {
      if (statement.keyword === "PAGE") return ["\f"];
      if (statement.blankLines !== undefined) return Array(statement.blankLines).fill("");
    }
    return [undefinedCallText(statements, statement) ?? listedText(statements, statement, radix)];
  };
  return (scanner.atEnd ? statements : workspace.between(...range(scanner))).flatMap(linesOf);
}

function valueText({ workspace, radix = 10 }: Request, name: string): string {
  return `${name} = ${numberText(workspace.state.memory[ADDRESSES.get(name) ?? 0], radix)}`;
}

function values(request: Request, names: readonly string[], width: number): string[] {
  const { scanner } = request;
  if (scanner.accept(",") || !scanner.atEnd) {
    if (!names.includes(scanner.peek().text)) scanner.expected("a variable's name");
    return [valueText(request, scanner.take().text)];
  }
  const lines: string[] = [];
  for (const name of names) {
    const text = valueText(request, name).padEnd(width);
    const last = lines.length - 1;
    if (last >= 0 && lines[last].length + text.length < LINE_WIDTH) lines[last] += ` ${text}`;
    else lines.push(text);
  }
  return lines.map((line) => line.trimEnd());
}

function buffers(request: Request): string[] {
  const { workspace, scanner } = request;
  if (!scanner.accept(",") && scanner.atEnd) return bufferTable(workspace);
  const { column } = scanner.peek();
  const buffer = scanner.bufferName();
  const length = workspace.state.buffers.lengths[buffer];
  if (length === 0) throw new Fault("uninitialized", `no DB has declared ${BUFFER_NAMES[buffer]}`, column);
  const token = scanner.peek(1);
  const [first, last] = scanner.accept(",")
    ? range(scanner, () => unsigned(scanner.constant()))
    : [0, length - 1];
  if (last >= length) scanner.fail("bounds", `${BUFFER_NAMES[buffer]} ends at ${length - 1}`, token);
  const elements = Array.from({ length: last - first + 1 }, (_, at) =>
    workspace.cpu.store.read(reference(buffer, first + at)),
  );
  if (isStringBuffer(buffer)) return characterLines(elements);
  return chunks(elements, WORDS_ON_A_LINE).map(
    (words, line) =>
      `${BUFFER_NAMES[buffer]}(${first + line * WORDS_ON_A_LINE}) = ${words.map((word) => numberText(word, request.radix ?? 10)).join(" ")}`,
  );
}

/** A buffer that has not been declared yet shows the length that its DB statement gives, as in 3.13. */
function bufferTable({ statements, state }: Workspace): string[] {
  const { lengths, deleted } = state.buffers;
  const { programs, draft } = state.execution.io;
  const rows = new Map<number, string>();
  for (const { number, keyword, declares } of statements) {
    if (!declares || rows.has(declares.buffer)) continue;
    const { buffer, length } = declares;
    const isProgram = [...programs, draft].some((program) => program?.buffer === buffer);
    const isDeclared = isProgram || lengths[buffer] > 0;
    if (!isDeclared && deleted.includes(buffer)) continue;
    const size = (isDeclared ? isProgram : keyword === "BSIO") ? "*SIO*" : lengths[buffer] || length;
    rows.set(buffer, `${String(number).padStart(9)} ${BUFFER_NAMES[buffer].padEnd(4)} ${size}`);
  }
  return ["STATEMENT NAME SIZE", ...rows.values()];
}

function characterLines(bytes: readonly number[]): string[] {
  const ruler = (mark: (position: number) => string): string =>
    [0, 10, 20, 30, 40, 50, 60, CHARACTERS_ON_A_LINE - 1].reduce(
      (line, position) => line.padEnd(position) + mark(position),
      "",
    );
  const text = (byte: number): string => (byte >= 0x20 && byte <= 0x7e ? String.fromCharCode(byte) : "^");
  return [
    ruler(String),
    ruler(() => "+"),
    ...chunks(bytes, CHARACTERS_ON_A_LINE).map((line) => line.map(text).join("")),
  ];
}

function chunks(items: readonly number[], size: number): number[][] {
  return Array.from({ length: Math.ceil(items.length / size) }, (_, at) =>
    items.slice(at * size, (at + 1) * size),
  );
}
