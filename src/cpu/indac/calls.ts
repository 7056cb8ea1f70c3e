/** The calls that a task has in progress, and the statements that made them. */
import { CALL_PAGES, FIELD_WORDS, type StatementEntry, WORD } from "./job.ts";
import { type ExecutiveState, NONE, type Routine, type Task } from "./state.ts";

export interface OpenCall {
  /** Of the call: 15 bits. */
  readonly address: number;
  readonly called?: string;
}

export const depthOf = ({ returns, call, routines, links }: Task): number =>
  returns.length + (call ? 1 : 0) + routines.length + links.length;

const before = (address: number): number => FIELD_WORDS + ((address - 1) & WORD);

/** A JMS has left its return address in the word that it called. */
export const linkCalls = (links: readonly number[], core: Uint16Array): OpenCall[] =>
  links.map((link) => ({ address: (link & ~WORD) | ((core[link] - 1) & WORD) }));

/** Innermost first. `core` is all of it. */
export function callsOf({ job, callAreas }: ExecutiveState, task: Task, core: Uint16Array): OpenCall[] {
  const { returns, call, routines, links } = task;
  const internal = returns.map((address): OpenCall => ({ address: before(address - 1) }));
  const routineCall = ({ name, request, returnTo }: Routine): OpenCall => ({
    address: request === NONE ? before(returnTo) : FIELD_WORDS + request,
    called: name,
  });
  const external = call && {
    address: call.request === NONE ? before(call.pointers) : FIELD_WORDS + call.request,
    called: job.subroutines[callAreas[task.level].resident]?.name,
  };
  const depth = call?.depth ?? internal.length;
  return [
    ...internal.slice(0, depth),
    ...routines.filter(({ request }) => request !== NONE).map(routineCall),
    ...(external ? [external] : []),
    ...internal.slice(depth),
    ...routines.filter(({ request }) => request === NONE).map(routineCall),
    ...linkCalls(links, core),
  ].reverse();
}

/** The statement that holds a 15-bit address, whether or not the task's SNAP is in core just now. */
export function statementAt(state: ExecutiveState, task: Task, address: number): StatementEntry | undefined {
  const phase = state.job.phases[state.phase];
  const snap = phase?.snaps[task.snap] ?? phase;
  const subroutine = state.job.subroutines[state.callAreas[task.level].resident];
  const at = address - FIELD_WORDS;
  const [unit, origin] = at >= snap?.origin ? [snap, snap.origin] : [subroutine, CALL_PAGES[task.level]];
  if (!unit || at - origin >= unit.words.length) return undefined;
  return unit.statements.findLast(({ offset }) => origin + offset <= at);
}
