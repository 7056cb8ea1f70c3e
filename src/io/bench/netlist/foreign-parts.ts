/** Cards of parts that the bench has no model for. Their nodes still count, since a nail may be on them. */
import { type Card, CardFault, NoModel } from "./cards.ts";

/** By first letter: what it is, and its nodes. With no number, they are all the words before the last. */
const FOREIGN: Readonly<Record<string, readonly [what: string, nodes?: number]>> = {
  A: ["a simulator's own device"],
  B: ["a behavioural source", 2],
  E: ["a controlled source", 4],
  F: ["a controlled source", 2],
  G: ["a controlled source", 4],
  H: ["a controlled source", 2],
  K: ["a coupling of coils", 0],
  O: ["a transmission line", 4],
  S: ["a switch", 4],
  T: ["a transmission line", 4],
  W: ["a switch", 2],
  Z: ["a MESFET or an IGBT", 3],
};

const NODES: Readonly<Record<string, number>> = { R: 2, C: 2, L: 2, V: 2, I: 2, D: 2, Q: 3, J: 3, M: 3 };

/** After its first two nodes, a controlled source may have a formula for the other two. */
const FORMULA = /^(POLY|VALUE|VOL|CUR|TABLE|LAPLACE|FREQ)\b|^[{']/;

/** Why a card with no reader places no part. */
export function foreignFault(card: Card): CardFault {
  const [first] = card;
  if (first.text.startsWith("+")) return new CardFault(first, "a continuation line has no card before it");
  if (!/^[A-Z]/.test(first.text))
    return new CardFault(first, `'${first.text}' is no card: a part's name begins with a letter`);
  const [what, nodes] = FOREIGN[first.text[0]] ?? [];
  if (card.length < (nodes === undefined ? 3 : 4))
    return new CardFault(
      first,
      `${first.text} is incomplete: a card has its nodes, and then a value or a model`,
    );
  return new NoModel(
    first,
    what ? `it is ${what}` : `there is no model for '${card[card.length - 1].typed}'`,
  );
}

/** `isFreeText` is for a schematic's export, where a name's first letter says nothing of the part. */
export function terminalsOf(card: Card, isFreeText: boolean): Card {
  const letter = card[0].text[0];
  const end = card.findIndex(
    ({ text }, at) => at > 0 && (card[at + 1]?.text === "=" || /^PARAMS:/.test(text)),
  );
  const words = card.slice(1, end < 0 ? undefined : end);
  const count =
    isFreeText && !/^[RCLVI]\d/.test(card[0].text) && !/^[BEFGHKVI]\d/.test(card[0].text)
      ? undefined
      : (FOREIGN[letter]?.[1] ?? NODES[letter]);
  const formula = words.findIndex(({ text }) => FORMULA.test(text));
  const nodes = words
    .slice(0, formula >= 0 ? formula : count === undefined || end < 0 ? -1 : undefined)
    .slice(0, count);
  // XSPICE has its ports' types and brackets among the nodes.
  if (letter !== "A") return nodes;
  return nodes
    .map((word) => ({ ...word, text: word.text.replace(/^[[~]+|]$|%\w+(\(|$)|\)$/g, "") }))
    .filter(({ text }) => !/^(NULL)?$/.test(text));
}
