import { type Line, piece } from "../../panels/lines.ts";
import type { Tab } from "../../panels/pane.ts";

/** The titles in a window's upper border. When they do not fit, the longest give way, the front one last. */
export function tabHeading(tabs: readonly Tab[], front: number, hasFocus: boolean, width: number): Line {
  const titles = tabs.map(({ title }) => title);
  const lengths = titles.map((title) => title.length);
  const weight = (at: number): number => (at === front ? lengths[at] / 4 : lengths[at]);
  for (let over = lengths.reduce((sum, length) => sum + length + 2, 0) - width; over > 0; over--)
    lengths[lengths.reduce((most, _, at) => (weight(at) > weight(most) ? at : most), 0)]--;
  return tabs.map(({ command }, at) => {
    const title =
      lengths[at] < titles[at].length ? `${titles[at].slice(0, Math.max(0, lengths[at] - 1))}…` : titles[at];
    if (at !== front) return piece(` ${title} `, "dim", command);
    return piece(` ${title} `, hasFocus ? "badge" : "title", command);
  });
}
