// Loads the chunks of the build with the compiled code that was kept for them, which takes a third off start-up.
// Node 20 has no such cache of its own, and accepts one only for a script, so the chunks are CommonJS.
const { existsSync, readFileSync } = require("node:fs");
const { join } = require("node:path");
const { Script } = require("node:vm");

const DIST = join(__dirname, "../dist");
const MAIN = "./main.js";
const loaded = new Map();

/** The `require` of the chunks. A cache from another release of Node is ignored, and only costs time. */
function load(name) {
  if (!name.startsWith("./")) return require(name);
  if (!loaded.has(name)) {
    const filename = join(DIST, name);
    const cachePath = `${filename}.cache`;
    const cachedData = existsSync(cachePath) ? readFileSync(cachePath) : undefined;
    const script = new Script(readFileSync(filename, "utf8"), { filename, cachedData });
    const chunk = { exports: {} };
    script.runInThisContext()(chunk, load, filename, DIST);
    loaded.set(name, { script, cachePath, exports: withPlainValues(chunk.exports) });
  }
  return loaded.get(name).exports;
}

/** Getters would slow the engines' inner loops. They stay only for what a chunk has not made yet. */
function withPlainValues(exports) {
  const plain = { ...exports };
  for (const name in plain) {
    if (plain[name] === undefined) Object.defineProperty(plain, name, { get: () => exports[name] });
  }
  return plain;
}

module.exports = { DIST, MAIN, load, loaded };
