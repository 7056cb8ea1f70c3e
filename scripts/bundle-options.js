import { readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const ROOT = fileURLToPath(new URL("..", import.meta.url));

const ONE_COLUMN = "./src/tui/one-column.ts";

/**
 * ink does not declare its modules free of side effects, so its live mode and all that needs would be loaded
 * though the screen never uses it.
 */
const LEAN_INK = {
  name: "lean-ink",
  setup(build) {
    // CommonJS can have no top-level await. Those in ink's reconciler are for its developer tools.
    build.onResolve({ filter: /^yoga-layout$/ }, () => ({ path: join(ROOT, "src/tui/layout-engine.ts") }));
    build.onLoad({ filter: /ink[\\/]build[\\/]reconciler\.js$/ }, ({ path }) => ({
      contents: readFileSync(path, "utf8").replace(
        /await (import\('\.\/devtools\.js'\)|loadPackageJson\(\))/g,
        "undefined",
      ),
    }));
    build.onResolve({ filter: /^\.\.?\// }, ({ path, importer, resolveDir }) => {
      if (!/node_modules[\\/]ink[\\/]/.test(importer)) return undefined;
      return { path: join(resolveDir, path), sideEffects: false };
    });
  },
};

/** esbuild options shared by the product and the benchmarks, so that both run the same code. */
export const BUNDLE_OPTIONS = {
  absWorkingDir: ROOT,
  bundle: true,
  format: "esm",
  platform: "node",
  target: "node20.19",
  minifySyntax: true,
  define: {
    "process.env.NODE_ENV": '"production"',
    "process.env.DEV": '"false"',
    // ink's layout engine would fetch its own embedded code, and so load an HTTP client. station has no other use for one.
    fetch: "undefined",
  },
  plugins: [LEAN_INK],
  alias: { "string-width": ONE_COLUMN },
  inject: [ONE_COLUMN],
  logLevel: "warning",
};
