import { type BusDevice, CLEAR_OR_DSJ } from "./device.ts";

export interface LoopbackState {
  /** A byte to a character. */
  held: string;
  /** How many of them have been read. */
  taken: number;
}

export const newLoopback = (): LoopbackState => ({ held: "", taken: 0 });

const CAPACITY = 0x10000;

/** Gives back, in order, the bytes it was sent. Once all have been read it offers them again, until more come. */
export class Loopback implements BusDevice {
  readonly identity = 0x00ff;
  private readonly state: LoopbackState;

  constructor(state: LoopbackState) {
    this.state = state;
  }

  readyAt(): number {
    return 0;
  }

  serviceAt(): number {
    return 0;
  }

  listen(modifier: number, bytes: Uint8Array): void {
    const { state } = this;
    if (modifier === CLEAR_OR_DSJ) {
      this.clear();
      return;
    }
    const unread = state.held.slice(state.taken);
    state.held = unread + Buffer.from(bytes.subarray(0, CAPACITY - unread.length)).toString("latin1");
    state.taken = 0;
  }

  talk(modifier: number, count: number): ArrayLike<number> {
    const { state } = this;
    if (modifier === CLEAR_OR_DSJ) return [0];
    if (state.held === "") return new Uint8Array(count);
    if (state.taken === state.held.length) state.taken = 0;
    const bytes = Buffer.from(state.held.slice(state.taken, state.taken + count), "latin1");
    state.taken += bytes.length;
    return bytes;
  }

  abandon(): void {
    this.state.taken = this.state.held.length;
  }

  clear(): void {
    Object.assign(this.state, newLoopback());
  }
}
