import { Box } from "ink";
import type { ReactElement } from "react";
import { banded, piece } from "../../panels/lines.ts";
import { Styled } from "./styled.tsx";

export interface PickRow {
  readonly label: string;
  readonly description: string;
  /** Where it is kept, or what kind of thing it is. */
  readonly tag?: string;
}

interface PickListProps {
  readonly rows: readonly PickRow[];
  readonly chosen: number;
  /** Of the widest label in the whole list, so that the columns hold still as it scrolls. */
  readonly labelWidth: number;
  /** What to say when there are no rows. */
  readonly nothing: string;
}

export function PickList({ rows, chosen, labelWidth, nothing }: PickListProps): ReactElement {
  return (
    <Box flexDirection="column" flexGrow={1} paddingRight={1}>
      {rows.length === 0 && (
        <Box paddingLeft={2}>
          <Styled line={[piece(nothing, "dim")]} />
        </Box>
      )}
      {[...rows.entries()].map(([at, row]) => (
        <Row key={at} {...row} isChosen={at === chosen} labelWidth={labelWidth} />
      ))}
    </Box>
  );
}

type RowProps = PickRow & { readonly isChosen: boolean; readonly labelWidth: number };

function Row({ label, description, tag = "", isChosen, labelWidth }: RowProps): ReactElement {
  const name = [piece(label, "accent")];
  return (
    <Box height={1} columnGap={1}>
      <Box width={1} flexShrink={0}>
        <Styled line={[piece(isChosen ? "▶" : " ", "key")]} />
      </Box>
      <Box width={labelWidth + 1} flexShrink={0}>
        <Styled wrap="truncate-start" line={isChosen ? banded(name, "selected") : name} />
      </Box>
      <Box flexGrow={1} flexBasis={0}>
        <Styled wrap="truncate" line={[piece(description, isChosen ? "bright" : undefined)]} />
      </Box>
      <Box flexShrink={0}>
        <Styled line={[piece(tag, "dim")]} />
      </Box>
    </Box>
  );
}
