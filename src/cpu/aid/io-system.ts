/** AID's side of the channels: starts their programs, takes their interrupts, and reports what goes wrong. */
import { SECOND } from "../../core/clock.ts";
import { Channels } from "../../io/hpib/channel.ts";
import {
  CHANNELS,
  type ChannelRun,
  CONSOLE_CHANNEL,
  channelOf,
  unitOf,
  unitText,
} from "../../io/hpib/state.ts";
import { addressOf } from "../../io/hpib/transfers.ts";
import { OMITTED } from "./code.ts";
import { Fault, type MessageName } from "./faults.ts";
import { checkedLayout, copyStart, layoutOf, savedAddresses, takeCopy } from "./sio-buffer.ts";
import type { AidState, Started } from "./state.ts";
import type { Store } from "./store.ts";
import {
  BADINTP,
  BUFFER_NAMES,
  CHANNEL,
  DEVICE,
  displaced,
  MEMORY_WORDS,
  NORESPONS,
  TIMEOUT,
  unsigned,
  VARIABLES,
} from "./variables.ts";

/** The manual puts the interrupt mask in location %13 (8.14) and a copy in location 7 (8.18). */
export const MASK = 0o13;
export const MASK_COPY = 7;
/** A unit's DRT entry is at four times its number: program pointer, CPVA pointer, a spare, and status. */
export const DRT_WORDS = 4;
export const OWN_CPVA = 128 * DRT_WORDS;
export const CPVA_WORDS = 7;
const DRT_RUNNING = 0x8000;

export const channelBit = (channel: number): number => 0x8000 >> channel;

const USUAL_TIMEOUT = 10 * SECOND;
const MOST_INTERRUPTS = 255;
const NO_CHANNEL = `there is no such channel; CHANNEL may be ${CHANNELS.join(", ")}`;

interface IoError {
  /** Those of NORESPONS (7.13). */
  readonly bits: readonly number[];
  readonly message: MessageName;
  readonly cause: string;
}

const ERRORS = {
  astray: { bits: [1], message: "pointer", cause: "the channel program left its own words" },
  badInterrupt: { bits: [2], message: "interrupt", cause: "BADINTP shows an unexpected interrupt" },
  flood: {
    bits: [4],
    message: "interrupts",
    cause: `more than ${MOST_INTERRUPTS} interrupts came in one run`,
  },
  busy: { bits: [5, 7], message: "ccg", cause: "a channel program is already running" },
  timeout: {
    bits: [6],
    message: "timeout",
    cause: "the channel program's halt interrupt did not come in time",
  },
  notStarted: { bits: [7, 8], message: "ccl", cause: NO_CHANNEL },
  absent: { bits: [8], message: "ccl", cause: NO_CHANNEL },
} as const satisfies Record<string, IoError>;

export class IoSystem {
  private readonly state: AidState;
  private readonly store: Store;
  private readonly channels: Channels;

  constructor(state: AidState, store: Store) {
    this.state = state;
    this.store = store;
    this.channels = new Channels(state.bus, store, state.disk);
  }

  /** At RUN. The channels' registers stay as they are. */
  reset(): void {
    this.channels.reset();
    this.state.memory.fill(0, 0, VARIABLES);
    this.setMask(channelBit(CONSOLE_CHANNEL));
  }

  refuseInsideProgram(what: string): void {
    const { draft } = this.state.execution.io;
    if (draft)
      throw new Fault(
        "insideProgram",
        `${what} comes before the ESIO or RSIO of statement ${draft.begins}'s BSIO`,
      );
  }

  /** For a buffer that is about to be declared anew. */
  forgetProgram(buffer: number): void {
    const { io } = this.state.execution;
    const running = io.started.find((started) => started.buffer === buffer);
    if (running) throw new Fault("inUse", `${BUFFER_NAMES[buffer]} is running on ${unitText(running.unit)}`);
    io.programs = io.programs.filter((program) => program.buffer !== buffer);
  }

