/* The parameter operators that take a pattern: trimming, replacing and changing case. */
import type { Task } from "@pennos/kernel";
import { after, isTask, settle, type Eventually } from "../interpreter/eventually.js";
import type { Shell } from "../state/shell.js";
import type { Operation } from "../syntax/tree.js";
import { detach } from "../text/compact.js";
import type { Pattern } from "../text/pattern.js";
import type { Value } from "./lookup.js";
import type { Change } from "./slice.js";
import { compilePatternWord, compileText } from "./text.js";

type Edit = Extract<Operation, { kind: "trim" | "replace" | "case" }>;

export function compileEdit(edit: Edit): Change {
  const patternOf = compilePatternWord(edit.pattern);
  const replacementOf =
    edit.kind === "replace" ? compileText(edit.replacement, { escape }) : undefined;

  function apply(
    shell: Shell,
    value: Value,
    pattern: Pattern,
    replacement = "",
  ): Eventually<Value> {
    if (typeof value === "string") return editText(shell, value, edit, pattern, replacement);
    return editEach(shell, value, (text) => editText(shell, text, edit, pattern, replacement));
  }

  function* applyLater(shell: Shell, value: Value, expanding: Task<Pattern>): Task<Value> {
    const pattern = yield* expanding;
    return yield* settle(apply(shell, value, pattern, yield* settle(replacementOf?.(shell))));
  }

  return (value, shell) => {
    const pattern = patternOf(shell);
    if (isTask(pattern)) return applyLater(shell, value, pattern);
    if (!replacementOf) return apply(shell, value, pattern);
    return after(replacementOf(shell), (replacement) => apply(shell, value, pattern, replacement));
  };
}

function editText(shell: Shell, text: string, edit: Edit, pattern: Pattern, replacement: string) {
  switch (edit.kind) {
    case "trim":
      return detach(trim(text, edit.operator, pattern), text);
    case "case":
      return changeCase(shell, text, edit.operator, pattern);
    case "replace":
      if (edit.operator === "//") return replaceAll(shell, text, pattern, replacement);
      return replaceOnce(shell, text, edit.operator, pattern, replacement);
  }
}

function* editEach(
  { sys, memory }: Shell,
  texts: readonly string[],
  edit: (text: string) => Eventually<string>,
): Task<string[]> {
  const results: string[] = [];
  let length = 0;
  for (const text of texts) {
    const result = edit(text);
    results.push(isTask(result) ? yield* result : result);
    memory.checkSize((length += results.at(-1)!.length));
    if (sys.isDue()) yield* sys.checkpoint();
  }
  return results;
}

function trim(text: string, operator: string, pattern: Pattern): string {
  const extent = operator.length === 2 ? "longest" : "shortest";
  if (operator[0] === "#") return text.slice(Math.max(0, pattern.prefixEnd(text, extent)));
  const start = pattern.suffixStart(text, extent);
  return start < 0 ? text : text.slice(0, start);
}

function replaceOnce(
  shell: Shell,
  text: string,
  operator: string,
  pattern: Pattern,
  replacement: string,
) {
  let match;
  if (operator === "/#") match = { start: 0, end: pattern.prefixEnd(text, "longest") };
  else if (operator === "/%") {
    match = { start: pattern.suffixStart(text, "longest"), end: Infinity };
  } else if (pattern.literal !== "") match = pattern.search(text, 0);
  if (!match || match.start < 0 || match.end < 0) return text;
  return text.slice(0, match.start) + fill(shell, replacement, text, match) + text.slice(match.end);
}

/** In a replacement, an `&` that is not quoted stands for what matched. */
function fill(
  shell: Shell,
  replacement: string,
  text: string,
  match: { start: number; end: number },
): string {
  if (!/[&\\]/.test(replacement)) return replacement;
  const matched = text.slice(match.start, match.end);
  shell.memory.checkSize(matched.length * (replacement.split("&").length - 1));
  return replacement.replace(/\\([&\\])|&/g, (_, escaped?: string) => escaped ?? matched);
}

function escape(quoted: string): string {
  return quoted.replace(/[&\\]/g, "\\$&");
}

function* replaceAll(shell: Shell, text: string, pattern: Pattern, replacement: string) {
  if (pattern.literal === "") return text;
  const result = new TextBuilder(shell);
  let at = 0;
  for (let match; (match = pattern.search(text, at));) {
    result.add(text.slice(at, match.start) + fill(shell, replacement, text, match));
    if ((at = match.end) === text.length) break;
    if (shell.sys.isDue()) yield* shell.sys.checkpoint();
  }
  result.add(text.slice(at));
  return result.finish();
}

function* changeCase(shell: Shell, text: string, operator: string, pattern: Pattern) {
  const result = new TextBuilder(shell);
  for (const character of text) {
    const changed = operator[0] === "^" ? character.toUpperCase() : character.toLowerCase();
    const isChosen = pattern.literal === "" || pattern.matches(character);
    const piece = isChosen && changed.length === character.length ? changed : character;
    if (operator.length === 1) return piece + text.slice(piece.length);
    result.add(piece);
    if (shell.sys.isDue()) yield* shell.sys.checkpoint();
  }
  return result.finish();
}

/** Joins pieces as it goes. Millions of them, held apart, would take many times their length. */
class TextBuilder {
  #text = "";
  #pieces: string[] = [];
  #length = 0;

  constructor(readonly shell: Shell) {}

  add(piece: string): void {
    this.shell.memory.checkSize((this.#length += piece.length));
    if (this.#pieces.push(piece) >= 4096) this.finish();
  }

  finish(): string {
    return (this.#text += this.#pieces.splice(0).join(""));
  }
}
