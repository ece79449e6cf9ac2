/** The status of a command that ran out of time, as `timeout` gives it. */
const TIMED_OUT = 124;
const LONGEST_TIMEOUT = 2 ** 31 - 1;

/** When to give up on a command. */
export interface Deadline {
  /** In milliseconds. The command and all that it started are killed, and the status is 124. */
  readonly timeout?: number;
  /** Aborting it kills the command and all that it started, and rejects with its reason. */
  readonly signal?: AbortSignal;
}

/** Throws what can be known before a command starts. */
export function checkDeadline({ timeout, signal }: Deadline): void {
  if (timeout !== undefined && !(timeout >= 0)) {
    throw new RangeError("timeout must be a number of milliseconds");
  }
  signal?.throwIfAborted();
}

/** Waits for `status`. If the deadline comes first, calls `kill` and waits for that to work. */
export async function supervise(
  status: Promise<number>,
  { timeout = Infinity, signal }: Deadline,
  kill: () => void,
): Promise<number> {
  let hasTimedOut = false;
  const expire = () => {
    hasTimedOut = true;
    kill();
  };
  const timer = timeout <= LONGEST_TIMEOUT ? setTimeout(expire, timeout) : undefined;
  signal?.addEventListener("abort", kill);
  try {
    const result = await status;
    signal?.throwIfAborted();
    return hasTimedOut ? TIMED_OUT : result;
  } finally {
    clearTimeout(timer);
    signal?.removeEventListener("abort", kill);
  }
}

/** Waits for `turn`, which never rejects. An abort ends the wait, and rejects with its reason. */
export async function unlessAborted(turn: Promise<unknown>, signal?: AbortSignal): Promise<void> {
  signal?.throwIfAborted();
  let stop!: () => void;
  const stopped = new Promise<void>((resolve) => (stop = resolve));
  signal?.addEventListener("abort", stop);
  await Promise.race([turn, stopped]);
  signal?.removeEventListener("abort", stop);
  signal?.throwIfAborted();
}
