import assert from "node:assert/strict";
import { encodeText, type Entry, type EntryType, type Volume } from "../../src/index.js";
import type { Seeded } from "./seeded.js";
import { codeOf, describeEntry } from "./volumes.js";

const NAMES = ["a", "b", "c", "d", "\x01e", "f".repeat(31), "g".repeat(32), "é".repeat(127)];

interface Node {
  entry: Entry;
  type: EntryType;
  mode: number;
  uid: number;
  bytes: Uint8Array;
  children: Map<string, Node>;
  parent?: Node;
  name: string;
}

/** A filesystem of maps and arrays. Each step does one random operation on it and on a volume. */
export class Model {
  readonly #random: Seeded;
  readonly #volume: Volume;
  readonly #root: Node;
  readonly #largestWrite: number;
  readonly open: Node[] = [];
  /** The errors that steps have met, so that a test can tell what it covered. */
  readonly errors = new Set<string>();

  constructor(volume: Volume, random: Seeded) {
    this.#volume = volume;
    this.#random = random;
    this.#root = newNode(volume.root, "directory", 0o755, 0);
    this.#largestWrite = volume.geometry.imageSize / 2;
  }

  /** What `describeTree` should say of the volume. */
  describe(directory = this.#root, prefix = ""): string[] {
    const lines = [...directory.children].flatMap(([name, node]) => [
      describeEntry(`${prefix}/${name}`, node, node.bytes),
      ...this.describe(node, `${prefix}/${name}`),
    ]);
    return lines.sort();
  }

  step() {
    const random = this.#random;
    const named = this.#descendants(this.#root);
    const directory = random.pick([this.#root, ...named.filter((n) => n.type === "directory")]);
    const files = [...named, ...this.open].filter(({ type }) => type === "file");
    const choice = random.below(20);
    if (choice < 5 || files.length === 0 || named.length === 0) this.#create(directory);
    else if (choice < 11) this.#write(random.pick(files));
    else if (choice < 13) this.#truncate(random.pick(files));
    else if (choice < 15) this.#remove(random.pick(named));
    else if (choice < 17) this.#rename(random.pick(named), directory);
    else if (choice < 18) this.#update(random.pick(named));
    else if (choice < 19) this.#read(random.pick(files));
    else this.#openOrClose(random.pick(files));
  }

  #descendants(directory: Node): Node[] {
    return [...directory.children.values()].flatMap((node) => [node, ...this.#descendants(node)]);
  }

  /** Runs an operation that must fail with `expected`, or else may only lack room. */
  #attempt(expected: string | undefined, action: () => unknown) {
    const free = this.#volume.freeBlocks;
    const code = codeOf(action);
    if (expected || (code !== "ENOSPC" && code !== "EINPROGRESS")) assert.equal(code, expected);
    if (!code) return true;
    assert.equal(this.#volume.freeBlocks, free);
    this.errors.add(code);
    return false;
  }

  #length() {
    const { blockSize } = this.#volume.geometry;
    const limit = this.#random.pick([10, blockSize, 4 * blockSize, this.#largestWrite]);
    const length = this.#random.below(limit);
    return this.#random.oneIn(4) ? length - (length % blockSize) : length;
  }

  #create(directory: Node) {
    const name = this.#random.pick(NAMES);
    const type = this.#random.pick(["file", "file", "file", "directory", "symlink"] as const);
    const what = { type, mode: this.#random.below(0o10000), uid: this.#random.below(3) };
    const target = "t".repeat(1 + this.#random.below(300));
    this.#attempt(directory.children.has(name) ? "EEXIST" : undefined, () => {
      const entry = this.#volume.create(directory.entry, name, { ...what, target });
      const node = newNode(entry, type, what.mode, what.uid);
      if (type === "symlink") node.bytes = encodeText(target);
      attach(node, directory, name);
    });
  }

  #write(file: Node) {
    const { length } = file.bytes;
    const position = this.#random.pick([0, length, this.#random.below(length), this.#length()]);
    const bytes = this.#random.bytes(1 + this.#length());
    const room = this.#capacity(file) - position;
    this.#attempt(room <= 0 ? "ENOSPC" : undefined, () => {
      const written = this.#volume.write(file.entry, position, bytes);
      assert.equal(written, Math.min(bytes.length, room));
      resize(file, Math.max(length, position + written));
      file.bytes.set(bytes.subarray(0, written), position);
    });
  }

  #truncate(file: Node) {
    const size = this.#random.pick([0, this.#random.below(file.bytes.length), this.#length()]);
    const expected = size > this.#capacity(file) ? "ENOSPC" : undefined;
    if (this.#attempt(expected, () => this.#volume.truncate(file.entry, size))) resize(file, size);
  }

  #capacity(file: Node) {
    const { blockSize } = this.#volume.geometry;
    return (Math.ceil(file.bytes.length / blockSize) + this.#volume.freeBlocks) * blockSize;
  }

  #read(file: Node) {
    const position = this.#random.below(file.bytes.length + 2);
    const length = this.#length();
    const expected = file.bytes.slice(position, position + length);
    assert.deepEqual(this.#volume.read(file.entry, position, length), expected);
  }

  #remove(node: Node) {
    const code = codeOf(() => this.#volume.remove(node.entry));
    assert.equal(code, node.children.size > 0 ? "ENOTEMPTY" : undefined);
    if (!code) node.parent?.children.delete(node.name);
  }

  #rename(node: Node, directory: Node) {
    const name = this.#random.pick(NAMES);
    const rename = () => this.#volume.rename(node.entry, directory.entry, name);
    if (!this.#attempt(renameError(node, directory, name), rename)) return;
    node.parent?.children.delete(node.name);
    attach(node, directory, name);
  }

  #update(node: Node) {
    const changes = { mode: this.#random.below(0o10000), uid: this.#random.below(70000) };
    this.#volume.update(node.entry, changes);
    Object.assign(node, changes);
  }

  #openOrClose(file: Node) {
    if (this.open.length > this.#random.below(4)) this.#volume.release(this.open.shift()!.entry);
    else {
      this.#volume.retain(file.entry);
      this.open.push(file);
    }
  }
}

function newNode(entry: Entry, type: EntryType, mode: number, uid: number): Node {
  return { entry, type, mode, uid, bytes: new Uint8Array(), children: new Map(), name: "" };
}

function attach(node: Node, parent: Node, name: string) {
  parent.children.set(name, Object.assign(node, { parent, name }));
}

function resize(file: Node, size: number) {
  const bytes = new Uint8Array(size);
  bytes.set(file.bytes.subarray(0, size));
  file.bytes = bytes;
}

function renameError(node: Node, directory: Node, name: string) {
  const replaced = directory.children.get(name);
  if (replaced === node) return undefined;
  for (let at: Node | undefined = directory; at; at = at.parent) if (at === node) return "EINVAL";
  if (!replaced) return undefined;
  if (replaced.type !== "directory") return node.type === "directory" ? "ENOTDIR" : undefined;
  if (node.type !== "directory") return "EISDIR";
  return replaced.children.size > 0 ? "ENOTEMPTY" : undefined;
}
