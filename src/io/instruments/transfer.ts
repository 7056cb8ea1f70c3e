/** How a read or a write went. It is worked out at once, and the caller lets its time pass. */
export interface Transfer {
  readonly status: number;
  /** The bytes that were moved, one to a character. */
  readonly data: string;
  /** Infinity for a wait that has no time limit and that nothing will end. */
  readonly time: number;
}

export function refused(status: number, time = 0): Transfer {
  return { status, data: "", time };
}
