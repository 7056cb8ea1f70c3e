/** Section 9. Running one of these statements adds its instruction to the channel program being defined. */
import {
  BURST,
  END_EACH_BURST,
  encodeTransfer,
  firstWord,
  HALT,
  isRead,
  NO_ADDRESS_UPDATE,
  NO_UPDATE,
  Operation,
  RIGHT_BYTE,
  SET_BIT,
} from "../../../io/hpib/instructions.ts";
import { assemble, draftOf, jumpTo, saveInto } from "../channel-assembler.ts";
import { OMITTED } from "../code.ts";
import { Fault } from "../faults.ts";
import type { Service, Services } from "../processor.ts";
import { BUFFER_NAMES, bufferOf, elementOf, isStringBuffer, reference, unsigned } from "../variables.ts";

const MOST_DSJ_ENTRIES = 256;

/** An instruction whose words come from the statement's values alone. */
const plain =
  (words: (values: readonly number[]) => number[]): Service =>
  (cpu, values) => {
    assemble(cpu, words(values));
  };

export const CHANNEL_SERVICES: Services = {
  CLEAR: plain(([control]) => [firstWord(Operation.CLEAR), control]),
  IN: plain(([halts, word, code]) => [firstWord(Operation.IN, (halts ? HALT : 0) | word), code]),
  RMW: plain(([register, bit, sets]) => [firstWord(Operation.RMW, register), (sets ? SET_BIT : 0) | bit]),
  WAIT: plain(([special]) => [firstWord(Operation.WAIT, special), 0]),
  WREG: plain(([register, value]) => [firstWord(Operation.WREG, register), value]),
  WRIM: plain(([distance, value]) => [firstWord(Operation.WRIM, distance & 0xff), value]),
  CHP: plain((commands) => [
    firstWord(Operation.CHP, commands.length - 1),
    ...commands.flatMap((byte, at) => (at % 2 === 0 ? [(byte << 8) | ((commands[at + 1] ?? 0) & 0xff)] : [])),
  ]),
  RB: transfer(Operation.READ),
  RR: transfer(Operation.READ),
  RDMAB: transfer(Operation.RDMA),
  RDMAR: transfer(Operation.RDMA),
  WB: transfer(Operation.WRITE),
  WR: transfer(Operation.WRITE),
  WDMAB: transfer(Operation.WDMA),
  WDMAR: transfer(Operation.WDMA),

  DSJ(cpu, values) {
    const variable = values[values.length - 1];
    const targets: number[] = [];
    for (let at = 0; at + 1 < values.length; at += 2) targets.push(...Array(values[at + 1]).fill(values[at]));
    if (targets.length > MOST_DSJ_ENTRIES)
      throw new Fault("range", `a DSJ has at most ${MOST_DSJ_ENTRIES} jump addresses`);
    const place = assemble(cpu, [
      firstWord(Operation.DSJ, targets.length - 1),
      0xff,
      ...targets.map(() => 0),
    ]);
    for (const [byte, statement] of targets.entries()) jumpTo(cpu, place + 2 + byte, statement);
    if (variable !== OMITTED) saveInto(cpu, place + 1, variable);
  },

  IDENT(cpu, [variable]) {
    saveInto(cpu, assemble(cpu, [firstWord(Operation.IDENT), 0xffff]) + 1, variable);
  },

  JUMP(cpu, [statement]) {
    jumpTo(cpu, assemble(cpu, [firstWord(Operation.JUMP), 0]) + 1, statement);
  },

  RREG(cpu, [register, variable]) {
    saveInto(cpu, assemble(cpu, [firstWord(Operation.RREG, register), 0xffff]) + 1, variable);
  },
};

/** The last value is TD for a read, and E for a write. */
function transfer(operation: Operation): Service {
  return (cpu, [modifier, element, bytes, burst, links, isRight, last]) => {
    const draft = draftOf(cpu);
    const { address, update } = cpu.execution.io;
    const [buffer, count] = [bufferOf(element), unsigned(bytes)];
    if (buffer === draft.buffer && cpu.execution.flags.checks) {
      const name = BUFFER_NAMES[buffer];
      throw new Fault(
        "uninitialized",
        `BSIO ${name} has purged ${name}: the channel program and its data need a buffer each (READDATA in 10.4 uses AA for both)`,
      );
    }
    const isString = isStringBuffer(buffer);
    const first = (isString ? elementOf(element) : 2 * elementOf(element)) | isRight;
    const span = address ? count : 1;
    if (isString) cpu.store.check(reference(buffer, first), span);
    else cpu.store.check(element, (isRight + span + 1) >> 1);
    const flags =
      (burst === OMITTED ? 0 : BURST) |
      (first & 1 ? RIGHT_BYTE : 0) |
      (!isRead(operation) && last ? END_EACH_BURST : 0) |
      (address ? 0 : NO_ADDRESS_UPDATE) |
      (update ? 0 : NO_UPDATE);
    const words = encodeTransfer({
      operation,
      modifier,
      links,
      count,
      burst,
      whenDone: 0,
      flags,
      buffer,
      word: first >> 1,
    });
    const place = assemble(cpu, words);
    if (isRead(operation) && last !== OMITTED) jumpTo(cpu, place + 2, last, true);
  };
}
