import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { MILLISECOND } from "../../../src/core/clock.ts";
import { Disc, newDisc } from "../../../src/io/hpib/disc.ts";
import { numbered, printed, run } from "../../machines/hp3000/aid.ts";
import { boot, folderWith, ROOT } from "../../support/station.ts";

/** A disc on a bus of its own. Each exchange waits until the disc is ready, as a channel does. */
function disc({ isCold = false } = {}) {
  const [state, disk] = [newDisc(), new Map()];
  const device = new Disc(state, disk);
  const send = (modifier, bytes, end = true) =>
    device.listen(modifier, Uint8Array.from(bytes), end, device.readyAt());
  const take = (modifier, count) => Array.from(device.talk(modifier, count, device.readyAt()));
  const ask = (...command) => {
    send(8, command);
    const [a, b, c, d] = take(8, 4);
    return [(a << 8) | b, (c << 8) | d];
  };
  const seek = (cylinder, head, sector) => send(8, [2, 0, cylinder >> 8, cylinder & 255, head, sector]);
  const dsj = () => take(0x10, 1)[0];
  if (!isCold) dsj();
  return {
    state,
    disk,
    device,
    send,
    take,
    seek,
    dsj,
    status: (unit = 0) => ask(3, unit),
    address: () => ask(0x14, 0),
  };
}

describe("the Amigo protocol", () => {
  test("DSJ is 2 once, and a command waits until that has been read", () => {
    const { seek, dsj, address, state } = disc({ isCold: true });
    seek(9, 1, 2);
    expect(state.drive.cylinder).toBe(0);
    expect([dsj(), dsj(), address()]).toEqual([2, 0, [9, 0x102]]);
  });

  test("status has first status once, and attention after a seek", () => {
    const { seek, status } = disc();
    expect([status(), status()]).toEqual([
      [0, 0x208],
      [0, 0x200],
    ]);
    seek(1, 0, 0);
    expect([status(), status()]).toEqual([
      [0o37 << 8, 0x280],
      [0, 0x200],
    ]);
    expect(status(3)).toEqual([3, 0x8202]);
  });

  test.each([
    [823, 0, 0],
    [0, 5, 0],
    [0, 0, 48],
  ])("a seek to %i, %i, %i is a seek check until a recalibrate", (...place) => {
    const { seek, send, dsj, status } = disc();
    seek(...place);
    expect([dsj(), status(), dsj()]).toEqual([1, [0o23 << 8, 0x828c], 0]);
    send(8, [5, 0]);
    expect(dsj()).toBe(1);
    send(8, [1, 0]);
    expect([dsj(), status()[1] & 0x8004]).toEqual([0, 0]);
  });

  test.each([
    [[0x33, 0], 0o1],
    [[2, 0, 0], 0o12],
    [[5, 1], 0o23],
  ])("the command %j is refused with code %i", (command, code) => {
    const { send, dsj, status } = disc();
    send(8, command);
    expect([dsj(), status()[0] >> 8]).toEqual([1, code]);
  });

  test("a transfer runs on across heads, and a short sector is filled with zeros", () => {
    const { seek, send, take, address } = disc();
    const data = Array.from({ length: 300 }, (_, at) => (at % 251) + 1);
    seek(7, 0, 47);
    send(8, [8, 0]);
    send(0, data.slice(0, 100), false);
    send(0, data.slice(100));
    expect(address()).toEqual([7, 0x101]);
    seek(7, 0, 47);
    send(8, [5, 0]);
    expect([...take(0, 10), ...take(0, 758)]).toEqual([...data, ...Array(468).fill(0)]);
  });

  test("a transfer stops at the end of the cylinder", () => {
    const { seek, send, take, dsj, status } = disc();
    seek(7, 4, 47);
    send(8, [5, 0]);
    expect([take(0, 512).length, dsj(), status()[0] >> 8]).toEqual([256, 1, 0o14]);
  });

  test("only sectors that hold something are kept", () => {
    const { seek, send, disk } = disc();
    const write = (byte) => [seek(500, 2, 3), send(8, [8, 0]), send(0, [byte])];
    write(1);
    expect([...disk.values()].map(({ bytes }) => bytes.length)).toEqual([257]);
    write(0);
    expect(disk.size).toBe(0);
  });

  test("seeks take from 5 to 45 ms, and a cylinder five revolutions", () => {
    const { seek, send, device } = disc();
    const timeOf = (work) => {
      const began = device.readyAt();
      work();
      return Math.round((device.readyAt() - began) / MILLISECOND);
    };
    expect([timeOf(() => seek(1, 0, 0)), timeOf(() => seek(0, 0, 0)), timeOf(() => seek(822, 0, 0))]).toEqual(
      [5, 5, 45],
    );
    send(8, [7, 0, 0, 48]);
    expect(timeOf(() => send(8, [7, 0, 0, 192]))).toBe(67);
  });

  test("loopback and self-test answer", () => {
    const { send, take } = disc();
    send(0x1e, [4, 5, 6]);
    expect([take(0x1e, 3), take(0x1f, 2)]).toEqual([
      [4, 5, 6],
      [0, 0],
    ]);
  });
});

test("the disc's loopback takes a chain, and gives it back in bursts", async () => {
  const program = `CHANNEL:=5 | DB OO,1,!102 | DB II,2,0 | BSIO PP | WR !1E,OO(0),2,DC=1 | WR !1E,OO(0),1,,R
    RB !1E,II(0),3,1,,,90 | JUMP 70 | RSIO | PRINT !II(0);!II(1)`;
  expect(await printed(program)).toBe("!102!200");
});

test("DMA moves the disc's data, or whatever CHP has addressed", async () => {
  const program = `CHANNEL:=5 | DB CC,4 | ASSIGN CC(0),!800,!500,!100,!300 | DB EE,3,0 | BSIO PP | CLEAR
    WR 8,CC(0),2 | WDMAR CC(1),2 | WR 8,CC(2),2 | WR 8,CC(1),2 | RDMAR EE(0),2
    WR 8,CC(3),2 | CHP !68 | RDMAR EE(1),4 | RSIO | PRINT !EE(0);!EE(2)`;
  expect(await printed(program)).toBe("!500!288");
});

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

describe("the sample diagnostic", () => {
  const source = readFileSync(join(ROOT, "programs/hp3000/discdiag.aid"), "utf8");

  test("passes a good disc", async () => {
    const { verdict, output } = await run(source, { do: ["deposit RUNPARAM1 800"] });
    expect([verdict, output.includes("DISC PASSED")]).toEqual(["passed", true]);
  });

  test("names every bad sector", async () => {
    const places = ["0 0 0", "17 4 47", "17 2 9", "822 1 1"];
    const { verdict, output } = await run(source, { do: places.map((place) => `fault sector ${place}`) });
    const named = [...output.matchAll(/DATA ERROR AT CYLINDER (\d+) HEAD (\d+) SECTOR (\d+)/g)];
    expect([verdict, new Set(named.map((match) => match.slice(1).join(" ")))]).toEqual([
      "failed",
      new Set(places),
    ]);
  });
});
