import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { formatDiagnostic } from "../../src/core/diagnostics.ts";
import { SourceError } from "../../src/core/errors.ts";
import { diagnosticAt, extensionOf, readSource, sourceFromText, stemOf } from "../../src/core/source.ts";
import { describeCharacter, printableText } from "../../src/core/text.ts";
import { FORMS } from "../support/forms.ts";

const read = (bytes) => readSource({ name: "a.aid", bytes: Buffer.from(bytes) }).text;
const TEXT = '10 PRINT "IT\'S";-1\n\n20\tLET A:=2 .UP ^ BACK _\n';

describe("the source reader", () => {
  test.each(Object.entries(FORMS))("reads a text saved with %s", (_, form) => {
    expect(read(form(TEXT))).toBe(TEXT);
  });

  test("reads any plain text back from every form", () => {
    const line = fc.stringMatching(/^[A-Z\d][ -~]{8,30}$/);
    fc.assert(
      fc.property(fc.array(line, { minLength: 2, maxLength: 5 }), (lines) => {
        const text = `${lines.join("\n")}\n`;
        for (const form of Object.values(FORMS)) expect(read(form(text))).toBe(text);
      }),
    );
  });

  test("a short UTF-8 text is not taken for a tape, though its bytes are all even", () => {
    expect(read(Buffer.from("é\n"))).toBe("é\n");
  });

  test("a tape may have a line end added without parity", () => {
    expect(read([...Buffer.from(TEXT).map((byte) => byte | 0x80), 0x0a])).toBe(`${TEXT}\n`);
  });

  test("keeps letters that a code page or UTF-8 holds", () => {
    expect(read([0x2e, 0x20, 0x63, 0x61, 0x66, 0xe9, 0x20, 0x80])).toBe(". café €\n");
    expect(read(Buffer.from(". café €"))).toBe(". café €\n");
  });

  test("keeps text that follows a Ctrl-Z", () => {
    expect(read(Buffer.from("A\x1aB\n"))).toBe("A\x1aB\n");
  });

  test("an empty file has no lines", () => {
    expect(sourceFromText("a", "").lines).toEqual([]);
  });

  test("refuses a source or a line past its limit, by name", () => {
    expect(() => read(Buffer.alloc(4 * 1024 * 1024 + 1, "A\n"))).toThrow(/a\.aid: error: .*4 MiB/);
    expect(() => read(Buffer.from(`OK\n${"A".repeat(65_537)}`))).toThrow(/a\.aid:2:1: .*64 KiB/);
  });

  test("makes lines of any bytes, or refuses them", () => {
    fc.assert(
      fc.property(fc.uint8Array({ maxLength: 200 }), (bytes) => {
        try {
          expect(read(bytes)).toMatch(/^([^\r]*\n)?$/);
        } catch (error) {
          expect(error).toBeInstanceOf(SourceError);
        }
      }),
    );
  });

  test("paths give their extension in lower case, and their stem", () => {
    expect([extensionOf("my dir.x/A B.FAC"), stemOf("my dir.x/A B.FAC")]).toEqual([".fac", "A B"]);
    expect([extensionOf("dir.x/plain"), stemOf("dir.x/plain")]).toEqual(["", "plain"]);
  });
});

describe("messages", () => {
  test("a diagnostic has its place, the line and a caret, with tabs counted as one column", () => {
    const source = sourceFromText("a.fac", "OK\n\tB = (A\n");
    const finding = { code: "7", period: "MISSING", explanation: "no bracket" };
    expect(formatDiagnostic(diagnosticAt(source, 2, 6, finding))).toBe(
      "a.fac:2:6: error 7: MISSING: no bracket\n   B = (A\n       ^",
    );
  });

  test("a long line is cut around the caret", () => {
    const source = sourceFromText("a", `${"A".repeat(5000)}?${"B".repeat(5000)}`);
    const [, excerpt, caret] = formatDiagnostic(diagnosticAt(source, 1, 5001, { explanation: "x" })).split(
      "\n",
    );
    expect(excerpt[caret.indexOf("^")]).toBe("?");
    expect(excerpt.length).toBeLessThan(200);
  });

  test("neither a file's name nor its text can hold an escape sequence", () => {
    const source = sourceFromText("\x1b]0;x\x07", "\x1b[2J\x9b2J");
    expect(
      formatDiagnostic(diagnosticAt(source, 1, 1, { explanation: "x" })).replaceAll("\n", ""),
    ).not.toMatch(/\p{Cc}/u);
    expect(printableText("A\x1b[31m\r\n\x07\u202eB")).toBe("A[31m\n\x07B");
  });

  test("a stray character is named", () => {
    expect(["?", "§", "\x1b"].map(describeCharacter)).toEqual(["'?'", "'§' (U+00A7)", "U+001B"]);
  });
});
