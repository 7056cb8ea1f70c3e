import { HOUR, MICROSECOND, MILLISECOND, MINUTE, SECOND } from "./clock.ts";
import { UserError } from "./errors.ts";

const UNITS: readonly (readonly [string, number])[] = [
  ["d", 24 * HOUR],
  ["h", HOUR],
  ["m", MINUTE],
  ["s", SECOND],
  ["ms", MILLISECOND],
  ["us", MICROSECOND],
  ["ns", 1],
];

/** `500ms`, `1.5s`, `1h30m`, in nanoseconds. */
export function parseDuration(text: string): number {
  const parts = [...text.toLowerCase().matchAll(/\s*(\d+\.?\d*|\.\d+)\s*(ms|us|ns|[dhms])/gy)];
  const total = parts.reduce(
    (sum, [, count, unit]) => sum + Number(count) * (new Map(UNITS).get(unit) ?? 0),
    0,
  );
  if (parts.length === 0 || parts.map(([part]) => part).join("").length < text.length || !(total < 1e18)) {
    throw new UserError(`'${text}' is no duration: write 500ms, 30s, 5m or 24h`);
  }
  return Math.round(total);
}

/** The shortest text that parses back to the same time. */
export function formatDuration(time: number): string {
  const [unit, size] = UNITS.find(
    ([, length]) => (length > SECOND ? time % length === 0 : true) && time >= length,
  ) ?? ["s", 1];
  return `${time / size}${unit}`;
}

/** `0:00:01.204` */
export function formatClock(time: number): string {
  const field = (unit: number, range: number, digits: number): string =>
    String(Math.floor(time / unit) % range).padStart(digits, "0");
  return `${Math.floor(time / HOUR)}:${field(MINUTE, 60, 2)}:${field(SECOND, 60, 2)}.${field(MILLISECOND, 1000, 3)}`;
}
