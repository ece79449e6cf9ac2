import type { Text } from "./text.js";

/** What the worker gives the prelude. Programs never see it. */
export interface Host {
  /** Makes a system call. Returns the bytes that it read, or `[errno, result]` as JSON. */
  readonly trap: (name: string, args: string, bytes?: ArrayBuffer) => string | ArrayBuffer;
  /** Serialises a value for another process, or throws. */
  readonly pack: (value: unknown) => ArrayBuffer;
  /** The most bytes that one call carries. */
  readonly packetLimit: number;
}

export interface Calls {
  /** The global function for a system call. */
  readonly named: (name: string) => (...args: unknown[]) => unknown;
  /** Writes all of `text`, whatever handlers run meanwhile. Returns the count of bytes, or -1. */
  readonly writeAll: (fd: number, text: string) => number;
  readonly handle: (signal: number) => void;
}

/** Most calls pass their arguments as they are. These stubs keep buffers and functions behind. */
export function createCalls({ trap, pack, packetLimit }: Host, { encodeText }: Text): Calls {
  /** JSON may spend six bytes on a character. */
  const LONGEST_TEXT = packetLimit / 8;
  const { parse, stringify } = JSON;
  const globals = globalThis as unknown as { errno: unknown };
  const handlers = new Map<unknown, (signal: number) => void>();

  /** JSON would make NaN or a function null, which means "left out". No call accepts false. */
  function plain(value: unknown): unknown {
    if (typeof value === "string" || Number.isFinite(value)) return value;
    return value === undefined || value === null ? null : false;
  }

  function call(name: string, args: unknown[], bytes?: ArrayBuffer): unknown {
    const json = stringify(args.map((arg) => (Array.isArray(arg) ? arg.map(plain) : plain(arg))));
    const answer = bytes ? trap(name, json, bytes) : trap(name, json);
    if (typeof answer !== "string") return new Uint8Array(answer);
    const [errno, result] = parse(answer) as [string | null, unknown];
    if (errno) globals.errno = errno;
    return name === "p_sleep" && !errno ? undefined : result;
  }

  function bytesOf(buffer: unknown): Uint8Array | undefined {
    if (buffer instanceof ArrayBuffer) return new Uint8Array(buffer);
    if (!ArrayBuffer.isView(buffer)) return undefined;
    return new Uint8Array(buffer.buffer, buffer.byteOffset, buffer.byteLength);
  }

  /** Moves the first `count` of `bytes`, a packet at a time, until `move` falls short. */
  function inPackets(
    bytes: Uint8Array | undefined,
    count: unknown,
    move: (part: Uint8Array) => number,
  ): number {
    const total = (count ?? bytes?.length) as number;
    if (!bytes || !Number.isInteger(total) || total < 0 || total > bytes.length) {
      globals.errno = "EINVAL";
      return -1;
    }
    for (let done = 0; ; done += packetLimit) {
      const moved = move(bytes.subarray(done, Math.min(total, done + packetLimit)));
      if (moved < 0) return done || -1;
      if (moved < packetLimit || done + moved === total) return done + moved;
    }
  }

  function read(fd: unknown, buffer: unknown, count?: unknown): number {
    return inPackets(bytesOf(buffer), count, (part) => {
      const bytes = call("f_read", [fd, part.length]);
      if (!(bytes instanceof Uint8Array)) return -1;
      part.set(bytes);
      return bytes.length;
    });
  }

  function write(fd: unknown, data: unknown, count?: unknown): number {
    const isText = typeof data === "string";
    if (isText && data.length <= LONGEST_TEXT) return call("f_write", [fd, data, count]) as number;
    const bytes = isText ? encodeText(data) : bytesOf(data);
    return inPackets(bytes, count, (part) => call("f_write", [fd], part.slice().buffer) as number);
  }

  function writeAll(fd: number, text: string): number {
    // Encoding is slow in here, so the kernel does it unless the count alone cannot tell.
    let bytes = /^[\0-\x7f]*$/.test(text) ? undefined : encodeText(text);
    const total = (bytes ?? text).length;
    for (let done = 0; done < total;) {
      const { errno } = globals;
      const written = write(fd, done === 0 ? text : (bytes ??= encodeText(text)).subarray(done));
      if (written >= 0) done += written;
      else if (globals.errno === "EINTR") globals.errno = errno;
      else return -1;
    }
    return total;
  }

  function spawn(target: unknown, values?: unknown, input?: unknown, output?: unknown): unknown {
    if (typeof target === "string") {
      const word = (value: unknown) => (typeof value === "number" ? String(value) : value);
      const argv = Array.isArray(values) ? values.map(word) : values;
      return call("p_spawn", [target, argv, input, output]);
    }
    // QuickJS knows where a function was written. A built-in or bound one was written nowhere.
    const { name, fileName, lineNumber } = Object(target) as Record<string, unknown>;
    if (typeof target !== "function" || fileName === undefined) return call("p_spawn", []);
    const text = Function.prototype.toString.call(target);
    const given = values ?? [];
    const packed = Array.isArray(given) ? tryToPack(given) : undefined;
    if (!packed) return call("p_spawn", [text, null, null, null, fileName, lineNumber]);

    const argv = (given as unknown[]).map((value) =>
      Object(value) === value ? "[object]" : String(value),
    );
    if (typeof (given as unknown[])[0] !== "string") argv.unshift((name as string) || "anonymous");
    return call("p_spawn", [text, argv, input, output, fileName, lineNumber], packed);
  }

  function tryToPack(values: unknown[]): ArrayBuffer | undefined {
    try {
      return pack(values);
    } catch {
      return undefined;
    }
  }

  function setAction(signal: unknown, action: unknown): unknown {
    if (typeof action !== "function") {
      return call("p_signal", [signal, typeof action === "number" && action]);
    }
    // First, because the signal may arrive before the call returns.
    handlers.set(signal, action as (signal: number) => void);
    return call("p_signal", [signal, "handler"]);
  }

  const stubs = new Map<string, (...args: unknown[]) => unknown>([
    ["f_read", read],
    ["f_write", write],
    ["p_spawn", spawn],
    ["p_signal", setAction],
  ]);

  return {
    named: (name) => stubs.get(name) ?? ((...args) => call(name, args)),
    writeAll,
    handle(signal) {
      // The program may be between a call that failed and its look at errno.
      const { errno } = globals;
      handlers.get(signal)?.(signal);
      globals.errno = errno;
    },
  };
}
