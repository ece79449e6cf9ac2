/* Reads the tree, trusting no field of it, and gives each block to the item that deserves it. */

import { END_OF_CHAIN, FREE, ROOT_BLOCK } from "../layout/geometry.js";
import { readLongNames } from "../layout/long-name.js";
import { Field, Marker, NAME_FIELD_SIZE, SLOT_SIZE, TypeCode } from "../layout/slot.js";
import { entryType, hasBlocks, isDotSlot, nameEnd } from "../layout/slot.js";
import { readAttributes, readName, type Attributes } from "../layout/slot.js";
import { blankAttributes } from "../volume/tree.js";
import { Chains } from "./chains.js";
import { Claims, Rank } from "./claims.js";
import type { Draft } from "./draft.js";
import { DirectoryItem, Item } from "./item.js";
import { isGarbage, isKnownType, likenessOf, type Likeness } from "./likeness.js";

export class Scan {
  readonly draft: Draft;
  readonly chains: Chains;
  readonly claims: Claims;
  readonly root: DirectoryItem;
  /** Each directory comes before what it holds. */
  readonly items: Item[] = [];
  /** For the blocks looked at so far: whether the chain from there reaches any entries. */
  readonly #reachesEntries = new Map<number, boolean>();

  constructor(draft: Draft) {
    this.draft = draft;
    this.chains = new Chains(draft);
    this.claims = new Claims(draft);
    const attributes = { ...blankAttributes(TypeCode.directory, 0o755, 0), firstBlock: ROOT_BLOCK };
    this.root = new DirectoryItem(attributes, "");
    this.add(this.root);
    this.claims.settle();
  }

  get directories(): DirectoryItem[] {
    return this.items.filter((item) => item instanceof DirectoryItem);
  }

  /** Takes in an item, whose claim is made when the claims next settle. */
  add(item: Item): void {
    this.items.push(item);
    const { firstBlock, size } = item.attributes;
    if (!hasBlocks(firstBlock)) return;
    if (item instanceof DirectoryItem) {
      const walk = this.#walk(item);
      const resume = (): void => {
        const step = walk.next();
        if (!step.done) this.claims.defer(step.value, resume);
      };
      return this.claims.defer(Rank.entries, resume);
    }
    const fits = this.chains.fits(firstBlock, size);
    const rank = size === 0 ? Rank.spare : fits ? Rank.soundFile : Rank.unsoundFile;
    const limit = fits ? Infinity : this.draft.blocksFor(size);
    this.claims.defer(rank, () => this.claims.follow(item, firstBlock, { limit, needed: true }));
  }

  likeness(block: number, bytes = this.draft.readSlots(block)): Likeness {
    return likenessOf(bytes, this.draft.geometry, this.chains);
  }

  /** Claims and reads a directory's blocks. Where evidence is weak, it yields to better claims. */
  *#walk(directory: DirectoryItem): Generator<Rank, void> {
    const { claims, draft } = this;
    const contents: Uint8Array[] = [];
    let link = directory.attributes.firstBlock;
    let isEnded = false;
    while (!isEnded && link !== END_OF_CHAIN && claims.mayTake(directory, link)) {
      const bytes = draft.readSlots(link);
      const likeness = link === ROOT_BLOCK ? "entries" : this.likeness(link, bytes);
      if (likeness !== "entries") {
        yield Rank.doubtfulEntries;
        if (!this.#mayTakeDoubtful(directory, link, likeness)) break;
      }
      link = claims.take(directory, link);
      contents.push(bytes);
      this.#addEntries(directory, bytes);
      isEnded = bytes.length < draft.geometry.blockSize;
    }
    attachLongNames(directory, contents);
    if (!isEnded || link === END_OF_CHAIN) return;
    yield Rank.spare;
    claims.follow(directory, link);
  }

  #mayTakeDoubtful(directory: Item, block: number, likeness: Likeness): boolean {
    if (!this.claims.mayTake(directory, block)) return false;
    if (likeness === "doubtful") return true;
    if (this.draft.table.get(block) === FREE) return this.claims.stop(directory, "free", block);
    // With entries further on, this is the directory's own block, and was written over.
    if (likeness === "vacant" || this.#leadsToEntries(block)) return true;
    return this.claims.stop(directory, "data", block);
  }

  #leadsToEntries(first: number): boolean {
    const known = this.#reachesEntries;
    const passed: number[] = [];
    let block = first;
    const isOpen = (): boolean => this.chains.isBlock(block) && !this.claims.ownerOf(block);
    for (; isOpen() && !known.has(block); block = this.draft.table.get(block)) {
      known.set(block, this.likeness(block) === "entries");
      if (known.get(block)) break;
      passed.push(block);
    }
    const answer = isOpen() && known.get(block)!;
    for (const each of passed) known.set(each, answer);
    return answer;
  }

  /** Adds the entries of the directory's next block. */
  #addEntries(directory: DirectoryItem, bytes: Uint8Array): void {
    for (let at = 0; at < bytes.length; at += SLOT_SIZE, directory.end++) {
      if (bytes[at]! <= Marker.deletedButOpen) continue;
      const attributes = readAttributes(bytes, at);
      if (isGarbage(bytes, at, this.draft.geometry)) directory.garbage.push(directory.end);
      else if (isDotSlot(bytes, at) && isLink(directory, attributes)) {
        directory.dots.push(directory.end);
      } else {
        const child = this.#newChild(directory, readName(bytes, at), attributes);
        child.permission = bytes[at + Field.permission]!;
        child.isUnterminated = nameEnd(bytes, at) === at + NAME_FIELD_SIZE;
        directory.children.push(child);
        this.add(child);
      }
    }
  }

  #newChild(parent: DirectoryItem, name: string, attributes: Attributes): Item {
    if (this.#isDirectory(attributes)) {
      return new DirectoryItem(attributes, name, parent, parent.end);
    }
    return new Item(entryType(attributes.typeCode), attributes, name, parent, parent.end);
  }

  /** Where the type means nothing, the contents decide. */
  #isDirectory({ typeCode, firstBlock, size }: Attributes): boolean {
    if (isKnownType(typeCode)) return typeCode === TypeCode.directory;
    return (
      this.chains.isBlock(firstBlock) && (size === 0 || this.likeness(firstBlock) === "entries")
    );
  }
}

/** Tells a stored "." or ".." from a file that was given such a name. */
function isLink(directory: Item, { typeCode, firstBlock }: Attributes): boolean {
  const targets = [directory, directory.parent].map((item) => item?.attributes.firstBlock);
  return typeCode === TypeCode.directory || targets.includes(firstBlock);
}

function attachLongNames(directory: DirectoryItem, contents: readonly Uint8Array[]): void {
  const [first] = contents;
  if (!first || directory.children.length === 0) return;
  const joined = contents.length === 1 ? first : new Uint8Array(directory.end * SLOT_SIZE);
  if (joined !== first) contents.forEach((bytes, index) => joined.set(bytes, index * first.length));
  const longNames = readLongNames(joined, directory.end);
  for (const child of directory.children) child.longName = longNames.get(child.slot);
}
