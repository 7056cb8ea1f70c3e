// Installs and builds whatever is missing or stale, so that `npm start` and `npm test` work on a fresh clone.
import { spawnSync } from "node:child_process";
import { readdirSync, statSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { THIS_NODE } from "../bin/chunks.js";
import { ROOT } from "./bundle-options.js";
import { undoLinkToClone } from "./global-git-install.js";

const changed = (path) => statSync(join(ROOT, path), { throwIfNoEntry: false })?.mtimeMs ?? 0;
const filesIn = (folder) =>
  readdirSync(join(ROOT, folder), { recursive: true }).map((name) => join(folder, name));

function run(command) {
  const { status } = spawnSync(command, { cwd: ROOT, shell: true, stdio: ["ignore", 2, 2] });
  if (status !== 0) process.exit(status ?? 1);
}

function loads(name) {
  try {
    createRequire(import.meta.url)(name);
    return true;
  } catch {
    return false;
  }
}

// Under `prepare`, npm has installed the packages, except when it is installing station globally from git.
const isInstalled = process.argv.includes("--prepare")
  ? changed("node_modules/esbuild") > 0
  : changed("node_modules/.package-lock.json") >= changed("package-lock.json");
// Only the tests need a native module, so starting station never needs a compiler.
if (!isInstalled) run("npm ci --global=false --prefix . --include=dev --ignore-scripts --no-audit --no-fund");
if (process.argv.includes("--tests") && !loads("node-pty")) run("npm rebuild node-pty");
const inputs = [
  "package-lock.json",
  ...filesIn("src"),
  ...filesIn("scripts"),
  ...filesIn("chips"),
  ...filesIn("bin"),
];
if (changed(`dist/main.js.${THIS_NODE}.cache`) < Math.max(...inputs.map(changed)))
  run("node scripts/build.js");
if (process.argv.includes("--prepare")) undoLinkToClone();
