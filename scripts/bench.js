// Runs bench/*.bench.ts, or those named, each in a process of its own. Exits 1 if a target is missed.
import { spawnSync } from "node:child_process";
import { readdirSync, rmSync } from "node:fs";
import { cpus } from "node:os";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { BUNDLE_OPTIONS, ROOT } from "./bundle-options.js";

const OUT = join(ROOT, ".bench");

async function measure(name) {
  const benchmark = await import(pathToFileURL(join(OUT, `${name}.bench.js`)).href);
  for (const { name: label, value, unit, atLeast, atMost } of await benchmark.default()) {
    const missed = value < (atLeast ?? -Infinity) || value > (atMost ?? Infinity);
    const target =
      atLeast !== undefined ? `at least ${atLeast}` : atMost !== undefined ? `at most ${atMost}` : "";
    const figure = `${Number(value.toPrecision(3))} ${unit}`;
    console.log(
      `${name.padEnd(9)} ${label.padEnd(52)} ${figure.padEnd(22)} ${target}${missed ? "  MISSED" : ""}`,
    );
    if (missed) process.exitCode = 1;
  }
}

async function measureAll(wanted) {
  const all = readdirSync(join(ROOT, "bench")).flatMap((file) => /^(.*)\.bench\.ts$/.exec(file)?.[1] ?? []);
  const unknown = wanted.find((name) => !all.includes(name));
  if (unknown) {
    console.error(`no benchmark is named '${unknown}'; there are ${all.join(", ")}`);
    process.exit(2);
  }
  const names = wanted.length > 0 ? wanted : all;
  const { build } = await import("esbuild");
  rmSync(OUT, { recursive: true, force: true });
  const entryPoints = names.map((name) => `bench/${name}.bench.ts`);
  const banner = { js: 'const require = process.getBuiltinModule("module").createRequire(import.meta.url);' };
  await build({ ...BUNDLE_OPTIONS, banner, entryPoints, outdir: OUT, packages: "external" });
  console.log(`Node ${process.versions.node}, ${cpus().length} x ${cpus()[0]?.model}`);
  for (const name of names) {
    const child = spawnSync(process.execPath, [fileURLToPath(import.meta.url), "--built", name], {
      stdio: "inherit",
    });
    if (child.status !== 0) process.exitCode = 1;
  }
}

const args = process.argv.slice(2);
await (args[0] === "--built" ? measure(args[1]) : measureAll(args));
