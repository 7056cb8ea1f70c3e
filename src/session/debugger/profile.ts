/** How often each line has run. Nothing is counted as a program runs: a second machine replays the history. */
import type { History } from "./history.ts";
import type { LoggedMachine } from "./logged-machine.ts";

export interface Tally {
  /** 0 where there is no source, and then there is a tally for each address. */
  readonly line: number;
  readonly address: number;
  /** For a line of several statements, that of the one which ran most. */
  count: number;
  /** Emulated nanoseconds, with waits and without calls. */
  time: number;
}

const STATEMENTS_PER_TURN = 10_000;

/** Counts from one step count on. It can follow the machine forward, but not back. */
export class Profile {
  readonly from: number;
  /** False if the history no longer reaches back to the step count that was asked for. */
  readonly isWhole: boolean;
  private readonly history: History;
  private readonly follower: LoggedMachine;
  /** By line, then by address. */
  private readonly statements = new Map<number, Map<number, Tally>>();
  private isAtStatement = false;

  constructor(history: History, start: number) {
    const from = Math.max(start, history.earliest);
    this.history = history;
    this.from = from;
    this.isWhole = from === start;
    this.follower = history.machineAt(history.checkpoints[history.indexFor(from)]);
    if (this.follower.state.steps < from) this.follower.playTo(from);
  }

  /** The step count that has been reached. */
  get steps(): number {
    return this.follower.state.steps;
  }

  canFollow({ state, next }: LoggedMachine): boolean {
    const { follower } = this;
    const isBehind = follower.state.steps <= state.steps && follower.state.clock.now <= state.clock.now;
    return isBehind && follower.next <= next && follower.next >= this.history.log.dropped;
  }

  /** Counts on for a moment, towards a step count and a time. True once it is there. */
  follow(lastStep: number, until: number): boolean {
    const { follower } = this;
    const { state } = follower;
    const { program } = follower.machine;
    for (const teletype of state.consoles) teletype.fresh = "";
    for (let left = STATEMENTS_PER_TURN; left > 0; left--) {
      const { steps, clock } = state;
      const { now } = clock;
      const begins = this.isAtStatement;
      if (begins && steps >= lastStep) return true;
      const tally = this.tallyOf(program.line(), program.address());
      // A statement begins with no time to spare, so a wait after it goes to whichever statement is then waiting.
      const stop = begins ? follower.advance(1, now) : follower.advance(0, until);
      tally.count += state.steps - steps;
      tally.time += clock.now - now;
      this.isAtStatement = stop === "budget";
      if (!begins && (stop === "idle" || stop === "time")) return true;
    }
    return false;
  }

  /** Of all that has run. */
  tallies(): Tally[] {
    return [...this.statements].flatMap(([line, byAddress]) => {
      const ran = [...byAddress.values()].filter(({ count }) => count > 0);
      if (line === 0 || ran.length === 0) return ran;
      const count = ran.reduce((most, tally) => Math.max(most, tally.count), 0);
      const time = [...byAddress.values()].reduce((sum, tally) => sum + tally.time, 0);
      return { line, address: ran[0].address, count, time };
    });
  }

  /** By line. */
  counts(): Map<number, number> {
    return new Map(this.tallies().map(({ line, count }) => [line, count]));
  }

  private tallyOf(line: number, address: number): Tally {
    let byAddress = this.statements.get(line);
    if (!byAddress) {
      byAddress = new Map();
      this.statements.set(line, byAddress);
    }
    let tally = byAddress.get(address);
    if (!tally) {
      tally = { line, address, count: 0, time: 0 };
      byAddress.set(address, tally);
    }
    return tally;
  }
}
