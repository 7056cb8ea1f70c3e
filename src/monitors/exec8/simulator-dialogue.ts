/** `@XQT SIMULATOR` (section V): the questions before a run, at a breakpoint and at the end. Each is one turn. */
import type { Dialogue } from "../../core/dialogue.ts";
import { AMPCR_MASK, END_WORD } from "../../cpu/dmachine/m-word.ts";
import { objectLine } from "../../langs/translang/object-file.ts";
import { readObjectUnit, showProgram } from "./files.ts";
import { askMemoryDump, askMemoryInput } from "./memory-dialogue.ts";
import { type Answer, integer, type Operator, YES_OR_NO } from "./operator.ts";
import { ALL_LINE_IDS, EXPLANATION } from "./printout.ts";
import { type Exec8State, install, type Parameters } from "./state.ts";

const CLOCKS = integer(1, 99_999_999);
const ADDRESS = integer(0, AMPCR_MASK);
/** Any number past the last word means "to the end" (question 8). */
const LAST_ADDRESS_LIMIT = 99_999_999;

function lineIds(count: number): Answer<number[]> {
  return {
    wanted: `${count} OF THE NUMBERS 1 TO ${ALL_LINE_IDS.length}`,
    parse(text) {
      const ids = text.match(/[^\s,]+/g) ?? [];
      return ids.length === count && ids.every((id) => /^[1-6]$/.test(id)) ? ids.map(Number) : undefined;
    },
  };
}

function* askLineIds(operator: Operator): Dialogue<readonly number[]> {
  if (yield* operator.ask("PRINTED OUTPUT CONTROL EXPLANATION DESIRED", YES_OR_NO))
    operator.say("", ...EXPLANATION, "");
  const count = yield* operator.ask(
    "ENTER THE NUMBER OF OUTPUT LINES DESIRED",
    integer(1, ALL_LINE_IDS.length),
  );
  if (count === ALL_LINE_IDS.length) return ALL_LINE_IDS;
  return yield* operator.ask("ENTER THE LINE NUMBER ID,S SEPARATED BY COMMAS", lineIds(count));
}

function* askAddressIf(operator: Operator, whether: string, which: string): Dialogue<number | null> {
  return (yield* operator.ask(whether, YES_OR_NO)) ? yield* operator.ask(which, ADDRESS) : null;
}

/** Questions 1 to 10. */
function* askParameters(operator: Operator): Dialogue<Parameters> {
  const maximumClocks = yield* operator.ask("MAXIMUM NUMBER OF CLOCKS (1-99999999) TO SIMULATE =", CLOCKS);
  const outputInterval = yield* operator.ask("THE NUMBER OF CLOCKS BETWEEN OUTPUT POINTS =", CLOCKS);
  const dumpsMemory = yield* operator.ask("S MEMORY DUMP REQUESTED AT END OR BREAKPOINT", YES_OR_NO);
  const ids = yield* askLineIds(operator);
  const firstOutputAddress = yield* operator.ask("BEGIN OUTPUT AT ADDRESS =", ADDRESS);
  const lastAddress = integer(firstOutputAddress, LAST_ADDRESS_LIMIT);
  const lastOutputAddress = yield* operator.ask("END OUTPUT AT ADDRESS =", lastAddress);
  const traceAddress = yield* askAddressIf(operator, "TRACE REQUESTED", "ENTER TRACE ADDRESS");
  return Object.freeze({
    maximumClocks,
    outputInterval,
    dumpsMemory,
    lineIds: ids,
    firstOutputAddress,
    lastOutputAddress,
    traceAddress,
  });
}

/** As in the sample run, the closing END is not listed. */
function listProgram({ program }: Exec8State, operator: Operator): void {
  const listed = program.words.slice(0, program.words.at(-1) === END_WORD ? -1 : undefined);
  operator.say(
    "",
    "THE PROGRAM BEING SIMULATED FOLLOWS",
    "",
    ...listed.map((_, at) => objectLine(program, at)),
    "",
  );
}

export function* beginSimulation(state: Exec8State, operator: Operator): Dialogue {
  install(state, readObjectUnit(state));
  showProgram(state);
  operator.say("", "PLEASE ENTER THE SIMULATION CONTROL PARAMETERS", "");
  const parameters = yield* askParameters(operator);
  const breakpoint = yield* askAddressIf(operator, "BREAKPOINT REQUESTED", "ENTER BREAKPOINT ADDRESS");
  if (yield* operator.ask("SOURCE PROGRAM LISTING DESIRED", YES_OR_NO)) listProgram(state, operator);
  yield* askMemoryInput(state, operator);
  operator.say("", "END OF DATA INPUT - SIMULATION BEGINS");
  state.simulation = { status: "running", parameters, breakpoint, fault: null, calls: [] };
}

export function* atBreakpoint(state: Exec8State, operator: Operator): Dialogue {
  const { simulation } = state;
  if (simulation.parameters?.dumpsMemory) yield* askMemoryDump(state, operator);
  const which = "ENTER BREAKPOINT ADDRESS (0 IMPLIES RESTART)";
  simulation.breakpoint = yield* askAddressIf(operator, "NEW BREAKPOINT REQUESTED", which);
  if (simulation.breakpoint === 0) state.turn = "parameters";
  else simulation.status = "running";
}

export function* atEndOfRun(state: Exec8State, operator: Operator): Dialogue {
  if (state.simulation.parameters?.dumpsMemory) yield* askMemoryDump(state, operator);
  operator.say("", "END OF SIMULATOR RUN");
  if (yield* operator.ask("DO YOU WISH TO RESTART SIMULATOR", YES_OR_NO)) state.turn = "parameters";
}
