/** What vectors and device handlers work with: the running task's code, its arithmetic stack and its arguments. */
import { Teletype } from "../../io/teletype.ts";
import { ERROR, ExecutiveError, sysout } from "./errors.ts";
import { CALL_PAGES, PAGE_WORDS, STACKS, signed, WORD, wordsOf } from "./job.ts";
import { Overlays } from "./overlays.ts";
import { MAX_REAL, readReal, writeReal } from "./real.ts";
import { Scheduler } from "./scheduler.ts";
import { CONSOLE_NAMES, type ExecutiveState, NONE, type Site, type Task } from "./state.ts";

export class Processor {
  readonly state: ExecutiveState;
  readonly site: Site;
  readonly core: Uint16Array;
  readonly overlays: Overlays;
  readonly scheduler: Scheduler;
  /** In the order of CONSOLE_NAMES. */
  readonly teletypes: readonly Teletype[];
  /** Set before each statement. */
  task!: Task;
  /** The task has exited or is waiting, so its statement goes no further. */
  released = false;
  /** `run` must return: a console has printed or changed its mode, or contacts may be waiting to be served. */
  mustYield = false;

  constructor(state: ExecutiveState, site: Site) {
    const { consoles } = site.state;
    this.state = state;
    this.site = site;
    this.core = site.core;
    this.overlays = new Overlays(state, site);
    this.scheduler = new Scheduler(state, site, this.overlays);
    this.teletypes = CONSOLE_NAMES.map(
      (name) => new Teletype(consoles.find((row) => row.name === name) ?? consoles[0]),
    );
  }

  /** The next word of code. */
  fetch(): number {
    const { task } = this;
    const word = this.core[task.pc];
    task.pc = (task.pc + 1) & WORD;
    return word;
  }

  /** Where the displacement in a word points (7.7.2). */
  target(pointer: number): number {
    return (pointer + this.core[pointer & WORD]) & WORD;
  }

  fetchAddress(): number {
    const pointer = this.task.pc;
    return (pointer + this.fetch()) & WORD;
  }

  /** The offset of the element whose subscript is at an address. Only a negative subscript is refused. */
  elementAt(address: number): number {
    const subscript = signed(this.core[address]);
    if (subscript < 0)
      throw new ExecutiveError(ERROR.negativeSubscript, `the subscript ${subscript} is negative`);
    return subscript - 1;
  }

  /** The address of the argument whose number is the next word of code. */
  fetchArgument(): number {
    const { call } = this.task;
    if (!call) throw new ExecutiveError(ERROR.invalidVector, "an argument is used outside any subroutine");
    return this.target(call.pointers + this.fetch() - 1);
  }

  /** Makes room on the stack, and returns its address. */
  grow(words: number): number {
    const { task } = this;
    task.sp += words;
    if (task.sp > STACKS[task.level] + PAGE_WORDS) {
      throw new ExecutiveError(ERROR.systemStack, "the expression overflows the arithmetic stack");
    }
    return (task.sp - words) & WORD;
  }

  /** Takes words off the stack, and returns their address. */
  shrink(words: number): number {
    this.task.sp -= words;
    return this.task.sp & WORD;
  }

  push(value: number): void {
    this.core[this.grow(1)] = value & WORD;
  }

  pop(): number {
    return signed(this.core[this.shrink(1)]);
  }

  pushReal(value: number): void {
    if (!(Math.abs(value) < MAX_REAL)) sysout("the result is too large for a real");
    writeReal(this.core, this.grow(3), value);
  }

  popReal(): number {
    return readReal(this.core, this.shrink(3));
  }

  copy(from: number, to: number, real: boolean): void {
    const { core } = this;
    for (let word = wordsOf(real) - 1; word >= 0; word--)
      core[(to + word) & WORD] = core[(from + word) & WORD];
  }

  read(address: number, real: boolean): number {
    return real ? readReal(this.core, address) : signed(this.core[address]);
  }

  write(address: number, real: boolean, value: number): void {
    if (real) writeReal(this.core, address, value);
    else this.core[address] = value & WORD;
  }

  /** Enters an external subroutine. There is one call page, so they do not nest (3.6.2.4). */
  callSubroutine(index: number, pointers: number, request = NONE, element = NONE): void {
    const { task } = this;
    if (task.call) throw new ExecutiveError(ERROR.nesting, "an external subroutine may not call another");
    const subroutine = this.state.job.subroutines[index];
    if (!subroutine) throw new ExecutiveError(ERROR.invalidVector, "the call names no subroutine");
    this.overlays.loadSubroutine(task.level, index);
    task.call = { pointers, depth: task.returns.length, request, element };
    task.pc = CALL_PAGES[task.level] + subroutine.entry;
  }

  /** Ends the running task. */
  exit(): void {
    this.state.tasks[this.task.level] = null;
    this.released = true;
  }
}
