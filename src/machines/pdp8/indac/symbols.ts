/** A job's names, for the debugger and the memory pane. */
import type { Variable } from "../../../core/inspection.ts";
import { formatQuantity } from "../../../core/numbers.ts";
import type { Executive } from "../../../cpu/indac/executive.ts";
import {
  CALL_PAGES,
  isReal,
  PAGE_WORDS,
  STACKS,
  signed,
  type Unit,
  USER_BASE,
  WORD,
  wordsOf,
} from "../../../cpu/indac/job.ts";
import { checkedReal, readReal, writeReal } from "../../../cpu/indac/real.ts";
import { type Area, FOREGROUND, type Level, NONE } from "../../../cpu/indac/state.ts";

/** The words that hold a variable just now, and its address in them. */
type Locate = (forWriting: boolean) => readonly [words: Uint16Array, address: number];

function variableAt(name: string, elements: number, locate: Locate): Variable {
  const real = isReal(name);
  const skip = (index: number): number => (elements > 0 ? (index - 1) * wordsOf(real) : 0);
  return {
    name,
    bits: real ? 0 : 12,
    bounds: elements > 0 ? [1, elements] : undefined,
    read(index) {
      const [words, address] = locate(false);
      // Seven figures are what 23 bits hold, so 0.1 reads as it was written.
      return real
        ? Number(formatQuantity(readReal(words, address + skip(index))))
        : signed(words[address + skip(index)]);
    },
    write(index, value) {
      const [words, address] = locate(true);
      if (real) writeReal(words, address + skip(index), checkedReal(Number(value)));
      else words[address + skip(index)] = Number(value) & WORD;
    },
  };
}

/** The running subroutine's variables, the running SNAP's and the job's; then those of segments that are swapped out. */
export class VariableScopes {
  private readonly executive: Executive;
  private readonly scopes = new Map<string, readonly Variable[]>();
  private readonly ofUnit = new Map<Unit, readonly Variable[]>();

  constructor(executive: Executive) {
    this.executive = executive;
  }

  variables(): readonly Variable[] {
    const { state, task } = this.executive;
    const subroutine = task?.call ? state.callAreas[task.level].resident : NONE;
    const key = `${state.phase} ${state.snapArea.resident} ${subroutine}`;
    const scope = this.scopes.get(key) ?? this.collect(subroutine);
    this.scopes.set(key, scope);
    return scope;
  }

  private collect(subroutine: number): Variable[] {
    const { state, processor } = this.executive;
    const { system, phases, subroutines } = state.job;
    const level = (): Level => this.executive.task?.level ?? FOREGROUND;
    const snaps = (phases[state.phase]?.snaps ?? []).map((unit, index) =>
      this.overlaid(unit, index, () => [state.snapArea, unit.origin]),
    );
    const called = subroutines.map((unit, index) =>
      this.overlaid(unit, index, () => [state.callAreas[level()], CALL_PAGES[level()]]),
    );
    const dummies = (subroutines[subroutine]?.dummies ?? []).map((name, index) =>
      variableAt(name, 0, () => [
        processor.core,
        processor.target((this.executive.task?.call?.pointers ?? 0) + index),
      ]),
    );
    const shared = system.symbols.map(({ name, elements, offset }) =>
      variableAt(name, elements, () => [processor.core, system.origin + offset]),
    );
    const inner = [dummies, called[subroutine] ?? [], snaps[state.snapArea.resident] ?? [], shared];
    const seen = new Set<string>();
    return [...inner, ...snaps, ...called].flat().filter(({ name }) => !seen.has(name) && seen.add(name));
  }

  /** Those of a segment that may be in core, in the swap area, or still as it was compiled. */
  private overlaid(unit: Unit, index: number, home: () => readonly [Area, number]): readonly Variable[] {
    const known = this.ofUnit.get(unit);
    if (known) return known;
    const compiled = Uint16Array.from(unit.words);
    const variables = unit.symbols.map(({ name, elements, offset }) =>
      variableAt(name, elements, (forWriting) => {
        const [{ resident, swapped }, origin] = home();
        if (resident === index) return [this.executive.processor.core, origin + offset];
        if (forWriting && !swapped.has(index)) swapped.set(index, compiled.slice());
        return [swapped.get(index) ?? compiled, offset];
      }),
    );
    this.ofUnit.set(unit, variables);
    return variables;
  }
}

/** What a word of field 1 is. */
export function describeJobWord({ processor }: Executive, address: number): string {
  const resident = processor.overlays.residentAt(address);
  if (resident) return resident.unit.notes[address - resident.origin] ?? "";
  if (address < USER_BASE && address >= USER_BASE - 3) return `FILE ${USER_BASE - address} START`;
  return address % PAGE_WORDS === 0 && address <= STACKS[1] ? "ARITHMETIC STACK" : "";
}
