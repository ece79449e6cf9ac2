/** `$1`, `$2` and the rest. They never change, and `shift` makes a new view of the same array. */
export class Positionals {
  readonly #values: readonly string[];
  readonly #start: number;

  constructor(values: readonly string[], start = 0) {
    this.#values = values;
    this.#start = start;
  }

  get length(): number {
    return this.#values.length - this.#start;
  }

  /** Index 0 is `$1`. */
  at(index: number): string | undefined {
    return this.#values[this.#start + index];
  }

  all(): readonly string[] {
    return this.#start === 0 ? this.#values : this.#values.slice(this.#start);
  }

  shifted(count: number): Positionals {
    return new Positionals(this.#values, this.#start + count);
  }
}
