import fc from "fast-check";
import { expect, test } from "vitest";
import { sourceFromText } from "../../../src/core/source.ts";
import { execute } from "../../../src/cpu/pdp8/interpreter.ts";
import { Processor } from "../../../src/cpu/pdp8/processor.ts";
import { newHardware } from "../../../src/cpu/pdp8/state.ts";
import { Translator } from "../../../src/cpu/pdp8/translator/translator.ts";
import { ProcessorTraps } from "../../../src/cpu/pdp8/traps.ts";
import { assemble } from "../../../src/langs/pal/assembler.ts";

function hardwareWith(words, coreWords = 0o20000) {
  const hardware = newHardware(new Map());
  for (const { address, value } of words) hardware.core[address] = value;
  hardware.coreWords = coreWords;
  Object.assign(hardware.cpu, { pc: 0o200, running: true });
  return hardware;
}

/** A HLT or a wait is passed over, so that random code keeps going. */
function runFor(hardware, translator, steps, slices) {
  const processor = new Processor(hardware, () => translator);
  const last = hardware.steps + steps;
  for (let turn = 0; hardware.steps < last; turn++) {
    const [budget, time] = slices[turn % slices.length];
    const stop = processor.run(Math.min(budget, last - hardware.steps), hardware.clock.now + time);
    if (stop === "idle") return;
    hardware.cpu.running = true;
  }
  processor.run(0, Number.POSITIVE_INFINITY);
}

function picture({ core, calls, ...rest }) {
  const text = (words) => Buffer.from(words.buffer).toString("base64");
  return { ...rest, core: text(core), depth: calls.depth, frames: text(calls.frames) };
}

const WHOLE = [[1e6, 1e12]];
const between = (min, max) => fc.integer({ min, max });
const from = (first, values) => values.map((value, at) => ({ address: first + at, value }));
const reference = (opcodes, mode, offsets) =>
  fc.tuple(fc.constantFrom(...opcodes), offsets).map(([opcode, offset]) => (opcode << 9) | mode | offset);

/** Mostly what programs are made of, with the code on the page at 0200 and its data on page zero. */
const instruction = fc.oneof(
  { weight: 10, arbitrary: reference([0, 1, 1, 2, 3], 0, between(0o10, 0o37)) },
  { weight: 5, arbitrary: reference([0, 1, 2, 3], 0o400, between(0o10, 0o27)) },
  { weight: 2, arbitrary: reference([1, 2, 3, 4], 0o200, between(0, 0o57)) },
  { weight: 2, arbitrary: reference([5], 0o200, between(0, 0o57)) },
  { weight: 1, arbitrary: reference([4, 5], 0o400, between(0o16, 0o21)) },
  { weight: 6, arbitrary: between(0o7000, 0o7377) },
  { weight: 5, arbitrary: between(0, 0o37).map((bits) => 0o7400 | (bits << 3)) },
  { weight: 3, arbitrary: between(0o7400, 0o7777) },
  { weight: 2, arbitrary: fc.constantFrom(0o7431, 0o7447, 0o6202, 0o6212, 0o6213, 0o6203) },
  {
    weight: 2,
    arbitrary: fc.constantFrom(
      0o7421,
      0o7501,
      0o7521,
      0o6201,
      0o6211,
      0o6231,
      0o6001,
      0o6046,
      0o6214,
      0o6224,
    ),
  },
  { weight: 1, arbitrary: between(0, 0o7777) },
);

const program = fc
  .tuple(
    fc.array(instruction, { minLength: 48, maxLength: 48 }),
    fc.array(fc.oneof(between(0o200, 0o257), between(0, 0o7777)), { minLength: 24, maxLength: 24 }),
  )
  .map(([code, data]) => {
    // The handler clears the printer's flag and returns; whatever runs off the code comes back to it.
    const handler = [0o6042, 0o6244, 0o6001, 0o5400];
    const returns = Array.from({ length: 0o7520 }, () => 0o5405);
    const words = [
      ...from(1, [...handler, 0o200]),
      ...from(0o10, data),
      ...from(0o200, [...code, ...returns]),
    ];
    return [...words, ...words.map(({ address, value }) => ({ address: 0o10000 | address, value }))];
  });

const translatedBy = ({ instructions, missed }) => instructions - missed;
const NEVER = 1e9;

test.each([
  ["translated code", 0.01, translatedBy],
  ["a mixture", 2, ({ instructions }) => instructions],
  ["its interpreter", NEVER, ({ instructions }) => instructions],
])(
  "random programs end on %s as under the interpreter, through self-modification, interrupts and slicing",
  (_, price, share) => {
    const slices = fc.array(fc.tuple(fc.constantFrom(1, 40, 77, 3000), fc.constantFrom(5e4, 3e5, 1e9)), {
      maxLength: 3,
    });
    let total = 0;
    // One translator for all, as in the product: it must notice each new core.
    const translator = new Translator(price);
    fc.assert(
      fc.property(program, slices, (words, cuts) => {
        const [plain, fast] = [hardwareWith(words), hardwareWith(words)];
        runFor(plain, undefined, 6000, WHOLE);
        runFor(fast, translator, 6000, [...cuts, [2000, 1e9]]);
        expect(picture(fast)).toEqual(picture(plain));
        total += fast.steps;
      }),
      { numRuns: 80 },
    );
    expect(share(translator)).toBeGreaterThan(total / 8);
  },
);

