/** Section 8. */
import { CHANNELS, channelOf, REGISTERS_IN_A_CHANNEL, unitOf } from "../../../io/hpib/state.ts";
import { beginProgram, endProgram } from "../channel-assembler.ts";
import { OMITTED, type ServiceName } from "../code.ts";
import { Fault } from "../faults.ts";
import { CPVA_WORDS, channelBit, DRT_WORDS, MASK } from "../io-system.ts";
import type { Processor, Service, Services } from "../processor.ts";
import { checkedLayout, copyStart, refresh } from "../sio-buffer.ts";
import { BUFFER_NAMES, bufferOf, isStringBuffer } from "../variables.ts";

/** WIOC of this bit to this register makes the device in bits 13-15 interrupt, for tests of BADINTP. It is ours. */
const INTERRUPT_REGISTER = 0xc;
const SET_INTERRUPT = 0x8;

/** These may not come between BSIO and ESIO (8.2). */
const DIRECT: Services = {
  BSIO(cpu, [buffer, copies]) {
    beginProgram(cpu, buffer, copies);
  },

  COPY(cpu, [buffer, only]) {
    const layout = checkedLayout(cpu.store, programIn(cpu, buffer), Math.max(only, 0));
    for (let copy = 0; copy < layout.copies; copy++)
      if (only === OMITTED || only === copy) refresh(cpu.memory, layout, copy);
  },

  HIOP({ io }) {
    const unit = io.answering();
    if (unit !== undefined) io.halt(unit);
  },

  INIT({ io }) {
    const unit = io.answering();
    if (unit !== undefined) io.initialize(channelOf(unit));
  },

  IOCL({ io }) {
    for (const channel of CHANNELS) io.initialize(channel);
    io.setMask(0);
  },

  IOFF({ state }) {
    state.bus.interruptsOn = false;
  },

  ION({ state, io }) {
    state.bus.interruptsOn = true;
    io.takeInterrupts();
  },

  RDRT({ io, store, memory }, [word, variable]) {
    store.write(variable, memory[DRT_WORDS * io.selected() + word]);
  },

  RIOC({ io, store, state }, [register, variable]) {
    const unit = io.answering();
    if (unit !== undefined)
      store.write(variable, state.bus.registers[channelOf(unit) * REGISTERS_IN_A_CHANNEL + register]);
  },

  WIOC({ io, state }, [register, value]) {
    const unit = io.answering();
    if (unit === undefined) return;
    state.bus.registers[channelOf(unit) * REGISTERS_IN_A_CHANNEL + register] = value;
    if (register === INTERRUPT_REGISTER && value & SET_INTERRUPT)
      io.interrupt(unitOf(channelOf(unit), value & 7), false);
  },

  RMSK({ store, memory }, [variable]) {
    store.write(variable, memory[MASK]);
  },

  SMSK({ io }, [mask]) {
    io.setMask(mask);
  },

  ROCL({ store }, [variable]) {
    store.write(
      variable,
      CHANNELS.reduce((mask, channel) => mask | channelBit(channel), 0),
    );
  },

  RSW({ store, state }, [variable]) {
    store.write(variable, state.switchRegister);
  },
};

const guarded = ([name, service]: [string, Service]): [string, Service] => [
  name,
  (cpu, values) => {
    cpu.io.refuseInsideProgram(name);
    return service(cpu, values);
  },
];

const setting = (name: ServiceName, flag: "address" | "update", value: boolean): Services => ({
  [name]({ execution }: Processor): undefined {
    execution.io[flag] = value;
  },
});

export const IO_SERVICES: Services = {
  ...Object.fromEntries(Object.entries(DIRECT).map(guarded)),
  ...setting("ADDRESSOFF", "address", false),
  ...setting("ADDRESSON", "address", true),
  ...setting("UPDATEOFF", "update", false),
  ...setting("UPDATEON", "update", true),

  CPVA({ store, execution }, [first]) {
    if (isStringBuffer(bufferOf(first))) throw new Fault("illegal", "the CPVA goes in a data buffer");
    store.require(first, CPVA_WORDS);
    execution.io.cpva = first;
  },

  ESIO(cpu) {
    endProgram(cpu);
  },

  /** The result is the subscript of the instruction's second word. */
  LOCATE({ store, execution }, [copy, statement, offset, variable]) {
    for (const { buffer, labels } of execution.io.programs.toReversed()) {
      const label = labels.find(([number]) => number === statement);
      if (!label) continue;
      store.write(variable, copyStart(checkedLayout(store, buffer, copy), copy) + label[1] + 1 + offset);
      return;
    }
    throw new Fault("notInProgram", `statement ${statement} is in no channel program that has been defined`);
  },

  PROC({ execution, io }, [waits]) {
    execution.io.proceed = !waits;
    if (waits) io.await();
  },

  RSIO(cpu, [buffer, copy, onError]) {
    if (buffer !== OMITTED) cpu.io.refuseInsideProgram(`RSIO ${BUFFER_NAMES[buffer]}`);
    cpu.io.start(buffer === OMITTED ? endProgram(cpu) : programIn(cpu, buffer), copy, onError);
  },
};

function programIn({ execution }: Processor, buffer: number): number {
  if (execution.io.programs.some((program) => program.buffer === buffer)) return buffer;
  throw new Fault("notProgram", `no BSIO has defined ${BUFFER_NAMES[buffer]}`);
}
