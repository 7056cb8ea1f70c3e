// A machine's state may change only with a migration. See docs/formats.md.
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { currentShapes } from "../../scripts/state-shapes.js";
import { misfit } from "../../src/core/shape.ts";
import { migrate, stateVersion } from "../../src/core/stored-state.ts";
import { MACHINES } from "../../src/machines/registry.ts";
import { decodeMachine, encodeMachine } from "../../src/session/storage/saved-machine.ts";
import { boot, folderWith, ROOT } from "../support/station.ts";

const readJson = (path) => JSON.parse(readFileSync(join(ROOT, path), "utf8"));

const PRIMITIVES = {
  number: fc.nat(3),
  string: fc.constantFrom("", "A"),
  boolean: fc.boolean(),
  bigint: fc.constant(1n),
  null: fc.constant(null),
  undefined: fc.constant(undefined),
  unknown: fc.constant(null),
};

/** Any value of a described type, however little sense it makes. */
function arbitraryOf({ root, types }) {
  const few = (part) => fc.array(part, { maxLength: 2, depthIdentifier: "shape" });
  const mapValues = (record, convert) =>
    Object.fromEntries(Object.entries(record).map(([key, value]) => [key, convert(value)]));
  const of = (shape, tie) => {
    const part = (inner) => of(inner, tie);
    if (typeof shape === "string") return PRIMITIVES[shape] ?? tie(shape);
    if (shape.is) return fc.constantFrom(...shape.is);
    if (shape.oneOf) return fc.oneof(...shape.oneOf.map(part));
    if (shape.words) return fc.nat(4).map((length) => new globalThis[shape.words](length));
    if (shape.array) return few(part(shape.array));
    if (shape.tuple) return fc.tuple(...shape.tuple.map(part));
    if (shape.set) return few(part(shape.set)).map((parts) => new Set(parts));
    if (shape.map) return few(fc.tuple(...shape.map.map(part))).map((parts) => new Map(parts));
    if (shape.record) return few(part(shape.record)).map((parts) => ({ ...parts }));
    return fc.record(mapValues(shape.fields, part), { noNullPrototype: true });
  };
  return fc.letrec((tie) => mapValues({ ...types, root }, (shape) => of(shape, tie))).root;
}

test("the shape files describe today's types; `npm run shapes` writes them", () => {
  for (const [path, shape] of currentShapes()) expect(readJson(path), path).toEqual(shape);
});

test("every input that a release logged is still an input", () => {
  const shape = readJson("src/session/storage/log-entry.shape.json");
  const released = arbitraryOf(readJson("tests/formats/shapes/log-entry.1.json"));
  fc.assert(
    fc.property(released, (entry) => misfit(entry, shape) === undefined),
    { numRuns: 300 },
  );
});

describe.each(["hp3000", "pdp8", "sentry", "dmachine", "tr5000"])("%s", (name) => {
  const definitionOf = async () =>
    (await MACHINES.find((machine) => machine.name === name).load()).definition;

  test("any state of any released version migrates to today's shape", async () => {
    const { stored } = await definitionOf();
    const released = readdirSync(join(ROOT, "tests/formats/shapes")).filter((file) =>
      file.startsWith(`${name}.`),
    );
    expect(stateVersion(stored) - released.length, "one migration step per release").toBeOneOf([0, 1]);
    for (const file of released) {
      const migrates = (state) => {
        migrate(stored, state, Number(file.split(".")[1]));
        expect(misfit(state, stored.shape, true)?.join("."), "no migration covers this part").toBeUndefined();
      };
      fc.assert(fc.property(arbitraryOf(readJson(`tests/formats/shapes/${file}`)), migrates), {
        endOnFailure: true,
      });
    }
  });

  test("a file with any one field missing is refused, and the running machine is untouched", async () => {
    const bytes = readFileSync(join(ROOT, `tests/formats/v1/${name}.station`));
    const saved = await decodeMachine({ name, bytes });
    const driver = await boot(name);
    const { runner } = driver;
    driver.folder = folderWith();
    const refuses = async (cause, changes = {}) => {
      writeFileSync(join(driver.folder, "m"), encodeMachine({ ...saved, ...changes }));
      await expect(driver.do("restore m")).rejects.toThrow(cause);
      expect(driver.runner).toBe(runner);
    };
    const { state } = saved.snapshot;
    for (const [path, record] of [
      ["state", state],
      ["state.clock", state.clock],
      ["state.consoles.0", state.consoles[0]],
    ]) {
      for (const [key, value] of Object.entries(record).filter(([, part]) => part !== undefined)) {
        delete record[key];
        await refuses(`does not hold a whole ${name} (${path}.${key} is missing`);
        record[key] = value;
      }
    }
    await refuses("state.consoles.0 is missing", {
      snapshot: { state: { ...state, consoles: new Array(state.consoles.length) }, entries: [] },
    });
    await refuses("is from a newer station", { stateVersion: 99 });
    await refuses("entries.0.", { snapshot: { state, entries: [{}] } });
    await refuses("state.consoles has 0 elements", {
      snapshot: { state: { ...state, consoles: [] }, entries: [] },
    });
    await refuses(`does not hold a whole ${name}`, { stateVersion: 1, snapshot: { state: {}, entries: [] } });
  });
});
