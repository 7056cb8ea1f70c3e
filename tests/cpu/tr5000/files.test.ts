import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { fileText } from "../../../src/io/disk.ts";
import { boot, folderWith, station } from "../../support/station.ts";
import { diskText, printed, programOf, run, runError } from "./support.ts";

const VARIABLES =
  "VAR T,U:TEXTFILE; N:BINARYFILE; I,J:INTEGER; F:FLOAT; C:CHAR; B:BYTE; S:CHAR[8]; A:BYTE[2];";

test("'w' discards, 'a' appends, and a Windows path is a name on the disk", async () => {
  const write = (mode, text) =>
    `OPEN(T,'d:\\logs\\run.log','${mode}'); WRITE(T,${text}); WRITELN(T); CLOSE(T);`;
  const result = await run(VARIABLES, write("a", "'old'") + write("w", "1,' ',2.5") + write("a", "'x'"));
  expect(diskText(result, "RUN.LOG")).toBe("1 2.5\nx\n");
});

test("a host path reaches no host file", async () => {
  const folder = folderWith({ "secret.txt": "host" });
  const result = await run(
    VARIABLES,
    `OPEN(T,'${join(folder, "new.txt")}','w'); OPEN(U,'${join(folder, "secret.txt")}','r');`,
  );
  expect(result.diagnostics[0].explanation).toBe("there is no file SECRET.TXT on the disk");
  expect([diskText(result, "NEW.TXT"), existsSync(join(folder, "new.txt"))]).toEqual(["", false]);
});

test("READ and READLN take a text file as Pascal does", async () => {
  const main = `OPEN(T,'X','w'); WRITELN(T,'12 1.5 rest'); WRITELN(T); WRITELN(T,' -3'); WRITELN(T,'abc def ghi'); WRITE(T,'z'); CLOSE(T);
    OPEN(T,'X','r'); READLN(T,I,F); READLN(T,J); READ(T,C); READLN(T,S); WRITE(I,'|',F,'|',J,'|',C,'|',S,'|',EOF(T));
    READLN(T,S); WRITE(S,EOF(T)); READLN(T,S); READ(T,C); WRITE(STRLEN(S),C+0); CLOSE(T);`;
  expect(await printed(VARIABLES, main)).toBe("12|1.5|-3|a|bc def g|0z1026");
});

test("a binary file holds the bytes of memory", async () => {
  const main = `OPEN(N,'X','w'); A[2]=7; WRITE(N,0H01020304,'k',A,0.25); SAVEBYTE(N,0H1FE); CLOSE(N);
    OPEN(N,'X','r'); READ(N,I,C,A,F); LOADBYTE(N,B); WRITE(I=0H01020304,C,A[2],F,B);`;
  const result = await run(VARIABLES, main);
  expect(result.output).toBe("1k70.25254");
  expect(diskText(result, "X").slice(0, 7)).toBe("\x04\x03\x02\x01k\0\x07");
  expect(result.report).toEqual(["X WAS LEFT OPEN", "PASS"]);
});

test("the keyboard is read by lines, and a bad number is asked for again", async () => {
  const main = "READLN(I,F); READLN(S); READLN; READ(J); READLN(C); WRITE(I,'|',F,'|',S,'|',J,C);";
  const output = await printed(VARIABLES, main, { input: ["0h10", "", "two", "2.5 more", "a b", "", "7x"] });
  expect(output).toBe("0h10\n\ntwo\nNOT A NUMBER. TYPE IT AGAIN: 2.5 more\na b\n\n7x\n16|2.5|a b|7x");
});

test("LPT is a console of its own, and can be attached to a file", () => {
  const cwd = folderWith({ "t.tri": programOf("", "WRITELN(LPT,'LOT ',7); WRITELN('SEEN');") });
  expect(station(["run", "t.tri", "--do", "attach lpt lpt.txt"], { cwd })).toMatchObject({
    status: 0,
    stdout: "SEEN\n",
  });
  expect(readFileSync(join(cwd, "lpt.txt"), "utf8")).toBe("LOT 7\n");
});

