// The import rules of docs/architecture.md. `npm run check` applies them.
import swc from "@swc/core";

// dependency-cruiser cannot use TypeScript 7, and does not tell its other parser which files hold JSX.
const { parseFileSync } = swc;
swc.parseFileSync = (path, options) => parseFileSync(path, { ...options, tsx: path.endsWith(".tsx") });

const LAYERS = ["cli", "tui", "panels", "session", "machines", "monitors", "langs", "cpu", "io", "core"];
const MACHINE_FOLDERS = [
  ["hp3000", "dus", "aid", "hpib"],
  ["pdp8", "dms", "pal", "indac"],
  ["sentry", "dopsy", "factor"],
  ["dmachine", "exec8", "translang"],
  ["tr5000", "tri"],
];

const layers = (names) => `^src/(${names.join("|")})/`;
const machine = (folders) => `^src/\\w+/(${folders.join("|")})/`;
const rule = (name, from, to) => ({ name, severity: "error", from, to });

export default {
  forbidden: [
    ...LAYERS.slice(1).map((layer, above) =>
      rule("imports-point-down", { path: layers([layer]) }, { path: layers(LAYERS.slice(0, above + 1)) }),
    ),
    ...MACHINE_FOLDERS.map((folders) =>
      rule(
        "machines-keep-apart",
        { path: "^src/", pathNot: [machine(folders), "^src/machines/registry\\.ts$"] },
        { path: machine(folders) },
      ),
    ),
    rule(
      "only-io-host-and-cli-touch-the-host",
      { path: "^src/", pathNot: "^src/(io/host|cli)/" },
      { path: "^(node:)?(fs|child_process|net)\\b" },
    ),
    rule(
      "no-machine-reaches-io-host",
      { path: layers(LAYERS.slice(LAYERS.indexOf("machines"))), pathNot: "^src/io/host/" },
      { path: "^src/io/host/" },
    ),
    rule("no-circles-in-the-session", { path: "^src/session/" }, { circular: true }),
  ],
  options: { parser: "swc", doNotFollow: { path: "node_modules" }, tsPreCompilationDeps: true },
};
