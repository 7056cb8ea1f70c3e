import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { MILLISECOND } from "../../../src/core/clock.ts";
import { disc } from "./support.ts";

const filled = (count, byte) => Array(count).fill(byte);

describe("DSJ and status", () => {
  test("the DSJ is 2 once, and commands do not wait for that", () => {
    const { seek, dsj, address } = disc({ isCold: true });
    seek(9, 1, 2);
    expect([address(), dsj(), dsj()]).toEqual([[9, 0x102], 2, 0]);
  });

  test("first status comes once, a seek ends with the attention code alone, and the unit is ignored", () => {
    const { seek, status } = disc({ isCold: true });
    expect([...status(3), ...status()]).toEqual([0, 0x208, 0, 0x200]);
    seek(1, 0, 0);
    expect([...status(), ...status()]).toEqual([0o37 << 8, 0x200, 0, 0x200]);
  });

  test.each(["status", "clear"])("a DSJ of 1 outlasts good commands, until %s", (remedy) => {
    const { command, seek, address, dsj, status, device } = disc();
    command(0x10, 0);
    seek(1, 0, 0);
    address();
    expect([dsj(), dsj()]).toEqual([1, 1]);
    if (remedy === "status") status();
    else device.clear();
    expect(dsj()).toBe(0);
  });

  test.each([
    [823, 0, 0],
    [0, 5, 0],
    [0, 0, 48],
  ])("a seek to %i, %i, %i is a seek check until a good one", (...place) => {
    const { seek, read, dsj, status, code } = disc();
    seek(...place);
    expect([dsj(), status(), dsj()]).toEqual([1, [0o23 << 8, 0x8204], 0]);
    expect([read(256), code()]).toEqual([[0], 0o23]);
    seek(0, 0, 0);
    expect([dsj(), status()[1]]).toEqual([0, 0x200]);
  });

  test("the Clear command and a self-test preset the drive, and only the self-test clears the file mask", () => {
    const { seek, command, send, take, dsj, status, state } = disc({ isCold: true });
    command(0xf, 3);
    seek(900, 0, 0);
    command(0xa, 0);
    expect([dsj(), status(), state.fileMask]).toEqual([2, [0, 0x200], 3]);
    send(0x1f, [0]);
    expect([take(0x1f, 2), dsj(), state.fileMask]).toEqual([[0], 2, 0]);
  });

  test("End and DSJ take away the request for service, and a command brings it back", () => {
    const { command, dsj, status, device } = disc();
    const requests = (work) => {
      work();
      return Number.isFinite(device.serviceAt());
    };
    expect([() => command(0x15, 0), status, dsj, status].map(requests)).toEqual([false, true, false, true]);
  });
});

describe("commands", () => {
  test("18 opcodes are legal, each at one length", () => {
    const lengths = {};
    for (let opcode = 0; opcode < 32; opcode++) {
      for (let length = 1; length <= 8; length++) {
        const { command, state } = disc();
        command(opcode, ...filled(length - 1, 0).map((_, at) => Number(opcode === 7 && at === 2)));
        if (state.code !== 0o1 && state.code !== 0o12) lengths[opcode] = [...(lengths[opcode] ?? []), length];
      }
    }
    const short = [0, 1, 3, 4, 5, 6, 8, 9, 10, 11, 15, 18, 20, 21].map((opcode) => [opcode, [2]]);
    expect(lengths).toEqual({ ...Object.fromEntries(short), 2: [6], 7: [4], 12: [6], 14: [4] });
  });

  test.each([
    ["a read that no command asked for", ({ take }) => expect(take(0, 9)).toEqual([0])],
    ["status that no command asked for", ({ take }) => expect(take(8, 4)).toEqual([0])],
    ["a write that no command asked for", ({ send }) => send(0, [1])],
    ["a modifier that it does not have", ({ send }) => send(3, [1])],
    ["a DSJ between Read and its data", ({ command, dsj }) => [command(5, 0), dsj()]],
    ["a command between Write and its data", ({ command }) => command(8, 0)],
    ["a second read for one command", ({ read, take }) => [read(2), take(0, 2)]],
    ["a command with no END", ({ send, dsj }) => [send(8, [3], false), dsj()]],
  ])("%s is an I/O program error", (_, misuse) => {
    const drive = disc();
    misuse(drive);
    expect(drive.code()).toBe(0o12);
  });

  test("Address Record and Recalibrate part the heads from the address, and only a Read brings them back", () => {
    const { seek, write, read, command, address, state } = disc();
    for (const cylinder of [0, 5]) {
      seek(cylinder, 0, 0);
      write([cylinder + 1]);
    }
    seek(0, 0, 0, 0xc);
    expect([state.drive.cylinder, read(1, 0x12)]).toEqual([5, [6]]);
    seek(5, 0, 0);
    command(1, 0);
    expect([state.drive.cylinder, address(), read(1), state.drive.cylinder]).toEqual([0, [5, 0], [6], 5]);
  });

  test("Cold Load Read takes its head and sector from the command", () => {
    const { seek, write, command, take, state } = disc();
    seek(0, 2, 9);
    write([7]);
    seek(400, 0, 0);
    command(0, 2 * 64 + 9);
    expect([take(0, 1), state.fileMask]).toEqual([[7], 4]);
  });

  test("Request Sector Address follows the pack round", () => {
    const { seek, read, command, take } = disc();
    seek(0, 0, 20);
    read(1);
    command(4, 0);
    expect(take(8, 4)).toEqual([0, 21]);
  });

  test("a full sector has its header and trailer, and writing one needs the FORMAT switch", () => {
    const { seek, write, read, status, state } = disc();
    const sector = [0x80, 0xff, 1, 44, 2, 3, ...filled(256, 9), ...filled(14, 0)];
    seek(300, 2, 3);
    for (const opcode of [9, 0xb]) {
      write(sector, opcode);
      expect(status()).toEqual([0o23 << 8, 0x200]);
    }
    state.drive.format = true;
    write(sector, 9);
    seek(300, 2, 3);
    expect(read(276, 6)).toEqual(sector);
    write([1], 0x4b);
    expect(status()).toEqual([0x4000, 0x220]);
  });

  test("loopback keeps 16 bytes", () => {
    const { send, take } = disc();
    const bytes = Array.from({ length: 256 }, (_, at) => at);
    send(0x1e, bytes);
    expect([take(0x1e, 256), take(0x1e, 2)]).toEqual([bytes.slice(0, 16), [0, 1]]);
  });

  test("seeks take from 5 to 45 ms, and a cylinder five revolutions", () => {
    const { seek, command, device } = disc();
    const timeOf = (work) => {
      const began = device.readyAt();
      work();
      return Math.round((device.readyAt() - began) / MILLISECOND);
    };
    expect([1, 0, 0, 822].map((cylinder) => timeOf(() => seek(cylinder, 0, 0)))).toEqual([5, 5, 1, 45]);
    command(0xf, 2);
    command(7, 0, 0, 48);
    expect(timeOf(() => command(7, 0, 0, 192))).toBe(67);
  });
});

