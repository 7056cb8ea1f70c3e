/** The commands that change the resident program. */
import { Fault } from "../../cpu/aid/faults.ts";
import { LAST_STATEMENT, renumbered } from "../../langs/aid/statement.ts";
import { type Commands, ENTRY_ONLY, existing, noParameters, parameters } from "./command.ts";
import { modify } from "./modify.ts";
import { USUAL_INCREMENT } from "./state.ts";
import type { Workspace } from "./workspace.ts";

export const CONFIRM_ERASE = "CONFIRM YOU WANT TO ERASE THE CURRENT PROGRAM\n(Y OR N)";

export const EDITING_COMMANDS: Commands = {
  DELETE: {
    usage: "DELETE x[/y]",
    summary: "delete statements; D for short",
    modes: ENTRY_ONLY,
    run(workspace, typed) {
      const doomed = parameters(typed, (scanner) => existing(workspace, scanner));
      workspace.replace(doomed[0].number, doomed[doomed.length - 1].number);
    },
  },
  EP: {
    usage: "EP",
    summary: "erase the program",
    modes: ENTRY_ONLY,
    *run(workspace, typed) {
      noParameters(typed);
      if (!(yield* workspace.confirm(CONFIRM_ERASE))) return;
      workspace.erase();
      workspace.console.line("PROGRAM ERASED");
    },
  },
  INC: {
    usage: "INC x",
    summary: "number new statements in steps of x",
    modes: ENTRY_ONLY,
    run({ state }, typed) {
      state.increment = parameters(typed, (scanner) => scanner.constantIn(1, LAST_STATEMENT));
    },
  },
  MODIFY: {
    usage: "MODIFY x[/y]",
    summary: "edit by column with I, R and D; M for short",
    modes: ENTRY_ONLY,
    run: (workspace, typed) =>
      modify(
        workspace,
        parameters(typed, (scanner) => existing(workspace, scanner)),
      ),
  },
  REN: {
    usage: "REN [c]",
    summary: "renumber in multiples of c",
    modes: ENTRY_ONLY,
    run(workspace, typed) {
      const multiple = parameters(typed, (scanner) =>
        scanner.atEnd ? USUAL_INCREMENT : scanner.constantIn(1, LAST_STATEMENT),
      );
      renumber(workspace, multiple, typed.from);
    },
  },
  SET: {
    usage: "SET x",
    summary: "go on entering at statement x",
    modes: ENTRY_ONLY,
    run(workspace, typed) {
      workspace.offer(parameters(typed, (scanner) => scanner.statementNumber()));
    },
  },
};

function renumber(workspace: Workspace, multiple: number, column: number): void {
  const { statements, state } = workspace;
  if (statements.length * multiple > LAST_STATEMENT) {
    throw new Fault("statementNumber", `the last statement would be past ${LAST_STATEMENT}`, column);
  }
  const numbers = new Map(statements.map(({ number }, index) => [number, (index + 1) * multiple]));
  // A reference to a missing statement must stay missing, not come to mean whichever statement gets its number.
  const isTaken = (number: number): boolean =>
    number % multiple === 0 && number <= statements.length * multiple;
  const unused = (old: number): number =>
    !isTaken(old) ? old : multiple > 1 ? old - 1 : statements.length + 1;
  workspace.change(
    statements.map((statement) => renumbered(statement, (old) => numbers.get(old) ?? unused(old))),
  );
  state.increment = multiple;
  workspace.offer((statements.length + 1) * multiple);
}
