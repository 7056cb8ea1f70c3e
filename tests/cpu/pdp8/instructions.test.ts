import { describe, expect, test } from "vitest";
import { sourceFromText } from "../../../src/core/source.ts";
import { disassemble } from "../../../src/cpu/pdp8/disassemble.ts";
import { assemble } from "../../../src/langs/pal/assembler.ts";
import { INSTRUCTIONS } from "../../../src/langs/pal/permanent.ts";
import { runText } from "../../support/station.ts";

/** `wanted` is "PLACE=octal ..." after the code has run to a HLT. */
function cases(title, rows) {
  describe(title, () => {
    test.each(rows)("%s", async (code, wanted) => {
      const [main, rest = ""] = code.split(" | ");
      const { driver, finished } = await runText("pdp8", "t.pal", `*200\n${main}\nHLT\n${rest}\n$\n`);
      const got = wanted.replace(/(\S+)=\d+/g, (_, place) => `${place}=${driver.read(place).toString(8)}`);
      expect([got, finished]).toEqual([wanted, true]);
    });
  });
}

cases("memory reference", [
  ["TAD (7776); TAD (3)", "AC=1 L=1"],
  ["STL; TAD (5252); AND (770)", "AC=250 L=1"],
  ["STA; DCA 20; ISZ 20; IAC; ISZ 20; IAC", "AC=1 20=1"],
  ["TAD (277); DCA 10; TAD I 10 | *300; 42", "AC=42 10=300"],
  ["JMS 300 | *300; 0; IAC; JMP I 300", "AC=1 300=201"],
]);

cases("operate", [
  ["STA STL IAC", "AC=0 L=0"],
  ["CLA STL IAC RTR", "AC=6000 L=0"],
  ["TAD (1234); BSW", "AC=3412"],
  ["TAD (4000); SMA SZA; IAC; SPA SNA; IAC", "AC=4001"],
  ["STA; 7014", "AC=7014"],
  ["7016", "AC=216"],
  ["TAD (5); MQL; TAD (3); SWP", "AC=5 MQ=3"],
]);

cases("EAE mode A", [
  ["STA; MQL; STA; MUY; 7777", "AC=7777 MQ=0 SC=14"],
  ["TAD (144); MQL; DVI; 7", "AC=2 MQ=16 L=0"],
  ["TAD (7); DVI; 7", "L=1"],
  ["IAC; MQL; SHL; 13", "AC=1 MQ=0"],
  ["TAD (4000); ASR; 0", "AC=6000 L=1"],
  ["IAC; MQL; NMI; CLA SCA", "AC=26"],
]);

cases("EAE mode B", [
  ["TAD (6); SWAB; MUY; (7)", "MQ=52 EMODE=1"],
  ["STA; SWAB; DAD; 300; DST; 302 | *300; 1; 2", "302=0 303=3"],
  ["IAC; SWAB; DCM", "AC=7777 MQ=7777"],
  ["STA; SWAB; STA; DPIC; DPSZ; IAC", "AC=0 MQ=0 L=1"],
  ["TAD (3); SWAB; TAD (5); SAM", "AC=7776 GT=0 L=0"],
  ["TAD (3); SWAB; LSR; 1", "MQ=1 GT=1"],
]);

cases("fields and interrupts", [
  ["CDF 30; IAC; DCA I (500); RDF", "30500=1 500=0 AC=30"],
  ["CIF 10; JMS 300 | FIELD 1; *300; 0; RIF; HLT", "IF=1 AC=10 10300=202"],
  ["TFL; ION; IAC; IAC | *1; HLT", "AC=1 0=203 ION=0"],
  ["CDF 20; TFL; CIF 10; ION; NOP; NOP; JMP 300 | *1; RIB; HLT", "AC=12 0=300 DF=0"],
  ["TAD (4012); RTF; IOF; GTF", "AC=4000 L=1 IB=1 DF=2"],
  ["SUF; ION; JMP .+1; CLA; TLS | *1; SINT; HLT; RIB; HLT", "AC=100 0=205"],
]);

cases("devices", [
  ["TAD (-74); DCA 20; CLSK; JMP .-1; ISZ 20; JMP .-3", "20=0"],
  [
    "STA; DCA I (7750); TAD (277); DCA I (7751); TAD (100); DEAL; CLA IAC; DMAW; DFSC; JMP .-1 | *300; 55",
    "DISK:10001=55",
  ],
]);

test("instructions take the 8/E's times, and the clock ticks 60 times a second", async () => {
  const timeOf = async (code) => (await runText("pdp8", "t.pal", `*200\n${code}\nHLT\n$\n`)).time - 1200;
  expect(await timeOf("TAD 20")).toBe(2600);
  expect(await timeOf("TAD I 20")).toBe(3800);
  expect(await timeOf("TAD I 10")).toBe(4000);
  expect(await timeOf("TAD (-74); DCA 20; CLSK; JMP .-1; ISZ 20; JMP .-3")).toBeCloseTo(1e9, -5);
});

test("the assembler reads back what the disassembler writes", () => {
  const isDefined = (word) => (word & 0o7401) !== 0o7401 || (word & 0o56) === 0;
  // The later devices' IOTs have names that a program must define for itself.
  const isPermanent = (word) =>
    word >> 9 !== 6 || INSTRUCTIONS.has(disassemble(word, 0, false).split(" ")[0]);
  const words = Array.from({ length: 0o10000 }, (_, word) => word).filter(
    (word) => isDefined(word) && isPermanent(word) && ![0o7400, 0o7401, 0o7600, 0o7601].includes(word),
  );
  const text = words.map((word) => `*200\n${disassemble(word, 0o200, false)}\n`).join("");
  expect(assemble(sourceFromText("t.pal", `${text}$`)).words.map(({ value }) => value)).toEqual(words);
});
