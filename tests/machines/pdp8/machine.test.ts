import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { punchBin } from "../../../src/io/tape/bin-punch.ts";
import { pdp8 } from "../../monitors/dms/support.ts";
import { folderWith, ROOT, runText } from "../../support/station.ts";

const sample = (name) => readFileSync(join(ROOT, `programs/pdp8/${name}.pal`), "utf8");

async function running(code) {
  const machine = await pdp8();
  machine.load("t.pal", `${code}\n$\n`);
  await machine.do("continue");
  return machine;
}

const toggle = (address, ...words) => [
  `deposit SR ${address}`,
  "press ADDR LOAD",
  ...words.flatMap((word) => [`deposit SR ${word}`, "press DEP"]),
];

describe("the samples", () => {
  test("PRIM finds the 168 primes below 1000", async () => {
    const { output, driver } = await runText("pdp8", "prim.pal", sample("prim"));
    const isPrime = (n) => n > 1 && Array.from({ length: n }, (_, d) => d).every((d) => d < 2 || n % d !== 0);
    expect(output.trim().split(/\s+/).map(Number)).toEqual([...Array(1000).keys()].filter(isPrime));
    expect(driver.read("FOUND")).toBe(168);
  });

  test("HELO and GUES", async () => {
    expect((await runText("pdp8", "helo.pal", sample("helo"))).output).toBe("HELLO FROM A PDP-8E\n");
    expect((await runText("pdp8", "gues.pal", sample("gues"), { input: ["nyy\x03"] })).output).toContain(
      "IT IS 6",
    );
  });

  test("LAMP counts a minute of interrupts without spinning between them", async () => {
    const { driver, statements } = await runText("pdp8", "lamp.pal", sample("lamp"), { time: 60.001e9 });
    expect(driver.read("TICKS")).toBe(3600);
    expect(statements).toBeLessThan(3600 * 400);
  });
});

describe("waits and keys", () => {
  // One word of room, as in FOCAL: a key that comes before the last was used halts the machine.
  const ONE_KEY_OF_ROOM = `
    *1
    DCA 22; KSF; JMP OUT; TAD 20; SZA; HLT; KRB; DCA 20
    OUT, TCF; TAD 22; ION; JMP I 0
    *200
    ION
    WAIT, TAD 20; SNA; JMP WAIT
    TLS; CLA; DCA 20
    TAD (-40); DCA 23; ISZ 21; JMP .-1; ISZ 23; JMP .-3
    JMP WAIT`;

  test("a loop that waits for an interrupt is idle, and a paste does not overrun it", async () => {
    const machine = await running(ONE_KEY_OF_ROOM);
    expect(machine.runner.activity).toBe("WAITING");
    expect(await machine.paste("the quick brown fox")).toBe("THE QUICK BROWN FOX");
  });

  test("a program that polls between other work gets every key", async () => {
    const machine = await pdp8();
    machine.load("t.pal", "*200\nA, ISZ 20; NOP; KSF; JMP A; KRB; TLS; JMP A\n$\n");
    expect(await machine.do("type abc", "expect ABC")).toBe("ABC");
  });

  test.each(["TSF; JMP .-1", "ION; JMP ."])("an unattended %s stops, and says why", async (code) => {
    const { verdict, report } = await runText("pdp8", "t.pal", `*200\n${code}\n$\n`);
    expect([verdict, report]).toEqual(["passed", [expect.stringMatching(/waits at 0020[01]/)]]);
  });

  test("a wait on the switches ends when they change", async () => {
    const machine = await running("*200\nLAS; SNA; JMP .-2; HLT");
    await machine.do("deposit SR 5", "continue");
    expect([machine.runner.activity, machine.read("AC")]).toEqual(["HALTED", 5]);
  });

  test.each(["HLT", "JMP .", "RSF; JMP .-1"])("Ctrl-C returns to the monitor from %s", async (code) => {
    const machine = await pdp8();
    machine.load("t.pal", `*200\n${code}\n$\n`);
    await machine.do("wait 1ms");
    expect(await machine.say("^C")).toBe(".");
  });
});

