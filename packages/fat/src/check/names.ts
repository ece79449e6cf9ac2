import { NAME_FIELD_SIZE } from "../layout/slot.js";
import { encodeText } from "../text.js";

/** The names that one directory uses, and new ones that it does not. */
export class Names {
  readonly #taken = new Set<string>();
  /** The last number given to each stem, so that many entries of one name take one try each. */
  #numbers: Map<string, number> | undefined;

  has(name: string): boolean {
    return this.#taken.has(name);
  }

  add(name: string): void {
    this.#taken.add(name);
  }

  /** Takes a legal short name that is as like `wanted` as can be: `a/b` gives `a_b` or `a_b~1`. */
  invent(wanted: string): string {
    const stem = wanted.replaceAll("/", "_").replace(/^\.\.?$/, "_$&");
    let name = fit(stem, "");
    while (this.#taken.has(name)) name = fit(stem, `~${this.#nextNumber(fit(stem, "~0000000"))}`);
    this.#taken.add(name);
    return name;
  }

  #nextNumber(stem: string): number {
    const number = ((this.#numbers ??= new Map<string, number>()).get(stem) ?? 0) + 1;
    this.#numbers.set(stem, number);
    return number;
  }
}

function fit(stem: string, suffix: string): string {
  const characters = [...stem];
  while (encodeText(characters.join("") + suffix).length >= NAME_FIELD_SIZE) characters.pop();
  return characters.join("") + suffix;
}