test("the translator's interpreter does every word as the plain one does", () => {
  const translator = new Translator(NEVER);
  const [plain, fast] = [hardwareWith([]), hardwareWith([])];
  const data = Uint16Array.from(fc.sample(between(0, 0o7777), { numRuns: 0o20000, seed: 8 }));
  for (let word = 0; word <= 0o7777; word++) {
    for (const hardware of [plain, fast]) {
      hardware.core.set(data);
      hardware.core[0o1200] = word;
      const [ac, mq, sr] = data.subarray(word);
      const registers = { ac: word % 5 ? ac : 0, mq, sr, link: sr & 1, modeB: (sr & 2) > 0, df: mq & 1 };
      Object.assign(hardware.cpu, newHardware(new Map()).cpu, registers, { pc: 0o1200, running: true });
    }
    translator.run(fast, fast.steps + 1, Number.POSITIVE_INFINITY);
    translator.release(fast);
    if (fast.steps === plain.steps) continue;
    plain.steps++;
    const time = execute(plain.cpu, new Processor(plain));
    plain.clock.now += time;
    const summary = ({ cpu, steps, clock, calls }) => JSON.stringify([word, cpu, steps, clock, calls.depth]);
    expect(summary(fast)).toBe(summary(plain));
    expect(Buffer.compare(Buffer.from(fast.core.buffer), Buffer.from(plain.core.buffer))).toBe(0);
  }
  expect(translator.instructions).toBeGreaterThan(3300);
});

test.each(["SWBA", "SWAB"])("every EAE instruction is translated as it is interpreted, after %s", (mode) => {
  const edges = fc.constantFrom(0, 1, 2, 0o30, 0o3777, 0o4000, 0o6000, 0o7777, 0o1234);
  const translator = new Translator(0.1);
  for (let code = 0; code < 16; code++) {
    // The loop gives it new data each time, and logs the AC, the link, the step counter, the MQ and the flag.
    const word = 0o7401 | ((code & 8) << 2) | ((code & 7) << 1);
    const text = `*10; 777; 3777
      *200
      LOOP, ${mode}; CLA; TAD I 10; AND (77); TAD (20); DCA ARG; TAD I 10; MQL; TAD I 10; RAL
      ${word.toString(8)}; ARG, 0; NOP
      DCA I 11; RAR; SCA; DCA I 11; MQA; DCA I 11; SGT; CMA; DCA I 11; JMP LOOP
      $`;
    const data = fc.sample(fc.oneof(edges, between(0, 0o7777)), { numRuns: 1200, seed: word });
    const words = [
      ...assemble(sourceFromText("t.pal", text)).words,
      ...from(0o20, data.slice(0, 0o101)),
      ...from(0o1000, data),
    ];
    const [plain, fast] = [hardwareWith(words), hardwareWith(words)];
    runFor(plain, undefined, 8000, WHOLE);
    runFor(fast, translator, 8000, WHOLE);
    expect(picture(fast), word.toString(8)).toEqual(picture(plain));
  }
  expect(translatedBy(translator)).toBeGreaterThan(16 * 4000);
});

const PROGRAMS = {
  "stepping the address of an instruction": `
    *200
    START, TAD (TAD 300); DCA GET; TAD (-20); DCA 20
    GET, HLT; ISZ GET; ISZ 20; JMP GET
    DCA 21; ISZ 300; NOP; JMP START`,
  "jumps, calls and indirect references that it builds, some through auto-index registers": `
    *16; ONE; 3000; ONE; TWO
    *200
    LOOP, CLA; ISZ 30; NOP; TAD 30; AND (1); TAD (JMS I 20); DCA .+1; HLT
    TAD 30; AND (1); TAD (TAD I 17); DCA .+1; HLT; TAD 31; DCA 31
    TAD 30; AND (1); TAD (JMP OUT); DCA .+1; HLT
    OUT, ISZ 32; NOP; TAD 30; AND (1); TAD (JMP I WAYS); DCA .+1; HLT
    WAYS, LOOP; MORE
    MORE, ISZ 33; NOP; JMP LOOP
    ONE, 0; ISZ 34; NOP; JMP I ONE
    TWO, 0; ISZ 35; NOP; JMP I TWO`,
  "writing over translated code through a pointer": `
    *200
    LOOP, TAD 20
    PATCH, IAC
    DCA 20; ISZ 21; JMP LOOP
    TAD (RAL); DCA I (PATCH); JMP LOOP`,
  "a clock interrupt in a counting loop": `
    *1
    DCA 22; CLSK; NOP; TAD 20; TAD 23; DCA 23; TAD 22; ION; JMP I 0
    *200
    CLEI; ION
    LOOP, ISZ 20; JMP LOOP; ISZ 21; JMP LOOP; HLT`,
  "the EAE in both modes, with interrupts that must fall on the same instruction": `
    *1
    DCA 25; CLSK; NOP; TAD 20; TAD 24; DCA 24; TAD 25; ION; JMP I 0
    *200
    CLEI; ION
    LOOP, TAD 20; MQL; MUY; 1751; SHL; 37; IAC; TAD 20; DCA 20
    TAD 20; SWAB; DVI; (123); DAD; 20; DST; 22; DPSZ; SAM; NMI; CLA; SWBA; JMP LOOP`,
  "recursion, and routines that return elsewhere or not at all": `
    *200
    LOOP, TAD (777); DCA 20; TAD (-30); DCA 21; JMS DOWN; JMS LOST
    BACK, JMS COPY; 0; JMS OUTER; JMP LOOP
    DOWN, 0; ISZ 20; TAD DOWN; DCA I 20; ISZ 21; JMS DOWN
    TAD I 20; DCA DOWN; STA; TAD 20; DCA 20; JMP I DOWN
    LOST, 0; ISZ 22; NOP; JMP BACK
    COPY, 0; TAD COPY; IAC; DCA 23; JMP I 23
    OUTER, 0; JMS INNER; HLT
    INNER, 0; TAD (-40); DCA 24; ISZ 24; JMP .-1; JMP I OUTER`,
  "calls between pages and fields": `
    *200
    LOOP, JMS FAR; CDF 10; DCA I 10; CDF 0; CIF 10; JMS I (6000); JMP LOOP
    *3000
    FAR, 0; TAD 20; IAC; DCA 20; TAD 20; AND (3777); JMP I FAR
    FIELD 1
    *6000
    0; ISZ 6100; NOP; TAD (-50); IAC; SZA; JMP .-2; CIF 0; JMP I 6000`,
};

