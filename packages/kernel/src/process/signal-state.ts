import { isTask, type Task } from "../program.js";
import type { Signal, SignalAction } from "./signals.js";

/** One process's signal actions, its mask, and the signals that wait for it. */
export class SignalState {
  /** Signals held back until they are unmasked. */
  mask: readonly Signal[];
  /** Signals that arrived while masked. Like `#caught`, it has each signal at most once. */
  pending: readonly Signal[] = [];
  /** Signals whose handlers have yet to run. */
  #caught: readonly Signal[] = [];
  /** Holds no "default". Never changed in place, so that a child can share its parent's. */
  #actions: ReadonlyMap<Signal, SignalAction>;
  #isInHandler = false;

  constructor(parent?: SignalState) {
    this.mask = parent?.mask ?? [];
    this.#actions = parent ? parent.#actions : new Map();
    this.dropHandlers();
  }

  /** Whether a handler is ready to run. Handlers do not interrupt each other. */
  get hasCaught(): boolean {
    return this.#caught.length > 0 && !this.#isInHandler;
  }

  actionFor(signal: Signal): SignalAction {
    return this.#actions.get(signal) ?? "default";
  }

  setAction(signal: Signal, action: SignalAction): void {
    if (action === this.actionFor(signal)) return;
    const actions = new Map(this.#actions);
    if (action === "default") actions.delete(signal);
    else actions.set(signal, action);
    this.#actions = actions;
    if (action === "ignore") this.pending = this.pending.filter((other) => other !== signal);
  }

  /** A handler is code in one program, so a new program starts without. Ignoring is inherited. */
  dropHandlers(): void {
    this.#isInHandler = false;
    if (this.#actions.size === 0) return;
    this.#actions = new Map([...this.#actions].filter(([, action]) => action === "ignore"));
  }

  holdBack(signal: Signal): void {
    if (!this.pending.includes(signal)) this.pending = [...this.pending, signal];
  }

  catch(signal: Signal): void {
    if (!this.#caught.includes(signal)) this.#caught = [...this.#caught, signal];
  }

  /** Returns whether a blocked call should fail with EINTR. */
  *runHandlers(): Task<boolean> {
    let interrupts = false;
    this.#isInHandler = true;
    try {
      for (let signal; (signal = this.#caught[0]);) {
        this.#caught = this.#caught.slice(1);
        const action = this.actionFor(signal);
        if (typeof action === "string") continue;
        interrupts ||= !action.restart;
        const result = action.handle(signal);
        if (isTask(result)) yield* result;
      }
    } finally {
      this.#isInHandler = false;
    }
    return interrupts;
  }
}
