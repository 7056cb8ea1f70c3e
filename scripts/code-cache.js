// Starts every sample, so that the code which a run needs is compiled, and keeps that for bin/chunks.js.
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { load, loaded, MAIN, sealFor } from "../bin/chunks.js";

for (const path of readdirSync("programs", { recursive: true })) {
  // The second goes through yargs. Whichever of these does not suit the file or its machine is refused at once.
  for (const options of [[], ["--dut=7400"]])
    await load(MAIN).main(["run", join("programs", path), "--for", "20ms", ...options]);
}
for (const { script, filename, cachePath } of loaded.values()) {
  const code = script.createCachedData();
  writeFileSync(cachePath, Buffer.concat([sealFor(readFileSync(filename), code), code]));
}