  /** The unit that CHANNEL and DEVICE select. */
  selected(): number {
    const { memory } = this.state;
    if (unsigned(memory[CHANNEL]) > 15)
      throw new Fault("range", `CHANNEL is ${memory[CHANNEL]}; it runs from 0 to 15`);
    if (unsigned(memory[DEVICE]) > 7)
      throw new Fault("range", `DEVICE is ${memory[DEVICE]}; it runs from 0 to 7`);
    return unitOf(memory[CHANNEL], memory[DEVICE]);
  }

  /** The selected unit; undefined, once that is reported, if its channel is absent. */
  answering(): number | undefined {
    const unit = this.selected();
    if (CHANNELS.includes(channelOf(unit))) return unit;
    this.report(ERRORS.absent, unit, OMITTED);
    return undefined;
  }

  /** RSIO. It sets the channel's mask bit, since the manual's programs run straight after INIT (10.4). */
  start(buffer: number, copy: number, onError: number): void {
    const { memory, bus, clock, execution } = this.state;
    const { io } = execution;
    const unit = this.selected();
    const layout = checkedLayout(this.store, buffer, copy);
    if (memory[BADINTP] !== 0) this.report(ERRORS.badInterrupt, memory[BADINTP] & 0x7f, onError);
    else if (!CHANNELS.includes(channelOf(unit))) this.report(ERRORS.notStarted, unit, onError);
    else if (this.startedOn(unit)) this.report(ERRORS.busy, unit, onError);
    else {
      const cpva = this.cpvaAddress(0);
      const run = {
        unit,
        buffer,
        start: copyStart(layout, copy),
        length: layout.length,
        place: 0,
        at: clock.now,
        transfer: null,
        updated: new Map(),
      };
      takeCopy(memory, layout, copy);
      bus.runs.push(run);
      io.started.push({ unit, buffer, copy, interrupts: 0, onError: io.proceed ? OMITTED : onError });
      memory.set([addressOf(this.store, run), cpva, 0, DRT_RUNNING], DRT_WORDS * unit);
      this.setMask(memory[MASK] | channelBit(channelOf(unit)));
      if (!io.proceed) this.await();
    }
  }

  /** Waits for every channel program that has been started (7.20, 8.11). */
  await(): void {
    const { execution, memory, clock } = this.state;
    const extra = memory[TIMEOUT];
    execution.io.deadline = extra < 0 ? Number.POSITIVE_INFINITY : clock.now + (1 + extra) * USUAL_TIMEOUT;
    execution.waiting = "channel";
  }

  /** Ends a unit's channel program, if it has one, and stores the words it was to save (8.2). */
  halt(unit: number): void {
    const { bus, memory, execution } = this.state;
    const started = this.startedOn(unit);
    this.stopRun(unit);
    bus.pending = bus.pending.filter((interrupt) => interrupt.unit !== unit);
    if (!started) return;
    execution.io.started = execution.io.started.filter((other) => other !== started);
    const layout = layoutOf(this.store, started.buffer);
    for (const pair of savedAddresses(this.store, started.buffer)) {
      const [place, address] = [unsigned(memory[pair - 1]), unsigned(memory[pair])];
      if (place >= layout.length || address < VARIABLES || address >= MEMORY_WORDS) continue;
      memory[address] = memory[layout.base + copyStart(layout, started.copy) + place];
    }
  }

  haltAll(): void {
    for (const { unit } of this.state.execution.io.started) this.halt(unit);
  }

  /** INIT (8.7). */
  initialize(channel: number): void {
    const { memory } = this.state;
    for (let device = 0; device < 8; device++) this.halt(unitOf(channel, device));
    this.channels.initialize(channel);
    this.setMask(memory[MASK] & ~channelBit(channel));
  }

  setMask(mask: number): void {
    this.state.memory[MASK] = this.state.memory[MASK_COPY] = mask;
    this.takeInterrupts();
  }

  interrupt(unit: number, halts: boolean): void {
    const { pending } = this.state.bus;
    const earlier = pending.find((interrupt) => interrupt.unit === unit);
    if (earlier) earlier.halts ||= halts;
    else pending.push({ unit, halts });
    this.takeInterrupts();
  }

