import { waitFor } from "./clock.ts";
import type { HelpEntry, Stop } from "./machine.ts";
import type { ClockState } from "./state.ts";

/** Straight-line monitor code. It yields nothing when it needs a key, and a time when it needs that time to come. */
export type Dialogue<Result = void> = Generator<number | undefined, Result, void>;

/** One row of a monitor's command table, which also gives its help. */
export interface MonitorCommand<Context> extends HelpEntry {
  readonly name: string;
  run(context: Context, argument: string): Dialogue | undefined;
}

/** Lets emulated time pass. Work that takes none cannot be interrupted, so a long listing does this by the line. */
export function* elapse(clock: ClockState, duration: number): Dialogue {
  const end = clock.now + Math.round(duration);
  while (clock.now < end) yield end;
}

/**
 * Runs a monitor one turn at a time. A turn is a generator that prompts, reads a command, carries it out,
 * with any questions it has, and returns.
 *
 * A generator cannot be copied, so checkpoints are taken between turns, and a turn is rebuilt by typing its
 * keys again. What must outlive a turn therefore goes in the machine's state. A turn never runs a program: it
 * sets the engine up, records that in the state, and returns.
 */
export class Conversation {
  private readonly clock: ClockState;
  private readonly nextTurn: () => Dialogue;
  private turn: Dialogue | undefined;

  constructor(clock: ClockState, nextTurn: () => Dialogue) {
    this.clock = clock;
    this.nextTurn = nextTurn;
  }

  get betweenTurns(): boolean {
    return this.turn === undefined;
  }

  /** Goes on with the turn, or begins the next. */
  advance(until: number): Stop {
    this.turn ??= this.nextTurn();
    const result = this.turn.next();
    if (result.done) {
      this.turn = undefined;
      return "busy";
    }
    if (result.value === undefined) return "idle";
    return waitFor(this.clock, result.value, until) ? "busy" : "time";
  }

  /** Drops the turn in progress, when something from outside (a load, a boot) takes the machine over. */
  abandon(): void {
    this.turn = undefined;
  }
}
