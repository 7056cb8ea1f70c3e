import { readFileSync, renameSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { DECTAPE_IMAGE } from "../../../src/machines/pdp8/images.ts";
import { pdp8 } from "../../monitors/dms/support.ts";
import { folderWith } from "../../support/station.ts";

const imageOf = (words, Type = Uint16Array) => new Uint8Array(Type.from(words).buffer);
const counting = (length) => Array.from({ length }, (_, at) => at & 0o7777);

async function withFiles(files, ...commands) {
  const machine = await pdp8();
  machine.folder = folderWith(files);
  await machine.do(...commands);
  return Object.assign(machine, {
    async run(code) {
      machine.load("t.pal", `*200\n${code}\n$\n`);
      return machine.do("continue");
    },
    words: (first, count) => [...machine.runner.state.core.subarray(first, first + count)],
    image: (name) => readFileSync(join(machine.folder, name)),
  });
}

/** Block 2 of drive 1, with 1000 in core. */
const rk = (command) => `TAD (1000); 6744; TAD (${command}+2); 6746; TAD (2); 6743; 6741; JMP .-1; 6745; HLT`;

describe("the RK8-E", () => {
  test("reads a block, and zeros past a short image", async () => {
    const machine = await withFiles({ pack: imageOf(counting(514)) }, "attach rk1 pack", "deposit 1002 7");
    await machine.run(rk(0));
    expect([machine.read("AC"), ...machine.words(0o1000, 3)]).toEqual([0o4000, 512, 513, 0]);
  });

  test("a write reaches the file only if it is writable, and going back undoes it", async () => {
    const machine = await withFiles({ pack: imageOf([1]) }, "attach rk1 pack", "deposit 1000 5252");
    await machine.run(rk(4000));
    await machine.do("attach rk1 pack writable");
    expect(machine.image("pack").length).toBe(2);
    await machine.run(rk(4000));
    machine.session.currentMachine.media.flush(machine.runner.machine);
    expect(machine.image("pack").readUInt16LE(1024)).toBe(0o5252);
    await machine.do("back 6", "detach rk1");
    expect([...machine.image("pack")].filter(Boolean)).toEqual([1]);
  });

  async function writtenPack() {
    const machine = await withFiles({ pack: imageOf([1]) }, "attach rk1 pack writable", "deposit 1000 5252");
    machine.notices = [];
    machine.session.on("notice", (notice) => machine.notices.push(notice));
    await machine.run(rk(4000));
    machine.session.machines.save();
    return machine;
  }

  test("writes that going back undoes are kept beside the image", async () => {
    const machine = await writtenPack();
    await machine.do("back 6");
    expect(machine.image("pack.1.bak").readUInt16LE(1024)).toBe(0o5252);
  });

  test("what is only in memory can be copied out, and never over a file", async () => {
    const machine = await withFiles({ pack: imageOf([1]) }, "attach rk1 pack", "deposit 1000 5252");
    await machine.run(rk(4000));
    await expect(machine.do("detach rk1 pack")).rejects.toThrow("exists");
    await machine.do("detach rk1 copy", "paper console");
    expect([machine.image("pack").length, machine.image("copy").readUInt16LE(1024)]).toEqual([2, 0o5252]);
  });

  test("an image that cannot be written is known to be behind", async () => {
    const machine = await withFiles({ "usb/pack": imageOf([1]) }, "attach rk1 usb/pack writable");
    renameSync(join(machine.folder, "usb"), join(machine.folder, "gone"));
    await machine.run(rk(4000));
    expect(machine.session.machines.unsavedMedia()).toEqual([join(machine.folder, "usb/pack")]);
  });

  test("a second drive may not write to the file under another name", async () => {
    const machine = await writtenPack();
    symlinkSync("pack", join(machine.folder, "alias"));
    await expect(machine.do("attach rk2 alias writable")).rejects.toThrow(/rk1 writes to/);
  });

  test("a file that another program has changed is left alone", async () => {
    const machine = await writtenPack();
    writeFileSync(join(machine.folder, "pack"), imageOf([7]));
    await machine.run(rk(4000));
    machine.session.machines.save();
    expect([machine.image("pack").length, machine.image("pack.1.unsaved").readUInt16LE(1024)]).toEqual([
      2, 0o5252,
    ]);
  });

  test.each([
    ["detach rk1", "back 1"],
    ["save kept", "restore kept"],
  ])("after %s and %s, it says that the file is no longer written", async (...commands) => {
    const machine = await writtenPack();
    await machine.do(...commands);
    expect(machine.notices.join()).toMatch(/rk1 no longer writes to/);
  });

  test.each([
    ["no pack", "TAD (4); 6746; 6743", 0o4202],
    ["a cylinder that it lacks", "TAD (3); 6746; STA; 6743", 0o4002],
    ["a write after write-protect", "TAD (2002); 6746; 6743; TAD (4002); 6746; 6743", 0o4020],
    ["a command during a transfer", "TAD (2); 6746; 6743; 6746", 0o100],
  ])("reports %s", async (_, code, status) => {
    const machine = await withFiles({ pack: imageOf([1]) }, "attach rk1 pack");
    await machine.run(`${code}; 6745; HLT`);
    expect(machine.read("AC")).toBe(status);
  });
});

test("the RX8-E packs 12-bit words into bytes, and reads them back as bytes", async () => {
  const machine = await withFiles({}, "attach rx1 disk writable");
  await machine.run(`6755; JMP .-1; TAD (20); 6751
    FILL, 6755; SKP; JMP FULL; 6753; JMP FILL; TAD (1234); 6752; CLA; JMP FILL
    FULL, TAD (24); JMS SECTOR; TAD (126); JMS SECTOR; TAD (122); 6751; 6753; JMP .-1; 6752; HLT
    SECTOR, 0; 6751; 6753; JMP .-1; CLA IAC; 6752; 6753; JMP .-1; 6752; CLA; 6755; JMP .-1; JMP I SECTOR`);
  await machine.do("detach rx1");
  const sector = machine.image("disk").subarray(26 * 128, 27 * 128);
  expect([machine.read("AC"), ...sector.subarray(0, 3), sector[95], sector[96]]).toEqual([
    0x29, 0x29, 0xc2, 0x9c, 0x9c, 0,
  ]);
});

describe("the TC08", () => {
  /** Finds block 1 on unit 3, and changes the function there, for three words at 1000. */
  const tape = (change) => `TAD (20); DCA I (7755); TAD (3210); DTLA
    FIND, DTSF; JMP .-1; STA; TAD 20; SNA CLA; JMP .+3; DTXA; JMP FIND
    TAD (777); DCA I (7755); TAD (-3); DCA I (7754); TAD (${change}); DTXA; DTSF; JMP .-1; DTRB; DTCA; HLT`;
  const wide = [...new Array(256).fill(0), 0o123456, 0o7654];

  test.each([
    ["12", imageOf(counting(200)), [129, 130, 131]],
    ["16", imageOf([...wide, ...new Array(578 * 256 - 258).fill(0)]), [0o1234, 0o5600, 0o7654]],
    ["18", imageOf([...wide, ...new Array(578 * 256 - 258).fill(0)], Uint32Array), [0o1234, 0o5600, 0o7654]],
  ])("reads and writes a %s-bit image", async (_, image, words) => {
    const machine = await withFiles({ tape: image }, "attach dt3 tape writable");
    await machine.run(tape(30));
    expect([machine.read("AC"), ...machine.words(0o1000, 4)]).toEqual([1, ...words, 0]);
    await machine.do("deposit 1002 42", "attach dt3 tape writable");
    await machine.run(tape(50));
    await machine.do("deposit 1002 0", "attach dt3 tape");
    await machine.run(tape(30));
    expect(machine.words(0o1000, 3)).toEqual([words[0], words[1], 0o42]);
  });

  test.each([
    ["the end of the tape", "3200", 0o5000],
    ["no tape", "4200", 0o4400],
  ])("stops at %s", async (_, command, status) => {
    const machine = await withFiles({ tape: imageOf([1]) }, "attach dt3 tape");
    await machine.run(`TAD (${command}); DTLA; DTSF DTRB; JMP .-1; HLT`);
    expect([machine.read("AC"), machine.runner.state.steps < 20]).toEqual([status, true]);
  });
});

test("the RF08 has the DF32's IOTs only while it is attached", async () => {
  const machine = await withFiles({ disk: imageOf([...new Array(4096).fill(0), 0, 77]) }, "attach rf disk");
  await machine.run(
    "STA; DCA I (7750); TAD (777); DCA I (7751); IAC; DXAL; IAC; DMAR; DISK; JMP .-1; DMAC; HLT",
  );
  expect([machine.read("AC"), ...machine.words(0o1000, 1)]).toEqual([2, 77]);
  await expect(machine.do("boot df")).rejects.toThrow(/detach rf/);
  await machine.do("detach rf");
  await machine.run("DFSE; IAC; DSAC; TAD (300); DEAL; CLA; 6614; HLT");
  expect(machine.read("AC")).toBe(0o300);
});

test.each([
  [
    "rk0",
    "a.img",
    new Uint8Array(256_256),
    /is an RX01 image by its size, not an RK05 image: attach it to rx0/,
  ],
  ["rx0", "a.tu56", new Uint8Array(10), /is a DECtape image by its name/],
  ["rx0", "a.img", new Uint8Array(256_257), /at byte 256256: the image is too large/],
  ["rk3", "a.img", Uint8Array.of(1, 0, 0, 16), /at byte 2: 010000 is no 12-bit word/],
  ["dt7", "a.img", new Uint8Array(400_002), /at byte 400000: the image ends in the middle of a word/],
  ["dt7", "a.img", new Uint8Array(400_000).fill(9), /no 18-bit word/],
])("%s refuses %s (%#)", async (device, name, bytes, cause) => {
  const machine = await withFiles({ [name]: bytes });
  await expect(machine.do(`attach ${device} ${name}`)).rejects.toThrow(cause);
  await expect(machine.do(`boot ${device}`)).rejects.toThrow(/there is no image/);
});

test("two drives cannot write to one file", async () => {
  const machine = await withFiles({}, "attach rk0 pack writable", "attach rk0 pack writable");
  await expect(machine.do("attach rk1 pack writable")).rejects.toThrow(/rk0 writes to .*pack already/);
});

test("an interrupt comes after the instruction that follows ION, even if no device answers that", async () => {
  const machine = await withFiles({});
  await machine.run("TFL; ION; 6370; IAC; IAC; HLT\n*1; HLT");
  expect(machine.words(0, 1)).toEqual([0o203]);
});

test("TTY3 echoes at 642x and 643x, by flag or by interrupt", async () => {
  for (const code of [
    "6421; JMP .-1; 6426; 6436; JMP 200",
    "ION; JMP .\n*1; 6432; 6421; JMP 200; 6426; 6436; JMP 200",
  ]) {
    const machine = await withFiles({}, "console TTY3");
    await machine.run(code);
    await machine.do("type abc", "expect ABC");
    expect(machine.runner.state.consoles.map(({ printed }) => printed > 0).slice(2)).toEqual([
      false,
      true,
      false,
    ]);
  }
});

test("the Teletype's reader gives all eight bits of a frame for each KCC or KRB", async () => {
  const machine = await withFiles({ tape: Uint8Array.of(1, 0o377, 0o141) });
  await machine.run("TAD (777); DCA 10; KCC; KSF; JMP .-1; KRB; DCA I 10; JMP .-4");
  await machine.do("attach ttr tape", "continue");
  expect(machine.words(0o1000, 4)).toEqual([1, 0o377, 0o141, 0]);
});

test("6135 enables the clock, which ticks at the rate that is set", async () => {
  const machine = await withFiles({}, "set clock 50");
  machine.load("t.pal", "*1; CLSK; HLT; ISZ 20; ION; JMP I 0\n*200; IAC; 6135; ION; JMP .\n$\n");
  await machine.do("wait 2001ms");
  expect(machine.words(0o20, 1)).toEqual([100]);
  await expect(machine.do("set clock 0")).rejects.toThrow(/no rate/);
});

test("SING STEP runs one instruction and halts, and can be gone back over", async () => {
  const machine = await pdp8();
  machine.load("t.pal", "*200\nIAC; IAC; IAC; HLT\n$\n");
  await machine.do("press SING STEP", "press SING STEP");
  expect([machine.runner.activity, machine.read("AC")]).toEqual(["HALTED", 2]);
  await machine.do("back");
  expect(machine.read("AC")).toBe(1);
  await machine.do("press HALT", "press CONT", "continue");
  expect(machine.read("AC")).toBe(3);
});

test("a 16-bit DECtape keeps words that need 18 bits", () => {
  const read = (bytes) => ({ writes: 0, ...DECTAPE_IMAGE.read({ name: "tape", bytes }) });
  const narrow = read(new Uint8Array(295_936));
  expect(DECTAPE_IMAGE.write(narrow)).toHaveLength(295_936);
  const full = { ...read(new Uint8Array(591_872).fill(3, 2, 3)), imageBits: 16 };
  expect(read(DECTAPE_IMAGE.write(full)).tracks[0].words[0]).toBe(0o6000);
});

test("DEAC skips when the address is confirmed, as DSAC does", async () => {
  const machine = await withFiles({});
  await machine.run(
    "TAD (-2000); DCA I (7750); TAD (3777); DCA I (7751); 6603; L, 6616; SKP; JMP Y; ISZ N; JMP L; CLA; HLT; N, 0; Y, CLA IAC; HLT",
  );
  expect(machine.read("AC")).toBe(1);
});
