/** Traps, calls and lines, for the debugger. A place is a statement's index. */
import type { Caller, Tracing, Watched } from "../../core/tracing.ts";
import type { Sensor } from "../../core/tripwire.ts";
import { nextStatement } from "../../cpu/aid/engine.ts";
import type { Processor } from "../../cpu/aid/processor.ts";
import { BLOCK_WORDS } from "../../cpu/aid/statements/functions.ts";
import {
  ADDRESSES,
  BUFFER_NAMES,
  isNameParameter,
  NAME1,
  type Reference,
  reference,
} from "../../cpu/aid/variables.ts";
import { indexFrom } from "../../langs/aid/statement.ts";
import type { Monitor } from "../../monitors/dus/monitor.ts";

/** No word has this value, so an element's coming and going is a change. */
const ABSENT = 1 << 16;

export function tracingOf(monitor: Monitor): Tracing {
  const { state, cpu } = monitor;
  const depth = (): number => state.execution.gosubs.length + state.execution.blocks.length / BLOCK_WORDS;
  return {
    arm: (traps) =>
      cpu.tripwire.arm(traps, () => {
        const { numbers, starts } = state.execution.object;
        return {
          places: numbers.length,
          lineAt: (index) => numbers[index],
          addressAt: (index) => starts[index],
          depth,
          sensorOf: (watched) => sensorOf(cpu, watched),
        };
      }),
    depth,
    calls: () => callsOf(monitor),
    codeLines() {
      const { statements, origin } = state.resident;
      return statements.map(({ number }, index) => ({
        line: number,
        row: origin?.lines[index] ?? index + 1,
      }));
    },
  };
}

function sensorOf({ state, memory, store }: Processor, watched: Watched): Sensor | undefined {
  if (watched.kind !== "variable") return undefined;
  const read = (place: Reference): number => (store.exists(place) ? store.read(place) : ABSENT);
  const address = ADDRESSES.get(watched.name);
  if (address !== undefined)
    return isNameParameter(address)
      ? () => read(state.execution.names[address - NAME1])
      : () => memory[address];
  const buffer = BUFFER_NAMES.indexOf(watched.name);
  if (buffer < 0) return () => undefined;
  const { index } = watched;
  return index === undefined ? undefined : () => read(reference(buffer, index));
}

/** GOSUBs and function calls have a stack each. Which of the two tops came later is told from where control is. */
function callsOf({ state, cpu }: Monitor): Caller[] {
  const { statements } = state.resident;
  const { numbers, starts } = state.execution.object;
  const gosubs = [...state.execution.gosubs];
  const functionCalls = state.execution.blocks
    .filter((_, at) => at % BLOCK_WORDS === 0)
    .map((returnAddress) => starts.findLastIndex((start) => start < returnAddress));
  const targetOf = (call: number): number => indexFrom(statements, statements[call]?.links[0]?.label ?? 0);
  const isInFunction = (index: number): boolean =>
    statements.slice(0, index).findLast(({ keyword }) => keyword === "FUNCTION" || keyword === "ENDF")
      ?.keyword === "FUNCTION";

  const callers: Caller[] = [];
  for (let here = nextStatement(cpu); gosubs.length + functionCalls.length > 0; ) {
    const gosub = gosubs.at(-1);
    const isFunctionLater =
      gosub === undefined ||
      (functionCalls.length > 0 && isInFunction(here) && !isInFunction(targetOf(gosub)));
    here = (isFunctionLater ? functionCalls : gosubs).pop() ?? 0;
    const target = statements[targetOf(here)];
    const called = isFunctionLater ? target?.defines?.name : target && `GOSUB ${target.number}`;
    callers.push({ line: numbers[here], address: starts[here], called });
  }
  return callers;
}
