/** The regular expression of an `expect`. No signal or key is heard during a match, so each is kept short. */
import { createContext, Script } from "node:vm";
import { UserError } from "../../core/errors.ts";

/** After this, the engine that backtracks gives way to the one that does not. */
const FIRST_TRY_MS = 100;
const LAST_TRY_MS = 600;
/** With one choice or repeat in it, a pattern takes no more than the square of the text. */
const CHOICES = /(?<!\\)[*+?{|]/g;
const SHORT_TEXT = 20_000;

export class Pattern {
  private expression: RegExp;
  private readonly choices: number;
  private hasBeenSlow = false;

  constructor({ source, flags }: RegExp) {
    this.expression = new RegExp(source, `${flags}gm`);
    this.choices = source.replaceAll("\\\\", "").match(CHOICES)?.length ?? 0;
  }

  /** Where the first match at or after `from` ends. UserError if finding out would take too long. */
  endOfMatch(text: string, from: number): number | undefined {
    const match = (): number | undefined => {
      this.expression.lastIndex = from;
      return this.expression.test(text) ? this.expression.lastIndex : undefined;
    };
    if (this.choices <= (text.length < SHORT_TEXT ? 1 : 0)) return match();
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

let timed: { script: Script; context: { action?: () => unknown } } | undefined;

/** A try that had little of the processor says nothing about the pattern. */
function within<Result>(timeout: number, action: () => Result): Result | "slow" | "crowded out" {
  timed ??= { script: new Script("action()"), context: createContext({}) };
  timed.context.action = action;
  const before = process.cpuUsage();
  try {
    return timed.script.runInContext(timed.context, { timeout });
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
