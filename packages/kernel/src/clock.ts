/** The host's sense of time. All times are in milliseconds. */
export interface Clock {
  /** A time that never goes back, from any origin. */
  monotonic(): number;
  /** The time since 1970. */
  wall(): number;
  /** Calls back after `delay`; 0 means the event loop's next turn. Returns a way to cancel. */
  after(delay: number, callback: () => void): () => void;
}

/** A longer delay overflows `setTimeout`. The scheduler wakes early and sets another timer. */
const LONGEST_TIMEOUT = 2 ** 31 - 1;

/** The real clock, in Node or a browser. */
export const hostClock: Clock = {
  monotonic: () => performance.now(),
  wall: () => Date.now(),
  after(delay, callback) {
    if (delay <= 0) return nextTurn(callback);
    const timer = setTimeout(callback, Math.min(Math.ceil(delay), LONGEST_TIMEOUT));
    return () => clearTimeout(timer);
  },
};

/** `setTimeout(0)` idles for up to 4 ms, which would waste a third of the CPU between bursts. */
function nextTurn(callback: () => void): () => void {
  if (typeof setImmediate === "function") {
    const immediate = setImmediate(callback);
    return () => clearImmediate(immediate);
  }
  const { port1, port2 } = new MessageChannel();
  port1.addEventListener("message", () => {
    port1.close();
    callback();
  });
  port1.start();
  port2.postMessage(null);
  return () => port1.close();
}
