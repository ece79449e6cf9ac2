import type { Setup } from "../protocol.js";
import type { Host } from "./calls.js";
import type { Parts } from "./index.js";

/** What the worker may ask of the prelude. */
export interface Prelude {
  /** Defines the globals, from a `Setup` as JSON. */
  start(setup: string): void;
  apply(body: (...values: unknown[]) => unknown, values: unknown[]): unknown;
  handle(signal: number): void;
  /** Returns a `Thrown` as JSON. */
  describe(value: unknown): string;
}

/** An uncaught value, in words. */
export interface Thrown {
  readonly summary: string;
  readonly stack: string;
}

export function createPrelude(host: Host, parts: Parts): Prelude {
  const LONGEST_SUMMARY = 10_000;
  const LONGEST_STACK = 2_000_000;
  const { stringify } = JSON;
  const text = parts.createText();
  const inspect = parts.createInspect();
  const sprintf = parts.createSprintf(text, parts.createFloatFormat());
  const calls = parts.createCalls(host, text);
  const globals = globalThis as unknown as Record<string, unknown>;

  function print(fd: number, format: unknown, values: unknown[]): number {
    return calls.writeAll(fd, sprintf(format, ...values));
  }

  /** As in Node and browsers, a first string may have `%s` and the like for the other values. */
  function logTo(fd: number): (...values: unknown[]) => void {
    const show = (value: unknown) => (typeof value === "string" ? value : inspect(value));
    return (...values) => {
      if (typeof values[0] === "string" && values.length > 1) {
        const [format, ...rest] = values as [string, ...unknown[]];
        const first = format.replace(/%[sdifoO%]/g, (mark) => {
          if (mark === "%%") return "%";
          if (rest.length === 0) return mark;
          const value = rest.shift();
          return mark === "%i" ? String(Math.trunc(Number(value))) : show(value);
        });
        values = [first, ...rest];
      }
      // It has no result by which to tell of a failure.
      if (calls.writeAll(fd, values.map(show).join(" ") + "\n") < 0) {
        throw new Error(`cannot write to descriptor ${fd}: ${String(globals.errno)}`);
      }
    };
  }

  return {
    start(json) {
      const { argv, constants, calls: names, seed } = JSON.parse(json) as Setup;
      const [log, error] = [logTo(1), logTo(2)];
      for (const name of names) globals[name] = calls.named(name);
      Object.assign(globals, constants, text, {
        argv,
        errno: 0,
        console: { log, info: log, debug: log, error, warn: error },
        printf: (format: unknown, ...values: unknown[]) => print(1, format, values),
        dprintf: (fd: number, format: unknown, ...values: unknown[]) => print(fd, format, values),
        sprintf,
      });
      Math.random = parts.createRandom(seed);
    },
    apply: (body, values) => body(...values),
    handle: calls.handle,
    describe(value) {
      const isError = value instanceof Error;
      const summary = isError ? String(value) : `uncaught ${inspect(value)}`;
      const cut = summary.length > LONGEST_SUMMARY ? "..." : "";
      return stringify({
        summary: summary.slice(0, LONGEST_SUMMARY) + cut,
        stack: isError ? String(value.stack).slice(0, LONGEST_STACK) : "",
      });
    },
  };
}
