/** Why a step failed, where the fault may lie in the step and not in the part. */
import {
  type Analog,
  type Board,
  findPart,
  listed,
  type Network,
  nailAt,
  type Part,
} from "../../io/bench/index.ts";
import { type Aim, fencedTrial, improved, siemensOf, tryGuards } from "./guarding.ts";
import { METERS, type Mode, SCAN_MODE, type Setup, shortedNails } from "./meters.ts";

export interface FailedStep {
  readonly part: string;
  readonly mode: Mode;
  readonly setup: Setup;
  passes(reading: number): boolean;
}

/** Branches that one search for guards may solve. */
const EFFORT = 200_000;
const ENOUGH = 1e-4;

/** "" if there is nothing to say. */
export function adviceOn(board: Board, analog: Analog, step: FailedStep): string {
  const { mode, setup } = step;
  const { network } = analog;
  const net = (nail: number): string => {
    const name = board.nodes[network.nodeOfNail.get(nail) ?? -1];
    return name === undefined || name === String(nail) ? `NAIL ${nail}` : `NAIL ${nail} (${name})`;
  };
  if (mode === METERS.MJ.modes[SCAN_MODE]) {
    const shorted = shortedNails(analog, setup).map(net);
    return shorted.length > 0 ? `${net(setup.high)} IS SHORTED TO ${listed(shorted)}` : "";
  }
  const index = partMeant(board, step);
  if (index < 0) return "";
  const part = board.parts[index];
  const alone = (each: Setup): number =>
    mode.read(analog, {
      ...each,
      variation: { edit: (branch) => (branch.part === index ? branch : undefined) },
    });
  const kept = { ...setup, guards: setup.guards.slice(0, mode.drivenGuards) };
  const wanted = alone(kept);
  if (!step.passes(wanted))
    return miswiring(board, part, step, alone({ ...kept, high: setup.low, low: setup.high }));
  // With one limit left out, an open or a short passes by itself too.
  if (!(Number.isFinite(wanted) && wanted !== 0)) return "";
  const aim: Aim = { mode, setup: kept, wanted, enough: ENOUGH };
  const limit = analog.work + EFFORT;
  const best = improved(
    analog,
    fencedTrial(analog, aim) ?? tryGuards(analog, aim, kept.guards),
    () => analog.work < limit,
  );
  const path = parallelPath(network, index, step).map((each) => board.parts[each].name);
  const cause =
    path.length > 0
      ? `${part.name} IS GOOD, BUT THE PATH THROUGH ${listed(path)} LIES IN PARALLEL`
      : `${part.name} IS GOOD`;
  const guards = best.guards.map((nail, at) => `G${at + 1}=${nail}`).join(",");
  if (!step.passes(best.reading))
    return path.length > 0
      ? `${cause}. NO GUARD CURES IT`
      : `${cause}, BUT A FAULT NEAR IT UPSETS THE READING`;
  return `${cause}. ${guards === "" ? "WITH NO GUARD IT PASSES" : `${guards} CURES IT`}`;
}

/** As in 'R6', 'R6 BARE' and 'Q1-BCE'. A step that stands for several parts means no one of them. */
function partMeant(board: Board, { part }: FailedStep): number {
  const found = findPart(board, part);
  return found >= 0 ? found : findPart(board, part.trim().split(/[\s-]/, 1)[0]);
}

function miswiring(
  board: Board,
  { name, nodes }: Part,
  { setup, passes }: FailedStep,
  reversed: number,
): string {
  const nails = nodes.map((node) => nailAt(board, node));
  if (passes(reversed)) return `${name} PASSES WITH HIN AND LON EXCHANGED`;
  if (board.extraNails?.length || (nails.includes(setup.high) && nails.includes(setup.low))) return "";
  return `${name} IS ON NAILS ${listed(nails.map((nail) => String(nail ?? "NONE")))}`;
}

/** The parts along the path of least impedance from HIN to LON that passes neither the part nor a guard. */
function parallelPath(network: Network, part: number, { mode, setup }: FailedStep): number[] {
  const [high, low, ...guarded] = [setup.high, setup.low, 0, ...setup.guards].map((nail) =>
    network.nodeOfNail.get(nail),
  );
  if (high === undefined) return [];
  const best = new Map([[high, { ohms: 0, parts: [] as readonly number[] }]]);
  const waiting = new Set([high]);
  for (const node of waiting) {
    waiting.delete(node);
    const { ohms, parts } = best.get(node) ?? { ohms: 0, parts: [] };
    for (const branch of network.branchesAt(node, mode.hertz > 0)) {
      const further = ohms + 1 / siemensOf(branch, mode.hertz);
      const isShorter = (other: number | undefined): boolean =>
        further < (best.get(other ?? -1)?.ohms ?? Number.POSITIVE_INFINITY);
      if (branch.part === part || !isShorter(low)) continue;
      for (const other of branch.nodes.filter(
        (each) => (each === low || !guarded.includes(each)) && isShorter(each),
      )) {
        best.set(other, {
          ohms: further,
          parts: branch.part === undefined || parts.includes(branch.part) ? parts : [...parts, branch.part],
        });
        if (other !== low) waiting.add(other);
      }
    }
  }
  return [...(best.get(low ?? -1)?.parts ?? [])];
}
