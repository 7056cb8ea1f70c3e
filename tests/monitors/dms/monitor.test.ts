import { describe, expect, test } from "vitest";
import { punchBin } from "../../../src/io/tape/bin-punch.ts";
import { pdp8 } from "./support.ts";

const STAR = '*200\nGO,\tTAD ("*)\n\tTLS\n\tJMP I (7600)\n$\n';
const ASSEMBLE = "PALD⏎S:STAR⏎S:STAR⏎⏎";

describe("the command decoder", () => {
  test.each([
    ["NONE⏎", "NONE\n?\n."],
    ["⏎", "\n?\n."],
    ["PIX⌫", "PIX\n."],
    ["EDIT⏎S:A⌫", "EDIT\n*OUT-S:A\n*OUT-"],
    ["EDIT⏎Q:⏎", "EDIT\n*OUT-Q:\n?\n."],
    ["EDIT⏎S:⏎", "EDIT\n*OUT-S:\n?\n."],
    ["EDIT⏎S:SAVE⏎", "EDIT\n*OUT-S:SAVE\n?\n."],
    ["EDIT⏎S:A,", "EDIT\n*OUT-S:A,E\n."],
    ["EDIT⏎^C", "EDIT\n*OUT-\n."],
    ["LOAD⏎R:,S:NONE⏎", "LOAD\n*IN-R:,S:NONE\n*\nI\n."],
    ["LOAD⏎R:,R:,R:,R:,R:,", "LOAD\n*IN-R:,R:,R:,R:,R:,E\n."],
  ])("%s", async (keys, printed) => {
    expect(await (await pdp8()).say(keys)).toBe(printed);
  });

  test("a full directory is D, and a full disk S", async () => {
    const machine = await pdp8({ BIG: `${"X".repeat(99)}\n`.repeat(1000) });
    expect(await machine.say("PIP⏎AS:TWO⏎S:BIG,S:BIG⏎^P^P")).toMatch(/\^\^S\n\.$/);
    expect(machine.file("TWO")).toBeUndefined();
    for (let count = 0; count < 63; count++) machine.put(`F${count}`, "");
    expect(await machine.say("EDIT⏎S:MORE⏎")).toBe("EDIT\n*OUT-S:MORE\nD\n.");
  });

  test("a host file needs a name that the monitor can type", async () => {
    const machine = await pdp8();
    expect(() => machine.put("TOOLONG", "")).toThrow(/1 to 4 characters/);
  });
});

test("HELD halts with a clear AC, and the panel restarts the monitor", async () => {
  const machine = await pdp8();
  expect(await machine.say("HELD⏎")).toBe("HELD\n");
  expect([machine.read("RUN"), machine.read("AC")]).toEqual([0, 0]);
  await machine.do("deposit SR 7600", "press EXTD ADDR LOAD", "press ADDR LOAD", "press CLEAR", "press CONT");
  expect(await machine.say("PIP⏎")).toBe(".PIP\n*OPT-");
});

describe("PIP", () => {
  test("L lists each type of file, and the free blocks follow", async () => {
    const machine = await pdp8({ STAR });
    const free = (listing) => Number.parseInt(/FB=(\d+)/.exec(listing)[1], 8);
    const before = await machine.say("PIP⏎LS:⏎^C");
    const after = await machine.say(`${ASSEMBLE}SAVE STAR!200-577;200⏎SAVE STAR:10000;⏎PIP⏎LS:⏎`);
    expect(after).toContain("NAME  TYPE    BLK \n\nAF\nPIP .SYS (0) 0025\nEDIT.SYS (0) 0016\n");
    expect(after).toMatch(/\.CD\..*\nHELD.*\nLELD.*\nSGEN.*\nSPUT/);
    expect(after).toContain(
      "STAR.ASCII   0001\nSTAR.BINARY  0001\nSTAR.SYS (0) 0002\nSTAR.USER(1) 0001\n\n*OPT-",
    );
    expect(free(before) - free(after)).toBe(4);
  });

  test.each(["DS⏎N⏎S⏎Y⏎S:SGEN⏎", "DSNSYS:SGEN⏎"])("D asks before a system file goes: %s", async (keys) => {
    const machine = await pdp8();
    const type = "*FILE TYPE (A,B,F,U,S)-S\n";
    expect(await machine.say(`PIP⏎${keys}`)).toBe(
      `PIP\n*OPT-D\n\n${type}REALLY?N\n${type}REALLY?Y\n*IN-S:SGEN\n\n*OPT-`,
    );
    expect(await machine.say("^CSGEN⏎")).toMatch(/SGEN\n\?\n\.$/);
  });

  test.each(["G", "DAS:NONE⏎", "DAS:EDIT⏎", "DSYS:I OS⏎", "LR:⏎"])(
    "%s asks for another option",
    async (keys) => {
      expect(await (await pdp8()).say(`PIP⏎${keys}`)).toMatch(/\n\?\n\*OPT-$/);
    },
  );

  test("A merges the reader, the Teletype, the disk and a DECtape", async () => {
    const machine = await pdp8({ ONE: "DISK\n", "D7:TWO": "DECTAPE\n" });
    machine.mount("ptr", Buffer.from("READER\r\n"));
    await machine.say("PIP⏎⏎S:ALL⏎R:,T:,S:ONE,D7:TWO⏎^P^PTYPED⏎^L^P^P");
    expect(machine.file("ALL")).toBe("READER\nTYPED\nDISK\nDECTAPE\n");
    expect(await machine.say("AT:⏎D7:TWO⏎^P")).toMatch(/\*\^\nDECTAPE\n\n\*OPT-$/);
  });

  test("S copies a system program, which then runs under its new name", async () => {
    const machine = await pdp8();
    await machine.say("PIP⏎SD3:PIPX⏎S:PIP⏎^PSS:P⏎D3:PIPX⏎^P^C");
    expect(await machine.say("P⏎LD3:⏎")).toContain("AF\nPIPX.SYS (0) 0025\n\n*OPT-");
  });

  test("B punches a binary that LOAD reads back, and takes no ASCII file for one", async () => {
    const machine = await pdp8({ STAR, TEXT: "X\n" });
    machine.mount("ptp");
    await machine.say(`${ASSEMBLE}PIP⏎BR:⏎S:STAR⏎^P`);
    expect(await machine.say("BR:⏎S:TEXT⏎")).toMatch(/\nI\n\.$/);
    machine.mount("ptr", machine.punched());
    expect(await machine.say("LOAD⏎R:⏎200⏎^P^P")).toBe("LOAD\n*IN-R:\n*\nST=200\n^^\n*\n.");
  });
});

