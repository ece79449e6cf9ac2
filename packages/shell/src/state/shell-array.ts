/* The value of an array variable. Indexed arrays may have gaps. */
import { ForkableMap } from "./forkable-map.js";

/** A number in an indexed array, a string in an associative one. */
export type ArrayKey = number | string;

const BYTES_PER_ELEMENT = 64;

export class ShellArray {
  size = 0;
  /** One past the highest index. */
  end = 0;
  bytes = 0;
  /** Who may change it in place. Anyone else must change a copy. */
  owner: object | undefined;
  #elements = new ForkableMap<ArrayKey, string>();

  constructor(readonly isAssociative = false) {}

  static of(values: readonly string[]): ShellArray {
    const array = new ShellArray();
    values.forEach((value, index) => array.set(index, value));
    return array;
  }

  /** The key of the element that the array's bare name stands for. */
  get firstKey(): ArrayKey {
    return this.isAssociative ? "0" : 0;
  }

  get(key: ArrayKey): string | undefined {
    return this.#elements.get(key);
  }

  set(key: ArrayKey, value: string): void {
    const old = this.get(key);
    if (old === undefined) this.size++;
    this.bytes += weigh(key, value) - weigh(key, old);
    if (typeof key === "number" && key >= this.end) this.end = key + 1;
    this.#elements.set(key, value);
  }

  delete(key: ArrayKey): void {
    const old = this.get(key);
    if (old === undefined) return;
    this.size--;
    this.bytes -= weigh(key, old);
    this.#elements.delete(key);
    if (key !== this.end - 1) return;
    this.end = this.get(key - 1) === undefined ? Number(this.keys().at(-1) ?? -1) + 1 : key;
  }

  keys(): ArrayKey[] {
    if (this.isAssociative) return this.#elements.keys();
    if (this.size === this.end) return Array.from({ length: this.size }, (_, index) => index);
    return (this.#elements.keys() as number[]).sort((a, b) => a - b);
  }

  values(): string[] {
    return this.keys().map((key) => this.get(key)!);
  }

  copy(): ShellArray {
    const { size, end, bytes } = this;
    const copy = Object.assign(new ShellArray(this.isAssociative), { size, end, bytes });
    copy.#elements = this.#elements.fork();
    return copy;
  }
}

function weigh(key: ArrayKey, value: string | undefined): number {
  if (value === undefined) return 0;
  return BYTES_PER_ELEMENT + value.length + (typeof key === "string" ? key.length : 0);
}
