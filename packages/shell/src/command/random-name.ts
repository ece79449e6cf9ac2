import type { Sys, Task } from "@pennos/kernel";

const LETTERS = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789";

/** Letters and digits for a name that nobody can foresee. */
export function* randomLetters(sys: Sys, count: number): Task<string> {
  return Array.from(yield* sys.random(count), (byte) => LETTERS[byte % LETTERS.length]).join("");
}
