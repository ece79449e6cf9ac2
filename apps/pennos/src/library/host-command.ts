/*
 * An embedder's function as a program. A generator is one already. An async function cannot be
 * stopped, so it runs on the host while its process stands in for it, making its system calls.
 */
import { decodeText, readAll, writeAll } from "@pennos/kernel";
import type { Executable, ProgramContext, Sys, Task } from "@pennos/kernel";
import { toBytes } from "./bytes.js";

/** What an added command is given. A generator uses `sys` directly; the rest is for `async`. */
export interface HostCommandContext extends ProgramContext {
  /** The arguments after the command's name. */
  readonly args: readonly string[];
  readonly stdin: {
    /** The next chunk, or null at the end. */
    read(): Promise<Uint8Array | null>;
    /** All the rest, as text. */
    text(): Promise<string>;
  };
  readonly stdout: { write(data: string | Uint8Array): Promise<void> };
  readonly stderr: { write(data: string | Uint8Array): Promise<void> };
  /** Aborted when the process ends. After that, no call of this context settles. */
  readonly signal: AbortSignal;
  /** Has the process make a system call: `await call(sys.stat(path))`. */
  readonly call: <Result>(task: Task<Result>) => Promise<Result>;
}

/** A generator function, an async function, or what `command()` returns. Each gives a status. */
export type HostCommand =
  ((context: HostCommandContext) => Task<number | void> | Promise<number | void>) | Executable;

export function toExecutable(name: string, command: HostCommand): Executable {
  if (!/^(?!\.\.?$)[^/\0]+$/.test(name)) {
    throw new TypeError(`boot: '${name}' cannot name a command`);
  }
  if (typeof command === "function") {
    return { name, main: (context) => runFunction(command, context) };
  }
  if (typeof command?.main === "function") return { ...command, name };
  throw new TypeError(`boot: the command '${name}' must be a function`);
}

function* runFunction(
  command: Exclude<HostCommand, Executable>,
  context: ProgramContext,
): Task<number | void> {
  const calls = new CallQueue();
  const result = command(extend(context, calls));
  if (typeof result === "object" && result !== null && Symbol.iterator in result) {
    return yield* result;
  }
  if (Symbol.asyncIterator in Object(result)) {
    throw new TypeError("a command cannot be an async generator");
  }
  return yield* calls.serveUntil(context.sys, Promise.resolve(result));
}

function extend(context: ProgramContext, calls: CallQueue): HostCommandContext {
  const { sys, argv } = context;
  const ended = new AbortController();
  sys.atExit(() => queueMicrotask(() => ended.abort()));
  const call = <Result>(task: Task<Result>) => calls.add(task);
  const output = (fd: number) => ({
    write: (data: string | Uint8Array) => call(writeAll(sys, fd, toBytes("write", data))),
  });
  const stdin = {
    read: async () => (await call(sys.read(0)))?.slice() ?? null,
    text: async () => decodeText(await call(readAll(sys, 0))),
  };
  const streams = { stdin, stdout: output(1), stderr: output(2) };
  return { ...context, ...streams, args: argv.slice(1), signal: ended.signal, call };
}

/** The calls that an async function has asked for. Its process makes them in order. */
class CallQueue {
  readonly #waiting: Task[] = [];
  #wake: (() => void) | undefined;

  add<Result>(task: Task<Result>): Promise<Result> {
    const result = new Promise<Result>((resolve, reject: (error: Error) => void) => {
      function* run(): Task {
        try {
          resolve(yield* task);
        } catch (error) {
          reject(error as Error);
        }
      }
      this.#waiting.push(run());
      this.#wake?.();
    });
    // A script can make a write fail, and must not crash the host if nobody awaited that write.
    result.catch(() => {});
    return result;
  }

  *serveUntil<Result>(sys: Sys, outcome: Promise<Result>): Task<Result> {
    let isSettled = false;
    const settle = () => {
      isSettled = true;
      this.#wake?.();
    };
    outcome.then(settle, settle);
    for (;;) {
      const task = this.#waiting.shift();
      if (task) yield* task;
      else if (isSettled) return yield* sys.waitFor(outcome);
      else yield* sys.waitFor(new Promise<void>((resolve) => (this.#wake = resolve)));
    }
  }
}