describe("transfers", () => {
  test("ones fill a short sector", () => {
    const { seek, command, send, read } = disc();
    seek(7, 0, 0);
    command(8, 0);
    send(0, filled(100, 1), false);
    send(0, filled(201, 2));
    seek(7, 0, 0);
    expect(read(513)).toEqual([...filled(100, 1), ...filled(201, 2), ...filled(211, 255), 0]);
  });

  test.each([
    [0, [7, 1, 47], [8, 0x100], 0o14, [8, 0x100]],
    [1, [7, 1, 47], [8, 0x100], 0, [8, 0x101]],
    [2, [7, 1, 47], [7, 0x200], 0, [7, 0x201]],
    [2, [7, 4, 47], [8, 0], 0o14, [8, 0]],
    [3, [7, 4, 47], [8, 0], 0, [8, 1]],
    [11, [7, 4, 47], [8, 0], 0, [6, 1]],
    [3, [822, 4, 47], [823, 0], 0o14, [823, 0]],
    [11, [0, 4, 47], [1, 0], 0o14, [0xffff, 0]],
  ])("with the file mask %i, the sector after %j", (mask, place, next, outcome, afterwards) => {
    const drive = disc();
    drive.command(0xf, mask);
    drive.seek(...place);
    drive.read(256);
    expect([drive.dsj(), drive.address()]).toEqual([0, next]);
    drive.seek(...place);
    const { length } = drive.read(512);
    expect([length, drive.address(), drive.code()]).toEqual([outcome ? 257 : 512, afterwards, outcome]);
  });

  test("only sectors that hold something are kept", () => {
    const { seek, write, files } = disc();
    seek(500, 2, 3);
    write([1]);
    expect([...files.values()].map(({ bytes }) => bytes.length)).toEqual([257]);
    seek(500, 2, 3);
    write(filled(256, 0));
    expect(files.size).toBe(0);
  });

  test("what is written reads back, across tracks and cylinders, however it is cut up", () => {
    const place = fc.tuple(fc.integer({ min: 5, max: 817 }), fc.nat(4), fc.integer({ min: 44, max: 47 }));
    const data = fc.uint8Array({ minLength: 1, maxLength: 1500, size: "max" });
    const readsBack = (mask, from, bytes, cut) => {
      const { command, seek, send, take, dsj } = disc();
      const first = cut % bytes.length;
      command(0xf, mask);
      seek(...from);
      command(8, 0);
      send(0, bytes.subarray(0, first), false);
      send(0, bytes.subarray(first));
      seek(...from);
      command(5, 0);
      expect([...take(0, bytes.length - first, false), ...take(0, first), dsj()]).toEqual([...bytes, 0]);
    };
    fc.assert(fc.property(fc.constantFrom(1, 3, 9, 11), place, data, fc.nat(), readsBack));
  });

  test("after any traffic at all, a clear and a seek make it work", () => {
    const byte = fc.oneof(fc.nat(22), fc.nat(255));
    const message = fc.tuple(
      fc.boolean(),
      fc.constantFrom(0, 0, 8, 8, 8, 9, 16, 30, 31, 5),
      fc.array(byte, { minLength: 1, maxLength: 7 }),
      fc.boolean(),
    );
    const recovers = (messages) => {
      const { send, take, device, seek, write, read } = disc();
      for (const [isRead, modifier, bytes, end] of messages)
        if (isRead) take(modifier, 40 * bytes.length, end);
        else send(modifier, bytes, end);
      device.clear();
      seek(3, 3, 3);
      write([5]);
      seek(3, 3, 3);
      expect(read(2)).toEqual([5, 255]);
    };
    fc.assert(fc.property(fc.array(message, { maxLength: 30, size: "max" }), recovers));
  });
});
