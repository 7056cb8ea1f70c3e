/** Parts that are made of several elements. */
import type { Board, Whole } from "./netlist/board.ts";

/** Indexes into the board's parts, for each whole that has any. */
export function elementsByWhole({ parts, wholes = [] }: Board): Map<Whole, number[]> {
  const byName = new Map(wholes.map((whole) => [whole.name, whole]));
  const elements = new Map<Whole, number[]>();
  for (const [index, { name }] of parts.entries()) {
    const owners = [...name.matchAll(/\./g)].map((dot) => byName.get(name.slice(0, dot.index)));
    const whole = owners.find(Boolean);
    if (whole && !elements.get(whole)?.push(index)) elements.set(whole, [index]);
  }
  return elements;
}

/** The element that has the value of a maker's resistor, capacitor or coil. The rest are its parasitics. */
export function mainElement(
  { parts }: Board,
  { name }: Whole,
  elements: readonly number[],
): number | undefined {
  const kind = /(?:^|\.)X([RCL])\d+$/.exec(name)?.[1];
  return elements
    .filter((index) => parts[index].kind === kind)
    .sort((a, b) => parts[b].value - parts[a].value)[0];
}

/** The nodes at which it meets the board. */
export function endsOf({ parts, nodes }: Board, { name }: Whole, elements: readonly number[]): number[] {
  return [...new Set(elements.flatMap((index) => parts[index].nodes))].filter(
    (node) => !nodes[node].startsWith(`${name}.`),
  );
}
