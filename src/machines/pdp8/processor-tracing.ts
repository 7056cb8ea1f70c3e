/** The debugger's traps and call stack, for the bare processor. */
import type { Caller, CodeLine, Tracing, Traps } from "../../core/tracing.ts";
import { ADDRESS_MASK, ENTRY_SHIFT, INTERRUPT_ENTRY } from "../../cpu/pdp8/call-stack.ts";
import { ProcessorTraps } from "../../cpu/pdp8/traps.ts";
import type { SourceMap } from "./processor-program.ts";
import { outlineOf } from "./source-outline.ts";
import type { Pdp8State } from "./state.ts";

function trapsIn(map: SourceMap | null, traps: Traps): ProcessorTraps {
  const { lines, addresses, depth, watches } = traps;
  const held = [...addresses];
  if (map && lines.size > 0)
    for (let address = 0; address < map.lines.length; address++)
      if (lines.has(map.lines[address])) held.push(address);
  const watched: number[] = [];
  let isSlow = false;
  for (const watch of watches) {
    if (watch.kind === "memory" && watch.space === "CORE") watched.push(watch.address);
    else if (watch.kind !== "variable") isSlow = true;
    else if (map?.addresses.has(watch.name)) watched.push(map.addresses.get(watch.name) ?? 0);
  }
  return new ProcessorTraps(held, watched, depth, isSlow ? () => traps.hasChanged() : undefined);
}

export class ProcessorTracing implements Tracing {
  private readonly state: Pdp8State;
  private armed: Traps | undefined;
  private laid: { readonly map: SourceMap | null; readonly traps: ProcessorTraps } | undefined;

  constructor(state: Pdp8State) {
    this.state = state;
  }

  arm(traps: Traps | undefined): void {
    this.armed = traps;
    this.laid = undefined;
  }

  /** The traps as addresses of the program that is in core now. */
  traps(): ProcessorTraps | undefined {
    const { map } = this.state.program;
    if (this.armed && this.laid?.map !== map) this.laid = { map, traps: trapsIn(map, this.armed) };
    return this.laid?.traps;
  }

  calls(): Caller[] {
    const { calls, program } = this.state;
    return Array.from(calls.frames.subarray(0, calls.depth), (frame) => {
      const [entry, address] = [frame >> ENTRY_SHIFT, frame & ADDRESS_MASK];
      const called = entry === INTERRUPT_ENTRY ? "interrupt" : program.map?.labels.get(entry);
      return { line: program.map?.lines[address] ?? 0, address, called };
    }).reverse();
  }

  depth(): number {
    return this.state.calls.depth;
  }

  codeLines(): CodeLine[] {
    const { map } = this.state.program;
    return map ? outlineOf(map).codeLines.map((line) => ({ line, row: line })) : [];
  }
}
