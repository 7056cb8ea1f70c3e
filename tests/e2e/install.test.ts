import { execFileSync, spawnSync } from "node:child_process";
import { cpSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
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

test.each([
  ["a cache with a block of zeros", "cache", (bytes) => bytes.fill(0, 40_960, 81_920), "Exit status"],
  ["a cache cut short", "cache", (bytes) => bytes.subarray(0, 3), "Exit status"],
  [
    "an edit of the same length",
    "js",
    (bytes) => bytes.toString().replace("Exit status", "Exit STATUS"),
    "Exit STATUS",
  ],
])("station starts afresh after %s", (_, ending, spoil, shown) => {
  const copy = folderWith();
  for (const folder of ["bin", "dist"]) cpSync(join(ROOT, folder), join(copy, folder), { recursive: true });
  const name = readdirSync(join(copy, "dist")).find(
    (file) => file.startsWith("main.") && file.endsWith(ending),
  );
  const path = join(copy, "dist", name);
  writeFileSync(path, spoil(readFileSync(path)));
  expect(
    spawnSync(process.execPath, [join(copy, "bin/station.js"), "--help"], { encoding: "utf8" }),
  ).toMatchObject({
    status: 0,
    stdout: expect.stringContaining(shown),
  });
});

test("a packed station installs with no network, and runs its tours outside the checkout", () => {
  const cwd = folderWith({ "package.json": "{}" });
  const call = (command, ...args) => execFileSync(command, args, { cwd, encoding: "utf8", stdio: "pipe" });
  // The tests have just built it, and others are using that build.
  const tarball = call("npm", "pack", ROOT, "--ignore-scripts", "--silent").trim().split("\n").at(-1);
  call("npm", "install", `./${tarball}`, "--offline", "--no-audit", "--no-fund");
  const notices = readFileSync(join(cwd, "node_modules/station/THIRD-PARTY-NOTICES"), "utf8");
  for (const name of ["ink", "react", "blessed", "yargs", "yargs-parser", "yoga-layout"])
    expect(notices).toMatch(new RegExp(`^${name} \\d.*\\n=+\\n[^=]*Copyright[^=]*Permission`, "m"));
  expect(notices).not.toContain("vitest");
  const command = join(cwd, "node_modules/.bin/station");
  for (const { name } of MACHINES) {
    expect(call(command, "disk", name, "list", "--home", "home")).toContain("text");
    expect(call(command, "replay", `node_modules/station/programs/${name}/tour.session`)).not.toBe("");
  }
});
