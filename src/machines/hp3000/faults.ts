/** `fault ...`: what can go wrong with the disc on channel 5. */
import { UserError } from "../../core/errors.ts";
import type { Choice, Faults } from "../../core/socket.ts";
import type { AidState } from "../../cpu/aid/state.ts";
import { type DriveFaults, EVERY_CYLINDER, headsAreLoaded, noFaults } from "../../io/hpib/disc/drive.ts";
import { CYLINDERS, HEADS, SECTORS } from "../../io/hpib/disc/pack.ts";
import { headsLoaded, headsUnloaded } from "../../io/hpib/disc/state.ts";
import { retryStalled } from "../../io/hpib/state.ts";

interface Kind {
  /** The words of its name, and then its numbers, of which the last may be in brackets. */
  readonly form: string;
  readonly description: string;
  /** The numbers of those that `station faults` tries. */
  readonly samples: readonly string[];
  add(faults: DriveFaults, numbers: readonly number[]): void;
}

const RANGES: Readonly<Record<string, readonly [least: number, most: number]>> = {
  CYLINDER: [0, CYLINDERS - 1],
  HEAD: [0, HEADS - 1],
  SECTOR: [0, SECTORS - 1],
  PERIOD: [2, 1000],
};

const USUAL_PERIOD = 3;

const condition = (
  form: string,
  description: string,
  flag: "notReady" | "writeProtect" | "driveFault",
): Kind => ({
  form,
  description,
  samples: [""],
  add: (faults) => Object.assign(faults, { [flag]: true }),
});

const KINDS: readonly Kind[] = [
  condition("not ready", "the heads are unloaded", "notReady"),
  condition("write-protect", "the drive refuses every write", "writeProtect"),
  condition("drive fault", "the drive has found a fault of its own, and unloaded the heads", "driveFault"),
  {
    form: "mis-seek [CYLINDER]",
    description: "a seek stops one cylinder off",
    samples: ["", "0", "411", "822"],
    add(faults, [cylinder = EVERY_CYLINDER]) {
      if (!faults.misSeeks.includes(cylinder)) faults.misSeeks.push(cylinder);
    },
  },
  {
    form: "sector CYLINDER HEAD SECTOR",
    description: "the sector always reads with a data error",
    samples: ["0 0 0", "205 1 12", "411 2 24", "617 3 36", "822 4 47"],
    add: (faults, address) => spoil(faults, address, 1),
  },
  {
    form: "intermittent CYLINDER HEAD SECTOR [PERIOD]",
    description: "the sector fails its first read, and one in three after",
    samples: ["0 4 47", "411 2 0", "822 0 0"],
    add: (faults, numbers) => spoil(faults, numbers, numbers[3] ?? USUAL_PERIOD),
  },
];

function spoil(faults: DriveFaults, [cylinder, head, sector]: readonly number[], period: number): void {
  const number = (cylinder * HEADS + head) * SECTORS + sector;
  faults.sectors = [...faults.sectors.filter((bad) => bad.number !== number), { number, period, reads: 0 }];
}

const nameOf = ({ form }: Kind): string => form.replace(/ \[?[A-Z].*/, "");
const squeezed = (text: string): string => text.toLowerCase().replace(/[\s_-]/g, "");

const CHOICES: readonly Choice[] = KINDS.flatMap((kind) =>
  kind.samples.map((numbers) => ({
    words: `${nameOf(kind)} ${numbers}`.trim(),
    description: kind.description,
  })),
);

function parse(words: readonly string[]): [Kind, number[]] {
  const named = (count: number): Kind | undefined =>
    KINDS.find((kind) => squeezed(nameOf(kind)) === squeezed(words.slice(0, count).join("")));
  const kind = named(1) ?? named(2);
  if (!kind) throw new UserError(`the disc's faults are ${KINDS.map(nameOf).join(", ")}, and none`);
  const given = words.slice(named(1) ? 1 : 2);
  const parts = kind.form.match(/[A-Z]+/g) ?? [];
  if (given.length > parts.length || given.length < parts.length - Number(kind.form.endsWith("]")))
    throw new UserError(`write it as: fault ${kind.form}`);
  return [kind, given.map((word, at) => numberIn(word, parts[at]))];
}

function numberIn(word: string, part: string): number {
  const [least, most] = RANGES[part];
  if (/^\d+$/.test(word) && Number(word) >= least && Number(word) <= most) return Number(word);
  throw new UserError(`there is no ${part.toLowerCase()} '${word}': they run from ${least} to ${most}`);
}

export function discFaults(state: AidState): Faults {
  const [disc] = state.bus.discs;
  const { drive } = disc;

  function change(work: () => void): void {
    const wereLoaded = headsAreLoaded(drive);
    work();
    if (headsAreLoaded(drive) === wereLoaded) return;
    (wereLoaded ? headsUnloaded : headsLoaded)(disc);
    const { status, waiting, heldSince } = state.execution;
    // Channel programs stand still while AID waits for the operator, and are moved on by that time afterwards.
    retryStalled(state.bus, status === "halted" || waiting === "input" ? heldSince : state.clock.now);
  }

  return {
    forms: KINDS.map(({ form }) => form),
    choices: CHOICES,
    inject(words) {
      const [kind, numbers] = parse(words);
      change(() => kind.add(drive.faults, numbers));
    },
    clear: () => change(() => Object.assign(drive, { faults: noFaults() })),
  };
}
