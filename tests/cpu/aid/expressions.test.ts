import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { abortOf, printed, run } from "../../machines/hp3000/aid.ts";

describe("expressions", () => {
  test.each([
    ["2+3*4", 20],
    ["20-6/2", 7],
    ["-7/2", -3],
    ["-7 MOD 4", -3],
    ["65535", -1],
    ["-32768", -32768],
    ["%177+!10", 143],
    ['"a"-"A"', 32],
    ["NOT 0 AND 6", 6],
    ["6 AND NOT 2", 4],
    ["12 OR 3 XOR 5", 10],
    ["3<4", -1],
    ["3>=4", 0],
    ["9<3<1", -1],
    ["!8000<0", -1],
    ["2<>2=0", -1],
    ["!4001 LSL 1", -32766],
    ["-1 LSR 12", 15],
    ["1 LSL 16", 0],
    ["1 LSL 33", 0],
    ["-16 ASR 2", -4],
    ["-1 ASR 40", -1],
    ["-3 ASL 2", -12],
    ["!4000 ASL 1", 0],
    ["!8001 CSL 1", 3],
    ["!1234 CSR 20", 0x4123],
    ["1+B:=2*3", 7],
    ["-TRUE+FALSE", 1],
  ])("%s is %i", async (expression, value) => {
    expect(await printed(`A:=${expression} | PRINT A`)).toBe(String(value));
  });

  test.each(["32767+1", "-32768-1", "200*200", "1/0", "1 MOD 0", "-32768/-1", "-B:=!8000"])(
    "%s aborts",
    async (expression) => {
      expect(await abortOf(`A:=${expression}`)).toMatch(/^10: ARITHMETIC ERROR/);
    },
  );

  test("a subscript is worked out after the value that is stored", async () => {
    expect(await printed("DB CC,2,0 | K:=-1 | CC(K):=K:=K+1 | CC(K):=K:=K+1 | PRINT CC(0);CC(1)")).toBe("01");
  });

  test("special operators compare each expression with the next, and work each out once", async () => {
    const program = `FOR X:=1 TO 5 | IFN 1 LT Y:=X LE 4 THEN 40 | PRINT Y; | NEXT 10
      IF 0 LT Z:=Z+1 LT 2 THEN 70 | PRINT "NO"; | PRINT Z`;
    expect(await printed(program)).toBe("2341");
  });

  test("in IF, a store into a string buffer is a store of a word", async () => {
    const { driver } = await run('DB &SS,4,"x" | IF &SS(0):=7 THEN 30 | END');
    expect([0, 1, 2].map((at) => driver.read(`&SS(${at})`))).toEqual([0, 7, 120]);
  });

  test("any chain of operators gives what a model of 16-bit arithmetic gives", async () => {
    const word = (value) => (value << 16) >> 16;
    const model = {
      "+": (a, b) => a + b,
      "-": (a, b) => a - b,
      "*": (a, b) => a * b,
      "/": (a, b) => Math.trunc(a / b),
      " MOD ": (a, b) => a % b,
      " XOR ": (a, b) => a ^ b,
      " LSL ": (a, b) => (b < 0 || b > 15 ? 0 : word(a * 2 ** b)),
      "<=": (a, b) => -(a <= b),
    };
    const value = fc.oneof(fc.integer({ min: -9, max: 9 }), fc.integer({ min: -32768, max: 32767 }));
    const chain = fc.array(fc.tuple(fc.constantFrom(...Object.keys(model)), value), { maxLength: 5 });
    const property = fc.asyncProperty(value, chain, async (first, rest) => {
      const wanted = rest.reduce((a, [op, b]) => {
        const result = model[op](a, b);
        return word(result) === result && !Number.isNaN(a) ? result : Number.NaN;
      }, first);
      const output = await printed(`A:=${first}${rest.flat().join("")} | PRINT A`);
      expect(output).toMatch(Number.isNaN(wanted) ? /ARITHMETIC ERROR/ : new RegExp(`^${wanted}$`));
    });
    await fc.assert(property, { numRuns: 100 });
  });
});
