/** The listing and the object file. The manual shows neither, so both are ours. */

import type { Source } from "../../core/source.ts";
import type { Program } from "../../cpu/tr5000/code.ts";
import { disassemble } from "../../cpu/tr5000/disassembler.ts";

/** Each source line, followed by the instructions that came from it. */
export function listing({ lines }: Source, program: Program | undefined): string {
  const rows = lines.map((text, index) => [`${String(index + 1).padStart(5)}  ${text}`.trimEnd()]);
  program?.lines.forEach((line, address) => {
    rows[line - 1].push(`${String(address).padStart(16)}  ${disassemble(program, address)}`);
  });
  return rows.map((row) => `${row.join("\n")}\n`).join("");
}

export function objectFile({ source, code, lines, columns, ...rest }: Program): Uint8Array {
  const contents = {
    ...rest,
    source: source.name,
    code: [...code],
    lines: [...lines],
    columns: [...columns],
  };
  return new TextEncoder().encode(
    `${JSON.stringify({ format: "station-tri-object", version: 1, ...contents })}\n`,
  );
}
