import { expect, test } from "vitest";
import { pdp8 } from "../../monitors/dms/support.ts";

async function started(code) {
  const machine = await pdp8();
  machine.load("t.pal", `*1; KRB; HLT\n*200\n${code}\n$\n`);
  return machine;
}

const picture = (machine) => ["PC", "AC", "L", "20", "21"].map((name) => machine.read(name));

test.each([
  ["IAC; JMP .-1", "1s"],
  ["IAC; JMP .-1", "45s"],
  ["A, ISZ 20; JMP A; ISZ 21; JMP A; JMP A", "2s"],
  ["A, ISZ 20; NOP; TAD 22; SNA CLA; JMP A; HLT", "30s"],
  ["A, TAD 20; RAL; IAC; DCA 20; JMS B; JMP A; B, 0; JMP I B", "1s"],
])("%s is a wait with interrupts on, and after %s is where a plain run is", async (loop, time) => {
  const [waiting, plain] = [await started(`ION; ${loop}`), await started(`NOP; ${loop}`)];
  await waiting.do("continue");
  expect(waiting.runner.activity).toBe("WAITING");
  await waiting.do(`wait ${time}`);
  const { now } = waiting.runner.state.clock;
  await plain.runner.run({ until: now - 1 });
  expect(picture(waiting)).toEqual(picture(plain));
  expect(waiting.runner.state.steps).toBeLessThan(1000);
});

test("a loop that counts and then ends is no wait", async () => {
  const machine = await started("ION; A, ISZ 20; JMP A; ISZ 22; IAC; KSF; JMP .-1");
  await machine.do("continue");
  expect([machine.read("AC"), machine.read("22")]).toEqual([1, 1]);
});

test("going back over a key gives the counter that the key found", async () => {
  const machine = await started("A, ISZ 20; NOP; KSF; JMP A; KRB; HLT");
  await machine.do("wait 1234ms", "keys X", "continue");
  const before = picture(machine);
  await machine.do("back 100", "continue");
  expect(picture(machine)).toEqual(before);
});

test("the last key of a paste waits for a busy program like the rest", async () => {
  const machine = await pdp8();
  // It throws away any key that comes during its third of a second of work.
  machine.load(
    "t.pal",
    "*200\nA, KSF; JMP A; KRB; TLS; CLA; TAD (-20); DCA 21\nB, KSF; SKP; KCC; ISZ 20; JMP B; ISZ 21; JMP B; JMP A\n$\n",
  );
  expect(await machine.paste("abc")).toBe("ABC");
});
