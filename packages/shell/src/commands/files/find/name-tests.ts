/* The tests of a file's name, its path, and where it points. */
import type { Task } from "@pennos/kernel";
import type { TreeNode } from "../../../command/walk.js";
import { Regex } from "../../../regex/regex.js";
import { compilePattern } from "../../../text/pattern.js";
import type { Primaries, Primary } from "./primary.js";

/** In a pattern: a bracket expression, an escape, or an operator that Emacs writes bare. */
const EMACS_TOKEN = /\[\^?\]?[^\]]*\]?|\\.|[+?]/gs;

export const nameTests: Primaries = {
  "-name": matching(({ name }) => name, false),
  "-iname": matching(({ name }) => name, true),
  "-path": matching(({ path }) => path, false),
  "-ipath": matching(({ path }) => path, true),
  "-wholename": matching(({ path }) => path, false),
  "-iwholename": matching(({ path }) => path, true),
  "-lname": linkMatching(false),
  "-ilname": linkMatching(true),
  "-regex": regexMatching(false),
  "-iregex": regexMatching(true),
};

function matching(textOf: (file: TreeNode) => string, ignoreCase: boolean): Primary {
  return ({ next }) => {
    const pattern = compilePattern(next(), { ignoreCase });
    return (file) => pattern.matches(textOf(file));
  };
}

function linkMatching(ignoreCase: boolean): Primary {
  return ({ search, next }) => {
    const { sys } = search.context;
    const pattern = compilePattern(next(), { ignoreCase });
    return function* (file: TreeNode): Task<boolean> {
      return file.type === "symlink" && pattern.matches(yield* sys.readlink(file.place));
    };
  };
}

function regexMatching(ignoreCase: boolean): Primary {
  return ({ search: { context, regexSyntax }, next }) => {
    const syntax = regexSyntax === "extended" ? "extended" : "basic";
    const pattern = regexSyntax === "emacs" ? basicFromEmacs(next()) : next();
    const regex = new Regex(context.sys, pattern, { syntax, ignoreCase, whole: "text" });
    return ({ path }) => regex.test(path);
  };
}

/** Emacs's syntax is the basic one, but that `+` and `?` take no backslash. */
function basicFromEmacs(pattern: string): string {
  return pattern.replace(EMACS_TOKEN, (token) => {
    if (token === "+" || token === "?") return `\\${token}`;
    return token === "\\+" || token === "\\?" ? token[1]! : token;
  });
}
