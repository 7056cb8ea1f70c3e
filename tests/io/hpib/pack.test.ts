import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { numbered, printed, run } from "../../machines/hp3000/aid.ts";
import { boot, folderWith } from "../../support/station.ts";

describe("the pack", () => {
  const transfer = (
    opcode,
    instruction,
  ) => `CHANNEL:=5 | DB CC,4 | ASSIGN CC(0),!200,1,2,${opcode} | DB EE,128,!1234
    BSIO PP | CLEAR | WR 8,CC(0),6 | WAIT | WR 8,CC(3),2 | ${instruction} 0,EE(0),256 | DSJ 120;D | RSIO | PRINT D;!EE(0)`;
  const [WRITE, READ] = [transfer("!800", "WR"), transfer("!500", "RR")];
  const OFFSET = 242 * 256;

  test("a faulted sector reads wrong, with DSJ 1, until the fault is taken away", async () => {
    expect(await printed(READ, { do: ["fault sector 1 0 2"] })).toBe("1!8000");
    expect(await printed(READ, { do: ["fault sector 1 0 2", "fault none"] })).toBe("0!0");
    await expect(run(READ, { do: ["fault sector 1 5 2"] })).rejects.toThrow("no head '5'");
  });

  test("is kept with the machine's disk, out of sight of LF", async () => {
    const home = folderWith();
    const first = await boot("hp3000", home);
    first.load("mine.aid", numbered(WRITE));
    await first.do("continue");
    first.session.close();
    const second = await boot("hp3000", home);
    expect(await second.type("LF")).not.toContain("7920");
    expect(second.read(`DISC:${OFFSET / 2}`)).toBe(0x1234);
    second.session.close();
  });

  test("on channel 2 is another", async () => {
    const { driver } = await run(WRITE.replace("CHANNEL:=5", "CHANNEL:=2"));
    expect([driver.read(`DISC:${OFFSET / 2}`), driver.read(`DISC2:${OFFSET / 2}`)]).toEqual([0, 0x1234]);
  });

  test("an attached image is read, and is written only if it is writable", async () => {
    const image = Buffer.alloc(OFFSET + 2, 7);
    const folder = folderWith({ "pack.img": image });
    const path = join(folder, "pack.img");
    expect(await printed(READ, { do: [`attach disc ${path}`] })).toBe("0!707");
    (await run(WRITE, { do: [`attach disc ${path}`] })).driver.session.close();
    expect(readFileSync(path).equals(image)).toBe(true);
    (await run(WRITE, { do: [`attach disc ${path} writable`] })).driver.session.close();
    expect([...readFileSync(path).subarray(OFFSET - 1, OFFSET + 2)]).toEqual([7, 0x12, 0x34]);
  });
});
