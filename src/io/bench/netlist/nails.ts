/** Which nail is on which net. */
import type { Findings } from "../findings.ts";
import { MAX_NAIL, NO_NAIL, nailOfName } from "./board.ts";
import { type Card, CardFault } from "./cards.ts";
import { netName } from "./placing.ts";

/** KiCad and LTspice give a pad that leads nowhere a net of its own. */
const UNCONNECTED = /^(UNCONNECTED-|NC_+\d+$)/;

/** Digits count as a number, so that N2 comes before N10. It does not depend on the host's locale. */
export function inNameOrder<Item>(items: readonly Item[], nameOf: (item: Item) => string): Item[] {
  const keyed = items.map((item) => ({
    item,
    key: nameOf(item).replace(/\d+/g, (digits) => digits.padStart(12, "0")) + nameOf(item),
  }));
  return keyed
    .sort((one, other) => (one.key < other.key ? -1 : Number(one.key > other.key)))
    .map(({ item }) => item);
}

/**
 * By node. A net that a `.nail` card or its own name gives a number has that one. If no net is named by a number,
 * or `.nail *` asks, the others take the free numbers in the order of their names, those in blocks last.
 */
export function nailsFor(
  nets: readonly string[],
  innerNets: ReadonlyMap<string, boolean>,
  cards: readonly Card[],
  findings: Findings,
): number[] {
  const nails = nets.map((name) => nailOfName(name) ?? NO_NAIL);
  let nailsAll = !nets.some((name) => /^\d+$/.test(name) && name !== "0");
  for (const card of cards) {
    if (card.length === 2 && card[1].text === "*") nailsAll = true;
    else findings.attempt(() => pinNail(card, nets, nails, findings));
  }
  if (!nailsAll) return nails;
  const bare = nets.flatMap((name, node) =>
    nails[node] === NO_NAIL && !UNCONNECTED.test(name) && innerNets.get(name) !== false ? [node] : [],
  );
  const taken = new Set(nails);
  let nail = 0;
  for (const node of inNameOrder(bare, (each) => (innerNets.has(nets[each]) ? "B" : "A") + nets[each])) {
    while (taken.has(nail)) nail++;
    if (nail <= MAX_NAIL) nails[node] = nail++;
  }
  return nails;
}

function pinNail(card: Card, nets: readonly string[], nails: number[], findings: Findings): void {
  const [command, net, number, extra] = card.filter(({ text }) => text !== "=");
  if (!number || extra) throw new CardFault(command, "the form is .nail NET NUMBER, or .nail *");
  const nail = nailOfName(number.text);
  if (!nail) throw new CardFault(number, `a nail is a number from 1 to ${MAX_NAIL}`);
  const node = nets.indexOf(netName(net));
  if (node < 0) findings.warn(net, `there is no net ${net.text} for nail ${nail}`);
  if (node < 0 || nails[node] === nail) return;
  if (nails[node] !== NO_NAIL) throw new CardFault(net, `${net.text} is already on nail ${nails[node]}`);
  if (nails.includes(nail))
    throw new CardFault(number, `nail ${nail} is already on ${nets[nails.indexOf(nail)]}`);
  nails[node] = nail;
}
