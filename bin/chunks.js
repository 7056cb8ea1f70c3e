// Loads the chunks of the build with the compiled code that was kept for them, which takes a third off start-up.
// Node 20 has no such cache of its own, and accepts one only for a script, so the chunks are CommonJS.
const { readFileSync, statSync } = require("node:fs");
const { join } = require("node:path");
const { Script } = require("node:vm");
const { crc32 } = require("node:zlib");

const DIST = join(__dirname, "../dist");
const MAIN = "./main.js";
const loaded = new Map();
const makers = {};
const made = new Map();

/** V8 accepts a cache from another Node that has the same V8 release, and then crashes. So a cache names its Node. */
const THIS_NODE = [
  process.version,
  process.platform,
  process.arch,
  statSync(process.execPath, { throwIfNoEntry: false })?.size,
].join("-");

/** V8 copies code that does not start at a multiple of eight. */
const SEAL_BYTES = 8;

/**
 * V8 checks only a source's length, and a cache not at all: it would run old code, or crash. So a cache file begins
 * with a checksum of both.
 */
function sealFor(source, code) {
  const seal = Buffer.alloc(SEAL_BYTES);
  seal.writeUInt32LE(crc32(code, crc32(source)));
  return seal;
}

function cachedCode(cachePath, source) {
  try {
    const cache = readFileSync(cachePath);
    const code = cache.subarray(SEAL_BYTES);
    return sealFor(source, code).equals(cache.subarray(0, SEAL_BYTES)) ? code : undefined;
  } catch {
    return undefined;
  }
}

/** A file holds the functions that make one or more chunks. With no sound cache for this Node, it is compiled afresh. */
function loadFile(name) {
  const filename = join(DIST, name);
  const cachePath = `${filename}.${THIS_NODE}.cache`;
  const source = readFileSync(filename);
  const script = new Script(source.toString(), { filename, cachedData: cachedCode(cachePath, source) });
  loaded.set(name, { script, filename, cachePath });
  Object.assign(makers, script.runInThisContext());
}

/** The `require` of the chunks. */
function load(name) {
  if (!name.startsWith("./")) return require(name);
  if (!made.has(name)) {
    if (!makers[name]) loadFile(name);
    const chunk = { exports: {} };
    makers[name](chunk, load, join(DIST, name), DIST);
    made.set(name, withPlainValues(chunk.exports));
  }
  return made.get(name);
}

/** Getters would slow the engines' inner loops. They stay only for what a chunk has not made yet. */
function withPlainValues(exports) {
  const plain = { ...exports };
  for (const name in plain) {
    if (plain[name] === undefined) Object.defineProperty(plain, name, { get: () => exports[name] });
  }
  return plain;
}

module.exports = { DIST, MAIN, THIS_NODE, load, loaded, sealFor };
