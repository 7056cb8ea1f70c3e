/**
 * The bundle gives ink these in place of its Unicode measuring, which takes longer to load than Node does and
 * is most of the cost of a frame. They are exact here: panels/cells.ts makes every unit one column wide.
 */
const STYLE_CODE = new RegExp(`${"\x1b"}\\[[\\d;]*m`, "g");

export default function stringWidth(text: string): number {
  return text.replace(STYLE_CODE, "").length;
}

interface Segment {
  readonly segment: string;
  readonly index: number;
}

class Segmenter {
  segment(text: string): Segment[] & { containing(index: number): Segment | undefined } {
    const segments = text.split("").map((segment, index) => ({ segment, index }));
    return Object.assign(segments, { containing: (index: number) => segments[index] });
  }
}

export { Segmenter as "Intl.Segmenter" };
