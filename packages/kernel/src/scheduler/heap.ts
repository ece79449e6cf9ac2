/** A value's place in a heap. Keep it to remove the value later. */
export interface HeapNode<Value> {
  readonly value: Value;
  readonly key: number;
  readonly arrival: number;
  index: number;
}

/** A binary min-heap. Equal keys leave in the order they came. */
export class Heap<Value> {
  readonly #nodes: HeapNode<Value>[] = [];
  #arrivals = 0;

  get size(): number {
    return this.#nodes.length;
  }

  peek(): HeapNode<Value> | undefined {
    return this.#nodes[0];
  }

  push(value: Value, key: number): HeapNode<Value> {
    const node = { value, key, arrival: this.#arrivals++, index: this.#nodes.length };
    this.#nodes.push(node);
    this.#rise(node);
    return node;
  }

  /** Does nothing if `node` has already left. */
  remove(node: HeapNode<Value>): void {
    if (this.#nodes[node.index] !== node) return;
    const last = this.#nodes.pop()!;
    if (last === node) return;
    last.index = node.index;
    this.#nodes[last.index] = last;
    this.#rise(last);
    this.#sink(last);
  }

  #rise(node: HeapNode<Value>): void {
    while (node.index > 0) {
      const parent = this.#nodes[(node.index - 1) >> 1]!;
      if (precedes(parent, node)) return;
      this.#swap(parent, node);
    }
  }

  #sink(node: HeapNode<Value>): void {
    for (;;) {
      const left = this.#nodes[2 * node.index + 1];
      const right = this.#nodes[2 * node.index + 2];
      const child = left && right && precedes(right, left) ? right : left;
      if (!child || precedes(node, child)) return;
      this.#swap(node, child);
    }
  }

  #swap(a: HeapNode<Value>, b: HeapNode<Value>): void {
    const { index } = a;
    a.index = b.index;
    b.index = index;
    this.#nodes[a.index] = a;
    this.#nodes[b.index] = b;
  }
}

function precedes(a: HeapNode<unknown>, b: HeapNode<unknown>): boolean {
  return a.key < b.key || (a.key === b.key && a.arrival < b.arrival);
}
