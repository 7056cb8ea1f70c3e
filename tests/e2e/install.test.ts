import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { expect, test } from "vitest";
import { MACHINES } from "../../src/machines/registry.ts";
import { folderWith, ROOT } from "../support/station.ts";

test("the code cache is used by the Node that made it, and offered to no other", () => {
  const rejected = (prelude) => {
    const probe = `${prelude}; const c = require("./bin/chunks.js"); c.load(c.MAIN); c.loaded.get(c.MAIN).script.cachedDataRejected`;
    return execFileSync(process.execPath, ["-p", probe], {
      cwd: ROOT,
      encoding: "utf8",
      env: { ...process.env, NO_COLOR: "1", FORCE_COLOR: "0" },
    }).trim();
  };
  expect(rejected("")).toBe("false");
  expect(rejected('Object.defineProperty(process, "version", { value: "v20.0.0" })')).toBe("undefined");
});

test("a packed station installs with no network, and runs its tours outside the checkout", () => {
  const cwd = folderWith({ "package.json": "{}" });
  const call = (command, ...args) => execFileSync(command, args, { cwd, encoding: "utf8", stdio: "pipe" });
  // The tests have just built it, and others are using that build.
  const tarball = call("npm", "pack", ROOT, "--ignore-scripts", "--silent").trim().split("\n").at(-1);
  call("npm", "install", `./${tarball}`, "--offline", "--no-audit", "--no-fund");
  const command = join(cwd, "node_modules/.bin/station");
  for (const { name } of MACHINES) {
    expect(call(command, "disk", name, "list", "--home", "home")).toContain("text");
    expect(call(command, "replay", `node_modules/station/programs/${name}/tour.session`)).not.toBe("");
  }
});
