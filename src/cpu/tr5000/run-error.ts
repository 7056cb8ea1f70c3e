/** Ends the test. The engine gives it the place of the instruction that threw it. */
export class RunError extends Error {}
