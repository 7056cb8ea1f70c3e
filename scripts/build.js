// Bundles src/ into dist/ for bin/station.js.
import { rmSync } from "node:fs";
import { join } from "node:path";
import { build } from "esbuild";
import { BUNDLE_OPTIONS, ROOT } from "./bundle-options.js";

rmSync(join(ROOT, "dist"), { recursive: true, force: true });
await build({ ...BUNDLE_OPTIONS, entryPoints: ["src/cli/main.ts"], outdir: "dist" });
