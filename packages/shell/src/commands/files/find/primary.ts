import type { Stat, Task } from "@pennos/kernel";
import { CommandError } from "../../../command/errors.js";
import { hideUnprintable } from "../../../command/quote.js";
import type { Test } from "./expression.js";
import type { Search } from "./search.js";

/** A primary as it is being read, with the words that follow it. */
export interface Reading {
  readonly search: Search;
  readonly name: string;
  /** Takes the next word, which must be there. */
  readonly next: () => string;
}

/** Reads one primary's arguments, and makes its test. Some need system calls for that. */
export type Primary = (reading: Reading) => Test | Task<Test>;

export type Primaries = Readonly<Record<string, Primary>>;

export function statTest(test: (stat: Stat) => boolean): Test {
  return function* (file): Task<boolean> {
    return test(yield* file.stat());
  };
}

/** A word of the expression, as messages quote it. */
export function cite(word: string): string {
  return `\`${hideUnprintable(word)}'`;
}

export function invalidArgument(name: string, word: string): CommandError {
  return new CommandError(`invalid argument ${cite(word)} to ${cite(name)}`);
}
