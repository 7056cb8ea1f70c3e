#!/usr/bin/env node
import { existsSync } from "node:fs";

const bundle = new URL("../dist/main.js", import.meta.url);
if (existsSync(bundle)) await import(bundle.href);
else {
  process.stderr.write("station is not built yet: run 'npm start' or 'npm run build' in its folder\n");
  process.exitCode = 2;
}
