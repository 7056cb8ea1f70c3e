// A user who wanders through the debugger's commands at random, on every machine.
import { join } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { UserError } from "../../src/core/errors.ts";
import { paperText } from "../../src/session/running/paper.ts";
import { readScript, runScript } from "../../src/session/scripts/script.ts";
import { Driver, folderWith, ROOT } from "../support/station.ts";

const SCENARIOS = ["hp3000", "pdp8-devices", "pdp8-indac-bath", "sentry-vectors", "dmachine", "tr5000"];
const MOVES = [
  ...["step", "step 7", "step 150", "back", "back 9", "back 400", "reverse", "clear", "pause", "start"],
  ...["wait 300us", "wait 20ms", "type 1", "keys ^C", "keys ^Y", "queue 2^M", "watch LINE", "break @HERE"],
  ...["save kept", "restore kept"],
];

async function move(driver, line) {
  await driver.do(line.replace("HERE", `0d${driver.runner.machine.program.address()}`)).catch((error) => {
    if (!(error instanceof UserError)) throw error;
  });
}

function moment({ runner }) {
  runner.settle();
  return {
    steps: runner.state.steps,
    now: runner.state.clock.now,
    paper: runner.state.consoles.map(paperText),
  };
}

test.each(SCENARIOS)("a recording of any moves replays to the same moment, from %s", async (name) => {
  const wander = async (moves) => {
    const driver = new Driver();
    await runScript(driver.session, readScript(join(ROOT, `tests/contract/${name}.session`)));
    driver.folder = folderWith();
    await driver.do("set timeout 50ms", "record r.session");
    for (const line of moves) await move(driver, line);
    await driver.do("record off");
    const again = new Driver();
    const script = readScript(join(driver.folder, "r.session"));
    await runScript(again.session, { ...script, lines: [...script.lines, "quit"] });
    expect(moment(again)).toEqual(moment(driver));
  };
  const moves = fc.array(fc.constantFrom(...MOVES), { minLength: 8, maxLength: 20 });
  await fc.assert(fc.asyncProperty(moves, wander), { numRuns: 3 });
});
