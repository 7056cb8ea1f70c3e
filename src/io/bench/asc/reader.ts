/** Reads a board from the tester's own files: PINS.ASC for its wiring, and PARTS.ASC for its values. */
import { companionOf, type DutFile } from "../../../core/socket.ts";
import { readSource, type Source } from "../../../core/source.ts";
import { findChip } from "../chips/library.ts";
import { Findings, type LoadedBoard, type Spot } from "../findings.ts";
import { type Board, NO_NAIL, type OpenPart, type Part, type Whole } from "../netlist/board.ts";
import { deviceIn, elementsOf } from "./devices.ts";
import { type Fields, type ListedNail, type ListedPart, readNails, readParts, readPins } from "./lists.ts";

export const ASC_COMPANIONS = ["PARTS.ASC", "NAILS.ASC"];

const CUT_NAME_LENGTH = 10;

/** Throws SourceError. */
export function readAscBoard(file: DutFile): LoadedBoard {
  const findings = new Findings(file.name);
  const source = readSource(file);
  const top = { source, line: 1, column: 1 };
  const [partsList, nailsList] = ASC_COMPANIONS.map((name): Source | undefined => {
    const companion = companionOf(file, name, file.name);
    return companion && readSource(companion);
  });
  const pins = readPins(source, findings);
  if (pins.parts.length === 0)
    throw findings.refusal(top, "the list has no parts: no line is like 'Part R1 (T)'");
  const fields = partsList ? readParts(partsList) : new Map<string, Fields[]>();
  // GND is a net like any other here, so node 0 touches nothing.
  const nodes = ["0"];
  const nodeOfNet = new Map<string, number>();
  const parts: Part[] = [];
  const openParts: OpenPart[] = [];
  const wholes: Whole[] = [];
  const unread: { name: string; reason: string; at: Spot }[] = [];
  for (const listedPart of pins.parts) {
    const { name, at } = listedPart;
    const ends = listedPart.pins.map(({ name: pin, net }) => {
      const key = net || `NC (${name}.${pin})`;
      return nodeOfNet.get(key) ?? (nodeOfNet.set(key, nodes.push(key) - 1).get(key) as number);
    });
    const made = partsOf(
      listedPart,
      ends,
      fields.get(name) ?? fields.get(name.slice(0, CUT_NAME_LENGTH).trim()) ?? [],
    );
    if (typeof made !== "string" && made.length > 1) wholes.push({ name, kind: "pack" });
    if (typeof made !== "string") parts.push(...made);
    else {
      openParts.push({ name, nodes: ends, pins: listedPart.pins.map((pin) => pin.name), reason: made });
      unread.push({ name, reason: made, at });
    }
  }
  if (!partsList)
    findings.warn(top, "there is no PARTS.ASC beside it, so no part has a value, and all are left open");
  else findings.warnOfOpen(unread);
  const nailed = nailsOf(
    [...pins.nails, ...(nailsList ? readNails(nailsList, findings) : [])],
    nodeOfNet,
    findings,
  );
  const title = (source.lines[0] ?? "").trim().split(/\s{2,}/)[0];
  const name = file.name.replace(/(?<=[^.\\/])[\\/]pins\.asc$/i, "");
  return findings.loaded({ kind: "board", name, title, nodes, parts, openParts, wholes, ...nailed });
}

/** One for a plain part and one for each element of a pack, or else the reason for none. */
function partsOf(
  { name, at, pins }: ListedPart,
  ends: readonly number[],
  rows: readonly Fields[],
): Part[] | string {
  if (rows.length === 0) return "PARTS.ASC does not list it";
  const [{ device, outline }] = rows;
  if (rows.some((row) => row.device !== device)) return "PARTS.ASC has several parts of its name";
  const read = deviceIn(device, outline);
  const chip = device
    .split("|")
    .map((half) => findChip(half.trim()))
    .find((each) => each?.pins.length === pins.length);
  if (chip && pins.every((pin, index) => pin.name === String(index + 1)))
    return [{ kind: "X", name, line: at.line, nodes: ends, value: 0, type: chip.name, parameters: {} }];
  if (!read) return `'${device}' gives no resistance, capacitance or inductance`;
  const elements = elementsOf(
    outline,
    pins.map(({ net }) => net),
  );
  if (elements.length === 0)
    return `it has ${pins.length} pins, and its outline does not tell which of them pair`;
  return elements.map((pair, element) => ({
    ...{ ...read, type: "", parameters: {}, line: at.line, nodes: pair.map((pin) => ends[pin]) },
    name: elements.length > 1 ? `${name}.${element + 1}` : name,
  }));
}

function nailsOf(
  list: readonly ListedNail[],
  nodeOfNet: ReadonlyMap<string, number>,
  findings: Findings,
): Pick<Board, "nails" | "extraNails"> {
  const nails = [0, ...Array.from(nodeOfNet, () => NO_NAIL)];
  const extraNails: { nail: number; node: number }[] = [];
  const netOfNail = new Map<number, string>();
  for (const { nail, net, at } of list) {
    const [node, earlier] = [nodeOfNet.get(net), netOfNail.get(nail)];
    if (node === undefined || earlier === net) continue;
    if (earlier !== undefined)
      findings.warn(at, `nail ${nail} is already on ${earlier}, so it is not on ${net}`);
    else if (nails[node] === NO_NAIL) nails[node] = nail;
    else extraNails.push({ nail, node });
    netOfNail.set(nail, earlier ?? net);
  }
  return { nails, extraNails };
}
