import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { octal } from "../../../src/core/numbers.ts";
import { readSource, sourceFromText } from "../../../src/core/source.ts";
import { rawText } from "../../../src/io/disk.ts";
import { assemble } from "../../../src/langs/pal/assembler.ts";
import { PAL } from "../../../src/langs/pal/language.ts";
import { folderWith } from "../../support/station.ts";

const assembled = (text) => assemble(sourceFromText("t.pal", `${text}\n$`));
const image = (words) =>
  Object.fromEntries(words.map(({ address, value }) => [octal(address, 5), octal(value, 4)]));
const faults = (text) =>
  assembled(text).diagnostics.map(({ code, line, column }) => `${code} ${line}:${column}`);

function values(text) {
  const { words, diagnostics } = assembled(text);
  expect(diagnostics).toEqual([]);
  return words.map(({ value }) => octal(value, 4)).join(" ");
}

describe("words", () => {
  test.each([
    ["7^3; 17%4; 5%0; 1!2; 7&3; 2+3^4; -1; 1 + 2", "0025 0003 0000 0003 0003 0024 7777 0003"],
    ["cla cll iac; CLA -2; 3 4-1", "7301 7776 0003"],
    ['"A; -"A; ";; "/; " ', "0301 7477 0273 0257 0240"],
    ["DECIMAL\n100; 4097\nOCTAL\n100", "0144 0001 0100"],
    ["A, TAD A; TAD I A; TAD Z 5; JMP .-1; JMP I .+1; DCA A+1", "1200 1600 1005 5202 5605 3201"],
    ["CALL=JMS I 20\nCALL\nFIXMRI INC=2000\nINC .+2", "4420 2203"],
    ["LONGNAME=5; LONGNAxx", "0005"],
    ["A\nA=B+1\nB=C+1\nC, 0", "0203 0000"],
    ["TEXT /AB1/; TEXT 'ab'", "0102 6100 0102 0000"],
    ["TEXT /AB1\n5", "0102 6100 0005"],
    ["DEVICE DSK\nFILENAME ABC.PA", "0423 1300 0102 0300 0000 2001"],
    ["ZBLOCK 2; 1", "0000 0000 0001"],
    ["DUBL 4097\n -5 /SMALL\nHLT", "0001 0001 7777 7773 7402"],
    ["FLTG 1.5; -3; 0", "0001 3000 0000 0002 5000 0000 0000 0000 0000"],
    ["IFDEF L <1>; IFNDEF L <2\n3>\nL, IFZERO 1-1 <IFNZRO 0 <4> 5>", "0002 0003 0005"],
    ["NOPUNCH\n1\nENPUNCH\n.", "0201"],
    ["RELOC 4000\nL, JMP L; .\nRELOC\n.", "5200 4001 0202"],
    ["SAM; JMS FGET\nFGET, 0\nSAM=100", "0100 4202 0000"],
    ["*400 TEXT 'AB'; .", "0102 0000 0402"],
    ["TAD [5]\nFIELD 0\n*177\n1", "1177 0005 0001"],
    ["JMP MUY\nMUY, 0", "5201 0000"],
    ["EXPUNGE\nFIXMRI GO=5000\nFIXTAB\nGO I 5", "5405"],
  ])("%j", (text, words) => expect(values(text)).toBe(words));

  test("a 1 where the mark I would be gets a warning", () => {
    expect(assembled("A, DCA 1 A").diagnostics).toMatchObject([{ severity: "warning", column: 8 }]);
  });

  const tapeOf = (text) =>
    assembled(text)
      .tape.map(({ kind, value }) => ({ word: "", origin: "*", field: "F" })[kind] + value.toString(8))
      .join(" ");

  test("every origin and field setting is on the tape, even with no word after it", () => {
    expect(tapeOf("1\n*201\n2\nFIELD 0\n*400\n*7777")).toBe("*200 1 *201 2 F0 *200 *400 *7777");
  });

  test("on a library tape FIELD calls for a fixup, and each module has its own literals", () => {
    const module = "*7650\n*7661\n0\n*300\nTAD (5\nFIELD 1\n.\n";
    const punched = "*7650 *7661 0 *300 1377 F1 301 *377 5";
    expect(tapeOf(`*7600\nTEXT /A/\n${module}${module}*7777`)).toBe(`*7600 100 ${punched} ${punched} *7777`);
  });

  test("an origin that is not punched moves the addresses, and not the place where the words load", () => {
    const { words } = assembled("1\nNOPUNCH\n*4000\n0\nENPUNCH\nL, JMP L; .\n*300\n2");
    expect(image(words)).toEqual({ "00200": "0001", "00201": "5201", "00202": "4002", "00300": "0002" });
  });

  test("literals and links share a pool at the top of the page", () => {
    const { words } = assembled("TAD (400; JMP FAR; TAD (TAD (5)); TAD [3]\nPAGE\nFAR, TAD (5");
    expect(image(words)).toEqual({
      "00177": "0003",
      "00200": "1377",
      "00201": "5777",
      "00202": "1375",
      "00203": "1177",
      "00375": "1376",
      "00376": "0005",
      "00377": "0400",
      "00400": "1377",
      "00577": "0005",
    });
  });

  test("each field has its own page 0, and starts at 0200", () => {
    const { words } = assembled("TAD [1\nFIELD 1\nTAD [2");
    expect(image(words)).toEqual({ "00177": "0001", "00200": "1177", 10177: "0002", 10200: "1177" });
  });
});

