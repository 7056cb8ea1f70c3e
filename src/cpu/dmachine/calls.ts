/**
 * The calls in progress, for the debugger. The machine has only AMPCR, which a routine may save and load again, so a
 * return is any jump that lands just after a CALL which has not returned.
 */
import { Successor } from "./n-word.ts";

export interface Call {
  /** The addresses of the CALL, and of the routine. */
  readonly from: number;
  readonly to: number;
}

/** JUMP comes back to the word after the CALL, and RETN to the next. A routine may step AMPCR over a few more. */
const FURTHEST_RETURN = 4;
/** A routine may return for those that called it. */
const LEVELS_SEARCHED = 8;
/** A CALL that is only a jump never returns, so the oldest are forgotten. */
const MAX_CALLS = 1024;

/** The word at `from` has chosen a successor that goes by AMPCR, to `to`. */
export function followJump(calls: Call[], successor: Successor, from: number, to: number): void {
  if (successor === Successor.EXEC) return;
  const isCall = successor === Successor.CALL;
  // A CALL straight back to its caller is a coroutine's return.
  const reach = isCall ? 1 : FURTHEST_RETURN;
  for (let level = calls.length - 1; level >= 0 && level >= calls.length - LEVELS_SEARCHED; level--) {
    const call = calls[level];
    const isInRoutine = call.to > call.from && to >= call.to;
    if (to > call.from && to <= call.from + reach && !isInRoutine) {
      calls.length = level;
      return;
    }
  }
  if (!isCall) return;
  if (calls.length === MAX_CALLS) calls.splice(0, MAX_CALLS / 2);
  calls.push({ from, to });
}
