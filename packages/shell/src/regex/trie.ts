import type { Sys } from "@pennos/kernel";

/** An edge is its parent, its label and its child. */
const EDGE = 3;

/** A trie of UTF-16 units with numbered nodes. All edges share one hash table, at most half full. */
export class Trie {
  static readonly NONE: number = 0;
  static readonly ROOT: number = 1;
  readonly #sys: Sys;
  #bits = 8;
  #edges = new Int32Array(EDGE << this.#bits);
  #ends = new Uint8Array(1 << this.#bits);
  #lastNode = Trie.ROOT;

  /** Its memory counts against the limit until the process ends. */
  constructor(sys: Sys) {
    this.#sys = sys;
  }

  child(node: number, label: number): number {
    return this.#edges[this.#find(node, label) + 2]!;
  }

  /** Like `child`, but makes it if there is none. */
  extend(node: number, label: number): number {
    const child = this.child(node, label);
    if (child !== Trie.NONE) return child;
    if (2 * ++this.#lastNode > 1 << this.#bits) this.#grow();
    this.#insert(node, label, this.#lastNode);
    return this.#lastNode;
  }

  markEnd(node: number): void {
    this.#ends[node] = 1;
  }

  isEnd(node: number): boolean {
    return this.#ends[node] === 1;
  }

  /** The index of this edge, or of the free place where it belongs. */
  #find(node: number, label: number): number {
    const edges = this.#edges;
    let at = EDGE * (Math.imul((node << 8) ^ label, 0x9e3779b1) >>> (32 - this.#bits));
    while (edges[at] !== Trie.NONE && (edges[at] !== node || edges[at + 1] !== label)) {
      at = at + EDGE < edges.length ? at + EDGE : 0;
    }
    return at;
  }

  #insert(node: number, label: number, child: number): void {
    const at = this.#find(node, label);
    this.#edges[at] = node;
    this.#edges[at + 1] = label;
    this.#edges[at + 2] = child;
  }

  #grow(): void {
    const [edges, ends] = [this.#edges, this.#ends];
    this.#sys.reserve(edges.byteLength + ends.byteLength);
    this.#bits++;
    this.#edges = new Int32Array(2 * edges.length);
    this.#ends = new Uint8Array(2 * ends.length);
    this.#ends.set(ends);
    for (let at = 0; at < edges.length; at += EDGE) {
      if (edges[at] !== Trie.NONE) this.#insert(edges[at]!, edges[at + 1]!, edges[at + 2]!);
    }
  }
}
