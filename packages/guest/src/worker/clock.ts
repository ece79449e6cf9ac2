/**
 * Runs `body` with the time taken from `now`, in UTC. QuickJS reads both from this thread's `Date`,
 * which would show a program the host's clock and time zone.
 */
export function withSystemClock<Result>(now: () => number, body: () => Result): Result {
  const { prototype } = Date;
  const hostNow = Object.getOwnPropertyDescriptor(Date, "now")!;
  const hostZone = Object.getOwnPropertyDescriptor(prototype, "getTimezoneOffset")!;
  Date.now = now;
  prototype.getTimezoneOffset = () => 0;
  try {
    return body();
  } finally {
    Object.defineProperty(Date, "now", hostNow);
    Object.defineProperty(prototype, "getTimezoneOffset", hostZone);
  }
}
