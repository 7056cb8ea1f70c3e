/** The paper of a Teletype: what it has printed, in a ring. */
import type { TeletypeState } from "../../core/state.ts";

/** Pieces are filled to one size, so that the paper does not depend on when output was collected. */
const PIECE_LENGTH = 4096;
const MAX_PIECES = 256;

/** Moves fresh output onto the paper, and returns it. NUL and RUBOUT print nothing and are dropped. */
export function collectOutput(teletype: TeletypeState): string {
  if (teletype.fresh === "") return "";
  const output = teletype.fresh.replaceAll("\0", "").replaceAll("\x7f", "");
  teletype.fresh = "";
  teletype.printed += withoutReturns(output).length;
  const { paper } = teletype;
  const text = (paper.pop() ?? "") + output;
  for (let at = 0; at < text.length; at += PIECE_LENGTH) paper.push(text.slice(at, at + PIECE_LENGTH));
  if (paper.length > MAX_PIECES) paper.splice(0, paper.length - MAX_PIECES);
  return output;
}

export function paperText(teletype: TeletypeState): string {
  return teletype.paper.join("");
}

export function withoutReturns(text: string): string {
  return text.replaceAll("\r", "");
}
