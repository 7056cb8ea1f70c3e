/** The 18 commands of the HP 7920H. Each is an opcode, a byte that most ignore, and its parameters. */
import { bytesOf } from "../device.ts";
import { addressWords, type Controller } from "./controller.ts";
import { headsAreLoaded, sectorUnderHeads } from "./drive.ts";
import {
  ATTENTION,
  Code,
  type DiscState,
  Dsj,
  type Exchange,
  FIRST_STATUS,
  fail,
  hasStatus2Error,
  SPARING,
  statusWord1,
  statusWord2,
} from "./state.ts";

interface Command {
  readonly name: string;
  /** 2 unless given. */
  readonly bytes?: number;
  /** What it is refused without: loaded heads, or those and no seek check. */
  readonly needs?: "heads" | "position";
  /** It leaves the status of the command before it. */
  readonly keepsCode?: boolean;
  readonly opens?: Pick<Exchange, "kind"> & Partial<Pick<Exchange, "isFull" | "verifies">>;
  /** Returns the words of a status exchange. */
  run?(controller: Controller, bytes: readonly number[], now: number): readonly number[] | undefined;
}

const OPCODE_BITS = 0x1f;
export const LONGEST_COMMAND = 6;

const STATUS = { kind: "status" } as const;
const READ = { kind: "read" } as const;
const WRITE = { kind: "write" } as const;
const FULL = { isFull: true, verifies: "never" } as const;

const COMMANDS: ReadonlyMap<number, Command> = new Map<number, Command>([
  [0x00, { name: "Cold Load Read", needs: "heads", opens: READ, run: coldLoad }],
  [0x01, { name: "Recalibrate", needs: "position", run: recalibrate }],
  [0x02, { name: "Seek", bytes: 6, needs: "heads", run: seek }],
  [0x03, { name: "Request Status", keepsCode: true, opens: STATUS, run: requestStatus }],
  [0x04, { name: "Request Sector Address", needs: "heads", opens: STATUS, run: requestSector }],
  [0x05, { name: "Read", needs: "position", opens: READ }],
  [0x06, { name: "Read Full Sector", needs: "position", opens: { ...READ, ...FULL } }],
  [0x07, { name: "Verify", bytes: 4, needs: "position", run: verify }],
  [0x08, { name: "Write", needs: "position", opens: WRITE }],
  [0x09, { name: "Write Full Sector", needs: "position", opens: { ...WRITE, ...FULL } }],
  [0x0a, { name: "Clear", run: ({ state }) => preset(state) }],
  [0x0b, { name: "Initialize", needs: "position", opens: { ...WRITE, verifies: "never" }, run: initialize }],
  [0x0c, { name: "Address Record", bytes: 6, run: addressRecord }],
  [0x0e, { name: "Read with Offset", bytes: 4, needs: "position", opens: READ }],
  [0x0f, { name: "Set File Mask", run: setFileMask }],
  [
    0x12,
    { name: "Read without Verify", needs: "position", opens: { ...READ, verifies: "from the next track" } },
  ],
  [0x14, { name: "Request Disc Address", keepsCode: true, opens: STATUS, run: requestAddress }],
  [0x15, { name: "End", run: end }],
]);

const newExchange = (form: NonNullable<Command["opens"]>): Exchange => ({
  isFull: false,
  verifies: "always",
  isAwaited: false,
  bytes: [],
  ...form,
});

export function execute(controller: Controller, bytes: readonly number[], now: number): void {
  const { state } = controller;
  const opcode = bytes[0] & OPCODE_BITS;
  const command = COMMANDS.get(opcode);
  if (!command) {
    fail(state, Code.ILLEGAL_OPCODE, `!${opcode.toString(16).toUpperCase()} is no opcode`);
    return;
  }
  // Even a refused command has its exchange, so that the data which follows does not hide the cause.
  const exchange = command.opens ? newExchange(command.opens) : null;
  state.exchange = exchange;
  if (!accepts(state, command, bytes.length)) return;
  if (!command.keepsCode) Object.assign(state, { code: Code.NORMAL, trackFlags: 0 });
  if (command.needs) state.driveStatus &= ~ATTENTION;
  const words = command.run?.(controller, bytes, now);
  if (!exchange) return;
  if (words) exchange.bytes = bytesOf(...words);
  exchange.isAwaited =
    exchange.kind === "write" ? controller.mayWrite(exchange) : !!words || state.code === Code.NORMAL;
}

