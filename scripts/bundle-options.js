import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const ROOT = fileURLToPath(new URL("..", import.meta.url));

const ONE_COLUMN = "./src/tui/one-column.ts";

/**
 * ink does not declare its modules free of side effects, so its live mode and all that needs would be loaded
 * though the screen never uses it. Its developer tools need a package that is not installed.
 */
const LEAN_INK = {
  name: "lean-ink",
  setup(build) {
    build.onResolve({ filter: /^\.\.?\// }, ({ path, importer, resolveDir }) => {
      if (!/node_modules[\\/]ink[\\/]/.test(importer)) return undefined;
      if (path === "./devtools.js") return { path, external: true };
      return { path: join(resolveDir, path), sideEffects: false };
    });
  },
};

/** esbuild options shared by the product and the benchmarks, so that both run the same code. */
export const BUNDLE_OPTIONS = {
  absWorkingDir: ROOT,
  bundle: true,
  // Each machine, and the screen, is loaded only when it is used.
  splitting: true,
  format: "esm",
  platform: "node",
  target: "node20.19",
  minifyWhitespace: true,
  minifySyntax: true,
  lineLimit: 160,
  define: {
    "process.env.NODE_ENV": '"production"',
    "process.env.DEV": '"false"',
    // ink's layout engine would fetch its own embedded code, and so load an HTTP client. station has no other use for one.
    fetch: "undefined",
    __filename: "import.meta.filename",
    __dirname: "import.meta.dirname",
  },
  // The CommonJS packages in the bundle call require() and name their own file.
  banner: {
    js: 'const require = process.getBuiltinModule("module").createRequire(import.meta.url);',
  },
  plugins: [LEAN_INK],
  alias: { "string-width": ONE_COLUMN },
  inject: [ONE_COLUMN],
  logLevel: "warning",
};
