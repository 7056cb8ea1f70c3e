// Files as each released format version wrote them. They are never rewritten: see docs/formats.md.
import { cpSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { MACHINES } from "../../src/machines/registry.ts";
import { readScript, runScript } from "../../src/session/scripts/script.ts";
import { Driver, folderWith } from "../support/station.ts";

const versions = readdirSync(import.meta.dirname).filter((name) => /^v\d+$/.test(name));

describe.each(versions)("%s", (version) => {
  const folder = join(import.meta.dirname, version);
  const scripts = readdirSync(folder).filter((name) => name.endsWith(".session"));

  test("has a script for every machine of its time", () => {
    expect(
      scripts.filter((script) => MACHINES.some(({ name }) => script === `${name}.session`)).length,
    ).toBeGreaterThanOrEqual(5);
  });

  // Each script uses a file from the stored disk, then restores the saved machine and checks how it goes on.
  test.each(scripts)("%s", async (script) => {
    const home = folderWith();
    cpSync(folder, home, { recursive: true });
    const driver = new Driver(home);
    await runScript(driver.session, readScript(join(home, script))).finally(() => driver.session.close());
    expect(driver.notices.filter((notice) => !notice.includes(".bak"))).toEqual([]);
  });
});
