// Nothing is lost: disks in a home folder, through kills, rivals, full devices and damage.
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { readdirSync, readFileSync, watch, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, onTestFinished, test } from "vitest";
import { SQUARES } from "../support/programs.ts";
import { boot, folderWith, STATION, station } from "../support/station.ts";

const disk = (home, ...args) => station(["disk", "hp3000", ...args, "--home", home], { cwd: home });
const stored = (home) => readFileSync(join(home, "hp3000.disk"), "utf8");
const SAVING = 'AID\nPRINT "MINE"\nSAVE KEPT\nEP\nY\nLOAD KEPT\nY\nRUN\n';

function homeWithFile() {
  const home = folderWith({ "first.aid": SQUARES });
  expect(disk(home, "put", "first.aid").status).toBe(0);
  return home;
}

describe("a disk", () => {
  test("is preloaded, and keeps what is put and saved on it", () => {
    const home = homeWithFile();
    expect(station(["hp3000"], { input: SAVING, env: { STATION_HOME: home } }).status).toBe(0);
    expect(disk(home, "list").stdout.split("\n").length).toBeGreaterThan(5);
    expect([disk(home, "get", "first").stdout, disk(home, "get", "KEPT").stdout]).toEqual([
      SQUARES,
      expect.stringContaining("MINE"),
    ]);
    expect(disk(home, "remove", "first").status).toBe(0);
    expect(disk(home, "get", "first")).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("no file 'first'"),
    });
  });

  test("is left alone by replay, unless --home is given", () => {
    const home = folderWith({ "first.aid": SQUARES, "s.session": "machine hp3000\nput first.aid NEW" });
    expect(station(["replay", "s.session"], { cwd: home, env: { STATION_HOME: home } }).status).toBe(0);
    expect(disk(home, "get", "NEW").status).toBe(2);
    expect(station(["replay", "s.session", "--home", home], { cwd: home }).status).toBe(0);
    expect(disk(home, "get", "NEW").stdout).toBe(SQUARES);
  });

  test("is the old or the new one, whole, whenever a save is killed", async () => {
    const home = homeWithFile();
    const big = "10 .A LONG FILE MAKES A LONG SAVE\n".repeat(100_000);
    writeFileSync(join(home, "big.aid"), big);
    // The nth change in the folder is a later moment of the save each time: lock, draft, write, rename.
    for (const moment of [1, 3, 4, 5, 6, 8]) {
      const child = spawn(
        process.execPath,
        [STATION, "disk", "hp3000", "put", "big.aid", "FIRST", "--home", home],
        { cwd: home },
      );
      let changes = 0;
      const watcher = watch(home, () => ++changes >= moment && child.kill("SIGKILL"));
      await once(child, "exit");
      watcher.close();
      expect([SQUARES, big].includes(disk(home, "get", "FIRST").stdout)).toBe(true);
      expect(disk(home, "put", "first.aid")).toMatchObject({ status: 0, stderr: "" });
    }
  });

  test("is saved when the terminal hangs up", async () => {
    const home = folderWith();
    const child = await stationAt(home, SAVING, "MINE\n");
    child.kill("SIGHUP");
    expect((await once(child, "exit"))[0]).toBe(129);
    expect([disk(home, "get", "KEPT").status, readdirSync(home)]).toEqual([0, ["hp3000.disk"]]);
  });

  test("is set aside before a restore undoes changes to it", async () => {
    const home = folderWith();
    const driver = await boot("hp3000", home);
    await driver.do(`save ${home}/early`);
    driver.put("LATER", SQUARES);
    await driver.do(`restore ${home}/early`);
    driver.session.close();
    expect([stored(home).includes("LATER"), driver.notices]).toEqual([
      false,
      [expect.stringContaining("hp3000.disk.1.bak")],
    ]);
    expect(readFileSync(join(home, "hp3000.disk.1.bak"), "utf8")).toContain("LATER");
  });
});

/** A plain console that stays open, once it has printed something. */
async function stationAt(home, input, awaited) {
  const child = spawn(process.execPath, [STATION, "hp3000", "--home", home]);
  onTestFinished(() => child.kill());
  child.stdin.write(input);
  for (let output = ""; !output.includes(awaited); ) output += await once(child.stdout, "data");
  return child;
}

describe("the machine goes on in memory, with a message, when", () => {
  function expectInMemory({ status, stdout, stderr }, cause) {
    expect([status, stdout, stderr]).toEqual([
      0,
      expect.stringMatching(/^MINE$/m),
      expect.stringMatching(cause),
    ]);
    expect(stderr).toContain("stays in memory");
  }

  test("another station has the disk", async () => {
    const home = homeWithFile();
    const before = stored(home);
    await stationAt(home, "", ":");
    expectInMemory(station(["hp3000", "--home", home], { input: SAVING }), "in use by another station");
    expect(disk(home, "remove", "FIRST")).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("in use"),
    });
    expect([stored(home), disk(home, "list").status]).toEqual([before, 0]);
    expect(readFileSync(join(home, "hp3000.disk.1.unsaved"), "utf8")).toContain('"name": "KEPT"');
  });

  test("the home is full", () => {
    const home = homeWithFile();
    const before = stored(home);
    const command = [
      "-c",
      'ulimit -f 1; exec "$@"',
      "sh",
      process.execPath,
      STATION,
      "hp3000",
      "--home",
      home,
    ];
    expectInMemory(spawnSync("sh", command, { input: SAVING, encoding: "utf8" }), "cannot write");
    expect([stored(home), readdirSync(home).sort()]).toEqual([before, ["first.aid", "hp3000.disk"]]);
  });

  test("the home cannot be written", () => {
    // Permissions do not hold back the superuser, whom CI may be; a file in the folder's place holds back anyone.
    const home = join(folderWith({ file: "" }), "file/home");
    expectInMemory(station(["hp3000", "--home", home], { input: SAVING }), "cannot write to");
  });

  test.each([
    ["cut short", (text) => text.slice(0, 300), "damaged"],
    ["changed", (text) => text.replace("K*K", "K*J"), "checksum"],
    ["empty", () => "", "damaged"],
    ["from a newer station", (text) => text.replace('"version": 1', '"version": 2'), "newer"],
  ])("the disk is %s; it is kept as it is", (_, spoil, cause) => {
    const home = homeWithFile();
    const spoilt = spoil(stored(home));
    writeFileSync(join(home, "hp3000.disk"), spoilt);
    expectInMemory(station(["hp3000", "--home", home], { input: SAVING }), cause);
    expect([disk(home, "put", "first.aid").status, stored(home)]).toEqual([2, spoilt]);
  });
});
