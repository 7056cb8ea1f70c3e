import fc from "fast-check";
import { expect, test } from "vitest";
import { cancel, nextEventTime, schedule, takeDue, waitFor } from "../../src/core/clock.ts";
import { formatClock, formatDuration, parseDuration } from "../../src/core/duration.ts";

test.each([
  ["500ms", 5e8],
  ["1.5S", 15e8],
  ["1h30m", 5400e9],
  ["24h", 86_400e9],
  ["7ns", 7],
])("the duration %s", (text, time) => expect(parseDuration(text)).toBe(time));

test.each(["", "5", "-1s", "1x", "1s later", "1e9h", "999999999999d"])("%j is no duration", (text) => {
  expect(() => parseDuration(text)).toThrow("is no duration");
});

test("a formatted duration reads back exactly", () => {
  fc.assert(
    fc.property(fc.integer({ min: 0, max: 1e14 }), (time) => parseDuration(formatDuration(time)) === time),
  );
  expect([6e10, 12e8, 250].map(formatDuration)).toEqual(["1m", "1.2s", "250ns"]);
  expect(formatClock(3_661_204_000_000)).toBe("1:01:01.204");
});

test("events come in order of time, then of scheduling", () => {
  const clock = { now: 100, events: [] };
  for (const [delay, kind] of [
    [50, "late"],
    [10, "first"],
    [10, "second"],
    [20, "dropped"],
  ])
    schedule(clock, delay, kind);
  cancel(clock, "dropped");
  expect([takeDue(clock), waitFor(clock, nextEventTime(clock), 105), clock.now]).toEqual([
    undefined,
    false,
    105,
  ]);
  expect(waitFor(clock, 150, 1000)).toBe(true);
  expect([1, 2, 3, 4].map(() => takeDue(clock)?.kind)).toEqual(["first", "second", "late", undefined]);
});