describe("faults", () => {
  test.each([
    ["CLA\n TAD NOWHERE", "US 2:6"],
    ["A, 0\nA, 0", "ID 2:1"],
    ["TAD I 600", "II 1:7"],
    ["  128", "IC 1:5"],
    ["CLA § 1", "IC 1:5"],
    ["1+", "IC 1:3"],
    ["3=4", "IE 1:2"],
    ["FIELD 10", "IP 1:1"],
    ["TEXT", "IP 1:1"],
    ["*376\nTAD (1\nTAD (2", "PE 3:5"],
    ["*177\n0\nTAD [1", "ZE 3:5"],
    ["A=A+1", "PH 1:1"],
  ])("%j", (text, fault) => expect(faults(text)[0]).toBe(fault));

  test("literals nest no deeper than the limit", () => {
    expect(faults(`TAD ${"(".repeat(5000)}1`)[0]).toBe("BE 1:205");
  });

  test("a missing $ is a warning, and an open conditional an error", () => {
    const severities = (text) =>
      assemble(sourceFromText("t", text)).diagnostics.map(({ severity }) => severity);
    expect(severities("HLT")).toEqual(["warning"]);
    expect(severities("IFZERO 1 <HLT\n$")).toEqual(["error", "warning"]);
  });

  test("any text gives diagnostics or a tape", () => {
    const piece = fc.constantFrom(
      ...'TAD|I|A,|A|B=|(|)|[|<|>|"|*|.|+|-|^|%|7|9|\n|;|/|$| |TEXT |IFDEF |IFZERO |PAGE|FIELD |ZBLOCK |DUBL |FLTG |RELOC |FIXMRI |é'.split(
        "|",
      ),
    );
    fc.assert(
      fc.property(fc.array(piece, { maxLength: 40 }), (pieces) => {
        const compilation = PAL.compile(rawText("t.pal", pieces.join("")), new Map());
        expect(compilation.listing()).toMatch(/\n$/);
        expect(compilation.object().length).toBeGreaterThan(0);
      }),
      { numRuns: 400 },
    );
  });
});

test("the listing shows words, links, literals and symbols, and obeys XLIST", () => {
  const text = "GO,\tJMP FAR\nXLIST\n\t1\nXLIST\nPAGE\nFAR,\tHLT\n$";
  expect(PAL.compile(rawText("t.pal", text), new Map()).listing().split("\n")).toEqual([
    "00200  5777'    GO,\tJMP FAR",
    "                PAGE",
    "00377  0400",
    "00400  7402     FAR,\tHLT",
    "                $",
    "",
    "FAR     0400",
    "GO      0200",
    "",
  ]);
});

const hasPalbart = spawnSync("palbart", ["-v"]).error === undefined;

/** The words of a BIN tape, read without the product's own loader. */
function tapeImage(tape) {
  const words = [];
  let [field, address] = [0, 0];
  for (let at = 0; at < tape.length; at++) {
    if (tape[at] >= 0o300) field = (tape[at] >> 3) & 7;
    if (tape[at] >= 0o200) continue;
    const value = ((tape[at] & 0o77) << 6) | tape[at + 1];
    if (tape[at++] & 0o100) address = value;
    else words.push({ address: (field << 12) | address++, value });
  }
  return image(words.slice(0, -1));
}

function expectPalbartImage(bytes) {
  const folder = folderWith({ "p.pal": bytes });
  spawnSync("palbart", ["-$", "p.pal"], { cwd: folder });
  const file = { name: "p.pal", bytes };
  expect(assemble(readSource(file)).diagnostics.filter(({ severity }) => severity === "error")).toEqual([]);
  expect(tapeImage(PAL.compile(file, new Map()).object())).toEqual(
    tapeImage(readFileSync(join(folder, "p.bin"))),
  );
}

describe.skipIf(!hasPalbart)("against palbart (skipped where it is not installed)", () => {
  test("random programs give the same core image", () => {
    const number = fc.integer({ min: 0, max: 0o7777 }).map((value) => value.toString(8));
    const term = fc.oneof(number, fc.constantFrom("A", "B", "C", ".", '"X'));
    const sum = fc
      .tuple(term, fc.array(fc.tuple(fc.constantFrom("+", "-", "!", "&"), term), { maxLength: 2 }))
      .map((parts) => parts.flat(2).join(""));
    const operand = fc.oneof(
      sum,
      sum.map((text) => `(${text})`),
      sum.map((text) => `I [${text}]`),
    );
    const line = fc.oneof(
      sum,
      fc.tuple(fc.constantFrom("TAD", "JMS", "DCA"), operand).map((parts) => parts.join(" ")),
      fc.constant("SZA CLA"),
    );
    const page = fc.array(line, { minLength: 1, maxLength: 20 }).map((lines) => lines.join("\n"));
    fc.assert(
      fc.property(page, page, page, (a, b, c) =>
        expectPalbartImage(Buffer.from(`*200\nA, ${a}\nPAGE\nB, ${b}\nFIELD 1\n*600\nC, ${c}\n$\n`)),
      ),
      { numRuns: 25 },
    );
  });

  test.skipIf(!process.env.STATION_MEDIA).each(["hello", "pep001", "k12dec"])(
    "%s.pal in STATION_MEDIA",
    (name) => {
      expectPalbartImage(readFileSync(join(process.env.STATION_MEDIA, `${name}.pal`)));
    },
  );
});
