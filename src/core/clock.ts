import type { ClockEvent, ClockState } from "./state.ts";

/** Emulated time is counted in whole nanoseconds. */
export const MICROSECOND = 1_000;
export const MILLISECOND = 1_000_000;
export const SECOND = 1_000_000_000;
export const MINUTE = 60 * SECOND;
export const HOUR = 60 * MINUTE;

/** Queues an event `delay` from now. An event is data; the machine dispatches on its kind and unit. */
export function schedule(clock: ClockState, delay: number, kind: string, unit = 0): void {
  const event: ClockEvent = { at: clock.now + Math.round(delay), kind, unit };
  const { events } = clock;
  let place = events.length;
  while (place > 0 && events[place - 1].at > event.at) place--;
  events.splice(place, 0, event);
}

/** Drops the queued events of a kind, for one unit or for all. */
export function cancel(clock: ClockState, kind: string, unit?: number): void {
  clock.events = clock.events.filter((event) => !matches(event, kind, unit));
}

export function isScheduled(clock: ClockState, kind: string, unit?: number): boolean {
  return clock.events.some((event) => matches(event, kind, unit));
}

function matches(event: ClockEvent, kind: string, unit: number | undefined): boolean {
  return event.kind === kind && (unit === undefined || event.unit === unit);
}

/** Infinity when nothing is queued. */
export function nextEventTime(clock: ClockState): number {
  return clock.events.length > 0 ? clock.events[0].at : Number.POSITIVE_INFINITY;
}

/** Removes and returns the first event whose time has come. */
export function takeDue(clock: ClockState): ClockEvent | undefined {
  return nextEventTime(clock) <= clock.now ? clock.events.shift() : undefined;
}

/** Waits for the time `at`, but not past `until`. True when `at` has come; otherwise `run` returns "time". */
export function waitFor(clock: ClockState, at: number, until: number): boolean {
  clock.now = Math.max(clock.now, Math.min(at, until));
  return clock.now >= at;
}
