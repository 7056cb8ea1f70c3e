import { Box } from "ink";
import type { ReactElement } from "react";
import type { HelpEntry } from "../../core/machine.ts";
import { piece } from "../../panels/lines.ts";
import { Styled } from "./styled.tsx";

export interface Section {
  readonly title: string;
  readonly entries: readonly HelpEntry[];
  /** Short entries that go side by side where there is room. */
  readonly isGrid?: boolean;
}

interface SheetProps {
  readonly sections: readonly Section[];
  readonly width: number;
}

const GRID_WIDTH = 38;
const USAGE_SHARE = 0.35;

export function HelpSheet({ sections, width }: SheetProps): ReactElement {
  return (
    <Box flexDirection="column" rowGap={1} paddingLeft={1}>
      {sections.map((section) => (
        <SectionBox key={section.title} {...section} width={width} />
      ))}
    </Box>
  );
}

function SectionBox({ title, entries, isGrid, width }: Section & { readonly width: number }): ReactElement {
  const longest = Math.max(...entries.map(({ usage }) => usage.length));
  const usageWidth = Math.min(longest, Math.floor(width * USAGE_SHARE)) + 2;
  const columns = isGrid && width > 2 * GRID_WIDTH ? 2 : 1;
  const share = Math.ceil(entries.length / columns);
  return (
    <Box flexDirection="column">
      {title !== "" && <Styled line={[piece(title, "title")]} />}
      <Box>
        {Array.from({ length: columns }, (_, column) => column * share).map((first) => (
          <Box key={first} flexDirection="column" width={Math.floor((width - 1) / columns)}>
            {[...entries.slice(first, first + share).entries()].map(([at, entry]) => (
              <Entry key={at} {...entry} usageWidth={usageWidth} />
            ))}
          </Box>
        ))}
      </Box>
    </Box>
  );
}

/** A usage too long for its column has a row to itself. */
function Entry({ usage, summary, usageWidth }: HelpEntry & { readonly usageWidth: number }): ReactElement {
  const isLong = usage.length + 2 > usageWidth;
  return (
    <Box flexDirection={isLong ? "column" : "row"}>
      <Box width={isLong ? undefined : usageWidth} flexShrink={0}>
        <Styled line={[piece(usage, "accent")]} />
      </Box>
      <Box marginLeft={isLong ? usageWidth : 0} flexGrow={isLong ? 0 : 1} flexBasis={isLong ? undefined : 0}>
        <Styled line={[piece(summary)]} />
      </Box>
    </Box>
  );
}
