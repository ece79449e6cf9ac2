/** One kind of damage, with the facts that are particular to it. */
export type Damage =
  | { readonly kind: "bad-geometry"; readonly found: Header; readonly expected: Header }
  | { readonly kind: "free-root" }
  | { readonly kind: "free-block-in-chain" }
  | { readonly kind: "link-out-of-range"; readonly link: number; readonly lastBlock: number }
  | { readonly kind: "chain-loop" }
  | { readonly kind: "cross-link"; readonly other: string }
  | { readonly kind: "directory-cycle"; readonly ancestor: string }
  | { readonly kind: "no-first-block"; readonly size: number }
  | ({ readonly kind: "chain-too-short" } & Mismatch)
  | ({ readonly kind: "chain-too-long" } & Mismatch)
  | { readonly kind: "missing-data" }
  | { readonly kind: "data-as-entries" }
  | { readonly kind: "hidden-entry" }
  | { readonly kind: "wrong-type"; readonly typeCode: number }
  | { readonly kind: "bad-permission"; readonly permission: number }
  | { readonly kind: "illegal-name"; readonly reason: "unterminated" | "separator" | "reserved" }
  | { readonly kind: "duplicate-name" }
  | { readonly kind: "wrong-dot"; readonly found: number; readonly expected: number }
  | { readonly kind: "lost-chain"; readonly formerPath?: string };

/** What an image's first two bytes say. */
export interface Header {
  readonly fatBlocks: number;
  readonly sizeCode: number;
}

/** A size, the blocks that it needs, and the blocks that the chain has. */
interface Mismatch {
  readonly size: number;
  readonly needed: number;
  readonly length: number;
}

/** Some damage, where it lies, and what it means in plain words. */
export type Finding = Damage & {
  /** The entry concerned. Null for the geometry, and for blocks that no entry leads to. */
  readonly path: string | null;
  /** The blocks concerned, never none. The first is the place to look; 0 is the FAT's header. */
  readonly blocks: readonly number[];
  /** What is wrong. */
  readonly message: string;
  /** The kind of bug that usually does this. */
  readonly cause: string;
  /** What a repair does about it. */
  readonly repair: string;
};
