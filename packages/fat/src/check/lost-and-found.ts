/* Gives lost chains a name again: in /lost+found if there is room, or else where there is. */

import { setUint16 } from "../layout/little-endian.js";
import { Field, Marker, TypeCode, readName, writeAttributes, writeName } from "../layout/slot.js";
import { encodeText } from "../text.js";
import { blankAttributes } from "../volume/tree.js";
import type { Draft } from "./draft.js";
import { DirectoryItem, type Item } from "./item.js";
import type { Room } from "./room.js";
import type { Scan } from "./scan.js";

const NAME = "lost+found";

export class LostAndFound {
  /** The path that each saved chain now has. */
  readonly saved = new Map<Item, string>();
  readonly #scan: Scan;
  readonly #draft: Draft;
  readonly #room: Room;
  readonly #time: number;
  /** Each directory's deleted slots, the last first. */
  readonly #deletedSlots = new Map<DirectoryItem, number[]>();
  /** Those that can be reached, or are saved already. */
  readonly #otherDirectories: DirectoryItem[];
  #directory: DirectoryItem | undefined;

  constructor(scan: Scan, room: Room, time: number) {
    this.#scan = scan;
    this.#draft = scan.draft;
    this.#room = room;
    this.#time = time;
    this.#otherDirectories = scan.directories.filter(({ lostChain }) => !lostChain);
    this.#directory = scan.root.children.find(
      (child): child is DirectoryItem => child instanceof DirectoryItem && child.name === NAME,
    );
  }

  /** Saves the most valuable chains first: on a full disk, their slots cost the others' blocks. */
  save(lostChains: readonly Item[]): void {
    const directories = lostChains.filter(({ type }) => type === "directory");
    const placed: { chain: Item; parent: DirectoryItem; slot: number }[] = [];
    for (const chain of [...directories, ...this.#room.lostFiles]) {
      const parent = this.#findHome(chain);
      if (!parent) continue;
      placed.push({ chain, parent, slot: this.#takeSlot(parent) });
      if (chain instanceof DirectoryItem) this.#otherDirectories.push(chain);
    }
    for (const { chain, parent, slot } of placed) {
      const stem = parent === this.#directory ? "block" : `${NAME}-block`;
      this.#enter(chain, parent, slot, parent.names.invent(`${stem}-${chain.blockAt(0)}`));
    }
  }

  #findHome(chain: Item): DirectoryItem | undefined {
    const { root } = this.#scan;
    while (chain.length > 0) {
      const directory = (this.#directory ??= this.#create());
      if (directory && this.#hasRoom(directory)) return directory;
      if (this.#hasRoom(root)) return root;
      if (!this.#room.sacrifice()) return this.#anyFreeSlot();
    }
    return undefined;
  }

  /** The last resort for a lost directory, which is too much to give up for want of one slot. */
  #anyFreeSlot(): DirectoryItem | undefined {
    const others = this.#otherDirectories;
    while (others.length > 0 && !this.#hasFreeSlot(others.at(-1)!)) others.pop();
    return others.at(-1);
  }

  /** It is private to the default owner, as nobody knows whose the lost bytes were. */
  #create(): DirectoryItem | undefined {
    const { root } = this.#scan;
    if (this.#room.available < (this.#hasFreeSlot(root) ? 1 : 2)) return undefined;
    const name = root.names.invent(NAME);
    const slot = this.#takeSlot(root);
    const directory = new DirectoryItem(blankAttributes(TypeCode.directory, 0o700, 0), name, root);
    this.#draft.write(this.#room.extend(directory));
    this.#enter(directory, root, slot, name);
    return directory;
  }

  #enter(item: Item, parent: DirectoryItem, slot: number, name: string): void {
    const draft = this.#draft;
    const bytes = draft.editSlot(parent, slot);
    const size = item instanceof DirectoryItem ? 0 : item.length * draft.geometry.blockSize;
    writeName(bytes, 0, encodeText(name));
    const firstBlock = item.blockAt(0);
    writeAttributes(bytes, 0, { ...item.attributes, size, firstBlock, mtime: this.#time });
    const home = this.saved.get(parent);
    this.saved.set(item, home === undefined ? parent.pathOf(name) : `${home}/${name}`);
    for (const dot of item instanceof DirectoryItem ? item.dots : []) {
      const link = draft.editSlot(item, dot);
      if (readName(link, 0) === "..") setUint16(link, Field.firstBlock, parent.blockAt(0));
    }
  }

  #hasRoom(directory: DirectoryItem): boolean {
    return this.#room.available > 0 || this.#hasFreeSlot(directory);
  }

  #hasFreeSlot(directory: DirectoryItem): boolean {
    return this.#hasEndMarker(directory) || this.#deletedSlotsOf(directory).length > 0;
  }

  #hasEndMarker({ end, length }: DirectoryItem): boolean {
    return end < length * this.#draft.slotsPerBlock;
  }

  #takeSlot(directory: DirectoryItem): number {
    const deleted = this.#deletedSlotsOf(directory).pop();
    if (deleted !== undefined) return deleted;
    if (!this.#hasEndMarker(directory)) this.#draft.write(this.#room.extend(directory));
    const slot = directory.end++;
    if (this.#hasEndMarker(directory)) {
      this.#draft.editSlot(directory, directory.end)[0] = Marker.end;
    }
    return slot;
  }

  #deletedSlotsOf(directory: DirectoryItem): number[] {
    let slots = this.#deletedSlots.get(directory);
    if (slots) return slots;
    const parts = new Set(directory.children.flatMap(({ longName }) => longName?.parts ?? []));
    slots = [...this.#draft.slotsOf(directory, 0, directory.end)]
      .flatMap(([marker], slot) =>
        marker! <= Marker.deletedButOpen && !parts.has(slot) ? slot : [],
      )
      .reverse();
    this.#deletedSlots.set(directory, slots);
    return slots;
  }
}