  /** Takes the interrupts that ION and the mask allow. */
  takeInterrupts(): void {
    const { bus, memory } = this.state;
    if (!bus.interruptsOn) return;
    for (const interrupt of bus.pending.filter(({ unit }) => memory[MASK] & channelBit(channelOf(unit)))) {
      const { unit, halts } = interrupt;
      const started = this.startedOn(unit);
      bus.pending = bus.pending.filter((other) => other !== interrupt);
      if (!started) memory[BADINTP] = unit;
      else if (halts) this.halt(unit);
      else if (++started.interrupts > MOST_INTERRUPTS) {
        memory[BADINTP] = unit;
        this.fail(ERRORS.flood, started);
      }
    }
  }

  /** When a channel instruction or the timeout is next due; Infinity if neither ever is. */
  nextEvent(): number {
    const { bus, execution } = this.state;
    const isTimed = execution.waiting === "channel" && execution.io.started.length > 0;
    let due = isTimed ? execution.io.deadline : Number.POSITIVE_INFINITY;
    for (const run of bus.runs) if (run.at < due) due = run.at;
    return due;
  }

  /** Deals with the event that `nextEvent` gave. */
  serve(due: number): undefined {
    const run = this.state.bus.runs.find(({ at }) => at === due);
    if (run) this.step(run);
    else {
      const [started] = this.state.execution.io.started;
      this.fail({ ...ERRORS.timeout, cause: this.hindrance(started.unit) ?? ERRORS.timeout.cause }, started);
    }
  }

  hindrance(unit: number): string | undefined {
    const run = this.state.bus.runs.find((other) => other.unit === unit);
    return run && this.channels.hindrance(run);
  }

  postpone(time: number): void {
    this.state.execution.io.deadline += time;
    for (const run of this.state.bus.runs) run.at += time;
  }

  private step(run: ChannelRun): void {
    const { memory } = this.state;
    const event = this.channels.step(run);
    memory[DRT_WORDS * run.unit] = addressOf(this.store, run);
    if (!event) return;
    if (event.kind === "overrun") {
      const buffer = BUFFER_NAMES[event.buffer] ?? "its buffer";
      throw new Fault("bounds", `a transfer on ${unitText(run.unit)} runs past the end of ${buffer}`);
    }
    if (event.kind === "astray")
      this.fail(ERRORS.astray, this.startedOn(run.unit) ?? { unit: run.unit, onError: OMITTED });
    else {
      if (event.cpva) memory[this.cpvaAddress(event.cpva[0])] = event.cpva[1];
      if (event.halts) this.stopRun(run.unit);
      this.interrupt(run.unit, event.halts);
    }
  }

  private stopRun(unit: number): void {
    const { bus, memory } = this.state;
    bus.runs = bus.runs.filter((run) => run.unit !== unit);
    memory[DRT_WORDS * unit + 3] = 0;
  }

  private cpvaAddress(word: number): number {
    const { cpva } = this.state.execution.io;
    return cpva === OMITTED ? OWN_CPVA + word : this.store.addressOf(displaced(cpva, word));
  }

  private startedOn(unit: number): Started | undefined {
    return this.state.execution.io.started.find((started) => started.unit === unit);
  }

  private fail(error: IoError, { unit, onError }: Pick<Started, "unit" | "onError">): void {
    this.halt(unit);
    this.report(error, unit, onError);
  }

  /** The program handles the error if it has set NORESPONS or given RSIO a statement; otherwise it is aborted. */
  private report({ bits, message, cause }: IoError, unit: number, onError: number): void {
    const { memory, execution } = this.state;
    if (memory[NORESPONS] !== 0) memory[NORESPONS] = bits.reduce((word, bit) => word | (0x8000 >> bit), unit);
    else if (onError === OMITTED) throw new Fault(message, `${unitText(unit)}: ${cause}`);
    if (onError !== OMITTED) execution.pc = onError;
  }
}
