#!/usr/bin/env node
const { existsSync } = require("node:fs");
const { join } = require("node:path");
const { DIST, MAIN, load } = require("./chunks.js");

if (existsSync(join(DIST, MAIN))) load(MAIN).main(process.argv.slice(2));
else {
  process.stderr.write("station is not built yet: run 'npm start' or 'npm run build' in its folder\n");
  process.exitCode = 2;
}
