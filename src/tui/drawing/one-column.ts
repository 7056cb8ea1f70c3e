/**
 * The bundle gives ink these in place of its Unicode measuring, which takes longer to load than Node does and
 * is most of the cost of a frame. They are exact here: the theme makes every character one column wide.
 */
const STYLE_CODE = new RegExp(`${"\x1b"}\\[[\\d;]*m`, "g");

export default function stringWidth(text: string): number {
  return text.replace(STYLE_CODE, "").length;
}

class Segmenter {
  segment(text: string): { segment: string; index: number }[] {
    return text.split("").map((segment, index) => ({ segment, index }));
  }
}

export { Segmenter as "Intl.Segmenter" };
