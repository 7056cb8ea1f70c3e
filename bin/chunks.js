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
    // A copy has plain values where the original has getters, which would slow the engines' inner loops.
    loaded.set(name, { script, cachePath, exports: { ...chunk.exports } });
  }
  return loaded.get(name).exports;
}

module.exports = { DIST, MAIN, load, loaded };