test.each(Object.entries(PROGRAMS))("%s", (_, text) => {
  const { words, diagnostics } = assemble(sourceFromText("t.pal", `${text}\n$`));
  expect(diagnostics).toEqual([]);
  const [plain, fast] = [hardwareWith(words), hardwareWith(words)];
  const translator = new Translator(10);
  runFor(plain, undefined, 100_000, WHOLE);
  runFor(fast, translator, 100_000, WHOLE);
  expect(picture(fast)).toEqual(picture(plain));
  expect(translatedBy(translator)).toBeGreaterThan(50_000);
});

test("a trap in user mode interrupts at once, however the run is sliced", () => {
  const text = `*1; ISZ 20; NOP; CINT; RMF; ION; JMP I 0
    *200
    ION; SUF; JMP .+1
    LOOP, ISZ 21; NOP; CDF 10; ISZ 22; NOP; OSR; JMP LOOP
    $`;
  const { words } = assemble(sourceFromText("t.pal", text));
  const [single, whole] = [hardwareWith(words), hardwareWith(words)];
  runFor(single, undefined, 3 + 19 * 100, [[1, 1e9]]);
  runFor(whole, new Translator(1), 3 + 19 * 100, WHOLE);
  expect(picture(whole)).toEqual(picture(single));
  expect([whole.core[0o20], whole.core[0o21], whole.cpu.df]).toEqual([200, 100, 0]);
});

test("a word changed from outside takes effect in translated code", () => {
  const hardware = hardwareWith(assemble(sourceFromText("t.pal", "*200\nIAC; JMP .-1\n$")).words);
  const translator = new Translator(10);
  runFor(hardware, translator, 2000, WHOLE);
  hardware.core[0o200] = 0o7000;
  runFor(hardware, translator, 2000, WHOLE);
  expect(hardware.cpu.ac).toBe(1000);
});

test("traps hold random programs wherever single steps would find them due", () => {
  const translator = new Translator(0.01);
  const places = (first, last) => fc.array(between(first, last), { maxLength: 1 });
  const stopsOf = (hardware, processor, traps, budget) => {
    const stops = [];
    const seen = () => traps.watched.map((address) => hardware.core[address]).join();
    for (let last = seen(); hardware.steps < 3000; hardware.cpu.running = true) {
      if (processor.run(Math.min(budget, 3000 - hardware.steps), Number.POSITIVE_INFINITY) === "idle") break;
      if (processor.run(0, Number.POSITIVE_INFINITY) !== "budget") continue;
      const address = (hardware.cpu.ifield << 12) | hardware.cpu.pc;
      if (traps.held.includes(address) || hardware.calls.depth <= traps.depth || seen() !== last)
        stops.push(hardware.steps);
      last = seen();
    }
    return stops;
  };
  fc.assert(
    fc.property(
      program,
      places(0o200, 0o260),
      places(0o10, 0o40),
      between(-9, 1),
      (words, held, watched, depth) => {
        const traps = new ProcessorTraps(held, watched, Math.max(depth, -1));
        const [single, trapped] = [hardwareWith(words), hardwareWith(words)];
        const processor = Object.assign(new Processor(trapped, () => translator), { traps });
        expect(stopsOf(trapped, processor, traps, 3000)).toEqual(
          stopsOf(single, new Processor(single), traps, 1),
        );
      },
    ),
    { numRuns: 60 },
  );
  expect(translatedBy(translator)).toBeGreaterThan(10_000);
});
