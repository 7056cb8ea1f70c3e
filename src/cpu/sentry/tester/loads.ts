/** An enabled trip looks at its supply after every pattern, and working the current out takes ten times as long. */
import type { BenchState, Reading } from "../../../io/bench/index.ts";
import { PIN_REGISTERS, PINS_PER_RANK } from "./words.ts";

const { F } = PIN_REGISTERS;
const MAX_PATTERNS = 4096;

interface Load {
  /** The rest of what the reading follows from: no chip reaches past the third rank. */
  readonly thirdRank: number;
  readonly driven: number;
  readonly high: number;
  readonly vcc: number;
  readonly reading: Reading;
}

/** What a chip in the socket has drawn from one supply, by the pattern on its pins. */
export class KnownLoads {
  private readonly loads = new Map<number, Load>();
  private readonly measure: () => Reading;

  constructor(measure: () => Reading) {
    this.measure = measure;
  }

  /** After any change other than a new pattern. */
  forget(): void {
    if (this.loads.size > 0) this.loads.clear();
  }

  reading({ board, chips }: BenchState, long: Uint16Array): Reading {
    if (board.kind !== "chip") return this.measure();
    const { driven, high, vcc } = chips[0];
    const pattern = long[F] | (long[F + 1] << PINS_PER_RANK);
    const thirdRank = long[F + 2];
    const known = this.loads.get(pattern);
    if (known?.thirdRank === thirdRank && known.driven === driven && known.high === high && known.vcc === vcc)
      return known.reading;
    if (this.loads.size >= MAX_PATTERNS) this.forget();
    const reading = this.measure();
    this.loads.set(pattern, { thirdRank, driven, high, vcc, reading });
    return reading;
  }
}
