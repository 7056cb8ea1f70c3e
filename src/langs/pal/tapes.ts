/** BIN and RIM tapes, as `load`, `run` and `compile` see them. */
import type { Diagnostic } from "../../core/diagnostics.ts";
import type { Language } from "../../core/language.ts";
import { octal } from "../../core/numbers.ts";
import type { RawFile } from "../../core/source.ts";
import { disassemble } from "../../cpu/pdp8/disassemble.ts";
import { type CoreWord, punchBin } from "../../io/tape/bin-punch.ts";
import { readBin, readRim, type TapeContents } from "../../io/tape/binary-reader.ts";

export interface TapeFormat extends Language {
  read(file: RawFile): { readonly words: readonly CoreWord[]; readonly diagnostics: readonly Diagnostic[] };
}

function tapeFormat(name: string, contentsOf: (bytes: Uint8Array) => TapeContents): TapeFormat {
  const read: TapeFormat["read"] = (file) => {
    const { words, fault, remarks } = contentsOf(file.bytes);
    const severity = fault ? "error" : "warning";
    const findings = fault ? [fault] : remarks;
    return {
      words,
      diagnostics: findings.map((explanation) => ({
        severity,
        file: file.name,
        line: 0,
        column: 1,
        explanation,
      })),
    };
  };
  const listed = ({ address, value }: CoreWord): string =>
    `${octal(address, 5)}  ${octal(value, 4)}     ${disassemble(value, address, false)}\n`;
  return {
    name,
    extensions: [`.${name.toLowerCase()}`],
    syntax: [],
    read,
    compile(file) {
      const { words, diagnostics } = read(file);
      return { diagnostics, listing: () => words.map(listed).join(""), object: () => punchBin(words) };
    },
  };
}

export const BIN = tapeFormat("BIN", (bytes) => readBin(bytes));
export const RIM = tapeFormat("RIM", readRim);
