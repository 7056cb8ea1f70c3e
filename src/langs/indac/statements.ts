/** Divides a source into statements: comments go, and continuation lines and message text join what they follow. */
import type { Source } from "../../core/source.ts";
import { upperCase } from "../../core/text.ts";

export interface Statement {
  /** In capitals, since a Model 33 has nothing else. The lines of a .HEADER each follow a `\n`. */
  text: string;
  /** Where the text came from, in order. */
  readonly pieces: Piece[];
  /** A line of the .EQUIPMENT statement. Each is reported on by itself, as `E7 STRT+3` in 5.3.4.2 shows. */
  readonly isEquipment: boolean;
}

interface Piece {
  readonly offset: number;
  readonly line: number;
  readonly column: number;
}

const COMMENT = /^\s*\.(\s|$)/;
const CONTINUATION = /^\s*\^/;
/** Any dot statement ends a header (3.3.1), with its tag or without (3.7.3). */
const DOT_STATEMENT = /^\s*(#\s*\d+\s*\.[A-Z]|\.)/;
const PICTURE_POINT = /^\s*\.S?X/;
const HEADER = /^\s*(#\s*\w*)?\s*\.HEADER\b/;
const FORMAT = /^\s*(#\s*\w*)?\s*\.FORMAT\b/;
const EQUIPMENT = /^\s*\.EQUIPMENT\b/;

type Kind = "header" | "format" | "equipment" | "plain";

export function statementsOf(source: Source): Statement[] {
  const statements: Statement[] = [];
  let kind: Kind = "plain";
  let wantsPicture = false;
  for (const [index, raw] of source.lines.entries()) {
    const text = upperCase(raw).replaceAll("\f", " ");
    const last = statements.at(-1);
    const line = index + 1;
    const margin = CONTINUATION.exec(text)?.[0].length ?? 0;
    if (last && kind === "header" && !DOT_STATEMENT.test(text)) {
      append(last, "\n", upperCase(raw).replaceAll("\f", ""), line, 0);
    } else if (text.trim() === "" || COMMENT.test(text)) {
      if (kind === "header") kind = "plain";
    } else if (last && wantsPicture && (!DOT_STATEMENT.test(text) || PICTURE_POINT.test(text))) {
      append(last, margin > 0 && /^\s*\(/.test(text.slice(margin)) ? "" : "\n", text, line, margin);
      wantsPicture = false;
    } else if (last && margin > 0 && kind !== "equipment")
      append(last, kind === "format" ? "" : " ", text, line, margin);
    else {
      const isEquipment = margin > 0 && kind === "equipment";
      const from = isEquipment ? margin : 0;
      statements.push({
        text: text.slice(from),
        pieces: [{ offset: 0, line, column: from + 1 }],
        isEquipment,
      });
      if (!isEquipment) kind = kindOf(text);
      wantsPicture = kind === "format" && text.trimEnd().endsWith(".FORMAT");
    }
  }
  return statements;
}

function kindOf(text: string): Kind {
  const head = text.replace(/\s+/g, " ");
  if (HEADER.test(head)) return "header";
  if (FORMAT.test(head)) return "format";
  return EQUIPMENT.test(head) ? "equipment" : "plain";
}

function append(statement: Statement, joint: string, text: string, line: number, from: number): void {
  statement.pieces.push({ offset: statement.text.length + joint.length, line, column: from + 1 });
  statement.text += joint + text.slice(from);
}

export function positionOf({ pieces }: Statement, offset: number): { line: number; column: number } {
  const piece = pieces.findLast((each) => each.offset <= offset) ?? pieces[0];
  return { line: piece.line, column: piece.column + offset - piece.offset };
}
