import { Box } from "ink";
import type { ReactElement } from "react";
import type { Line } from "../../panels/lines.ts";
import { Styled } from "./styled.tsx";

/** What a question says: a paragraph for each line. Where there is no room for all, the last are the ones that show. */
export function Notes({ lines }: { readonly lines: readonly Line[] }): ReactElement {
  return (
    <Box flexDirection="column" flexGrow={1} justifyContent="flex-end" paddingX={1} overflowY="hidden">
      {[...lines.entries()].map(([at, line]) => (
        <Box key={at} flexShrink={0}>
          <Styled line={line} />
        </Box>
      ))}
    </Box>
  );
}
