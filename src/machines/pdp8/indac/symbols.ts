/** A job's names, for the debugger and the memory pane. */
import type { Variable } from "../../../core/inspection.ts";
import { formatQuantity } from "../../../core/numbers.ts";
import type { Executive } from "../../../cpu/indac/executive.ts";
import {
  CALL_PAGES,
  CORE_NEEDED,
  FIELD_WORDS,
  isReal,
  PAGE_WORDS,
  STACKS,
  signed,
  type Unit,
  USER_BASE,
  WORD,
  wordsOf,
} from "../../../cpu/indac/job.ts";
import { linkageOf, moduleAt } from "../../../cpu/indac/linkage.ts";
import { COMMANDS, INTERP, PARAMETERS } from "../../../cpu/indac/pal/equates.ts";
import { checkedReal, readReal, writeReal } from "../../../cpu/indac/real.ts";
import { type Area, FOREGROUND, type Level, NONE } from "../../../cpu/indac/state.ts";
import { VECTOR } from "../../../cpu/indac/vectors.ts";
import { disassemble } from "../../../cpu/pdp8/disassemble.ts";

/** The words that hold a variable just now, and its address in them. */
type Locate = (forWriting: boolean) => readonly [words: Uint16Array, address: number];

interface JobVariable extends Variable {
  readonly locate: Locate;
  /** It is the job's own, and so never overlaid. */
  readonly isFixed: boolean;
}

function variableAt(name: string, elements: number, locate: Locate, isFixed = false): JobVariable {
  const real = isReal(name);
  const skip = (index: number): number => (elements > 0 ? (index - 1) * wordsOf(real) : 0);
  return {
    name,
    locate,
    isFixed,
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
  private readonly scopes = new Map<number, readonly JobVariable[]>();
  private readonly ofUnit = new Map<Unit, readonly JobVariable[]>();

  constructor(executive: Executive) {
    this.executive = executive;
  }

  /** While this stays the same, so do the names in scope and the words of core behind them. */
  get key(): number {
    const { state, task } = this.executive;
    const level = task?.level ?? FOREGROUND;
    const segments = (state.phase + 1) * FIELD_WORDS + state.snapArea.resident + 1;
    const callPage = (segments * FIELD_WORDS + state.callAreas[level].resident + 1) * 2 + level;
    return callPage * 2 * FIELD_WORDS + (task?.call ? task.call.pointers + 1 : 0);
  }

  /** The addresses of a variable or one element; none while it is out of core. */
  wordsOf(name: string, index: number | undefined): { addresses: number[]; isFixed: boolean } {
    const { core } = this.executive.processor;
    const variable = this.variables().find((each) => each.name === name);
    const [words, first] = variable?.locate(false) ?? [];
    if (!variable || first === undefined || words !== core) return { addresses: [], isFixed: false };
    const size = wordsOf(isReal(name));
    const from = first + (variable.bounds && index !== undefined ? (index - 1) * size : 0);
    const length = size * (index === undefined ? (variable.bounds?.[1] ?? 1) : 1);
    const addresses = Array.from({ length }, (_, word) => FIELD_WORDS + ((from + word) & WORD));
    return { addresses, isFixed: variable.isFixed };
  }

  variables(): readonly JobVariable[] {
    const { state, task } = this.executive;
    const { key } = this;
    const scope =
      this.scopes.get(key) ?? this.collect(task?.call ? state.callAreas[task.level].resident : NONE);
    this.scopes.set(key, scope);
    return scope;
  }

  private collect(subroutine: number): JobVariable[] {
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
      variableAt(name, elements, () => [processor.core, system.origin + offset], true),
    );
    const inner = [dummies, called[subroutine] ?? [], snaps[state.snapArea.resident] ?? [], shared];
    const seen = new Set<string>();
    return [...inner, ...snaps, ...called].flat().filter(({ name }) => !seen.has(name) && seen.add(name));
  }

  /** Those of a segment that may be in core, in the swap area, or still as it was compiled. */
  private overlaid(unit: Unit, index: number, home: () => readonly [Area, number]): readonly JobVariable[] {
    const known = this.ofUnit.get(unit);
    if (known) return known;
    const compiled = Uint16Array.from(unit.words);
    const variables = unit.symbols.map(({ name, elements, offset }) =>
      variableAt(name, elements, (forWriting) => {
        const [area, origin] = home();
        const { resident, swapped, kept } = area;
        const { core, overlays } = this.executive.processor;
        if (resident === index) return [core, origin + offset];
        // A deposit goes into the segment as it will next come into core.
        if (forWriting && !(swapped.has(index) && overlays.keepsStorage(area, index)))
          swapped.set(index, compiled.slice());
        if (forWriting) kept.add(index);
        return [swapped.get(index) ?? compiled, offset];
      }),
    );
    this.ofUnit.set(unit, variables);
    return variables;
  }
}

const namesOf = (equates: Readonly<Record<string, number>>): Map<number, string> =>
  new Map(Object.entries(equates).map(([name, value]) => [value, name]));
const PARAMETER_AT = namesOf(PARAMETERS);
const NAMES_BY_FIELD = [namesOf(COMMANDS), namesOf({ ...VECTOR, INTERP })];

/** For a word of PAL that came with no source. In field 1 it may be a vector or an instruction. */
function describePal(word: number, at: number): string {
  if (word < 0o10) return "";
  return NAMES_BY_FIELD[at >> 12].get(word) ?? disassemble(word, at, false);
}

/** What a word of core is; undefined to leave it to the disassembler. */
export function describeJobWord({ processor, state }: Executive, at: number): string | undefined {
  const module = moduleAt(linkageOf(state.job), at);
  if (module) return module.notes[at - module.address] || describePal(processor.site.state.core[at], at);
  if (at < FIELD_WORDS || at >= CORE_NEEDED) return PARAMETER_AT.get(at);
  const address = at - FIELD_WORDS;
  const resident = processor.overlays.residentAt(address);
  const note = resident?.unit.notes[address - resident.origin] ?? "";
  if (resident)
    return note === "" && "page" in resident.unit ? describePal(processor.core[address], at) : note;
  if (address < USER_BASE && address >= USER_BASE - 3) return `FILE ${USER_BASE - address} START`;
  return address % PAGE_WORDS === 0 && address <= STACKS[1] ? "ARITHMETIC STACK" : "";
}