describe("PALD, LOAD, SAVE and CALL", () => {
  test("the listing", async () => {
    const machine = await pdp8({ STAR });
    expect(await machine.say("PALD⏎⏎S:STAR⏎T")).toContain('0200  1377  GO, TAD ("*)\n0201  6046      TLS\n');
  });

  test("an error is placed by its label, and leaves the old binary", async () => {
    const machine = await pdp8({ STAR, BAD: "*200\nA, CLA\nJMP NOWHERE\n$\n" });
    await machine.say(ASSEMBLE);
    const binary = machine.runner.state.disk.get("STAR.BINARY");
    expect(await machine.say("PALD⏎S:STAR⏎S:BAD⏎⏎")).toContain("\nUS A+0001\n");
    expect(machine.runner.state.disk.get("STAR.BINARY")).toBe(binary);
  });

  test("a saved program runs by name or by CALL, with its source in the debugger", async () => {
    const machine = await pdp8({ STAR });
    await machine.say(`${ASSEMBLE}LOAD⏎S:STAR⏎⏎^P^PSAVE S!200;200⏎SAVE U:200;200⏎`);
    await machine.do("deposit 200 0 0 0");
    expect(await machine.say("S⏎U⏎CALL U⏎CALL S⏎")).toBe("S\n*\n.U\n?\n.CALL U\n*\n.CALL S\n?\n.");
    await machine.do("break 3", "type S", "continue");
    expect([machine.read("AC"), machine.runner.machine.documents.runningRow()]).toEqual([0o252, 3]);
  });

  test.each(["SAVE A!200", "SAVE A!9;", "SAVE A!400-200;", "SAVE !200;", "SAVE A!200,10200;"])(
    "%s is refused",
    async (line) => {
      expect(await (await pdp8()).say(`${line}⏎`)).toBe(`${line}\n?\n.`);
    },
  );

  test("the first up-arrow waits to load a disk file, and the second to start it", async () => {
    const machine = await pdp8({ STAR });
    expect(await machine.say(`${ASSEMBLE}LOAD⏎S:STAR⏎200⏎`)).toMatch(/ST=200\n\^$/);
    expect(machine.read("201")).toBe(0);
    expect(await machine.say("^P")).toBe("^");
    expect(machine.read("201")).toBe(0o6046);
    expect(await machine.say("^P")).toBe("\n*\n.");
  });

  test.each(["^P^P", "^P^P^P"])("a second disk file may have its own Ctrl-P, or not: %s", async (keys) => {
    const machine = await pdp8({ KEY: "*200\nKSF\nJMP .-1\nKRB\nHLT\n$\n" });
    await machine.say(`PALD⏎S:KEY⏎S:KEY⏎⏎LOAD⏎S:KEY,S:KEY⏎200⏎${keys}X`);
    expect(machine.read("AC")).toBe(0o330);
  });

  test("the field digit moves a tape, and a wrong checksum stores nothing", async () => {
    const machine = await pdp8();
    const tape = punchBin([{ address: 0o225, value: 0o7402 }]);
    machine.mount("ptr", tape);
    await machine.say("LOAD⏎R:⏎30225⏎^P^P");
    expect([machine.read("30225"), machine.read("IF"), machine.read("PC")]).toEqual([0o7402, 3, 0o226]);
    machine.mount("ptr", tape.with(67, 3));
    expect(await machine.say("^CLOAD⏎R:⏎200⏎^P^P")).toMatch(/\^\?\n\.$/);
    expect(machine.read("225")).toBe(0);
  });
});
