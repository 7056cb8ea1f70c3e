/** The ink components: a framed window, and a bare strip. */

import { Box, Transform } from "ink";
import { createContext, type ReactElement } from "react";
import { harmless } from "./cells.ts";
import { cutLine, type Line, piece, textOf, widthOf } from "./lines.ts";
import type { Size } from "./pane.ts";

/** A theme, as drawing needs it. */
export interface Palette {
  paint(line: Line): string;
  /** A colour as ink spells it. */
  border(hasFocus: boolean): string | undefined;
}

/** For a component that is only being measured. */
export const NO_COLOURS: Palette = { paint: (line) => harmless(textOf(line)), border: () => undefined };

export const PaletteContext = createContext(NO_COLOURS);

export interface Border {
  readonly heading: Line;
  readonly footer: Line;
  readonly hasFocus: boolean;
}

export interface WindowProps extends Size {
  readonly lines: readonly Line[];
  /** In place of the lines, inside a border. */
  readonly content?: ReactElement;
  /** Absent for a strip. */
  readonly border?: Border;
  readonly palette: Palette;
}

/** The column of a window at which its heading starts. */
export const HEADING_COLUMN = 1;

/** A footer as it lies in the lower border of a window. */
export function placeFooter(footer: Line, width: number): { line: Line; column: number } {
  const line = footer.length > 0 ? [piece(" "), ...cutLine(footer, width - 6), piece(" ")] : [];
  return { line, column: width - 2 - widthOf(line) };
}

/**
 * ink measures every text that it lays out and keeps the result for good, which a running program would turn
 * into a leak. So it lays out a placeholder, and the rows go in as it writes them.
 */
function Rows({ lines, width, palette }: Pick<WindowProps, "lines" | "width" | "palette">): ReactElement {
  const rowAt = (_: string, index: number): string => palette.paint(cutLine(lines[index] ?? [], width));
  return <Transform transform={rowAt}>{lines.map(() => ".").join("\n")}</Transform>;
}

export function Window({ width, height, lines, content, border, palette }: WindowProps): ReactElement {
  if (!border) {
    return (
      <Box width={width} height={height}>
        <Rows lines={lines} width={width} palette={palette} />
      </Box>
    );
  }
  const { heading, footer, hasFocus } = border;
  const foot = placeFooter(footer, width);
  return (
    <Box width={width} height={height}>
      <Box flexGrow={1} borderStyle={hasFocus ? "bold" : "round"} borderColor={palette.border(hasFocus)}>
        {content ? (
          <PaletteContext value={palette}>{content}</PaletteContext>
        ) : (
          <Rows lines={lines.slice(0, height - 2)} width={width - 2} palette={palette} />
        )}
      </Box>
      <Box position="absolute" marginLeft={HEADING_COLUMN}>
        <Rows lines={[heading]} width={width - 2} palette={palette} />
      </Box>
      <Box position="absolute" marginTop={height - 1} marginLeft={foot.column}>
        <Rows lines={[foot.line]} width={width - 4} palette={palette} />
      </Box>
    </Box>
  );
}
