// DEC's own tapes and disk are not ours to ship. docs/pdp8.md lists the files that STATION_MEDIA should hold.
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { pdp8 } from "../../monitors/dms/support.ts";

const MEDIA = process.env.STATION_MEDIA;

describe.skipIf(!MEDIA)("DEC's software (skipped unless STATION_MEDIA is set)", () => {
  test("FOCAL takes a pasted program with more typed behind a long computation", async () => {
    const machine = await pdp8();
    await machine.do(`load ${join(MEDIA, "focal69.bin")}`);
    const output = await machine.paste("1.1 S T=0;F I=1,5000;S T=T+1⏎1.2 T %8,T,!⏎GO⏎T 6*7,!⏎");
    expect(output).toMatch(/= +5000\n\*T 6\*7,!\n= +42\n\*$/);
    expect(machine.runner.lastStop).toBe("idle");
  });

  test.each([
    ["rk0", "v3d.rk05"],
    ["rx1", "os8.rx01"],
    ["dt0", "os8-v3d-1.tu56"],
  ])("OS/8 boots from %s, and is idle at its prompt", async (device, image) => {
    const machine = await pdp8();
    await machine.do(`attach ${device} ${join(MEDIA, image)}`, `boot ${device}`, "continue");
    expect(await machine.paste("DIR SYS:PAL8.SV⏎")).toMatch(/PAL8 {2}\.SV {2}19/);
    expect(machine.runner.lastStop).toBe("idle");
  });

  test("two users log in to TSS/8, which then only marks time", async () => {
    const machine = await pdp8();
    await machine.do(`attach rf ${join(MEDIA, "tss8.rf08")}`, `load ${join(MEDIA, "tss8-init.bin")}`);
    await machine.do("start 24200", "expect ETC", "type START", "expect YEAR", "type 1-23-77", "expect MIN");
    await machine.do("type 10:30", "wait 2s");
    for (const [job, name] of ["TTY", "TTY4"].entries())
      await machine.do(`console ${name}`, "type", "expect .", "type LOGIN 2 LXHE", `expect JOB 0${job + 1}`);
    await machine.do("wait 20s");
    machine.runner.machine.marksTime();
    await machine.do("wait 1005ms");
    expect(machine.runner.machine.marksTime()).toBe(true);
  });

  test.each([
    "EDIT⏎S:A⏎⏎BA⏎ONE⏎\tTWX⌫O⏎SIX⏎^LL⏎.=1G⏎G⏎<9L⏎X⏎3,3$1M⏎2S⏎NE^L/L⏎E⏎",
    "EDIT⏎S:A⏎⏎BA⏎*200⏎A,TAD (252⏎TLS⏎JMP I (7600⏎$⏎^LE⏎PALD⏎S:A⏎S:A⏎⏎LOAD⏎S:A⏎⏎^P^PSAVE B:200;⏎CALL C⏎",
    "PIP⏎GSS:P⏎S:PIP⏎^PAS:A,LOAD⏎S:NONE⏎EDIT⏎S:A⌫Q:⏎",
  ])("our monitor prints what DEC's does: %s", async (keys) => {
    const [ours, theirs] = [await pdp8(), await pdp8()];
    await theirs.do(`attach df ${join(MEDIA, "dms.df32")}`, "boot df", "expect /\\n\\./", "continue");
    // DEC's echoes the control keys that the manual says do not print, and does not need the first Ctrl-P of LOAD.
    const printing = (text) => text.replaceAll("\f", "").replaceAll("\x07", "");
    expect(printing(await ours.say(keys))).toBe(printing(await theirs.say(keys.replace("^P^P", "^P"))));
  });
});
