/* Holds a shell to the `memory` and `expansion` limits. */
import { ShellError } from "./errors.js";
import type { Shell } from "./shell.js";

/** The kernel hears only of changes this large, so that most assignments do not involve it. */
const GRAIN = 8192;
/** Calls up to this deep are too few for what their callers hold to matter. */
const FREE_CALLS = 2;

/** What a field or an argument costs, beside its text. */
export const BYTES_PER_FIELD = 24;

export class Memory {
  readonly #shell: Shell;
  readonly #expansionLimit: number;
  #held = 0;
  #reserved = 0;
  /** The longest expansion since the current call began. */
  #longest = 0;

  constructor(shell: Shell) {
    this.#shell = shell;
    this.#expansionLimit = shell.sys.limits.expansion;
  }

  /** Records a change in what is held. Letting go of what a subshell inherited earns it nothing. */
  add(bytes: number): void {
    const held = Math.max(0, this.#held + bytes);
    const change = held - this.#reserved;
    if (change < -GRAIN || (change > GRAIN && bytes > 0)) {
      this.#shell.sys.reserve(change);
      this.#reserved = held;
    }
    this.#held = held;
  }

  /** Throws if one expansion or variable may not be this long. */
  checkSize(length: number): void {
    if (length > this.#expansionLimit) {
      throw new ShellError(
        `value too large (the expansion limit is ${this.#expansionLimit} bytes)`,
      );
    }
    if (length > this.#longest) this.#longest = length;
  }

  /**
   * The commands that wait for a function may still refer to what they expanded. In a recursion
   * that adds up, so their longest expansion counts until `endCall` is given the result.
   */
  beginCall(): number {
    const bytes = this.#longest > GRAIN && this.#shell.depth >= FREE_CALLS ? this.#longest : 0;
    this.#longest = 0;
    if (bytes > 0) this.add(bytes);
    return bytes;
  }

  endCall(bytes: number): void {
    if (bytes > 0) this.add(-bytes);
    this.#longest = bytes;
  }
}

export function weighFields(fields: readonly string[]): number {
  let bytes = 0;
  for (const field of fields) bytes += BYTES_PER_FIELD + field.length;
  return bytes;
}
