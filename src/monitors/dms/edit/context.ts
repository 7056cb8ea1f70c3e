import type { System } from "../system.ts";
import type { EditorState } from "./state.ts";

/** A command being carried out. `m,n$k` gives `first`, `last` and `target`; each is undefined if it was not typed. */
export interface Edit {
  readonly system: System;
  readonly editor: EditorState;
  readonly first: number | undefined;
  readonly last: number | undefined;
  readonly target: number | undefined;
}

/** 5.3.3.6: EDIT types `?` and ignores the command. */
export class EditError extends Error {}

/** The same with the `?` where the carriage stands: after a back arrow (5.3.3.5 d), or at the end of the input. */
export class Refusal extends EditError {}

/** The lines that a command names, which must exist. With no argument, or 0, that is the whole buffer. */
export function rangeOf({ editor, first, last }: Edit): [first: number, last: number] {
  const range: [number, number] = last ? [first ?? last, last] : [1, editor.lines.length];
  if (range[0] < 1 || range[1] < range[0] || range[1] > editor.lines.length || (first && !last))
    throw new EditError();
  return range;
}

/** The same for a command that would destroy the buffer if its argument were forgotten. */
export function explicitRangeOf(edit: Edit): [first: number, last: number] {
  if (!edit.last) throw new EditError();
  return rangeOf(edit);
}
