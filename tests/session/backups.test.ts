import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { fileText } from "../../src/io/disk.ts";
import { readDiskFile } from "../../src/io/host/disk-format.ts";
import { boot, folderWith } from "../support/station.ts";

const LOGGER = (mode) => `PROGRAM LOGGER; VAR T:TEXTFILE; I:INTEGER;
MAIN FOR I=1 TO 40 DO { OPEN(T,'LOG','${mode}'); WRITELN(T,I); CLOSE(T); }; END.`;

const backupsIn = (home) => readdirSync(home).filter((name) => name.endsWith(".bak"));

/** Every text of LOG that the home holds. */
function logsIn(home) {
  const paths = readdirSync(home, { recursive: true }).filter((path) => /\.(disk|bak)$/.test(path));
  const files = paths.flatMap((path) => [...readDiskFile(join(home, path), "tr5000")]);
  return files.filter(([name]) => name.startsWith("LOG")).map(([, file]) => fileText(file));
}

async function goneBack(home, mode) {
  const driver = await boot("tr5000", home);
  driver.load("logger.tri", LOGGER(mode));
  await driver.do("continue");
  const seen = new Set();
  for (let count = 0; count < 30; count++) {
    seen.add(fileText(driver.runner.state.disk.get("LOG")));
    await driver.do("back 3");
  }
  driver.session.close();
  // An empty log is the start of any other.
  return [...seen].filter((text) => text !== "");
}

test("going back through a growing log keeps one backup, with the whole log", async () => {
  const home = folderWith();
  const [whole] = await goneBack(home, "a");
  expect(whole).toMatch(/^1\n[\s\S]*\n40\n$/);
  expect(backupsIn(home)).toEqual(["tr5000.disk.1.bak"]);
  expect(logsIn(home)).toContain(whole);
});

test("three backups are kept, and what only the others held", async () => {
  const home = folderWith();
  const seen = await goneBack(home, "w");
  expect(seen.length).toBeGreaterThan(10);
  expect(backupsIn(home)).toHaveLength(3);
  expect(logsIn(home)).toEqual(expect.arrayContaining(seen));
  const undone = [...readDiskFile(join(home, "undone/tr5000.disk"), "tr5000").keys()];
  expect(undone.filter((name) => !/^LOG(\.\d+)?$/.test(name))).toEqual([]);
});

test("a backup that cannot be read is never dropped", async () => {
  const home = folderWith({ "tr5000.disk.1.bak": "half a disk" });
  await goneBack(home, "w");
  expect(readFileSync(join(home, "tr5000.disk.1.bak"), "utf8")).toBe("half a disk");
});

test("no backup is dropped while its files have nowhere to go", async () => {
  const home = folderWith();
  writeFileSync(join(home, "undone"), "in the way");
  const seen = await goneBack(home, "w");
  expect(logsIn(home)).toEqual(expect.arrayContaining(seen));
});
