import type { Priority, Process } from "./process/process.js";
import type { Signal } from "./process/signals.js";

type Change =
  | "CREATE"
  | "SCHEDULE"
  /** The turn that the last SCHEDULE began is over. */
  | "DESCHEDULE"
  /** The process has replaced its program, and has a new name. */
  | "EXEC"
  /** The process is traced no further, because it starts a program that raises privilege. */
  | "UNTRACED"
  | "BLOCKED"
  | "UNBLOCKED"
  | "STOPPED"
  | "CONTINUED"
  | "ZOMBIE"
  | "ORPHAN"
  | "WAITED";

type Detail =
  | { kind: Change }
  | { kind: "NICE"; oldPriority: Priority }
  | { kind: "EXITED"; status: number }
  /** A signal ended the process. */
  | { kind: "SIGNALED"; signal: Signal }
  /** A signal was sent to the process, whatever comes of it. */
  | { kind: "SIGNAL"; signal: Signal }
  /** Only for a traced process: a system call begins, or the latest to begin returns. */
  | { kind: "CALL"; call: string; args: readonly string[] }
  | { kind: "RETURN"; result: string };

/** Something that happened to a process. */
export type KernelEvent = Detail & {
  /** Ticks since boot. */
  tick: number;
  /** Milliseconds since boot. */
  time: number;
  pid: number;
  priority: Priority;
  name: string;
};

/** The one stream of events that the log and every other view draw on. */
export class Events {
  readonly #listeners = new Set<(event: KernelEvent) => void>();

  subscribe(listener: (event: KernelEvent) => void): () => void {
    this.#listeners.add(listener);
    return () => this.#listeners.delete(listener);
  }

  emit(process: Process, detail: Change | Detail): void {
    if (this.#listeners.size === 0 && !process.tracedBy) return;
    const { pid, priority, name, kernel } = process;
    const time = kernel.time.now();
    const event: KernelEvent = {
      ...(typeof detail === "string" ? { kind: detail } : detail),
      tick: Math.floor(time / kernel.time.tickLength),
      time,
      pid,
      priority,
      name,
    };
    for (const listener of this.#listeners) {
      try {
        listener(event);
      } catch (error) {
        // The host's bug is the host's to see, but must not leave the kernel halfway through.
        queueMicrotask(() => {
          throw error;
        });
      }
    }
    process.tracedBy?.hear(event);
  }
}
