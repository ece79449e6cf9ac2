import type { LongName } from "../layout/long-name.js";
import type { Attributes, EntryType } from "../layout/slot.js";
import { Names } from "./names.js";

/** Why a chain could not be followed to a proper end, and the block at which that was seen. */
export interface Stop {
  readonly reason: "free" | "outside" | "loop" | "taken" | "surplus" | "data";
  readonly block: number;
}

/** A file, directory or link, as the check found it. */
export interface CheckedEntry {
  readonly path: string;
  readonly type: EntryType;
  /** As stored, in bytes. */
  readonly size: number;
  /** The blocks that are its own, in order. */
  readonly blocks: readonly number[];
}

/** An entry, the root, or a lost chain. Unlike the volume's entries, it may be in any state. */
export class Item implements CheckedEntry {
  readonly type: EntryType;
  readonly attributes: Attributes;
  /** None for the root, and for a lost chain. */
  readonly parent: Item | undefined;
  /** Its slot's number in the parent. */
  readonly slot: number;
  /** The name in that slot, which is an alias if it has a long name. */
  readonly shortName: string;
  /** The lost chain that it is, or lies below. */
  lostChain: Item | undefined;
  longName: LongName | undefined;
  /** The permission byte as stored, and whether the name lacks its NUL. */
  permission = 0;
  isUnterminated = false;
  readonly blocks: number[] = [];
  /** The blocks that the repair adds to those. */
  readonly added: number[] = [];
  stop: Stop | undefined;

  constructor(type: EntryType, attributes: Attributes, name: string, parent?: Item, slot = 0) {
    this.type = type;
    this.attributes = attributes;
    this.shortName = name;
    this.parent = parent;
    this.slot = slot;
    this.lostChain = parent?.lostChain;
  }

  get size(): number {
    return this.attributes.size;
  }

  get name(): string {
    return this.longName?.name ?? this.shortName;
  }

  get path(): string {
    const names = [this.name];
    for (let at = this.parent; at; at = at.parent) names.push(at.name);
    return names.reverse().join("/") || "/";
  }

  /** How many blocks its chain will have after the repair. */
  get length(): number {
    return this.blocks.length + this.added.length;
  }

  /** The block at `index` of that chain, or 0 past its end. */
  blockAt(index: number): number {
    return this.blocks[index] ?? this.added[index - this.blocks.length] ?? 0;
  }
}

export class DirectoryItem extends Item {
  readonly children: Item[] = [];
  /** The slots of stored "." and ".." entries. */
  readonly dots: number[] = [];
  /** Slots that claim to be in use, and make no sense as entries. */
  readonly garbage: number[] = [];
  /** How many slots come before the end marker, or the end of the chain. */
  end = 0;
  #names: Names | undefined;

  constructor(attributes: Attributes, name: string, parent?: Item, slot = 0) {
    super("directory", attributes, name, parent, slot);
  }

  /** Filled as the names are checked. */
  get names(): Names {
    return (this.#names ??= new Names());
  }

  /** The path of a name in this directory. */
  pathOf(name: string): string {
    const { path } = this;
    return path === "/" ? `/${name}` : `${path}/${name}`;
  }
}
