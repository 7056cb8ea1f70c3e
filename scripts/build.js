// Bundles src/ into dist/, in the form that bin/chunks.js loads.
import { spawnSync } from "node:child_process";
import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { build, transform } from "esbuild";
import { DIST, MAIN } from "../bin/chunks.js";
import { BUNDLE_OPTIONS, ROOT } from "./bundle-options.js";
import { noticesFor } from "./notices.js";

// Each machine, and the screen, is a chunk that is loaded only when it is used. esbuild splits only ES modules.
const { outputFiles, metafile } = await build({
  ...BUNDLE_OPTIONS,
  entryPoints: ["src/cli/main.ts"],
  outdir: DIST,
  splitting: true,
  write: false,
  metafile: true,
  define: { ...BUNDLE_OPTIONS.define, "import.meta.url": "chunkUrl" },
});

const nameOf = (path) => `./${basename(path)}`;
const importsOf = new Map(
  Object.entries(metafile.outputs).map(([path, { imports }]) => [nameOf(path), imports]),
);

// Each file costs time at start-up, so the chunks that every start needs share one.
const inMain = new Set([MAIN]);
for (const name of inMain)
  for (const { path, kind, external } of importsOf.get(name))
    if (kind === "import-statement" && !external) inMain.add(nameOf(path));

/** esbuild leaves other characters in regular expressions, and one of them doubles the time to read a file. */
const inAscii = (code) =>
  code.replace(/[\x80-\uffff]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`);

const files = new Map();
for (const { path, text } of outputFiles) {
  const { code } = await transform(text, {
    format: "cjs",
    supported: { "dynamic-import": false },
    minifyWhitespace: true,
    lineLimit: 160,
  });
  const url = code.includes("chunkUrl")
    ? 'const chunkUrl = require("node:url").pathToFileURL(__filename).href;'
    : "";
  const name = nameOf(path);
  const file = inMain.has(name) ? MAIN : name;
  const maker = `"${name}": (function (module, require, __filename, __dirname) {"use strict";${url}\n${inAscii(code)}}),\n`;
  files.set(file, (files.get(file) ?? "") + maker);
}

rmSync(DIST, { recursive: true, force: true });
mkdirSync(DIST);
for (const [file, makers] of files) writeFileSync(join(DIST, file), `({\n${makers}})\n`);
writeFileSync(join(ROOT, "THIRD-PARTY-NOTICES"), noticesFor(metafile));
spawnSync(process.execPath, ["scripts/code-cache.js"], { cwd: ROOT, stdio: "ignore", timeout: 60_000 });
