/** The HP 7920H as the HP-IB sees it: the Amigo protocol, a modifier at a time. */
import {
  type BusDevice,
  CLEAR_OR_DSJ,
  COMMAND_OR_STATUS,
  CRC,
  DATA,
  LOOPBACK,
  SELF_TEST,
} from "../device.ts";
import { execute, LONGEST_COMMAND, preset } from "./commands.ts";
import { Controller, FULL_SECTOR_BYTES } from "./controller.ts";
import { type Pack, SECTOR_BYTES } from "./pack.ts";
import { Code, type DiscState, Dsj, type Exchange, fail } from "./state.ts";

/** With nothing to give, the controller sends this and END, so that the read stops and the program can ask why. */
const FILLER = 0;
const SELF_TEST_PASSED = 0;

const AWAITED: Readonly<Record<Exchange["kind"], string>> = {
  status: "a read with modifier 8",
  read: "a read with modifier 0",
  write: "a write with modifier 0",
};

export class Disc implements BusDevice {
  readonly identity = 0x0003;
  private readonly state: DiscState;
  private readonly controller: Controller;

  constructor(state: DiscState, pack: Pack) {
    this.state = state;
    this.controller = new Controller(state, pack);
  }

  readyAt(): number {
    return this.state.drive.busyUntil;
  }

  serviceAt(): number {
    return this.state.requestsService ? this.readyAt() : Number.POSITIVE_INFINITY;
  }

  listen(modifier: number, bytes: Uint8Array, end: boolean, now: number): void {
    const { state } = this;
    state.requestsService = true;
    if (modifier !== COMMAND_OR_STATUS) this.dropCommand();
    const exchange = this.exchangeOf(modifier === DATA ? "write" : undefined, now);
    if (exchange) this.takeData(exchange, bytes, end, now);
    else if (modifier === COMMAND_OR_STATUS) this.takeCommand(bytes, end, now);
    else if (modifier === CLEAR_OR_DSJ) this.clear();
    else if (modifier === LOOPBACK) this.takeLoopback(bytes, end);
    else if (modifier === SELF_TEST) this.testItself();
    else if (modifier !== CRC) this.refuse(`no command asked for a write with modifier ${modifier}`);
  }

  talk(modifier: number, count: number, end: boolean, now: number): ArrayLike<number> {
    this.state.requestsService = modifier !== CLEAR_OR_DSJ;
    this.dropCommand();
    const kind = modifier === DATA ? "read" : modifier === COMMAND_OR_STATUS ? "status" : undefined;
    const exchange = this.exchangeOf(kind, now);
    if (exchange) return this.giveData(exchange, count, end, now);
    if (modifier === CLEAR_OR_DSJ) return [this.giveDsj()];
    if (modifier === LOOPBACK) return this.giveLoopback(count, end);
    if (modifier === SELF_TEST) return [SELF_TEST_PASSED];
    if (modifier !== CRC) this.refuse(`no command asked for a read with modifier ${modifier}`);
    return [FILLER];
  }

  /** The file mask, the address and the drive's own status stay. */
  clear(): void {
    this.abandon();
    Object.assign(this.state, { code: Code.NORMAL, dsj: Dsj.GOOD, requestsService: true });
  }

  abandon(): void {
    Object.assign(this.state, { command: [], exchange: null, complaint: "" });
    Object.assign(this.state.loopback, { taken: 0, isWhole: true });
  }

  private refuse(complaint: string): void {
    fail(this.state, Code.PROGRAM_ERROR, complaint);
  }

  private dropCommand(): void {
    if (this.state.command.splice(0).length > 0) this.refuse("a command was left without its END");
  }

  /** The exchange that a transfer of this kind carries on. Any other comes to an end. */
  private exchangeOf(kind: Exchange["kind"] | undefined, now: number): Exchange | undefined {
    const { exchange } = this.state;
    if (!exchange) return undefined;
    if (exchange.kind === kind) return Object.assign(exchange, { isAwaited: false });
    if (exchange.isAwaited) this.refuse(`the command must be followed at once by ${AWAITED[exchange.kind]}`);
    else if (exchange.kind === "write") this.takeData(exchange, new Uint8Array(0), true, now);
    this.state.exchange = null;
    return undefined;
  }

  private takeCommand(bytes: Uint8Array, end: boolean, now: number): void {
    const { command } = this.state;
    // One byte more than any command has is enough to show that there were too many.
    command.push(...bytes.subarray(0, LONGEST_COMMAND + 1 - command.length));
    if (end) execute(this.controller, command.splice(0), now);
  }

  /** After an error the rest is taken and thrown away. */
  private takeData(exchange: Exchange, bytes: Uint8Array, end: boolean, now: number): void {
    const { state } = this;
    const size = exchange.isFull ? FULL_SECTOR_BYTES : SECTOR_BYTES;
    const data = Buffer.concat([Uint8Array.from(exchange.bytes), bytes]);
    let at = 0;
    for (; data.length - at >= (end ? 1 : size) && state.code === Code.NORMAL; at += size)
      this.controller.write(exchange, data.subarray(at, at + size), now);
    exchange.bytes = state.code === Code.NORMAL ? [...data.subarray(at)] : [];
    if (end) state.exchange = null;
  }

  /** A read has no length: it runs on from sector to sector until the channel has had enough, or an error. */
  private giveData(exchange: Exchange, count: number, end: boolean, now: number): number[] {
    const { state } = this;
    const { kind, bytes } = exchange;
    while (kind === "read" && bytes.length < count && state.code === Code.NORMAL)
      bytes.push(...this.controller.read(exchange, now));
    const given = bytes.splice(0, count);
    const isShort = given.length < count;
    if (end || isShort) state.exchange = null;
    return isShort && (kind === "read" || given.length === 0) ? [...given, FILLER] : given;
  }

  private giveDsj(): Dsj {
    const { state } = this;
    const { dsj } = state;
    if (dsj === Dsj.SELF_TESTED) state.dsj = Dsj.GOOD;
    state.complaint = "";
    return dsj;
  }

  private testItself(): void {
    preset(this.state);
    this.state.fileMask = 0;
  }

  private takeLoopback(bytes: Uint8Array, end: boolean): void {
    const { loopback } = this.state;
    const earlier = loopback.isWhole ? [] : loopback.bytes;
    const added = bytes.subarray(0, Math.max(0, loopback.capacity - earlier.length));
    Object.assign(loopback, { bytes: [...earlier, ...added], taken: 0, isWhole: end });
  }

  private giveLoopback(count: number, end: boolean): number[] {
    const { loopback } = this.state;
    const bytes = loopback.bytes.slice(loopback.taken, loopback.taken + count);
    loopback.taken = end || bytes.length < count ? 0 : loopback.taken + count;
    return bytes;
  }
}
