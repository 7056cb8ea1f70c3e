/** Tells a PAL source's code from its data, which core cannot. */
import { upperCase } from "../../core/text.ts";
import { INSTRUCTIONS, MEMORY_REFERENCES } from "../../langs/pal/permanent.ts";
import type { SourceMap } from "./processor-program.ts";

export interface Outline {
  /** The lines that load an instruction, in order. */
  readonly codeLines: readonly number[];
  /** The labels of instructions and of subroutines' entry words, but not of instructions that the program changes. */
  readonly codeLabels: ReadonlySet<string>;
}

const NAME_LENGTH = 6;
const STATEMENT = /^\s*(?:\w+\s*,\s*)*(?:FIXMRI\s+)?(\w+)\s*(=?)\s*(?:I\s+)?[([]?(\w*)/;

/** Each machine that going back assembles asks again. */
const OUTLINES = new WeakMap<SourceMap, Outline>();

export function outlineOf(map: SourceMap): Outline {
  const outline = OUTLINES.get(map) ?? survey(map);
  OUTLINES.set(map, outline);
  return outline;
}

function survey({ text, lines, addresses }: SourceMap): Outline {
  const instructions = new Set([...INSTRUCTIONS.keys(), ...MEMORY_REFERENCES.keys()]);
  const [code, called, used] = [new Set<number>(), new Set<string>(), new Set<string>()];
  for (const [index, line] of upperCase(text).split("\n").entries()) {
    for (const statement of line.split("/")[0].split(";")) {
      const [, name = "", equals, operand = ""] =
        STATEMENT.exec(statement)?.map((part) => part.slice(0, NAME_LENGTH)) ?? [];
      if (equals) {
        if (instructions.has(operand) || /^6[0-7]{3}$/.test(operand)) instructions.add(name);
      } else if (instructions.has(name)) {
        code.add(index + 1);
        if (name === "JMS") called.add(operand);
        else if (name !== "JMP") used.add(operand);
      }
    }
  }
  const isCode = ([label, address]: [string, number]): boolean =>
    called.has(label) || (code.has(lines[address]) && !used.has(label));
  const loaded = new Set(lines);
  return {
    codeLines: [...code].filter((line) => loaded.has(line)),
    codeLabels: new Set([...addresses].filter(isCode).map(([label]) => label)),
  };
}
