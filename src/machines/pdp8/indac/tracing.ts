/** The debugger's traps and calls, for a job. */
import type { Caller, CodeLine, Tracing, Traps } from "../../../core/tracing.ts";
import { callsOf, depthOf, linkCalls, statementAt } from "../../../cpu/indac/calls.ts";
import type { Executive } from "../../../cpu/indac/executive.ts";
import { FIELD_WORDS } from "../../../cpu/indac/job.ts";
import { BACKGROUND, FOREGROUND, NONE, type Task } from "../../../cpu/indac/state.ts";
import type { VariableScopes } from "./symbols.ts";

export interface LoadedJob {
  readonly executive: Executive;
  readonly scopes: VariableScopes;
}

/** The foreground counts as a call from the background that it has suspended, and the interrupt chain from either. */
function depth({ state: { tasks, interruption } }: Executive): number {
  const [foreground, background] = tasks;
  const ofTasks = (foreground ? depthOf(foreground) : 0) + (background ? depthOf(background) : 0);
  return ofTasks + (foreground && background ? 1 : 0) + (interruption ? 1 + interruption.links.length : 0);
}

function calls({ state, processor }: Executive): Caller[] {
  const { core } = processor.site.state;
  const { tasks, interruption, job, phase } = state;
  const [foreground, background] = [tasks[FOREGROUND], tasks[BACKGROUND]];
  const ofTask = (task: Task | null): Caller[] =>
    task
      ? callsOf(state, task, core).map((call) => ({
          ...call,
          line: statementAt(state, task, call.address)?.line ?? 0,
        }))
      : [];
  const callers: Caller[] = [];
  if (interruption) {
    const task = foreground ?? background;
    // An idle job is in the Executive, which has no address.
    const address = !task ? 0 : task.inMachineMode ? interruption.address : FIELD_WORDS + task.pc;
    callers.push(
      ...linkCalls(interruption.links, core)
        .reverse()
        .map((call) => ({ ...call, line: 0 })),
    );
    callers.push({ line: task?.line ?? 0, address, called: "interrupt" });
  }
  callers.push(...ofTask(foreground));
  if (foreground && background) {
    const called =
      foreground.snap === NONE ? "ACTION" : `SNAP #${job.phases[phase].snaps[foreground.snap].tag}`;
    callers.push({ line: background.line, address: FIELD_WORDS + background.pc, called });
  }
  return [...callers, ...ofTask(background)];
}

function codeLines({ state: { job } }: Executive): CodeLine[] {
  const units = [...job.phases, ...job.phases.flatMap(({ snaps }) => snaps), ...job.subroutines];
  const lines = new Set(units.flatMap(({ statements }) => statements.map(({ line }) => line)));
  lines.delete(0);
  return [...lines].sort((a, b) => a - b).map((line) => ({ line, row: line }));
}

/** Tells quickly whether a watch may have changed, by keeping a copy of the words of core behind it. */
class WatchedWords {
  private readonly traps: Traps;
  private readonly job: LoadedJob;
  private readonly byScope = new Map<number, readonly number[]>();
  private readonly hasRegisters: boolean;
  private addresses: readonly number[] = [];
  private copy: number[] = [];
  private scope = NONE;

  constructor(traps: Traps, job: LoadedJob) {
    this.traps = traps;
    this.job = job;
    this.hasRegisters = traps.watches.some(
      (watch) => watch.kind === "register" || (watch.kind === "memory" && watch.space !== "CORE"),
    );
  }

  /** Between runs anything may have been deposited. */
  forget(): void {
    this.scope = NONE;
    this.addresses = [];
  }

  hasChanged(): boolean {
    if (this.hasRegisters) return this.traps.hasChanged();
    const { core } = this.job.executive.processor.site.state;
    const { addresses, copy } = this;
    const scope = this.job.scopes.key;
    let isSame = this.scope !== NONE;
    for (let index = 0; isSame && index < addresses.length; index++)
      isSame = core[addresses[index]] === copy[index];
    if (isSame && scope === this.scope) return false;
    this.scope = scope;
    this.addresses = this.addressesIn(scope);
    if (isSame && this.addresses === addresses) return false;
    this.copy = this.addresses.map((address) => core[address]);
    return this.traps.hasChanged();
  }

  /** The same array for scopes in which all that is watched stays put, as the job's own storage does. */
  private addressesIn(scope: number): readonly number[] {
    const known = this.byScope.get(scope);
    if (known) return known;
    const places = this.traps.watches.map((watch) =>
      watch.kind === "variable"
        ? this.job.scopes.wordsOf(watch.name, watch.index)
        : { addresses: watch.kind === "memory" ? [watch.address] : [], isFixed: true },
    );
    const addresses = places.flatMap((place) => place.addresses);
    const shared = places.every(({ isFixed }) => isFixed) ? (this.byScope.get(NONE) ?? addresses) : undefined;
    if (shared) this.byScope.set(NONE, shared);
    this.byScope.set(scope, shared ?? addresses);
    return shared ?? addresses;
  }
}

export class JobTracing implements Tracing {
  private readonly loaded: () => LoadedJob;
  private traps: Traps | undefined;
  private armed: { readonly job: LoadedJob; readonly words?: WatchedWords; isDue(): boolean } | undefined;

  constructor(loaded: () => LoadedJob) {
    this.loaded = loaded;
  }

  arm(traps: Traps | undefined): void {
    this.traps = traps;
    this.armed = undefined;
  }

  /** What the Executive asks before each step of the run that is beginning. */
  beginRun(): (() => boolean) | undefined {
    const { traps } = this;
    if (!traps) return undefined;
    const job = this.loaded();
    if (this.armed?.job !== job) {
      const { executive } = job;
      const words = traps.watches.length > 0 ? new WatchedWords(traps, job) : undefined;
      const { addresses, depth: shallowest } = traps;
      const lastLine = codeLines(executive).at(-1)?.line ?? 0;
      const lines = new Uint8Array(lastLine + 1).map((_, line) => Number(traps.lines.has(line)));
      const hasAddresses = addresses.size > 0;
      const isDue = (): boolean =>
        lines[executive.line] === 1 ||
        (hasAddresses && addresses.has(executive.address)) ||
        (shallowest >= 0 && depth(executive) <= shallowest) ||
        words?.hasChanged() === true;
      this.armed = { job, words, isDue };
    }
    this.armed.words?.forget();
    return this.armed.isDue;
  }

  calls(): readonly Caller[] {
    return calls(this.loaded().executive);
  }

  depth(): number {
    return depth(this.loaded().executive);
  }

  codeLines(): readonly CodeLine[] {
    return codeLines(this.loaded().executive);
  }
}
