/* Compiles a tree to instructions for the backtracker. */
import { translate } from "./translate.js";
import type { Node, Repeat } from "./tree.js";

/** Each goes on to `next`. Slots hold positions: two for each group, then one for some loops. */
type Instruction =
  | { readonly kind: "match" }
  | { readonly kind: "probe"; readonly probe: Probe; readonly next: number }
  | { readonly kind: "save"; readonly slot: number; readonly next: number }
  | { readonly kind: "backReference"; readonly group: number; readonly next: number }
  /** Tries `next`, and later `other`. Choices are numbered from 0. */
  | { readonly kind: "choose"; readonly choice: number; next: number; readonly other: number }
  /** Goes to `other` instead if the position is still the one in `slot`. */
  | { readonly kind: "moved"; readonly slot: number; readonly next: number; other: number };

/** Tests one character or assertion. RegExp does it, so that all engines mean the same by them. */
class Probe {
  #regExp: RegExp | undefined;
  /** For each ASCII character that has been tried, whether it matches. */
  readonly #known: (boolean | undefined)[] | undefined;

  constructor(
    readonly source: string,
    readonly flags: string,
    isAssertion: boolean,
  ) {
    this.#known = isAssertion ? undefined : new Array<boolean | undefined>(0x80);
  }

  /** The position after it, or -1 if it does not match at `position`. */
  advance(text: string, position: number): number {
    const code = position < text.length ? text.charCodeAt(position) : 0x80;
    if (this.#known && code < 0x80) {
      return (this.#known[code] ??= this.#run(text, position) >= 0) ? position + 1 : -1;
    }
    return this.#run(text, position);
  }

  #run(text: string, position: number): number {
    this.#regExp ??= new RegExp(this.source, this.flags);
    this.#regExp.lastIndex = position;
    return this.#regExp.test(text) ? this.#regExp.lastIndex : -1;
  }
}

export class Program {
  readonly instructions: Instruction[] = [{ kind: "match" }];
  readonly entry: number;
  slotCount: number;
  choiceCount = 0;
  hasBackReferences = false;
  readonly #probes = new Map<string, Probe>();

  constructor(
    root: Node,
    readonly groupCount: number,
    readonly ignoreCase: boolean,
  ) {
    this.slotCount = 2 * (groupCount + 1);
    this.entry = this.#compile(root, 0);
  }

  /** Adds instructions that match `node` and go on to `next`. Returns the first one's address. */
  #compile(node: Node, next: number): number {
    switch (node.kind) {
      case "sequence":
        return node.parts.reduceRight((after, part) => this.#compile(part, after), next);
      case "alternation":
        return node.parts
          .map((part) => this.#compile(part, next))
          .reduceRight((other, first) => this.#add(this.#choice(first, other)));
      case "group": {
        const close = this.#add({ kind: "save", slot: 2 * node.group + 1, next });
        const body = this.#compile(node.body, close);
        return this.#add({ kind: "save", slot: 2 * node.group, next: body });
      }
      case "repeat":
        return this.#repeat(node, next);
      case "backReference":
        this.hasBackReferences = true;
        return this.#add({ kind: "backReference", group: node.group, next });
      default:
        return this.#add({ kind: "probe", probe: this.#probe(node), next });
    }
  }

  #repeat({ body, min, max }: Repeat, exit: number): number {
    let start = max === Infinity ? this.#loop(body, exit) : exit;
    for (let count = min; count < max && max !== Infinity; count++) {
      start = this.#add(this.#choice(this.#compile(body, start), exit));
    }
    for (let count = 0; count < min; count++) start = this.#compile(body, start);
    return start;
  }

  #loop(body: Node, exit: number): number {
    const choice = this.#choice(exit, exit);
    const start = this.#add(choice);
    if (body.shortest > 0) {
      choice.next = this.#compile(body, start);
    } else {
      // A turn that matches nothing is the last, or the loop would never end.
      const slot = this.slotCount++;
      const check = this.#add({ kind: "moved", slot, next: start, other: exit });
      choice.next = this.#add({ kind: "save", slot, next: this.#compile(body, check) });
    }
    return start;
  }

  #choice(next: number, other: number): Instruction & { kind: "choose" } {
    return { kind: "choose", choice: this.choiceCount++, next, other };
  }

  #probe(node: Node): Probe {
    const source = translate(node);
    const flags = this.ignoreCase ? "iuy" : "uy";
    const probe = this.#probes.get(source) ?? new Probe(source, flags, node.kind === "assertion");
    this.#probes.set(source, probe);
    return probe;
  }

  #add(instruction: Instruction): number {
    return this.instructions.push(instruction) - 1;
  }
}
