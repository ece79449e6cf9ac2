/* The argument of `env -S`: a `#!` line gives its interpreter one argument, which this splits. */
import type { Environment } from "@pennos/kernel";
import { CommandError } from "../../command/errors.js";
import { quote } from "../../command/quote.js";

/** Blanks, a quoted text, an escape, a variable, or any one character. */
const TOKEN = /\s+|'(?:\\.|[^'\\])*'|"(?:\\.|[^"\\])*"|\\.|\$\{\w+\}|./gs;
const EXPANSION = /\\(.?)|\$(?:\{(\w+)\})?/gs;
const ESCAPES = new Map(Object.entries({ f: "\f", n: "\n", r: "\r", t: "\t", v: "\v", _: " " }));
/** Far more than any `#!` line holds. It bounds work that is not preempted. */
const LONGEST_TEXT = 4096;

export function splitString(text: string, env: Environment): string[] {
  if (text.length > LONGEST_TEXT) {
    throw new CommandError(`-S takes at most ${LONGEST_TEXT} characters`);
  }
  const words: string[] = [];
  let word: string | undefined;
  for (const [token] of text.matchAll(TOKEN)) {
    if (token === "\\c" || (token === "#" && word === undefined)) break;
    if (/^\s|^\\_/.test(token)) {
      if (word !== undefined) words.push(word);
      word = undefined;
    } else if (!token.startsWith("${") || env.has(token.slice(2, -1))) {
      word = (word ?? "") + meaningOf(token, env);
    }
  }
  return word === undefined ? words : [...words, word];
}

function meaningOf(token: string, env: Environment): string {
  if (token === "'" || token === '"') throw new CommandError("no terminating quote in -S string");
  if (token[0] === "'") return token.slice(1, -1).replace(/\\([\\'])/g, "$1");
  const text = token[0] === '"' ? token.slice(1, -1) : token;
  return text.replace(EXPANSION, (all, letter?: string, name?: string) => {
    if (name) return env.get(name) ?? "";
    if (letter && /["#$'\\_fnrtv]/.test(letter)) return ESCAPES.get(letter) ?? letter;
    throw new CommandError(`invalid sequence ${quote(all)} in -S string`);
  });
}
