/** Reads a board from a SPICE netlist. */
import type { DutFile } from "../../../core/socket.ts";
import { Findings, type LoadedBoard, listed } from "../findings.ts";
import type { Board, OpenPart, Part } from "./board.ts";
import { type Card, CardFault, NoModel, Undefined } from "./cards.ts";
import { warnOfFloating, withoutSupplyLoops } from "./checks.ts";
import { Deck } from "./deck.ts";
import { modelOf } from "./models.ts";
import { nailsFor } from "./nails.ts";
import { type Placed, Placer } from "./placing.ts";
import { Scope } from "./scope.ts";

/** Requests to a simulator, which do not change the circuit, and the cards that are read elsewhere. */
const PASSED_OVER = new RegExp(
  `^\\.(${[
    "OP|DC|AC|TRAN|TF|NOISE|FOUR(IER)?|FFT|PZ|SENS|DISTO|SP|PSS|NET|MC|WCASE|STEP|TEMP|IC|NODESET",
    "PRINT|PLOT|PROBE(64)?|SAVE|MEAS(URE)?|OPT(IONS?)?|WIDTH|TITLE|WAVE|WATCH|BACKANNO|(SAVE|LOAD)BIAS",
    "CSPARAM|(UN)?PROT(ECT)?|ENDC|GLOBAL|NAIL",
  ].join("|")})$`,
);

const PART_CARD = /^[RCL]\d+(\s+\S+){2}\s+[\d.]+\w*\s*$/i;

/** Throws SourceError. */
export function readNetlist(file: DutFile): LoadedBoard {
  const findings = new Findings(file.name);
  const deck = new Deck(file, findings);
  const scope = wholeScope(deck, findings);
  const placer = new Placer(deck, scope, findings);
  const nodeOfNet = new Map([["0", 0]]);
  const nodeOf = (net: string): number => nodeOfNet.get(net) ?? nodeOfNet.set(net, nodeOfNet.size).size - 1;
  for (const { nets } of placer.placed) nets.forEach(nodeOf);
  const nodes = [...nodeOfNet.keys()];
  const placed = withoutSupplyLoops(placer.placed, nodeOf, nodes.length);
  const parts: Part[] = [];
  const openParts: OpenPart[] = [];
  for (const { name, card, nets, outcome } of placed) {
    if (outcome instanceof NoModel) openParts.push({ name, nodes: nets.map(nodeOf), reason: outcome.reason });
    else {
      const { terminals: _, ...rest } = outcome;
      parts.push({ ...rest, name, line: card[0].line, nodes: nets.map(nodeOf) });
    }
  }
  const nailCards = scope.cards.filter(([{ text }]) => text === ".NAIL");
  const nails = nailsFor(nodes, placer.innerNets, nailCards, findings);
  findings.refuseIfFaulty();
  const top = { source: deck.source, line: 1, column: 1 };
  if (placed.length === 0)
    throw findings.refusal(top, "the board has no parts; the first line of a netlist is its title");
  const title = (deck.source.lines[0] ?? "").replace(/^\s*(\.title\b|\*)/i, "").trim();
  const board: Board = {
    kind: "board",
    name: file.name,
    title,
    nodes,
    parts,
    nails,
    openParts,
    wholes: placer.wholes,
  };
  if (PART_CARD.test(deck.source.lines[0]))
    findings.warn(top, "the first line of a netlist is its title, so this part is not on the board");
  warnOfOpenParts(deck, placed, findings);
  warnOfFloating(
    board,
    placed.filter(({ outcome }) => !(outcome instanceof NoModel)),
    findings,
  );
  return findings.loaded(board);
}

/** The netlist's own definitions are checked whether or not they are used; a library's only if they are. */
function wholeScope(deck: Deck, findings: Findings): Scope {
  let scope: Scope;
  try {
    scope = new Scope(deck.whole, findings);
  } catch (fault) {
    throw fault instanceof CardFault ? findings.refusal(fault.word, fault.explanation) : fault;
  }
  const isOwn = ([{ source }]: Card): boolean => findings.isMain(source);
  for (const [, name] of [...scope.models.values()].filter(isOwn))
    findings.attempt(() => {
      try {
        modelOf(name, scope, findings);
      } catch (fault) {
        if (!(fault instanceof NoModel)) throw fault;
      }
    });
  for (const [first] of scope.cards.filter(isOwn)) {
    if (first.text === ".MODEL") findings.error(first, "the form is .model NAME TYPE (NAME=VALUE ...)");
    else if (first.text === ".CONTROL")
      findings.warn(first, "this .control has no .endc, so all after it is passed over");
    else if (first.text.startsWith(".") && !PASSED_OVER.test(first.text))
      findings.warn(first, `the card ${first.typed} is not known, and is passed over`);
  }
  return scope;
}

/** A missing library is one warning, however many parts needed it. */
function warnOfOpenParts({ missingLibraries }: Deck, placed: readonly Placed[], findings: Findings): void {
  const isOrphan = ({ outcome }: Placed): boolean =>
    outcome instanceof Undefined && missingLibraries.length > 0;
  findings.warnOfOpen(
    placed.flatMap((part) =>
      part.outcome instanceof NoModel && !isOrphan(part)
        ? [{ name: part.name, reason: part.outcome.reason, at: part.card[0] }]
        : [],
    ),
  );
  const orphans = placed.filter(isOrphan).map(({ name }) => name);
  const effect = `; with no model, ${listed(orphans)} ${orphans.length > 1 ? "are" : "is"} left open`;
  for (const word of missingLibraries) {
    const isLast = word === missingLibraries.at(-1);
    findings.warn(word, `cannot find the library ${word.typed}${isLast && orphans.length > 0 ? effect : ""}`);
  }
}