test("with no file attached, the end of LPT's printing is in the report", async () => {
  const short = await run("", "WRITE(LPT,'LOT '); WRITELN(LPT,7); WRITE(LPT,'OK');");
  expect([short.output, short.report]).toEqual(["", ["LPT: LOT 7", "LPT: OK", "PASS"]]);
  const { report } = await run("VAR I:INTEGER;", "FOR I=1000 TO 1999 DO WRITELN(LPT,I);");
  expect([report[0], report.at(-2), report.length]).toEqual(["LPT: ...1600", "LPT: 1999", 401]);
});

test("appending after going back leaves no trace of the old future, nor changes an earlier version", async () => {
  const driver = await boot("tr5000");
  driver.load("t.tri", programOf(VARIABLES, "OPEN(T,'X','w'); WRITE(T,'a'); WRITE(T,I); WRITE(T,'b');"));
  await driver.do("step 3");
  const first = driver.runner.state.disk.get("X");
  await driver.do("back", "deposit I 5", "continue");
  expect([first, driver.runner.state.disk.get("X")].map(fileText)).toEqual(["a0", "a5b"]);
});

test("a file appended to in a loop grows in place", async () => {
  const { driver } = await run(VARIABLES, "OPEN(T,'X','w'); WRITE(T,'a');");
  const before = driver.runner.state.disk.get("X").bytes;
  driver.load("t.tri", programOf(VARIABLES, "FOR I=1 TO 9 DO { OPEN(T,'X','a'); WRITE(T,I); CLOSE(T); };"));
  await driver.do("continue");
  const after = driver.runner.state.disk.get("X");
  expect([fileText(after), after.bytes.buffer === before.buffer]).toEqual(["a123456789", true]);
});

test.each([
  ["OPEN(T,'none.txt','r');", "3: there is no file NONE.TXT on the disk"],
  ["OPEN(T,'a*b','w');", "3: 'a*b' is no file name here"],
  ["WRITE(T,1);", "3: the file is not open"],
  ["OPEN(T,'X','w'); CLOSE(T); OPEN(U,'X','w'); WRITE(T,1);", "3: the file is not open"],
  ["OPEN(T,'X','w'); OPEN(T,'Y','w');", "3: the file variable still has X open"],
  ["OPEN(T,'X','w'); READ(T,I);", "3: X is open for writing"],
  ["OPEN(T,'RACK','r'); WRITE(T,I);", "3: RACK is open for reading only"],
  ["OPEN(T,'RACK','r'); READ(T,I);", "3: RACK has '//' where a number is wanted"],
  ["OPEN(T,'X','w'); OPEN(U,'X','r'); READ(U,I);", "3: there is no more to read in X"],
  ["OPEN(T,'X','w'); WRITE(T,'abc'); OPEN(N,'X','r'); READ(N,I);", "3: there is no more to read in X"],
  ["FOR I=1 TO 10 DO LEAK;\nWRITE(I); LEAK;", "2: only 10 files can be open at once"],
])("%j is a run-time error", async (main, start) => {
  expect(
    await runError(`${VARIABLES} SUBROUTINE LEAK; VAR L:TEXTFILE; { OPEN(L,'X','a'); };`, main),
  ).toContain(start);
});

test("a file put under its stem is found by its host name, but a program is no image", async () => {
  const driver = await boot("tr5000");
  driver.put("LIMITS", "42\r\n");
  const declarations = "VAR F:TEXTFILE; N:INTEGER;";
  driver.load(
    "t.tri",
    programOf(
      declarations,
      "OPEN(F,'limits.txt','r'); READ(F,N); WRITELN(N); CLOSE(F); OPEN(F,'flash.bin','r');",
    ),
  );
  expect(await driver.do("continue")).toMatch(/^42\n.*there is no file FLASH.BIN/s);
});

test.each([
  ["firmware", [0x0d, 0x00, 0x41], "data", [0x0d, 0x00, 0x41]],
  ["bios.v2", [0x0d, 0xc1, 0x41], "data", [0x0d, 0xc1, 0x41]],
  ["notes", [0x41, 0x0d, 0x0a], "text", [0x41, 0x0a]],
  ["tape.tri", [0x00, 0x41, 0x0d, 0x0a], "text", [0x41, 0x0a]],
])("put takes %s for what it is", async (name, bytes, kind, stored) => {
  const { runner } = await boot("tr5000");
  runner.give({ kind: "put", name: "MINE", file: { name, bytes: Uint8Array.from(bytes) } });
  const file = runner.state.disk.get("MINE");
  expect([file.kind, [...file.bytes]]).toEqual([kind, stored]);
});
