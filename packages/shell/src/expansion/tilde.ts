/* Tilde expansion: `~`, `~user`, `~+` and `~-`. */
import { findUser, type Task } from "@pennos/kernel";
import type { Eventually } from "../interpreter/eventually.js";
import type { Shell } from "../state/shell.js";
import { plainText, textPart, type Part, type Word } from "../syntax/tree.js";

/** At the start of a word, or as in an assignment: there and after each colon. */
export type TildePlace = "start" | "assignment";

const VARIABLES: ReadonlyMap<string, string> = new Map([
  ["", "HOME"],
  ["+", "PWD"],
  ["-", "OLDPWD"],
]);

/** Turns each tilde prefix in `word` into a part of its own. */
export function markTildes(word: Word, place: TildePlace = "start"): Word {
  if (!word.some((part) => plainText(part)?.includes("~"))) return word;
  const prefix = place === "start" ? /^~([^/]*)/ : /(?<=^|:)~([^/:]*)/;
  return word.flatMap((part, index): Part[] => {
    const pieces = plainText(part)?.split(prefix);
    if (!pieces) return [part];
    const parts = pieces.map((piece, at): Part => {
      if (at % 2 === 0) return textPart(piece, false);
      // A prefix that starts or ends inside quotes or an expansion is not one.
      const isCutBefore = at === 1 && pieces[0] === "" && index > 0;
      const isCutAfter =
        at === pieces.length - 2 && pieces.at(-1) === "" && index + 1 < word.length;
      if (isCutBefore || isCutAfter) return textPart(`~${piece}`, false);
      return { kind: "tilde", user: piece, isQuoted: true };
    });
    return parts.filter((piece) => plainText(piece) !== "");
  });
}

export function expandTilde(shell: Shell, user: string): Eventually<string> {
  const variable = VARIABLES.get(user);
  return (variable && shell.variables.get(variable)) ?? homeOf(shell, user);
}

function* homeOf({ sys }: Shell, name: string): Task<string> {
  const user = yield* findUser(sys, name || (yield* sys.credentials()).uid);
  return user?.home ?? `~${name}`;
}
