import { getUint16 } from "../layout/little-endian.js";
import { Field, Marker, readName } from "../layout/slot.js";
import { count } from "./explain.js";
import type { Item } from "./item.js";
import { isConvincing } from "./likeness.js";
import type { Scan } from "./scan.js";

type SavedPaths = ReadonlyMap<Item, string>;

/** What was cut off a chain, and what the repair does with it. */
export interface Rest {
  readonly blocks: readonly number[];
  readonly fate: string;
}

/** Tells of the lost chains: as they were before the repair, and what it does with each. */
export class Losses {
  readonly #scan: Scan;
  /** The chains not yet told of, with their blocks and those of all below them. */
  readonly #untold: Map<Item, { length: number; blocks: number[] }>;
  readonly #byFirstBlock: Map<number, Item>;
  readonly #formerPaths: Map<number, string>;

  constructor(scan: Scan, lostChains: readonly Item[]) {
    this.#scan = scan;
    this.#byFirstBlock = new Map(lostChains.map((chain) => [chain.blockAt(0), chain]));
    this.#formerPaths = lostChains.length > 0 ? deletedEntries(scan) : new Map<number, string>();
    this.#untold = new Map(
      lostChains.map((chain) => [chain, { length: chain.length, blocks: [...chain.blocks] }]),
    );
    for (const { lostChain, parent, blocks } of scan.items) {
      if (lostChain && parent) {
        for (const block of blocks) this.#untold.get(lostChain)!.blocks.push(block);
      }
    }
  }

  /** What was cut off an item's chain is no leak, and is told of in that item's finding. */
  explainRestOf({ stop }: Item, saved: SavedPaths): Rest | undefined {
    if (stop?.reason !== "surplus" && stop?.reason !== "data") return undefined;
    const chain = this.#byFirstBlock.get(stop.block);
    const blocks = chain && this.#untold.get(chain)?.blocks;
    return blocks && { blocks, fate: this.#fate(chain, "the rest", saved) };
  }

  reportUnexplained(saved: SavedPaths): void {
    for (const [chain, { blocks }] of this.#untold) {
      const damage = { kind: "lost-chain", formerPath: this.#formerPaths.get(blocks[0]!) } as const;
      this.#scan.draft.report(damage, null, blocks, this.#fate(chain, "the data", saved));
    }
  }

  #fate(chain: Item, what: string, saved: SavedPaths): string {
    const given = this.#untold.get(chain)!.length - chain.blocks.length;
    this.#untold.delete(chain);
    const path = saved.get(chain);
    if (path === undefined) return `discard ${what}, as the disk has no room to name it`;
    const cost = given > 0 ? `, less ${count(given, "block")} that the full disk needs` : "";
    return `save ${what} as ${path}${cost}`;
  }
}

/** The paths of deleted entries by their first blocks, with `?` for the letter that is gone. */
function deletedEntries({ directories, draft }: Scan): Map<number, string> {
  const paths = new Map<number, string>();
  for (const directory of directories) {
    for (const bytes of draft.slotsOf(directory, 0, directory.end)) {
      if (bytes[0]! > Marker.deletedButOpen || !isConvincing(bytes, 0, draft.geometry)) continue;
      const name = `?${readName(bytes, 0).slice(1)}`;
      paths.set(getUint16(bytes, Field.firstBlock), directory.pathOf(name));
    }
  }
  return paths;
}
