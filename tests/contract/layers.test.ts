// The rules of docs/architecture.md about who may import and touch what.
import { readdirSync, readFileSync } from "node:fs";
import { join, posix } from "node:path";
import { expect, test } from "vitest";
import { ROOT } from "../support/station.ts";

const LAYERS = ["cli", "tui", "panels", "session", "machines", "monitors", "langs", "cpu", "io", "core"];
const MACHINE_FOLDERS = [
  ["hp3000", "dus", "aid"],
  ["pdp8", "dms", "pal", "indac"],
  ["sentry", "dopsy", "factor"],
  ["dmachine", "exec8", "translang"],
  ["tr5000", "tri"],
];

const files = readdirSync(join(ROOT, "src"), { recursive: true })
  .map((path) => path.replaceAll("\\", "/"))
  .filter((path) => /\.tsx?$/.test(path))
  .map((path) => ({ path, text: readFileSync(join(ROOT, "src", path), "utf8") }));

const imports = files.flatMap(({ path, text }) =>
  [...text.matchAll(/(?:from |import\()"([^"]+)"/g)].map(([, target]) => ({
    from: path,
    to: target.startsWith(".") ? posix.join(posix.dirname(path), target) : `:${target}`,
  })),
);

const layer = (path) => LAYERS.indexOf(path.split("/")[0]);
const machine = (path) => MACHINE_FOLDERS.findIndex((folders) => folders.includes(path.split("/")[1]));

test("imports point down", () => {
  expect(imports.filter(({ from, to }) => layer(to) >= 0 && layer(to) < layer(from))).toEqual([]);
});

test("a machine's code is imported by that machine and the registry alone", () => {
  const strangers = imports.filter(({ from, to }) => machine(to) >= 0 && machine(to) !== machine(from));
  expect([...new Set(strangers.map(({ from }) => from))]).toEqual(["machines/registry.ts"]);
});

test("only io/host and cli touch the host's files, and no machine reaches io/host", () => {
  expect(
    imports.filter(
      ({ from, to }) => /^:(node:)?(fs|child_process|net)\b/.test(to) && !/^(io\/host|cli)\//.test(from),
    ),
  ).toEqual([]);
  const below = ({ from }) => layer(from) > LAYERS.indexOf("session") && !from.startsWith("io/host/");
  expect(imports.filter(below).filter(({ to }) => to.startsWith("io/host/"))).toEqual([]);
});

test("below the session there is only emulated time, and no chance", () => {
  const emulated = files.filter(
    ({ path }) => layer(path) > LAYERS.indexOf("session") && !path.startsWith("io/host/"),
  );
  const host = /Math\.random|Date\.now|new Date\(\)|performance\.|process\.|setTimeout/;
  expect(emulated.filter(({ text }) => host.test(text)).map(({ path }) => path)).toEqual([]);
});
