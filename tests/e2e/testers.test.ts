// `station faults` and `run --vcd`, on the machines that have pins or registers to show.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { folderWith, ROOT, station } from "../support/station.ts";
import { Pty } from "../support/terminal.ts";

const ONE_INVERTER = `PROGRAM ONE;
INPUT A=1;
OUTPUT Y=2;
BLOCK BOTH; { DL(A) SH(Y); DH(A) SL(Y); };
MAIN BOTH; END.
`;

const sample = (path) => join(ROOT, "programs", path);

describe("faults", () => {
  test("counts what a program detects, and names what it misses as `fault` takes it", () => {
    const cwd = folderWith({ "one.tri": ONE_INVERTER });
    const { status, stdout } = station(["faults", "one.tri", "--dut", "7404"], { cwd });
    const [summary, ...missed] = stdout.trim().split("\n");
    expect([status, summary, missed.length, missed[0]]).toEqual([
      0,
      "DETECTED 4 OF 24",
      20,
      "MISSED pin 3 stuck 0",
    ]);
    expect(station(["run", "one.tri", "--dut", "7404", "--do", "fault pin 2 stuck 0"], { cwd }).status).toBe(
      1,
    );
  });

  test("exits 1 when the good device fails, and 2 on a machine that is no tester", () => {
    const cwd = folderWith({ "one.tri": ONE_INVERTER });
    expect(station(["faults", "one.tri", "--dut", "7400"], { cwd })).toMatchObject({ status: 1, stdout: "" });
    expect(station(["faults", sample("hp3000/primes.aid"), "--dut", "7400"]).status).toBe(2);
  });

  test("shows a progress bar on a terminal, and takes it away", async () => {
    const terminal = new Pty(ROOT, ["faults", sample("sentry/fn7400.fac"), "--dut", "7400"], folderWith());
    expect([await terminal.ended, terminal.text.trim()]).toEqual([0, "DETECTED 24 OF 24"]);
    expect(terminal.raw).toMatch(/\[\.{30}\] 0\/24 pin 1/);
  });
});

/** Each signal's changes as `time:value`. */
function waves(args, files = {}) {
  const cwd = folderWith(files);
  expect(station(["run", ...args, "--vcd", "out.vcd"], { cwd }).status).toBe(0);
  const [header, body] = readFileSync(join(cwd, "out.vcd"), "utf8").split("$enddefinitions $end\n");
  const names = new Map(
    [...header.matchAll(/\$var wire \d+ (\S+) (\S+)/g)].map(([, code, name]) => [code, name]),
  );
  const changes = Object.fromEntries([...names.values()].map((name) => [name, []]));
  let time = -1;
  for (const line of body
    .trim()
    .split("\n")
    .filter((text) => !text.startsWith("$"))) {
    const [, stamp, bit, word, code] = /^(?:#(\d+)|(?:([01xz])|b([01xz]+) )(\S+))$/.exec(line);
    if (stamp === undefined) changes[names.get(code)].push(bit ?? Number.parseInt(word, 2));
    else {
      expect(Number(stamp)).toBeGreaterThan(time);
      time = Number(stamp);
    }
  }
  return changes;
}

describe("--vcd", () => {
  test("writes the TR-5000's nails", () => {
    const [input, output] = Object.values(waves(["one.tri", "--dut", "7404"], { "one.tri": ONE_INVERTER }));
    expect([input.join(""), output.join("")]).toEqual([
      expect.stringMatching(/01z?$/),
      expect.stringMatching(/10$/),
    ]);
  });

  test("writes the Sentry's pins", () => {
    const [, , output] = Object.values(waves([sample("sentry/fn7400.fac"), "--dut", "7400"]));
    expect(output.join("")).toMatch(/10/);
  });

  test("writes the D Machine's registers", () => {
    const { A1 } = waves([sample("dmachine/gcd.tl"), "--do", "deposit 0 12 8"]);
    expect(A1).toEqual([0, 12, 4, 8, 4, 0, 4]);
  });

  test("is refused where there is nothing to write", () => {
    expect(station(["run", sample("hp3000/primes.aid"), "--vcd", "x"], { cwd: folderWith() })).toMatchObject({
      status: 2,
      stdout: "",
    });
  });
});
