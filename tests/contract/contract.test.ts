// What every registered machine must do. Each scenario is a script: tests/contract/NAME*.session, or the tour.

import { createHash } from "node:crypto";
import { join } from "node:path";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { SECOND } from "../../src/core/clock.ts";
import { tourPath } from "../../src/io/host/samples.ts";
import { MACHINES } from "../../src/machines/registry.ts";
import { execute } from "../../src/session/commands/table.ts";
import { copyState } from "../../src/session/debugger/copy.ts";
import { LoggedMachine } from "../../src/session/debugger/logged-machine.ts";
import { collectOutput } from "../../src/session/running/paper.ts";
import { Driver, folderWith } from "../support/station.ts";
import { play, scenariosOf } from "./scenarios.ts";

const STATEMENTS = 2000;

/** The state as text, with long arrays of words reduced to a hash so that a difference is easy to see. */
function picture(state) {
  const replacer = (_, value) => {
    if (ArrayBuffer.isView(value)) return createHash("md5").update(value).digest("hex");
    if (value instanceof Map || value instanceof Set) return [...value];
    return typeof value === "bigint" ? `${value}n` : value;
  };
  return JSON.stringify(state, replacer, 1);
}

function lookAtEverything({ machine }) {
  const { inspection, program, documents, controls } = machine;
  for (const register of inspection.registers) expect(typeof register.read()).toMatch(/number|bigint/);
  for (const space of inspection.spaces) {
    const addresses = [0, space.focus(), space.size() - 1].filter(
      (address) => address >= 0 && address < space.size(),
    );
    for (const address of addresses)
      expect([typeof space.read(address), typeof space.describe(address)]).not.toContain("undefined");
  }
  for (const { bounds, read } of inspection.variables()) {
    if (!bounds || bounds[0] <= bounds[1]) expect(read(bounds?.[1] ?? 0)).toBeDefined();
  }
  for (const [width, height] of [
    [0, 0],
    [20, 4],
    [38, 9],
    [46, 18],
    [200, 60],
  ]) {
    expect(inspection.instruments(width, height).title).not.toBe("");
  }
  for (const signal of controls.probe?.signals() ?? []) signal.read();
  for (const setting of controls.settings) setting.get();
  expect(machine.help().entries.length).toBeGreaterThan(0);
  expect(documents.runningRow()).toBeLessThanOrEqual(documents.document().text.split("\n").length);
  expect([
    program.status(),
    program.line(),
    program.address(),
    program.outcome(),
    documents.lineOfRow(1),
  ]).not.toContain(undefined);
}

describe.each(MACHINES)("$name", ({ name, extensions, load }) => {
  const scenarios = scenariosOf(name);

  test("has a scenario, and the registry lists its extensions", async () => {
    const { definition } = await load();
    expect(scenarios).not.toEqual([]);
    expect(definition.languages.flatMap((language) => language.extensions).sort()).toEqual(
      [...extensions].sort(),
    );
  });

  describe.each([...scenarios, ["the tour", tourPath(name)]])("%s", (_, path) => {
    test("gives the same output for the same input, whether or not it is examined", async () => {
      const [plain, examined] = [
        await play(path),
        await play(path, async ({ runner }) => lookAtEverything(runner)),
      ];
      expect(examined.output).toBe(plain.output);
      expect(picture(examined.runner.state)).toBe(picture(plain.runner.state));
    });

    test("restored from a file after every line, runs as if it never was", async () => {
      const file = join(folderWith(), "saved");
      const plain = await play(path);
      const restored = await play(path, async ({ session, runner }) => {
        await execute(session, `save ${file}`);
        const other = new Driver();
        await other.do(`restore ${file}`);
        expect(picture(other.runner.state)).toBe(picture(runner.state));
        if (runner.logged.hasFuture) return;
        const twin = runner.timeline.history.machineAt(runner.timeline.history.checkpoints.at(-1));
        twin.playLog();
        for (const logged of [twin, other.runner.logged])
          runOn(logged, runner.state.steps + 200, runner.state.clock.now + SECOND);
        expect(picture(other.runner.state)).toBe(picture(twin.state));
      });
      expect(restored.output).toBe(plain.output);
    });

    test("does the same however its run is sliced", async () => {
      const { runner } = await play(path);
      const { log, checkpoints } = runner.timeline.history;
      const end = { steps: runner.state.steps, now: runner.state.clock.now };
      const slice = fc.tuple(
        fc.constantFrom(1, 2, 3, 17, 1000, 50_000),
        fc.constantFrom(1e3, 7e4, 3e6, 1e9, 1e12),
      );
      const property = fc.property(fc.array(slice, { minLength: 4, maxLength: 12 }), (slices) => {
        const logged = new LoggedMachine(
          runner.definition,
          copyState(checkpoints[0].state).data,
          log,
          checkpoints[0].next,
        );
        runOn(logged, end.steps, end.now, [...slices, [20_000, 1e10]]);
        expect(picture(logged.state)).toBe(picture(runner.state));
      });
      fc.assert(property, { numRuns: 3, endOnFailure: true });
    });
  });

  test.each(scenarios)("%s: forward n, back k and forward k is the straight run", async (_, path) => {
    const counts = fc
      .integer({ min: 1, max: STATEMENTS })
      .chain((n) => fc.tuple(fc.constant(n), fc.integer({ min: 1, max: n })));
    const property = fc.asyncProperty(counts, async ([n, k]) => {
      const [straight, rewound] = [await play(path), await play(path)];
      const from = straight.runner.state.steps;
      await straight.do(`step ${n}`);
      expect(straight.runner.state.steps, `the scenario must leave ${STATEMENTS} statements to run`).toBe(
        from + n,
      );
      await rewound.do(`step ${n}`, `back ${k}`);
      expect(rewound.runner.state.steps).toBe(from + n - k);
      await rewound.do(`step ${k}`);
      expect(picture(rewound.runner.state)).toBe(picture(straight.runner.state));
    });
    await fc.assert(property, { numRuns: 5, endOnFailure: true });
  });
});

/** Runs as far as a step count and a time allow, in the given slices of budget and time, over and over. */
function runOn(logged, steps, now, slices = [[100_000, 1e15]]) {
  const { state } = logged;
  for (let turn = 0; ; turn++) {
    const [budget, time] = slices[turn % slices.length];
    const until = Math.min(now, state.clock.now + time);
    const stop = logged.advance(Math.min(budget, steps - state.steps), until);
    if (stop === "idle") state.clock.now = Math.max(state.clock.now, until);
    if (stop === "budget" ? state.steps >= steps : stop !== "busy" && stop !== "ended" && until >= now) break;
  }
  state.consoles.forEach(collectOutput);
}
