/** Runs a test program against a good device, and then against each single fault. */

import { SECOND } from "../../core/clock.ts";
import { UserError } from "../../core/errors.ts";
import type { Machine } from "../../core/machine.ts";
import type { RawFile } from "../../core/source.ts";
import { stateVersion } from "../../core/stored-state.ts";
import { copyState } from "../debugger/copy.ts";
import { splitWords } from "../scripts/words.ts";
import { Session } from "../session.ts";
import { type Result, type RunLimits, type Typist, UnattendedRun } from "./unattended.ts";

/** A fault that keeps a program going this many times longer than a good device does has been noticed. */
const PATIENCE = 100;

function faultsToTry({ controls: { socket, faults } }: Machine): readonly string[] {
  if (socket?.isEmpty())
    throw new UserError(
      "the socket is empty: name the device under test with --dut, or in a 'station: dut' comment",
    );
  const all = socket?.singleFaults() ?? faults?.choices?.map(({ words }) => words);
  if (!all) throw new UserError("this machine has nothing to put a fault in");
  return all;
}

export class Coverage {
  /** Known once the good device has been tried, since the program may name that device itself. */
  faults: readonly string[] = [];
  private readonly session: Session;
  private readonly file: RawFile;
  /** What the operator typed for the good device. Every faulty one gets the same. */
  private readonly typed: string[] = [];
  private limits: RunLimits = {};

  /** The session's machine is never run itself: each trial gets a copy. */
  constructor(session: Session, file: RawFile) {
    this.session = session;
    this.file = file;
  }

  async tryGoodDevice(operator: Typist): Promise<Result> {
    const result = await this.trial(undefined, {
      get isDone() {
        return operator.isDone;
      },
      nextLine: async (patienceMs) => {
        const line = await operator.nextLine(patienceMs);
        if (line !== undefined) this.typed.push(line);
        return line;
      },
    });
    this.limits = {
      statements: PATIENCE * (result.statements + 1000),
      time: PATIENCE * (result.time + SECOND),
    };
    return result;
  }

  /** True unless the program runs to its end and passes. */
  async detects(fault: string): Promise<boolean> {
    const lines = [...this.typed];
    const { finished, verdict } = await this.trial(fault, {
      get isDone() {
        return lines.length === 0;
      },
      nextLine: async () => lines.shift(),
    });
    return !finished || verdict !== "passed";
  }

  private async trial(fault: string | undefined, typist: Typist): Promise<Result> {
    const { name, definition, timeline } = this.session.runner;
    const trial = new Session();
    await trial.restore(
      {
        machine: name,
        stateVersion: stateVersion(definition.stored),
        paused: false,
        snapshot: copyState(timeline.snapshot()).data,
      },
      name,
    );
    try {
      const run = new UnattendedRun(trial, this.file);
      if (fault === undefined) this.faults = faultsToTry(trial.runner.machine);
      else trial.runner.give({ kind: "fault", words: splitWords(fault) });
      return await run.finish(typist, this.limits);
    } finally {
      trial.close();
    }
  }
}
