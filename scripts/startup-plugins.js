// esbuild plugins that keep work out of start-up. `npm run bench startup` shows what they are for.
import { readFileSync } from "node:fs";
import { createRequire, isBuiltin } from "node:module";
import { dirname } from "node:path";

/** The real string-width builds a Unicode segmenter as it loads, which takes as long as starting Node. Help is ASCII. */
const plainHelpWidths = {
  name: "plain-help-widths",
  setup(build) {
    const isForHelp = ({ importer, pluginData }) =>
      pluginData === "help" || /node_modules[\\/](yargs|cliui)[\\/]/.test(importer);
    build.onResolve({ filter: /^string-width$/ }, (args) =>
      isForHelp(args) ? { path: "width", namespace: "plain-width" } : undefined,
    );
    // The screen shares wrap-ansi and needs true widths, so help gets a copy of its own.
    build.onResolve({ filter: /^wrap-ansi$/ }, (args) =>
      isForHelp(args)
        ? { path: createRequire(args.importer).resolve(args.path), namespace: "help" }
        : undefined,
    );
    build.onLoad({ filter: /./, namespace: "help" }, ({ path }) => ({
      contents: readFileSync(path),
      resolveDir: dirname(path),
      pluginData: "help",
    }));
    build.onLoad({ filter: /./, namespace: "plain-width" }, () => ({
      contents: "export default (text) => text.length;",
    }));
  },
};

/** An `import` of one of Node's modules loads everything that it offers lazily; a `require` leaves those be. */
const lazyBuiltins = {
  name: "lazy-builtins",
  setup(build) {
    build.onResolve({ filter: /^[\w:/]+$/ }, ({ path, kind }) =>
      kind === "import-statement" && isBuiltin(path) ? { path, namespace: "builtin" } : undefined,
    );
    build.onLoad({ filter: /./, namespace: "builtin" }, ({ path }) => ({
      contents: `module.exports = process.getBuiltinModule(${JSON.stringify(path)});`,
    }));
  },
};

export const STARTUP_PLUGINS = [plainHelpWidths, lazyBuiltins];