describe("the front panel", () => {
  test("the bootstrap of 5.2.3 brings back a destroyed monitor", async () => {
    const machine = await pdp8();
    await machine.do("deposit 7600 7402", ...toggle(7600), "press CONT", "continue");
    expect(machine.runner.activity).toBe("HALTED");
    await machine.do(
      ...toggle(200, 6603, 6622, 5201, 5604, 7600),
      ...toggle(7750, 7576, 7576),
      ...toggle(200),
    );
    expect(await machine.do("press CLEAR", "press CONT", "continue")).toBe("\n.");
  });

  test("EXAM reads through a field, and the lamps show it", async () => {
    const machine = await pdp8();
    await machine.do(
      "deposit 20100 5252",
      "deposit SR 20",
      "press EXTD ADDR LOAD",
      ...toggle(100),
      "press EXAM",
    );
    const rows = machine.runner.machine.inspection.instruments(36, 8).rows;
    const text = rows.map((row) => row.map((span) => span.text ?? span).join(""));
    expect(text.slice(0, 2)).toEqual(["MA ○●○ ○○○ ○○● ○○○ ○○● 20101", "MD     ●○● ○●○ ●○● ○●○  5252"]);
  });

  test("a running processor takes only HALT", async () => {
    const machine = await pdp8();
    machine.load("t.pal", "*200\nIAC; JMP .-1\n$\n");
    await expect(machine.do("step 5", "press DEP")).rejects.toThrow(/press HALT first/);
    await machine.do("press HALT", "press CLEAR");
    expect([machine.runner.activity, machine.read("AC")]).toEqual(["HALTED", 0]);
  });
});

describe("media", () => {
  const HALT = punchBin([{ address: 0o200, value: 0o7402 }]);

  test.each([
    ["load wrong.bin", /wrong\.bin: error: at byte 68: wrong checksum/],
    ["load far.bin", /far\.bin loads 10000, beyond the 4K of core/],
    ["attach df text.df32", /at byte 0: 041101 is no 12-bit word/],
    ["attach df odd.df32", /at byte 2: the image ends in the middle/],
    ["attach df big.df32", /at byte 262144: the image is too large/],
    ["boot ptr", /no tape in the reader/],
    ["set memory 6K", /no size of core/],
  ])("%s is refused, and changes nothing", async (command, cause) => {
    const machine = await pdp8();
    machine.folder = folderWith({
      "wrong.bin": HALT.with(67, 3),
      "far.bin": punchBin([0o200, 0o10000].map((address) => ({ address, value: 1 }))),
      "text.df32": "AB",
      "odd.df32": new Uint8Array(3),
      "big.df32": new Uint8Array(262_146),
    });
    await machine.do("set memory 4K");
    const { core, df32 } = machine.runner.state;
    const [words, tracks] = [core.join(), df32.tracks];
    await expect(machine.do(command)).rejects.toThrow(cause);
    expect(core.join()).toBe(words);
    expect(df32.tracks).toBe(tracks);
  });

  test("a writable image gets what a program writes, and a short one reads as zeros", async () => {
    const machine = await pdp8();
    machine.folder = folderWith({ "short.df32": Uint8Array.of(0xff, 0x0f) });
    await machine.do("attach df short.df32 writable");
    machine.load(
      "t.pal",
      "*200\nSTA; DCA I (7750); TAD (177); DCA I (7751); IAC; DMAW; DFSC; JMP .-1; HLT\n$\n",
    );
    await machine.do("continue", "detach df");
    expect([...readFileSync(join(machine.folder, "short.df32")).subarray(0, 6)]).toEqual([
      0xff, 0x0f, 0xa0, 0x0e, 0, 0,
    ]);
  });

  test("boot ptr loads the tape and runs it", async () => {
    const machine = await pdp8();
    machine.mount("ptr", HALT);
    await machine.do("boot ptr", "continue");
    expect(machine.read("PC")).toBe(0o201);
  });
});
