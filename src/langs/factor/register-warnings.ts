/** Warnings for writes to registers that would be accepted and do nothing. */
import { writeCodeOf } from "../../cpu/sentry/tester/access.ts";
import { COMPUTER_INTERRUPTS, INC, MAR, MODE_INDICATORS, MR, SR } from "../../cpu/sentry/tester/registers.ts";
import type { Context } from "./context.ts";
import type { Token } from "./lexer.ts";

/** `word` is what is written, where that is a constant. */
export function checkRegisterWrite(context: Context, code: number, place: Token, word = 0): void {
  const { parser, registerWrites } = context;
  if (!registerWrites.has(code)) registerWrites.set(code, place);
  if (code === writeCodeOf(MAR))
    parser.warn("there is no DMA here, so MAR only keeps what is written", place);
  if (code === writeCodeOf(MR) && word & MODE_INDICATORS)
    parser.warn("bits 2, 3 and 9 of MR show the monitor, auto and DMA modes, and cannot be written", place);
  if (code === writeCodeOf(SR) && word & COMPUTER_INTERRUPTS)
    parser.warn("bits 4, 5 and 12 to 14 of SR are the computer's interrupts, which never come here", place);
}

/** At the end of the program. */
export function checkCompareEnabled({ parser, registerWrites }: Context): void {
  const place = registerWrites.get(writeCodeOf(INC));
  if (place && !registerWrites.has(writeCodeOf(SR)))
    parser.warn("the compare sets bit 1 of SR, and pauses only after WRITE (2004B) has set bit 0", place);
}
