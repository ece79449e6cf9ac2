/*
 * A map that is copied in about constant time, for the state that a subshell inherits.
 *
 * Changes go to a private top layer. Forking freezes that layer and shares it. Layers of like size
 * are merged, so each is at least twice the one above, and a lookup visits only a few.
 */

/** In an upper layer, undefined records a deletion. */
type Entries<Key, Value> = Map<Key, Value | undefined>;

interface Layer<Key, Value> {
  readonly entries: Entries<Key, Value>;
  readonly below: Layer<Key, Value> | undefined;
}

export class ForkableMap<Key, Value> {
  #top: Entries<Key, Value> | undefined;
  #shared: Layer<Key, Value> | undefined;

  get(key: Key): Value | undefined {
    const own = this.#top?.get(key);
    if (own !== undefined || !this.#shared || this.#top?.has(key)) return own;
    for (let layer: Layer<Key, Value> | undefined = this.#shared; layer; layer = layer.below) {
      const value = layer.entries.get(key);
      if (value !== undefined || layer.entries.has(key)) return value;
    }
    return undefined;
  }

  set(key: Key, value: Value): void {
    (this.#top ??= new Map()).set(key, value);
  }

  delete(key: Key): void {
    if (this.#shared) (this.#top ??= new Map()).set(key, undefined);
    else this.#top?.delete(key);
  }

  clear(): void {
    this.#top = this.#shared = undefined;
  }

  /** Oldest first. */
  entries(): [Key, Value][] {
    let all = this.#top ?? new Map<Key, Value>();
    for (let layer = this.#shared; layer; layer = layer.below) all = merge(layer, all);
    return [...all] as [Key, Value][];
  }

  keys(): Key[] {
    return this.entries().map(([key]) => key);
  }

  fork(): ForkableMap<Key, Value> {
    if (this.#top) {
      let entries = this.#top;
      let below = this.#shared;
      for (; below && below.entries.size < 2 * entries.size; below = below.below) {
        entries = merge(below, entries);
      }
      this.#shared = { entries, below };
      this.#top = undefined;
    }
    const copy = new ForkableMap<Key, Value>();
    copy.#shared = this.#shared;
    return copy;
  }
}

function merge<Key, Value>(lower: Layer<Key, Value>, upper: Entries<Key, Value>) {
  const merged = new Map(lower.entries);
  for (const [key, value] of upper) {
    if (value === undefined && !lower.below) merged.delete(key);
    else merged.set(key, value);
  }
  return merged;
}
