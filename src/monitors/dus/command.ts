/** What AID's commands (section 3) have in common. */
import type { Dialogue } from "../../core/dialogue.ts";
import type { HelpEntry } from "../../core/machine.ts";
import { Fault } from "../../cpu/aid/faults.ts";
import type { COMMAND_NAMES } from "../../langs/aid/compiler.ts";
import { tokenize } from "../../langs/aid/lexer.ts";
import { Scanner } from "../../langs/aid/scanner.ts";
import type { Statement } from "../../langs/aid/statement.ts";
import type { Mode, Workspace } from "./workspace.ts";

/** A typed line, and the column after the command's name. */
export interface Typed {
  readonly line: string;
  readonly from: number;
}

/** A command throws Fault for an entry mode error, before it has changed anything. */
export interface Command extends HelpEntry {
  readonly modes: readonly Mode[];
  run(workspace: Workspace, typed: Typed): Dialogue | undefined;
}

export type Commands = Partial<Record<(typeof COMMAND_NAMES)[number], Command>>;

export const ENTRY_ONLY: readonly Mode[] = ["entry"];
export const PAUSE_ONLY: readonly Mode[] = ["pause", "internal break"];
export const NOT_IN_IO: readonly Mode[] = ["entry", "pause"];
export const ANY_MODE: readonly Mode[] = ["entry", "pause", "internal break"];

/** Reads all of a command's parameters. */
export function parameters<Result>({ line, from }: Typed, read: (scanner: Scanner) => Result): Result {
  const scanner = new Scanner(tokenize(line, from));
  const result = read(scanner);
  scanner.expectEnd();
  return result;
}

export const noParameters = (typed: Typed): void => parameters(typed, () => undefined);

/** `x` or `x/y` (5.15). */
export function range(scanner: Scanner, read = (): number => scanner.statementNumber()): [number, number] {
  const first = read();
  const token = scanner.peek(1);
  const last = scanner.accept("/") ? read() : first;
  if (last < first) scanner.fail("range", `${last} comes before ${first}`, token);
  return [first, last];
}

/** The statements in a range, which must hold at least one. */
export function existing(workspace: Workspace, scanner: Scanner): readonly Statement[] {
  const { column } = scanner.peek();
  const statements = workspace.between(...range(scanner));
  if (statements.length === 0) throw new Fault("missing", "there is no such statement", column);
  return statements;
}
