import type { Disk } from "../../core/state.ts";
import { type Line, type Piece, piece, widthOf, wrapText } from "../lines.ts";

const MAX_FILES = 60;

interface Circumstances {
  readonly canRecover: boolean;
  readonly hasFocus: boolean;
}

/** What an empty editor shows: how to begin, and the disk's texts, each a click away. */
export function welcome(
  disk: Disk,
  { canRecover, hasFocus }: Circumstances,
  margin: number,
  width: number,
): Line[] {
  const indent = piece(" ".repeat(margin));
  const names = [...disk].flatMap(([name, { kind }]) => (kind === "text" ? [name] : [])).slice(0, MAX_FILES);
  const advice = `${hasFocus ? "Write" : "F2 comes here to write"} a program; F5 runs it.${names.length > 0 ? ` Or open a file (${hasFocus ? "Ctrl-O" : "Shift-F4"}):` : ""}`;
  const files: Piece[][] = [];
  for (const name of names) {
    if (files.length === 0 || widthOf(files[files.length - 1]) + name.length > width) files.push([indent]);
    files[files.length - 1].push(piece(name, "accent", `edit ${name}`), piece("  "));
  }
  if (canRecover)
    files.push([indent, piece("recover", "accent", "recover"), piece(": what you typed last time", "dim")]);
  return [...wrapText(advice, width - margin - 1).map((text) => [indent, piece(text, "dim")]), ...files];
}
