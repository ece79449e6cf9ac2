/*
 * Arithmetic that has expansions inside it. Those are substituted as text, but they nearly always
 * give plain numbers, so the expression is compiled once, with a hole for each.
 */
import type { Formula } from "../arithmetic/calculator.js";
import { HOLE } from "../arithmetic/compiler.js";
import { plainInteger, type Integer } from "../arithmetic/integer.js";
import { after, type Eventually } from "../interpreter/eventually.js";
import type { Shell } from "../state/shell.js";
import type { Word } from "../syntax/tree.js";
import { compileTextPart, expandEach } from "./text.js";

export function compileArithmetic(word: Word): (shell: Shell) => Eventually<Integer> {
  const expansions = word.filter((part) => part.kind !== "text").map((p) => compileTextPart(p));
  const hasRoom = !word.some((part) => part.kind === "text" && part.text.includes(HOLE));
  let formula: Formula | false | undefined;

  function fill(texts: readonly string[]): string {
    let index = 0;
    return word.map((part) => (part.kind === "text" ? part.text : texts[index++])).join("");
  }

  function evaluate({ calculator, memory }: Shell, texts: readonly string[]): Integer {
    formula ??= (hasRoom && calculator.tryCompile(fill(texts.map(() => HOLE)))) ?? false;
    const holes = texts.map(plainInteger);
    if (formula && !holes.includes(undefined)) return calculator.run(formula, holes as number[]);
    memory.checkSize(texts.reduce((length, text) => length + text.length, 0));
    return calculator.evaluate(fill(texts));
  }

  const none: readonly never[] = [];
  if (expansions.length > 0) {
    return (shell) => after(expandEach(expansions, shell), (texts) => evaluate(shell, texts));
  }
  return (shell) => (formula ? shell.calculator.run(formula, none) : evaluate(shell, none));
}
