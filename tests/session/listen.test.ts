import { once } from "node:events";
import { connect } from "node:net";
import { join } from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { paperText } from "../../src/session/running/paper.ts";
import { readScript, runScript } from "../../src/session/scripts/script.ts";
import { DOUBLER } from "../support/programs.ts";
import { boot, Driver, folderWith } from "../support/station.ts";

const eventually = (check) => vi.waitFor(check, { interval: 5, timeout: 20_000 });

async function listening(machine, console = "console") {
  const driver = await boot(machine);
  onTestFinished(() => driver.session.close());
  await driver.do(`listen ${console} 0`);
  return Object.assign(driver, { port: Number(/127\.0\.0\.1 (\d+)$/.exec(driver.notices.at(-1))[1]) });
}

async function clientOf({ port }) {
  const socket = Object.assign(connect(port, "127.0.0.1").setEncoding("latin1"), { seen: "" });
  onTestFinished(() => socket.destroy());
  socket.on("error", () => undefined);
  socket.on("data", (text) => {
    socket.seen += text;
  });
  await once(socket, "data");
  return Object.assign(socket, { shows: (text) => eventually(() => expect(socket.seen).toContain(text)) });
}

const tty2 = ({ runner }) => runner.state.consoles.find(({ name }) => name === "TTY2");
const closed = (socket) => eventually(() => expect(socket.destroyed).toBe(true));

test("a client is put in character mode, sees the prompt, and works the console and nothing else", async () => {
  const driver = await listening("hp3000");
  driver.session.setLive(true);
  const client = await clientOf(driver);
  await client.shows("\xff\xfb\x01\xff\xfb\x03\xff\xfd\x03:");
  client.write('\x1dquit\r\nAID\r\0PRINT "42X\x7f"\r\nRUN\r\n');
  await client.shows("\r\n42\r\n");
  expect([driver.output, driver.session.hasQuit]).toEqual([expect.stringContaining("\n42\n"), false]);
});

test("one client at a time, and the next when it has gone", async () => {
  const driver = await listening("hp3000");
  const first = await clientOf(driver);
  const second = await clientOf(driver);
  await closed(second);
  expect(second.seen).toContain("has a client already");
  first.end();
  await closed(first);
  const third = await clientOf(driver);
  await third.shows(":");
  await driver.do("listen console off");
  await closed(third);
});

test.each([
  [["POST / HTTP/1.1\r\nHost: localhost\r\n\r\nAID\r\n"]],
  [["GET http://localhost/ HTTP/1.0\r\n\r\n"]],
  [["\x16\x03\x01\r\n"]],
])("a connection that opens with %j is dropped, and types nothing", async ([request]) => {
  const driver = await listening("hp3000");
  const client = await clientOf(driver);
  client.write(request);
  await closed(client);
  expect(driver.runner.timeline.history.log.entries).toEqual([]);
});

test("a person may begin with GET", async () => {
  const driver = await listening("hp3000");
  const client = await clientOf(driver);
  client.write("GET X");
  await client.shows("GET X");
});

test("a script's expect waits for the client, whose keys are logged and recorded", async () => {
  const driver = await listening("hp3000");
  driver.folder = folderWith({ "p.aid": DOUBLER });
  await driver.do("record r.session", "load p.aid");
  const client = await clientOf(driver);
  const expecting = driver.do("expect /^42$/");
  await client.shows("?");
  client.write("21\r\n");
  await expecting;
  await driver.do("back 3");
  expect(await driver.do("continue")).toContain("42\n");
  driver.session.close();
  const replay = new Driver();
  await runScript(replay.session, readScript(join(driver.folder, "r.session")));
  expect(replay.output).toContain("21\n42\n");
});

test("keys at another console go to that one, in a replay too", async () => {
  const driver = await listening("pdp8", "tty2");
  driver.folder = folderWith();
  driver.session.setLive(true);
  await driver.do("record r.session");
  (await clientOf(driver)).write("^HI\r\n");
  const typed = ({ runner }) => runner.state.consoles.map((teletype) => [teletype.keys, paperText(teletype)]);
  await eventually(() => expect(tty2(driver).keys).toBe("^HI\r"));
  driver.session.close();
  const replay = new Driver();
  await runScript(replay.session, readScript(join(driver.folder, "r.session")));
  expect([typed(replay), replay.runner.consoleIndex]).toEqual([typed(driver), 0]);
});

test("a client that reads nothing holds nothing up, and what it missed is not kept for it", async () => {
  const driver = await listening("hp3000");
  const client = (await clientOf(driver)).pause();
  driver.load("p.aid", `10 PRINT "${"X".repeat(60)}"\n20 GOTO 10\n`);
  await driver.do("step 1000000", "keys ^Y");
  client.resume();
  await eventually(async () => {
    await driver.do("type LIST 20");
    expect(client.seen).toContain("GOTO 10");
  });
  expect(client.seen.length).toBeLessThan(driver.output.length / 2);
});

test("a flood of keys at a machine that takes none is not logged", async () => {
  const driver = await listening("pdp8", "tty2");
  const client = await clientOf(driver);
  client.write("X".repeat(4_000_000));
  await client.shows("\x07");
  expect(tty2(driver).keys.length).toBeLessThan(10_000);
});

test("bad arguments and a port in use are refused, and the offer stands", async () => {
  const [driver, other] = [await listening("hp3000"), await listening("hp3000")];
  await expect(driver.do("listen console 70000")).rejects.toThrow("is no port");
  await expect(driver.do("listen tty9 0")).rejects.toThrow("no console 'tty9'");
  await expect(driver.do(`listen console ${other.port}`)).rejects.toThrow(`port ${other.port}: it is in use`);
  await (await clientOf(driver)).shows(":");
});
