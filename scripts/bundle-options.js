import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const ROOT = fileURLToPath(new URL("..", import.meta.url));

const ONE_COLUMN = "./src/tui/drawing/one-column.ts";

/** The awaits at the top level of ink's reconciler. Both are for its developer tools. */
const INK_AWAITS = ["await import('./devtools.js')", "await loadPackageJson()"];

/** package.json pins ink and its layout engine to the versions that this was written for. */
const PATCHED_INK = {
  name: "patched-ink",
  setup(build) {
    // The chunks are CommonJS, which can have no top-level await.
    build.onResolve({ filter: /^yoga-layout$/ }, () => ({
      path: join(ROOT, "src/tui/drawing/layout-engine.ts"),
    }));
    build.onLoad({ filter: /ink[\\/]build[\\/]reconciler\.js$/ }, ({ path }) => ({
      contents: INK_AWAITS.reduce(
        (text, phrase) => {
          if (!text.includes(phrase)) throw new Error(`${path} no longer holds "${phrase}"`);
          return text.replace(phrase, "undefined");
        },
        readFileSync(path, "utf8"),
      ),
    }));
  },
};

/** Vite, which runs the tests, has `import.meta.glob`; esbuild does not. */
const CHIP_FILES = {
  name: "chip-files",
  setup(build) {
    build.onLoad({ filter: /bench[\\/]chips[\\/]files\.ts$/ }, () => {
      const folder = join(ROOT, "chips");
      const files = readdirSync(folder).filter((name) => name.endsWith(".chip"));
      const texts = files.map((name) => [name, readFileSync(join(folder, name), "utf8")]);
      return { contents: `export const CHIP_FILES = ${JSON.stringify(Object.fromEntries(texts))};` };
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
  plugins: [PATCHED_INK, CHIP_FILES],
  alias: { "string-width": ONE_COLUMN },
  inject: [ONE_COLUMN],
  logLevel: "warning",
};
