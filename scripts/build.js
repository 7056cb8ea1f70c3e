// Bundles src/ into dist/, in the form that bin/chunks.js loads.
import { spawnSync } from "node:child_process";
import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { build, transform } from "esbuild";
import { DIST } from "../bin/chunks.js";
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

rmSync(DIST, { recursive: true, force: true });
mkdirSync(DIST);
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
  writeFileSync(path, `(function (module, require, __filename, __dirname) {"use strict";${url}\n${code}})\n`);
}
writeFileSync(join(ROOT, "THIRD-PARTY-NOTICES"), noticesFor(metafile));
spawnSync(process.execPath, ["scripts/code-cache.js"], { cwd: ROOT, stdio: "ignore", timeout: 60_000 });
