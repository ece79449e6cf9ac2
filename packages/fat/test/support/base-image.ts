import { geometry, type Geometry } from "../../src/index.js";

export const E = 0xffff;

export interface BaseEntry {
  name: string;
  size?: number;
  first?: number;
  type?: number;
  permission?: number;
}

/**
 * Plays another implementation: it knows base PennFAT and none of our extensions, and shares no
 * code with the volume.
 */
export class BaseImage {
  readonly bytes: Buffer;
  readonly geometry: Geometry;

  /** An empty volume of the smallest geometry, whose free blocks hold `filler`. */
  static blank(filler = 0) {
    const bytes = Buffer.alloc(32768, filler).fill(0, 0, 512);
    bytes.set([0, 1, 0xff, 0xff]);
    return new BaseImage(bytes);
  }

  constructor(bytes: Uint8Array) {
    this.bytes = Buffer.from(bytes);
    this.geometry = geometry(bytes[1]!, bytes[0]!);
  }

  next(block: number) {
    return this.bytes.readUInt16LE(block * 2);
  }

  /** Links the blocks in order. The last number is only pointed to. */
  link(...blocks: number[]) {
    blocks.slice(1).forEach((next, index) => this.bytes.writeUInt16LE(next, blocks[index]! * 2));
    return this;
  }

  block(block: number) {
    const { fatBlocks, blockSize } = this.geometry;
    return this.bytes.subarray((fatBlocks + block - 1) * blockSize).subarray(0, blockSize);
  }

  slot(block: number, index: number) {
    return this.block(block).subarray(index * 64, (index + 1) * 64);
  }

  /** Sets the base fields of a slot, and leaves the rest of it as it was. */
  put(block: number, index: number, entry: BaseEntry) {
    const { name, size = 0, first = 0, type = 1, permission = 6 } = entry;
    const slot = this.slot(block, index);
    slot.write(`${name}\0`.slice(0, 32), "latin1");
    slot.writeUInt32LE(size, 32);
    slot.writeUInt16LE(first, 36);
    slot.set([type, permission], 38);
    slot.writeBigInt64LE(1_700_000_000n, 40);
    return this;
  }

  /** Adds a root entry whose text fits one block. */
  putFile(index: number, name: string, block: number, text: string) {
    this.block(block).write(text);
    return this.link(block, E).put(1, index, { name, size: text.length, first: block });
  }

  chain(first: number) {
    const chain = [];
    for (let block = first || E; block !== E; block = this.next(block)) {
      if (block === 0 || chain.length > this.geometry.dataBlocks) throw new Error("broken chain");
      chain.push(block);
    }
    return chain;
  }

  contents(first: number) {
    return Buffer.concat(this.chain(first).map((block) => this.block(block)));
  }

  /** The live entries of the directory that starts at `first`. */
  list(first = 1) {
    const bytes = this.contents(first);
    const entries = [];
    for (let at = 0; bytes[at]; at += 64) {
      if (bytes[at]! <= 2) continue;
      entries.push({
        slot: at / 64,
        name: bytes.toString("utf8", at, bytes.indexOf(0, at)),
        size: bytes.readUInt32LE(at + 32),
        first: bytes.readUInt16LE(at + 36),
        type: bytes[at + 38]!,
        permission: bytes[at + 39]!,
      });
    }
    return entries;
  }

  get freeBlocks() {
    let free = 0;
    for (let block = 1; block <= this.geometry.dataBlocks; block++) if (!this.next(block)) free++;
    return free;
  }

  /** Throws unless each used block is in just one chain, and each chain suits its entry. */
  audit() {
    const { blockSize, dataBlocks } = this.geometry;
    const used = this.chain(1);
    const directories = [1];
    for (const directory of directories) {
      const entries = this.list(directory);
      if (new Set(entries.map(({ name }) => name)).size < entries.length) {
        throw new Error("namesakes");
      }
      for (const { name, size, first, type } of entries) {
        const chain = this.chain(first);
        used.push(...chain);
        if (Buffer.byteLength(name) > 31) throw new Error(`${name} has no NUL`);
        if (type === 2) directories.push(first);
        else if (chain.length !== Math.ceil(size / blockSize)) throw new Error(`size of ${name}`);
      }
      if (new Set(used).size < used.length) throw new Error("cross-link");
    }
    if (used.length + this.freeBlocks !== dataBlocks) throw new Error("leaked blocks");
  }
}
