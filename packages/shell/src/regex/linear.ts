/* re2js: linear time and the longest match. It cannot be interrupted, so its work is bounded too. */
import type { Sys, Task } from "@pennos/kernel";
import type { RE2JS } from "re2js";
import { matchAt, type Match, type Matcher } from "./matcher.js";
import { isQuickToCompile, translate } from "./translate.js";
import { contains, type Node } from "./tree.js";

/** The most that the pattern's size times the text's length may be. */
const BUDGET = 2 ** 21;
/** re2js refuses larger counts. */
const MAX_SIZE = 1000;
const WORK_PER_STEP = 32;

export class LinearEngine implements Matcher {
  /** The longest text that it should be given: negative if it cannot take the pattern. */
  readonly maxLength: number;
  #compiled: RE2JS | undefined;

  constructor(
    readonly sys: Sys,
    readonly root: Node,
    readonly ignoreCase: boolean,
  ) {
    const isSupported =
      root.size <= MAX_SIZE && !contains(root, isUnsupported) && isQuickToCompile(translate(root));
    this.maxLength = isSupported ? BUDGET / root.size : -1;
  }

  *test(text: string): Task<boolean> {
    return (yield* this.#prepare(text.length)).test(text);
  }

  *search(text: string, from = 0): Task<Match | null> {
    const found = (yield* this.#prepare(text.length - from)).matcher(text);
    if (!found.find(from)) return null;
    const groups: (string | undefined)[] = [];
    for (let group = 0; group <= found.groupCount(); group++) {
      groups.push(found.group(group) ?? undefined);
    }
    return matchAt(found.start(), groups);
  }

  *#prepare(length: number): Task<RE2JS> {
    yield* this.sys.checkpoint(1 + Math.floor((length * this.root.size) / WORK_PER_STEP));
    if (this.#compiled) return this.#compiled;
    const { RE2JS } = yield* this.sys.computeOnHost(import("re2js"));
    const flags = RE2JS.LONGEST_MATCH | (this.ignoreCase ? RE2JS.CASE_INSENSITIVE : 0);
    return (this.#compiled = RE2JS.compile(translate(this.root), flags));
  }
}

function isUnsupported(node: Node): boolean {
  if (node.kind !== "assertion") return node.kind === "backReference";
  return node.assertion !== "textStart" && node.assertion !== "textEnd";
}
