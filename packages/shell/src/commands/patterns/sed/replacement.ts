/* The right-hand side of `s`: text, `&`, `\1` to `\9`, and the case changes \U \L \E \u \l. */
import type { Match } from "../../../regex/regex.js";
import type { Space } from "./space.js";

type Case = "upper" | "lower" | undefined;

interface Piece {
  /** Text, or the number of a group. */
  readonly content: string | number;
  readonly all: Case;
  /** For the first character of this piece, or of the next that is not empty. */
  readonly first: Case;
}

export class Replacement {
  highestGroup = 0;
  readonly #pieces: Piece[] = [];

  constructor(source: string) {
    let all: Case;
    let first: Case;
    for (const token of source.match(/\\[^]?|&|[^\\&]+/gu) ?? []) {
      if (token === "\\U" || token === "\\L" || token === "\\E") {
        all = token === "\\E" ? undefined : token === "\\U" ? "upper" : "lower";
      } else if (token === "\\u" || token === "\\l") {
        first = token === "\\u" ? "upper" : "lower";
      } else {
        const content = contentOf(token);
        if (typeof content === "number") this.highestGroup = Math.max(this.highestGroup, content);
        this.#pieces.push({ content, all, first });
        first = undefined;
      }
    }
  }

  appendTo(result: Space, match: Match): void {
    let pending: Case;
    for (const { content, all, first } of this.#pieces) {
      let text = typeof content === "string" ? content : (match[content] ?? "");
      pending = first ?? pending;
      if (all) text = changeCase(text, all);
      if (pending && text) {
        const [initial] = text;
        text = changeCase(initial!, pending) + text.slice(initial!.length);
        pending = undefined;
      }
      result.append(text);
    }
  }
}

function contentOf(token: string): string | number {
  if (token === "&") return 0;
  if (token[0] !== "\\" || token === "\\") return token;
  return /\d/.test(token) ? Number(token[1]) : token.slice(1);
}

/** One character for one, as in C: `ß` has no upper case. */
function changeCase(text: string, to: NonNullable<Case>): string {
  const change = (part: string) => (to === "upper" ? part.toUpperCase() : part.toLowerCase());
  const changed = change(text);
  if (changed.length === text.length) return changed;
  return text.replace(/[^]/gu, (one) => (change(one).length === one.length ? change(one) : one));
}
