// Bundles src/ into dist/ for bin/station.js.
import { rmSync } from "node:fs";
import { join } from "node:path";
import { build } from "esbuild";
import { BUNDLE_OPTIONS, ROOT } from "./bundle-options.js";
import { lazyBuiltins } from "./lazy-builtins.js";

rmSync(join(ROOT, "dist"), { recursive: true, force: true });
const plugins = [lazyBuiltins, ...(BUNDLE_OPTIONS.plugins ?? [])];
await build({ ...BUNDLE_OPTIONS, plugins, entryPoints: ["src/cli/main.ts"], outdir: "dist" });
