/** The rows of PINS.ASC, PARTS.ASC and NAILS.ASC. Sets differ, so columns are found by their looks, not their places. */
import type { Source } from "../../../core/source.ts";
import { upperCase } from "../../../core/text.ts";
import type { Findings, Spot } from "../findings.ts";
import { MAX_NAIL, nailOfName } from "../netlist/board.ts";

export interface ListedPart {
  readonly name: string;
  readonly at: Spot;
  /** A pin with no net has "". */
  readonly pins: { readonly name: string; readonly net: string }[];
}

export interface ListedNail {
  readonly nail: number;
  readonly net: string;
  readonly at: Spot;
}

const NUMBER = String.raw`[-+]?\d*\.?\d+`;
const PART_HEADING = /^\s*Part\s+(\S.*?)\s*\([TB]\)\s*$/i;
const COLUMN_HEADINGS = /^ ?(Part T\/B|Pin Name )/i;
const PIN_ROW = new RegExp(
  String.raw`^\s*(\d+)\s+(?:(\S+)\s+)??${NUMBER}\s+${NUMBER}\s+[012](?!\S)(?!\s+[012]\s+\D)\s*(.*)$`,
);
const PART_ROW = new RegExp(
  String.raw`^\s*(\S.*?)(?:\s+${NUMBER}){3}\s+(?:\S+\s+)?\([TB]\)\s*'(.*?)'(?:\s*,\s*'(.*)')?\s*$`,
  "i",
);
const NAIL_ROW = /^\s*\$(\d+)\s.*?\s#\d+\s+(\S+)/;
const MAX_ROW_LENGTH = 1000;

function* rowsOf(source: Source): Generator<[string, Spot]> {
  for (const [index, text] of source.lines.entries())
    if (text.trim() !== "")
      yield [text.slice(0, MAX_ROW_LENGTH).replace(/\s+/g, " "), { source, line: index + 1, column: 1 }];
}

function nailsIn(texts: readonly string[], net: string, at: Spot, findings: Findings): ListedNail[] {
  return texts.flatMap((text) => {
    const nail = nailOfName(text.replace(/^\$/, ""));
    if (nail === undefined)
      findings.error(at, `'${text}' is no nail: a nail is a number from 1 to ${MAX_NAIL}`);
    return nail ? [{ nail, net, at }] : [];
  });
}

export function readPins(source: Source, findings: Findings): { parts: ListedPart[]; nails: ListedNail[] } {
  const parts: ListedPart[] = [];
  const nails: ListedNail[] = [];
  const names = new Set<string>();
  for (const [text, at] of rowsOf(source)) {
    const heading = PART_HEADING.exec(text);
    if (heading) {
      const name = upperCase(heading[1]);
      if (names.has(name))
        findings.warn(at, `${name} is listed twice, so a fault or a step that names it means the first`);
      names.add(name);
      parts.push({ name, at, pins: [] });
    }
    const part = parts.at(-1);
    if (heading || !part || COLUMN_HEADINGS.test(text)) continue;
    const [, index, name = index, rest] = PIN_ROW.exec(text) ?? [];
    if (index === undefined) {
      const [, short] = /^\s*\d+ (\S+)/.exec(text) ?? [];
      if (short === undefined)
        findings.error(at, "the row is neither 'Part NAME (T)' nor a pin with its place, layer and net");
      else {
        findings.warn(
          at,
          `fields are missing from pin ${short} of ${part.name}, so it is taken as unconnected`,
        );
        part.pins.push({ name: upperCase(short), net: "" });
      }
      continue;
    }
    // A net's name may hold blanks; the numbers that end the row are its nails.
    const [, named, numbers] = /^(.*?)((?:[ ,]+\$?\d+)*)[ ,]*$/.exec(upperCase(rest)) ?? [];
    const net = /^\(NC\)$|^UNCONNECTED$/.test(named) ? "" : named;
    part.pins.push({ name: upperCase(name), net });
    if (net !== "") nails.push(...nailsIn(numbers.match(/\d+/g) ?? [], net, at, findings));
  }
  return { parts, nails };
}

export function readNails(source: Source, findings: Findings): ListedNail[] {
  return [...rowsOf(source)].flatMap(([text, at]) => {
    const [, nail, net] = NAIL_ROW.exec(text) ?? [];
    return nail === undefined ? [] : nailsIn([nail], upperCase(net), at, findings);
  });
}

export interface Fields {
  readonly device: string;
  readonly outline: string;
}

/** By the part's name as this list has it, cut short. Two parts may then share one. */
export function readParts(source: Source): Map<string, Fields[]> {
  const fields = new Map<string, Fields[]>();
  for (const [text] of rowsOf(source)) {
    const [, name, device, outline = ""] = PART_ROW.exec(text) ?? [];
    if (name !== undefined)
      fields.set(upperCase(name), [...(fields.get(upperCase(name)) ?? []), { device, outline }]);
  }
  return fields;
}
