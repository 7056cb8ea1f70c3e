import fc from "fast-check";
import { expect, test, vi } from "vitest";
import { parseAndRun } from "../../src/cli/parser.ts";
import { plainRun, runCommand } from "../../src/cli/run.ts";

test("a command line that is read without yargs is read as yargs would", async () => {
  const handler = vi.spyOn(runCommand, "handler").mockImplementation(() => undefined);
  const value = fc.constantFrom(
    "a.aid",
    "7400",
    "1e3",
    "true",
    "help",
    "fault pin 6 stuck 1",
    "-1",
    "",
    "'x'",
    "a=b",
    "run",
  );
  const name = fc.constantFrom("--dut", "--do", "--then", "--for", "--home", "--json", "--nope", "--no-json");
  const options = fc.array(fc.oneof(fc.tuple(name, value), fc.tuple(name)), { maxLength: 4 });
  let compared = 0;
  const property = fc.asyncProperty(value, options, async (file, rest) => {
    const args = ["run", file, ...rest.flat()];
    const plain = plainRun(args);
    if (!plain) return;
    compared++;
    handler.mockClear();
    await parseAndRun(args);
    const { _, $0, ...parsed } = handler.mock.calls[0][0];
    expect(plain).toEqual(parsed);
  });
  await fc.assert(property, { numRuns: 600 });
  expect(compared).toBeGreaterThan(100);
});
