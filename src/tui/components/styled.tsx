/** What the dialogs and the help have in common: text in the theme's styles, and the room that ink gives it. */
import { renderToString, Text, type TextProps, Transform } from "ink";
import { type ReactElement, useContext } from "react";
import { widened } from "../../panels/cells.ts";
import type { Line } from "../../panels/lines.ts";
import { NO_COLOURS, type Palette, PaletteContext } from "../../panels/window.tsx";

const BLANK_AFTER_STYLES = new RegExp(`^((?:${"\x1b"}\\[[\\d;]*m)*) `);

/** After a row that is just full, ink carries the blank over to the next. */
const withoutIndent = (row: string, at: number): string =>
  at > 0 ? row.replace(BLANK_AFTER_STYLES, "$1") : row;

/** It wraps, unless `wrap` says how to cut it. */
export function Styled({ line, wrap }: { readonly line: Line } & Pick<TextProps, "wrap">): ReactElement {
  const shown = line.map((part) => ({ ...part, text: widened(part.text) }));
  const text = useContext(PaletteContext).paint(shown);
  return wrap ? <Text wrap={wrap}>{text}</Text> : <Transform transform={withoutIndent}>{text}</Transform>;
}

let latest: { from: string; palette: Palette; rows: readonly string[] } | undefined;

/** An element as ink lays it out. The last is kept, so that scrolling over it costs little. Its props must be data. */
export function rowsOf(element: ReactElement, width: number, palette = NO_COLOURS): readonly string[] {
  const from = JSON.stringify([width, element.props]);
  if (latest?.from !== from || latest.palette !== palette) {
    const text = renderToString(<PaletteContext value={palette}>{element}</PaletteContext>, {
      columns: width,
    });
    latest = { from, palette, rows: text.split("\n") };
  }
  return latest.rows;
}

/** Some of the rows that `rowsOf` gave. */
export function LaidOut({ rows }: { readonly rows: readonly string[] }): ReactElement {
  return <Transform transform={(_, at) => rows[at]}>{rows.map(() => ".").join("\n")}</Transform>;
}
