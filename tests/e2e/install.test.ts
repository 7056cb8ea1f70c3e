import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { expect, test } from "vitest";
import { MACHINES } from "../../src/machines/registry.ts";
import { folderWith, ROOT } from "../support/station.ts";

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
