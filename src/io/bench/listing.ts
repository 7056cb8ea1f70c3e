/** What `station board` prints: the nets with their nails, and the parts. */
import { inlineText } from "../../core/text.ts";
import { type Board, nailAt, type Part } from "./netlist/board.ts";
import { inNameOrder } from "./netlist/nails.ts";
import { formatValue } from "./netlist/values.ts";

const UNITS: Readonly<Record<string, string>> = { R: "", C: "F", L: "H", V: "V", I: "A" };
const TYPES: Readonly<Record<string, string>> = { D: "diode", NVDMOS: "NMOS", PVDMOS: "PMOS" };
const PARTS_SHOWN = 6;
const PINS_SHOWN = 8;

/** A long name pushes its own row to the right, and no other. */
const WIDEST_COLUMN = 28;

function table(rows: readonly (readonly string[])[]): string[] {
  const widths = rows[0].map((_, at) =>
    rows.reduce(
      (widest, row) => (row[at].length <= WIDEST_COLUMN ? Math.max(widest, row[at].length) : widest),
      0,
    ),
  );
  return rows.map((row) => inlineText(row.map((cell, at) => cell.padEnd(widths[at])).join("  ")).trimEnd());
}

function some(words: readonly string[], most: number): string {
  return words.slice(0, most).join(" ") + (words.length > most ? ` and ${words.length - most} more` : "");
}

function valueText({ kind, type, value, tolerance }: Part): string {
  if (!(kind in UNITS)) return TYPES[type] ?? type;
  const [above, below] = [tolerance?.above, tolerance?.below].map((percent) =>
    Number(percent?.toPrecision(3)),
  );
  return (
    formatValue(value) +
    UNITS[kind] +
    (!tolerance ? "" : above === below ? ` ${above}%` : ` +${above}-${below}%`)
  );
}

export function boardListing(board: Board): string[] {
  const { name, title, nodes, parts, openParts = [], extraNails = [] } = board;
  const all = inNameOrder([...parts, ...openParts], (part) => part.name);
  const partsOn = nodes.map(() => new Set<string>());
  for (const part of all) for (const node of part.nodes) partsOn[node].add(part.name);
  const nailsOn = nodes.map((_, node) => [nailAt(board, node) ?? []].flat());
  for (const { nail, node } of extraNails) nailsOn[node].push(nail);
  const order = (node: number): number => nailsOn[node][0] ?? Number.MAX_SAFE_INTEGER;
  const nets = inNameOrder([...nodes.keys()], (node) => nodes[node])
    .filter((node) => partsOn[node].size > 0)
    .sort((one, other) => order(one) - order(other));
  const nails = nailsOn.flat().filter((nail) => nail > 0).length;
  const netRows = nets.map((node) => [
    nailsOn[node].join(",") || "-",
    node === 0 ? "GND" : nodes[node],
    some([...partsOn[node]], PARTS_SHOWN),
  ]);
  const partRows = all.map((part) => [
    part.name,
    "reason" in part ? "open" : valueText(part),
    some(
      part.nodes.map((node) => String(nailsOn[node][0] ?? "-")),
      PINS_SHOWN,
    ),
    "reason" in part ? part.reason : "",
  ]);
  return [
    inlineText(title === "" ? name : `${name}: ${title}`),
    `${all.length} parts, of which ${openParts.length} left open; ${nets.length} nets; ${nails} nails`,
    "",
    ...table([["NAIL", "NET", "PARTS"], ...netRows]),
    "",
    ...table([["PART", "VALUE", "NAILS", ""], ...partRows]),
  ];
}
