import { encodeText, type Sys } from "@pennos/kernel";
import { ByteBuilder } from "../../../io/byte-builder.js";
import { compareSpans, spanOf, type Span } from "../../../io/span.js";
import { compareBytewise } from "../../../text/collate.js";
import { encodeVersion } from "../../filters/sort/version-keys.js";
import type { Item } from "./item.js";
import type { Order, Settings } from "./settings.js";

export type Comparison = (a: Item, b: Item) => number;

const byName: Comparison = (a, b) => compareBytewise(a.name, b.name);

const comparisons: Record<Exclude<Order, "none" | "version">, Comparison> = {
  name: byName,
  time: (a, b) => (b.stat?.mtime ?? 0) - (a.stat?.mtime ?? 0) || byName(a, b),
  size: (a, b) => (b.stat?.size ?? 0) - (a.stat?.size ?? 0) || byName(a, b),
  extension: (a, b) => compareBytewise(extensionOf(a), extensionOf(b)) || byName(a, b),
};

/** How to sort a listing, or undefined to leave it as it is. */
export function comparisonFor(sys: Sys, { order, options }: Settings): Comparison | undefined {
  if (order === "none") return undefined;
  const forward = order === "version" ? byVersion(sys) : comparisons[order];
  const compare: Comparison = options.reverse ? (a, b) => forward(b, a) : forward;
  if (!options.groupDirectoriesFirst) return compare;
  return (a, b) => Number(leadsToDirectory(b)) - Number(leadsToDirectory(a)) || compare(a, b);
}

/** The order of `sort -V`. */
function byVersion(sys: Sys): Comparison {
  const builder = new ByteBuilder(sys);
  const keys = new WeakMap<Item, Span>();
  function keyOf(item: Item): Span {
    if (!keys.has(item)) {
      encodeVersion(spanOf(encodeText(item.name)), builder);
      keys.set(item, spanOf(builder.take()));
    }
    return keys.get(item)!;
  }
  return (a, b) => compareSpans(keyOf(a), keyOf(b)) || byName(a, b);
}

function leadsToDirectory(item: Item): boolean {
  return (item.link?.stat ?? item).type === "directory";
}

function extensionOf({ name }: Item): string {
  return name.includes(".") ? name.slice(name.lastIndexOf(".")) : "";
}
