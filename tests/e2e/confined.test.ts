// `replay --confined`: a script from a stranger stays in its own folder.
import { mkdirSync, readdirSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { SQUARES } from "../support/programs.ts";
import { folderWith, station } from "../support/station.ts";

const OUTSIDE = { "secret.aid": SQUARES, "parts.lib": ".model SECRET D\n", "in2/secret.aid": SQUARES };

function replay(script, ...options) {
  const cwd = folderWith({
    ...OUTSIDE,
    "in/s": script,
    "in/sub/p.aid": SQUARES,
    "in/named.tri": "// station: dut ../parts.lib\nPROGRAM T; MAIN WRITELN(1); END.\n",
    "in/b.cir": "Board\n.include ../parts.lib\nD1 A B SECRET\n.end\n",
  });
  mkdirSync(join(cwd, "deep"));
  const links = {
    up: "..",
    deep: "../deep",
    file: "../secret.aid",
    dangling: "../new",
    inner: "sub",
    loop: "loop",
  };
  for (const [name, target] of Object.entries(links)) symlinkSync(target, join(cwd, "in", name));
  const result = station(["replay", "in/s", ...options], { cwd, env: { TOP: cwd, HOME: cwd } });
  return { ...result, cwd };
}

// biome-ignore-start lint/suspicious/noTemplateCurlyInString: these are a script's own variables
test.each([
  "load ../secret.aid",
  "load ../in2/secret.aid",
  "load ~/secret.aid",
  "put file X",
  "put up/secret.aid X",
  "put ${TOP}/in/deep/../secret.aid X",
  "edit X ../secret.aid",
  "restore ../none",
  "get IOMAP ../secret.aid",
  "get IOMAP file",
  "get IOMAP dangling",
  "get IOMAP ${TOP}/in/deep/../new",
  "get IOMAP /dev/stdout",
  "paper console up/new",
  "save ../new",
  "record ../new",
  "machine pdp8\nattach ptr ../secret.aid",
  "machine pdp8\nattach ptp dangling",
  "machine pdp8\nattach df ../new writable",
  "machine tr5000\ndut ../parts.lib",
  "machine tr5000\ndut up",
  "load named.tri",
  "machine sentry\ndut ../my.chip",
  "machine pdp8\nattach rk0 ../secret.aid",
  "listen console 0",
])("'%s' is refused", (line) => {
  const { status, stderr, cwd } = replay(`machine hp3000\n${line}\n`, "--confined");
  expect([status, stderr]).toEqual([2, expect.stringContaining("--confined forbids")]);
  expect(readdirSync(cwd).sort()).toEqual(["deep", "in", "in2", "parts.lib", "secret.aid"]);
  expect(readFileSync(join(cwd, "secret.aid"), "utf8")).toBe(SQUARES);
});
// biome-ignore-end lint/suspicious/noTemplateCurlyInString: these are a script's own variables

test("a board finds no library outside", () => {
  expect(replay("machine tr5000\ndut b.cir\n").status).toBe(0);
  expect(replay("machine tr5000\ndut b.cir\n", "--confined")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("parts.lib"),
  });
});

test("links that go round are refused", () => {
  expect(replay("machine hp3000\nget IOMAP loop\n", "--confined")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("circle"),
  });
});

test("inside, all works; the user's own cast and home may lie anywhere", () => {
  const script = "load inner/p.aid\nexpect 55\nput sub/../sub/p.aid NEW\nget NEW ..out\nsave up/in/saved\n";
  const { status, stderr, cwd } = replay(script, "--confined", "--cast", "cast", "--home", "home");
  expect([status, stderr]).toEqual([0, ""]);
  const text = (path) => readFileSync(join(cwd, path), "utf8");
  expect(text("in/..out")).toBe(SQUARES);
  expect(text("in/saved")).toContain("station-machine");
  expect(text("cast")).toContain("55");
  expect(text("home/hp3000.disk")).toContain('"NEW"');
});

test("without it, a script goes where it likes", () => {
  const { status, cwd } = replay("machine hp3000\nput ../secret.aid X\nget X ../new\n");
  expect([status, readFileSync(join(cwd, "new"), "utf8")]).toEqual([0, SQUARES]);
});
