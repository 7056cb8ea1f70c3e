/** What the compiler prints (2.4, 3.2.2). */
import { groupedBy } from "../../core/groups.ts";
import { octal } from "../../core/numbers.ts";
import { inlineText } from "../../core/text.ts";
import { describeWord } from "../../cpu/sentry/disassemble.ts";
import type { Compiled } from "./compiler.ts";
import type { Finding } from "./parser.ts";

export type Detail = "errors" | "source" | "object";

const NUMBER_WIDTH = 5;
const MARGIN = " ".repeat(NUMBER_WIDTH + 2);

function indexesBy<Item>(items: readonly Item[], recordOf: (item: Item) => number): Map<number, number[]> {
  return groupedBy(items.keys(), (index) => recordOf(items[index]));
}

/** The up-arrow under its place, and the message. */
export function messageLines({ column, period, explanation }: Finding, margin = ""): string[] {
  if (period === "SEQUENCE ERROR") return [period];
  return [`${margin}${" ".repeat(column - 1)}^`, period ?? `WARNING: ${explanation.toUpperCase()}`];
}

/** Each record with the number of its first statement, then its messages, then its words. */
export function listing(compiled: Compiled, detail: Detail): string[] {
  const { program, records, findings } = compiled;
  const messages = indexesBy(findings, ({ record }) => record);
  const numbers = indexesBy(compiled.starts, ({ record }) => record);
  const isSound = findings.every(({ period }) => !period);
  const words = indexesBy(detail === "object" && isSound ? compiled.origins : [], (record) => record);
  return records.flatMap(({ text }, record) => {
    const found = (messages.get(record) ?? []).map((index) => findings[index]);
    if (detail === "errors")
      return found.length > 0 ? [inlineText(text), ...found.flatMap((finding) => messageLines(finding))] : [];
    const first = numbers.get(record)?.[0];
    return [
      `${String(first === undefined ? "" : first + 1).padStart(NUMBER_WIDTH)}  ${inlineText(text)}`.trimEnd(),
      ...found.flatMap((finding) => messageLines(finding, MARGIN)),
      ...(words.get(record) ?? []).map(
        (at) => `${MARGIN}    ${octal(at, 5)}  ${octal(program.words[at], 8)}  ${describeWord(program, at)}`,
      ),
    ];
  });
}
