import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const ROOT = fileURLToPath(new URL("..", import.meta.url));

const ONE_COLUMN = "./src/tui/drawing/one-column.ts";

/** Phrases that are cut from packages' files. The build fails if one is no longer there. */
const CUTS = [
  // The chunks are CommonJS, which can have no top-level await. Both of these are for ink's developer tools.
  [/ink[\\/]build[\\/]reconciler\.js$/, ["await import('./devtools.js')", "await loadPackageJson()"]],
  // At every start yargs lays out a command's help, in case it should fail. station never shows that.
  [
    /yargs[\\/]build[\\/]lib[\\/]command\.js$/,
    ["yargs.getInternalMethods().getUsageInstance().cacheHelpMessage()"],
  ],
  // It also searches the folders above for a version, which station then gives it.
  [/yargs[\\/]build[\\/]lib[\\/]yargs-factory\.js$/, ["yargs.version()"]],
];

/** package.json pins ink, its layout engine and yargs to the versions that this was written for. */
const PATCHES = {
  name: "patches",
  setup(build) {
    // This has a top-level await too.
    build.onResolve({ filter: /^yoga-layout$/ }, () => ({
      path: join(ROOT, "src/tui/drawing/layout-engine.ts"),
    }));
    for (const [filter, phrases] of CUTS)
      build.onLoad({ filter }, ({ path }) => ({
        contents: phrases.reduce(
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
  plugins: [PATCHES, CHIP_FILES],
  alias: { "string-width": ONE_COLUMN },
  inject: [ONE_COLUMN],
  logLevel: "warning",
};
