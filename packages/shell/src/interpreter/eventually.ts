/*
 * Most of what a script does needs no system call, and a generator costs more than such work. So
 * compiled code returns its result at once if it can, and otherwise a task that finishes the job.
 * Whoever receives a task must run it before doing anything else.
 */
import type { Task } from "@pennos/kernel";

export type Eventually<Result = void> = Result | Task<Result>;

export function isTask<Result>(value: Eventually<Result>): value is Task<Result> {
  return typeof value === "object" && value !== null && (value as Task).next !== undefined;
}

/** For `yield*`, where speed does not matter. */
export function* settle<Result>(value: Eventually<Result>): Task<Result> {
  return isTask(value) ? yield* value : value;
}

/** A task that does not call `start` until it is run. */
export function* later<Result>(start: () => Eventually<Result>): Task<Result> {
  return yield* settle(start());
}

/**
 * Calls `next` with the result, once there is one. Where speed matters, pass what else it needs as
 * `argument`, so that it can be made once instead of being a new closure each time.
 */
export function after<First, Second, Argument = undefined>(
  first: Eventually<First>,
  next: (result: First, argument: Argument) => Eventually<Second>,
  argument?: Argument,
): Eventually<Second> {
  return isTask(first) ? afterTask(first, next, argument!) : next(first, argument!);
}

function* afterTask<First, Second, Argument>(
  first: Task<First>,
  next: (result: First, argument: Argument) => Eventually<Second>,
  argument: Argument,
): Task<Second> {
  const second = next(yield* first, argument);
  return isTask(second) ? yield* second : second;
}

/** Calls each action with `argument`, each when the one before has finished. */
export function inTurn<Argument>(
  actions: readonly ((argument: Argument) => Eventually)[],
  argument: Argument,
): Eventually {
  for (let i = 0; i < actions.length; i++) {
    const pending = actions[i]!(argument);
    if (isTask(pending)) return finishInTurn(pending, actions, i + 1, argument);
  }
}

function* finishInTurn<Argument>(
  current: Task,
  actions: readonly ((argument: Argument) => Eventually)[],
  next: number,
  argument: Argument,
): Task {
  yield* current;
  for (let i = next; i < actions.length; i++) {
    const pending = actions[i]!(argument);
    if (isTask(pending)) yield* pending;
  }
}
