/* The syntax tree of a pattern. Every node knows its measures, so nothing walks it to find them. */
import type { CharacterSet } from "../text/character-set.js";

export type Assertion =
  | "textStart"
  | "textEnd"
  | "lineStart"
  | "lineEnd"
  | "wordStart"
  | "wordEnd"
  | "wordEdge"
  | "notWordEdge"
  | "noWordBefore"
  | "noWordAfter";

interface Measures {
  /** The fewest and the most characters that it can match. */
  readonly shortest: number;
  readonly longest: number;
  /** How many nodes it has once counted repetitions are written out. A huge set counts as many. */
  readonly size: number;
  readonly depth: number;
}

export type Node = Measures &
  (
    | { readonly kind: "character"; readonly character: string }
    | { readonly kind: "set"; readonly set: CharacterSet }
    | { readonly kind: "assertion"; readonly assertion: Assertion }
    | { readonly kind: "backReference"; readonly group: number }
    | { readonly kind: "sequence" | "alternation"; readonly parts: readonly Node[] }
    | { readonly kind: "group"; readonly group: number; readonly body: Node }
    | { readonly kind: "repeat"; readonly min: number; readonly max: number; readonly body: Node }
  );

export type Repeat = Node & { kind: "repeat" };

export function character(character: string): Node {
  return { kind: "character", character, shortest: 1, longest: 1, size: 1, depth: 0 };
}

export function oneOf(set: CharacterSet): Node {
  const size = 1 + (set.ranges.length >> 4);
  return { kind: "set", set, shortest: 1, longest: 1, size, depth: 0 };
}

export function assertion(assertion: Assertion): Node {
  return { kind: "assertion", assertion, shortest: 0, longest: 0, size: 1, depth: 0 };
}

export function backReference(group: number, { longest }: Node): Node {
  return { kind: "backReference", group, shortest: 0, longest, size: 1, depth: 0 };
}

export function sequence(parts: readonly Node[]): Node {
  if (parts.length === 1) return parts[0]!;
  let [shortest, longest, size, depth] = [0, 0, 1, 0];
  for (const part of parts) {
    shortest += part.shortest;
    longest += part.longest;
    size += part.size;
    depth = Math.max(depth, part.depth);
  }
  return { kind: "sequence", parts, shortest, longest, size, depth };
}

export function alternation(parts: readonly Node[]): Node {
  if (parts.length === 1) return parts[0]!;
  let [shortest, longest, size, depth] = [Infinity, 0, 1, 0];
  for (const part of parts) {
    shortest = Math.min(shortest, part.shortest);
    longest = Math.max(longest, part.longest);
    size += part.size;
    depth = Math.max(depth, part.depth);
  }
  return { kind: "alternation", parts, shortest, longest, size, depth };
}

export function group(group: number, body: Node): Node {
  const { shortest, longest, size, depth } = body;
  return { kind: "group", group, body, shortest, longest, size: size + 1, depth: depth + 1 };
}

export function repeat(body: Node, min: number, max: number): Node {
  const shortest = body.shortest * min;
  const longest = body.longest === 0 || max === 0 ? 0 : body.longest * max;
  const size = 1 + body.size * (max === Infinity ? min + 1 : Math.max(max, 1));
  return { kind: "repeat", body, min, max, shortest, longest, size, depth: body.depth + 1 };
}

/** Whether `predicate` holds for `node` or anything in it. */
export function contains(node: Node, predicate: (node: Node) => boolean): boolean {
  if (predicate(node)) return true;
  if ("body" in node) return contains(node.body, predicate);
  return "parts" in node && node.parts.some((part) => contains(part, predicate));
}

/** The nodes that every match passes through in turn: sequences and groups, opened up. */
export function spine(node: Node): readonly Node[] {
  if (node.kind === "group") return spine(node.body);
  return node.kind === "sequence" ? node.parts.flatMap(spine) : [node];
}
