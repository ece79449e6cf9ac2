/*
 * What the shell does about signals. A handler only notes that its signal came; the action runs
 * when the current command has finished.
 */
import { signalNumbers, type Signal, type SignalAction, type Task } from "@pennos/kernel";
import { isSystemError } from "../command/errors.js";
import type { Frame, Shell } from "./shell.js";

export type TrapCondition = Signal | "EXIT" | "ERR";

/** "catch" makes the signal pending, though it has no action. */
export type Disposition = "catch" | "ignore";

/** Does to a shell that a host program drives what Ctrl-C does, but scripts never trap it. */
export const ABANDON_SIGNAL: Signal = "SIGSYS";

/** @internal */
export class Traps {
  /** An empty action ignores its signal. */
  readonly actions = new Map<TrapCondition, string>();
  readonly pending: Signal[] = [];
  /** The conditions whose actions are running now. */
  readonly running: TrapCondition[] = [];
  /** `$?` as it was before the running action, and the function that the action interrupted. */
  before: { readonly status: number; readonly frame: Frame | undefined } | undefined;
  /** The ERR action does not follow calls made from where it was set, unless `errtrace` is on. */
  errorFrame: Frame | undefined;
  readonly #shell: Shell;
  /** Until a subshell sets a trap, it lists its parent's, so that `saved=$(trap)` works. */
  #inherited: ReadonlyMap<TrapCondition, string> | undefined;
  #ignoredOnEntry: readonly Signal[];
  /** What an interactive or job-controlling shell does about a signal that has no trap. */
  #own: Map<Signal, Disposition> | undefined;

  constructor(shell: Shell, parent: Traps | undefined) {
    this.#shell = shell;
    this.#ignoredOnEntry = parent ? parent.#ignoredOnEntry : [];
    if (!parent || parent.listed.size === 0) return;
    this.#inherited = new Map(parent.listed);
    for (const [condition, action] of parent.actions) {
      const isKept = action === "" || (condition === "ERR" && shell.options.errtrace);
      if (isKept) this.actions.set(condition, action);
    }
  }

  get listed(): ReadonlyMap<TrapCondition, string> {
    return this.#inherited ?? this.actions;
  }

  /** Whether anything would be lost if the shell were replaced by another program. */
  get hasActions(): boolean {
    return this.actions.size > 0 && [...this.actions.values()].some((action) => action !== "");
  }

  /** A script cannot trap or reset a signal that its parent had it ignore. */
  *noteIgnoredSignals(): Task {
    const ignored: Signal[] = [];
    for (const signal of Object.keys(signalNumbers) as Signal[]) {
      if ((yield* this.#shell.sys.sigaction(signal)) === "ignore") ignored.push(signal);
    }
    this.#ignoredOnEntry = ignored;
  }

  /** With no action, restores the default. */
  *set(condition: TrapCondition, action: string | undefined): Task {
    this.#inherited = undefined;
    if (this.#ignoredOnEntry.includes(condition as Signal)) return;
    if (action === undefined) this.actions.delete(condition);
    else this.actions.set(condition, action);
    if (condition === "ERR") this.errorFrame = this.#shell.frame;
    else if (condition !== "EXIT") yield* this.#install(condition);
  }

  *setOwn(signals: readonly Signal[], disposition: Disposition | undefined): Task {
    for (const signal of signals) {
      if (this.#ignoredOnEntry.includes(signal)) continue;
      if (disposition) (this.#own ??= new Map()).set(signal, disposition);
      else this.#own?.delete(signal);
      yield* this.#install(signal);
    }
  }

  /** The signals that the shell ignores for itself alone, and that its children must not. */
  ignoredForItself(): Signal[] {
    if (!this.#own) return [];
    const ignored = [...this.#own.keys()].filter((signal) => this.#own!.get(signal) === "ignore");
    return ignored.filter((signal) => this.actions.get(signal) !== "");
  }

  /** Makes a call that may block. Returns undefined instead if a caught signal comes first. */
  *interruptibly<Result>(call: Task<Result>): Task<Result | undefined> {
    if (this.actions.size === 0 && !this.#own) return yield* call;
    const caught = [...this.actions.keys(), ...(this.#own?.keys() ?? [])].filter(
      (condition): condition is Signal => condition !== "EXIT" && condition !== "ERR",
    );
    for (const signal of caught) yield* this.#install(signal, false);
    try {
      return this.nextPending() ? undefined : yield* call;
    } catch (error) {
      if (isSystemError(error, "EINTR")) return undefined;
      throw error;
    } finally {
      for (const signal of caught) yield* this.#install(signal);
    }
  }

  /** SIGCHLD waits while its own action is running, as each program that it starts sends another. */
  nextPending(): Signal | undefined {
    return this.pending.find((signal) => signal !== "SIGCHLD" || !this.running.includes(signal));
  }

  /** Whether `signal`, once it is pending, abandons the commands that are running. */
  interrupts(signal: Signal): boolean {
    return (signal === "SIGINT" || signal === ABANDON_SIGNAL) && !this.actions.has(signal);
  }

  raise(signal: Signal): void {
    if (this.pending.includes(signal)) return;
    this.pending.push(signal);
    this.pending.sort((a, b) => signalNumbers[a] - signalNumbers[b]);
  }

  *#install(signal: Signal, restart = true): Task {
    if (signal === "SIGKILL" || signal === "SIGSTOP") return;
    const action = this.actions.get(signal);
    const disposition = action === undefined ? this.#own?.get(signal) : action ? "catch" : "ignore";
    const handler: SignalAction = { handle: () => this.raise(signal), restart };
    const installed = disposition === "catch" ? handler : (disposition ?? "default");
    yield* this.#shell.sys.sigaction(signal, installed);
  }
}
