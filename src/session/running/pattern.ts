/** The regular expression of an `expect`. No signal or key is heard during a match, so each is kept short. */
import { createContext, Script } from "node:vm";
import { UserError } from "../../core/errors.ts";
import { hostMs } from "./host-clock.ts";

/** After this, the engine that backtracks gives way to the one that does not. */
const FIRST_TRY_MS = 100;
const LAST_TRY_MS = 600;
/**
 * Timing a try costs more than most tries. With a few plain repeats, the work grows only gradually with the text,
 * so a quick try on a little less of it vouches for the next.
 */
const FEW_REPEATS = 4;
const LITTLE_TEXT = 160;
const QUICK_MS = 2;

export class Pattern {
  private expression: RegExp;
  /** A plain text is never slow. */
  private readonly isPlain: boolean;
  private readonly isGradual: boolean;
  private quickLength = 0;
  private hasBeenSlow = false;

  constructor({ source, flags }: RegExp) {
    this.expression = new RegExp(source, `${flags}gm`);
    const signs = source.replace(/\\./gs, "_");
    this.isPlain = !/[*+?{|]/.test(signs);
    this.isGradual = !/\)[*+{]/.test(signs) && (signs.match(/[*+?{]/g)?.length ?? 0) <= FEW_REPEATS;
  }

  /** Where the first match at or after `from` ends. UserError if finding out would take too long. */
  endOfMatch(text: string, from: number): number | undefined {
    const match = (): number | undefined => {
      const began = hostMs();
      this.expression.lastIndex = from;
      const isFound = this.expression.test(text);
      this.quickLength = hostMs() - began < QUICK_MS ? text.length : 0;
      return isFound ? this.expression.lastIndex : undefined;
    };
    const isSafe = this.isPlain || (this.isGradual && text.length <= this.quickLength + LITTLE_TEXT);
    return isSafe ? match() : this.timed(match);
  }

  private timed(match: () => number | undefined): number | undefined {
    for (;;) {
      const result = within(this.hasBeenSlow ? LAST_TRY_MS : FIRST_TRY_MS, match);
      if (typeof result !== "string") return result;
      if (result === "crowded out") continue;
      if (this.hasBeenSlow)
        throw new UserError(
          "the pattern takes too long to match: take out a repeat within a repeat, as in (a+)*",
        );
      this.hasBeenSlow = true;
      this.expression = withoutBacktracking(this.expression);
    }
  }
}

let timer: { script: Script; context: { action?: () => unknown } } | undefined;

/** A try that had little of the processor says nothing about the pattern. */
function within<Result>(timeout: number, action: () => Result): Result | "slow" | "crowded out" {
  timer ??= { script: new Script("action()"), context: createContext({}) };
  timer.context.action = action;
  const before = process.cpuUsage();
  try {
    return timer.script.runInContext(timer.context, { timeout });
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== "ERR_SCRIPT_EXECUTION_TIMEOUT") throw error;
    return process.cpuUsage(before).user / 1000 < timeout / 20 ? "crowded out" : "slow";
  }
}

/** V8's linear engine finds the same matches, but lacks back-references, look-ahead and `i`. */
function withoutBacktracking(expression: RegExp): RegExp {
  // Not at start-up: another set of flags makes V8 refuse the code cache.
  require("node:v8").setFlagsFromString("--enable-experimental-regexp-engine");
  try {
    return new RegExp(expression.source, `${expression.flags}l`);
  } catch {
    return expression;
  }
}
