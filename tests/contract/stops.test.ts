// An engine's traps must put every stop exactly where single-stepping puts it, and its counts too.
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { MACHINES } from "../../src/machines/registry.ts";
import { Lookout } from "../../src/session/debugger/lookout.ts";
import { Profile } from "../../src/session/debugger/profile.ts";
import { play, scenariosOf } from "./scenarios.ts";

const STATEMENTS = 600;

/** Shows `look` each statement's start, on a spare machine that has no traps. */
function singleStep({ timeline: { history } }, from, begin) {
  const spare = history.machineAt(history.checkpoints[history.indexFor(from)]);
  spare.playTo(from);
  const look = begin(spare);
  for (let steps = from; steps <= from + STATEMENTS; steps++) {
    spare.playTo(steps);
    look(steps);
  }
}

/** Plays a scenario on, and comes back, so that whatever follows is a replay. */
async function survey(path) {
  const driver = await play(path);
  const { runner } = driver;
  await driver.do("clear", "step 1");
  const from = runner.state.steps;
  await driver.do(`step ${STATEMENTS}`, `back ${STATEMENTS}`);
  const visits = [];
  const names = new Set(runner.machine.inspection.registers.slice(0, 6).map(({ name }) => `$${name}`));
  singleStep(runner, from, ({ machine: { program, tracing, inspection } }) => () => {
    visits.push({ line: program.line(), address: program.address(), depth: tracing.depth() });
    expect(tracing.calls()).toHaveLength(tracing.depth());
    for (const { name, bounds } of inspection.variables().slice(0, 12)) {
      if (!bounds || bounds[1] < 20) names.add(name);
      if (bounds?.[1] >= 2) names.add(`${name}(2)`);
    }
  });
  return { driver, runner, from, visits, names: [...names] };
}

describe.each(MACHINES.flatMap(({ name }) => scenariosOf(name)))("%s", (_, path) => {
  test("breakpoints, conditions and watches stop there in both directions", async () => {
    const { driver, runner, from, visits, names } = await survey(path);
    const site = fc
      .tuple(fc.constantFrom(...visits), fc.boolean())
      .map(([{ line, address }, byLine]) => (byLine && line > 0 ? `break ${line}` : `break @0d${address}`));
    const name = fc.constantFrom(...names);
    const stop = fc.oneof(
      site,
      fc
        .tuple(site, name, fc.constantFrom("=", "<>", "<", ">="))
        .map(([at, x, op]) => `${at} if ${x} ${op} 1`),
      name.map((x) => `watch ${x}`),
    );
    const property = fc.asyncProperty(fc.array(stop, { minLength: 1, maxLength: 2 }), async (commands) => {
      await driver.do("clear");
      runner.goBack(from);
      await driver.do(...commands);
      const wanted = [];
      singleStep(runner, from, (spare) => {
        const lookout = new Lookout(spare, runner.timeline.breakpoints);
        return (steps) => lookout.reason() && steps > from && wanted.push(steps);
      });

      const stops = [];
      const end = from + STATEMENTS;
      while (runner.state.steps < end)
        if ((await runner.run({ steps: end })) === "break") stops.push(runner.state.steps);
      expect(stops).toEqual(wanted);

      for (const steps of wanted
        .filter((at) => at < end)
        .slice(-2)
        .reverse()) {
        await driver.do("reverse");
        expect(runner.state.steps).toBe(steps);
      }
    });
    await fc.assert(property, { numRuns: 12, endOnFailure: true });
  });

  test("next and finish stop at the first statement that is so far out", async () => {
    const { driver, runner, from, visits } = await survey(path);
    const property = fc.asyncProperty(
      fc.integer({ min: 1, max: STATEMENTS - 1 }),
      fc.nat(1),
      async (at, levels) => {
        const wanted = visits.findIndex(
          ({ depth }, later) => later > at && depth <= visits[at].depth - levels,
        );
        if (wanted < 0) return;
        runner.goBack(from);
        await driver.do(`step ${at}`, levels === 0 ? "next" : "finish");
        expect(runner.state.steps).toBe(from + wanted);
      },
    );
    await fc.assert(property, { numRuns: 15, endOnFailure: true });
  });

  test("a profile counts every statement", async () => {
    const { driver, runner, from, visits } = await survey(path);
    await driver.do(`step ${STATEMENTS}`);
    const profile = new Profile(runner.timeline.history, from);
    await runner.count(profile);
    const ran = visits.slice(0, -1);
    const wanted = new Map();
    for (const { line, address } of ran.filter((visit) => visit.line > 0)) {
      const count = ran.filter((other) => other.line === line && other.address === address).length;
      wanted.set(line, Math.max(wanted.get(line) ?? 0, count));
    }
    const counts = profile.counts();
    counts.delete(0);
    expect(counts).toEqual(wanted);
    const codeLines = runner.machine.tracing.codeLines().map(({ line }) => line);
    expect([...wanted.keys()].filter((line) => !codeLines.includes(line))).toEqual([]);
  });
});