function accepts(state: DiscState, { name, bytes = 2, needs }: Command, given: number): boolean {
  if (given !== bytes) {
    const sent = given > LONGEST_COMMAND ? "more" : given;
    const slip = 2 * given === bytes ? "; a write counts bytes, not words" : "";
    return fail(state, Code.PROGRAM_ERROR, `${name} has ${bytes} bytes, and ${sent} came${slip}`);
  }
  if (needs && !headsAreLoaded(state.drive))
    return fail(state, Code.SEE_WORD_2, `${name} found the drive not ready`);
  if (needs === "position" && hasStatus2Error(state))
    return fail(state, Code.SEE_WORD_2, `${name} came after a seek check, which a good Seek ends`);
  return true;
}

/** The Clear command, and the end of a self-test. */
export function preset(state: DiscState): undefined {
  Object.assign(state, { code: Code.NORMAL, driveStatus: 0, dsj: Dsj.SELF_TESTED, complaint: "" });
}

const wordAt = (bytes: readonly number[], at: number): number => (bytes[at] << 8) | bytes[at + 1];

function addressRecord({ state }: Controller, bytes: readonly number[]): undefined {
  state.address = { cylinder: wordAt(bytes, 2), head: bytes[4] & 0x1f, sector: bytes[5] };
  state.isCylinderDone = false;
}

function seek(controller: Controller, bytes: readonly number[], now: number): undefined {
  addressRecord(controller, bytes);
  if (controller.seek(now)) controller.state.code = Code.ATTENTION;
}

/** The address is kept, so the next transfer seeks back to it. */
function recalibrate({ state, drive }: Controller, _: readonly number[], now: number): undefined {
  drive.recalibrate(now);
  state.code = Code.ATTENTION;
}

function coldLoad(controller: Controller, [, place]: readonly number[], now: number): undefined {
  controller.state.address = { cylinder: 0, head: place >> 6, sector: place & 0x3f };
  controller.state.fileMask = SPARING;
  controller.seek(now);
}

/** A count of 0 is 65,536. */
function verify(controller: Controller, bytes: readonly number[], now: number): undefined {
  const exchange = newExchange(READ);
  let left = wordAt(bytes, 2) || 0x10000;
  while (left > 0 && controller.verify(exchange, now)) left--;
}

function initialize({ state }: Controller, [first]: readonly number[]): undefined {
  state.trackFlags = (first & ~OPCODE_BITS) << 8;
}

function setFileMask({ state }: Controller, [, mask]: readonly number[]): undefined {
  state.fileMask = mask & 15;
}

function end({ state }: Controller): undefined {
  state.requestsService = false;
}

/** Once the program has been told, the DSJ is good again. */
function requestStatus({ state }: Controller): number[] {
  const words = [statusWord1(state), statusWord2(state)];
  Object.assign(state, { code: Code.NORMAL, trackFlags: 0, dsj: Dsj.GOOD, complaint: "" });
  state.driveStatus &= ~FIRST_STATUS;
  return words;
}

function requestSector(_: Controller, __: readonly number[], now: number): number[] {
  return [sectorUnderHeads(now)];
}

/** Past the end of a cylinder it names the next one up, even if the file mask would seek down. */
function requestAddress({ state: { address, isCylinderDone } }: Controller): number[] {
  return addressWords({ ...address, cylinder: (address.cylinder + Number(isCylinderDone)) & 0xffff });
}
