import { describe, expect, test } from "vitest";
import { abortOf, atPrompt, numbered, printed, run } from "../../machines/hp3000/aid.ts";

const onChannel = (channel, instructions) =>
  `1 CHANNEL:=${channel} | 2 DB OO,2 | 3 ASSIGN OO(0),!300,!102 | 4 DB II,2,0 | BSIO PP | ${instructions} | RSIO
  PRINT !II(0);!II(1)`;

describe("CHP", () => {
  test.each([
    ["3", "CHP !3F,!24 | WDMAR OO(1),2 | RR 0,II(0),2 | CHP !44 | RDMAR II(1),2", "!0!102"],
    ["3", "CHP !3F,!20,!A4 | WDMAR OO(1),2 | RR 0,II(0),2 | CHP !44 | RDMAR II(1),2", "!102!102"],
    ["3", "CHP !20,!24 | WDMAR OO(1),2 | CHP !3F,!24,4,!44 | RDMAR II(1),2 | RR 0,II(0),2", "!102!0"],
    ["3", "CHP !20,!24 | WDMAR OO(1),2 | CHP !14,!44 | RDMAR II(1),2 | RR 0,II(0),2", "!0!0"],
    ["3", "CHP !3F,!24 | IDENT II(1) | WDMAR OO(1),2 | RR 0,II(0),2", "!102!FF"],
    ["5", "WR 8,OO(0),2 | CHP !68 | RDMAR II(0),4", "!0!208"],
    ["5,DEVICE:=1", "CHP !3F,!5E,!20,!68 | WDMAR OO(0),2 | CHP !3F,!40,!68,!3E | RDMAR II(0),4", "!0!208"],
    ["5,DEVICE:=1", "CHP !5F,!60 | RDMAR II(0),4", "!3!0"],
  ])("on channel %s, %s", async (channel, instructions, words) => {
    expect(await printed(onChannel(channel, instructions))).toBe(words);
  });

  test.each([
    "CHP !3F | WDMAR OO(0),2",
    "CHP !3F,!25 | WDMAR OO(0),2",
    "CHP !5F | RDMAR II(0),2",
    "CHP !40,!20 | RDMAR II(0),2",
  ])("%s has nobody at the other end", async (instructions) => {
    const { diagnostics } = await run(onChannel(7, instructions));
    expect(diagnostics).toMatchObject([
      { period: "CHANNEL PROGRAM TIME OUT", explanation: expect.stringContaining("that CHP told to") },
    ]);
  });
});

describe("WAIT", () => {
  test("with S is ended by any device on the channel", async () => {
    expect(await printed(onChannel("5,DEVICE:=1", "WAIT S"))).toBe("!0!0");
    expect(await abortOf(onChannel("5,DEVICE:=1", "WAIT"))).toContain("TIME OUT");
    expect(await abortOf(onChannel("5", "DSJ 30 | WAIT S"))).toContain("TIME OUT");
  });

  test("after End is ended by the heads unloading", async () => {
    const program = onChannel("5", "OO(1):=!1500 | WR 8,OO(1),2 | WAIT | WR 8,OO(0),2 | RR 8,II(0),4");
    const driver = await atPrompt(numbered(program).trim());
    expect(await driver.do("type RUN", "wait 2s")).toBe("RUN\n");
    expect(await driver.do("fault not ready", "wait 1ms")).toContain("!1F00!8283\n");
  });
});

describe("a transfer that is reached again", () => {
  const loop = (
    instructions,
  ) => `CHANNEL:=2 | DB CC,4,!1400 | PROC | BSIO PP | ${instructions} | JUMP 50 | RSIO
    FOR I:=1 TO 3 | CC(2):=I | DELAY 20 | PRINT CC(2); | NEXT 90`;

  test.each(["WR 8,CC(0),2 | RR 8,CC(1),4", "WR 8,CC(0),2 | RR 8,CC(1),6"])(
    "moves data every time: %s",
    async (body) => {
      expect(await printed(loop(body))).toBe("000");
    },
  );

  test("keeps what was patched into it", async () => {
    const program = `CHANNEL:=7 | DB OO,2,!101 | DB II,3,0 | BSIO PP | WR 0,OO(0),4 | JUMP 70 | WRIM -3,4 | JUMP 50
      RR 0,II(0),6 | ESIO | LOCATE 50,A | PP(A):=1 | RSIO PP | PRINT !II(0);!II(1)`;
    expect(await printed(program)).toBe("!101!0");
  });
});

test("the disc's loopback takes a chain, and gives it back in bursts", async () => {
  const program = `CHANNEL:=5 | DB OO,1,!102 | DB II,2,0 | BSIO PP | WR !1E,OO(0),2,DC=1 | WR !1E,OO(0),1,,R
    RB !1E,II(0),3,1,,,90 | JUMP 70 | RSIO | PRINT !II(0);!II(1)`;
  expect(await printed(program)).toBe("!102!200");
});
