import fc from "fast-check";
import { expect, test } from "vitest";
import { rawText } from "../../../src/io/disk.ts";
import { definition } from "../../../src/machines/sentry/index.ts";
import { copyState } from "../../../src/session/debugger/copy.ts";

const level = fc.constantFrom("0", "0.4", "2.4", "5", "-3", "10");
const amps = fc.constantFrom("0", "1E-6", "-1E-3", "8E-3", "0.1");
const pin = fc.constantFrom("1", "2", "3", "7", "14", "20", "240", "376B", "377B");
const pattern = fc.nat(0xffff).map((bits) => bits.toString(2));
const of = (...parts) =>
  fc
    .tuple(...parts.map((part) => (typeof part === "string" ? fc.constantFrom(...part.split("|")) : part)))
    .map((words) => words.join(" "));

const statement = fc.oneof(
  of(
    "FORCE VF1|FORCE VF2|FORCE E1|FORCE E0|FORCE EA1|SET S1|SET S0|FORCE VOLTAGE|ENABLE TRIPV1 GT|ENABLE DCT0 LT",
    level,
  ),
  of("FORCE CURRENT|FORCE IF1|ENABLE TRIP1 GT|ENABLE TRIP2 LT", amps),
  of("SET D|SET M|SET F|SET F *|SET S|SET R", pattern),
  of("CPMU PIN", pin),
  of(
    "MEASURE VALUE; WRITE VALUE|MEASURE PIN|MEASURE NODE 217B|XCON VF1|FORCE RESET|FORCE CLOCK|FORCE STROBE|FORCE WAIT|ENABLE RELAY|ENABLE CLOCK 1100|SET CLOCK 2|SET CLAMP POS 6|FORCE PMU 1E-3, HOLD|ON TRIP, L|ON FCT, L",
  ),
  of(
    "WRITE (2002B)|WRITE (2004B)|WRITE (2006B)|WRITE (2042B)|WRITE (2054B)|WRITE (0360B)|WRITE (0363B)|WRITE (0364B)|WRITE (0365B)",
    fc.nat(0o37777777).map(String),
  ),
);

const device = fc.constantFrom(
  undefined,
  "7400",
  "74161",
  rawText("b.cir", "b\nR1 VF1 1 1k\nR2 VF2 3 100\nD1 1 2 DX\n.model DX D\n"),
);

/** The state after a run in slices of `budget`, rebuilding the machine from a copy between them. */
function finalState(text, dut, budget) {
  let state = definition.powerOn(new Map());
  let machine = definition.assemble(state);
  if (dut) machine.controls.socket.connect(dut);
  machine.program.load(rawText("t.fac", text), definition.languages[0], true);
  while (machine.run(budget, Number.POSITIVE_INFINITY) !== "ended") {
    if (budget > 1) continue;
    machine.inspection.instruments(46, 18);
    state = copyState(state).data;
    machine = definition.assemble(state);
  }
  return state;
}

test("any tester statements run to an end with finite readings, and the state alone carries the tester", () => {
  const property = fc.property(
    fc.array(statement, { minLength: 10, maxLength: 30 }),
    device,
    (statements, dut) => {
      const text = `${statements.join(";\n")};\nL: END`;
      const straight = finalState(text, dut, 1000);
      expect(straight.run.core.every(Number.isFinite)).toBe(true);
      expect(Number.isInteger(straight.clock.now)).toBe(true);
      expect(finalState(text, dut, 1)).toEqual(straight);
    },
  );
  fc.assert(property, { numRuns: 15 * Number(process.env.FACTOR_RUNS ?? 1) });
});
