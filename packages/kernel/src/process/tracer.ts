/*
 * Tracing: one process watches the system calls and signals of a child and its descendants.
 *
 * A traced process has its calls wrapped when it is made, so no other process pays anything.
 * After each call it sleeps until its events have been read, which bounds those that wait.
 * A program that raises privilege is never traced: the process is let go as it starts one.
 */
import { SystemError } from "@pennos/fat";
import type { KernelEvent } from "../events.js";
import type { Task } from "../program.js";
import { sleep, sleepThroughSignals, WaitQueue } from "../scheduler/sleep.js";
import type { Process } from "./process.js";
import { showValue } from "./show-value.js";

/** What `Sys` has that is not a call into the kernel. */
const NOT_CALLS = ["constructor", "checkpoint", "isDue", "reserve", "onFreshStack", "atExit"];

const KEPT = ["CALL", "RETURN", "EXEC", "UNTRACED", "EXITED", "SIGNALED"];

type Call = (...args: unknown[]) => Task<unknown>;

export class Tracer {
  readonly #traced = new Set<Process>();
  readonly #reader = new WaitQueue();
  readonly #held = new WaitQueue();
  #unread: KernelEvent[] = [];
  /** A signal's sender cannot be held back, so a repeat of one that is unread merges with it. */
  readonly #unreadSignals = new Set<string>();

  constructor(owner: Process) {
    owner.atExit(() => {
      owner.tracer = undefined;
      for (const process of this.#traced) this.detach(process);
    });
  }

  attach(process: Process): void {
    process.tracedBy = this;
    this.#traced.add(process);
    const methods = Object.getOwnPropertyDescriptors(Object.getPrototypeOf(process.sys));
    for (const [name, { value }] of Object.entries(methods)) {
      if (typeof value !== "function" || NOT_CALLS.includes(name)) continue;
      const call = (value as Call).bind(process.sys);
      const traced: Call = (...args) => this.#trace(process, name, args, call(...args));
      Object.assign(process.sys, { [name]: traced });
    }
  }

  detach(process: Process): void {
    process.tracedBy = undefined;
    this.#traced.delete(process);
    this.#reader.wakeAll();
    this.#held.wakeAll();
  }

  /** Is told each event of a traced process, and keeps those that concern its program. */
  hear(event: KernelEvent): void {
    if (!this.#keeps(event)) return;
    this.#unread.push(event);
    this.#reader.wakeAll();
  }

  *read(reader: Process): Task<KernelEvent[] | null> {
    while (this.#unread.length === 0) {
      if (this.#traced.size === 0) return null;
      yield* sleep(reader, this.#reader);
    }
    const events = this.#unread;
    this.#unread = [];
    this.#unreadSignals.clear();
    this.#held.wakeAll();
    return events;
  }

  #keeps(event: KernelEvent): boolean {
    if (event.kind !== "SIGNAL") return KEPT.includes(event.kind);
    const key = `${event.pid} ${event.signal}`;
    return !this.#unreadSignals.has(key) && Boolean(this.#unreadSignals.add(key));
  }

  *#trace(process: Process, call: string, args: unknown[], task: Task<unknown>): Task<unknown> {
    if (!process.tracedBy) return yield* task;
    const { events } = process.kernel;
    const given = args.slice(0, args.findLastIndex((value) => value !== undefined) + 1);
    events.emit(process, { kind: "CALL", call, args: given.map((value) => showValue(value)) });
    try {
      const result = yield* task;
      // From any other call, undefined means success, and is shown as 0.
      const isMissing = result === undefined && call === "tryStat";
      events.emit(process, { kind: "RETURN", result: isMissing ? "none" : showValue(result) });
      return result;
    } catch (error) {
      const result = error instanceof SystemError ? `${error.code} (${error.message})` : "?";
      events.emit(process, { kind: "RETURN", result: `-1 ${result}` });
      throw error;
    } finally {
      while (process.tracedBy && this.#unread.length > 0) {
        yield* sleepThroughSignals(process, this.#held);
      }
    }
  }
}

/** Blocks until the caller's traced processes have done something. Null once none is left. */
export function readTrace(process: Process): Task<KernelEvent[] | null> | null {
  return process.tracer?.read(process) ?? null;
}
