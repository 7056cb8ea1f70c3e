import {
  chmodSync,
  lstatSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { sourceFromText } from "../../src/core/source.ts";
import { fileText } from "../../src/io/disk.ts";
import { readScript, runScript } from "../../src/session/scripts/script.ts";
import { playScript } from "../../src/tui/pages/playback.ts";
import { Driver, folderWith } from "../support/station.ts";
import { ctrl, KEY, shift } from "../support/terminal.ts";
import { sit } from "./seat.ts";

const SUM = "10 let s:=2+3\r\n\r\n20 print s*100\r\n";
const onDisk = (seat, name) => fileText(seat.session.runner.state.disk.get(name));
const read = (path) => readFileSync(path, "latin1");

async function editing(name, contents, options) {
  const path = join(folderWith({ [name]: contents }), name);
  const seat = await sit({ machine: "hp3000", cols: 160, ...options });
  await seat.do(`edit ${path}`);
  return { seat, path };
}

describe("saving", () => {
  test("two files whose names are one on the machine's disk each keep their own edit", async () => {
    const folder = folderWith({ "test1.pal": "*200\nHLT\n$\n", "test2.pal": "*200\nHLT\n$\n" });
    const seat = await sit({ machine: "pdp8" });
    for (const number of [1, 2]) {
      await seat.do(`load ${folder}/test${number}.pal`, "goto editor 1");
      await seat.press(`/EDIT ${number}\r`, ctrl("S"));
    }
    expect([1, 2].map((number) => read(`${folder}/test${number}.pal`))).toEqual([
      "/EDIT 1\n*200\nHLT\n$\n",
      "/EDIT 2\n*200\nHLT\n$\n",
    ]);
    expect(seat.session.runner.state.disk.has("TEST")).toBe(false);
  });

  test("F5 writes the host file as it was written, and leaves the disk's file of that name alone", async () => {
    const { seat, path } = await editing("primes.aid", SUM);
    const sample = onDisk(seat, "PRIMES");
    expect(seat.text).toMatch(/EDITOR primes.aid.*host file/s);
    await seat.press(KEY.end, "+4", KEY.f5);
    expect(await seat.until("END OF AID")).toMatch(/10 let s:=2\+3\+4.*900/s);
    expect([read(path), onDisk(seat, "PRIMES")]).toEqual([SUM.replace("+3", "+3+4"), sample]);
  });

  test("a link stays a link, and the mode is kept", async () => {
    const folder = folderWith({ "real.aid": SUM });
    chmodSync(`${folder}/real.aid`, 0o640);
    symlinkSync("real.aid", `${folder}/link.aid`);
    const seat = await sit({ machine: "hp3000" });
    await seat.do(`edit ${folder}/link.aid`);
    await seat.press("5 .\r", ctrl("S"));
    expect([
      lstatSync(`${folder}/link.aid`).isSymbolicLink(),
      statSync(`${folder}/real.aid`).mode & 0o777,
    ]).toEqual([true, 0o640]);
    expect([read(`${folder}/real.aid`), readdirSync(folder).length]).toEqual([`5 .\r\n${SUM}`, 2]);
  });

  test("a character that the encoding lacks is not written without a question", async () => {
    const { seat, path } = await editing("a.aid", Buffer.from("10 .café\r\n", "latin1"));
    expect(await seat.press(KEY.end, "漢", ctrl("S"))).toContain("cannot hold the '漢' (U+6F22) of line 1");
    await seat.press(KEY.escape);
    expect(read(path)).toBe("10 .café\r\n");
    await seat.press(ctrl("S"), "c");
    expect(readFileSync(path, "utf8")).toBe("10 .café漢\r\n");
  });

  test("a text is given a host path, but not another file's unasked, nor another machine's extension", async () => {
    const folder = folderWith({ "old.aid": "OLD\n" });
    const seat = await sit({ machine: "hp3000", cols: 160 });
    expect(await seat.press(KEY.f2, "10 .NEW", ctrl("S"), `${folder}/old.aid\r`)).toContain("already a file");
    expect(await seat.press("a", `${folder}/new.pal\r`)).toContain("end it with .aid");
    expect(await seat.press("\x7f\x7f\x7faid\r")).toMatch(/EDITOR new.aid .*host file/s);
    expect([read(`${folder}/old.aid`), read(`${folder}/new.aid`)]).toEqual(["OLD\n", "10 .NEW\n"]);
  });

  test("a text that a script loaded replaces neither the host's file nor, unasked, the disk's", async () => {
    const folder = folderWith({
      "gcd.tl": "COMENT MINE $\nSTEP $\nEND $\n",
      "fn7400.fac": "REM MINE;\nEND;\n",
    });
    for (const [machine, file, name] of [
      ["sentry", "fn7400.fac", "FN7400"],
      ["dmachine", "gcd.tl", "GCD"],
    ]) {
      const seat = await sit({ machine });
      const [sample, source] = [onDisk(seat, name), read(join(folder, file))];
      await seat.do(`edit ${name}`, "focus teletype");
      const played = playScript(seat.state, sourceFromText("s.session", `load ${join(folder, file)}`));
      await seat.press("f");
      await played;
      expect(await seat.press(KEY.f2, " ", ctrl("S"))).toContain(`already a file ${name}`);
      await seat.press(KEY.escape);
      expect([onDisk(seat, name), read(join(folder, file))]).toEqual([sample, source]);
    }
  });

  test("a disk file that was replaced behind the editor is not saved over unasked", async () => {
    const seat = await sit({ machine: "hp3000" });
    await seat.do("edit pi", `put ${join(folderWith({ "x.aid": SUM }), "x.aid")} pi`);
    expect(await seat.press("5 .\r", KEY.f5)).toContain("already a file PI");
  });
});

describe("a file that changes on the host", () => {
  test("is reloaded by itself, and before F5 at the latest", async () => {
    const { seat, path } = await editing("a.aid", SUM);
    writeFileSync(path, "10 PRINT 6*7\n");
    expect(await seat.until("is reloaded")).toContain("10 PRINT 6*7");
    await seat.press(KEY.f10);
    writeFileSync(path, "10 PRINT 6*8\n");
    await seat.press(KEY.f5);
    expect(await seat.until("END OF AID")).toMatch(/^.48 /m);
  });

  test.each([
    ["o", `5 .\r\n${SUM}`.replaceAll("\r", "")],
    ["r", "10 .THEIRS\n"],
  ])("while it has changed here too, asks: %s", async (answer, result) => {
    const { seat, path } = await editing("a.aid", SUM);
    await seat.press("5 .\r");
    writeFileSync(path, "10 .THEIRS\n");
    expect(await seat.press(KEY.f5)).toContain("has changed on the host, and you have changed it here too");
    expect(await seat.press(KEY.escape)).toContain("host's text differs");
    expect(read(path)).toBe("10 .THEIRS\n");
    await seat.press(ctrl("S"), answer);
    expect([read(path), seat.editorText]).toEqual([result, result]);
  });

  test("deleted, it is unsaved text, and is written again as it was", async () => {
    const { seat, path } = await editing("a.aid", SUM);
    rmSync(path);
    await seat.until("deleted host file");
    expect(await seat.do("quit")).toContain("unsaved changes to a.aid");
    await seat.press("s");
    expect(read(path)).toBe(SUM);
  });

  test("when it cannot be written, the question asks for another name", async () => {
    const { seat, path } = await editing("sub/a.aid", SUM);
    rmSync(join(path, ".."), { recursive: true });
    expect(await seat.press("5 .\r", ctrl("S"))).toMatch(/cannot write .*a.aid: no such file.*Save as:/s);
    mkdirSync(join(path, ".."));
    await seat.press(`${path}\r`);
    expect(read(path)).toBe(`5 .\r\n${SUM}`);
  });

  test("when it can no longer be read, F5 says why and does not run the old text", async () => {
    const { seat, path } = await editing("a.aid", SUM);
    rmSync(path);
    mkdirSync(path);
    expect(await seat.press(KEY.f5)).toContain("is a folder");
    expect(seat.session.runner.state.steps).toBe(0);
  });

  test("a read-only file runs, and its changes go to another name", async () => {
    const { seat, path } = await editing("a.aid", SUM);
    chmodSync(path, 0o444);
    await seat.press(KEY.f5);
    expect(await seat.until("END OF AID")).toContain("read-only host file");
    expect(await seat.press(KEY.f2, "\x1b[1;5H", "5 .\r", KEY.f5)).toMatch(/it is read-only.*Save as:/s);
    await seat.press(`${path}2.aid\r`);
    expect([read(path), read(`${path}2.aid`)]).toEqual([SUM, `5 .\r\n${SUM}`]);
  });

  test("a draft returns to its file, and knows if that has changed meanwhile", async () => {
    const { seat, path } = await editing("a.aid", SUM);
    await seat.press("5 .\r");
    seat.close();
    writeFileSync(path, "10 .THEIRS\n");
    const next = await sit({ machine: "hp3000", home: seat.home, cols: 160 });
    expect(await next.press("r", ctrl("S"))).toContain("you have changed it here too");
    await next.press("o");
    expect(read(path)).toContain("5 .\n10 let");
  });
});

describe("running", () => {
  test("load opens a file with errors, at the first", async () => {
    const path = join(folderWith({ "bad.fac": "REM FINE;\nFORCE NONSENSE;\nEND;\n" }), "bad.fac");
    const seat = await sit({ machine: "hp3000" });
    expect(await seat.do(`load ${path}`)).toMatch(/EDITOR bad.fac.*✗ 2 FORCE NONSENSE/s);
    expect(seat.status).toContain("sentry");
  });

  test("a file of bytes is refused by the editor", async () => {
    const path = join(
      folderWith({ "noise.aid": Buffer.from(Array.from({ length: 999 }, (_, at) => at * 7)) }),
      "noise.aid",
    );
    expect(await (await sit({ cols: 160 })).do(`edit ${path}`)).toContain("is no text");
  });

  test("marks are on the file's own rows, where the machine lists the program otherwise", async () => {
    const { seat } = await editing("a.aid", "30 print s\n\n10 let s:=1\n");
    await seat.press(KEY.f9, KEY.f5);
    expect(await seat.until("PAUSED")).toContain("●▶ 30 print s");
    expect(await seat.press(KEY.f8)).toContain(" ▶ 10 let s:=1");
  });

  test("a breakpoint and its condition go with their line when another editor moves it", async () => {
    const program = "FOR N = 1 THRU 9 DO BEGIN\n  M = N;\nEND;\nEND;\n";
    const { seat, path } = await editing("a.fac", program);
    await seat.press(KEY.down, shift(KEY.f9), "n = 4\r");
    writeFileSync(path, `REM NEW;\n${program}`);
    await seat.press(KEY.f5);
    expect(await seat.until("PAUSED")).toMatch(/◆▶ 3 {3}M = N.*N +4/s);
  });

  test("the editor turns to a program typed at the prompt, but never with unsaved text, which asks before it runs", async () => {
    const { seat, path } = await editing("a.aid", SUM);
    await seat.press("5 .\r", KEY.escape, "AID\rPRINT 7\r", KEY.f2, ctrl("S"));
    expect(await seat.do("edit pi")).toContain("is on no disk");
    expect(await seat.press(KEY.escape, KEY.f5)).toMatch(/EDITOR a.aid.*is on no disk/s);
    await seat.press("r");
    await seat.until("END OF AID");
    expect(await seat.press("PRINT 8\r")).toMatch(/PRINT 8.*machine's memory/s);
    expect(await seat.look()).toContain("the editor shows the machine's own program now");
    expect(read(path)).toBe(`5 .\r\n${SUM}`);
  });

  test("a recording replays each run of a file that was edited between them, and never writes it", async () => {
    const { seat, path } = await editing("a.aid", SUM);
    const script = join(seat.home, "runs.session");
    await seat.do(`record ${script}`);
    await seat.press(KEY.f5);
    await seat.until("500");
    await seat.do("goto editor 10");
    await seat.press(KEY.end, "+4", KEY.f5);
    await seat.until("900");
    await seat.do("record off");
    writeFileSync(path, "LATER");
    const driver = new Driver();
    await runScript(driver.session, readScript(script));
    expect([driver.output.match(/\d00/g), read(path)]).toEqual([["300", "500", "900"], "LATER"]);
  });

  test("a board's errors are marked, and F5 connects it", async () => {
    const { seat } = await editing("b.cir", "A board\nR1 1 2\n", { machine: "tr5000" });
    expect(await seat.press(ctrl("T"))).toMatch(/✗ 2 R1 1 2/);
    expect(await seat.press(KEY.end, " 1k", KEY.f5)).toContain("b.cir is connected");
    expect(seat.session.runner.machine.controls.socket.singleFaults()).toContain("R1 open");
  });
});
