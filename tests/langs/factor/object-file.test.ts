import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { decodeObject, encodeObject } from "../../../src/langs/factor/object-file.ts";
import { compile, start } from "../../machines/sentry/support.ts";
import { boot } from "../../support/station.ts";

/** As version 1 wrote it, with every instruction and every order to the tester. It is never written again. */
const STORED = new Uint8Array(readFileSync(new URL("objects/version-1.obj", import.meta.url)));

async function afterLoad(bytes) {
  const driver = await boot("sentry");
  driver.runner.give({ kind: "put", name: "MYOBJ", file: { name: "my.obj", bytes } });
  const [, , ...reply] = (await driver.type("// TOPSY", "/. LOAD 'MYOBJ'")).split("\n");
  return { driver, reply: reply.join("\n") };
}

describe("an object file", () => {
  const { program } = compile("DCL T[2]/1/; INSERT LIB; WRITE 'É', T; END", { LIB: "SET F 101;" });

  test("holds the whole program", () => {
    expect(decodeObject(encodeObject(program))).toEqual(program);
  });

  test("runs its own words, whatever its source would compile to now", async () => {
    const old = {
      ...compile("WRITE 7; END").program,
      sources: [{ name: "OLD", text: "NO LONGER FACTOR\n" }],
    };
    expect(await start((await afterLoad(encodeObject(old))).driver)).toBe("+  7");
  });

  test("of version 1 still runs, and can be debugged", async () => {
    const { driver } = await afterLoad(STORED);
    await driver.do("dut 7400", "break 5", "press START", "continue", "assert N 4", "clear", "continue");
    await driver.type("9", "1 2 3 4 5 6 -7");
    expect(driver.output.replace(/ +/g, " ").split("\n").slice(-13)).toEqual([
      "- 3 + 6 +1.500E+00 + 2 - 4",
      "- 0 + 1 - 0 - 0 + 1",
      "- 0 + 2 + 7 + 5",
      "+ 8",
      "+ 1 + 3 + 3 + 18 - 0",
      "- 0 - 0",
      "9",
      "1 2 3 4 5 6 -7",
      "READ+ 9 - 7",
      "+ 7",
      "+ 1",
      "+ 4",
      ":",
    ]);
    expect(await start(driver)).toBe("TERMINAL ERROR 36 AT STATEMENT 79");
  });

  test("is refused if it is cut anywhere, or any byte has changed", () => {
    const bytes = encodeObject(program);
    for (let at = 3; at < bytes.length; at++) {
      expect(decodeObject(bytes.subarray(0, at))).toBe("cut short");
      expect(decodeObject(bytes.with(at, bytes[at] ^ (1 << (at % 8))))).toMatch(/cut short|damaged/);
    }
  });

  test.each([
    ["TERMINAL ERROR 55", STORED.subarray(0, 100)],
    ["TERMINAL ERROR 56", STORED.with(20, 255)],
    ["'MYOBJ' IS FROM A NEWER STATION", STORED.with(2, STORED[2] + 1)],
  ])("gives %s", async (message, bytes) => {
    const { driver, reply } = await afterLoad(bytes);
    expect(reply).toContain(message);
    expect(await start(driver)).toBe("TERMINAL ERROR 1");
  });
});
