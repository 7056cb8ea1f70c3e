/** The registers and memories. The manual names none, so these show what its text speaks of. */
import type { Inspection, MemorySpace, Register } from "../../core/inspection.ts";
import { memoryTop } from "../../cpu/tr5000/calls.ts";
import { INSTRUCTION_WORDS, type Program, SYSTEM_FLAG, type Variable } from "../../cpu/tr5000/code.ts";
import { disassemble } from "../../cpu/tr5000/disassembler.ts";
import { REFERENCE_BYTES } from "../../cpu/tr5000/memory.ts";
import type { RunState, TesterState } from "../../cpu/tr5000/state.ts";
import type { Tester } from "../../cpu/tr5000/tester.ts";
import { BYTES, sizeOf } from "../../cpu/tr5000/types.ts";
import { memoriesOf } from "../../io/bench/index.ts";
import { getByte, setByte } from "../../io/pages.ts";
import { signalName } from "./controls.ts";
import { drawFixture } from "./drawing.ts";
import { variablesOf } from "./variables.ts";

function register(name: string, bits: number, meaning: string, read: () => number): Register {
  return { name, bits, radix: 10, meaning, read };
}

type RunRegister = readonly [
  name: string,
  bits: number,
  meaning: string,
  read: (run: RunState) => number | boolean | undefined,
];

const lastReading = ({ report }: RunState): number | undefined =>
  report.results.findLast((result) => result.kind === "analog")?.measured;

const RUN_REGISTERS: readonly RunRegister[] = [
  ["PC", 0, "the instruction about to run", (run) => run.pc],
  ["STEPS", 0, "digital test steps done", (run) => run.digital.steps],
  [
    "PASSES",
    0,
    "passes left in the innermost LOOP, FL or FLM",
    (run) => run.digital.loops.at(-1)?.passesLeft,
  ],
  ["MISSED", 1, "the last test step failed", (run) => run.digital.lastStepFailed],
  ["MEAS", 0, "the last analog reading in the report", lastReading],
  ["TESTFAIL", 1, "FLAGTESTFAIL has failed the test", (run) => run.testFailed],
];

function fixedRegisters(state: TesterState): Register[] {
  return [
    ...RUN_REGISTERS.map(([name, bits, meaning, read]) =>
      register(name, bits, meaning, () => Number((state.run && read(state.run)) ?? 0)),
    ),
    flagRegister(state, SYSTEM_FLAG, SYSTEM_FLAG),
  ];
}

function flagRegister(state: TesterState, number: number, flag: number): Register {
  const meaning = flag === SYSTEM_FLAG ? "the system fail flag" : `the flag of FLAGFAIL(${number})`;
  return {
    ...register(`FLAG${number}`, 1, meaning, () => state.run?.flags[flag] ?? 0),
    write(value) {
      if (state.run) state.run.flags[flag] = Number(value);
    },
  };
}

function programRegisters(tester: Tester, run: RunState): Register[] {
  const { flags, pointers, pins } = run.program;
  const voltsOn = (pin: number): number => tester.bench.volts(tester.cpu?.fixture.findNail(pin) ?? 0);
  return [
    ...flags.map((number, flag) => flagRegister(tester.state, number, flag)).slice(1),
    ...pointers.map(({ name }, at) =>
      register(name, 0, "the step that this table pointer is at", () => run.pointers[at].step),
    ),
    ...pins.map((pin, at) => ({
      ...register(signalName(pin), 0, "the voltage on this pin", () => voltsOn(at)),
      unit: "V",
      unlisted: true,
    })),
  ];
}

function nameAt(variables: readonly Variable[], offset: number): string {
  const variable = variables.findLast((candidate) => candidate.offset <= offset);
  if (!variable) return "";
  const { name, type, byReference } = variable;
  const into = offset - variable.offset;
  if (into >= (byReference ? REFERENCE_BYTES : sizeOf(type))) return "";
  return type.length > 0 && !byReference ? `${name}[${Math.floor(into / BYTES[type.element]) + 1}]` : name;
}

function dataSpace(run: RunState): MemorySpace {
  const { program, memory } = run;
  return {
    name: "DATA",
    bits: 8,
    radix: 16,
    size: () => memoryTop(run),
    read: (address) => getByte(memory, address),
    describe(address) {
      const frame = run.frames.findLast(({ base }) => base <= address);
      return nameAt(
        frame ? program.procedures[frame.procedure].variables : program.globals,
        address - (frame?.base ?? 0),
      );
    },
    focus: () => Math.max(0, Math.min(run.frames.at(-1)?.base ?? 0, memoryTop(run) - 1)),
  };
}

function codeSpace(state: TesterState): MemorySpace {
  const program = (): Program => state.run?.program as Program;
  return {
    name: "CODE",
    bits: 8,
    radix: 10,
    size: () => state.run?.program.lines.length ?? 0,
    read: (address) => program().code[address * INSTRUCTION_WORDS],
    describe: (address) => disassemble(program(), address),
    focus: () => (state.run ? Math.min(state.run.pc, program().lines.length - 1) : 0),
  };
}

function tableSpaces({ program, tables, pointers }: RunState): MemorySpace[] {
  return program.tables.map(({ name, bytes, pins }, table) => ({
    name,
    bits: 8,
    radix: 16,
    size: () => bytes,
    read: (address) => getByte(tables[table], address),
    write: (address, value) => setByte(tables[table], address, Number(value)),
    describe: (address) => getByte(tables[table], address).toString(2).padStart(8, "0"),
    focus: () =>
      (pointers[program.pointers.findIndex((pointer) => pointer.table === table)].step * pins.length) >>> 3,
  }));
}

/** The cells of each memory chip on the fixture, under its part's name. */
function chipSpaces({ bench }: TesterState): MemorySpace[] {
  return memoriesOf(bench).map(({ part, size, read }) => ({
    name: part,
    bits: 8,
    radix: 16,
    size: () => size,
    read,
    describe: (address) => String.fromCharCode(read(address)).replace(/[^!-~]/, ""),
    focus: () => 0,
  }));
}

export function inspectionOf(tester: Tester): Inspection {
  const { state } = tester;
  const [fixed, code] = [fixedRegisters(state), codeSpace(state)];
  let known = { run: null as RunState | null, registers: fixed, spaces: [code] };
  // Flags, pins and tables are the program's own, so each run has its own lists.
  const present = (): typeof known => {
    const { run } = state;
    if (run && run !== known.run)
      known = {
        run,
        registers: [...fixed, ...programRegisters(tester, run)],
        spaces: [code, dataSpace(run), ...tableSpaces(run)],
      };
    return known;
  };
  return {
    get registers() {
      return present().registers;
    },
    get spaces() {
      return [...present().spaces, ...chipSpaces(state)];
    },
    variables: variablesOf(state),
    instruments: (width, height) => drawFixture(tester, width, height),
  };
}
