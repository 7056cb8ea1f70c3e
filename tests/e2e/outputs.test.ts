// No output costs the user a source, a board or an input.
import { linkSync, readdirSync, readFileSync, readlinkSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { SQUARES } from "../support/programs.ts";
import { boot, folderWith, station } from "../support/station.ts";

const BOARD = "Divider\nR1 A B 1k\n.end\n";
const FILES = {
  "p.aid": SQUARES,
  "other.TRI": "MAIN {}\n",
  "p.pal": "*200\nTAD K\nPLS\nPSF\nJMP .-1\nHLT\nK,101\n$\n",
  "panel.cir": "Divider\nR1 A B 1k\n",
  "board.txt": BOARD,
  "PINS.ASC": "Part R1\n",
  "tour.session": "machine pdp8\n",
  "data.txt": "1 2 3\n",
  "old.txt": "an earlier output\n",
};

const contentsOf = (folder) =>
  Object.fromEntries(readdirSync(folder).map((name) => [name, readFileSync(join(folder, name), "utf8")]));

function expectRefusal(args, script, cause) {
  const cwd = folderWith({ ...FILES, s: script });
  symlinkSync("p.aid", join(cwd, "link"));
  linkSync(join(cwd, "data.txt"), join(cwd, "twin"));
  const before = contentsOf(cwd);
  expect(station(args, { cwd })).toEqual({ status: 2, stdout: "", stderr: expect.stringContaining(cause) });
  expect(contentsOf(cwd)).toEqual(before);
}

test.each([
  ["paper console p.aid", "is a program"],
  ["paper console link", "is a program"],
  ["paper console s", "is an input"],
  ["save other.TRI", "is a program"],
  ["save board.txt", "is a board"],
  ["record panel.cir", "is a board"],
  ["record tour.session", "is a script"],
  ["paper console PINS.ASC", "is a board"],
  ["put data.txt D\npaper console ./data.txt", "is an input"],
  ["put data.txt D\nsave twin", "is an input"],
])("a script with '%s' is refused before it runs", (lines, cause) => {
  expectRefusal(["replay", "s"], `machine hp3000\n${lines}\n`, cause);
});

test.each([
  [["replay", "s", "--cast", "p.aid"], "is a program"],
  [["replay", "s", "--cast", "s"], "is an input"],
  [["replay", "s", "--cast", "data.txt"], "is an input"],
  [["compile", "p.aid", "--output", "./p.aid"], "is a program"],
  [["compile", "p.pal", "--output", "p.aid"], "is a program"],
  [["compile", "data.txt", "--machine", "pdp8", "--output", "twin"], "is an input"],
  [["run", "p.pal", "--vcd", "p.aid"], "is a program"],
  [["run", "other.TRI", "--dut", "data.txt", "--vcd", "data.txt"], "is an input"],
  [["run", "p.pal", "--vcd", "data.txt", "--then", "put data.txt D"], "is an input"],
  [["run", "p.aid", "--coverage", "p.aid"], "is a program"],
  [["run", "p.aid", "--do", "put data.txt D", "--coverage", "data.txt"], "is an input"],
  [["generate", "board.txt", "--output", "board.txt"], "is a board"],
  [["generate", "board.txt", "--output", "other.TRI"], "is a program"],
  [["run", "p.pal", "--do", "attach ptp p.pal writable"], "is a program"],
  [["run", "p.pal", "--do", "attach df p.aid writable"], "is a program"],
  [["run", "p.pal", "--do", "attach ptr data.txt", "--do", "attach ptp twin writable"], "is an input"],
  [["run", "p.aid", "--then", "paper console p.aid"], "is a program"],
])("%j is refused before it runs", (args, cause) => {
  expectRefusal(args, "load p.aid\nput data.txt D\ncontinue\n", cause);
});

test("what is refused in a script is refused at the command line", async () => {
  const driver = await boot("hp3000");
  driver.folder = folderWith(FILES);
  await driver.do("put data.txt D");
  for (const line of ["paper console p.aid", "save data.txt", "record board.txt"])
    await expect(driver.do(line)).rejects.toThrow("would be written over");
  expect(contentsOf(driver.folder)).toEqual(FILES);
});

test("a library that only its board names is not written over", () => {
  const files = {
    "b.cir": "B\n.include models\nD1 A B M\n",
    models: ".model M D\n",
    s: "machine tr5000\ndut b.cir\n",
  };
  const cwd = folderWith(files);
  expect(station(["replay", "s", "--cast", "models"], { cwd })).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("models is an input"),
  });
  expect(contentsOf(cwd)).toEqual(files);
});

test("a machine's disk is no place for an output", () => {
  const cwd = folderWith(FILES);
  expect(station(["disk", "pdp8", "put", "p.pal", "--home", "."], { cwd }).status).toBe(0);
  expect(station(["run", "p.pal", "--vcd", "pdp8.disk"], { cwd })).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("is a machine's disk"),
  });
});

test("earlier outputs are replaced, so a script can be run again", () => {
  const script = [
    "record r.session\nload p.aid\ncontinue\nrecord off",
    "save m.session\nrestore m.session\nsave m.session",
    "paper console old.txt\nput old.txt D\npaper console old.txt",
  ].join("\n");
  const cwd = folderWith({ ...FILES, s: script });
  for (const _ of ["first", "second"])
    expect(station(["replay", "s", "--cast", "c"], { cwd })).toMatchObject({ status: 0, stderr: "" });
  expect(contentsOf(cwd)).toEqual({
    ...FILES,
    s: script,
    c: expect.stringContaining("55"),
    "old.txt": expect.stringContaining("55"),
    "r.session": expect.stringContaining("load p.aid"),
    "m.session": expect.stringContaining("station-machine"),
  });
});

test("a recording's companions pass over a source of the same name", async () => {
  const driver = await boot("hp3000");
  driver.folder = folderWith({ "r.1.aid": "10 .MINE\n" });
  await driver.do("record r.session");
  driver.session.saveDocument("NEW", SQUARES);
  expect(contentsOf(driver.folder)).toMatchObject({ "r.1.aid": "10 .MINE\n", "r.2.aid": SQUARES });
});

test("`get` replaces a file, and says so", () => {
  const cwd = folderWith({ ...FILES, s: "machine hp3000\nput data.txt D\nget D new\nget D p.aid\n" });
  expect(station(["replay", "s"], { cwd })).toMatchObject({ status: 0, stderr: "station: replaced p.aid\n" });
  expect(contentsOf(cwd)).toMatchObject({ new: "1 2 3\n", "p.aid": "1 2 3\n" });
  expect(station(["disk", "hp3000", "get", "IOMAP", "new"], { cwd })).toEqual({
    status: 0,
    stdout: "",
    stderr: "station: replaced new\n",
  });
});

test("a link stays a link, even to a file that is not there yet", async () => {
  const driver = await boot("hp3000");
  driver.folder = folderWith();
  symlinkSync("real", join(driver.folder, "link"));
  await driver.do("paper console link");
  expect(readlinkSync(join(driver.folder, "link"))).toBe("real");
  expect(contentsOf(driver.folder).real).toContain("Enter Program Name");
});
