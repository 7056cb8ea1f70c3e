/** Help entries written as plain paragraphs, so that forms and examples need no quoting. */
import type { WordEntry } from "./language.ts";

/** Each paragraph is a line `WORDS | form`, a line of summary, and then the lines of the example. */
export function entriesOf(section: string, text: string): WordEntry[] {
  return text
    .trim()
    .split("\n\n")
    .map((paragraph) => {
      const [heading, summary, ...example] = paragraph.split("\n");
      const [words, form] = heading.split(" | ");
      return { words, form, summary, example: example.join("\n"), section };
    });
}
