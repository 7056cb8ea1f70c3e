import type { Hardware } from "../state.ts";

/** What an IOT does, or one of its three pulses. The test comes first, then the action. */
interface Effect {
  /** Skips when true. It changes nothing, so a wait on it can be recognised. */
  test?(hardware: Hardware): boolean;
  act?(hardware: Hardware): void;
  /** The action changes only the AC, by what does not change until an event, so a wait may include it. */
  readonly onlyReads?: boolean;
  /** The terminal whose keyboard the test looks at. */
  readonly keyboard?: number;
}

/** One IOT instruction. */
export interface Transfer extends Effect {
  readonly word: number;
  readonly mnemonic?: string;
  /** The action belongs to a test that skipped. */
  readonly onlyOnSkip?: boolean;
}

export interface Peripheral {
  readonly transfers: readonly Transfer[];
  /** What its events on the clock's queue do, by kind. */
  readonly events?: Readonly<Record<string, (hardware: Hardware, unit: number) => void>>;
  wantsInterrupt(hardware: Hardware): boolean;
  /** CAF, or the CLEAR key. Its events are dropped for it. */
  clear(hardware: Hardware): void;
}

type Pulses = readonly [iop1: Effect, iop2: Effect, iop4: Effect];

/**
 * The seven IOTs of a device that takes each of the last three bits as a pulse. `names` are by those bits. Where one
 * pulse changes the meaning of another, `pulses` is a function of the bits.
 */
export function byPulses(
  device: number,
  names: Readonly<Record<number, string>>,
  pulses: Pulses | ((bits: number) => Pulses),
): Transfer[] {
  return [1, 2, 3, 4, 5, 6, 7].map((bits) => {
    const given = (typeof pulses === "function" ? pulses(bits) : pulses).filter((_, at) => bits & (1 << at));
    const tests = given.flatMap(({ test }) => test ?? []);
    const acts = given.flatMap(({ act }) => act ?? []);
    const parts = [1, 2, 4].filter((bit) => bits & bit).map((bit) => names[bit]);
    const actAll = (hardware: Hardware): void => {
      for (const act of acts) act(hardware);
    };
    return {
      word: device | bits,
      mnemonic: names[bits] ?? (parts.every(Boolean) ? parts.join(" ") : undefined),
      test: tests.length > 1 ? (hardware) => tests.some((test) => test(hardware)) : tests[0],
      act: acts.length > 1 ? actAll : acts[0],
      onlyReads: given.every(({ act, onlyReads }) => !act || onlyReads),
      keyboard: given[0].keyboard,
    };
  });
}

/** ORs some bits into the AC. */
export function reading(bits: (hardware: Hardware) => number): Effect {
  return {
    onlyReads: true,
    act(hardware) {
      hardware.cpu.ac |= bits(hardware);
    },
  };
}

/** The AC, which is cleared as a device takes it. */
export function takeAc({ cpu }: Hardware): number {
  const { ac } = cpu;
  cpu.ac = 0;
  return ac;
}

export const CLEARING_AC: Effect = { onlyReads: true, act: takeAc };
